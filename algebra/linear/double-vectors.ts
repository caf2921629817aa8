import type { Vectors } from "../floats/arithmetic.js";
import { DOUBLE_LU } from "./double-lu.js";

/** A vector longer than this is made from blocks of this length, which is ten times as fast as entry by entry. */
const LONG = 1024;
/** By length, a vector of zeros to copy. */
const blanks: number[][] = [];

/** The loops of `withVectors` on bare doubles, with the same results to the last bit and no call in an inner loop. */
export const DOUBLE_VECTORS: Vectors<number> = {
  vector: zeros,
  vectorOf: adopt,
  adopt,
  toNumbers: (vector) => vector,
  identity(matrix) {
    const size = Math.sqrt(matrix.length) | 0;
    for (let entry = 0; entry < matrix.length; entry++) matrix[entry] = 0;
    for (let entry = 0; entry < matrix.length; entry += size + 1) matrix[entry] = 1;
  },
  copy(target, source, offset = 0) {
    for (let i = 0; i < target.length; i++) target[i] = source[offset + i];
  },
  addScaled(target, factor, source, offset = 0) {
    for (let i = 0; i < source.length; i++) target[offset + i] += factor * source[i];
  },
  combine(target, weights, sources, offset = 0) {
    const { length } = sources[0];
    let i = 0;
    // Several components at a time: their sums overlap in the processor, and each source is looked up less often.
    for (; i + 4 <= length; i += 4) {
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
      for (let k = 0; k < weights.length; k++) {
        const source = sources[k];
        const weight = weights[k];
        fourth += weight * source[i + 3];
        third += weight * source[i + 2];
        second += weight * source[i + 1];
        first += weight * source[i];
      }
      target[offset + i] = first;
      target[offset + i + 1] = second;
      target[offset + i + 2] = third;
      target[offset + i + 3] = fourth;
    }
    if (i === length) return;
    const next = Math.min(i + 1, length - 1);
    let first = 0;
    let second = 0;
    let third = 0;
    for (let k = 0; k < weights.length; k++) {
      const source = sources[k];
      const weight = weights[k];
      first += weight * source[i];
      second += weight * source[next];
      third += weight * source[length - 1];
    }
    target[offset + i] = first;
    target[offset + next] = second;
    target[offset + length - 1] = third;
  },
  multiply(target, left, right, width) {
    const inner = (right.length / width) | 0;
    for (let start = 0, row = 0; start < target.length; start += width, row += inner) {
      for (let column = 0; column < width; column += 3) {
        const next = Math.min(column + 1, width - 1);
        const last = Math.min(column + 2, width - 1);
        let first = 0;
        let second = 0;
        let third = 0;
        for (let k = 0, base = 0; k < inner; k++, base += width) {
          const weight = left[row + k];
          first += weight * right[base + column];
          second += weight * right[base + next];
          third += weight * right[base + last];
        }
        target[start + column] = first;
        target[start + next] = second;
        target[start + last] = third;
      }
    }
  },
  addBlock(target, factor, block, row, column) {
    const n = Math.sqrt(block.length) | 0;
    const size = Math.sqrt(target.length) | 0;
    for (let i = 0, start = (row * size + column) * n; i < n; i++, start += size) {
      for (let j = 0; j < n; j++) target[start + j] += factor * block[i * n + j];
    }
  },
  allFinite(vector) {
    for (let i = 0; i < vector.length; i++) if (!Number.isFinite(vector[i])) return false;
    return true;
  },
  errorNorm(error, a, b, { atol, rtol }) {
    let norm = 0;
    for (let i = 0; i < error.length; i++) {
      const sizeA = Math.abs(a[i]);
      const sizeB = Math.abs(b[i]);
      const ratio = Math.abs(error[i]) / (atol[i] + rtol[i] * (sizeA >= sizeB ? sizeA : sizeB));
      if (ratio > norm) norm = ratio;
      else if (Number.isNaN(ratio) && error[i] !== 0) return NaN;
    }
    return norm;
  },
  correct(y, changes, offset, start, { atol, rtol }) {
    let norm = 0;
    for (let i = 0; i < y.length; i++) {
      const change = changes[offset + i];
      const before = Math.abs(start[i]);
      const after = Math.abs((y[i] += change));
      const ratio = Math.abs(change) / (atol[i] + rtol[i] * (before >= after ? before : after));
      if (ratio > norm || (Number.isNaN(ratio) && change !== 0)) norm = ratio;
    }
    return norm;
  },
  distance(a, b) {
    let largest = 0;
    for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
    return largest;
  },
  ...DOUBLE_LU,
};

function zeros(length: number): number[] {
  if (length <= LONG) return (blanks[length] ??= blank(length)).slice();
  const block = zeros(LONG);
  return zeros(length % LONG).concat(...new Array<number[]>(Math.floor(length / LONG)).fill(block));
}

/**
 * Cut from a fraction, this is an array of unboxed doubles. V8 boxes one as soon as a line of code indexes both it and
 * an array of objects, and with a literal here it would then box all later ones too, at half the speed.
 */
function blank(length: number): number[] {
  const vector = [0.5].slice();
  vector.pop();
  for (let i = 0; i < length; i++) vector.push(0);
  return vector;
}

function adopt(entries: readonly number[]): number[] {
  const vector = zeros(0);
  for (const entry of entries) vector.push(entry);
  return vector;
}
