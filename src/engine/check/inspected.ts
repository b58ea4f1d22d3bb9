import type { RuleName } from '../../operations/check/faults';
import type { Hierarchy } from '../../tree/hierarchy';

export type Found = (rule: RuleName, cause: string, offset: number) => void;

export interface Inspected {
  source: Hierarchy;
  /** The file's path, if it is on a disk. */
  path: string | undefined;
  options: { as?: string; languageId?: string; encoding?: string; opensNoOtherFile?: boolean };
}
