import type { AnyValue } from '../../align/value';
import { addTo } from '../../tree/groups';

/** The fields that identify a Kubernetes document. A field that the document lacks is undefined. */
export interface Resource {
  kind: string | undefined;
  name: string | undefined;
  namespace: string | undefined;
  /** The API group, taken from `apiVersion`. The core group is the empty string. */
  group: string | undefined;
}

export function textAt(value: AnyValue, ...names: string[]): string | undefined {
  const found = names.reduce<AnyValue | undefined>(
    (at, name) => (at?.type === 'object' ? at.member(name) : undefined),
    value,
  );
  return found?.type === 'null' ? undefined : found?.text;
}

/** Returns `apps` for `apps/v1`, and the empty string for `v1`. */
export function apiGroupOf(apiVersion: string | undefined): string | undefined {
  return apiVersion?.replace(/\/?[^/]*$/, '');
}

/** Caches each document's identity, because looking up one member may scan all of them. */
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
    group: apiGroupOf(textAt(document, 'apiVersion')),
  };
}

/** Returns a title such as `Deployment web`, or undefined if the document lacks a kind or a name. */
export function titleOf({ kind, name }: Resource): string | undefined {
  return kind === undefined || name === undefined ? undefined : `${kind} ${name}`;
}

/** `extensions` matches any group, because Kubernetes has moved several kinds from there to other groups. */
function areGroupsAlike(ours: string | undefined, theirs: string | undefined): boolean {
  return ours === theirs || [ours, theirs].some((group) => group === undefined || group === 'extensions');
}

/** Whether the two agree in every field that both of them have. */
export function mayBeSame(ours: Resource, theirs: Resource): boolean {
  const agree = (part: keyof Resource): boolean => (ours[part] ?? theirs[part]) === (theirs[part] ?? ours[part]);
  return agree('kind') && agree('name') && agree('namespace') && areGroupsAlike(ours.group, theirs.group);
}

/** Pairing runs in rounds, strictest first. Each lists the fields that must be equal besides the kind and name. */
const ROUNDS: (keyof Resource)[][] = [['group', 'namespace'], ['group'], ['namespace'], []];

export interface DocumentPairs {
  /** Maps the index of each paired right document to the index of its left partner. */
  partners: Map<number, number>;
  /** The indexes of each side's documents that lack a kind or a name. The caller must pair these. */
  nameless: [left: number[], right: number[]];
}

/**
 * Pairs the documents of two files. If each file has one, they pair whatever their names, unless their kinds differ.
 * Otherwise documents pair by kind and name, preferring equal API groups and namespaces. Duplicates pair in order.
 *
 *   left      Deployment web, Service web
 *   right     Service web, ConfigMap env
 *   partners  right 0 with left 1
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
      addTo(free, groupOf(resource), index);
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
