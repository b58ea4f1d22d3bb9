import type { Hierarchy } from '../../tree/hierarchy';
import type { Transition } from './identity/identity';
import type { Snapshot } from './identity/snapshot';

/** What planning an edit found out about the edited text. If the editor then sends that text, the work is reused. */
export interface Foresight {
  utf8: Buffer;
  /** The tree that was read back to check the edit, if its format is costly to read. */
  hierarchy?: Hierarchy;
  warnings: string[];
  transition?: Transition;
}

export function hasComeTrue({ utf8 }: Foresight, snapshot: Snapshot | undefined): boolean {
  return snapshot !== undefined && 'content' in snapshot.input && utf8.equals(snapshot.input.content);
}
