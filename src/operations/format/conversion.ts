// Feeds a document to the printer of another format. What that format cannot hold is an error, which names the place.
import { Written } from '../../change/fragment';
import type { Editable } from '../../change/source-text';
import { lossesInJson } from '../../formats/json/print/scalars';
import type { ConversionTarget } from '../../protocol/format';
import { NO_COMMENTS, translated, type Comments } from '../../text/comments';
import type { Piece, Printer } from '../../text/printer';
import { kindOf, tagOf } from '../../tree/capabilities';
import { failure } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import type { TreeNode } from '../../tree/node';
import { standardSpelling } from '../../tree/numbers';
import { pathOf } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import { counted, shortenedInTheMiddle } from '../../tree/wording';

export interface Target {
  name: ConversionTarget;
  title: string;
  /** Undefined if the target takes no comments. */
  marker: Comments['marker'] | undefined;
  warn: (message: string) => void;
}

/** TOML's floats are doubles, which hold 17 digits. */
function floatFault(standard: string, title: string): string | undefined {
  const [value, digits] = [Number(standard), standard.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '')];
  if (!Number.isFinite(value)) return `is too large for ${title}`;
  return digits.length > 17 || (value === 0 && digits) ? `has more digits than a float of ${title} holds` : undefined;
}

function numberFault(text: string, { name, title }: Target): string | undefined {
  const standard = standardSpelling(text);
  const isFinite = !/[Ny]$/.test(standard);
  if (name === 'json' && !isFinite) return `is ${text}, and JSON has no such number`;
  if (/^[+-]?0\d+$/.test(text))
    return `is ${text}, which some readers of YAML take as octal; write it as ${standard}, with 0o, or in quotes`;
  if (name !== 'toml' || !isFinite) return undefined;
  if (!/^-?\d+$/.test(standard)) return floatFault(standard, title);
  return BigInt.asIntN(64, BigInt(standard)) === BigInt(standard) ? undefined : `has more than the 64 bits of ${title}`;
}

export class Conversion {
  private hasToldOfDates = false;

  constructor(
    private readonly source: Editable,
    private readonly target: Target,
  ) {}

  /** Returns the comments of a whole document, which the printers leave to their caller. */
  commentsAround(document: TreeNode): Comments {
    const { marker } = this.target;
    return marker ? translated(this.source.commentsAround(document), marker) : NO_COMMENTS;
  }

  *print(printer: Printer, node: TreeNode, isTop = true): Routine {
    const piece = this.pieceOf(node, isTop);
    if (!node.hasChildren()) return printer.leaf(piece);
    if (node.type === 'object' && node.childCount() > LIMITS.keysHeld)
      throw this.refusal(node, `is past the limit of ${counted(LIMITS.keysHeld, 'key')} for a conversion`, 'limit');
    printer.open(piece);
    const names = new Set<unknown>();
    for (const child of node.children()) {
      if (node.type === 'object' && names.size === names.add(child.key()).size)
        throw this.refusal(child, 'is there twice, and one of its values would be lost');
      yield this.print(printer, child, false);
    }
    printer.close();
  }

  private refusal(node: TreeNode, cause: string, code: 'format' | 'limit' = 'format'): Error {
    const { source } = this;
    return failure(code, `${shortenedInTheMiddle(pathOf(node), 200)} ${cause}`, source.name, source.placeOf(node));
  }

  private pieceOf(node: TreeNode, isTop: boolean): Piece {
    const { source, target } = this;
    const fault = this.faultOf(node, isTop);
    if (fault) throw this.refusal(node, fault);
    const [text, kind] = [node.text(), kindOf(node)];
    if (kind && target.name === 'json' && !this.hasToldOfDates) {
      target.warn(
        `${this.refusal(node, `is a ${kind}, which JSON holds as a string`).message}; any others like it too`,
      );
      this.hasToldOfDates = true;
    }
    return {
      name: node.parent?.type === 'object' ? String(node.key()) : undefined,
      type: node.type,
      text,
      // YAML writes a date as TOML does, without quotes.
      spelling: kind && kind !== 'time' ? text : undefined,
      comments: target.marker && !isTop ? translated(new Written(node, source).comments, target.marker) : undefined,
    };
  }

  private faultOf(node: TreeNode, isTop: boolean): string | undefined {
    const { name, title } = this.target;
    const [{ type }, tag] = [node, tagOf(node)];
    const keyType = this.source.keyTypeOf?.(node) ?? 'string';
    if (keyType !== 'string')
      return `has a key of type ${keyType}, and ${title} has only strings as keys; put it in quotes`;
    if (type === 'cycle') return `contains itself, and ${title} has no loops`;
    if (lossesInJson('string', undefined, tag).length > 0) return `has the tag ${tag}, and ${title} has no tags`;
    if (name === 'toml' && isTop && type !== 'object') return 'is no object, and a TOML document is always a table';
    if (name === 'toml' && type === 'null') return 'is null, and TOML has no null';
    return type === 'number' ? numberFault(node.text() ?? '', this.target) : undefined;
  }
}
