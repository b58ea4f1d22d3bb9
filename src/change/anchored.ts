import { Derived, type Fragment } from './fragment';

/** Separates an anchor from a tag. YAML that is read with `isLiteral` has the anchor as the first word of the tag. */
export function splitTag(written: string | undefined): { anchor: string; tag: string | undefined } {
  const anchor = /^&\S*/.exec(written ?? '')?.[0] ?? '';
  return { anchor, tag: written?.slice(anchor.length).trim() || undefined };
}

/** Shows a value that was read with `isLiteral`, but with another anchor. */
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
