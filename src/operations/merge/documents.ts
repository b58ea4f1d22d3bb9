import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { counted } from '../../tree/wording';
import type { Value } from './value';

interface Resource {
  document: Value;
  /** Kind and name. */
  identity: string;
  namespace: string | undefined;
}

function textAt({ node }: Value, ...names: string[]): string | undefined {
  const found = names.reduce<TreeNode | undefined>((at, name) => at?.child(name), node);
  return found?.type === 'null' ? undefined : found?.text();
}

/** `Deployment web`, for a document that has a kind and a name. */
export function titleOf(document: Value): string | undefined {
  const [kind, name] = [textAt(document, 'kind'), textAt(document, 'metadata', 'name')];
  return kind === undefined || name === undefined ? undefined : `${kind} ${name}`;
}

function resourcesOf(documents: Value[]): Resource[] {
  return documents.flatMap((document) => {
    const identity = titleOf(document);
    return identity === undefined ? [] : [{ document, identity, namespace: textAt(document, 'metadata', 'namespace') }];
  });
}

/** Gives each overlay that is still alone the first free base that `groupOf` puts in the same group. */
function pairWithin(
  partners: Map<Value, Value>,
  [bases, overlays]: Resource[][],
  groupOf: (resource: Resource) => string,
): void {
  const taken = new Set(partners.values());
  const free = new Map<string, Value[]>();
  for (const base of bases.toReversed()) {
    if (taken.has(base.document)) continue;
    const group = free.get(groupOf(base)) ?? [];
    free.set(groupOf(base), group);
    group.push(base.document);
  }
  for (const overlay of overlays) {
    const partner = partners.has(overlay.document) ? undefined : free.get(groupOf(overlay))?.pop();
    if (partner) partners.set(overlay.document, partner);
  }
}

function haveOtherKinds(base: Value, overlay: Value): boolean {
  const [ours, theirs] = [textAt(base, 'kind'), textAt(overlay, 'kind')];
  return ours !== undefined && theirs !== undefined && ours !== theirs;
}

/** The base's document for each overlay document that has one. */
export function pairDocuments(bases: Value[], overlays: Value[]): Map<Value, Value> {
  if (bases.length === 1 && overlays.length === 1 && !haveOtherKinds(bases[0], overlays[0])) {
    return new Map([[overlays[0], bases[0]]]);
  }
  const partners = new Map<Value, Value>();
  const [ours, theirs] = [resourcesOf(bases), resourcesOf(overlays)];
  const withoutNamespace = (resources: Resource[]): Resource[] => resources.filter((it) => it.namespace === undefined);
  pairWithin(partners, [ours, theirs], ({ identity, namespace }) => JSON.stringify([identity, namespace]));
  pairWithin(partners, [withoutNamespace(ours), theirs], ({ identity }) => identity);
  pairWithin(partners, [ours, withoutNamespace(theirs)], ({ identity }) => identity);

  const [ourRest, theirRest] = [bases, overlays].map((side) => side.filter((it) => titleOf(it) === undefined));
  if (theirRest.length > 0 && theirRest.length !== ourRest.length) {
    const counts = `it has ${counted(theirRest.length, 'document')} without a kind and a metadata.name`;
    const cause = `${counts}, and ${bases[0].source.name} has ${ourRest.length}, so they cannot be paired by position`;
    throw failure('merge', `${cause}; choose one with --base-at or --overlay-at`, overlays[0].source.name);
  }
  theirRest.forEach((overlay, index) => partners.set(overlay, ourRest[index]));
  return partners;
}
