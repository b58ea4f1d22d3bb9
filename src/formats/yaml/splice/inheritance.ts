import { Written, type Entry, type Fragment } from '../../../change/fragment';
import type { Routine } from '../../../tree/routine';
import type { YamlEntry, YamlValue } from '../model';
import { YamlNode } from '../yaml-node';
import type { Anchors } from './anchors';
import type { YamlText } from './yaml-text';

/** What takes the place of a `<<` entry that cannot stay as it is. */
export interface Rewrite {
  /** The aliases that the `<<` can still merge. */
  aliases: string[];
  entries: Entry[];
}

export function sourcesOf({ value }: YamlEntry): YamlValue[] {
  return value.kind === 'sequence' ? value.items : [value];
}

/** Returns the members that `<<` would inherit from a map or a list of maps, or undefined for any other value. */
function supplyOf(value: Fragment | undefined): Map<string, Fragment> | undefined {
  if (value?.type === 'object') return value.members();
  const maps = value?.type === 'array' ? [...value.items()] : undefined;
  if (!maps?.every(({ type }) => type === 'object')) return undefined;
  return new Map(maps.reverse().flatMap((map) => [...map.members()]));
}

/**
 * Returns the new entries of a map, without those that its `<<` will now supply anyway. An entry from another file is
 * always kept, as it may bring comments.
 */
export function* notInherited(added: Entry[], merge: YamlEntry, base: YamlText, anchors: Anchors): Routine<Entry[]> {
  const supplies = sourcesOf(merge).map((source) =>
    supplyOf(source.kind === 'alias' ? anchors.valueOf(source) : undefined),
  );
  const own: Entry[] = [];
  for (const [name, value] of added) {
    const isForeign = (value.origin?.source ?? base) !== base;
    const given = isForeign ? undefined : supplies.find((supply) => supply?.has(name ?? ''))?.get(name ?? '');
    if (!given || !(yield* anchors.isSame(given, value))) own.push([name, value]);
  }
  return own;
}

/** Makes sure that a map with `<<` entries ends up with the wanted members, even if the maps that it merges change. */
export class Inheritance {
  /** The entries to append to the map, to override inherited values that are not wanted. */
  readonly overrides: Entry[] = [];

  constructor(
    private readonly base: YamlText,
    private readonly anchors: Anchors,
    private readonly wanted: Map<string, Fragment>,
    /** The keys that already have their value. At first, these are the map's own keys. */
    private readonly taken: Set<string>,
  ) {}

  /** Returns what must replace a `<<` entry, or undefined if it can stay. Call this for each `<<` entry in order. */
  *settle(entry: YamlEntry): Routine<Rewrite | undefined> {
    const aliases: string[] = [];
    const [overridden, written]: string[][] = [[], []];
    let stays = true;
    for (const source of sourcesOf(entry)) {
      const old = new Written(new YamlNode(this.base.hierarchy, undefined, 0, source), this.base);
      const now = source.kind === 'alias' ? this.anchors.valueOf(source) : old;
      // A list of maps can be merged, but not from inside another list.
      const isNestedList = entry.value.kind === 'sequence' && now?.type === 'array';
      const [before, after] = [supplyOf(old), isNestedList ? undefined : supplyOf(now)];
      const names = new Set([...(before?.keys() ?? []), ...(after?.keys() ?? [])].filter((it) => !this.taken.has(it)));
      const wrong = after && (yield* this.wronglySupplied(names, after));
      const isUnchanged = source.kind !== 'alias' || this.anchors.isUnchanged(source.target);
      const isUsable = wrong?.every((name) => isUnchanged && this.wanted.has(name)) ?? false;
      const settled = [...names].filter((name) => this.wanted.has(name) && (isUsable || before?.has(name)));
      for (const name of settled) this.taken.add(name);
      stays &&= isUsable;
      const isKeptAlias = isUsable && source.kind === 'alias';
      if (isKeptAlias) aliases.push(`*${source.target.anchor}`);
      for (const name of wrong ?? []) overridden.push(name);
      for (const name of isKeptAlias ? (wrong ?? []) : settled) written.push(name);
    }
    const entryOf = (name: string): Entry => [name, this.wanted.get(name) as Fragment];
    if (!stays) return { aliases, entries: written.map(entryOf) };
    for (const name of overridden) this.overrides.push(entryOf(name));
    return undefined;
  }

  private *wronglySupplied(names: Set<string>, supply: Map<string, Fragment>): Routine<string[]> {
    const wrong: string[] = [];
    for (const name of names) {
      const [given, wanted] = [supply.get(name), this.wanted.get(name)];
      if (given && wanted ? !(yield* this.anchors.isSame(given, wanted)) : given !== wanted) wrong.push(name);
    }
    return wrong;
  }
}
