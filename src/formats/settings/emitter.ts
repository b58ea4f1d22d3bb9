import { Verbatim, type Fragment } from '../../change/fragment';
import { valuesByName } from '../../change/repeats';
import { portable, translated, type Comments } from '../../text/comments';
import { failure } from '../../tree/errors';
import { countsOf } from '../../tree/groups';
import { jsonPathSegment } from '../../tree/path';
import { withLineFeeds } from '../../tree/wording';
import type { Dialect, Statement, Surroundings } from './dialect';
import { SettingsNode } from './settings-node';
import { blocksOf, SettingsText } from './settings-text';
import { separated, spelledName, spelledSection, spelledValue, type Refuse } from './spelling';

/** The number of statements from which a file's style is learnt. */
const SAMPLE = 200;

function commonest(items: string[]): string | undefined {
  return [...countsOf(items)].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** A node of a file of the same dialect, whose text can be copied. */
interface Original {
  text: SettingsText;
  node: SettingsNode;
  statement: Statement;
}

/** Writes new settings and sections in the style of one file. Lines end in LF. `path` holds the names from the root. */
export class SettingsEmitter {
  readonly separator: string;
  /** The indentation of a section's settings. */
  readonly indentation: string;
  readonly setsSectionsApart: boolean;
  private readonly dialect: Dialect;
  private readonly prefix: string;
  private readonly marker: string;
  private readonly continuation: string | undefined;
  private hasRawText?: boolean;

  constructor(private readonly base: SettingsText) {
    const { dialect, statements, comments, firstHeader } = base.hierarchy;
    const sample = statements.slice(0, SAMPLE);
    const settings = sample.filter(
      ({ text, start, end }) => text !== undefined && start < end && !base.isLineEnd(start),
    );
    const gaps = settings.map(({ nameRange, start }) => base.decoded([nameRange[1], start]).replace(/\s{2,}/g, ' '));
    const inSection = sample.find(({ text, start }) => text !== undefined && start > (firstHeader?.start ?? Infinity));
    const laterHeaders = sample.filter((it) => it.text === undefined && it !== firstHeader);
    const isApart = (header: Statement): boolean => base.leadOf(header).top < base.leadOf(header).attached;
    this.dialect = dialect;
    this.separator = commonest(gaps.filter((gap) => !gap.includes('\\'))) ?? dialect.separator;
    this.prefix =
      commonest(settings.map(({ entryStart, nameRange }) => base.decoded([entryStart, nameRange[0]]))) ?? '';
    this.marker = commonest(comments.slice(0, SAMPLE).map(([start]) => base.text[start])) ?? dialect.markers[0];
    this.indentation = (inSection && base.indentationAt(inSection.entryStart)) ?? dialect.indentation ?? '';
    this.setsSectionsApart = laterHeaders.length > 0 ? laterHeaders.some(isApart) : !dialect.indentation;
    this.continuation = sample.map((it) => this.continuationOf(it)).find(Boolean);
  }

  name(path: string[], isSection: boolean): string {
    const [name, refuse] = [path[path.length - 1], this.refuser(path)];
    if (isSection) return spelledSection(this.dialect, name, refuse);
    return spelledName(this.dialect, name, this.surroundings(''), refuse);
  }

  /** Spells a value. Returns undefined for a copy of a setting that is only a name. */
  value(path: string[], value: Fragment, indentation: string, old?: Statement): string | undefined {
    const original = this.originalOf(value);
    if (original && value.type === 'string') {
      const { start, end, nameRange } = original.statement;
      const written = withLineFeeds(original.text.decoded([start, end]));
      if (value instanceof Verbatim || this.takesRaw(written)) return end === nameRange[1] ? undefined : written;
    }
    return spelledValue(this.dialect, value, this.surroundings(indentation, old), this.refuser(path));
  }

  /** Returns the comments of a value, with a marker that this file can have. */
  comments(value: Fragment): Comments {
    const comments = translated(portable(value.comments), this.base.marker);
    if (this.originalOf(value)) return comments;
    const line = (text: string): string => text.replace(/\S/, this.marker);
    const { above, opening, beside, below } = comments;
    return {
      ...comments,
      above: above.map(line),
      opening: line(opening),
      beside: line(beside),
      below: below.map(line),
    };
  }

  setting(path: string[], value: Fragment, indentation: string): string {
    const { above, opening, beside, below } = this.comments(value);
    const line = this.copied(path, value) ?? this.newSetting(path, value, indentation);
    const remark = opening + beside;
    const hasRoom = this.dialect.hasRemarks && (value instanceof Verbatim || !/\n|[=:]$/.test(line));
    const lines = hasRoom || !remark ? [...above, line + remark] : [...above, remark.trim(), line];
    return this.indented([...lines, ...below], indentation);
  }

  section(name: string, value: Fragment): string {
    const { above, opening, beside, below } = this.comments(value);
    const header = `[${this.name([name], true)}]`;
    const original = value instanceof Verbatim ? this.originalOf(value) : undefined;
    const body = original ? this.copiedBody(original, header) : this.newBody(name, value);
    return this.indented([...above, header + opening + beside], '') + body + this.indented(below, '');
  }

  private newBody(name: string, section: Fragment): string {
    const repeats = valuesByName(section);
    const linesOf = ([key, last]: [string, Fragment]): string[] =>
      [...(repeats?.get(key)?.slice(0, -1) ?? []), last].map((it) => this.setting([name, key], it, this.indentation));
    return [...section.members()].flatMap(linesOf).join('');
  }

  private newSetting(path: string[], value: Fragment, indentation: string): string {
    const [spelled, name] = [this.value(path, value, indentation), this.name(path, false)];
    return this.prefix + name + (spelled === undefined ? '' : separated(name ? this.separator : '=', spelled));
  }

  /** Returns a setting as its own file wrote it, if its exact text is wanted. */
  private copied(path: string[], value: Fragment): string | undefined {
    const original = value instanceof Verbatim && value.type === 'string' ? this.originalOf(value) : undefined;
    if (!original) return undefined;
    const { text, statement } = original;
    const { entryStart, nameRange, end, name } = statement;
    const spelled = name === path.at(-1) ? text.decoded(nameRange) : this.name(path, false);
    return withLineFeeds(text.decoded([entryStart, nameRange[0]]) + spelled + text.decoded([nameRange[1], end]));
  }

  /** Returns the text of a section after its first header, with its later blocks. */
  private copiedBody({ text, node }: Original, header: string): string {
    const blocks = blocksOf(node);
    const parts = blocks.map((block, nth) => {
      const end = nth < blocks.length - 1 ? text.closingEnd(block.end) : text.nextLine(block.end);
      const lead = text.decoded([text.leadOf(block.header).attached, block.header.start]);
      const rest = text.decoded([nth === 0 ? text.besideEnd(block.header.end) : block.header.end, end]);
      const lines = withLineFeeds(nth === 0 ? rest : lead + header + rest).replace(/[^\n]$/, '$&\n');
      return nth === 0 ? lines.replace(/^\n/, '') : lines;
    });
    return parts.join('');
  }

  private indented(lines: string[], indentation: string): string {
    return lines.map((line) => `${line && indentation + line}\n`).join('');
  }

  private originalOf(value: Fragment): Original | undefined {
    const { node, source: text } = value.origin ?? {};
    if (!(node instanceof SettingsNode) || !(text instanceof SettingsText) || !node.statement) return undefined;
    const isSame = node.context.dialect === this.dialect && node.type === value.type && node.text() === value.text;
    return isSame ? { text, node, statement: node.statement } : undefined;
  }

  private continuationOf({ start, end }: Statement): string | undefined {
    return /[\r\n]([ \t]+)\S/.exec(this.base.decoded([start, end]))?.[1];
  }

  /** Java may read a .properties file as Latin-1, so it gets raw text only if its values have such text already. */
  private takesRaw(text: string): boolean {
    const { base } = this;
    if (this.dialect.format !== 'properties' || !/[^\0-\x7f]/.test(text)) return true;
    this.hasRawText ??= base.hierarchy.statements.some((it) =>
      /[^\0-\x7f]/.test(base.decoded([it.entryStart, it.end])),
    );
    return this.hasRawText && base.encoding.canWrite(text);
  }

  private surroundings(indentation: string, old?: Statement): Surroundings {
    return {
      old: old ? this.base.decoded([old.start, old.end]) : '',
      expands: old?.expands === true,
      eol: this.base.eol,
      continuation: (old && this.continuationOf(old)) ?? indentation + (this.continuation ?? '    '),
      takesRaw: (text) => this.takesRaw(text),
    };
  }

  private refuser(path: string[]): Refuse {
    return (why) => failure('edit', `$${path.map(jsonPathSegment).join('')}: ${why}`, this.base.name);
  }
}
