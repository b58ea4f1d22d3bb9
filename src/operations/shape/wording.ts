import { MASK } from '../../tree/secrets';
import { jsonString } from '../../formats/json/print/scalars';
import { isIdentifier, jsonPathSegment } from '../../tree/path';
import type { NodeType } from '../../tree/types';
import { counted, grouped, oneLine, shortened } from '../../tree/wording';
import type { PathShape } from './path-shape';
import type { Shape } from './shape';

const LONGEST_VALUE = 32;
const LONGEST_NAME = 120;

export function topPathOf({ above }: Shape): string {
  return `$${above.map(jsonPathSegment).join('')}`;
}

export function segmentOf({ name }: PathShape): string {
  return name === undefined ? '[*]' : jsonPathSegment(name);
}

export function labelOf(path: PathShape, shape: Shape): string {
  const { name, parent } = path;
  if (name === undefined) return parent ? '[*]' : oneLine(topPathOf(shape));
  const isPlain = isIdentifier(name) || (name.trim() === name && !/^$|^[["]/.test(name));
  return oneLine(shortened(isPlain ? name : jsonString(name), LONGEST_NAME));
}

export function commonestTypeOf(path: PathShape): NodeType {
  return path.types().reduce((most, next) => (next[1] > most[1] ? next : most))[0];
}

/** Describes a path's types, such as `string` or `number (3), null (1)`. */
export function typesOf(path: PathShape): string {
  const types = path.types().sort(([, a], [, b]) => b - a);
  return types
    .map(([type, count]) => (type === 'object' && path.isMap ? 'map' : type) + (types[1] ? ` (${grouped(count)})` : ''))
    .join(', ');
}

/** Describes how often a path occurs. It never rounds to 0% or 100%, which would hide the one record that differs. */
export function presenceOf({ parent, name, holders, count }: PathShape): string {
  if (!parent) return count > 1 ? counted(count, 'file') : '';
  if (name === undefined) return parent.isMap ? counted(count, 'entry', 'entries') : counted(count, 'item');
  if (holders === parent.objects) return holders > 1 ? `in all ${grouped(holders)}` : '';
  const percent = Math.min(99, Math.round((100 * holders) / parent.objects));
  return `in ${grouped(holders)} of ${grouped(parent.objects)} (${percent || '<1'}%)`;
}

/** Describes a path's values: the range of its numbers, and a few of its strings. */
export function valuesOf({ range, examples = [], numbers, hasNumericText, hasSecrets }: PathShape): string {
  const ends = hasSecrets
    ? []
    : numbers > 0 || hasNumericText
      ? [...new Set([range?.min, range?.max])].filter(Boolean)
      : [];
  const texts = hasNumericText && ends.length > 0 ? [] : examples;
  return [
    hasSecrets && MASK,
    ends.map((end) => shortened(end ?? '', LONGEST_VALUE)).join(' … '),
    ...new Set(texts.map((text) => oneLine(jsonString(shortened(text, LONGEST_VALUE))))),
  ]
    .filter(Boolean)
    .join(', ');
}
