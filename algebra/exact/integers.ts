const SAFE_INTEGER = BigInt(Number.MAX_SAFE_INTEGER);
/** Leading bits on which Euclid's algorithm is imitated in doubles, where sums and quotients of that size are exact. */
const LEADING_BITS = 50;

/** 5, 5², 5⁴, 5⁸, ... */
const FIVES = Array.from({ length: 13 }, (_, k) => 5n ** (1n << BigInt(k)));
/** By k, once it is needed: 5^(16·(k − 1)). */
const POWERS_OF_FIVE: bigint[] = [];
/** Shorter numbers take too few of Euclid's steps for a short cut to pay. */
const LONG = 2n ** 128n;

/** Whether n looks like the denominator of a long decimal. */
const isDecimal = (n: bigint): boolean => n % FIVES[4] === 0n;

/** Lehmer's algorithm (Knuth, TAOCP 2, 4.5.2 L): some fifteen of Euclid's steps for each pass over the long numbers. */
export function gcd(a: bigint, b: bigint): bigint {
  if (a === 1n || b === 1n) return 1n;
  if (a < 0n) a = -a;
  if (b < 0n) b = -b;
  if (a < b) [a, b] = [b, a];
  if (b > LONG && (isDecimal(a) || isDecimal(b))) return a % b === 0n ? b : decimalGcd(a, b);
  let bits = 0;
  while (b > SAFE_INTEGER) {
    const shift = (bits || bitLength(a)) - LEADING_BITS;
    const leading = Number(a >> BigInt(shift));
    const [p, q, r, s] = cofactors(leading, Number(b >> BigInt(shift)));
    if (q === 0) [a, b, bits] = [b, a % b, 0];
    else {
      [a, b] = [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
      bits = shift + Math.ceil(Math.log2(Number(a >> BigInt(shift)) + 1));
    }
  }
  if (b === 0n) return a;
  let [x, y] = [Number(b), Number(a % b)];
  while (y !== 0) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return BigInt(x);
}

/** Once its twos and fives are out, little is left of a decimal's denominator for Euclid's algorithm to do. */
function decimalGcd(a: bigint, b: bigint): bigint {
  const [x, y] = [a, b].map((n) => {
    const twos = n & -n;
    const shift = bitLength(twos) - 1;
    let [fives, rest] = [1n, n >> BigInt(shift)];
    // A decimal has about as many fives as twos, so one division takes out nearly all.
    const most = isDecimal(rest)
      ? (POWERS_OF_FIVE[shift >> 4] ??= FIVES[4] ** BigInt(Math.max(0, (shift >> 4) - 1)))
      : 1n;
    if (rest % most === 0n) [fives, rest] = [most, rest / most];
    for (let k = 0; k >= 0;) {
      if (rest % FIVES[k] !== 0n) k--;
      else [fives, rest, k] = [fives * FIVES[k], rest / FIVES[k], Math.min(k + 1, FIVES.length - 1)];
    }
    return { twos, fives, rest };
  });
  return (x.twos < y.twos ? x.twos : y.twos) * (x.fives < y.fives ? x.fives : y.fives) * gcd(x.rest, y.rest);
}

/** The matrix of those of Euclid's steps that the leading parts x and y decide. */
function cofactors(x: number, y: number): [number, number, number, number] {
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    const nextY = x - quotient * y;
    p = r;
    q = s;
    x = y;
    r = nextR;
    s = nextS;
    y = nextY;
  }
  return [p, q, r, s];
}

export function lcm(a: bigint, b: bigint): bigint {
  return (a / gcd(a, b)) * b;
}

export function bitLength(n: bigint): number {
  const hex = (n < 0n ? -n : n).toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** The largest integer whose square is at most n. */
export function integerSqrt(n: bigint): bigint {
  if (n < 2n) return n;
  let root = 1n << BigInt(Math.ceil(bitLength(n) / 2));
  for (;;) {
    const next = (root + n / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/** Below the cube of this bound, what trial division leaves is p, pq or p², which one square root tells apart. */
const TRIAL_DIVISION_BOUND = 10_000n;

/** Writes n > 0 as root² · radicand with a square-free radicand; undefined where n is too hard to factor. */
export function splitSquare(n: bigint): { root: bigint; radicand: bigint } | undefined {
  let root = 1n;
  let radicand = 1n;
  for (let factor = 2n; factor <= TRIAL_DIVISION_BOUND && factor <= n; factor++) {
    while (n % (factor * factor) === 0n) {
      n /= factor * factor;
      root *= factor;
    }
    if (n % factor === 0n) {
      n /= factor;
      radicand *= factor;
    }
  }
  const rest = integerSqrt(n);
  if (rest * rest === n) return { root: root * rest, radicand };
  return n < TRIAL_DIVISION_BOUND ** 3n ? { root, radicand: radicand * n } : undefined;
}

/** n·(n − 1)···(n − count + 1). */
export function falling(n: number, count: number): bigint {
  let product = 1n;
  for (let i = 0; i < count; i++) product *= BigInt(n - i);
  return product;
}
