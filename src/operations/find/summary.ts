import type { Extreme, RangeFigures, SummaryFigures } from '../../protocol/find';
import type { TreeNode, View } from '../../tree/node';
import { jsonNumber, numberValue, standardSpelling } from '../../tree/numbers';
import { pathOf, type PathBuilder } from '../../tree/path';
import { ownCopy } from '../../tree/wording';
import { instantOf } from './dates';
import { namesakesIn } from './elements';
import { isNumeric, orderOf, ownValue, scalar, valueOfNode, type Value } from './values';

const DECIMAL = /^(-?\d{1,400})(?:\.(\d{1,400}))?(?:e([+-]?\d{1,3}))?$/i;
const LONGEST_EXACT_SUM = 60;
/** The mean is computed to more digits than a double holds, so that it is rounded only once. */
const MEAN_DIGITS = 40;

function plainSpelling(digits: bigint, exponent: number): string {
  const unsigned = String(digits < 0n ? -digits : digits).padStart(1 - exponent, '0');
  const point = unsigned.length + exponent;
  const fraction = unsigned.slice(point).replace(/0+$/, '');
  return `${digits < 0n ? '-' : ''}${unsigned.slice(0, point)}${fraction && '.'}${fraction}`;
}

/** Adds numbers in decimal, so that 0.1 + 0.2 is 0.3 and large integers lose no digit. */
class ExactSum {
  /** Maps each power of ten to the sum of the integers that it multiplies. 1.5 is stored as 15 under -1. */
  private readonly parts = new Map<number, bigint>();
  /** The floating-point sum of infinities, and of numbers too long to add exactly. */
  private rough = 0;

  add(spelling: string): void {
    const [, whole, fraction = '', power = '0'] =
      DECIMAL.exec(spelling) ?? DECIMAL.exec(standardSpelling(spelling)) ?? [];
    if (whole === undefined) {
      this.rough += numberValue(spelling);
      return;
    }
    const exponent = Number(power) - fraction.length;
    this.parts.set(exponent, (this.parts.get(exponent) ?? 0n) + BigInt(whole + fraction));
  }

  spelling(): string {
    const [digits, exponent] = this.total();
    const exact = plainSpelling(digits, exponent);
    if (this.rough === 0 && exact.length <= LONGEST_EXACT_SUM) return exact;
    return this.rough === 0 && !Number.isFinite(Number(exact)) ? exact : String(Number(exact) + this.rough);
  }

  dividedBy(count: number): number {
    const [digits, exponent] = this.total();
    const quotient = (digits * 10n ** BigInt(MEAN_DIGITS)) / BigInt(count);
    return Number(`${quotient}e${exponent - MEAN_DIGITS}`) + this.rough / count;
  }

  private total(): [digits: bigint, exponent: number] {
    const least = Math.min(0, ...this.parts.keys());
    let digits = 0n;
    for (const [exponent, part] of this.parts) digits += part * 10n ** BigInt(exponent - least);
    return [digits, least];
  }
}

interface Kept {
  value: Value;
  place: TreeNode | string;
}

class Range {
  private count = 0;
  private min?: Kept;
  private max?: Kept;

  add(value: Value, where: () => TreeNode, paths: PathBuilder | undefined): void {
    this.count++;
    const isLeast = !this.min || orderOf(value, this.min.value) < 0;
    const isGreatest = !this.max || orderOf(value, this.max.value) > 0;
    if (!isLeast && !isGreatest) return;
    const kept = paths
      ? { value: { ...value, text: ownCopy(value.text) }, place: ownCopy(paths.of(where())) }
      : { value, place: where() };
    if (isLeast) this.min = kept;
    if (isGreatest) this.max = kept;
  }

  figures(): RangeFigures | undefined {
    if (!this.min || !this.max) return undefined;
    const [min, max] = [this.min, this.max].map(({ value, place }) => ({
      value: value.text,
      path: typeof place === 'string' ? place : pathOf(place),
    }));
    return { count: this.count, min, max };
  }
}

function extremesJson({ min, max }: RangeFigures, spell: (value: string) => string): string {
  const json = ({ value, path }: Extreme): string => `{"value":${spell(value)},"path":${JSON.stringify(path)}}`;
  return `"min":${json(min)},"max":${json(max)}`;
}

/** Computes the count, sum, mean and extremes of matches as they stream by. Read it before the source is closed. */
export class Summary {
  private count = 0;
  private readonly sum = new ExactSum();
  private numbers?: Range;
  private dates?: Range;

  /**
   * Normally a summary keeps the nodes of its extremes, because they may change at every match and a path is costly to
   * build. With `paths`, it builds the paths at once: going back for each of many groups would rescan a large file.
   */
  constructor(private readonly paths?: PathBuilder) {}

  add(at: View): void {
    const value = ownValue(at, at.type !== 'number');
    const holdsValues = !value && (at.type === 'element' || at.type === 'array');
    this.addValue(holdsValues ? valueOfNode(at.node()) : value, () => at.node());
  }

  /** Counts a match and adds its value. `where` returns the node that holds the value. */
  addValue(value: Value | undefined, where: () => TreeNode): void {
    this.count++;
    const namesakes = namesakesIn(value);
    if (!namesakes) return this.reduce(value, where);
    for (const node of namesakes) this.reduce(valueOfNode(node), () => node);
  }

  private reduce(value: Value | undefined, where: () => TreeNode): void {
    if (value && isNumeric(value)) {
      // NaN is skipped, because it would turn every figure into NaN.
      if (Number.isNaN((value.number = numberValue(value.text)))) return;
      (this.numbers ??= new Range()).add(value, where, this.paths);
      this.sum.add(value.text);
    } else if (value) {
      const text = value.type === 'instant' ? new Date(value.number ?? 0).toISOString() : value.text;
      const instant = instantOf(text);
      if (instant !== undefined) (this.dates ??= new Range()).add(scalar('instant', text, instant), where, this.paths);
    }
  }

  sumSpelling(): string {
    return this.sum.spelling();
  }

  figures(): SummaryFigures {
    const [numbers, dates] = [this.numbers?.figures(), this.dates?.figures()];
    const figures: SummaryFigures = { count: this.count };
    if (numbers)
      figures.numbers = { ...numbers, sum: Number(this.sum.spelling()), mean: this.sum.dividedBy(numbers.count) };
    if (dates) figures.dates = dates;
    return figures;
  }

  /** Returns the figures as JSON. `JSON.stringify` is not used, because it would change how numbers are spelled. */
  json(): string {
    const { count, numbers, dates } = this.figures();
    let json = `{"count":${count}`;
    if (numbers) {
      const totals = `"sum":${jsonNumber(this.sum.spelling())},"mean":${jsonNumber(String(numbers.mean))}`;
      json += `,"numbers":{"count":${numbers.count},${totals},${extremesJson(numbers, jsonNumber)}}`;
    }
    if (dates) json += `,"dates":{"count":${dates.count},${extremesJson(dates, JSON.stringify)}}`;
    return `${json}}`;
  }
}
