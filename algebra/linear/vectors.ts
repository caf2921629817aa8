import type { Arithmetic, Scalars } from "../floats/arithmetic.js";
import { maxNorm } from "../floats/arithmetic.js";
import { complexLu } from "./complex-lu.js";
import { DOUBLE_VECTORS } from "./double-vectors.js";

/** Adds the vector loops to any scalars. */
export function withVectors<T>(scalars: Scalars<T>): Arithmetic<T> {
  const { add, sub, mul, div, abs, compare, isFinite, zero } = scalars;
  const arithmetic: Arithmetic<T> = {
    ...scalars,
    ...complexLu(scalars),
    vector: (length) => new Array<T>(length).fill(zero),
    vectorOf: (numbers) => numbers.map((x) => scalars.fromNumber(x)),
    adopt: (entries) => [...entries],
    toNumbers: (vector) => DOUBLE_VECTORS.adopt(vector.map((x) => scalars.toNumber(x))),
    identity(matrix) {
      const size = Math.sqrt(matrix.length);
      for (let entry = 0; entry < matrix.length; entry++) matrix[entry] = entry % (size + 1) ? zero : scalars.one;
    },
    copy(target, source, offset = 0) {
      for (let i = 0; i < target.length; i++) target[i] = source[offset + i];
    },
    addScaled(target, factor, source, offset = 0) {
      for (let i = 0; i < source.length; i++) target[offset + i] = add(target[offset + i], mul(factor, source[i]));
    },
    combine(target, weights, sources, offset = 0) {
      for (let i = 0; i < sources[0].length; i++) {
        let sum = zero;
        for (let k = 0; k < weights.length; k++) sum = add(sum, mul(weights[k], sources[k][i]));
        target[offset + i] = sum;
      }
    },
    multiply(target, left, right, width) {
      const inner = right.length / width;
      for (let entry = 0; entry < target.length; entry++) {
        const row = Math.floor(entry / width);
        const column = entry % width;
        let sum = zero;
        for (let k = 0; k < inner; k++) sum = add(sum, mul(left[row * inner + k], right[k * width + column]));
        target[entry] = sum;
      }
    },
    addBlock(target, factor, block, row, column) {
      const [n, size] = [Math.sqrt(block.length), Math.sqrt(target.length)];
      block.forEach((x, k) => {
        const entry = (row * n + Math.floor(k / n)) * size + column * n + (k % n);
        target[entry] = add(target[entry], mul(factor, x));
      });
    },
    bandOf(matrix) {
      const n = Math.sqrt(matrix.length);
      const distance = (entry: T, at: number): number =>
        !scalars.isFinite(entry) ? Infinity : compare(entry, zero) === 0 ? 0 : Math.abs(Math.floor(at / n) - (at % n));
      return matrix.reduce((band: number, entry, at) => Math.max(band, distance(entry, at)), 0);
    },
    shift(target, diagonal, factor, matrix) {
      const n = Math.sqrt(matrix.length);
      matrix.forEach((entry, at) => (target[at] = add(at % (n + 1) === 0 ? diagonal : zero, mul(factor, entry))));
    },
    allFinite: (vector) => vector.every(isFinite),
    errorNorm(error, a, b, { atol, rtol }) {
      const larger = (x: T, y: T): T => (compare(x, y) >= 0 ? x : y);
      let norm = zero;
      for (let i = 0; i < error.length; i++) {
        if (!isFinite(error[i])) return abs(error[i]);
        if (compare(error[i], zero) === 0) continue;
        const ratio = div(abs(error[i]), add(atol[i], mul(rtol[i], larger(abs(a[i]), abs(b[i])))));
        if (!isFinite(ratio)) return ratio;
        norm = larger(norm, ratio);
      }
      return norm;
    },
    correct(y, changes, offset, start, tolerance) {
      const own = changes.slice(offset, offset + y.length);
      own.forEach((change, i) => (y[i] = add(y[i], change)));
      return arithmetic.errorNorm(own, start, y, tolerance);
    },
    distance: (a, b) =>
      maxNorm(
        scalars,
        a.map((x, i) => sub(x, b[i])),
      ),
    factor(a, pivots) {
      const n = pivots.length;
      for (let k = 0; k < n; k++) {
        let best = k;
        for (let i = k + 1; i < n; i++) if (compare(abs(a[i * n + k]), abs(a[best * n + k])) > 0) best = i;
        pivots[k] = best;
        if (compare(a[best * n + k], zero) === 0) return false;
        for (let j = 0; j < n; j++) [a[k * n + j], a[best * n + j]] = [a[best * n + j], a[k * n + j]];
        for (let i = k + 1; i < n; i++) {
          if (compare(a[i * n + k], zero) === 0) continue;
          const multiplier = (a[i * n + k] = div(a[i * n + k], a[k * n + k]));
          for (let j = k + 1; j < n; j++) a[i * n + j] = sub(a[i * n + j], mul(multiplier, a[k * n + j]));
        }
      }
      return true;
    },
    solve(a, pivots, b, offset = 0) {
      const n = pivots.length;
      const x = b.slice(offset, offset + n);
      for (let i = 0; i < n; i++) {
        [x[i], x[pivots[i]]] = [x[pivots[i]], x[i]];
        for (let j = 0; j < i; j++) x[i] = sub(x[i], mul(a[i * n + j], x[j]));
      }
      for (let i = n - 1; i >= 0; i--) {
        for (let j = i + 1; j < n; j++) x[i] = sub(x[i], mul(a[i * n + j], x[j]));
        b[offset + i] = x[i] = div(x[i], a[i * n + i]);
      }
    },
  };
  return arithmetic;
}
