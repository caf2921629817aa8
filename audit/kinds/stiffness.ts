import { Exact } from "../../algebra/exact/exact.js";
import { memoized } from "../../algebra/memoized.js";
import { bundledMethod } from "../../methods/catalogue/index.js";
import type { Problem } from "../../oracles/problem.js";
import { jacobianEigenvalues } from "../../oracles/spectrum.js";
import { SolveError } from "../../solvers/failure.js";
import { type Complex, complexText } from "../cross-checks/growth.js";
import { compareFigure, type CrossCheck, distanceOf, type Kind, sidesWith, undetermined } from "../kind.js";
import { matches, readComplex, shown } from "../printed.js";
import { statsOf } from "../runs/recording.js";
import { decayOf, eigenvaluesInDouble } from "../runs/spectrum.js";
import { verdictOf } from "../verdict.js";

/** Twice what a double prints. */
const EIGENVALUE_DIGITS = 34;
/** The paper's eigenvalues may come from double precision, where each is off by this times the largest. */
const DOUBLE_NOISE = 2 * Number.EPSILON;
/**
 * Bounds on ∫ max(−Re λ) dt. Below the first, nothing decays even by a factor e over the whole interval. Above the
 * second, stability alone costs an explicit method some thirty steps or more. Between them, authors differ.
 */
const [NOT_STIFF, STIFF] = [1, 90];
/** The tolerance at which an explicit and an implicit method of order 5 are compared. */
const LOOSE_TOLERANCE = 1e-3;
/** An explicit method that needs no more than this many times the steps of an implicit one is not held back. */
const UNHINDERED = 2;

const spectrumOf = memoized((problem: Problem) =>
  jacobianEigenvalues(problem, { digits: EIGENVALUE_DIGITS }).map(({ re, im }) => ({
    exact: { re: Exact.fromDecimal(re), im: Exact.fromDecimal(im).abs() },
    re: Number(re),
    im: Number(im),
  })),
);

/** One eigenvalue of the Jacobian at the initial point. */
export const eigenvalue: Kind = {
  settings: ["problem"],
  prepare(claim) {
    const [printed, problem] = [claim.printed(readComplex), claim.problem()];
    return () => {
      const spectrum = spectrumOf(problem);
      const listed = spectrum.map((one) => complexText(one, 13)).join(", ");
      const evidence = `At the initial point the Jacobian has the eigenvalue${spectrum.length > 1 ? "s" : ""} ${listed}.`;
      if (!printed) return undetermined("illegible", evidence, listed);
      const theirs = { re: printed.re.value.toNumber(), im: printed.im.value.toNumber() };
      const gap = ({ re, im }: Complex): number => Math.hypot(re - theirs.re, Math.abs(im) - theirs.im);
      const nearestOf = <Z extends Complex>(all: readonly Z[]): Z => all.reduce((a, b) => (gap(b) < gap(a) ? b : a));
      const nearest = nearestOf(spectrum);
      const slack = DOUBLE_NOISE * Math.max(...spectrum.map(({ re, im }) => Math.hypot(re, im)));
      const computed = complexText(nearest, 16);
      return {
        verdict: verdictOf(
          spectrum.some(({ exact }) => matches(printed.re, exact.re, slack) && matches(printed.im, exact.im, slack)),
        ),
        computed: nearest.im === 0 ? nearest.re : computed,
        evidence,
        distance: distanceOf(Math.hypot(theirs.re, theirs.im), Math.hypot(nearest.re, nearest.im)),
        repair: () => complexText(nearest, 13),
        crossCheck() {
          const again = nearestOf(eigenvaluesInDouble(problem)());
          return {
            agrees: gap(again) > gap(nearest) / 2,
            text: `The QR algorithm in double precision gives ${complexText(again, 10)}.`,
          };
        },
      };
    };
  },
};

function ratioOf(spectrum: readonly Complex[]): number {
  const rates = spectrum.map(({ re }) => Math.abs(re));
  return Math.max(...rates) / Math.min(...rates);
}

/** max|Re λ| / min|Re λ| at the initial point. */
export const stiffnessRatio: Kind = {
  settings: ["problem"],
  prepare(claim) {
    const [printed, problem] = [claim.printedNumber("rounded"), claim.problem()];
    return () => {
      const value = ratioOf(spectrumOf(problem));
      if (!Number.isFinite(value))
        return undetermined(
          "underspecified",
          "An eigenvalue has the real part 0 at the initial point, so there is no ratio.",
        );
      return compareFigure(printed, {
        value,
        slack: DOUBLE_NOISE * value,
        evidence: `At the initial point the real parts of the eigenvalues have the ratio ${shown(value, 10)}.`,
        crossCheck({ value: theirs }) {
          const again = ratioOf(eigenvaluesInDouble(problem)());
          return sidesWith(
            { value: again, text: `The QR algorithm in double precision gives ${shown(again, 7)}.` },
            value,
            theirs.toNumber(),
          );
        },
      });
    };
  },
};

export const stiff: Kind = {
  settings: ["problem", "until"],
  prepare(claim) {
    const [printed, problem] = [claim.printedTruth(), claim.problem()];
    return () => {
      const decay = decayOf(problem)?.all;
      if (decay === undefined) return undetermined("inconclusive", "Our run along the solution fails.");
      const measured = `Along the solution the eigenvalues λ of the Jacobian have ∫ max(−Re λ) dt = ${shown(decay, 3)}`;
      if (decay >= NOT_STIFF && decay < STIFF)
        return undetermined(
          "underspecified",
          `${measured}. That is mild, and stiffness has no sharp definition.`,
          decay,
        );
      const isStiff = decay >= STIFF;
      return {
        verdict: verdictOf(isStiff === printed),
        computed: isStiff,
        evidence: `The problem is ${isStiff ? "stiff: a component decays many times over" : "not stiff: no component decays even by a factor e over the whole interval"}. ${measured}.`,
        crossCheck: () => checkByExplicitMethod(problem, isStiff),
      };
    };
  },
};

function checkByExplicitMethod(problem: Problem, isStiff: boolean): CrossCheck {
  const [explicit, implicit] = ["dormand-prince-5", "radau-iia-3"].map((name) => {
    const result = statsOf({ method: bundledMethod(name), problem, control: { tolerance: LOOSE_TOLERANCE } });
    return result instanceof SolveError ? Infinity : result.steps;
  });
  const count = (steps: number): string => (steps < Infinity ? shown(steps) : "more than its budget of");
  return {
    agrees: explicit > UNHINDERED * implicit === isStiff || undefined,
    text: `At tolerance ${LOOSE_TOLERANCE} the explicit Dormand-Prince method takes ${count(explicit)} steps, and Radau IIA ${count(implicit)}.`,
  };
}
