import { isCollectionType, isScalarType } from '../../tree/types';
import type { Matching } from './array-keys';
import { dataMembers, incoming, removesKey } from './directives';
import { madeScalar, type Value } from './value';

/** `${DATA:-./data}` and `C:\data` hold colons that separate nothing. */
const VOLUME_PART = /(?:^[A-Za-z]:(?=[\\/].*:[\\/])|[A-Za-z]:(?=\\))?(?:\$\{[^}]*\}|[^:])+/g;

/** An overlay's child, in the form that the base uses. */
export interface Named {
  name: string;
  value: Value;
  removes: boolean;
}

export function isReplacedInCompose({ name, node }: Value): boolean {
  return name === 'command' || name === 'entrypoint' || (name === 'test' && node.parent?.key() === 'healthcheck');
}

function targetOf(volume: Value): string | undefined {
  if (volume.type === 'object') return volume.node.child('target')?.text();
  const parts = volume.node.text()?.match(VOLUME_PART);
  return parts?.[1] ?? parts?.[0];
}

export function matchVolumes(base: Value[], overlay: Value[]): Matching | undefined {
  const [ours, theirs] = [base.map(targetOf), overlay.map(targetOf)];
  const isKnown = (target: string | undefined): target is string => target !== undefined;
  return ours.every(isKnown) && theirs.every(isKnown) ? { by: 'target', base: ours, overlay: theirs } : undefined;
}

/** `NAME=value` as its two parts. A bare name has no value. */
function split(item: Value): [name: string, value: string | undefined] {
  const text = item.node.text() ?? '';
  const equals = text.indexOf('=');
  return equals < 0 ? [text, undefined] : [text.slice(0, equals), text.slice(equals + 1)];
}

/** Whether these are variables or labels, of which at least one side is a list. */
export function areVariables(base: Value, overlay: Value): boolean {
  if (base.name !== 'environment' && base.name !== 'labels') return false;
  const isFlat = (side: Value): boolean =>
    isCollectionType(side.type) && [...side.entries()].every(([, child]) => isScalarType(child.type));
  return (base.type === 'array' || overlay.type === 'array') && isFlat(base) && isFlat(overlay);
}

export function variablesOf(base: Value): Map<string, Value> {
  return base.type === 'object' ? base.members() : new Map([...base.items()].map((item) => [split(item)[0], item]));
}

function listed(name: string, member: Value): Value {
  const text = member.type === 'null' ? name : `${name}=${member.node.text()}`;
  return madeScalar(member, { key: undefined, type: 'string', text });
}

function mapped(item: Value, present: Value | undefined): Value {
  const [key, text] = split(item);
  if (text === undefined) return madeScalar(item, { key, type: 'null', text: 'null', spelling: '' });
  // A list cannot tell 80 from "80", so it does not contradict either.
  const isSame = present?.type !== 'null' && present?.node.text() === text;
  return isSame ? present : madeScalar(item, { key, type: 'string', text });
}

/** Of a repeated name, the last. */
export function incomingVariables(base: Value, overlay: Value, deletesNulls: boolean): Named[] {
  const present = variablesOf(base);
  const given = overlay.type === 'object' ? dataMembers(overlay) : variablesOf(overlay);
  return [...given].map(([name, child]) => {
    const value = incoming(child, false);
    const removes = removesKey(child, deletesNulls);
    if (overlay.type === 'object') return { name, removes, value: listed(name, value) };
    return { name, removes, value: base.type === 'object' ? mapped(value, present.get(name)) : value };
  });
}
