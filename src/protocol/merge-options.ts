// Clients list these choices, so this file loads no parser.

export const ARRAY_MODES = ['key', 'union', 'append', 'replace'] as const;
export const PREFERENCES = ['overlay', 'base', 'none'] as const;
export const NULL_MODES = ['set', 'delete'] as const;
export const PRESET_NAMES = ['key', 'union', 'fill', 'helm', 'kubernetes', 'compose'] as const;

export type Preset = (typeof PRESET_NAMES)[number];

/** An option that is set explicitly overrides the preset. */
export interface MergeOptions {
  preset?: Preset;
  arrays?: (typeof ARRAY_MODES)[number];
  prefer?: (typeof PREFERENCES)[number];
  null?: (typeof NULL_MODES)[number];
  /** Comma-separated candidates for the key of an array's items. `port+protocol` is a key of two members. */
  key?: string;
  baseAt?: string;
  overlayAt?: string;
}

export interface PresetChoice {
  name: Preset;
  title: string;
  description: string;
  means: MergeOptions;
}

export const PRESETS: readonly PresetChoice[] = [
  {
    name: 'key',
    title: 'By Key',
    description: 'The overlay wins, and lists of records are matched by name or id.',
    means: {},
  },
  {
    name: 'union',
    title: 'Keep Everything',
    description: 'Lists keep their items, and gain those that only the overlay has.',
    means: { arrays: 'union' },
  },
  {
    name: 'fill',
    title: 'Fill In What Is Missing',
    description: 'The base keeps its values, and gains the keys that it lacks.',
    means: { prefer: 'base' },
  },
  {
    name: 'helm',
    title: 'Like Helm',
    description: 'Lists are replaced whole, and null removes a key.',
    means: { arrays: 'replace', null: 'delete' },
  },
  {
    name: 'kubernetes',
    title: 'Like Kustomize',
    description: 'Lists merge by the key that Kubernetes gives them, or are replaced, and null removes a key.',
    means: { null: 'delete' },
  },
  {
    name: 'compose',
    title: 'Like Docker Compose',
    description: 'Short and long forms mix, variables, ports and volumes are matched, and commands are replaced.',
    means: { arrays: 'union' },
  },
];
