import { modifiedOf, sizeOf, tagOf } from '../../../tree/capabilities';
import { FLAT_RECORDS } from '../../../tree/hierarchy';
import { after } from '../../../tree/maybe';
import { PathBuilder } from '../../../tree/path';
import type { Key } from '../../../tree/types';
import { mayHoldElements } from '../elements';
import { queryError, singularKeys, isField, type Field, type Of, type Owner } from '../language/expression';
import type { Operand } from '../language/logic';
import { mayHoldSettings, countOf } from '../look-up';
import type { Run } from '../run';
import { numberOf, ownValue, scalar, type Value } from '../values';

const given = <Raw>(raw: Raw | undefined, wrap: (raw: Raw) => Value): Value | undefined =>
  raw === undefined ? undefined : wrap(raw);

const FIELDS: Record<Field, (run: Run) => Operand> = {
  key: () => (at) =>
    given(at.key(), (key) => scalar('untyped', String(key), typeof key === 'number' ? key : undefined)),
  value({ source, task }) {
    const mayBeUntyped =
      source === 'table' || source === FLAT_RECORDS || mayHoldElements(source) || mayHoldSettings(source);
    return (at) =>
      at.type === 'file' ? after(at.node().load(task), () => ownValue(at, false)) : ownValue(at, mayBeUntyped);
  },
  type: () => (at) => scalar('string', at.type),
  depth: () => (at) => numberOf(at.depth),
  path() {
    const paths = new PathBuilder();
    return (at) => scalar('string', paths.of(at));
  },
  count: (run) => (at) => (run.isChildless(at) ? numberOf(0) : after(countOf(at.node(), run), numberOf)),
  tag: () => (at) => given(tagOf(at.node()), (tag) => scalar('string', tag)),
  size: () => (at) => (at.type === 'file' ? given(sizeOf(at.node()), numberOf) : undefined),
  modified: () => (at) =>
    at.type === 'file' ? given(modifiedOf(at.node()), (time) => scalar('instant', '', time)) : undefined,
};

export function fieldOperand(field: Field, run: Run): Operand {
  return FIELDS[field](run);
}

/** What a path in a predicate names: a field or a member, of this node (owner 0) or of an ancestor. */
export interface Reference {
  owner: Owner;
  /** The field with this name. Unless it is written as a call, the word may still mean a member: see bare-words.ts. */
  field?: Field;
  keys: Key[];
}

export function referenceOf(path: Of<'path'>): Reference {
  const all = singularKeys(path);
  if (path.origin === '$') throw queryError(path.at, 'a predicate has no $; write @ for this node');
  if (!all) {
    const mend = 'use contains(@.list, "x") or under(…), or a JSONPath query such as $..[?@.list[*]]';
    throw queryError(path.at, `a member in a predicate takes single names and indexes; ${mend}`);
  }
  if (path.origin === '@') return { owner: path.owner ?? 0, keys: all };
  let up = 0;
  while (all[up] === 'parent' && up < all.length - 1) up++;
  const keys = all.slice(up);
  return { owner: up, keys, field: keys.length === 1 && isField(keys[0]) ? keys[0] : undefined };
}

/** Returns the two unambiguous ways to write a bare word, such as `parent.count()` and `parent.@.count`. */
export function spellingsOf(path: Of<'path'>): { field: string; member: string } {
  const { owner, field } = referenceOf(path);
  const way = 'parent.'.repeat(Number(owner));
  return { field: `${way}${field}()`, member: `${way}@.${field}` };
}
