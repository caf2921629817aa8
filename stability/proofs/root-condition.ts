import { ExactComplex } from "../../algebra/exact/complex.js";
import { Exact } from "../../algebra/exact/exact.js";
import { cleared } from "../../algebra/linear/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";

/** Lowest power first. A leading 0 counts as a root at infinity. */
export type Coefficients = readonly ExactComplex[];

/** Schur's reduction of a polynomial, as far as it goes. */
export interface Reduction {
  /** The leading minors of the Schur-Cohn matrix, up to the first that is 0. All roots are inside where all are positive. */
  readonly minors: readonly Exact[];
  /** What remains is a constant, or has roots that are their own mirror images in the circle, or is neither. */
  readonly end: "constant" | "self-inversive" | "blocked";
  readonly rest: Coefficients;
}

/**
 * Repeats p ← (p*(0)·p − p(0)·p*)/w, where p* is p reversed and conjugated, while `proceed` accepts the new leading
 * coefficient. Each result is divided by the leading coefficient of two steps before, which leaves no remainder, so
 * the j-th minor is a form of degree 2j in the coefficients.
 */
export function schurReduction(coefficients: Coefficients, proceed: (minor: Exact) => boolean): Reduction {
  const minors: Exact[] = [];
  let rest = coefficients;
  for (let degree = rest.length - 1; degree > 0; degree--) {
    const [p, first, last] = [rest, rest[0], rest[degree].conjugate()];
    const divisor = minors.at(-2) ?? Exact.ONE;
    const reduced = p.slice(1).map((value, i) => {
      const { re, im } =
        i === degree - 1
          ? new ExactComplex(last.squaredModulus().sub(first.squaredModulus()))
          : last.mul(value).sub(first.mul(p[degree - 1 - i].conjugate()));
      return new ExactComplex(re.div(divisor), im.div(divisor));
    });
    const minor = reduced[degree - 1].re;
    if (!proceed(minor))
      return { minors, rest, end: reduced.every((value) => value.isZero()) ? "self-inversive" : "blocked" };
    minors.push(minor);
    rest = reduced;
  }
  return { minors, rest, end: "constant" };
}

export function derivativeOf(coefficients: Coefficients): Coefficients {
  return coefficients.slice(1).map((value, i) => value.scale(Exact.of(i + 1)));
}

const isPositive = (minor: Exact): boolean => minor.sign() > 0;

/** Whether all roots lie strictly inside the unit circle. */
export function rootsInsideCircle(coefficients: Coefficients): boolean {
  return !coefficients[coefficients.length - 1].isZero() && schurReduction(coefficients, isPositive).end === "constant";
}

/** Whether all roots lie in the closed unit disc, and those on the circle are simple (Miller, J. Inst. Math. Appl. 8, 1971). */
export function satisfiesRootCondition(coefficients: Coefficients): boolean {
  if (coefficients[coefficients.length - 1].isZero()) return false;
  const { end, rest } = schurReduction(coefficients, isPositive);
  return end === "constant" || (end === "self-inversive" && rootsInsideCircle(derivativeOf(rest)));
}

/** A real polynomial in the form that the tests above take. */
export function coefficientsOf(polynomial: Polynomial): Coefficients {
  return cleared(polynomial.coefficients).row.map((value) => new ExactComplex(value));
}

/** (1 − w)^k·p((1 + w)/(1 − w)), for the k + 1 coefficients of p. The map exchanges a half-plane and the unit disc. */
function cayleyImage(coefficients: readonly Exact[]): Polynomial {
  const [above, below] = [Exact.ONE, Exact.ONE.neg()].map((slope) => new Polynomial([Exact.ONE, slope]));
  let [image, power] = [Polynomial.ZERO, Polynomial.ONE];
  for (const coefficient of coefficients.toReversed()) {
    image = image.mul(above).add(power.scale(coefficient));
    power = power.mul(below);
  }
  return image;
}

/** Whether all roots have Re z > 0. */
export function rootsInRightHalfPlane(polynomial: Polynomial): boolean {
  const image = cayleyImage(cleared(polynomial.coefficients).row);
  return image.degree === polynomial.degree && rootsInsideCircle(coefficientsOf(image));
}

/**
 * The last Schur-Cohn minor of a real p of degree k is a constant times p(1)·p(−1)·H², where H is Hurwitz's minor of order
 * k − 1 of the Cayley image (Orlando's formula). Gives these three, by Routh's scheme; undefined where a pivot is 0.
 */
export function realMinorFactors(coefficients: readonly Exact[]): Exact[] | undefined {
  const k = coefficients.length - 1;
  const image = cayleyImage(coefficients);
  let [upper, lower] = [0, 1].map((first) => image.coefficients.filter((_, i) => i % 2 === first));
  const minors = [Exact.ONE, lower[0] ?? Exact.ZERO];
  for (let order = 2; order < k; order++) {
    const divisor = minors[Math.max(0, order - 3)];
    if (divisor.isZero()) return undefined;
    const [top, pivot] = [upper[0] ?? Exact.ZERO, minors[order - 1]];
    const next = Array.from({ length: 1 + ((k - order) >> 1) }, (_, i) =>
      pivot
        .mul(upper[i + 1] ?? Exact.ZERO)
        .sub(top.mul(lower[i + 1] ?? Exact.ZERO))
        .div(divisor),
    );
    [upper, lower] = [lower, next];
    minors.push(next[0]);
  }
  return [image.coefficient(0), image.coefficient(k), minors[k - 1]];
}
