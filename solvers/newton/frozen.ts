import type { Arithmetic } from "../../algebra/floats/arithmetic.js";
import { fieldOf, type Run } from "../value.js";
import type { Coupling, CouplingBlock } from "./coupling.js";

/** Factors for one step size serve another that differs by no more than this part, at no cost in iterations. */
const SAME_STEP = 1e-3;

/** One ∂f/∂y that serves all values of a block, for as many steps as the iteration converges fast with it. */
export class FrozenJacobian<T> {
  matrix: T[] = [];
  /** How far from the diagonal its entries lie. */
  band = 0;
  /** Counts the evaluations, so that a factorisation knows when it is out of date. */
  version = 0;
  /** Whether it was evaluated for the present step, so that another evaluation would gain nothing. */
  isFresh = false;
  /** Whether the iteration has slowed since the last evaluation. */
  isSlow = false;
  /** Whether the next iteration should start with a new one. */
  isDue = true;

  /** `slope` is f, or its implicit part. */
  constructor(
    private readonly run: Run<T>,
    private readonly slope = 1,
  ) {}

  /** Marks a new attempt. A slow Jacobian is renewed once in each, not for each of its steps and stages. */
  age(): void {
    this.isDue ||= this.isSlow;
  }

  /** Evaluates it at the latest time of the unknowns, so that stiffness that has ended by then leaves the matrix. */
  renew(t: T, y: readonly T[]): void {
    const { arithmetic, system, stats } = this.run;
    if (this.version++ === 0) this.matrix = arithmetic.vector(y.length ** 2);
    fieldOf(system, this.slope).jacobian(t, y, this.matrix);
    // Where f has no derivative, as √y at 0, the iteration does without: the matrix only has to be near enough.
    this.band = Math.min(arithmetic.bandOf(this.matrix), y.length);
    if (this.band === y.length)
      this.matrix.forEach((entry, i) => (this.matrix[i] = arithmetic.isFinite(entry) ? entry : arithmetic.zero));
    stats.jacobians++;
    this.isFresh = true;
    this.isDue = this.isSlow = false;
  }
}

/** The factors of I − block ⊗ hJ. */
interface Factors<T> {
  /** The number of entries of a right-hand side. */
  readonly size: number;
  factor(h: T, jacobian: FrozenJacobian<T>): boolean;
  solve(rightHandSide: T[], offset: number): void;
}

function factorsOf<T>(arithmetic: Arithmetic<T>, block: CouplingBlock, dimension: number): Factors<T> {
  const { vector, fromNumber, mul, addBlock, shift, zero, one } = arithmetic;
  const negated = block.re.map((row) => row.map((x) => fromNumber(-x)));
  const pivots = new Int32Array(negated.length * dimension);
  const re = vector(negated.length === 1 ? 0 : pivots.length ** 2);
  let band = pivots.length;
  const assemble = (h: T, { matrix: jacobian, band: own }: FrozenJacobian<T>): T[] => {
    if (negated.length === 1) {
      shift(re, one, mul(negated[0][0], h), jacobian, (band = own));
      return re;
    }
    arithmetic.identity(re);
    for (let i = 0; i < negated.length; i++) {
      for (let j = 0; j < negated.length; j++) addBlock(re, mul(negated[i][j], h), jacobian, i, j);
    }
    return re;
  };
  if (block.im === undefined) {
    return {
      size: pivots.length,
      factor: (h, jacobian) => arithmetic.factor(assemble(h, jacobian), pivots, band),
      solve: (rightHandSide, offset) => arithmetic.solve(re, pivots, rightHandSide, offset, band),
    };
  }
  const [im, negatedIm] = [vector(0), fromNumber(-block.im)];
  return {
    size: 2 * pivots.length,
    factor(h, jacobian) {
      shift(im, zero, mul(negatedIm, h), jacobian.matrix, jacobian.band);
      return arithmetic.factorComplex(assemble(h, jacobian), im, pivots, band);
    },
    solve: (rightHandSide, offset) => arithmetic.solveComplex(re, im, pivots, rightHandSide, offset, band),
  };
}

/** Newton's matrix I − M ⊗ hJ for a frozen J, factored block by block in the eigenvectors of M. */
export class FrozenMatrix<T> {
  private readonly forth: T[];
  private readonly back: T[];
  private readonly blocks: readonly Factors<T>[];
  private readonly transformed: T[];
  private version = -1;
  private h: T;

  constructor(
    private readonly run: Run<T>,
    readonly jacobian: FrozenJacobian<T>,
    coupling: Coupling,
    private readonly dimension: number,
  ) {
    const { arithmetic } = run;
    this.forth = arithmetic.vectorOf(coupling.forth);
    this.back = arithmetic.vectorOf(coupling.back);
    this.blocks = coupling.blocks.map((block) => factorsOf(arithmetic, block, dimension));
    this.transformed = arithmetic.vector(this.blocks.reduce((sum, { size }) => sum + size, 0));
    this.h = arithmetic.one;
  }

  /** Factors the matrix, unless the last factors still serve. False where it is singular. */
  prepare(h: T): boolean {
    const { arithmetic, stats } = this.run;
    const isSameStep = Math.abs(arithmetic.toNumber(arithmetic.div(h, this.h)) - 1) <= SAME_STEP;
    if (isSameStep && this.version === this.jacobian.version) return true;
    stats.factorizations++;
    this.h = h;
    this.version = -1;
    for (const block of this.blocks) if (!block.factor(h, this.jacobian)) return false;
    this.version = this.jacobian.version;
    return true;
  }

  /** Turns residuals into corrections. */
  solve(residual: T[]): void {
    const { multiply } = this.run.arithmetic;
    multiply(this.transformed, this.forth, residual, this.dimension);
    let offset = 0;
    for (const block of this.blocks) {
      block.solve(this.transformed, offset);
      offset += block.size;
    }
    multiply(residual, this.back, this.transformed, this.dimension);
  }
}
