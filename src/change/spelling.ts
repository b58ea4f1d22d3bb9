// Two scalars can be equal by our rules and still mean different things to a person or to another program.

import { isAlike } from '../align/equality';
import { expands, homeOf, isUntyped, kindOf, settingsFormatOf } from '../tree/capabilities';
import { compareNumbers, looksLikeNumber, standardSpelling } from '../tree/numbers';
import { stringsAround } from '../tree/unfolded';
import type { Fragment } from './fragment';
import { made } from './made';

/** YAML 1.1, which many programs still read, takes these for a boolean, a number or a date unless they are quoted. */
const MISREAD_UNLESS_QUOTED =
  /^(?:y|n|yes|no|on|off|[-+]?\d[\d_]*(?::[0-5]?\d)+|[-+]?(?:0b|\d)[\d_]*(?:\.[\d_]*)?|\d{4}-\d\d-\d\d(?:[t ].*)?)$/i;

export function isMisreadUnlessQuoted(text: string): boolean {
  return MISREAD_UNLESS_QUOTED.test(text);
}

/**
 * What sets a scalar apart from equal scalars: a number's spelling, a lack of quotes that matters, being a date, or
 * having a variable that programs expand.
 */
export function nuanceOf(value: Fragment): string {
  const { type, text = '', origin } = value;
  if (type !== 'string') return type === 'number' ? text : '';
  if (value.spelling('value') === text) return isMisreadUnlessQuoted(text) ? 'bare' : '';
  return (origin && (expands(origin.node) ? 'expanded' : kindOf(origin.node))) ?? '';
}

function formatOf({ origin }: Fragment): string | undefined {
  if (!origin) return undefined;
  return (stringsAround(origin.node).at(-1)?.content?.document?.source ?? homeOf(origin.node)?.source)?.format;
}

/**
 * The nuance that counts between two files of one format, since programs read it: in YAML `3.1` is not `3.10` and `no`
 * is not `"no"`, and in TOML a date is not a string.
 */
export function nuanceInFormat(value: Fragment): string {
  const nuance = nuanceOf(value);
  return nuance && (value.type === 'string' || formatOf(value) === 'yaml') ? nuance : '';
}

export function haveOneFormat(left: Fragment, right: Fragment): boolean {
  return formatOf(left) !== undefined && formatOf(left) === formatOf(right);
}

/** Whether programs read two equal scalars differently. */
function isReadOtherwise(left: Fragment, right: Fragment): boolean {
  return nuanceInFormat(left) !== nuanceInFormat(right) && haveOneFormat(left, right);
}

/** Whether a CSV cell or a setting, which has no type, says what a number, a boolean or null of another format says. */
function standsFor(cell: Fragment, typed: Fragment): boolean {
  if (cell.type !== 'string' || typed.type === 'string' || typed.tag !== undefined) return false;
  const { text = '', written } = cell;
  if (!written || !isUntyped(written.node) || homeOf(written.node)?.source.format === 'xml') return false;
  if (typed.type === 'number')
    return text === typed.text || (looksLikeNumber(text) && compareNumbers(text, typed.text ?? '') === 0);
  return typed.type === 'null' ? text === '' : typed.type === 'boolean' && text.toLowerCase() === typed.text;
}

/** A setting has no type. So one that replaces a number or a boolean is given that type, if its text allows. */
export function typedLike({ type }: Fragment, value: Fragment): Fragment {
  const { text = '', written } = value;
  if (!written || !settingsFormatOf(written.node) || value.type !== 'string') return value;
  const fits =
    type === 'number' ? looksLikeNumber(text) && standardSpelling(text) === text : /^(?:true|false)$/.test(text);
  return fits && (type === 'number' || type === 'boolean') ? made({ type, text }, value) : value;
}

/** Whether two values are the same, their children aside, to any program that reads them. */
export function isReadAlike(left: Fragment, right: Fragment): boolean {
  return isAlike(left, right) ? !isReadOtherwise(left, right) : standsFor(left, right) || standsFor(right, left);
}

/** Whether two equal scalars, of any formats, are spelled so that a person would not take them for the same. */
export function isSpelledOtherwise(left: Fragment, right: Fragment): boolean {
  const isBare = (value: Fragment): boolean => nuanceOf(value) === 'bare';
  if (left.type === 'number') return left.text !== right.text;
  return isBare(left) !== isBare(right) || isReadOtherwise(left, right);
}
