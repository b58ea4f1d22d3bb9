import { writing } from '../engine/atomic-file';
import type { Revision } from '../engine/editable';
import { WatchedFiles } from '../engine/watched-files';
import { descriptorOf, formatByName } from '../formats/registry';
import { failure } from '../tree/errors';
import { print, terminalTask } from './terminal';

/** The format names that `-o` takes in yq and kubectl. In `-o=json`, the `=` arrives as part of the value. */
const FORMAT_WORD = /^=?(?:json|jsonl|ya?ml|toml|xml|csv|tsv|props|[jyx])$/i;

export function checkOutputName(output: string): void {
  if (output === '' || /^-./.test(output))
    throw failure('usage', `-o needs the name of a file after it${output && `, and ${output} looks like an option`}`);
  if (!FORMAT_WORD.test(output)) return;
  const cause = `-o names a file, not a format. To convert the result, pipe it to treewise show - --format json or yaml`;
  throw failure('usage', `${cause}; for a file of that name, write ./${output}`);
}

/** A changed text keeps its format, so a name that promises another would make a file that cannot be read. */
function refuseMisleadingName(output: string, { first }: Revision): void {
  const [promised, actual] = [formatByName(output), descriptorOf(first.source?.hierarchy.format)];
  if (!promised || !actual || [actual.name, actual.variantOf].includes(promised)) return;
  if (descriptorOf(promised)?.alsoReads === actual.name) return;
  const mend = 'to convert it, pipe the result to treewise show - --format';
  throw failure('usage', `this would hold ${actual.title}, as ${first.source?.name} does; ${mend} ${promised}`, output);
}

/**
 * Where a command's result goes: a file, or `-` for standard output. Make it before the inputs are read, so that a file
 * which someone saves meanwhile is not overwritten. A new file is no more readable than the inputs.
 */
export class Destination {
  private readonly files = new WatchedFiles();

  constructor(
    private readonly inputs: string[],
    private readonly output = '-',
  ) {
    checkOutputName(output);
    if (output !== '-') this.files.watch(output);
  }

  async write(chunks: Iterable<Uint8Array>): Promise<void> {
    if (this.output === '-') {
      // A terminal gets text, and a chunk may end within a character.
      const decoder = process.stdout.isTTY ? new TextDecoder() : undefined;
      for (const chunk of chunks) await print(decoder?.decode(chunk, { stream: true }) ?? chunk);
      return;
    }
    const madeFrom = this.inputs.map((input) => (input === '-' ? '/dev/stdin' : input));
    await this.files.write([[this.output, writing(chunks, terminalTask())]], madeFrom);
  }

  /** Writes a changed text in its own encoding, unless it goes to a terminal. */
  async deliver(revision: Revision): Promise<void> {
    if (this.output !== '-') refuseMisleadingName(this.output, revision);
    await this.write([this.output === '-' && process.stdout.isTTY ? Buffer.from(revision.text) : revision.bytes]);
  }
}
