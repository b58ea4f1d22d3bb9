// Spells the value of a text or an attribute. A new value keeps as much of the old spelling as it can:
//
//   old   &copy; 2024 &#8212; R&amp;D      new value   © 2025 — R&D      result   &copy; 2025 &#8212; R&amp;D

import { isSpace } from '../../../tree/elements';
import { withLineFeeds } from '../../../tree/wording';
import { characterOf } from '../entities';
import type { XmlSource } from './xml-source';

/** Where characters are written: between tags, or in an attribute that has this quote. */
export type Setting = 'text' | '"' | "'";

const ESCAPES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' }));
const MUST_ESCAPE = { text: /[&<>\r]/, '"': /[&<"\t\n\r]/, "'": /[&<'\t\n\r]/ };
const PIECE = /<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\?[^]*?\?>|&[^\s&;<]+;|\r\n|[^]/gu;

/** One character or reference, or a whole comment or CDATA section. */
interface Piece {
  written: string;
  value: string;
  kind: 'character' | 'entity' | 'comment' | 'cdata';
}

function kindOf(written: string): Piece['kind'] {
  if (written[0] === '<') return written.startsWith('<![') ? 'cdata' : 'comment';
  return written[0] === '&' && characterOf(written.slice(1, -1)) === undefined ? 'entity' : 'character';
}

/** Thrown if a new value lacks the text that an entity stands for. The message is the reference. */
export class EntityInTheWay extends Error {}

export class Speller {
  constructor(private readonly base: XmlSource) {}

  /** Spells a value that replaces nothing. */
  spelled(value: string, setting: Setting): string {
    return this.respelled('', value, setting);
  }

  /** Spells a value that replaces the text `old`. Comments and references to entities stay. */
  respelled(old: string, value: string, setting: Setting): string {
    const pieces = (old.match(PIECE) ?? []).map((written): Piece => {
      const value = this.base.hierarchy.entities.decode(
        withLineFeeds(written),
        setting === 'text' ? 'text' : 'attribute',
      );
      return { written, value, kind: kindOf(written) };
    });
    let [head, tail, rest] = [0, pieces.length, value];
    for (; head < tail && isKept(pieces[head]) && rest.startsWith(pieces[head].value); head++)
      rest = rest.slice(pieces[head].value.length);
    for (; head < tail && isKept(pieces[tail - 1]) && rest.endsWith(pieces[tail - 1].value); tail--)
      rest = rest.slice(0, rest.length - pieces[tail - 1].value.length);
    const middle = pieces.slice(head, tail);
    const write = this.writerLike(pieces, middle, setting);
    let text = textOf(pieces.slice(0, head));
    for (const piece of middle) {
      if (piece.kind !== 'comment' && piece.kind !== 'entity') continue;
      const at = rest.indexOf(piece.value);
      if (at < 0) throw new EntityInTheWay(piece.written);
      text += write(rest.slice(0, at)) + piece.written;
      rest = rest.slice(at + piece.value.length);
    }
    text += write(rest) + textOf(pieces.slice(tail));
    // Whitespace with a line break in it is only layout, unless the break is a reference.
    if (isSpace(text)) return text.replace(/\r?\n/g, '&#10;');
    // `]]>` may end only a CDATA section, and the kept and the new characters may have formed it together.
    return setting === 'text' ? text.replace(/<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|\]\]>/g, withoutStrayEnd) : text;
  }

  /** Returns a function that writes characters as CDATA if they replace CDATA, and else with the old references. */
  private writerLike(all: Piece[], replaced: Piece[], setting: Setting): (value: string) => string {
    const references = new Map(
      all.flatMap((it) => (it.kind === 'character' && it.written[0] === '&' ? [[it.value, it.written]] : [])),
    );
    const escape = (character: string): string =>
      references.get(character) ??
      (MUST_ESCAPE[setting].test(character) || !this.base.canWrite(character)
        ? (ESCAPES.get(character) ?? `&#${character.codePointAt(0)};`)
        : character.replace('\n', this.base.eol));
    const isCdata = replaced.some(({ kind }) => kind === 'cdata');
    return (value) =>
      isCdata && value !== '' && !value.includes('\r') && this.base.canWrite(value)
        ? `<![CDATA[${value.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\n', this.base.eol)}]]>`
        : value.replace(/[^\w ]/gu, escape);
  }
}

/** A CDATA section is written again with the new characters, so that they do not end up beside the section. */
function isKept({ kind }: Piece): boolean {
  return kind !== 'cdata';
}

function textOf(pieces: Piece[]): string {
  return pieces.map(({ written }) => written).join('');
}

function withoutStrayEnd(found: string): string {
  return found === ']]>' ? ']]&gt;' : found;
}
