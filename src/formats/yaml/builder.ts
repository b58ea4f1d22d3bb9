import type { ErrorCode } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import type { NodeType } from '../../tree/types';
import { grouped } from '../../tree/wording';
import { scalarType } from './core-schema';
import type { ScalarStyle, Written, YamlContent, YamlFile, YamlValue } from './model';
import { PackedYaml } from './packed';
import { unmasked } from './template';

const FORGIVEN = 'broken or loosely indented ';

/** A fault at an offset. The caller adds the file's name and the line. */
export class YamlFault extends Error {
  constructor(
    cause: string,
    readonly offset: number,
    readonly code: ErrorCode = 'syntax',
  ) {
    super(cause);
  }
}

export function tooDeep(
  limit: number,
  offset: number,
  circumstance = limit < LIMITS.yamlDepth ? FORGIVEN : '',
): YamlFault {
  return new YamlFault(
    `nesting is past the limit of ${grouped(limit)} levels for ${circumstance}YAML`,
    offset,
    'limit',
  );
}

interface OpenCollection {
  row: number;
  isMap: boolean;
  /** How many items, or keys and values, the collection has so far. */
  count: number;
}

/** Takes nodes in source order, from either YAML library, and builds a `YamlFile`. */
export class YamlBuilder {
  readonly file: YamlFile = {
    documents: [],
    asSeries: () => this.packed.allDocuments(),
    hasAliases: false,
    hasLoops: false,
    depth: 0,
    isAsWritten: true,
  };
  /** The end of the last node or bracket. An empty scalar is placed there. */
  lastEnd = 0;
  private readonly packed: PackedYaml;
  private readonly isMasked: boolean;
  private readonly open: OpenCollection[] = [];
  private readonly anchors = new Map<string, { row: number; target: YamlContent }>();

  /** `masked` is the text that was parsed: either `text`, or a copy of a template with its code masked. */
  constructor(
    private readonly text: string,
    private readonly masked: string,
    private readonly maxDepth: number,
  ) {
    this.isMasked = text !== masked;
    this.packed = new PackedYaml(text);
  }

  startDocument(): void {
    this.anchors.clear();
  }

  /** Whether the next node is an item that follows another in its sequence. */
  get awaitsLaterItem(): boolean {
    const parent = this.open.at(-1);
    return parent?.isMap === false && parent.count > 0;
  }

  scalar(value: string, style: ScalarStyle, { start, end, tag, anchor }: Written): void {
    const text = this.isMasked ? unmasked(value, this.masked.slice(start, end), this.text.slice(start, end)) : value;
    const isBare = tag === undefined && anchor === undefined;
    if (isBare && style === 'plain' && text === '' && this.open.length === 0) return;
    if (text === '<<') this.file.isAsWritten = false;
    const type = scalarType(text, style === 'plain', tag);
    const quotes = style === 'quoted' ? 1 : 0;
    const row = this.add(type, start, end, quotes === 1);
    const isItsText = text.length === end - start - 2 * quotes && this.text.startsWith(text, start + quotes);
    if (isBare && style !== 'block' && isItsText && this.open.length > 0) return;
    this.keep(row, { kind: 'scalar', start, end, tag, anchor, type, text, style });
  }

  alias(name: string, start: number, end: number): void {
    const anchored = this.anchors.get(name);
    if (!anchored) throw new YamlFault(`the alias *${name} has no anchor before it`, start);
    this.file.hasAliases = true;
    this.file.isAsWritten = false;
    this.file.hasLoops ||= this.open.some(({ row }) => row === anchored.row);
    const { target } = anchored;
    this.keep(this.add('link', start, end), { kind: 'alias', start, end, tag: undefined, anchor: undefined, target });
  }

  openCollection(kind: 'map' | 'sequence', { start, end, tag, anchor }: Written): void {
    const parent = this.open.at(-1);
    if (parent?.isMap && parent.count % 2 === 0) this.file.isAsWritten = false;
    const row = this.add(kind === 'map' ? 'object' : 'array', start, end);
    if (!parent || tag !== undefined || anchor !== undefined) {
      this.keep(row, Object.assign(this.packed.valueAt(row), { tag, anchor }));
    }
    this.open.push({ row, isMap: kind === 'map', count: 0 });
  }

  closeCollection(end = this.lastEnd): void {
    const closed = this.open.pop();
    if (!closed) return;
    if (closed.isMap && closed.count % 2 === 1) this.file.isAsWritten = false;
    this.packed.close(closed.row, (this.lastEnd = end));
  }

  private add(type: NodeType, start: number, end: number, isQuoted = false): number {
    const depth = this.open.length;
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth, start);
    if (depth > this.file.depth) this.file.depth = depth;
    if (depth > 0) this.open[depth - 1].count++;
    this.lastEnd = end;
    return this.packed.add(type, start, end, isQuoted);
  }

  /** Stores the object of a value that cannot be rebuilt from its row alone, or that is a document's root. */
  private keep(row: number, value: YamlValue): void {
    this.packed.attach(row, value);
    if (value.anchor !== undefined && value.kind !== 'alias') this.anchors.set(value.anchor, { row, target: value });
    if (this.open.length === 0) this.file.documents.push(value);
  }
}
