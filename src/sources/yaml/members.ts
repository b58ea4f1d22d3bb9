import { contentOf, type YamlEntry, type YamlMap } from './model';

/** The maps that a `<<` entry merges, or undefined for any other entry. */
export function mergedMaps({ name, key, value }: YamlEntry): YamlMap[] | undefined {
  if (name !== '<<' || key.kind !== 'scalar' || key.style !== 'plain') return undefined;
  if (key.tag !== undefined && key.tag !== '!!merge') return undefined;
  const content = contentOf(value);
  const merged = content.kind === 'sequence' ? content.items.map(contentOf) : [content];
  return merged.every((item) => item.kind === 'map') ? merged : undefined;
}

function combine(map: YamlMap): YamlEntry[] {
  const taken = new Set(map.entries.filter((entry) => !mergedMaps(entry)).map(({ name }) => name));
  const members: YamlEntry[] = [];
  for (const entry of map.entries) {
    const merged = mergedMaps(entry);
    if (!merged) members.push(entry);
    for (const source of merged ?? []) {
      // A map that is still being resolved merges itself in a loop, and gives only its own keys.
      const inherited = (source.members ?? source.entries).filter((it) => !taken.has(it.name) && !mergedMaps(it));
      for (const member of inherited) {
        members.push(member);
        taken.add(member.name);
      }
    }
  }
  return members;
}

/** A map's entries with `<<` resolved: own keys win, then earlier maps, and inherited keys stand where `<<` does. */
export function membersOf(map: YamlMap): YamlEntry[] {
  if (map.members) return map.members;
  if (!map.entries.some(({ name }) => name === '<<')) return (map.members = map.entries);
  const started = new Set<YamlMap>();
  for (const pending = [map]; pending.length > 0;) {
    const current = pending[pending.length - 1];
    if (current.members || started.has(current)) {
      current.members ??= combine(current);
      pending.pop();
      continue;
    }
    started.add(current);
    for (const entry of current.entries) {
      for (const merged of mergedMaps(entry) ?? []) if (!started.has(merged)) pending.push(merged);
    }
  }
  return membersOf(map);
}
