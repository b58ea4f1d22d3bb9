import type { Literal, TypedText } from '../../protocol/edit';

/**
 * What the typed text takes the place of. `quoted` is a string that a box can hold only as JSON, and `amongStrings` is
 * a new entry whose siblings are strings.
 */
export type Replaced = 'strings' | 'quoted' | 'amongStrings' | 'others' | 'both';

/** One thing that a typed text can become. */
export interface Reading {
  label: string;
  preview: string;
  typed: TypedText;
}

/** The quick pick moves labels that match the typed text to the top, so these avoid `null`, `true` and `false`. */
function nameOf({ type, kind }: Literal): string {
  return type === 'null' ? 'no value' : `${/^[ao]/.test(type) ? 'an' : 'a'} ${kind ?? type}`;
}

/** The first reading names no type, so that the service asks before it changes the old value's type. */
function inOrder(first: Reading, ...others: Reading[]): Reading[] {
  return [{ ...first, typed: { text: first.typed.text } }, ...others];
}

/** The likeliest comes first: a string stays a string, and anything else is the `literal` that the text reads as. */
export function readingsOf(text: string, literal: Literal | undefined, replaced: Replaced): Reading[] {
  const plain: Reading = { label: 'As a string', preview: JSON.stringify(text), typed: { text, as: 'string' } };
  if (!literal) return replaced === 'others' || replaced === 'both' ? inOrder(plain) : [plain];
  const isQuoted = literal.type === 'string' && !literal.kind;
  const meant: Reading = { label: `As ${nameOf(literal)}`, preview: text.trim(), typed: { text, as: 'value' } };
  if (isQuoted) plain.label = 'As a string with the quotes in it';
  switch (replaced) {
    case 'strings':
      return [plain, meant];
    case 'quoted':
      return isQuoted ? [meant, plain] : [plain, meant];
    case 'amongStrings':
      return literal.type === 'number' || literal.type === 'boolean' ? [plain, meant] : [meant, plain];
    case 'others':
      return inOrder(meant, plain);
    case 'both':
      return inOrder({ ...meant, label: `${meant.label}, but strings stay strings`, preview: '' }, meant, plain);
  }
}
