import type { Fragment } from '../../../change/fragment';
import { madeObject } from '../../../change/made';
import type { Routine } from '../../../tree/routine';
import { resourceOf, titleOf } from '../../identity/documents';
import type { Compared } from '../compared';
import { byDocument } from '../pairing';
import type { OverlayBuilder, Part } from './overlay';

type Members = Map<string, Fragment>;

function picked(object: Fragment | undefined, names: string[]): Members {
  return new Map([...(object?.members() ?? [])].filter(([name]) => names.includes(name)));
}

function titleOfDocument(document: Fragment): string | undefined {
  return titleOf(resourceOf(document));
}

/** Returns the members that identify the document, followed by the changed members. */
function withIdentity(document: Fragment, changed: Members = new Map()): Members {
  if (titleOfDocument(document) === undefined) return changed;
  const metadata = document.member('metadata');
  const names = [...picked(metadata, ['name', 'namespace']), ...(changed.get('metadata')?.members() ?? [])];
  const members = new Map([...picked(document, ['apiVersion', 'kind', 'metadata']), ...changed]);
  return members.set('metadata', madeObject(names, metadata));
}

/** Returns an overlay document that pairs with the given document and changes nothing. */
function placeholderOf(document: Fragment): Fragment {
  return document.type === 'object' && !document.tag ? madeObject(withIdentity(document)) : document;
}

/** Returns the overlay's documents. `alwaysNames` is for a tool that wants a kind and a name on a lone document too. */
export function* overlayDocuments(
  builder: OverlayBuilder,
  [left, right]: Compared[][],
  alwaysNames: boolean,
): Routine<Fragment[]> {
  const partners = new Map(byDocument(left, right).matches);
  const isSingle = left.length === 1 && right.length === 1 && partners.size === 1;
  const parts: Part[] = [];
  for (const [index, ours] of left.entries()) {
    const theirs = right.at(partners.get(index) ?? right.length);
    const part = (parts[index] = { value: theirs ? undefined : builder.directives.removingItem(withIdentity(ours)) });
    if (theirs) yield builder.values(ours, theirs, part);
    const isPartial = theirs && part.value?.type === 'object' && part.value !== theirs && !part.value.tag;
    if (isPartial && (alwaysNames || !isSingle)) {
      part.value = madeObject(withIdentity(theirs, part.value?.members()), theirs);
    }
  }
  const taken = new Set(partners.values());
  const added = right.filter((_, index) => !taken.has(index));
  // Documents that share a name, or have no name, pair in order. So if the overlay gives one of them, it must give them
  // all. Also, two lone documents would pair whatever their names are.
  const given = new Set([...left.filter((_, index) => parts[index].value), ...added].map(titleOfDocument));
  const isNeeded = (document: Fragment): boolean =>
    given.has(titleOfDocument(document)) || (left.length === 1 && added.length > 0);
  const own = left.map((ours, index) => parts[index].value ?? (isNeeded(ours) ? placeholderOf(ours) : undefined));
  return [...own.filter((document) => document !== undefined), ...added];
}
