import type { Editable } from '../../change/source-text';
import type { DoubtKind } from '../../protocol/edit';
import { TreewiseError, type Place } from '../../tree/errors';

/** The parts of the edited file that an error message needs. */
export type EditedFile = Pick<Editable, 'name' | 'placeOf'>;

/** An edit that is possible, but probably a mistake. The command line names an overriding option; the editor asks. */
export class Doubt extends TreewiseError {
  constructor(
    readonly kind: DoubtKind,
    /** What the edit would do, in words for the user. */
    readonly effect: string,
    private readonly option: string,
    file: string,
    place?: Place,
  ) {
    super({ code: 'edit', cause: `${effect}; add ${option} if that is meant`, file, place });
  }

  /** Returns the same doubt, with other words for what the edit would do. */
  reworded(effect: string): Doubt {
    return new Doubt(this.kind, effect, this.option, this.problem.file ?? '');
  }
}
