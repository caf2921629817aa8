import { floorShift, magnitude, rounded, toInteger, toNumber, type Float } from "../../algebra/floats/float.js";
import { product } from "./dense.js";
import { WINDOW_BITS, type Radau } from "./radau.js";

/** The terms may grow or shrink by 2^this before the sums start anew. */
const SPARE_BITS = 2;
/** The errors of some hundred entries, or of as many iterations, add up to less than 2^this times one of them. */
const SUM_BITS = 8;
/** The bits that are right in a product in doubles. */
const DOUBLE_BITS = 53 - SUM_BITS;

/** At each stage, value·2^top. No value is much above 1. */
export interface Residuals {
  readonly values: Float64Array;
  readonly top: number;
}

/**
 * The residuals y + h·Σ a_ij·f_j − Y_i of one component in fixed point, as Newton's method changes the f_j. Only the
 * leading bits of each change are multiplied by the matrix exactly. The rest is kept for the next iteration, so nothing
 * is lost, and until then its product is taken in doubles.
 */
export class Quadrature {
  /** The h·f_j that the sums hold, and y plus the sums, in units of 2^unit. */
  private held: bigint[] = [];
  private sums: bigint[] = [];
  private unit = Infinity;
  /** log₂ of a bound on what the last residuals lack of the h·f_j. */
  logRest = -Infinity;

  constructor(
    private readonly method: Radau,
    private readonly bits: number,
    private readonly y: Float,
    private readonly h: Float,
  ) {}

  /** Undefined where a slope is not finite. */
  residuals(stages: readonly Float[], slopes: readonly Float[]): Residuals | undefined {
    const { method, y, h } = this;
    const bits = this.bits + SUM_BITS;
    let top = magnitude(y);
    for (let j = 0; j < stages.length; j++)
      top = Math.max(top, magnitude(stages[j]), magnitude(slopes[j]) + magnitude(h));
    if (top === Infinity) return undefined;
    // Terms of quite another size share no bits with those that are held.
    if (!(Math.abs(top - bits - this.unit - SPARE_BITS) <= SPARE_BITS)) {
      this.unit = top === -Infinity ? 0 : top - bits - SPARE_BITS;
      this.held = stages.map(() => 0n);
      this.sums = this.held.slice().fill(toInteger(y, -this.unit));
    }
    const { held, sums, unit } = this;
    const changes = slopes.map((f, j) => floorShift(f.mantissa * h.mantissa, f.exponent + h.exponent - unit) - held[j]);
    let [least, most] = [0n, 0n];
    for (const change of changes) {
      if (change < least) least = change;
      else if (change > most) most = change;
    }
    const length = Math.max(0, magnitude(rounded(most > -least ? most : least, 0, 2 * bits)));
    const dropped = Math.max(0, length - WINDOW_BITS + 1);
    const leading = changes.map((change) => floorShift(change, -dropped));
    // A small change needs few places of the matrix.
    const places = Math.min(this.bits, WINDOW_BITS * Math.ceil((length + SUM_BITS) / WINDOW_BITS));
    const rest = new Float64Array(stages.length);
    const exact = method
      .matrix(places)
      .times(leading)
      .map((sum, j) => {
        const taken = floorShift(leading[j], dropped);
        rest[j] = toNumber(rounded(changes[j] - taken, -dropped, dropped + 1, dropped));
        held[j] += taken;
        sums[j] += floorShift(sum, dropped - places);
        return rounded(sums[j] - toInteger(stages[j], -unit), unit, 2 * bits, 2 * bits);
      });
    const restTop = dropped > 0 ? unit + dropped : -Infinity;
    this.logRest = restTop - DOUBLE_BITS;
    const largest = exact.reduce((size, residual) => Math.max(size, magnitude(residual)), restTop);
    const values = product(method.roughMatrix, rest, rest.length);
    const share = dropped > 0 ? 2 ** (restTop - largest) : 0;
    exact.forEach((residual, j) => (values[j] = share * values[j] + toNumber(residual, -largest)));
    return { values, top: largest };
  }
}
