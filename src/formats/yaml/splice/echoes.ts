// An echo is a change repeated at another place that shows the same text, through an alias or a `<<`.
//
//    a: &shared {port: 80}
//    b: *shared               setting a.port has one echo, which sets b.port

import type { Change, Position } from '../../../change/change';
import type { Fragment } from '../../../change/fragment';
import type { Echoes } from '../../../change/source-text';
import { nextInOrder } from '../../../tree/linked-cursor';
import type { TreeNode } from '../../../tree/node';
import { isSameNode, NodeMap } from '../../../tree/node-map';
import { mergedMaps } from '../members';
import { writtenIn, type YamlContent, type YamlValue } from '../model';
import { YamlNode } from '../yaml-node';

/** Returns a collection, and every map from which it inherits keys through `<<`. */
function lineageOf(content: YamlContent): Set<YamlContent> {
  const maps = new Set([content]);
  for (const map of maps) {
    for (const entry of map.kind === 'map' ? map.entries : [])
      for (const merged of mergedMaps(entry) ?? []) maps.add(merged);
  }
  return maps;
}

/** Returns the node that a change is about. For an insertion, this is the container. */
function subjectOf(change: Change): TreeNode | undefined {
  return change.kind === 'insert' ? change.at.container : change.node;
}

function sameAs({ before, name }: Position, container: TreeNode): Position {
  const key = before?.key();
  return { container, name, before: key === undefined ? undefined : container.child(key) };
}

/** Returns the same change for another node that shows the same text, or undefined if it does not affect that node. */
function echoAt(node: YamlNode, change: Change, subject: YamlNode): Change | undefined {
  if (change.kind === 'insert') {
    const { name } = change.at;
    const isOverridden = node.content !== subject.content && name !== undefined && node.child(name);
    return isOverridden ? undefined : { ...change, at: sameAs(change.at, node) };
  }
  // An alias shares its anchor's value, but has its own key and place, so only a change of value affects it.
  if (node.value !== subject.value && change.kind !== 'set') return undefined;
  if (change.kind !== 'move') return { ...change, node };
  const staysInside =
    change.to.container instanceof YamlNode && change.to.container.content === subject.parent?.content;
  return staysInside && node.parent
    ? { ...change, node, to: sameAs(change.to, node.parent) }
    : { kind: 'remove', node };
}

/** Returns the changes to `heir`, which inherits from the map `old` through `<<`, when `value` replaces that map. */
function inheritedFrom(heir: YamlNode, old: YamlContent, value: Fragment): Change[] {
  const [members, lineage] = [value.members(), lineageOf(old)];
  const changes: Change[] = [];
  for (const node of heir.children()) {
    const [name, owner] = [String(node.key()), (node as YamlNode).entry?.owner];
    const member = members.get(name);
    if (owner && lineage.has(owner))
      changes.push(member ? { kind: 'set', node, value: member } : { kind: 'remove', node });
    members.delete(name);
  }
  for (const [name, member] of members) changes.push({ kind: 'insert', at: { container: heir, name }, value: member });
  return changes;
}

interface Shared {
  change: Change;
  subject: YamlNode;
  /** For a change made through an alias or a `<<`, where it is written: at that alias, or in the map with that `<<`. */
  site?: YamlNode;
}

function siteOf(change: Change, subject: YamlNode): YamlNode | undefined {
  let node = change.kind === 'insert' && subject.value.kind === 'alias' ? subject : undefined;
  for (let at = subject; at.parent; at = at.parent) {
    if (at.mark() === 'inherited' || at.parent.value.kind === 'alias') node = at.parent;
  }
  return node;
}

function liesInAnchor(node: YamlNode | undefined): boolean {
  while (node && node.value.anchor === undefined) node = node.parent;
  return node !== undefined;
}

/** Whether a node shows the subject's text through the same alias or `<<` as the change was made through. */
function comesThrough(shown: YamlNode, { subject, site }: Shared): boolean {
  if (!site) return true;
  let [node, isInherited] = [shown, false];
  for (let own = subject; own !== site && own.parent; own = own.parent) {
    if (!node.parent || node.key() !== own.key()) return false;
    [node, isInherited] = [node.parent, node.mark() === 'inherited'];
  }
  const { value } = site;
  return value.kind === 'alias' ? node.value === value : isInherited && lineageOf(node.content).has(value);
}

/** Returns the echoes of the changes, at all other places that show the changed text. */
export function echoesOf(root: YamlNode, changes: Change[], goesToAnchor: boolean): Echoes {
  const byText = new Map<YamlValue, Shared[]>();
  const kindsAt = new NodeMap<Set<string>>();
  const doomed = new Set<YamlValue>();
  for (const change of changes) {
    const subject = subjectOf(change);
    if (!(subject instanceof YamlNode) || change.kind === 'comment') continue;
    kindsAt.set(subject, (kindsAt.get(subject) ?? new Set<string>()).add(change.kind));
    const site = goesToAnchor ? undefined : siteOf(change, subject);
    if (site && !liesInAnchor(site)) continue;
    const text = change.kind === 'insert' || (change.kind === 'set' && goesToAnchor) ? subject.content : subject.value;
    // If a query matched the same text in several places, only the first of those places counts.
    const known = byText.get(text) ?? [];
    const rival = known.find((other) => other.site?.value === site?.value);
    if (!rival || isSameNode(rival.subject, subject)) known.push({ change, subject, site });
    byText.set(text, known);
    if (site) continue;
    if (change.kind === 'remove' || change.kind === 'set')
      for (const part of writtenIn([subject.value])) doomed.add(part);
    if (change.kind === 'set') doomed.delete(subject.value);
  }
  const echoes: Echoes = { changes: [], orphans: 0 };
  let skips: boolean;
  for (
    let node: TreeNode | undefined = root;
    node instanceof YamlNode;
    node = nextInOrder<TreeNode>(node, root, skips)
  ) {
    const kinds: Set<string> = new Set(kindsAt.get(node));
    const texts = new Set<YamlValue>(node.type === 'cycle' ? [] : [node.value, ...lineageOf(node.content)]);
    for (const text of texts) {
      const reaching = byText.get(text)?.filter((shared) => comesThrough(node, shared)) ?? [];
      for (const { change, subject } of reaching.filter((it) => isSameNode(it.subject, reaching[0].subject))) {
        const reaches = change.kind === 'insert' || text === node.value || text === node.content;
        if (!reaches && change.kind === 'set' && !kinds.has('set') && change.value.type === 'object') {
          echoes.changes.push(...inheritedFrom(node, subject.content, change.value));
        }
        const echo = reaches && !kindsAt.get(node)?.has(change.kind) ? echoAt(node, change, subject) : undefined;
        if (echo) kinds.add(echoes.changes[echoes.changes.push(echo) - 1].kind);
      }
    }
    skips = kinds.has('set') || kinds.has('remove');
    if (!skips && node.value.kind === 'alias' && doomed.has(node.content)) echoes.orphans++;
  }
  return echoes;
}
