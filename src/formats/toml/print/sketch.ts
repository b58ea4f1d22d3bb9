import { NO_COMMENTS, type Comments } from '../../../text/comments';
import type { Loss, Piece } from '../../../text/printer';
import { failure } from '../../../tree/errors';
import { LIMITS } from '../../../tree/limits';
import { standardSpelling } from '../../../tree/numbers';
import { jsonPathSegment } from '../../../tree/path';
import { isCollectionType, type Key } from '../../../tree/types';
import { grouped, shortenedInTheMiddle } from '../../../tree/wording';
import type { Form } from '../model';
import { tomlKey, tomlScalar } from './scalars';

/** A value that is about to be written. TOML puts a table's pairs before its tables, so output cannot be streamed. */
export interface Sketch {
  /** The key as it will be written. An array's item has none. */
  key: string | undefined;
  /** What stands between the key and the value, if that differs from the file's style. */
  equals?: string;
  isList: boolean;
  /** The whole value as it will be written. If this is undefined, the value is written from its children. */
  text: string | undefined;
  children: Sketch[];
  /** The preferred form, which is used if the value's place and content allow it. */
  form?: Form;
  /** Whether an array in brackets has one item per line. If this is undefined, the array's length decides. */
  takesLines?: boolean;
  comments: Comments;
}

function lossOf({ type, text = '', tag }: Piece): Loss | undefined {
  if (tag !== undefined && !/^!(?:!(?:str|int|float|bool|map|seq))?$/.test(tag))
    return { kind: 'tag', message: `TOML has no tags, so ${tag} was dropped` };
  if (type === 'cycle') return { kind: 'cycle', message: 'TOML has no loops, so a string was written' };
  if (type !== 'number') return undefined;
  const standard = standardSpelling(text);
  if (/^[+-]?0\d+$/.test(text))
    return { kind: 'zero', message: `${text} was written as ${standard}, though YAML 1.1 reads it as octal` };
  if (!/^-?\d{19,}$/.test(standard) || BigInt.asIntN(64, BigInt(standard)) === BigInt(standard)) return undefined;
  return { kind: 'integer', message: 'this integer has more than 64 bits, which most readers of TOML refuse' };
}

/** Makes the sketches of one value, given its nodes in order, and refuses what TOML cannot hold. */
export class Sketcher {
  private readonly open: { sketch: Sketch; key: Key | undefined }[] = [];
  private count = 0;
  top?: Sketch;

  constructor(
    /** The path and the depth that the top value will have. */
    private readonly place: { path: () => string; depth: number; file?: string },
  ) {}

  get isDone(): boolean {
    return this.open.length === 0;
  }

  /** The path of the node that was entered last and has not been left. */
  get path(): string {
    const segments = this.open.slice(1).map(({ key = '' }) => jsonPathSegment(key));
    return shortenedInTheMiddle(this.place.path() + segments.join(''), 200);
  }

  enter(piece: Piece, warn: (loss: Loss) => void): Sketch {
    const { name, type, comments = NO_COMMENTS } = piece;
    const sketch: Sketch = {
      key: name === undefined ? undefined : tomlKey(name),
      isList: type === 'array',
      text: isCollectionType(type) ? undefined : tomlScalar(piece),
      children: [],
      comments,
    };
    const siblings = this.open.at(-1)?.sketch.children;
    this.open.push({ sketch, key: name ?? siblings?.length });
    this.check(piece);
    siblings?.push(sketch);
    this.top ??= sketch;
    const loss = lossOf(piece);
    if (loss) warn(loss);
    return sketch;
  }

  leave(): void {
    const { sketch } = this.open.pop() ?? {};
    // If keys are duplicated, the last value wins.
    if (sketch && !sketch.isList && sketch.children.length > 1)
      sketch.children = [...new Map(sketch.children.map((child) => [child.key, child])).values()];
  }

  private check({ name = '', type, text }: Piece): void {
    const { depth, file } = this.place;
    if (type === 'null') throw failure('format', `${this.path} is null, and TOML has no null`, file);
    if (text === undefined && type !== 'cycle' && !isCollectionType(type))
      throw failure('format', `${this.path} has no value, and TOML has no null`, file);
    if (/\p{Cs}/u.test(name) || /\p{Cs}/u.test(text ?? ''))
      throw failure('format', `${this.path} holds half of a surrogate pair, which TOML cannot spell`, file);
    if (depth + this.open.length - 1 > LIMITS.tomlDepth)
      throw failure('limit', `${this.path} passes the limit of ${grouped(LIMITS.tomlDepth)} levels for TOML`, file);
    if (++this.count > LIMITS.tomlNodesWritten)
      throw failure(
        'limit',
        `this passes the limit of ${grouped(LIMITS.tomlNodesWritten)} nodes written as TOML`,
        file,
      );
  }
}
