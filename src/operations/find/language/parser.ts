import { LIMITS } from '../../../tree/limits';
import { numberOf, scalar } from '../values';
import { FIELD_NAMES, isField, queryError } from './expression';
import type { Comparison, Expression, Of, Segment, Selector, WrittenColumn } from './expression';
import { Lexer, NEGATION, WORD } from './lexer';

/** The logical operators, from the lowest precedence to the highest. */
const JOINS = [
  { kind: 'or', strict: /\|\|/y, loose: /\|\||or(?![\p{L}\p{N}_$-])/iuy },
  { kind: 'and', strict: /&&/y, loose: /&&|and(?![\p{L}\p{N}_$-])/iuy },
] as const;
const OPERATOR = /[=!]==|<>|=[<>]|[=!]~|[=!<>]=|[=<>]/y;
const COMPARISON = /^(?:[=!<>]=|[<>])$/;
const MENDS: Record<string, string> = {
  '===': '==',
  '!==': '!=',
  '<>': '!=',
  '=<': '<=',
  '=>': '>=',
  '=': '==',
  '=~': 'search(@.name, "pattern")',
  '!~': '! before a match',
};

const FIELD_OF_PARENT = new RegExp(String.raw`(?:\.parent)*\.(?:${FIELD_NAMES.join('|')})\(\s*\)`, 'y');

/** A precedence parser for predicates and for JSONPath. A JSONPath filter is parsed as a stricter kind of predicate. */
class Parser {
  private depth = 0;

  constructor(private readonly lexer: Lexer) {}

  predicate(): Expression {
    const expression = this.expression();
    if (this.lexer.skipSpace() < this.lexer.text.length) throw this.unexpected('the end');
    return expression;
  }

  columns(): WrittenColumn[] {
    const columns = this.list(() => this.column());
    if (this.lexer.skipSpace() < this.lexer.text.length) {
      throw this.lexer.expected("a comma, as or the end (a name with spaces is written @['like this'])");
    }
    return columns;
  }

  private column(): WrittenColumn {
    const { lexer } = this;
    const start = lexer.skipSpace();
    if (lexer.match(/\*/y)) return { heading: '*', expression: undefined };
    if (lexer.sees(/,|$/y)) throw lexer.expected('a column such as key, owner.name or line()');
    const expression = this.expression();
    if (!lexer.token(/as(?![\p{L}\p{N}_$-])/iuy))
      return { heading: lexer.text.slice(start, lexer.at).trim(), expression };
    lexer.skipSpace();
    const heading = lexer.string() ?? lexer.name();
    if (heading === undefined) throw lexer.expected('a name for the column');
    return { heading, expression };
  }

  jsonPath(): Of<'path'> {
    const { lexer } = this;
    if (!lexer.match(/\$/y)) throw lexer.expected('$');
    const segments = this.segments();
    if (lexer.at < lexer.text.length) throw lexer.expected(".name, ['any-name'], [0] or the end");
    return { kind: 'path', at: 0, origin: '$', segments };
  }

  private expression(level = 0): Expression {
    if (level === JOINS.length) return this.negation();
    const { kind, strict, loose } = JOINS[level];
    const operands = [this.expression(level + 1)];
    while (this.lexer.token(this.lexer.isStrict ? strict : loose)) operands.push(this.expression(level + 1));
    return operands.length === 1 ? operands[0] : { kind, at: operands[0].at, operands };
  }

  private negation(): Expression {
    const { lexer } = this;
    const at = lexer.skipSpace();
    if (!lexer.match(lexer.isStrict ? /!/y : NEGATION)) return this.comparison();
    // `!(…)` counts as one level of nesting, which the parentheses add.
    const operand = lexer.sees(/\s*\(/y) ? this.negation() : this.nested(at, () => this.negation());
    if (lexer.isStrict && (operand.kind === 'compare' || operand.kind === 'not')) {
      throw queryError(at, 'put what this ! negates in parentheses');
    }
    return { kind: 'not', at, operand };
  }

  private comparison(): Expression {
    const { lexer } = this;
    const left = this.operand();
    if (!lexer.isStrict && lexer.token(/in(?![\p{L}\p{N}_$-])/iuy)) return this.anyOf(left);
    const written = lexer.token(OPERATOR);
    if (!written) return left;
    if (written === '=~' && !lexer.isStrict) {
      return { kind: 'regex', at: lexer.skipSpace(), subject: left, pattern: lexer.regex() };
    }
    const operator = written === '=' && !lexer.isStrict ? '==' : written;
    if (!COMPARISON.test(operator)) {
      throw queryError(lexer.at - written.length, `${written} is no operator here; write ${MENDS[written]}`);
    }
    return { kind: 'compare', at: left.at, operator: operator as Comparison, left, right: this.operand() };
  }

  /** Parses `x in [a, b]` as `x == a || x == b`, so that it gets the checks and hints of a comparison. */
  private anyOf(left: Expression): Expression {
    const { lexer } = this;
    const { at } = left;
    lexer.skipSpace();
    if (!lexer.match(/\[/y)) throw lexer.expected('a list such as ["a", "b"]');
    const choices = lexer.sees(/\s*\]/y) ? [] : this.list(() => this.operand());
    lexer.skipSpace();
    if (!lexer.match(/\]/y)) throw lexer.expected('a comma or ]');
    if (choices.length === 0) return { kind: 'literal', at, value: scalar('boolean', 'false') };
    return { kind: 'or', at, operands: choices.map((right) => ({ kind: 'compare', at, operator: '==', left, right })) };
  }

  private operand(): Expression {
    const { lexer } = this;
    const at = lexer.skipSpace();
    if (lexer.match(/\(/y)) {
      const operand = this.nested(at, () => this.expression());
      if (!lexer.token(/\)/y)) throw this.unexpected(')');
      return { kind: 'group', at, operand };
    }
    const text = lexer.string();
    if (text !== undefined) return { kind: 'literal', at, value: scalar('string', text) };
    const spelling = lexer.number();
    if (spelling !== undefined) return { kind: 'literal', at, value: numberOf(spelling) };
    const origin = lexer.match(lexer.isStrict ? /[@$]/y : /@|\$(?![\p{L}_])/uy) as '@' | '$' | undefined;
    return origin ? { kind: 'path', at, origin, segments: this.segments() } : this.wordOperand(at);
  }

  private wordOperand(at: number): Expression {
    const { lexer } = this;
    const word = lexer.match(WORD);
    if (word === undefined) {
      if (!lexer.isStrict && lexer.sees(/\//y)) throw queryError(at, 'put text in quotes, or a /pattern/ after =~');
      throw lexer.expected('a value such as 3, "text" or @.name');
    }
    if (word === 'null') return { kind: 'literal', at, value: scalar('null', word) };
    if (word === 'true' || word === 'false') return { kind: 'literal', at, value: scalar('boolean', word) };
    const field = lexer.isStrict ? undefined : this.fieldCall(word, at);
    if (field) return field;
    if (lexer.match(lexer.isStrict ? /\(/y : /\s*\(/y)) {
      const operands = this.nested(at, () => (lexer.sees(/\s*\)/y) ? [] : this.list(() => this.expression())));
      if (!lexer.token(/\)/y)) throw this.unexpected(')');
      return { kind: 'call', at, name: word, operands };
    }
    if (lexer.isStrict) throw queryError(at, `write @.${word} for a member, "${word}" for text, or ${word}(…)`);
    const way = word === 'parent' ? lexer.match(/(?:\.parent)*\.@/y) : word === 'document' && lexer.match(/\.@/y);
    if (way) {
      const owner = word === 'document' ? word : way.split('.').length - 1;
      return { kind: 'path', at, origin: '@', owner, segments: this.segments() };
    }
    const first: Segment = { descends: false, selectors: [{ kind: 'key', key: word }] };
    return { kind: 'path', at, origin: 'word', segments: [first, ...this.segments()] };
  }

  /** Parses the rest of `count()` or `parent.count()` after its first word. Returns undefined for anything else. */
  private fieldCall(word: string, at: number): Expression | undefined {
    const { lexer } = this;
    const rest = word === 'parent' ? lexer.match(FIELD_OF_PARENT) : isField(word) && lexer.match(/\(\s*\)/y);
    if (!rest && isField(word) && lexer.sees(/\s*\(/y)) {
      const mend = word === 'count' ? '; to count the items of a member, write length(@.name)' : '';
      throw queryError(at, `${word}() takes no argument${mend}`);
    }
    if (!rest) return undefined;
    const keys = (word + rest).replace(/\(.*/s, '').split('.');
    const segments = keys.map((key): Segment => ({ descends: false, selectors: [{ kind: 'key', key }] }));
    return { kind: 'path', at, origin: 'word', segments, isCall: true };
  }

  private segments(): Segment[] {
    const { lexer } = this;
    const segments: Segment[] = [];
    for (let opening; (opening = lexer.token(/\.\.\[?|[.[]/y));) {
      const isBracketed = opening.endsWith('[');
      const selectors = isBracketed ? this.list(() => this.selector()) : [this.shorthand()];
      if (isBracketed && !lexer.token(/\]/y)) {
        lexer.skipSpace();
        throw selectors.at(-1)?.kind === 'filter' ? this.unexpected(']') : lexer.expected(']');
      }
      segments.push({ descends: opening.startsWith('..'), selectors });
    }
    return segments;
  }

  private shorthand(): Selector {
    if (this.lexer.match(/\*/y)) return { kind: 'all' };
    const key = this.lexer.name();
    if (key === undefined) throw this.lexer.expected("a name (or, with no dot, ['any name'] or [0])");
    return { kind: 'key', key };
  }

  private selector(): Selector {
    const { lexer } = this;
    const at = lexer.skipSpace();
    if (lexer.match(/\*/y)) return { kind: 'all', isBracketed: true };
    if (lexer.match(/\?/y)) return { kind: 'filter', test: this.nested(at, () => this.expression()) };
    const name = lexer.string();
    if (name !== undefined) return { kind: 'key', key: name };
    const start = lexer.integer();
    if (lexer.token(/:/y)) {
      return { kind: 'slice', start, end: lexer.integer(), step: lexer.token(/:/y) ? lexer.integer() : undefined };
    }
    if (start === undefined) throw lexer.expected(`an index or a 'quoted name'${lexer.isStrict ? ', * or ?' : ''}`);
    return { kind: 'key', key: start };
  }

  private list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.lexer.token(/,/y)) items.push(item());
    return items;
  }

  private nested<Result>(at: number, parse: () => Result): Result {
    if (++this.depth > LIMITS.queryDepth) {
      throw queryError(at, `nesting passes the limit of ${LIMITS.queryDepth} levels; use fewer`);
    }
    const result = parse();
    this.depth--;
    return result;
  }

  /** Returns the error for text that follows a complete expression, where only `&&`, `||` or `closing` may come. */
  private unexpected(closing: string): Error {
    const { lexer } = this;
    const at = lexer.skipSpace();
    if (at === lexer.text.length) return lexer.expected(closing);
    if (lexer.sees(OPERATOR)) return queryError(at, 'comparisons do not chain; join two of them with &&');
    if (lexer.sees(/\)/y)) return queryError(at, 'this ) closes nothing; remove it');
    const mend = lexer.sees(/[&|]|(?:and|or)\b/iy) ? '' : ' (text goes in quotes)';
    return lexer.expected(`a comparison, &&, || or ${closing}${mend}`);
  }
}

export function parsePredicate(text: string): Expression {
  return new Parser(new Lexer(text, false)).predicate();
}

export function parseColumns(text: string): WrittenColumn[] {
  return new Parser(new Lexer(text, false)).columns();
}

/** Parses a JSONPath. Unless `isExact`, a name after a dot may contain a hyphen, as in `$.dependencies.serde-json`. */
export function parseJsonPath(text: string, isExact = false): Of<'path'> {
  return new Parser(new Lexer(text, true, !isExact)).jsonPath();
}
