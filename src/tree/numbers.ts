// Numbers are passed around as text, so that no digit is lost. They may be spelled as in JSON5, TOML or YAML 1.2.

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/;
/** Most numbers match this pattern, and are then in canonical form already. */
const SHORTEST_DECIMAL = /^(?:0|-?[1-9]\d*|-?(?:0|[1-9]\d*)\.\d*[1-9])$/;
const LONGEST_PLAIN = 40;

/** Whether text such as a key or a CSV cell reads as a decimal number. */
export function looksLikeNumber(text: string): boolean {
  return DECIMAL.test(text);
}

/** Returns the spelling itself if JSON allows it, else the closest JSON spelling, else `NaN` or `Infinity`, signed. */
export function standardSpelling(spelling: string): string {
  if (JSON_NUMBER.test(spelling)) return spelling;
  if (spelling.includes('_')) return standardSpelling(spelling.replaceAll('_', ''));
  const sign = spelling.startsWith('-') ? '-' : '';
  const [decimal, , whole, fraction, exponent = ''] = DECIMAL.exec(spelling) ?? [];
  if (decimal) {
    const point = fraction === undefined ? '' : `.${fraction || '0'}`;
    return `${sign}${whole.replace(/^0+/, '') || '0'}${point}${exponent}`;
  }
  const unsigned = spelling.replace(/^[+-]/, '');
  if (unsigned.startsWith('0')) return sign + BigInt(unsigned).toString();
  return /nan/i.test(unsigned) ? 'NaN' : `${sign}Infinity`;
}

/** Returns the number as JSON text. JSON has no NaN or infinity, so those become strings. */
export function jsonNumber(spelling: string): string {
  if (JSON_NUMBER.test(spelling)) return spelling;
  const standard = standardSpelling(spelling);
  return standard.endsWith('N') || standard.endsWith('y') ? `"${standard}"` : standard;
}

/** Returns the nearest double. */
export function numberValue(spelling: string): number {
  const value = Number(spelling);
  return Number.isNaN(value) ? Number(standardSpelling(spelling)) : value;
}

interface Exact {
  sign: number;
  /** The value is 0.digits times ten to this power. */
  exponent: bigint;
  digits: string;
}

function exactOf(standard: string): Exact | undefined {
  const [decimal, sign, whole, fraction = '', exponent = 'e0'] = DECIMAL.exec(standard) ?? [];
  if (!decimal) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return { sign: 0, exponent: 0n, digits };
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  const shift = BigInt(digits.length - fraction.length);
  return { sign: sign ? -1 : 1, exponent: BigInt(exponent.slice(1)) + shift, digits: digits.slice(0, end) };
}

/** Returns a text that two spellings share exactly when their values are equal. Here NaN equals itself. */
export function canonicalNumber(spelling: string): string {
  if (spelling.length <= LONGEST_PLAIN && SHORTEST_DECIMAL.test(spelling)) return spelling;
  const standard = standardSpelling(spelling);
  const exact = exactOf(standard);
  if (!exact) return standard;
  const [sign, { digits, exponent }] = [exact.sign < 0 ? '-' : '', exact];
  const point = Number(exponent);
  if (Math.abs(point) > LONGEST_PLAIN) return `${sign}0.${digits}e${exponent}`;
  const fraction = '0'.repeat(Math.max(0, -point)) + digits.slice(Math.max(0, point));
  return sign + (point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0') + (fraction && `.${fraction}`);
}

/** Compares two numbers by exact value, and returns a negative number, zero or a positive number, or NaN for a NaN. */
export function compareNumbers(left: string, right: string): number {
  const [leftValue, rightValue] = [numberValue(left), numberValue(right)];
  // Rounding to a double preserves order, so the digits need comparing only if the doubles are equal.
  if (leftValue !== rightValue) return leftValue - rightValue;
  if (left === right) return 0;
  const [a, b] = [exactOf(standardSpelling(left)), exactOf(standardSpelling(right))];
  if (!a || !b) return Math.sign(leftValue) * (Number(!a) - Number(!b));
  if (a.sign !== b.sign) return a.sign - b.sign;
  if (a.exponent !== b.exponent) return a.exponent < b.exponent ? -a.sign : a.sign;
  return a.digits === b.digits ? 0 : a.digits < b.digits ? -a.sign : a.sign;
}
