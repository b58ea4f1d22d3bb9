import type { NodeType } from '../../tree/types';

// The model that the output of both YAML libraries is read into. Aliases stay references, so they add no copies.

/** Offsets count UTF-16 units. `start` is after the tag and anchor; quotes and brackets are inside the range. */
export interface Written {
  start: number;
  end: number;
  /** The tag, in a form that needs no `%TAG` line: `!Ref`, `!!str`, `!<tag:example.com,2000:a>`. */
  tag: string | undefined;
  anchor: string | undefined;
}

export type ScalarStyle = 'plain' | 'quoted' | 'block';

export interface YamlScalar extends Written {
  kind: 'scalar';
  type: NodeType;
  /** The content, with quoting and folding undone. */
  text: string;
  style: ScalarStyle;
}

export interface YamlSequence extends Written {
  kind: 'sequence';
  items: YamlValue[];
}

export interface YamlMap extends Written {
  kind: 'map';
  /** The entries as written, including any `<<`. */
  entries: YamlEntry[];
  /** The entries with `<<` resolved, once `membersOf` has worked them out. */
  members: YamlEntry[] | undefined;
}

export interface YamlEntry {
  name: string;
  key: YamlValue;
  value: YamlValue;
  /** The map in which the entry is written. Other maps may inherit the entry through `<<`. */
  owner: YamlMap;
}

export interface YamlAlias extends Written {
  kind: 'alias';
  target: YamlContent;
}

export type YamlContent = YamlScalar | YamlSequence | YamlMap;
export type YamlValue = YamlContent | YamlAlias;

export interface YamlFile {
  /** The root of each document that has content. */
  documents: YamlValue[];
  /** Returns the documents as one sequence, which is not written in the text. */
  asSeries(): YamlValue;
  hasAliases: boolean;
  /** Whether some alias stands inside its own target. */
  hasLoops: boolean;
  /** The deepest nesting of collections in the text. */
  depth: number;
  /** Whether the tree is exactly what was parsed: no alias, no `<<`, only scalar keys, and no later correction. */
  isAsWritten: boolean;
}

export function contentOf(value: YamlValue): YamlContent {
  return value.kind === 'alias' ? value.target : value;
}

/** Yields the values and everything written inside them, keys too, in source order. Aliases are not followed. */
export function* writtenIn(tops: YamlValue[]): Generator<YamlValue, void> {
  const pending = tops.toReversed();
  for (let value = pending.pop(); value; value = pending.pop()) {
    yield value;
    if (value.kind === 'sequence') for (const item of value.items.toReversed()) pending.push(item);
    if (value.kind === 'map') for (const entry of value.entries.toReversed()) pending.push(entry.value, entry.key);
  }
}
