import { NO_COMMENTS, type Comments } from '../text/comments';
import type { NodeType } from '../tree/types';
import { Fragment, type Entry, type Origin } from './fragment';

interface Content {
  type: NodeType;
  text?: string;
  tag?: string;
  spelling?: string;
  members?: Map<string, Fragment>;
  items?: Fragment[];
  /** The children of an XML element. */
  entries?: Entry[];
  comments?: Comments;
}

export class Made extends Fragment {
  constructor(
    private readonly content: Content,
    private readonly like: Fragment | undefined,
  ) {
    super();
  }

  get type(): NodeType {
    return this.content.type;
  }

  get tag(): string | undefined {
    return this.content.tag;
  }

  get text(): string | undefined {
    return this.content.text;
  }

  get origin(): Origin | undefined {
    return this.like?.origin;
  }

  override get comments(): Comments {
    return this.content.comments ?? this.like?.comments ?? NO_COMMENTS;
  }

  spelling(part: 'key' | 'value'): string | undefined {
    return part === 'value' ? this.content.spelling : undefined;
  }

  members(): Map<string, Fragment> {
    return new Map(this.content.members);
  }

  *items(): Generator<Fragment, void> {
    yield* this.content.items ?? [];
  }

  override *entries(): Generator<Entry, void> {
    yield* this.content.entries ?? super.entries();
  }
}

/** Builds a value that is in no text. If it is a new form of the value `like`, it keeps that value's comments. */
export function made(content: Content, like?: Fragment): Fragment {
  return new Made(content, like);
}

export function madeString(text: string, like?: Fragment): Fragment {
  return made({ type: 'string', text }, like);
}

export function madeObject(members: Iterable<[string, Fragment]>, like?: Fragment): Fragment {
  return made({ type: 'object', members: new Map(members) }, like);
}

export function madeArray(items: Fragment[], like?: Fragment): Fragment {
  return made({ type: 'array', items }, like);
}

export function madeElement(entries: Entry[], like?: Fragment): Fragment {
  return made({ type: 'element', entries }, like);
}
