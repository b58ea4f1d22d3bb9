import type { NodeType } from '../../tree/types';

const NULL = /^(?:~|null|Null|NULL|)$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;
const NUMBER =
  /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const CORE_TAG = /^!!(int|float|bool|null)$/;
const TYPE_OF_TAG: Record<string, NodeType> = { int: 'number', float: 'number', bool: 'boolean', null: 'null' };

const CORE_PREFIX = 'tag:yaml.org,2002:';

/** Returns a tag's full name in the shortest form that needs no `%TAG` line. */
export function shortTag(name: string): string {
  if (name.startsWith(CORE_PREFIX)) return `!!${name.slice(CORE_PREFIX.length)}`;
  return name.startsWith('!') ? name : `!<${name}>`;
}

function typeOfPlain(text: string): NodeType {
  if (text.length <= 5 && NULL.test(text)) return 'null';
  if (text.length <= 5 && BOOLEAN.test(text)) return 'boolean';
  return text.charCodeAt(0) <= 0x39 && NUMBER.test(text) ? 'number' : 'string';
}

/** Returns a scalar's type by the YAML 1.2 core schema. Text that does not fit its core tag stays a string. */
export function scalarType(text: string, isPlain: boolean, tag: string | undefined): NodeType {
  if (tag === undefined) return isPlain ? typeOfPlain(text) : 'string';
  const wanted = TYPE_OF_TAG[CORE_TAG.exec(tag)?.[1] ?? ''];
  return wanted === typeOfPlain(text) ? wanted : 'string';
}

/** Returns a scalar's text as `TreeNode.text` does, so that `~` becomes `null` and `True` becomes `true`. */
export function canonicalText(type: NodeType, text: string): string {
  return type === 'null' ? 'null' : type === 'boolean' ? text.toLowerCase() : text;
}
