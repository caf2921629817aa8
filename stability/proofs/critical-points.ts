import type { ExactComplex } from "../../algebra/exact/complex.js";
import { Exact, fieldDegree } from "../../algebra/exact/exact.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { degreeInZ } from "../polynomial/polynomial.js";
import type { Recurrence } from "../polynomial/recurrence.js";
import { derivativeOf, realMinorFactors, schurReduction, type Coefficients } from "./root-condition.js";

/** The most work that a proof on one ray may take, by the measure of `workOf`: about two seconds. */
export const MAX_WORK = 4e7;

/** The points z = t·direction with t > 0. The direction has whole parts. */
export interface Ray {
  readonly direction: ExactComplex;
  /** 2 on the imaginary axis, where the minors are polynomials in t², and else 1. */
  readonly power: 1 | 2;
}

/** Miller's test at one point, carried on past negative minors. */
interface Outcome {
  /** Special points stop sooner than all the others, and have a lower rank. */
  readonly rank: number;
  /** Whether the test ends in a way that fails whatever the signs are. */
  readonly fails: boolean;
  /** The last minor of each reduction. */
  readonly minors: readonly Exact[];
  /** A bound on the degree, in the coefficients, of all that the test has looked at. */
  readonly degree: number;
}

const isNonzero = (minor: Exact): boolean => !minor.isZero();

function outcomeOf(coefficients: Coefficients): Outcome {
  const k = coefficients.length - 1;
  const first = schurReduction(coefficients, isNonzero);
  const depth = first.minors.length;
  const outcome = { minors: first.minors.slice(-1), degree: 2 * Math.min(depth + 1, k) };
  if (first.end !== "self-inversive") return { ...outcome, rank: depth + 1 / 2, fails: first.end === "blocked" };
  const second = schurReduction(derivativeOf(first.rest), isNonzero);
  return {
    rank: depth + second.minors.length / (2 * k),
    fails: second.end !== "constant",
    minors: [...outcome.minors, ...second.minors.slice(-1)],
    degree: Math.max(outcome.degree, 2 * (k - depth - 1) * Math.max(1, 2 * depth)),
  };
}

/** Word operations, roughly, to evaluate, interpolate and solve a minor of that degree in the coefficients. */
function workOf({ moving, movingAt }: Recurrence, ray: Ray, degree: number): number {
  const nodes = (degree * degreeInZ(moving)) / ray.power + 1;
  const far = movingAt(ray.direction.scale(Exact.of(Math.ceil(nodes)))).flatMap(({ re, im }) => [re, im]);
  const bits = Math.max(...far.map((part) => part.bitSize()));
  const conjugates = fieldDegree(far);
  const words = 1 + (degree * bits) / 64;
  return nodes * words * conjugates ** 2 * (nodes * conjugates + (moving.length ** 2 * Math.sqrt(words)) / 4);
}

/**
 * A polynomial in t^power whose roots hold every point of the ray at which the root condition can change. A root that
 * crosses the unit circle makes the last Schur-Cohn minor vanish. Roots that stay on the circle form a self-inversive
 * factor, and can leave only by meeting, which makes the last minor of that factor's derivative vanish. The minors are
 * interpolated from whole values of t.
 */
export function criticalPolynomial(
  recurrence: Recurrence,
  ray: Ray,
  maxWork: number,
): Polynomial | "unstable" | "too costly" {
  const [k, d] = [recurrence.moving.length - 1, degreeInZ(recurrence.moving)];
  let samples: { node: Exact; outcome: Outcome }[] = [];
  let [degree, affordable] = [2 * k, -1];
  let mayBeShortened = k > 1 && ray.direction.im.isZero();
  for (let t = 1; samples.length <= (degree * d) / ray.power; t = ray.power === 2 ? t + 1 : t > 0 ? -t : 1 - t) {
    if (degree > affordable && workOf(recurrence, ray, degree) > maxWork) return "too costly";
    affordable = Math.max(affordable, degree);
    const outcome = outcomeOf(recurrence.movingAt(ray.direction.scale(Exact.of(t))));
    if (mayBeShortened && outcome.rank > k) {
      const shorter = realCriticalPolynomial(recurrence, ray);
      if (shorter) return shorter;
      mayBeShortened = false;
    }
    if (samples.length > 0 && outcome.rank < samples[0].outcome.rank) continue;
    samples = [
      ...samples.filter((sample) => sample.outcome.rank === outcome.rank),
      { node: Exact.of(t ** ray.power), outcome },
    ];
    degree = outcome.degree;
  }
  if (samples[0].outcome.fails) return "unstable";
  return productThrough(
    samples.map(({ node }) => node),
    samples.map(({ outcome }) => outcome.minors),
  );
}

/** The same roots from half as many samples of half the length, where the last minor is real and not always 0. */
function realCriticalPolynomial({ moving, movingAt }: Recurrence, { direction }: Ray): Polynomial | undefined {
  const count = (moving.length - 2) * degreeInZ(moving) + 1;
  const nodes: Exact[] = [];
  const samples: Exact[][] = [];
  // A pivot may vanish at some nodes, or at all.
  for (let t = 1; nodes.length < count; t = t > 0 ? -t : 1 - t) {
    if (t > count) return undefined;
    const factors = realMinorFactors(movingAt(direction.scale(Exact.of(t))).map(({ re }) => re));
    if (!factors) continue;
    nodes.push(Exact.of(t));
    samples.push(factors);
  }
  return productThrough(nodes, samples);
}

/** The product of the polynomials through each column of the samples. */
function productThrough(nodes: readonly Exact[], samples: readonly (readonly Exact[])[]): Polynomial {
  return samples[0].reduce(
    (product, _, i) =>
      product.mul(
        Polynomial.through(
          nodes,
          samples.map((sample) => sample[i]),
        ),
      ),
    Polynomial.ONE,
  );
}
