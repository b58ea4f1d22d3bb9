import { failure } from '../../tree/errors';
import { ARRAY_MODES, NULL_MODES, PREFERENCES, PRESET_NAMES, PRESETS, type MergeOptions } from './options';

const DEFAULT_KEYS = 'mountPath,containerPort,id,name,key';
const CHOICES = { preset: PRESET_NAMES, arrays: ARRAY_MODES, prefer: PREFERENCES, null: NULL_MODES };

/** The options with the preset and the defaults filled in. */
export interface Rules extends Required<Pick<MergeOptions, 'arrays' | 'prefer'>> {
  deletesNulls: boolean;
  /** Each candidate is a list of member names. */
  keys: string[][];
  isCompose: boolean;
}

/** Options also come from key bindings and other extensions, where no compiler has checked them. */
function check(options: MergeOptions): void {
  for (const [name, choices] of Object.entries(CHOICES) as [keyof typeof CHOICES, readonly string[]][]) {
    const given = options[name];
    if (given === undefined || choices.includes(given)) continue;
    throw failure('usage', `${name} must be one of ${choices.join(', ')}, not ${given}`);
  }
}

export function rulesOf(options: MergeOptions): Rules {
  check(options);
  const preset = PRESETS.find(({ name }) => name === options.preset)?.means;
  const keys = String(options.key ?? DEFAULT_KEYS)
    .split(',')
    .map((candidate) => candidate.split('+').map((name) => name.trim()));
  if (keys.flat().includes('')) throw failure('usage', 'a key is a list of names, such as id,name or port+protocol');
  return {
    arrays: options.arrays ?? preset?.arrays ?? 'key',
    prefer: options.prefer ?? preset?.prefer ?? 'overlay',
    deletesNulls: (options.null ?? preset?.null) === 'delete',
    keys,
    isCompose: options.preset === 'compose',
  };
}
