import { compareNumbers } from '../../tree/numbers';
import type { Task } from '../../tree/task';
import { ownCopy } from '../../tree/wording';
import type { Cell } from '../find/columns/columns';
import { kindOf, KINDS } from '../find/columns/sorting';
import { orderOfTexts } from '../find/values';

/** Different numbers of up to this many characters, without an exponent, always convert to different doubles. */
const LONGEST_EXACT = 15;
const STEPS_BETWEEN_BREATHS = 4096;

/** Sorts the values of one column as `--sort` does. A million values fit in a few megabytes, unless they are text. */
export class SortKeys {
  private readonly kinds: Uint8Array;
  private readonly numbers: Float64Array;
  /** Text, and the numbers that a double may not hold exactly. */
  private readonly texts: (string | undefined)[] = [];

  constructor(count: number) {
    this.kinds = new Uint8Array(count);
    this.numbers = new Float64Array(count);
  }

  add(cell: Cell): void {
    const nth = this.texts.length;
    const kind = (this.kinds[nth] = kindOf(cell));
    const text = cell?.text ?? '';
    this.numbers[nth] = kind === KINDS.boolean ? Number(text === 'true') : (cell?.number ?? 0);
    const isKept = kind === KINDS.text || (kind === KINDS.number && (text.length > LONGEST_EXACT || /e/i.test(text)));
    this.texts.push(isKept ? ownCopy(text) : undefined);
  }

  /** Returns the values' indexes in stable sorted order. The built-in sort has no progress or cancellation. */
  async sorted(isDown: boolean, task: Task): Promise<Uint32Array> {
    const { length } = this.kinds;
    const direction = isDown ? -1 : 1;
    let [from, to] = [new Uint32Array(length).map((_, nth) => nth), new Uint32Array(length)];
    for (let width = 1; width < length; width *= 2, [from, to] = [to, from]) {
      for (let at = 0, left = 0, middle = 0, right = 0, end = 0; at < length; at++) {
        if (at === end) {
          left = at;
          right = middle = Math.min(at + width, length);
          end = Math.min(middle + width, length);
        }
        const takesLeft = left < middle && (right === end || this.compare(from[left], from[right], direction) <= 0);
        to[at] = from[takesLeft ? left++ : right++];
        const pause = at % STEPS_BETWEEN_BREATHS === 0 && task.breathe(Math.log2(width) / Math.log2(length));
        if (pause) await pause;
      }
    }
    return from;
  }

  private compare(a: number, b: number, direction: number): number {
    const { kinds, numbers, texts } = this;
    const kind = kinds[a];
    if (kind !== kinds[b] || kind > KINDS.boolean) return kind - kinds[b];
    if (kind === KINDS.text) return direction * orderOfTexts(texts[a] ?? '', texts[b] ?? '');
    if (numbers[a] !== numbers[b]) return numbers[a] < numbers[b] ? -direction : direction;
    if (texts[a] === texts[b]) return 0;
    return direction * compareNumbers(texts[a] ?? String(numbers[a]), texts[b] ?? String(numbers[b]));
  }
}
