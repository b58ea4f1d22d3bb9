import { Derived, type Fragment } from './fragment';

/** A text that is read literally shows an anchor as the first word of the tag. */
export function splitTag(written: string | undefined): { anchor: string; tag: string | undefined } {
  const anchor = /^&\S*/.exec(written ?? '')?.[0] ?? '';
  return { anchor, tag: written?.slice(anchor.length).trim() || undefined };
}

/** A value of a literal text, with another anchor. */
export class Anchored extends Derived {
  constructor(
    value: Fragment,
    private readonly anchor: string,
  ) {
    super(value);
  }

  override get tag(): string | undefined {
    return `${this.anchor} ${splitTag(this.inner.tag).tag ?? ''}`.trim() || undefined;
  }
}
