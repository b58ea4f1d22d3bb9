import { standardSpelling } from '../../../tree/numbers';
import { isCollectionType } from '../../../tree/types';
import { leafJson } from '../../output/json-scalars';
import { DEEPEST_INDENT } from '../../show/nesting';
import type { Routine } from '../routine';
import { asFirst, NO_COMMENTS, translated, type Comments } from '../text/comments';
import type { SourceText } from '../text/source-text';
import type { Value } from '../value';
import { jsonStyleOf, type JsonStyle } from './json-style';
import type { JsonText } from './json-text';

const PIECES_JOINED = 4096;

/** Writes new values in the base's style. */
export class JsonEmitter {
  readonly style: JsonStyle;
  private readonly takesComments: boolean;
  private readonly takesJson5: boolean;
  /** An overlay that is all on one line says nothing by putting a container on one. */
  private readonly overlayHasLayout: boolean;
  private pieces: string[] = [];
  private text = '';

  constructor(
    private readonly base: JsonText,
    overlay: SourceText,
  ) {
    this.style = jsonStyleOf(base, overlay);
    this.takesComments = base.takesCommentsFrom(overlay);
    this.takesJson5 = base.takesJson5From(overlay);
    const { hierarchy } = overlay;
    this.overlayHasLayout = hierarchy.format !== 'jsonl' && !overlay.isInline(hierarchy.root());
  }

  commentsOf({ source, origin }: Value): Comments {
    return this.takesComments ? translated(source.commentsOf(origin), source, this.base) : NO_COMMENTS;
  }

  key(name: string): string {
    return this.base.encoding.escaped(JSON.stringify(name)) + this.style.colon;
  }

  /** `indentation` is that of the line where the value starts. Without it, the value takes one line. */
  *write(value: Value, indentation: string | undefined): Routine<string> {
    yield this.value(value, indentation, 0);
    const text = this.text + this.pieces.join('');
    [this.text, this.pieces] = ['', []];
    return text;
  }

  /** Millions of small strings would take many times the memory of their text. */
  private put(piece: string): void {
    if (this.pieces.push(piece) === PIECES_JOINED) this.text += this.pieces.splice(0).join('');
  }

  private leaf({ node }: Value): string {
    const isBare = node.type === 'number' && this.takesJson5;
    return isBare ? standardSpelling(node.text() ?? '') : this.base.encoding.escaped(leafJson(node));
  }

  private *value(value: Value, indentation: string | undefined, level: number): Routine {
    if (!isCollectionType(value.type)) return this.put(this.leaf(value));
    this.put(value.type === 'object' ? '{' : '[');
    if (indentation === undefined || level >= DEEPEST_INDENT || (this.overlayHasLayout && value.isInline)) {
      yield* this.inline(value);
    } else {
      yield* this.lines(value, indentation, level);
    }
    this.put(value.type === 'object' ? '}' : ']');
  }

  private *inline(value: Value): Routine {
    const padding = value.type === 'object' ? this.style.objectPadding : this.style.arrayPadding;
    let isFirst = true;
    for (const [name, child] of value.entries()) {
      this.put((isFirst ? padding : `,${this.style.gap}`) + (name === undefined ? '' : this.key(name)));
      isFirst = false;
      yield this.value(child, undefined, 0);
    }
    if (!isFirst) this.put(padding);
  }

  private *lines(value: Value, indentation: string, level: number): Routine {
    const { eol } = this.base;
    const inner = indentation + this.style.unit;
    const asLines = (lines: string[]): string => lines.map((line) => eol + (line && inner + line)).join('');
    let previous: Comments | undefined;
    for (const [name, child] of value.entries()) {
      const comments: Comments = previous ? this.commentsOf(child) : asFirst(this.commentsOf(child));
      this.put(previous ? `,${previous.beside}${asLines(previous.below)}` : this.commentsOf(value).opening);
      this.put(asLines(comments.above) + eol + inner + (name === undefined ? '' : this.key(name)));
      yield this.value(child, inner, level + 1);
      previous = comments;
    }
    if (!previous) return;
    this.put((this.style.endsWithComma ? ',' : '') + previous.beside + asLines(previous.below) + eol + indentation);
  }
}
