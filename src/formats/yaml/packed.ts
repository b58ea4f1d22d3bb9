// A file's values are first stored as rows of numbers, in source order, with each key in the row before its value. The
// objects of model.ts are made from these rows one collection at a time, when its children are first asked for. So a
// large file that is only walked, or changed in a few places, never needs an object for each node.
import { NODE_TYPES, type NodeType } from '../../tree/types';
import { scalarType } from './core-schema';
import {
  contentOf,
  type Written,
  type YamlEntry,
  type YamlMap,
  type YamlScalar,
  type YamlSequence,
  type YamlValue,
} from './model';

// A row consists of these fields, and is identified by the array index of its first field.
const FORM = 0;
const START = 1;
const END = 2;
/** The first row after this value and everything inside it. */
const NEXT = 3;
export const ROW = 4;

// The FORM field holds the index of a type in NODE_TYPES, combined with these flags.
const TYPE_BITS = 0xff;
const QUOTED = 0x100;
/** Marks a value that needs more than a row can hold, so that its object was made at once. */
const MADE = 0x200;

const MOST_SHARED_NAMES = 4096;

export class PackedYaml {
  length = 0;
  private rows = new Int32Array(256 * ROW);
  private readonly made = new Map<number, YamlValue>();
  /** Records repeat their keys, so equal keys share one string. */
  private readonly names = new Map<string, string>();

  /** The first row is the list of all documents. */
  constructor(private readonly text: string) {
    this.add('array', 0, text.length);
  }

  allDocuments(): YamlValue {
    this.close(0, this.text.length);
    return this.valueAt(0);
  }

  /** Adds a row and returns it. Call `attach` too if a scalar's value differs from its text without the quotes. */
  add(type: NodeType, start: number, end: number, isQuoted = false): number {
    const row = this.length;
    if (row === this.rows.length) {
      const larger = new Int32Array(2 * row);
      larger.set(this.rows);
      this.rows = larger;
    }
    const { rows } = this;
    let form = 0;
    while (NODE_TYPES[form] !== type) form++;
    rows[row + FORM] = isQuoted ? form | QUOTED : form;
    rows[row + START] = start;
    rows[row + END] = end;
    rows[row + NEXT] = this.length = row + ROW;
    return row;
  }

  attach(row: number, value: YamlValue): void {
    this.rows[row + FORM] |= MADE;
    this.made.set(row, value);
  }

  /** Ends a collection after the last row so far. A map starts no later than its first key. */
  close(row: number, end: number): void {
    const { rows } = this;
    const hasKey = this.typeAt(row) === 'object' && this.length > row + ROW;
    if (hasKey) rows[row + START] = Math.min(rows[row + START], rows[row + ROW + START]);
    rows[row + END] = end;
    rows[row + NEXT] = this.length;
    const made = this.madeAt(row);
    if (made) [made.start, made.end] = [rows[row + START], end];
  }

  typeAt(row: number): NodeType {
    return NODE_TYPES[this.rows[row + FORM] & TYPE_BITS];
  }

  startOf(row: number): number {
    return this.rows[row + START];
  }

  endOf(row: number): number {
    return this.rows[row + END];
  }

  after(row: number): number {
    return this.rows[row + NEXT];
  }

  /** Returns the content of the scalar in a row. */
  textAt(row: number): string {
    const made = this.madeAt(row);
    if (made?.kind === 'scalar') return made.text;
    const quotes = this.rows[row + FORM] & QUOTED ? 1 : 0;
    return this.text.slice(this.startOf(row) + quotes, this.endOf(row) - quotes);
  }

  /** Returns a row's value, as a new object unless one is attached. Only the object that its parent holds is shared. */
  valueAt(row: number): YamlValue {
    const made = this.madeAt(row);
    if (made) return made;
    const [type, start, end] = [this.typeAt(row), this.startOf(row), this.endOf(row)];
    if (type === 'object') return new PackedMap(this, row, start, end);
    if (type === 'array') return new PackedSequence(this, row, start, end);
    const text = this.textAt(row);
    if (this.isBare(row)) return new BareScalar(start, end, text, type);
    return { kind: 'scalar', start, end, tag: undefined, anchor: undefined, type, text, style: 'quoted' };
  }

  itemsOf(sequence: number): YamlValue[] {
    const items: YamlValue[] = [];
    for (let row = sequence + ROW; row < this.after(sequence); row = this.after(row)) items.push(this.valueAt(row));
    // An array that was pushed to has spare capacity, which outweighs a small collection. A copy has none.
    return items.slice();
  }

  entriesOf(map: number, owner: YamlMap): YamlEntry[] {
    const entries: YamlEntry[] = [];
    const end = this.after(map);
    for (let key = map + ROW; key < end && this.after(key) < end; key = this.after(this.after(key))) {
      entries.push(this.entryAt(key, this.valueAt(this.after(key)), owner));
    }
    return entries.slice();
  }

  /** Whether two values have the same entries in the same order, and contain no alias. */
  isWrittenLike(top: number, other: PackedYaml, otherTop: number): boolean {
    for (let ours = top, theirs = otherTop; ours < this.after(top); ours += ROW, theirs += ROW) {
      const type = this.typeAt(ours);
      if (this.rows[ours + FORM] !== other.rows[theirs + FORM]) return false;
      if (this.after(ours) - ours !== other.after(theirs) - theirs) return false;
      const made = this.madeAt(ours);
      if (made && (made.kind === 'alias' || made.tag !== other.madeAt(theirs)?.tag)) return false;
      if (type !== 'object' && type !== 'array' && this.textAt(ours) !== other.textAt(theirs)) return false;
    }
    return true;
  }

  private madeAt(row: number): YamlValue | undefined {
    return this.rows[row + FORM] & MADE ? this.made.get(row) : undefined;
  }

  private isBare(row: number): boolean {
    const type = this.typeAt(row);
    return this.rows[row + FORM] <= TYPE_BITS && type !== 'object' && type !== 'array';
  }

  private entryAt(row: number, value: YamlValue, owner: YamlMap): YamlEntry {
    if (this.isBare(row)) return new BareEntry(this.shared(this.textAt(row)), this.startOf(row), value, owner);
    const key = this.valueAt(row);
    const content = contentOf(key);
    const name =
      content.kind === 'scalar' ? content.text : this.text.slice(content.start, content.end).replace(/\s+/g, ' ');
    return { name, key, value, owner };
  }

  private shared(name: string): string {
    const known = this.names.get(name);
    if (known === undefined && this.names.size < MOST_SHARED_NAMES) this.names.set(name, name);
    return known ?? name;
  }
}

/**
 * Most of a large file is plain scalars and keys with no tag or anchor. This class and `BareEntry` hold them in half
 * the memory: the constant fields are on the prototype, and a key's object is made only on request.
 */
class BareScalar implements YamlScalar {
  declare readonly kind: 'scalar';
  declare readonly tag: undefined;
  declare readonly anchor: undefined;
  declare style: YamlScalar['style'];

  constructor(
    public start: number,
    public end: number,
    public text: string,
    public type: NodeType,
  ) {}
}

Object.assign(BareScalar.prototype, { kind: 'scalar', tag: undefined, anchor: undefined, style: 'plain' });

/** An entry whose key is a `BareScalar` that is written exactly as its name. */
class BareEntry implements YamlEntry {
  constructor(
    public name: string,
    private keyOrStart: YamlValue | number,
    public value: YamlValue,
    readonly owner: YamlMap,
  ) {}

  get key(): YamlValue {
    const { name, keyOrStart: start } = this;
    if (typeof start !== 'number') return start;
    return (this.keyOrStart = new BareScalar(start, start + name.length, name, scalarType(name, true, undefined)));
  }

  set key(key: YamlValue) {
    this.keyOrStart = key;
  }
}

export abstract class PackedCollection implements Written {
  tag: string | undefined = undefined;
  anchor: string | undefined = undefined;

  constructor(
    readonly packed: PackedYaml,
    readonly row: number,
    public start: number,
    public end: number,
  ) {}
}

class PackedMap extends PackedCollection implements YamlMap {
  members: YamlEntry[] | undefined = undefined;
  private unpacked: YamlEntry[] | undefined = undefined;

  get kind(): 'map' {
    return 'map';
  }

  get entries(): YamlEntry[] {
    return (this.unpacked ??= this.packed.entriesOf(this.row, this));
  }
}

class PackedSequence extends PackedCollection implements YamlSequence {
  private unpacked: YamlValue[] | undefined = undefined;

  get kind(): 'sequence' {
    return 'sequence';
  }

  get items(): YamlValue[] {
    return (this.unpacked ??= this.packed.itemsOf(this.row));
  }
}

/** Returns the last value written in a collection, at any depth. It may be a copy, so use it only for reading. */
export function lastWrittenIn(collection: YamlMap | YamlSequence): YamlValue {
  const { packed, row } = collection as PackedMap | PackedSequence;
  return packed.valueAt(packed.after(row) - ROW);
}
