import { LIMITS } from '../../tree/limits';
import { byteSize, shortened } from '../../tree/wording';
import { Fault } from './markup';

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
/** What a text may hold besides characters: CDATA, a comment, a processing instruction, or a reference. */
const SPECIAL = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^]*?\?>|&([^\s&;<]+);/g;
const CHARACTER_REFERENCE = /^#(?:(\d+)|x([\da-fA-F]+))$/;
export const DEEPEST_ENTITY = 40;

/** A measure of the text that a reference stands for, worked out without building that text. */
export interface Expansion {
  bytes: number;
  hasMarkup: boolean;
}

const CHARACTER: Expansion = { bytes: 1, hasMarkup: false };

/** Returns the character for a name such as `amp` or `#38`, or undefined for any other name or an invalid number. */
export function characterOf(name: string): string | undefined {
  if (name[0] !== '#') return PREDEFINED.get(name);
  const [, decimal, hexadecimal = '0'] = CHARACTER_REFERENCE.exec(name) ?? [];
  const code = decimal ? Number(decimal) : parseInt(hexadecimal, 16);
  const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isCharacter ? String.fromCodePoint(code) : undefined;
}

function spelled(name: string): string {
  return `&${shortened(name, 60)};`;
}

/**
 * The entities that a file declares. An entity in another file is never fetched, and its reference stays as written.
 */
export class Entities {
  /** Whether some declarations are in other files, so that an unknown name is not an error. */
  areIncomplete = false;
  /** The warning about the first reference that stays as written. */
  warning?: { offset: number; cause: string };
  /** The text of each entity, by name. It is undefined for an external entity. */
  private readonly declared = new Map<string, string | undefined>();
  private readonly expansions = new Map<string, Expansion>();
  private readonly open = new Set<string>();
  private readonly written = { text: new Map<string, string>(), attribute: new Map<string, string>() };
  private readonly markup = new Map<string, string>();
  private added = 0;

  /** Records an entity. If a name is declared twice, the first declaration wins. */
  declare(name: string, text: string | undefined): void {
    if (!this.declared.has(name)) this.declared.set(name, text);
  }

  /** Checks a reference in the document, and counts the bytes that it adds against the limit. */
  use(name: string, offset: number): Expansion {
    const expansion = this.measure(name, offset);
    this.added += Math.max(0, expansion.bytes - name.length - 2);
    if (this.added <= LIMITS.xmlEntityBytes) return expansion;
    const cause = `with ${spelled(name)} entities would add more than the limit of ${byteSize(LIMITS.xmlEntityBytes)}`;
    throw new Fault(offset, cause, 'limit');
  }

  /** Returns the value of a text or an attribute. All its references must have been passed to `use`. */
  decode(text: string, kind: 'text' | 'attribute'): string {
    const spaced = kind === 'attribute' ? text.replace(/[\t\n\r]/g, ' ') : text;
    if (!spaced.includes('&') && !spaced.includes('<')) return spaced;
    return spaced.replace(SPECIAL, (_, cdata: string | undefined, name: string | undefined) =>
      name === undefined ? (cdata ?? '') : (characterOf(name) ?? this.valueOf(name, kind)),
    );
  }

  /** Returns the text of an entity that holds markup, with any such entities within it expanded too. */
  markupOf(name: string): string {
    const markup =
      this.markup.get(name) ??
      (this.declared.get(name) ?? '').replace(SPECIAL, (found, _, inner: string | undefined) =>
        inner !== undefined && this.expansions.get(inner)?.hasMarkup ? this.markupOf(inner) : found,
      );
    this.markup.set(name, markup);
    return markup;
  }

  private valueOf(name: string, kind: 'text' | 'attribute'): string {
    const text = this.declared.get(name);
    if (text === undefined) return `&${name};`;
    const value = this.written[kind].get(name) ?? this.decode(text, kind);
    this.written[kind].set(name, value);
    return value;
  }

  private measure(name: string, offset: number): Expansion {
    if (characterOf(name) !== undefined) return CHARACTER;
    if (name[0] === '#') throw new Fault(offset, `${spelled(name)} stands for no character`);
    const text = this.declared.get(name);
    if (text === undefined) return this.leaveAsWritten(name, offset);
    return this.expansions.get(name) ?? this.measureText(name, text, offset);
  }

  private measureText(name: string, text: string, offset: number): Expansion {
    if (this.open.has(name)) throw new Fault(offset, `the entity ${spelled(name)} refers to itself`);
    if (this.open.add(name).size > DEEPEST_ENTITY) {
      throw new Fault(offset, `entities are nested past the limit of ${DEEPEST_ENTITY} levels`, 'limit');
    }
    const expansion = { bytes: Buffer.byteLength(text), hasMarkup: text.includes('<') };
    for (const [found, , inner] of text.matchAll(SPECIAL)) {
      if (inner === undefined) continue;
      const { bytes, hasMarkup } = this.measure(inner, offset);
      expansion.bytes += bytes - Buffer.byteLength(found);
      expansion.hasMarkup ||= hasMarkup;
    }
    this.open.delete(name);
    this.expansions.set(name, expansion);
    return expansion;
  }

  private leaveAsWritten(name: string, offset: number): Expansion {
    const isExternal = this.declared.has(name);
    if (!isExternal && !this.areIncomplete) {
      throw new Fault(
        offset,
        `the entity ${spelled(name)} is not declared; write the character itself, or &amp; for &`,
      );
    }
    const where = isExternal ? 'is external' : 'is not declared in this file';
    const cause = `the entity ${spelled(name)} ${where}; nothing is fetched, so it stays as written, like any others`;
    this.warning ??= { offset, cause };
    return { bytes: Buffer.byteLength(name) + 2, hasMarkup: false };
  }
}
