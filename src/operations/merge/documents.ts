// Plans the merge of whole files. Documents pair by kind and name, or by position if they have none.
//
//   base     Deployment web, Service web
//   overlay  Service web, ConfigMap env
//   plan     merge the two Services, append the ConfigMap
import type { Fragment, Written } from '../../change/fragment';
import { failure } from '../../tree/errors';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';
import { counted, shortened } from '../../tree/wording';
import { mayBeSame, pairDocuments, resourceOf, titleOf, type Resource } from '../identity/documents';
import { refusal } from './plan';
import type { Planner } from './planner';

const PATCH_OPERATIONS = ['add', 'remove', 'replace', 'move', 'copy', 'test'];

function nameOf(value: Fragment): string | undefined {
  return value.origin?.source.name;
}

function isJsonPatch(overlay: Fragment): boolean {
  if (overlay.type !== 'array' || overlay.isEmpty()) return false;
  for (const item of overlay.items()) {
    const operation = item.type === 'object' && item.member('path') ? item.member('op')?.text : undefined;
    if (!PATCH_OPERATIONS.includes(operation ?? '')) return false;
  }
  return true;
}

/**
 * Throws if an overlay is a JSON Patch. It would otherwise be taken for an ordinary array and replace the whole base.
 */
export function refuseJsonPatch(bases: Written[], overlays: Written[]): void {
  const patch = bases.some(({ type }) => type === 'array') ? undefined : overlays.find(isJsonPatch);
  if (patch) throw refusal('this is a JSON Patch, not an overlay; apply it with treewise patch', patch);
}

/** Throws if the overlay is just a scalar. Almost any text is a YAML string, such as an error page or `replicas:3`. */
export function refuseBareScalar(base: Written, overlay: Written, { rules }: Planner): void {
  if (!isCollectionType(base.type) || isCollectionType(overlay.type) || rules.orders.of(overlay)) return;
  const text = overlay.text ?? '';
  const shown = overlay.type === 'string' ? `the text ${JSON.stringify(shortened(text, 40))}` : shortened(text, 40);
  const mend =
    /^[\w.-]+:\S/.test(text) && !/^\w+:\/\//.test(text)
      ? 'a key needs a space after its colon'
      : 'is it the right file?';
  throw refusal(`this is only ${shown}, which would replace all of ${nameOf(base)}; ${mend}`, overlay);
}

function describe(resource: Resource): string {
  const { group, namespace } = resource;
  const details = [group && `group ${group}`, namespace && `namespace ${namespace}`].filter(Boolean).join(', ');
  return (titleOf(resource) ?? resource.kind ?? resource.name ?? 'a document') + (details && ` (${details})`);
}

function partnersOf(bases: Written[], overlays: Written[]): Map<number, number> {
  const { partners, nameless } = pairDocuments(bases, overlays);
  const [ours, theirs] = nameless;
  if (theirs.length > 0 && theirs.length !== ours.length) {
    const counts = `it has ${counted(theirs.length, 'document')} without a kind and a metadata.name`;
    const cause = `${counts}, and ${nameOf(bases[0])} has ${ours.length}, so they cannot be paired by position`;
    throw failure('merge', `${cause}; choose one with --base-at or --overlay-at`, nameOf(overlays[0]));
  }
  theirs.forEach((overlay, index) => partners.set(overlay, ours[index]));
  return partners;
}

/** Throws if an order to delete fits several different resources, as it can when it lacks a namespace or API group. */
function refuseUnclearDeletion(order: Written, partner: Resource, bases: Resource[]): void {
  const resource = resourceOf(order);
  const isExact = (it: Resource): boolean => it.namespace === resource.namespace && it.group === resource.group;
  if (titleOf(resource) === undefined || isExact(partner)) return;
  const fitting = bases.filter((it) => titleOf(it) !== undefined && mayBeSame(it, resource)).map(describe);
  if (new Set(fitting).size <= 1) return;
  throw refusal(
    `it cannot be told what to delete: ${shortened(fitting.join(' or '), 300)}; give its apiVersion and namespace`,
    order,
  );
}

/** Pairs the documents of two files, and plans the merge of each pair. */
export function* planDocuments(planner: Planner, bases: Written[], overlays: Written[], mayAppend: boolean): Routine {
  const { plan, rules } = planner;
  const [partners, resources] = [partnersOf(bases, overlays), bases.map(resourceOf)];
  const warn = (message: string): void => plan.warn(undefined, `${nameOf(overlays[0])}: ${message}`);
  let index = bases.length;
  for (const [position, overlay] of overlays.entries()) {
    const [partner, theirs] = [partners.get(position) ?? -1, resourceOf(overlay)];
    const [base, ours] = [bases[partner] as Written | undefined, resources[partner]];
    const deletes = rules.orders.of(overlay) === 'delete';
    const unpaired = `${titleOf(theirs) ?? describe(theirs)} matches no document of ${nameOf(bases[0])}`;
    const others = base ? [] : resources.filter((it) => titleOf(it) === titleOf(theirs)).map(describe);
    const near = others.length > 0 ? ` (it has ${others[0]}, and this is ${describe(theirs)})` : '';
    if (deletes && !(base && mayBeSame(ours, theirs))) {
      warn(`${unpaired}${near}, so nothing was removed`);
    } else if (base) {
      if (deletes) refuseUnclearDeletion(overlay, ours, resources);
      if (deletes && bases.length === 1 && mayAppend) warn(`it deletes the only document of ${nameOf(base)}`);
      if (!base.node.parent || bases.length > 1) refuseBareScalar(base, overlay, planner);
      const isRenamed = titleOf(ours) !== undefined && rules.prefer === 'overlay' && !mayBeSame(ours, theirs);
      if (isRenamed)
        warn(
          `${describe(ours)} became ${describe({ ...theirs, kind: ours.kind, name: theirs.name ?? ours.name })}, as each file has one document`,
        );
      const isNamed = titleOf(theirs) !== undefined && bases.length + overlays.length > 2;
      yield planner.values(base, overlay, isNamed ? 'kind+metadata.name' : undefined);
    } else if (mayAppend) {
      warn(`${unpaired}${near}, so it was appended`);
      plan.add(undefined, index++, rules.orders.obeyed(overlay), undefined);
    } else {
      throw refusal(`${unpaired}${near}, and only a whole YAML file can take another document`, overlay);
    }
  }
}
