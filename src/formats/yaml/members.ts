// Resolves YAML's merge key, `<<`, which gives a map the entries of other maps.
//
//    base: &base {a: 1, b: 2}
//    web: {<<: *base, b: 3}      has the entries << and b, but the members a: 1 and b: 3

import { contentOf, writtenIn, type YamlEntry, type YamlFile, type YamlMap } from './model';

/** Returns the maps that a `<<` entry merges, or undefined for any other entry. */
export function mergedMaps({ name, key, value }: YamlEntry): YamlMap[] | undefined {
  if (name !== '<<' || key.kind !== 'scalar' || key.style !== 'plain') return undefined;
  if (key.tag !== undefined && key.tag !== '!!merge') return undefined;
  const content = contentOf(value);
  const merged = content.kind === 'sequence' ? content.items.map(contentOf) : [content];
  return merged.every((item) => item.kind === 'map') ? merged : undefined;
}

/** Returns the offset of each `<<` after the first of its map. Treewise merges them all, but Compose refuses the file. */
export function repeatedMergeKeys({ documents }: YamlFile): number[] {
  const offsets: number[] = [];
  for (const value of writtenIn(documents)) {
    if (value.kind !== 'map') continue;
    for (const { key } of value.entries.filter(mergedMaps).slice(1)) offsets.push(key.start);
  }
  return offsets;
}

interface Resolution {
  members: YamlEntry[];
  /** The maps that the walk passed through. */
  entered: Set<YamlMap>;
  /** How many entries the walk looked at. */
  cost: number;
}

/** Walks the merged maps depth first, visiting each once. If several maps have a key, the first map visited wins. */
function resolved(map: YamlMap): Resolution {
  const resolution: Resolution = { members: [], entered: new Set(), cost: 0 };
  const taken = new Set<string>();
  const pending: (YamlMap | YamlEntry)[] = [map];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('name' in next) {
      resolution.members.push(next);
    } else if (!resolution.entered.has(next)) {
      resolution.entered.add(next);
      const entries = next.members ?? next.entries;
      resolution.cost += entries.length;
      const steps = entries.flatMap<YamlMap | YamlEntry>(
        (entry) => mergedMaps(entry) ?? (taken.has(entry.name) ? [] : entry),
      );
      for (const step of steps.reverse()) {
        if ('name' in step) taken.add(step.name);
        pending.push(step);
      }
    }
  }
  return resolution;
}

/**
 * Speeds up long chains of `<<`. Resolving each map of a chain, from last to first, would walk the chain every time,
 * and caching the members of all its maps could take quadratic memory. So after each walk, this spends the same effort
 * again on resolving the maps at the chain's start, which shortens every later walk.
 */
function shortenChain({ entered, cost }: Resolution): void {
  const unresolved = [...entered].filter(({ members }) => !members).sort((a, b) => a.end - b.end);
  for (let nth = 0, spent = 0; nth < unresolved.length && spent < cost; nth++) {
    const resolution = resolved(unresolved[nth]);
    unresolved[nth].members = resolution.members;
    spent += resolution.cost;
  }
}

/** Returns a map's entries with the inherited keys in place of `<<`. Its own keys win, then those of earlier maps. */
export function membersOf(map: YamlMap): YamlEntry[] {
  if (map.members) return map.members;
  if (!map.entries.some(({ name }) => name === '<<')) return (map.members = map.entries);
  const resolution = resolved(map);
  map.members = resolution.members;
  shortenChain(resolution);
  return map.members;
}
