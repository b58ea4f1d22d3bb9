import type { Bytes } from '../../text/bytes';
import { checkedUtf8, NOT_TEXT } from '../../text/encoding';
import { TextLines } from '../../text/text-lines';
import { TextLocator } from '../../text/text-locator';
import { failure, TreewiseError, type Problem } from '../../tree/errors';
import type { Range } from '../../tree/types';
import type { DocumentOptions, ReadString } from '../format';
import { Fault, type Dialect, type SettingsFormat, type Statement } from './dialect';
import { dialectOf } from './dialects';
import { Group, SettingsNode, type SettingsContext } from './settings-node';

/** This includes the no-break spaces of pasted text, and the byte order marks of files that were joined. */
const BLANK = /\s+/y;
/** Java would read a conflict's markers as settings, and both of its sides as well. */
const CONFLICT = /<{7}(?: |$)/my;

/** A settings file, read whole. A file with a fault yields everything before the fault. */
export class SettingsSource implements SettingsContext {
  readonly format: SettingsFormat;
  readonly locator: TextLocator;
  readonly problems: Problem[] = [];
  /** All the settings and headers, and all the comments, in the order of the text. */
  readonly statements: Statement[] = [];
  readonly comments: Range[] = [];
  readonly top = new Group('');
  firstHeader: Statement | undefined;
  private section = this.top;

  constructor(
    readonly name: string,
    readonly text: string,
    readonly dialect: Dialect,
  ) {
    this.format = dialect.format;
    this.locator = new TextLocator(text);
    try {
      this.read(new TextLines(text));
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      const place = this.locator.placeOf(fault.offset);
      this.problems.push({ code: 'syntax', cause: fault.message, file: name, place });
    }
  }

  root(): SettingsNode {
    return new SettingsNode(this, undefined, 0, this.top);
  }

  bytesBetween(start: number, end: number): number {
    return Buffer.byteLength(this.text.slice(start, end));
  }

  private read(lines: TextLines): void {
    const { text, dialect } = this;
    const { blank = BLANK } = dialect;
    if (text.includes('\0')) throw new Fault(NOT_TEXT, text.indexOf('\0'));
    for (let at = lines.passAll(blank, 0); at < text.length; at = lines.passAll(blank, at)) {
      if (dialect.markers.includes(text[at])) {
        this.comments.push([at, (at = lines.lineEnd(at))]);
        continue;
      }
      if (lines.pass(CONFLICT, at) > at)
        throw new Fault('this is the marker of a merge conflict; resolve it first', at);
      const statement = dialect.read(lines, at);
      at = lines.spacesAfter(statement.end);
      // Only a header may have more than a comment after it, as git allows a setting there.
      const hasMore = /\S/.test(text.charAt(at)) && !dialect.markers.includes(text[at]);
      if (hasMore && statement.text !== undefined) throw new Fault('expected the end of the line', at);
      this.add(statement);
    }
  }

  private add(statement: Statement): void {
    const { top } = this;
    this.statements.push(statement);
    for (const comment of statement.comments ?? []) this.comments.push(comment);
    if (statement.text === undefined) {
      this.firstHeader ??= statement;
      const earlier = top.children[top.indexes.get(statement.name) ?? -1];
      this.section = earlier instanceof Group ? earlier : new Group(statement.name);
      if (this.section !== earlier) top.add(this.section);
      this.section.blocks.push({ header: statement, end: statement.end });
      return;
    }
    this.section.add(statement);
    const block = this.section.blocks.at(-1);
    if (block) block.end = statement.end;
  }
}

export function settingsReader(format: SettingsFormat): ReadString {
  return (name, text) => new SettingsSource(name, text, dialectOf(format, name));
}

/** A file such as `cloud.cfg` would parse as INI, with each nested block as one string. */
function looksLikeYaml({ name, text, firstHeader, statements }: SettingsSource): boolean {
  const opensBlock = ({ nameRange, text: value }: Statement): boolean =>
    text[nameRange[1]] === ':' && value?.[0] === '\n';
  return /\.cfg$/i.test(name) && !firstHeader && statements.some(opensBlock);
}

export function readSettings(
  format: SettingsFormat,
  name: string,
  bytes: Bytes,
  { partial }: DocumentOptions,
): SettingsSource {
  const source = new SettingsSource(name, checkedUtf8(name, bytes).toString(), dialectOf(format, name));
  if (looksLikeYaml(source)) throw failure('format', 'this looks like YAML, not INI; read it with --as yaml', name);
  const problem = source.problems.at(0);
  if (problem && !(partial && source.root().hasChildren())) throw new TreewiseError(problem);
  bytes.close?.();
  return source;
}
