import { compareNumbers, numberValue, standardSpelling } from '../../tree/numbers';
import { ownCopy } from '../../tree/wording';

/** Tracks the least and the greatest of some numbers. They are compared exactly, and keep their spelling. */
export class NumberRange {
  min: string | undefined = undefined;
  max: string | undefined = undefined;
  /** Whether any number is written with a point or an exponent, like `5.0`. */
  hasFractions = false;
  /** Whether any number is NaN or an infinity, which JSON output writes as a string. */
  hasNonFinite = false;
  least = Infinity;
  greatest = -Infinity;

  add(spelling: string): void {
    const value = numberValue(spelling);
    if (!Number.isFinite(value)) this.hasNonFinite ||= /[Ny]$/.test(standardSpelling(spelling));
    this.hasFractions ||= !/^[+-]?(?:[\d_]+$|0[xob])/i.test(spelling);
    if (value < this.least || (value === this.least && (!this.min || compareNumbers(spelling, this.min) < 0))) {
      this.least = value;
      this.min = ownCopy(spelling);
    }
    if (value > this.greatest || (value === this.greatest && (!this.max || compareNumbers(spelling, this.max) > 0))) {
      this.greatest = value;
      this.max = ownCopy(spelling);
    }
  }

  absorb(other: NumberRange): void {
    for (const spelling of [other.min, other.max]) if (spelling !== undefined) this.add(spelling);
    this.hasFractions ||= other.hasFractions;
    this.hasNonFinite ||= other.hasNonFinite;
  }
}
