// Small dense matrices of doubles, row after row. The oracle keeps its own, apart from those that the solvers use.

/** a·b, where a has `inner` columns. */
export function product(
  a: Float64Array,
  b: Float64Array,
  inner: number,
  result: Float64Array = new Float64Array((a.length * b.length) / inner ** 2),
): Float64Array {
  const rows = (a.length / inner) | 0;
  const columns = (b.length / inner) | 0;
  // Six sums at a time share their loads, and keep the processor's adders busy. At an edge, some are the same sum.
  for (let i = 0; i < rows; i += 2) {
    const down = i + 1 < rows ? 1 : 0;
    for (let j = 0; j < columns; j += 3) {
      const second = Math.min(1, columns - 1 - j);
      const third = Math.min(2, columns - 1 - j);
      let upper0 = 0;
      let upper1 = 0;
      let upper2 = 0;
      let lower0 = 0;
      let lower1 = 0;
      let lower2 = 0;
      for (let k = i * inner, below = k + down * inner, at = j; at < b.length; k++, below++, at += columns) {
        const upper = a[k];
        const lower = a[below];
        upper0 += upper * b[at];
        lower0 += lower * b[at];
        upper1 += upper * b[at + second];
        lower1 += lower * b[at + second];
        upper2 += upper * b[at + third];
        lower2 += lower * b[at + third];
      }
      const top = i * columns + j;
      const bottom = top + down * columns;
      result[top] = upper0;
      result[top + second] = upper1;
      result[top + third] = upper2;
      result[bottom] = lower0;
      result[bottom + second] = lower1;
      result[bottom + third] = lower2;
    }
  }
  return result;
}

/** A square matrix factored for solving. Rows are equilibrated first, because stiffness scales them wildly. */
export class Factors {
  private readonly order: Int32Array;
  private readonly rowScales: Float64Array;

  /** Overwrites the matrix. A singular one gives solutions that are not finite. */
  constructor(
    private readonly a: Float64Array,
    private readonly n: number,
  ) {
    this.order = new Int32Array(n);
    this.rowScales = new Float64Array(n);
    const { order, rowScales } = this;
    for (let i = 0; i < n; i++) {
      order[i] = i;
      for (let at = i * n; at < (i + 1) * n; at++) rowScales[i] = Math.max(rowScales[i], Math.abs(a[at]));
    }
    for (let k = 0; k < n; k++) {
      const weight = (i: number): number => Math.abs(a[order[i] * n + k]) / rowScales[order[i]];
      let best = k;
      for (let i = k + 1; i < n; i++) if (weight(i) > weight(best)) best = i;
      [order[k], order[best]] = [order[best], order[k]];
      const pivot = order[k] * n;
      for (let i = k + 1; i < n; i++) {
        const row = order[i] * n;
        const multiplier = (a[row + k] /= a[pivot + k]);
        if (multiplier !== 0) for (let j = k + 1; j < n; j++) a[row + j] -= multiplier * a[pivot + j];
      }
    }
  }

  /** The solution for each column of b. */
  solve(b: Float64Array): Float64Array {
    const width = b.length / this.n;
    const x = new Float64Array(b.length);
    for (let column = 0; column < width; column++) this.solveInto(x, b, column, width);
    return x;
  }

  /** For the entries of b and x that start at `first` and lie `stride` apart. */
  solveInto(x: Float64Array, b: Float64Array, first: number, stride: number): void {
    const { a, n, order } = this;
    for (let i = 0; i < n; i++) {
      let sum = b[first + order[i] * stride];
      for (let j = 0, row = order[i] * n; j < i; j++) sum -= a[row + j] * x[first + j * stride];
      x[first + i * stride] = sum;
    }
    for (let i = n - 1; i >= 0; i--) {
      let sum = x[first + i * stride];
      for (let j = i + 1, row = order[i] * n; j < n; j++) sum -= a[row + j] * x[first + j * stride];
      x[first + i * stride] = sum / a[order[i] * n + i];
    }
  }
}

/** The largest size of an entry; NaN where one is. */
export function largest(values: Float64Array): number {
  let size = 0;
  for (let i = 0; i < values.length; i++) size = Math.max(size, Math.abs(values[i]));
  return size;
}
