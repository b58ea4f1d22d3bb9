import type { Maybe } from '../../tree/maybe';
import { jsonPathSegment } from '../../tree/path';
import { shortened } from '../../tree/wording';
import { describeType } from '../output/describe';
import { singularKeys, type Expression, type Of } from './language/expression';
import { isNumeric, isText, type Value } from './values';

type Decide = (a: Value | undefined, b: Value | undefined) => Maybe<boolean>;

interface Expectation {
  spelling: string;
  type: Value['type'];
  wasMet: boolean;
  /** The first value seen of another type. A null makes a poor example, so a later value replaces it. */
  other?: Value;
}

function isOfType(value: Value, type: Value['type']): boolean {
  if (type === 'string') return value.type === 'instant' || isText(value);
  return type === 'number' ? isNumeric(value) : value.type === type;
}

function named(type: Value['type']): string {
  return describeType(type === 'untyped' ? 'string' : type);
}

function hintOf({ spelling, type, other }: Expectation & { other: Value }): string {
  const text = shortened(other.text, 40);
  const example = other.type === 'null' || other.node ? '' : `, such as ${isText(other) ? JSON.stringify(text) : text}`;
  return `${spelling} was never ${named(type)} where it was tested, but ${named(other.type)}${example}`;
}

/**
 * Notes the tests that never saw a value of their type. Nothing is coerced, so `memory > 200` is false for `"300Mi"`.
 */
export class TypeMismatches {
  private readonly expectations: Expectation[] = [];

  /**
   * Returns a function to call with each value of `subject`. `within` is a further step to the value, such as `[*]`.
   */
  expect(subject: Expression, type: Value['type'], within = ''): (value: Value | undefined) => void {
    const keys = subject.kind === 'path' ? singularKeys(subject) : undefined;
    if (subject.kind !== 'path' || !keys) return () => {};
    const steps = keys.map(jsonPathSegment).join('') + within;
    const owner = subject.owner === 'document' ? 'document.' : 'parent.'.repeat(subject.owner ?? 0);
    const spelling = subject.origin === 'word' ? steps.replace(/^\./, '') : owner + subject.origin + steps;
    const expectation: Expectation = { spelling, type, wasMet: false };
    this.expectations.push(expectation);
    return (value) => {
      if (!value || expectation.wasMet) return;
      expectation.wasMet = isOfType(value, type);
      if (!expectation.other || expectation.other.type === 'null') expectation.other = value;
    };
  }

  /**
   * Watches the types in a comparison with a literal. A comparison with null is left alone, as it tests the type
   * itself.
   */
  watch({ left, right }: Of<'compare'>, decide: Decide): Decide {
    const [subject, literal] = left.kind === 'literal' ? [right, left] : [left, right];
    if (literal.kind !== 'literal' || literal.value.type === 'null') return decide;
    const note = this.expect(subject, literal.value.type);
    return (a, b) => {
      note(subject === left ? a : b);
      return decide(a, b);
    };
  }

  hints(): string[] {
    return this.expectations.flatMap(({ other, ...rest }) => (other && !rest.wasMet ? hintOf({ ...rest, other }) : []));
  }
}
