import type { Scalars, Vectors } from "../floats/arithmetic.js";

type Pair<T> = readonly [re: T, im: T];

/** LU factorisation of complex matrices, which costs half of what the real matrix of twice the size does. */
export function complexLu<T>(scalars: Scalars<T>): Pick<Vectors<T>, "factorComplex" | "solveComplex"> {
  const { add, sub, mul, div, neg, abs, compare, zero } = scalars;
  const times = (x: Pair<T>, y: Pair<T>): Pair<T> => [
    sub(mul(x[0], y[0]), mul(x[1], y[1])),
    add(mul(x[0], y[1]), mul(x[1], y[0])),
  ];
  const minus = (x: Pair<T>, y: Pair<T>): Pair<T> => [sub(x[0], y[0]), sub(x[1], y[1])];
  const size = ([a, b]: Pair<T>): T => add(abs(a), abs(b));
  /** Scaled first, so that no square overflows. */
  const reciprocal = (z: Pair<T>): Pair<T> => {
    const [a, b] = z.map((part) => div(part, size(z)));
    const norm = mul(size(z), add(mul(a, a), mul(b, b)));
    return [div(a, norm), div(neg(b), norm)];
  };
  return {
    factorComplex(re, im, pivots) {
      const n = pivots.length;
      const at = (i: number, j: number): Pair<T> => [re[i * n + j], im[i * n + j]];
      const set = (i: number, j: number, z: Pair<T>): unknown => ([re[i * n + j], im[i * n + j]] = z);
      for (let k = 0; k < n; k++) {
        let best = k;
        for (let i = k + 1; i < n; i++) if (compare(size(at(i, k)), size(at(best, k))) > 0) best = i;
        pivots[k] = best;
        if (compare(size(at(best, k)), zero) === 0) return false;
        for (let j = 0; j < n; j++) {
          const kept = at(k, j);
          set(k, j, at(best, j));
          set(best, j, kept);
        }
        set(k, k, reciprocal(at(k, k)));
        for (let i = k + 1; i < n; i++) {
          if (compare(size(at(i, k)), zero) === 0) continue;
          set(i, k, times(at(i, k), at(k, k)));
          for (let j = k + 1; j < n; j++) set(i, j, minus(at(i, j), times(at(i, k), at(k, j))));
        }
      }
      return true;
    },
    solveComplex(re, im, pivots, b, offset) {
      const n = pivots.length;
      const at = (i: number, j: number): Pair<T> => [re[i * n + j], im[i * n + j]];
      const x = b.slice(offset, offset + n).map((part, i): Pair<T> => [part, b[offset + n + i]]);
      for (let i = 0; i < n; i++) {
        [x[i], x[pivots[i]]] = [x[pivots[i]], x[i]];
        for (let j = 0; j < i; j++) x[i] = minus(x[i], times(at(i, j), x[j]));
      }
      for (let i = n - 1; i >= 0; i--) {
        for (let j = i + 1; j < n; j++) x[i] = minus(x[i], times(at(i, j), x[j]));
        [b[offset + i], b[offset + n + i]] = x[i] = times(x[i], at(i, i));
      }
    },
  };
}
