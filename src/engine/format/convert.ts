import { firstDifference } from '../../align/equality';
import type { Editable } from '../../change/source-text';
import { phraseCounts, selfCheckFailure } from '../../change/verify';
import { descriptorOf } from '../../formats/registry';
import { Conversion, type Target } from '../../operations/format/conversion';
import { Output } from '../../operations/output/output';
import type { ConvertOptions } from '../../protocol/format';
import { linesOf, phrasesOf } from '../../text/comments';
import { describeProblem, failure, problemOf } from '../../tree/errors';
import { checkSize, LIMITS } from '../../tree/limits';
import { pathOf } from '../../tree/path';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { counted } from '../../tree/wording';
import { openRevision, type TextInput } from '../editable';
import { formatted, type Formatted } from './format';

function targetOf({ to, name = '' }: ConvertOptions, task: Task): Target {
  const marker = to !== 'json' ? '#' : /\.(?:jsonc|json5|code-\w+)$/i.test(name) ? '//' : undefined;
  return { name: to, title: descriptorOf(to).title, marker, warn: task.warn };
}

async function printed(source: Editable, target: Target, task: Task): Promise<Buffer> {
  const [{ node }, second] = source.documents();
  if (source.documents().length > 1) {
    const cause = `a second document starts here, and ${target.title} holds only one; show --at '$[0]' --format ${target.name} prints the first`;
    throw failure('format', cause, source.name, source.placeOf(second.node));
  }
  const { mostBytes, title } = descriptorOf(target.name);
  const conversion = new Conversion(source, target);
  const chunks: Buffer[] = [];
  let size = 0;
  const out = new Output((chunk) => {
    size += chunk.length;
    checkSize(source.name, size, Math.min(mostBytes, LIMITS.mergeJsonBytes), `${title} once it is converted`);
    chunks.push(Buffer.from(chunk.toString('latin1').replaceAll('\n', source.eol), 'latin1'));
  });
  const printer = await descriptorOf(target.name).print?.(out, { path: () => '$', warn: target.warn });
  const { above, ...others } = conversion.commentsAround(node);
  for (const line of [...above, ...linesOf({ ...others, above: [], beside: '', below: [] })]) out.write(`${line}\n`);
  if (printer) await run(conversion.print(printer, node), task, () => out.drain());
  for (const line of [others.beside.trim() || [], others.below].flat()) out.write(`\n${line}`);
  out.write('\n');
  await out.flush();
  return Buffer.concat(chunks);
}

/** Reads the new text back. Its values must be the same, and a comment that it lacks causes a warning. */
async function verify(source: Editable, input: TextInput, { marker }: Target, task: Task): Promise<void> {
  const { source: result } = await openRevision(input, task, { verb: 'a conversion', mayBeEmpty: true }).catch(
    (error: unknown) => {
      const problem = problemOf(error);
      if (problem.code === 'limit') throw failure('limit', `in the result, ${problem.cause}`, source.name);
      throw problem.code === 'cancelled' ? error : selfCheckFailure(source.name, problem.cause);
    },
  );
  const [wanted] = source.documents();
  if (!result && wanted.type === 'object' && wanted.isEmpty()) return;
  if (!result) throw selfCheckFailure(source.name, 'it is empty');
  const { isAlike } = result.readsBackAs;
  const trail = await run(firstDifference(wanted, result.documents()[0], { isAlike }), task);
  if (trail.length > 0) throw selfCheckFailure(source.name, `at ${pathOf(trail[trail.length - 1][1].node)}`);
  const said = phraseCounts(result);
  const lost = source.allComments().filter((range) => phrasesOf(source.decoded(range)).some((it) => !said.has(it)));
  if (lost.length === 0) return;
  const why = marker ? 'the new format has no place for' : 'plain JSON, unlike a .jsonc file, cannot hold';
  const place = source.hierarchy.locator?.placeOf(lost[0][0]);
  const cause = `left out ${counted(lost.length, 'comment')} that ${why}`;
  task.warn(describeProblem({ cause, file: source.name, place }));
}

/** Returns a file's content in another format, as UTF-8. The result has been read back and checked. */
export async function converted(input: TextInput, options: ConvertOptions, task: Task): Promise<Formatted> {
  const { name, as, languageId } = input;
  const revision = await openRevision(input, task, { verb: 'a conversion', warn: task.warn });
  const source = revision.source as Editable;
  const from = descriptorOf(source.hierarchy.format);
  if (!descriptorOf(from?.variantOf ?? from?.name)?.print) {
    const cause = `${from?.title} is not converted; show --format ${options.to} prints its values without the comments`;
    throw failure('format', cause, name);
  }
  // JSON is converted even to JSON, which turns JSON5 and JSON Lines into plain JSON.
  if (from?.name === options.to && options.to !== 'json')
    return formatted({ name, as, languageId, content: Buffer.from(revision.text) }, options, task);
  const target = targetOf(options, task);
  const result = { name, as: options.to, content: await printed(source, target, task) };
  await verify(source, result, target, task);
  return formatted(result, options, task);
}

export async function writeConverted(
  input: TextInput,
  options: ConvertOptions,
  out: Output,
  task: Task,
): Promise<void> {
  const { chunks, close } = await converted(input, options, task);
  const decoder = new TextDecoder();
  try {
    for (const chunk of chunks()) {
      out.write(decoder.decode(chunk, { stream: true }));
      await out.drain();
    }
  } finally {
    close();
  }
}
