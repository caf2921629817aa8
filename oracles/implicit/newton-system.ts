import type { Pattern } from "../stepping/jacobian.js";
import type { Work } from "../work.js";
import { Factors, largest, product } from "./dense.js";
import type { Radau } from "./radau.js";

/** Sweeps that gain less than this factor each would need a shorter step. */
const SLOWEST_RATE = 0.8;
const MAX_SWEEPS = 60;

/** The entries next to the diagonal of X = W⁻¹AW: X[k][k−1] = ξ(k) = −X[k−1][k]. */
const xi = (k: number): number => 1 / (2 * Math.sqrt(4 * k * k - 1));

/**
 * Newton's equations d_i − Σ a_ij·K_j·d_j = r_i for the stages, where K_j is h times the Jacobian at stage j, in doubles.
 * With one K for all stages they are block tridiagonal in the Legendre basis (the W-transformation: Hairer, Wanner II,
 * sections IV.5 and IV.8). Sweeps with that matrix then take in the differences between the K_j.
 */
export class NewtonSystem {
  private readonly s: number;
  /** The diagonal of X, which is zero but for its ends. */
  private readonly diagonal: Float64Array;
  private readonly middle: Float64Array;
  private readonly pivots: Factors[] = [];
  /** Each pivot block's inverse times K. */
  private readonly couplings: Float64Array[] = [];
  private readonly scratch: readonly Float64Array[];

  /** `jacobians` holds, for each stage, the entries of K that the pattern lists. */
  constructor(
    private readonly method: Radau,
    private readonly pattern: Pattern,
    private jacobians: readonly Float64Array[],
    private readonly work: Work,
  ) {
    const { size: n, rows, columns } = pattern;
    const s = (this.s = jacobians.length);
    this.scratch = [0, 1, 2].map(() => new Float64Array(s * n));
    this.diagonal = new Float64Array(s);
    [this.diagonal[0], this.diagonal[s - 1]] = [1 / 2, 1 / (4 * s - 2)];
    const matrix = (this.middle = new Float64Array(n * n));
    jacobians[s >> 1].forEach((value, entry) => (matrix[rows[entry] * n + columns[entry]] = value));
    for (let k = 0; k < s; k++) {
      const block = k === 0 ? new Float64Array(n * n) : product(matrix, this.couplings[k - 1], n);
      const weight = k === 0 ? 0 : xi(k) ** 2;
      for (let at = 0; at < n * n; at++) block[at] = weight * block[at] - this.diagonal[k] * matrix[at];
      for (let i = 0; i < n; i++) block[i * n + i] += 1;
      this.pivots.push(new Factors(block, n));
      this.couplings.push(this.pivots[k].solve(matrix));
    }
    work.flops(2 * s * n ** 3);
  }

  /** Takes newer Jacobians, in the same scaling, and keeps the factors. */
  update(jacobians: readonly Float64Array[]): void {
    this.jacobians = jacobians;
  }

  /** d from r, both stage after stage, to the relative accuracy that its size calls for or as near as the sweeps come. */
  solve(residual: Float64Array, accuracyFor: (size: number) => number): Float64Array {
    const { s, method } = this;
    const [first, second] = this.scratch;
    const toStages = (transformed: Float64Array, result?: Float64Array): Float64Array =>
      product(method.basis, this.eliminate(transformed, second), s, result);
    const solution = toStages(product(method.inverseBasis, residual, s, first));
    const accuracy = accuracyFor(largest(solution));
    let change = solution;
    for (let sweep = 0, before = Infinity; sweep < MAX_SWEEPS; sweep++) {
      const size = largest(change);
      if (!(size > accuracy * largest(solution)) || (sweep > 2 && size > SLOWEST_RATE * before)) break;
      before = size;
      const departure = product(method.inverseBasis, this.departure(change, second), s, first);
      change = toStages(this.timesX(departure, this.scratch[2]), first);
      for (let at = 0; at < change.length; at++) solution[at] += change[at];
      this.work.flops(2 * s * change.length + 3 * s * this.middle.length);
    }
    return solution;
  }

  /** (K_j − K)·d_j for each stage. */
  private departure(d: Float64Array, result: Float64Array): Float64Array {
    const { size: n, rows, columns } = this.pattern;
    const { jacobians, middle } = this;
    result.fill(0);
    for (let entry = 0; entry < rows.length; entry++) {
      const row = rows[entry];
      const column = columns[entry];
      const shared = middle[row * n + column];
      for (let j = 0; j < jacobians.length; j++)
        result[j * n + row] += (jacobians[j][entry] - shared) * d[j * n + column];
    }
    return result;
  }

  private timesX(v: Float64Array, result: Float64Array): Float64Array {
    const [s, n] = [this.s, this.pattern.size];
    for (let k = 0; k < s; k++) {
      for (let at = k * n; at < (k + 1) * n; at++)
        result[at] =
          this.diagonal[k] * v[at] + (k > 0 ? xi(k) * v[at - n] : 0) - (k < s - 1 ? xi(k + 1) * v[at + n] : 0);
    }
    return result;
  }

  /** Solves (I − X ⊗ K)·x = b by block elimination. */
  private eliminate(b: Float64Array, x: Float64Array): Float64Array {
    const [s, n] = [this.s, this.pattern.size];
    const addProduct = (k: number, factor: number, matrix: Float64Array, from: number): void => {
      for (let i = 0; i < n; i++) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += matrix[i * n + j] * x[from * n + j];
        x[k * n + i] += factor * sum;
      }
    };
    for (let k = 0; k < s; k++) {
      this.pivots[k].solveInto(x, b, k * n, 1);
      if (k > 0) addProduct(k, xi(k), this.couplings[k], k - 1);
    }
    for (let k = s - 2; k >= 0; k--) addProduct(k, -xi(k + 1), this.couplings[k], k + 1);
    return x;
  }
}
