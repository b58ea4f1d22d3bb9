import { documentRootOf, isUntyped } from '../../tree/capabilities';
import { soleTextOf } from '../../tree/elements';
import type { TreeNode, View } from '../../tree/node';
import { compareNumbers, looksLikeNumber, numberValue } from '../../tree/numbers';
import { isScalarType, type NodeType } from '../../tree/types';
import { instantOf } from './dates';

/** One side of a comparison. */
export interface Value {
  /** An `untyped` value is a key or a CSV cell. It is text, and also a number if it looks like one. */
  type: NodeType | 'untyped' | 'instant';
  /** A scalar's text or spelling. */
  text: string;
  /** A number's nearest double, filled in when first needed, or an instant's milliseconds since 1970. */
  number: number | undefined;
  /** Set for an object, an array or any other node that is compared by its children. */
  node: TreeNode | undefined;
}

export function scalar(type: Value['type'], text: string, number?: number): Value {
  return { type, text, number, node: undefined };
}

export function numberOf(number: string | number): Value {
  return scalar('number', String(number), typeof number === 'number' ? number : undefined);
}

/**
 * Returns a scalar's value, a row's label, or the single scalar in a loaded file. Checking whether a value is untyped
 * creates a node object, so it is done only if `mayBeUntyped`.
 */
export function ownValue(at: View, mayBeUntyped: boolean): Value | undefined {
  const text = at.text();
  if (text === undefined) return undefined;
  if (mayBeUntyped && isUntyped(at.node())) return scalar('untyped', text);
  return scalar(isScalarType(at.type) ? at.type : (documentRootOf(at.node())?.type ?? 'string'), text);
}

/** Returns the text of an XML element that has only text and attributes. The attributes do not change its value. */
function valueOfElement(at: View): Value | undefined {
  const text = at.type === 'element' ? soleTextOf(at.node()) : undefined;
  return text && ownValue(text, true);
}

export function valueOfNode(node: TreeNode | undefined): Value | undefined {
  return (
    node && (ownValue(node, true) ?? valueOfElement(node) ?? { type: node.type, text: '', number: undefined, node })
  );
}

export function isText(value: Value | undefined): value is Value {
  return value?.type === 'string' || value?.type === 'untyped';
}

export function codePointsIn(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

export function isNumeric({ type, text }: Value): boolean {
  return type === 'number' || (type === 'untyped' && looksLikeNumber(text));
}

function orderOfNumbers(a: Value, b: Value): number {
  const difference = (a.number ??= numberValue(a.text)) - (b.number ??= numberValue(b.text));
  return difference || compareNumbers(a.text, b.text);
}

/** Compares by code point, because `<` compares UTF-16 units and so puts U+10000 before U+FFFF. */
export function orderOfTexts(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function timeOf(value: Value): number {
  return (value.type === 'instant' ? value.number : isText(value) ? instantOf(value.text) : undefined) ?? NaN;
}

/**
 * Compares two scalars. Returns a negative number, zero or a positive number, or NaN if they differ but have no order.
 */
export function orderOf(a: Value, b: Value): number {
  if (a.type === 'instant' || b.type === 'instant') return timeOf(a) - timeOf(b);
  if (a.type !== 'string' && b.type !== 'string' && isNumeric(a) && isNumeric(b)) return orderOfNumbers(a, b);
  if (isText(a) && isText(b)) return a.text === b.text ? 0 : orderOfTexts(a.text, b.text);
  return a.type === b.type && a.text === b.text && !a.node ? 0 : NaN;
}
