import type { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';
import type { Value } from './value';

interface Matched {
  /** The key of the nearest array item around it that was matched by one. */
  matchedBy: string | undefined;
}

export type Change = Matched &
  (
    | { change: 'changed'; base: Value; value: Value }
    | { change: 'removed'; base: Value }
    /** Without a container it is a new document. */
    | { change: 'added'; container: Value | undefined; key: Key; value: Value }
  );

export interface Conflict {
  base: Value;
  value: Value;
}

export interface Warning {
  /** The place in the base that it is about, if any. */
  node?: TreeNode;
  message: string;
}

/** What a merge will do to the base's tree. It knows no format, and any subset of its changes can be applied. */
export interface Plan {
  changes: Change[];
  conflicts: Conflict[];
  warnings: Warning[];
}
