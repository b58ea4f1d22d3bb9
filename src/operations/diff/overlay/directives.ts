import { Derived, type Fragment } from '../../../change/fragment';
import { made, madeArray, madeObject, madeString } from '../../../change/made';
import type { Preset } from '../../../protocol/merge-options';
import { isCollectionType } from '../../../tree/types';

const PATCH_KEY = '$patch';
const OVERRIDE = '!override';

class Overriding extends Derived {
  override get tag(): string {
    return OVERRIDE;
  }
}

/**
 * Writes the directives to delete or replace, as the preset's tool spells them. Each method returns undefined if the
 * tool has no such directive.
 */
export class Directives {
  private readonly readsPatch: boolean;
  private readonly readsTags: boolean;
  private readonly prefersTags: boolean;

  constructor(
    preset: Preset | undefined,
    private readonly deletesNulls: boolean,
    canHoldTags: boolean,
  ) {
    this.readsPatch = preset !== 'helm';
    this.readsTags = canHoldTags && preset !== 'helm' && preset !== 'kubernetes';
    this.prefersTags = this.readsTags && preset === 'compose';
  }

  removingMember(): Fragment {
    if (this.deletesNulls) return made({ type: 'null', text: 'null' });
    if (this.prefersTags) return made({ type: 'string', text: 'null', spelling: 'null', tag: '!reset' });
    return madeObject([[PATCH_KEY, madeString('delete')]]);
  }

  /** `identity` holds the members that say which item or document is meant. */
  removingItem(identity: Iterable<[string, Fragment]>): Fragment | undefined {
    return this.readsPatch ? madeObject([...identity, [PATCH_KEY, madeString('delete')]]) : undefined;
  }

  replacingWith(value: Fragment): Fragment | undefined {
    const order: [string, Fragment] = [PATCH_KEY, madeString('replace')];
    if (value.tag !== undefined) return undefined;
    if (this.readsPatch && !this.prefersTags) {
      if (value.type === 'object') return madeObject([order, ...value.members()], value);
      if (value.type === 'array') return madeArray([...value.items(), madeObject([order])], value);
    }
    if (!this.readsTags) return undefined;
    if (value.type === 'string' || isCollectionType(value.type)) return new Overriding(value);
    // A tagged scalar reads as a string, so merge parses it again without the tag.
    return made({ type: 'string', text: value.text, spelling: value.text, tag: OVERRIDE }, value);
  }
}
