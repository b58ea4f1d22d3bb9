import { jsonString } from '../../formats/json/print/scalars';
import type { Routine } from '../../tree/routine';
import type { Output } from '../output/output';
import { indentation } from '../show/nesting';
import type { PathShape } from './path-shape';
import type { Shape } from './shape';

const DIALECT = 'https://json-schema.org/draft/2020-12/schema';

/** Returns the types that the values have as JSON, where a cycle, NaN and the infinities become strings. */
export function jsonTypesOf(path: PathShape): string[] {
  const types = path.types().map(([type]) => (type === 'cycle' ? 'string' : type));
  return [...new Set(path.range?.hasNonFinite ? [...types, 'string'] : types)];
}

function newLine(level: number): string {
  return `\n${indentation(level)}`;
}

function listOf(texts: string[]): string {
  return `[${texts.map(jsonString).join(', ')}]`;
}

function* schemaOf(path: PathShape, level: number, out: Output): Routine {
  const types = jsonTypesOf(path).map((type) => (type === 'number' && !path.range?.hasFractions ? 'integer' : type));
  const type = `"type": ${types.length > 1 ? listOf(types) : jsonString(types[0])}`;
  if (path.parent && !path.members && !path.items) return out.write(`{ ${type} }`);
  const inner = newLine(level + 1);
  out.write(`{${path.parent ? '' : `${inner}"$schema": "${DIALECT}",`}${inner}${type}`);
  const members = path.children().filter((child) => child !== path.items);
  for (const [nth, member] of members.entries()) {
    out.write(`,${nth === 0 ? `${inner}"properties": {` : ''}${newLine(level + 2)}${jsonString(member.name ?? '')}: `);
    yield schemaOf(member, level + 2, out);
  }
  if (members.length > 0) out.write(`${inner}}`);
  const required = members.filter(({ missing }) => missing === 0).map(({ name = '' }) => name);
  if (required.length > 0) out.write(`,${inner}"required": ${listOf(required)}`);
  if (path.items) {
    // Arrays and maps at one path share a `[*]`. We write it once, or the schema would double at every such level.
    const anchor = path.isMap && path.arrays > 0 ? `each${path.items.ordinal}` : undefined;
    out.write(`,${inner}"${path.isMap ? 'additionalProperties' : 'items'}": `);
    if (anchor) out.write(`{ "$anchor": "${anchor}", "allOf": [`);
    yield schemaOf(path.items, level + 1, out);
    if (anchor) out.write(`] },${inner}"items": { "$ref": "#${anchor}" }`);
  }
  out.write(`${newLine(level)}}`);
}

/** Writes a JSON Schema with only types and required members, so that it also suits other files like this one. */
export function* writeSchema({ top }: Shape, out: Output): Routine {
  yield schemaOf(top, 0, out);
  out.write('\n');
}
