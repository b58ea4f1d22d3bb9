import type { Candidate } from '../../align/keys';
import { PRESETS, type MergeOptions, type Preset } from '../../protocol/merge-options';
import type { TreeNode } from '../../tree/node';
import { keyCandidates } from '../identity/items';
import type { Dialect, DialectContext } from './dialect';
import { Orders } from './orders';
import { compose } from './presets/compose';
import { kubernetes, mergeKeyOf } from './presets/kubernetes';

/** These tools know the key of every list that has one, so with their presets no other key is guessed. */
const DIALECTS: Partial<Record<Preset, Dialect>> = { compose, kubernetes };

/** The options with the preset and the defaults filled in. */
export interface Rules extends Required<Pick<MergeOptions, 'arrays' | 'prefer'>>, DialectContext {
  keys: Candidate[];
  dialect: Dialect | undefined;
}

export function rulesOf(options: MergeOptions, isLeftOut?: (node: TreeNode) => boolean): Rules {
  const preset = PRESETS.find(({ name }) => name === options.preset)?.means;
  const dialect = options.preset && DIALECTS[options.preset];
  const arrays = options.arrays ?? preset?.arrays ?? 'key';
  const guessesKeys = !dialect || options.key !== undefined || options.arrays === 'key';
  return {
    arrays,
    prefer: options.prefer ?? preset?.prefer ?? 'overlay',
    orders: new Orders({
      readsPatch: options.preset !== 'helm',
      deletesNulls: (options.null ?? preset?.null) === 'delete',
      holdsPatches: dialect === kubernetes ? (list) => mergeKeyOf(list) !== undefined : undefined,
      isLeftOut,
    }),
    matchesItems: arrays === 'key' || arrays === 'union',
    keys: guessesKeys ? keyCandidates(options.key) : [],
    dialect,
  };
}
