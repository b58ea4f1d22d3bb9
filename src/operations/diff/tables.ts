// Pairs the rows of two tables by a key, and their columns by name. So a new order of rows or columns is no change.
//
//   left   sku,qty      right   qty,sku,price      added $[*].price, changed $[0].qty
//          a,1                  2,a,9
import { failure } from '../../tree/errors';
import { lineOf } from '../../tree/capabilities';
import { addTo } from '../../tree/groups';
import type { Routine } from '../../tree/routine';
import { listed, shortened } from '../../tree/wording';
import { keyCandidates } from '../identity/items';
import type { Column, Compared, PairedTables } from './compared';
import { pairLeftovers } from './leftovers';

const MOST_COLUMNS_NAMED = 12;
const ROWS_BETWEEN_PAUSES = 64;

export interface Table {
  name: string;
  top: Compared;
  /** The header. A list of records in a document has none. */
  header: readonly string[] | undefined;
}

type Both<Item> = [left: Item, right: Item];

function textAt(row: Compared, name: string): string {
  const cell = row.node.child(name);
  return cell?.type === 'null' ? '' : (cell?.text() ?? '');
}

/** Lists the right items with their partners, and each unpaired left item after the left item that preceded it. */
function interleaved<Item>([left, right]: Both<Item[]>, partners: number[]): { left?: Item; right?: Item }[] {
  const isPaired = new Uint8Array(left.length);
  for (const partner of partners) if (partner >= 0) isPaired[partner] = 1;
  const pairs: { left?: Item; right?: Item }[] = [];
  const addUnpaired = (from: number): void => {
    for (let at = from; at < left.length && !isPaired[at]; at++) pairs.push({ left: left[at] });
  };
  addUnpaired(0);
  for (const [index, partner] of partners.entries()) {
    pairs.push({ left: left[partner], right: right[index] });
    if (partner >= 0) addUnpaired(partner + 1);
  }
  return pairs;
}

class TablePairing {
  private readonly partners: number[];
  private readonly isTaken: Uint8Array;

  constructor(
    private readonly tables: Both<Omit<Table, 'top'>>,
    private readonly rows: Both<Compared[]>,
    private readonly warn: (message: string) => void,
  ) {
    this.partners = rows[1].map(() => -1);
    this.isTaken = new Uint8Array(rows[0].length);
  }

  *pair(given: string | undefined): Routine<PairedTables> {
    const { tables, rows } = this;
    const names = tables.map(({ header }, side) => [
      ...(header ?? new Set(rows[side].flatMap((row) => [...row.members().keys()]))),
    ]) as Both<string[]>;
    const isIgnored = (name: string): boolean => rows.some((all) => all.at(0)?.member(name)?.isIgnored);
    const columns = interleaved(
      names,
      names[1].map((name) => names[0].indexOf(name)),
    )
      .map(({ left, right }): Column => {
        const change = left === undefined ? 'added' : right === undefined ? 'removed' : undefined;
        return { name: right ?? left ?? '', change };
      })
      .filter(({ name, change }) => !change || !isIgnored(name));
    const shared = names[0].filter((name) => names[1].includes(name));
    const counted = shared.filter((name) => !isIgnored(name));
    const keys =
      given === undefined
        ? yield* this.ownKeys([counted, names[1].filter((it) => counted.includes(it))])
        : this.keysIn(given, shared);
    const key = yield* this.pairRows(keys, counted, given);
    return { columns, rows: interleaved(rows, this.partners), key };
  }

  /** Finds the first unique column in each table's order. Of two such columns, the one that pairs more rows wins. */
  private *ownKeys(orders: Both<string[]>): Routine<string[][]> {
    const firsts = new Set<string>();
    for (const names of orders) {
      for (const name of names)
        if (firsts.has(name) || !(yield* this.firstRepeat([name]))) {
          firsts.add(name);
          break;
        }
    }
    const pairsBy = (name: string): number => {
      const ours = new Set(this.rows[0].map((row) => textAt(row, name)));
      return this.rows[1].filter((row) => ours.has(textAt(row, name))).length;
    };
    return [...firsts].sort((a, b) => pairsBy(b) - pairsBy(a)).map((name) => [name]);
  }

  /** Returns the keys that the user named, in the tables' own spelling. */
  private keysIn(given: string, shared: string[]): string[][] {
    if (shared.includes(given)) return [[given]];
    const spelled = (name: string): string[] =>
      shared.includes(name) ? [name] : shared.filter((it) => it.toLowerCase() === name.toLowerCase()).slice(0, 1);
    const candidates = keyCandidates(given).filter(
      ({ names, standIn }) => !standIn && names.every((it) => spelled(it).length > 0),
    );
    if (candidates.length > 0) return candidates.map(({ names }) => names.flatMap(spelled));
    const some = [...shared.slice(0, MOST_COLUMNS_NAMED), ...(shared.length > MOST_COLUMNS_NAMED ? ['more'] : [])];
    const has = shared.length > 0 ? `both have ${listed(some)}` : 'they have no column in common';
    throw failure('usage', `the two tables do not both have the key ${JSON.stringify(given)}; ${has}`);
  }

  private *pairRows(keys: string[][], counted: string[], given: string | undefined): Routine<string[]> {
    for (const key of keys) {
      if (yield* this.firstRepeat(key)) continue;
      yield* this.pairEqual(key);
      return key;
    }
    if (counted.length > 0) yield* this.pairEqual(counted);
    if (given !== undefined) {
      this.warn(`${yield* this.firstRepeat(keys[0])}; such rows pair if they are equal, and otherwise in order`);
      yield* this.pairEqual(keys[0]);
      return keys[0];
    }
    const [ours, theirs] = [this.rows[0].keys(), this.rows[1].keys()];
    const rest: Both<number[]> = [
      [...ours].filter((at) => !this.isTaken[at]),
      [...theirs].filter((at) => this.partners[at] < 0),
    ];
    if (counted.length === 0 || rest.some(({ length }) => length === 0)) return [];
    this.warn(
      'no column is unique in both tables, so changed rows pair by likeness; name the columns of a key, as in --key a+b',
    );
    for (const [our, their] of pairLeftovers(this.rows, ...rest, true)) this.partners[their] = our;
    return [];
  }

  private identityOf(row: Compared, names: string[]): string {
    return names.length === 1 ? textAt(row, names[0]) : JSON.stringify(names.map((name) => textAt(row, name)));
  }

  /** Describes the first row whose key an earlier row of its table has, if there is one. */
  private *firstRepeat(key: string[]): Routine<string | undefined> {
    for (const [side, rows] of this.rows.entries()) {
      const seen = new Set<string>();
      for (const row of rows) {
        if (seen.size < seen.add(this.identityOf(row, key)).size) {
          if (seen.size % ROWS_BETWEEN_PAUSES === 0) yield;
          continue;
        }
        const value = JSON.stringify(shortened(key.map((name) => textAt(row, name)).join('+'), 80));
        return `${this.tables[side].name}:${lineOf(row.node)}: the key ${key.join('+')} repeats ${value}`;
      }
    }
    return undefined;
  }

  /** Pairs, in order, the rows that are still free and agree in these columns. */
  private *pairEqual(names: string[]): Routine {
    const { rows, partners, isTaken } = this;
    const free = new Map<string, number[]>();
    for (let at = rows[0].length - 1; at >= 0; at--) {
      if (!isTaken[at]) addTo(free, this.identityOf(rows[0][at], names), at);
      if (at % ROWS_BETWEEN_PAUSES === 0) yield;
    }
    for (const [at, row] of rows[1].entries()) {
      if (partners[at] < 0) partners[at] = free.get(this.identityOf(row, names))?.pop() ?? -1;
      if (partners[at] >= 0) isTaken[partners[at]] = 1;
      if (at % ROWS_BETWEEN_PAUSES === 0) yield;
    }
  }
}

/** Returns undefined unless both sides are lists of records. `key` is the value of `--key`. */
export function* pairTables(
  tables: Both<Table>,
  key: string | undefined,
  warn: (message: string) => void,
): Routine<PairedTables | undefined> {
  if (tables.some(({ top }) => top.type !== 'array')) return undefined;
  return yield* pairRecords(tables, tables.map(({ top }) => [...top.items()]) as Both<Compared[]>, key, warn);
}

/** Like `pairTables`, for rows that are listed already. */
export function* pairRecords(
  tables: Both<Omit<Table, 'top'>>,
  rows: Both<Compared[]>,
  key: string | undefined,
  warn: (message: string) => void,
): Routine<PairedTables | undefined> {
  if (rows.some((all) => all.some(({ type }) => type !== 'object'))) return undefined;
  return yield* new TablePairing(tables, rows, warn).pair(key);
}

export function keyTextOf(row: Compared, key: string[]): string {
  return key.map((name) => textAt(row, name)).join('+');
}
