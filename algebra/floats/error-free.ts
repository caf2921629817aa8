/** Veltkamp's factor, which cuts a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** The round-off of sum = a + b, exactly (Knuth, TAOCP 2, 4.2.2). */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** The round-off of product = a·b, exactly (Dekker, Numer. Math. 18, 1971). */
export function productError(a: number, b: number, product: number): number {
  const upperA = SPLITTER * a - (SPLITTER * a - a);
  const upperB = SPLITTER * b - (SPLITTER * b - b);
  return upperA * upperB - product + upperA * (b - upperB) + (a - upperA) * upperB + (a - upperA) * (b - upperB);
}
