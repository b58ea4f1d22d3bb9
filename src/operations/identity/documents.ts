import type { AnyValue } from '../../align/value';

/** What a Kubernetes document says of itself. A part that it does not give is undefined. */
export interface Resource {
  kind: string | undefined;
  name: string | undefined;
  namespace: string | undefined;
  /** Of its `apiVersion`. The core group is the empty string. */
  group: string | undefined;
}

export function textAt(value: AnyValue, ...names: string[]): string | undefined {
  const found = names.reduce<AnyValue | undefined>(
    (at, name) => (at?.type === 'object' ? at.member(name) : undefined),
    value,
  );
  return found?.type === 'null' ? undefined : found?.text;
}

/** Looking for a member may pass over all of them, so a document is asked only once. */
const resources = new WeakMap<AnyValue, Resource>();

export function resourceOf(document: AnyValue): Resource {
  const resource = resources.get(document) ?? readResource(document);
  resources.set(document, resource);
  return resource;
}

function readResource(document: AnyValue): Resource {
  const metadata = document.type === 'object' ? document.member('metadata') : undefined;
  return {
    kind: textAt(document, 'kind'),
    name: metadata && textAt(metadata, 'name'),
    namespace: metadata && textAt(metadata, 'namespace'),
    group: textAt(document, 'apiVersion')?.replace(/\/?[^/]*$/, ''),
  };
}

/** `Deployment web`, for a document that has a kind and a name. */
export function titleOf({ kind, name }: Resource): string | undefined {
  return kind === undefined || name === undefined ? undefined : `${kind} ${name}`;
}

/** Several kinds have moved out of the group `extensions`, and are the same things in their new groups. */
function areGroupsAlike(ours: string | undefined, theirs: string | undefined): boolean {
  return ours === theirs || [ours, theirs].some((group) => group === undefined || group === 'extensions');
}

/** Whether nothing that both give tells them apart. */
export function mayBeSame(ours: Resource, theirs: Resource): boolean {
  const agree = (part: keyof Resource): boolean => (ours[part] ?? theirs[part]) === (theirs[part] ?? ours[part]);
  return agree('kind') && agree('name') && agree('namespace') && areGroupsAlike(ours.group, theirs.group);
}

/** The rounds of pairing, each with the parts that must be equal in it. */
const ROUNDS: (keyof Resource)[][] = [['group', 'namespace'], ['group'], ['namespace'], []];

export interface DocumentPairs {
  /** The index of the left document for each right one that has a partner. */
  partners: Map<number, number>;
  /** The documents of each side that have no kind and name. They are not paired yet. */
  nameless: [left: number[], right: number[]];
}

/**
 * Two single documents pair whatever their names, unless their kinds differ. Others pair by kind and name: first where
 * the API groups and namespaces are equal, and repeats in order.
 */
export function pairDocuments(left: AnyValue[], right: AnyValue[]): DocumentPairs {
  const [ours, theirs] = [left.map(resourceOf), right.map(resourceOf)];
  const isSingle = ours.length === 1 && theirs.length === 1;
  if (isSingle && (ours[0].kind ?? theirs[0].kind) === (theirs[0].kind ?? ours[0].kind)) {
    return { partners: new Map([[0, 0]]), nameless: [[], []] };
  }
  const partners = new Map<number, number>();
  const taken = new Set<number>();
  for (const parts of ROUNDS) {
    const groupOf = (it: Resource): string => JSON.stringify([it.kind, it.name, ...parts.map((part) => it[part])]);
    const free = new Map<string, number[]>();
    for (const [index, resource] of ours.entries()) {
      if (taken.has(index) || titleOf(resource) === undefined) continue;
      if (!free.get(groupOf(resource))?.push(index)) free.set(groupOf(resource), [index]);
    }
    for (const [index, resource] of theirs.entries()) {
      const group = (partners.has(index) ? undefined : free.get(groupOf(resource))) ?? [];
      const at = group.findIndex((candidate) => mayBeSame(ours[candidate], resource));
      if (at < 0) continue;
      taken.add(group[at]);
      partners.set(index, group.splice(at, 1)[0]);
    }
  }
  const nameless = (side: Resource[]): number[] => [...side.keys()].filter((at) => titleOf(side[at]) === undefined);
  return { partners, nameless: [nameless(ours), nameless(theirs)] };
}
