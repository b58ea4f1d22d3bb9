// TOML is read whole. syntax.ts reads its statements, tables.ts builds the model of model.ts from them, and
// toml-node.ts shows that model as a tree. A file with a fault yields everything before the fault.
import type { Bytes } from '../../text/bytes';
import { checkedUtf8 } from '../../text/encoding';
import { TextLocator } from '../../text/text-locator';
import { failure, TreewiseError, type Problem } from '../../tree/errors';
import type { DocumentOptions } from '../format';
import { unknownFormat } from '../unreadable';
import { Tables } from './tables';
import { TomlNode, type TomlContext } from './toml-node';

/**
 * Matches a name such as `app.conf` or `main.tfvars`. The program that reads such a file may not accept all of TOML.
 */
const NAMED_OTHERWISE = /^(?!.*\.toml\b).*[^/\\]\.\w+$/i;

export class TomlSource implements TomlContext {
  readonly format = 'toml';
  readonly locator: TextLocator;
  readonly file: Tables;
  readonly problems: Problem[] = [];

  constructor(
    readonly name: string,
    readonly text: string,
  ) {
    this.locator = new TextLocator(text);
    this.file = new Tables(text, this.locator);
    const { fault } = this.file;
    if (fault) {
      this.problems.push({
        code: fault.code,
        cause: fault.message,
        file: name,
        place: this.locator.placeOf(fault.offset),
      });
    }
  }

  root(): TomlNode {
    return new TomlNode(this, undefined, this.file.root);
  }

  bytesBetween(start: number, end: number): number {
    return Buffer.byteLength(this.text.slice(start, end));
  }

  commentedText(): Buffer | undefined {
    return this.problems.length > 0 ? undefined : Buffer.from(this.text);
  }
}

export function readTomlString(name: string, text: string): TomlSource {
  return new TomlSource(name, text);
}

export function readToml(name: string, bytes: Bytes, options: DocumentOptions): TomlSource {
  const source = new TomlSource(name, checkedUtf8(name, bytes).toString());
  const problem = source.problems.at(0);
  const isEmpty = !source.root().hasChildren();
  if (problem && (isEmpty || !options.partial || problem.code === 'limit')) throw new TreewiseError(problem);
  if (isEmpty) throw failure('empty', 'the file is empty', name);
  // `[a]` is a valid TOML table, but is far more likely a YAML list.
  if (options.isSniffed && !source.text.includes('='))
    throw failure('format', unknownFormat('as TOML it has no value'), name);
  if (options.isSniffed && options.toChange && NAMED_OTHERWISE.test(name)) {
    const cause = 'only its content suggests TOML, and other settings look alike; to change it as TOML, add --as toml';
    throw failure('format', cause, name);
  }
  bytes.close?.();
  return source;
}
