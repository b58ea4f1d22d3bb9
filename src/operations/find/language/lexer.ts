import type { TreewiseError } from '../../../tree/errors';
import { quotedEnd, unescaped } from '../../../tree/escapes';
import { shortened } from '../../../tree/wording';
import { queryError } from './expression';

/** A name in a predicate. Predicates have no arithmetic, so `runs-on` and `$ref` can be single words. */
export const WORD = /[\p{L}_$][\p{L}\p{M}\p{N}_$-]*/uy;
/** `!` or `not`. A `not` directly before a comparison operator is the name of a member. */
export const NEGATION = /!|not(?=[\s(!@])(?!\s*(?:[=<>]|!=))/y;

const STRICT_NAME = /[A-Za-z_\u0080-\ud7ff\ue000-\u{10ffff}][\w\u0080-\ud7ff\ue000-\u{10ffff}]*/uy;
const HYPHENATED_NAME = new RegExp(`${STRICT_NAME.source}(?:-+\\d*(?:${STRICT_NAME.source})?)*`, 'uy');
const LOOSE_NAME = /[\p{L}\p{M}\p{N}_$-]+/uy;
const STRICT_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const LOOSE_NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?(?: ?([KMG])B)?$/i;
/** Also takes any characters attached to a number, so that `2026-01-01` and `5px` are refused as a whole. */
const NUMBER_LIKE = /[+-]?\.?\d[\w.:+-]*(?: [KMG]B\b)?/iy;
const STRING_PART = /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u[\da-f]{4}|\\[^]|[^ -\u{10ffff}]|\p{Cs}/giu;
const REGEX = /\/((?:[^\\/[]|\\[^]|\[(?:[^\\\]]|\\[^])*\])*)\/(\w*)/y;

/** Reads tokens of predicates and JSONPath as the parser asks for them. `isStrict` allows only what RFC 9535 does. */
export class Lexer {
  at = 0;

  constructor(
    readonly text: string,
    readonly isStrict: boolean,
    private readonly takesHyphens = false,
  ) {}

  /** Skips white space, and returns the offset of the next token. */
  skipSpace(): number {
    this.match(this.isStrict ? /[ \t\r\n]+/y : /\s+/y);
    return this.at;
  }

  sees(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text) ?? undefined;
  }

  match(pattern: RegExp): string | undefined {
    const found = this.sees(pattern)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Like `match`, but skips white space first. If the token is not there, nothing is consumed. */
  token(pattern: RegExp): string | undefined {
    const before = this.at;
    this.skipSpace();
    const found = this.match(pattern);
    if (found === undefined) this.at = before;
    return found;
  }

  expected(what: string): TreewiseError {
    const found = this.sees(/\s|[\p{L}\p{N}_]+|[^]/uy)?.[0];
    if (found === undefined) return queryError(this.at, `it ends where ${what} should follow`);
    const shown = found.trim() === '' ? 'a space' : `'${shortened(found, 30)}'`;
    return queryError(this.at, `expected ${what}, but found ${shown}`);
  }

  name(): string | undefined {
    return this.match(this.takesHyphens ? HYPHENATED_NAME : this.isStrict ? STRICT_NAME : LOOSE_NAME);
  }

  integer(): number | undefined {
    const start = this.skipSpace();
    const digits = this.match(/-?\d+/y);
    if (digits === undefined) return undefined;
    const integer = Number(digits);
    if (!Number.isSafeInteger(integer)) throw queryError(start, 'this index is too large; use one below 2^53');
    if (String(integer) !== digits) throw queryError(start, `write this index as ${integer}`);
    return integer;
  }

  /** Reads a number and returns it as text. A unit such as `MB` is multiplied out. */
  number(): string | undefined {
    const start = this.at;
    const spelling = this.match(NUMBER_LIKE);
    if (spelling === undefined) return undefined;
    const parts = (this.isStrict ? STRICT_NUMBER : LOOSE_NUMBER).exec(spelling);
    if (!parts) {
      const [shown, example] = [shortened(spelling, 40), this.isStrict ? '12 or -0.5' : '12, -0.5 or 10MB'];
      throw queryError(start, `${shown} is not a number like ${example}; for text or a date, write "${shown}"`);
    }
    const [, sign, whole, fraction = '', exponent = '0', unit] = parts;
    if (!unit) return spelling;
    const bytes = BigInt(whole + fraction) * 1024n ** BigInt('KMG'.indexOf(unit.toUpperCase()) + 1);
    return `${sign}${bytes}e${BigInt(exponent) - BigInt(fraction.length)}`;
  }

  string(): string | undefined {
    const start = this.at;
    const quote = this.sees(/['"]/y)?.[0];
    if (!quote) return undefined;
    this.at = quotedEnd(this.text, start);
    if (this.at < 0) throw queryError(start, `this string is never closed; end it with ${quote}`);
    const content = this.text.slice(start + 1, this.at - 1);
    for (const part of content.matchAll(STRING_PART)) {
      const fault = this.faultInString(part[0], quote);
      if (fault) throw queryError(start + 1 + part.index, fault);
    }
    return unescaped(content);
  }

  regex(): RegExp {
    const start = this.skipSpace();
    if (!this.sees(/\//y)) throw this.expected('a regular expression between slashes (such as /^web/i)');
    const [whole, source, flags] = this.sees(REGEX) ?? [];
    if (!whole) throw queryError(start, 'this regular expression is never closed; end any [ with ], and it with /');
    this.at += whole.length;
    if (!/^[imsu]*$/.test(flags)) {
      throw queryError(this.at - flags.length, 'the flags are i, m, s and u; inside the expression, write / as \\/');
    }
    try {
      return new RegExp(source, flags);
    } catch (error) {
      const reason = (error as Error).message.split(': ').at(-1)?.toLowerCase();
      throw queryError(start, `bad regular expression (${reason}); to mean a symbol itself, put \\ before it`);
    }
  }

  private faultInString(part: string, quote: string): string | undefined {
    if (!/^\\(?:[bfnrt/\\'"]|u.{4}(?:\\u.{4})?)$|^[^\\]/.test(part)) {
      return `${part} is no valid escape; write \\\\ for a backslash`;
    }
    if (!this.isStrict) return undefined;
    if (/\p{Cs}/u.test(unescaped(part))) return 'this is half a surrogate pair; add the other half';
    if (part.length === 1) return `write this control character as ${JSON.stringify(part).slice(1, -1)}`;
    return /['"]/.test(part) && part[1] !== quote ? `this ${part[1]} needs no backslash; remove it` : undefined;
  }
}
