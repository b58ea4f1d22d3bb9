import { numberValue, standardSpelling } from '../../tree/numbers';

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
export class ExactSum {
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
