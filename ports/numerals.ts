/** Ordinary numbers to and from ASCII, exactly as JSON has them. For a short line, V8's own way costs several times more. */
import { productError } from "../algebra/floats/error-free.js";

/** A place in a buffer. */
export interface Cursor {
  readonly bytes: Buffer;
  at: number;
}

const [MINUS, POINT, ZERO] = Buffer.from("-.0");
/** All that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** One more digit keeps a whole number below this exact. */
const EXACT_BEFORE_DIGIT = 1e14;
/** Digits after the first 15. With no more than these, their sum with the round-off of the others is exact. */
const MAX_LOW_DIGITS = 4;
/** Nearer to a tie than this, in units of the last place, a rounding is left to V8. Our own error is below 1e-13. */
const NEAR_TIE = 1e-9;
/** Between these, JSON has no exponent, and an exact power of ten brings 17 digits before the point. */
const [LEAST_PLAIN, GREATEST_PLAIN] = [1e-6, 1e15];

/** Reads digits with a sign and a point. Returns NaN where they are not JSON's, or too many. It stops at an exponent. */
export function readNumeral(cursor: Cursor): number {
  const { bytes } = cursor;
  const sign = bytes[cursor.at] === MINUS ? -1 : 1;
  const first = sign < 0 ? cursor.at + 1 : cursor.at;
  let at = first;
  let point = -1;
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  for (; ; at++) {
    const digit = bytes[at] - ZERO;
    if (bytes[at] === POINT && point < 0) point = at;
    else if (!(digit >= 0 && digit <= 9)) break;
    else if (high < EXACT_BEFORE_DIGIT) high = 10 * high + digit;
    else {
      low = 10 * low + digit;
      lowDigits++;
    }
  }
  cursor.at = at;
  const wholeDigits = (point < 0 ? at : point) - first;
  const decimals = point < 0 ? 0 : at - point - 1;
  if (wholeDigits === 0 || (wholeDigits > 1 && bytes[first] === ZERO) || point === at - 1) return NaN;
  if (lowDigits > MAX_LOW_DIGITS || decimals >= POWERS_OF_TEN.length) return NaN;
  const shifted = high * POWERS_OF_TEN[lowDigits];
  return sign * quotient(shifted, productError(high, POWERS_OF_TEN[lowDigits], shifted) + low, POWERS_OF_TEN[decimals]);
}

/** The double nearest to (high + low) / divisor, or NaN near a tie. */
function quotient(high: number, low: number, divisor: number): number {
  const estimate = high / divisor;
  const product = estimate * divisor;
  const correction = (high - product - productError(estimate, divisor, product) + low) / divisor;
  const result = estimate + correction * (1 - NEAR_TIE);
  return result === estimate + correction * (1 + NEAR_TIE) ? result : NaN;
}

const bits = new DataView(new ArrayBuffer(8));

/** The power of two at or below a positive number. */
function binade(size: number): number {
  bits.setFloat64(0, size);
  bits.setInt32(0, bits.getInt32(0) & 0x7ff0_0000);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/** Writes the shortest digits that read back as the value. Returns false, and writes nothing, where it cannot be sure. */
export function writeNumeral(cursor: Cursor, value: number): boolean {
  const size = Math.abs(value);
  if (value === 0) cursor.bytes[cursor.at++] = ZERO;
  if (!(size > LEAST_PLAIN && size < GREATEST_PLAIN)) return value === 0;
  let decimals = POWERS_OF_TEN.length - 1;
  while (size * POWERS_OF_TEN[decimals] >= 1e17) decimals--;
  const scale = POWERS_OF_TEN[decimals];
  // size·scale = high·1e9 + low, with 17 digits before the point.
  const high = Math.floor((size * scale) / 1e9);
  const low = size * scale - high * 1e9 + productError(size, scale, size * scale);
  // Half the gap between doubles. It is at most 11, so that a multiple of 100 within it is the only one.
  const reach = binade(size) * scale * (Number.EPSILON / 2);
  for (let unit = 100; unit >= 1; unit /= 10) {
    const rounded = Math.round(low / unit) * unit;
    const distance = Math.abs(rounded - low);
    if (distance > reach + NEAR_TIE) continue;
    if (distance > Math.min(reach, unit / 2) - NEAR_TIE) break;
    const carry = Math.floor(rounded / 1e9);
    spread(rounded - carry * 1e9, 0);
    spread(high + carry, 9);
    if (value < 0) cursor.bytes[cursor.at++] = MINUS;
    writeDigits(cursor, decimals);
    return true;
  }
  return false;
}

/** Entry k counts 10^k. */
const digits = new Uint8Array(POWERS_OF_TEN.length);

/** Sets nine digits, from that place up. */
function spread(whole: number, place: number): void {
  for (let k = place, rest = whole | 0; k < place + 9; k++, rest = (rest / 10) | 0) digits[k] = rest % 10;
}

function writeDigits(cursor: Cursor, decimals: number): void {
  const { bytes } = cursor;
  let { at } = cursor;
  let first = digits.length - 1;
  let last = 0;
  while (first > decimals && digits[first] === 0) first--;
  while (last < decimals && digits[last] === 0) last++;
  for (let k = first; k >= last; k--) {
    if (k === decimals - 1) bytes[at++] = POINT;
    bytes[at++] = ZERO + digits[k];
  }
  cursor.at = at;
}
