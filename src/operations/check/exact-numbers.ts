// Ajv sees numbers as doubles, which would make 9007199254740993 equal to 9007199254740992. So a number that a double
// cannot keep gets a stand-in: a double with its sign, huge for an integer and tiny for a fraction, that stands for no
// other value. Ajv's tests of type and of equality are then right as they are. Order and `multipleOf` are tested here.
import { canonicalNumber, compareNumbers, numberValue } from '../../tree/numbers';

const [HUGE, TINY] = [2 ** 1000, 2 ** -1000];
/** Caps the power of ten in `isMultiple`. More zeros would change the answer only for a unit of thousands of digits. */
const MOST_ZEROS = 10_000n;

function isOrdinary(value: number): boolean {
  const size = Math.abs(value);
  return size === 0 || (size > TINY && size < HUGE);
}

/** Returns a finite number as digits that end in no zero, times a power of ten. */
function scaled(spelling: string): { digits: string; power: bigint } {
  const [, whole, fraction = '', exponent = '0'] =
    /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(canonicalNumber(spelling)) ?? [];
  const all = whole + fraction;
  let end = all.length;
  while (end > 1 && all[end - 1] === '0') end--;
  return { digits: all.slice(0, end), power: BigInt(exponent) + BigInt(all.length - end - fraction.length) };
}

/** Whether the nearest double reads back as this very number. */
export function fitsDouble(spelling: string): boolean {
  const value = numberValue(spelling);
  if (!isOrdinary(value)) return false;
  return String(value) === spelling || canonicalNumber(String(value)) === canonicalNumber(spelling);
}

export class ExactNumbers {
  private readonly standIns = new Map<string, number>();
  private readonly spellings = new Map<number, string>();
  private readonly recent: string[] = [];

  valueOf(spelling: string): number {
    if (fitsDouble(spelling)) return numberValue(spelling);
    const canonical = canonicalNumber(spelling);
    if (!/\d/.test(canonical)) return numberValue(spelling);
    const known = this.standIns.get(canonical);
    if (known !== undefined) return known;
    const nth = this.standIns.size + 1;
    const size = scaled(canonical).power >= 0n ? HUGE * (1 + nth * Number.EPSILON) : nth * Number.MIN_VALUE;
    const standIn = canonical.startsWith('-') ? -size : size;
    this.standIns.set(canonical, standIn);
    this.spellings.set(standIn, canonical);
    this.recent.push(canonical);
    return standIn;
  }

  /** Protects the stand-ins made so far from `forgetRecent`. Call this once the schema has been read. */
  keep(): void {
    this.recent.length = 0;
  }

  /** Drops the stand-ins made since `keep`, so that memory does not grow from record to record. */
  forgetRecent(): void {
    for (let canonical; (canonical = this.recent.pop());) {
      this.spellings.delete(this.standIns.get(canonical) ?? 0);
      this.standIns.delete(canonical);
    }
  }

  spellingOf(value: number): string {
    return this.spellings.get(value) ?? String(value);
  }

  compare(a: number, b: number): number {
    return isOrdinary(a) && isOrdinary(b) ? a - b : compareNumbers(this.spellingOf(a), this.spellingOf(b));
  }

  /** Divides decimals, since as doubles 19.99 is no multiple of 0.01. */
  isMultiple(value: number, unit: number): boolean {
    if (value === 0) return true;
    if (Number.isSafeInteger(value) && Number.isSafeInteger(unit)) return value % unit === 0;
    if (!Number.isFinite(value) || !Number.isFinite(unit)) return false;
    const [ours, theirs] = [scaled(this.spellingOf(value)), scaled(this.spellingOf(unit))];
    const zeros = ours.power - theirs.power;
    if (zeros < 0n) return false;
    return (BigInt(ours.digits) * 10n ** (zeros < MOST_ZEROS ? zeros : MOST_ZEROS)) % BigInt(theirs.digits) === 0n;
  }
}
