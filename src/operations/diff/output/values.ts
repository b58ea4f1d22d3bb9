import { asJsonValue, type Fragment } from '../../../change/fragment';
import { printFragment, type Dresser } from '../../../change/print-fragment';
import { nuanceInFormat } from '../../../change/spelling';
import { isAlike } from '../../../align/equality';
import { compactJson } from '../../../formats/json/print/printer';
import { JsonLosses, scalarJson } from '../../../formats/json/print/scalars';
import type { TextSink } from '../../../text/printer';
import { canHaveTags } from '../../../tree/capabilities';
import type { Routine } from '../../../tree/routine';
import { isSecretValue, MASK } from '../../../tree/secrets';
import type { Task } from '../../../tree/task';
import { isCollectionType } from '../../../tree/types';
import type { Compared } from '../compared';
import type { Pair } from '../difference';

/** A file or a folder that differs is named, but has no value to show. */
export function hasValue(value: Compared | undefined): value is Compared {
  return value !== undefined && value.node.pathStyle !== 'slashes';
}

/** Writes values as compact JSON, and warns of anything that JSON cannot hold. */
export class JsonValues {
  private readonly losses: JsonLosses;

  constructor(
    task: Task,
    private readonly masksSecrets = false,
  ) {
    this.losses = new JsonLosses(task);
  }

  isMasked({ written }: Fragment): boolean {
    return this.masksSecrets && written !== undefined && isSecretValue(written.node);
  }

  *plain(given: Fragment, out: TextSink, firstChecked = 0): Routine {
    const value = asJsonValue(given);
    const dress: Dresser = ([name, part], level) => {
      const { type, text, written } = part;
      if (this.isMasked(part)) return { name, type: 'string', text: MASK };
      if (written && level >= firstChecked && canHaveTags(written.node)) this.losses.check(written.node);
      return { name, type, text };
    };
    if (isCollectionType(value.type)) return yield printFragment(compactJson(out), [undefined, value], dress);
    const { type, text } = dress([undefined, value], 0);
    out.write(scalarJson(type, text));
  }

  /** Writes a value with its tag, or in its own spelling, where plain JSON would hide the difference. */
  *tagged(value: Fragment, { left, right }: Pair, out: TextSink): Routine {
    // The new value of a secret is a secret too, even in a format that does not show it.
    if ([left, right].some((it) => it && this.isMasked(it))) return out.write(scalarJson('string', MASK));
    if (value.tag !== undefined) out.write(`${value.tag} `);
    const isRespelled = left && right && isAlike(left, right);
    if (isRespelled && nuanceInFormat(value)) return out.write(value.spelling('value') ?? value.text ?? '');
    yield* this.plain(value, out, value.tag === undefined ? 0 : 1);
  }
}
