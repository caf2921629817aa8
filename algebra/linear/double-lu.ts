import type { Vectors } from "../floats/arithmetic.js";

type Elimination = Pick<Vectors<number>, "bandOf" | "shift" | "factor" | "solve" | "factorComplex" | "solveComplex">;

/**
 * Gaussian elimination on bare doubles. As in LINPACK, an exchange of rows leaves the earlier multipliers where they
 * are, so that L keeps the matrix's band, and U has twice that.
 */
export const DOUBLE_LU: Elimination = {
  bandOf(matrix) {
    const n = Math.sqrt(matrix.length) | 0;
    let band = 0;
    for (let i = 0, at = 0; i < n; i++) {
      for (let j = 0; j < n; j++, at++) {
        if (matrix[at] === 0) continue;
        if (!Number.isFinite(matrix[at])) return Infinity;
        band = Math.max(band, Math.abs(i - j));
      }
    }
    return band;
  },
  shift(target, diagonal, factor, matrix, band) {
    const n = Math.sqrt(matrix.length) | 0;
    const stride = strideOf(n, band);
    while (target.length < (n - 1) * stride + n) target.push(0);
    for (let i = 0; i < n; i++) {
      const end = Math.min(n, i + 2 * band + 1);
      for (let j = Math.max(0, i - band); j < end; j++) target[i * stride + j] = factor * matrix[i * n + j];
      target[i * stride + i] += diagonal;
    }
  },
  factor(a, pivots, band = pivots.length) {
    const n = pivots.length;
    const stride = strideOf(n, band);
    for (let k = 0, top = 0; k < n; k++, top += stride) {
      const rows = Math.min(n, k + band + 1);
      const columns = Math.min(n, k + 2 * band + 1);
      let best = k;
      for (let i = k + 1; i < rows; i++) if (Math.abs(a[i * stride + k]) > Math.abs(a[best * stride + k])) best = i;
      pivots[k] = best;
      if (a[best * stride + k] === 0) return false;
      for (let j = k; best !== k && j < columns; j++) swap(a, top + j, best * stride + j);
      for (let i = k + 1, row = top + stride; i < rows; i++, row += stride) {
        if (a[row + k] === 0) continue;
        const multiplier = (a[row + k] /= a[top + k]);
        for (let j = k + 1; j < columns; j++) a[row + j] -= multiplier * a[top + j];
      }
    }
    return true;
  },
  solve(a, pivots, b, offset = 0, band = pivots.length) {
    const n = pivots.length;
    const stride = strideOf(n, band);
    for (let k = 0; k < n; k++) {
      const x = b[offset + pivots[k]];
      b[offset + pivots[k]] = b[offset + k];
      b[offset + k] = x;
      const end = offset + Math.min(n, k + band + 1);
      for (let i = offset + k + 1, at = (k + 1) * stride + k; i < end; i++, at += stride) b[i] -= a[at] * x;
    }
    for (let i = n - 1; i >= 0; i--) {
      const end = offset + Math.min(n, i + 2 * band + 1);
      let sum = b[offset + i];
      for (let j = offset + i + 1, at = i * stride + i + 1; j < end; j++, at++) sum -= a[at] * b[j];
      b[offset + i] = sum / a[i * stride + i];
    }
  },
  factorComplex(re, im, pivots, band = pivots.length) {
    const n = pivots.length;
    const stride = strideOf(n, band);
    for (let k = 0, top = 0; k < n; k++, top += stride) {
      const rows = Math.min(n, k + band + 1);
      const columns = Math.min(n, k + 2 * band + 1);
      let size = 0;
      for (let i = k; i < rows; i++) {
        const candidate = Math.abs(re[i * stride + k]) + Math.abs(im[i * stride + k]);
        if (!(candidate > size)) continue;
        size = candidate;
        pivots[k] = i;
      }
      if (size === 0) return false;
      for (let j = k; pivots[k] !== k && j < columns; j++) {
        swap(re, top + j, pivots[k] * stride + j);
        swap(im, top + j, pivots[k] * stride + j);
      }
      const a = re[top + k] / size;
      const b = im[top + k] / size;
      const norm = size * (a * a + b * b);
      const inverseRe = (re[top + k] = a / norm);
      const inverseIm = (im[top + k] = -b / norm);
      for (let i = k + 1, row = top + stride; i < rows; i++, row += stride) {
        const c = re[row + k];
        const d = im[row + k];
        if (c === 0 && d === 0) continue;
        const multiplierRe = (re[row + k] = c * inverseRe - d * inverseIm);
        const multiplierIm = (im[row + k] = c * inverseIm + d * inverseRe);
        for (let j = k + 1; j < columns; j++) {
          const u = re[top + j];
          const v = im[top + j];
          re[row + j] -= multiplierRe * u - multiplierIm * v;
          im[row + j] -= multiplierRe * v + multiplierIm * u;
        }
      }
    }
    return true;
  },
  solveComplex(re, im, pivots, b, offset, band = pivots.length) {
    const n = pivots.length;
    const stride = strideOf(n, band);
    for (let k = 0; k < n; k++) {
      const own = offset + k;
      const other = offset + pivots[k];
      const u = b[other];
      const v = b[other + n];
      b[other] = b[own];
      b[other + n] = b[own + n];
      b[own] = u;
      b[own + n] = v;
      const end = offset + Math.min(n, k + band + 1);
      for (let i = own + 1, at = (k + 1) * stride + k; i < end; i++, at += stride) {
        const c = re[at];
        const d = im[at];
        if (c === 0 && d === 0) continue;
        b[i] -= c * u - d * v;
        b[i + n] -= c * v + d * u;
      }
    }
    for (let i = n - 1; i >= 0; i--) {
      const diagonal = i * stride + i;
      const end = offset + Math.min(n, i + 2 * band + 1);
      let u = b[offset + i];
      let v = b[offset + n + i];
      for (let j = offset + i + 1, at = diagonal + 1; j < end; j++, at++) {
        const c = re[at];
        const d = im[at];
        if (c === 0 && d === 0) continue;
        u -= c * b[j] - d * b[j + n];
        v -= c * b[j + n] + d * b[j];
      }
      b[offset + i] = u * re[diagonal] - v * im[diagonal];
      b[offset + n + i] = u * im[diagonal] + v * re[diagonal];
    }
  },
};

/** Entry (i, j) of the factors stands at i·stride + j. The rows of a narrow band then lie close, and do not overlap. */
function strideOf(n: number, band: number): number {
  return Math.min(n, 3 * band);
}

function swap(vector: number[], i: number, j: number): void {
  const kept = vector[i];
  vector[i] = vector[j];
  vector[j] = kept;
}
