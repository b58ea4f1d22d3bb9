import type { Editable } from '../../change/source-text';
import type { DoubtKind } from '../../protocol/edit';
import { TreewiseError, type Place } from '../../tree/errors';

/** What a message needs to know of the file that an edit is for. */
export type EditedFile = Pick<Editable, 'name' | 'placeOf'>;

/** An edit that can be made, but is more likely a slip. The command line names an option, and the editor asks. */
export class Doubt extends TreewiseError {
  constructor(
    readonly kind: DoubtKind,
    /** What the edit would do. */
    readonly effect: string,
    option: string,
    file: string,
    place?: Place,
  ) {
    super({ code: 'edit', cause: `${effect}; add ${option} if that is meant`, file, place });
  }
}
