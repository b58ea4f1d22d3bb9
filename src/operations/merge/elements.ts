// Plans the merge of two XML elements. Attributes merge by name, and child elements by their identities.
//
//   base      <resources> <string name="a">A</string> <string name="b">B</string> </resources>
//   overlay   <resources> <string name="b">Be</string> <string name="c">C</string> </resources>
//   plan      set the text of b, and add c after the last string

import { Fingerprints } from '../../align/fingerprints';
import { align } from '../../align/sequence';
import { Verbatim, type Entry, type Fragment, type Written } from '../../change/fragment';
import { madeArray, madeElement, madeString } from '../../change/made';
import { contentKindOf, isAttributeKey, isElement, isMarkup, soleTextOf, TEXT_KEY } from '../../tree/elements';
import { groupedBy } from '../../tree/groups';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import { counted, shortened, shortenedInTheMiddle } from '../../tree/wording';
import { identifyChildren, isInPlural, ownKeyOf, type ElementIdentity } from '../identity/elements';
import { dialectOf, isDictionary, isMessage } from '../identity/xml-dialects';
import type { Conflicts } from './conflicts';
import { refusal, type Plan } from './plan';
import type { Rules } from './rules';

type By = string | undefined;

function nameOf({ node }: Written): string {
  return String(node.key());
}

function elementsIn(parent: Written): Written[] {
  return [...parent.items()].filter(({ node }) => isElement(node));
}

function attributesOf(element: Written): Map<string, Written> {
  return new Map([...element.items()].flatMap((it) => (isAttributeKey(nameOf(it)) ? [[nameOf(it), it]] : [])));
}

function textOf({ node }: Written): string | undefined {
  return node.text() ?? soleTextOf(node)?.text();
}

/** Whether the element is the root of a file such as Web.Release.config, which looks like an overlay but is a program. */
function isTransform(element: Written): boolean {
  return [...attributesOf(element).values()].some(({ text }) => text?.endsWith('/XML-Document-Transform'));
}

/** Throws unless both values are XML or neither is, and unless two whole files have the same outermost element. */
export function refuseOtherMarkup(base: Written, overlay: Written): void {
  const [name, isXml] = [base.source?.name, isMarkup(base.node)];
  if (isXml !== isMarkup(overlay.node))
    throw refusal(`XML merges only with XML, and ${isXml ? 'this is not XML' : `${name} is not XML`}`, overlay);
  if (isXml && isTransform(overlay) && !isTransform(base))
    throw refusal('this is an XDT transform, whose xdt: instructions a merge does not carry out', overlay);
  if (!isXml || base.node.parent || overlay.node.parent || nameOf(base) === nameOf(overlay)) return;
  const mend = 'is it the right file? --base-at and --overlay-at choose the elements to merge';
  throw refusal(`this is a <${nameOf(overlay)}>, and ${name} is a <${nameOf(base)}>; ${mend}`, overlay);
}

/** The base's elements that an overlay's elements are merged into. They may lie in several groups of a project. */
class Siblings {
  readonly byName: Map<string, Written[]>;
  /** How many elements of each name there are where new ones go, with those added so far. */
  private readonly counts = new Map<string, number>();

  constructor(
    readonly parent: Written,
    readonly all: Written[],
  ) {
    this.byName = groupedBy(all, nameOf);
  }

  /** Returns the place after the last element of a name, or else the end, and the step of a path that leads there. */
  placeFor(name: string, isAtEnd = false): { container: TreeNode; before?: TreeNode; key: string } {
    const namesakes = this.byName.get(name) ?? [];
    const last = isAtEnd ? undefined : namesakes.at(-1)?.node;
    const container = last?.parent ?? this.parent.node;
    const position = 1 + (this.counts.get(name) ?? namesakes.filter(({ node }) => node.parent === container).length);
    this.counts.set(name, position);
    return { container, before: last?.nextSibling(), key: position > 1 ? `${name}[${position}]` : name };
  }
}

export class ElementPlanner {
  constructor(
    private readonly plan: Plan,
    private readonly rules: Rules,
    private readonly conflicts: Conflicts,
  ) {}

  *values(base: Written, overlay: Written, by: By): Routine {
    const { plan, conflicts } = this;
    const [ours, theirs] = [contentKindOf(base.node), contentKindOf(overlay.node)];
    const [old, text] = [textOf(base), textOf(overlay)];
    if (base.type === 'string' && overlay.type === 'string') {
      const areEmpty = ours === 'nothing' && theirs === 'nothing';
      return areEmpty ? undefined : yield* conflicts.settle(base, madeString(text ?? '', overlay), by);
    }
    const takesText =
      text !== undefined && (text === old || (base.type === 'element' && (old !== undefined || ours === 'nothing')));
    const takesElements = theirs === 'elements' && (ours === theirs || ours === 'nothing') && !isMessage(base.node);
    const isByParts = theirs === 'nothing' || (theirs === 'text' ? takesText : takesElements);
    if (!isByParts) return yield* this.whole(base, overlay, by);
    const present = attributesOf(base);
    for (const [name, attribute] of attributesOf(overlay)) {
      const partner = present.get(name);
      if (partner) yield* conflicts.settle(partner, attribute, by);
      else plan.add(base, name, attribute, by);
    }
    if (theirs === 'elements')
      return yield* this.content(new Siblings(base, elementsIn(base)), elementsIn(overlay), by);
    if (theirs !== 'text' || text === old) return;
    const [piece, value] = [[...base.items()].find((it) => nameOf(it) === TEXT_KEY), madeString(text ?? '', overlay)];
    if (piece) yield* conflicts.settle(piece, value, by);
    else plan.set(base, value, by);
  }

  /** Replaces the content as one value. The attributes that only the base has stay. */
  private *whole(base: Written, overlay: Written, by: By): Routine {
    const copied = ({ node, source }: Written): Entry => [String(node.key()), new Verbatim(node, source)];
    const attributes = attributesOf(base);
    for (const [name, own] of attributesOf(overlay))
      if (attributes.get(name)?.text !== own.text) attributes.set(name, own);
    const content = [...overlay.items()].filter((it) => !isAttributeKey(nameOf(it))).map(copied);
    if (overlay.text) content.push([TEXT_KEY, madeString(overlay.text)]);
    const before = this.plan.steps.length;
    yield* this.conflicts.settle(
      base,
      madeElement([...[...attributes.values()].map(copied), ...content], overlay),
      by,
      true,
    );
    if (this.plan.steps.length > before && contentKindOf(base.node) === 'elements' && !isMessage(base.node))
      this.plan.warn(base, `the content was replaced, and lost ${counted(elementsIn(base).length, 'element')}`);
  }

  private *content(siblings: Siblings, given: Written[], by: By): Routine {
    const { rules } = this;
    const overlays = yield* this.groups(siblings, given, by);
    const lists = [siblings.all, overlays].map((list) => list.map(({ node }) => node));
    const [ours, theirs] = yield* identifyChildren(lists, rules.keys);
    const hasPairs = [siblings.parent.node, lists[1].at(0)?.parent].every((it) => it && isDictionary(it));
    // Without a key, the only item of a list is not the same item as the only item of another list.
    const isKnown = (identity: ElementIdentity | undefined, { node }: Written): identity is ElementIdentity =>
      identity !== undefined &&
      (hasPairs || (identity.by ? rules.matchesItems : rules.arrays === 'key' || !isInPlural(node)));
    const partners = new Map(siblings.all.map((it, index) => [ours[index]?.id, it]));
    for (const [index, overlay] of overlays.entries()) {
      const identity = theirs[index];
      if (!isKnown(identity, overlay)) continue;
      const [partner, matchedBy] = [partners.get(identity.id), identity.by ?? by];
      if (!partner && !hasPairs) this.add(siblings, overlay, matchedBy);
      else if (!partner) this.addPair(siblings, overlays, index);
      else if (nameOf(partner) === nameOf(overlay)) yield this.values(partner, overlay, matchedBy);
      else if (rules.prefer === 'none') this.plan.conflicts.push({ base: partner, value: overlay });
      else if (rules.prefer === 'overlay') this.plan.set(partner, overlay, matchedBy);
    }
    const old = groupedBy(
      siblings.all.filter((it, index) => !isKnown(ours[index], it)),
      nameOf,
    );
    for (const [name, list] of groupedBy(
      overlays.filter((it, index) => !isKnown(theirs[index], it)),
      nameOf,
    )) {
      if (hasPairs) throw refusal('this key stands twice in one dict, so it cannot be matched', list[0]);
      yield* this.unkeyed(siblings, old.get(name) ?? [], list, by);
    }
  }

  /** Merges the overlay's groups into all the base's groups that have the same key. Returns the other elements. */
  private *groups(siblings: Siblings, overlays: Written[], by: By): Routine<Written[]> {
    const { groups, hasLooseGroups } = dialectOf(siblings.parent.node);
    if (!groups || !hasLooseGroups) return overlays;
    const keyOf = (it: Written): string => (groups.test(nameOf(it)) ? (ownKeyOf(it.node)?.id ?? '') : '');
    const [ours, theirs] = [groupedBy(siblings.all, keyOf), groupedBy(overlays, keyOf)];
    for (const [key, own] of theirs) {
      if (key === '') continue;
      const partners = ours.get(key);
      if (partners)
        yield this.content(new Siblings(partners[0], partners.flatMap(elementsIn)), own.flatMap(elementsIn), by);
      else for (const group of own) this.add(siblings, group, by);
    }
    return theirs.get('') ?? [];
  }

  /** Like-named elements without a key are joined or replaced as an array is. */
  private *unkeyed(siblings: Siblings, bases: Written[], overlays: Written[], by: By): Routine {
    const { plan, rules } = this;
    const prints = new Fingerprints();
    const [ours, theirs] = [yield* prints.of(bases), yield* prints.of(overlays)];
    const kept = align(ours, theirs);
    if (kept.length === ours.length && kept.length === theirs.length) return;
    if (rules.matchesItems) this.refuseRepeatedKey(siblings.parent, overlays);
    if (bases.length === 0 || rules.arrays === 'append' || rules.arrays === 'union') {
      const seen = new Set(ours);
      for (const [index, overlay] of overlays.entries())
        if (rules.arrays !== 'union' || seen.size < seen.add(theirs[index]).size) this.add(siblings, overlay, by);
      return;
    }
    if (rules.prefer === 'none') plan.conflicts.push({ base: bases[0], value: overlays[0] });
    if (rules.prefer !== 'overlay') return;
    const next = [0, 0];
    for (const [our, their] of [...kept, [bases.length, overlays.length]]) {
      for (const gone of bases.slice(next[0], our)) plan.remove(gone, overlays[0], by);
      for (const overlay of overlays.slice(next[1], their)) this.add(siblings, overlay, by, bases.at(our)?.node);
      [next[0], next[1]] = [our + 1, their + 1];
    }
    const wanted = new Set(theirs);
    const lost = ours.filter((print) => !wanted.has(print)).length;
    if (lost > 0) plan.warn(siblings.parent, `its <${nameOf(bases[0])}> elements were replaced, and it lost ${lost}`);
  }

  private refuseRepeatedKey(parent: Written, overlays: Written[]): void {
    for (const overlay of overlays) {
      const { by, label = '' } = ownKeyOf(overlay.node, this.rules.keys) ?? {};
      if (by === undefined) continue;
      const which = `the <${nameOf(overlay)}> elements of ${shortenedInTheMiddle(pathOf(parent.node), 200)}`;
      const mend = 'name a unique key with --key (a+b joins two), or use --arrays append or replace';
      throw refusal(
        `${which} cannot be matched, as more than one has the ${by} "${shortened(label, 200)}"; ${mend}`,
        overlay,
      );
    }
  }

  private add(siblings: Siblings, overlay: Written, by: By, before?: TreeNode): void {
    const { key, ...place } = siblings.placeFor(nameOf(overlay));
    this.insert(before ? { container: before.parent, before } : place, key, overlay, overlay, by);
  }

  /** A plist's `<key>` and its value are one step, since neither makes sense alone. */
  private addPair(siblings: Siblings, overlays: Written[], index: number): void {
    if (index % 2 === 1) return;
    const { key, ...place } = siblings.placeFor('key', true);
    this.insert(place, key, madeArray(overlays.slice(index, index + 2)), overlays[index], 'key');
  }

  private insert(
    at: { container?: TreeNode; before?: TreeNode },
    key: string,
    value: Fragment,
    cause: Written,
    matchedBy: By,
  ): void {
    const change = { kind: 'insert', at: { container: at.container, before: at.before }, value } as const;
    this.plan.steps.push({ change, cause: cause.node, key, matchedBy });
  }
}
