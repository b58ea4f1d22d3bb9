// Merges an XML element: its attributes like the members of an object, and its child elements like the items of a list.
//
//   base   <a x="1"> <s name="k"/> </a>      ours   <a x="2"> <s name="k"/> <s name="m"/> </a>
//   theirs <a x="1"> <s name="k"/> <s name="n"/> </a>      result   <a x="2"> k, m and n </a>

import type { Candidate } from '../../align/keys';
import { contentKindOf, isAttributeKey, isElement, TEXT_KEY } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import type { Routine } from '../../tree/routine';
import { identifyChildren, type Identities as Found } from '../identity/elements';
import { dialectOf, isDictionary, isMessage, lastNamesOf, type XmlDialect } from '../identity/xml-dialects';
import type { Context, Lists } from './context';
import { memberIdentities } from './identities';
import { KeyedMerge, type Identities } from './keyed';
import { Part } from './part';
import type { Trio } from './plan';
import { each, otherSide, SIDES, type Three } from './sides';
import { labelsOf, ownLabels } from './tracking';
import { UnkeyedMerge } from './unkeyed';

function textsOf(element: Part | undefined): Part[] {
  return element?.children.filter(({ node }) => node.key() === TEXT_KEY) ?? [];
}

function versionsOf({ base, ours, theirs }: Trio): Part[] {
  return base ? [base, ours, theirs] : [ours, theirs];
}

/** Whether the attributes and the content can be merged apart. Text with elements in it is one value. */
export function mergesByParts(trio: Trio): boolean {
  const versions = versionsOf(trio);
  if (versions.some(({ node }) => !isElement(node) || node.key() !== trio.ours.node.key())) return false;
  const kinds = new Set(versions.map(({ node }) => contentKindOf(node)));
  if (kinds.has('mixed') || versions.every(({ node }) => node.type === 'string')) return false;
  if (kinds.has('elements') && isMessage(trio.ours.node)) return false;
  const spacing = each((it) => trio[it]?.spacing);
  if (trio.base && spacing.theirs !== spacing.base && spacing.theirs !== spacing.ours) return false;
  if (!kinds.has('text')) return true;
  if (kinds.has('elements') || versions.some((part) => textsOf(part).length > 1)) return false;
  if (trio.base && versions.every((part) => textsOf(part).length === 1)) return true;
  const text = each((it) => trio[it] && (trio[it].node.text() ?? textsOf(trio[it]).at(0)?.node.text() ?? ''));
  return text.theirs === text.base || text.theirs === text.ours;
}

/** Joins each `<key>` of a plist's `dict` with the value after it, so that the two are added and removed together. */
function paired(parts: Part[]): Part[] {
  return parts.flatMap(({ node, source }, index) => (index % 2 === 0 ? new Part(node, source, parts[index + 1]) : []));
}

/** Whether the order of one side's new elements and the other side's may matter. Call this both ways round. */
function mayDependOn(own: Part[], others: Part[], { sequential, resetting }: XmlDialect): boolean {
  if (others.length > 0 && own.some(({ node }) => resetting?.test(String(node.key())))) return true;
  if (!sequential) return false;
  if ([own, others].every((parts) => parts.some(({ node }) => sequential.test(lastNamesOf(node, 3))))) return true;
  // An MSBuild property sees only the properties before it, and `Remove` or `Update` only the items before it.
  const names = new Set(others.map(({ node }) => node.key()));
  const included = new Set(others.flatMap(({ node }) => (node.child('@Include') ? [node.key()] : [])));
  return own.some(
    ({ node, text }) =>
      (included.has(node.key()) && !node.child('@Include')) ||
      [...text.matchAll(/\$\(([\w-]+)/g)].some(([, name]) => name !== node.key() && names.has(name)),
  );
}

export class ElementMerge {
  constructor(
    private readonly context: Context,
    private readonly owner: Trio,
    private readonly keys: Candidate[],
  ) {}

  *run(): Routine {
    const { context, owner } = this;
    const attributes = this.listsOf('object', (node) => isAttributeKey(node.key()));
    yield* new KeyedMerge(context, attributes, memberIdentities(attributes)).run();
    if (versionsOf(owner).some(({ node }) => contentKindOf(node) === 'text')) {
      const { base, ours, theirs } = each((version) => textsOf(owner[version]).at(0));
      if (base && ours && theirs) yield context.entry({ base, ours, theirs });
      return;
    }
    const { node } = owner.ours;
    // F# compiles the files of a project in the order of its items.
    const isUnordered =
      dialectOf(node).unordered?.test(String(node.key())) && !/\.fsproj$/i.test(owner.ours.source.name);
    const lists = this.listsOf(isUnordered ? 'object' : 'array', isElement);
    if (!versionsOf(owner).every((part) => isDictionary(part.node))) return yield* this.content(lists);
    const pairs = { ...lists, ...each((version) => paired(lists[version])) };
    yield* new KeyedMerge(context, pairs, memberIdentities(pairs)).run();
  }

  private listsOf(kind: Lists['kind'], fits: (node: TreeNode) => boolean): Lists {
    const { owner } = this;
    const parts = each((version) => owner[version]?.children.filter(({ node }) => fits(node)) ?? []);
    return { ...parts, container: owner.ours.node, owner, kind };
  }

  private *content(lists: Lists): Routine {
    const { context } = this;
    const nodes = [lists.base, lists.ours, lists.theirs].map((parts) => parts.map(({ node }) => node));
    const [base, ours, theirs] = yield* identifyChildren(nodes, this.keys);
    const found = { base, ours, theirs };
    const identities = this.hasRivalAdditions(lists, found) ? undefined : yield* this.completed(lists, found);
    if (identities) return yield* new KeyedMerge(context, lists, identities).run();
    yield* context.prints.of([...lists.base, ...lists.ours, ...lists.theirs]);
    yield* new UnkeyedMerge(
      context,
      lists,
      each((version) => found[version].map((it) => it?.id)),
    ).run();
  }

  /** Whether the sides added elements whose order may matter. The rules for lists without keys then decide. */
  private hasRivalAdditions(lists: Lists, found: Three<Found>): boolean {
    const dialect = dialectOf(lists.owner.ours.node);
    const [ours, theirs] = SIDES.map((side) => {
      const elsewhere = new Set([...found.base, ...found[otherSide(side)]].map((it) => it?.id));
      return lists[side].filter((_, index) => !elsewhere.has(found[side][index]?.id));
    });
    return mayDependOn(ours, theirs, dialect) || mayDependOn(theirs, ours, dialect);
  }

  /** Numbers the children without an identity, if their order means nothing and no side changed which they are. */
  private *completed(lists: Lists, found: Three<Found>): Routine<Identities | undefined> {
    const unknown = each((version) => ({ parts: lists[version].filter((_, at) => !found[version][at]), keys: [] }));
    const all = Object.values(unknown).flatMap(({ parts }) => parts);
    if (all.length > 0 && lists.kind === 'array') return undefined;
    yield* this.context.prints.of(all);
    const old = ownLabels(unknown.base).join('\n');
    if (SIDES.some((side) => labelsOf(unknown.base, unknown[side]).join('\n') !== old)) return undefined;
    const labels = new Map<Part, string | undefined>();
    const ids = each((version) => {
      let count = 0;
      for (const [index, part] of lists[version].entries()) labels.set(part, found[version][index]?.label);
      return found[version].map((identity) => identity?.id ?? String(count++));
    });
    return {
      ...ids,
      sortKeyOf: (part) => labels.get(part) ?? String(part.node.key()),
      sortGroupOf: (part) => (labels.get(part) === undefined ? '' : String(part.node.key())),
    };
  }
}
