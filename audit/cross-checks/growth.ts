import type { Exact } from "../../algebra/exact/exact.js";
import type { Arithmetic } from "../../algebra/floats/arithmetic.js";
import { DOUBLE } from "../../algebra/floats/double.js";
import { preciseArithmetic, type Precise } from "../../algebra/floats/precise.js";
import { Memo } from "../../algebra/memoized.js";
import type { Method } from "../../methods/method.js";
import type { ProblemDefinition } from "../../oracles/definition.js";
import { defineProblem } from "../../oracles/problem.js";
import { instantiate } from "../../oracles/system.js";
import { SolveError } from "../../solvers/failure.js";
import { solveFixed, startingSteps } from "../../solvers/fixed.js";
import { growthAt } from "../../stability/index.js";
import type { CrossCheck } from "../kind.js";
import { shown } from "../printed.js";

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** A run ends before the solution changes by more powers of ten than this, well inside the range of a double. */
const DECADES = 100;
const [FEWEST_STEPS, MOST_STEPS] = [8, 20_000];
/** Sizes are taken as maxima over this part of a run, which spans the beats between roots of one modulus. */
const WINDOW = 1 / 8;
/** Linear growth doubles a solution between the middle and the end of a run, and a bounded one stays near 1. */
const GROWING = 1.5;
/** Enough for the principal root to leave the others behind, at a z where it is the largest. */
const PRINCIPAL = { steps: 200, digits: 50 };
/** Samples on a ray, evenly spaced in the logarithm of |z|. */
const RAY = { samples: 400, fromDecade: -3, decades: 9 };
/** Round-off in the roots of a polynomial. */
const ROOT_NOISE = 1e-9;

/** The test equation of the method's order, for one real component or for the two parts of a complex one. */
function testProblem({ equationOrder, advance }: Method, sides: readonly string[], steps: number): ProblemDefinition {
  return {
    equations: sides.map((side, i) => `${"uv"[i]}${"'".repeat(equationOrder)} = ${side}`),
    initial: Array.from({ length: sides.length * equationOrder }, (_, i) => (i < equationOrder ? 1 : 0)),
    interval: [0, `${steps}*(${advance})`],
  };
}

function testEquation({ equationOrder }: Method): string {
  return `y${["′", "″", "‴", "⁗"][equationOrder - 1]} = λy`;
}

interface Growth {
  readonly perStep: number;
  readonly grows: boolean;
  readonly decays: boolean;
}

/** Claims of A- and L-stability ask for the same run. */
const growths = new Memo<Method, Growth>();

/** How the engine's solution of y^(m) = λy grows, with h = 1, from arbitrary starting values. */
export function growthOnRun(method: Method, z: Complex): Growth {
  return growths.get(method, `${z.re} ${z.im}`, () => measuredGrowth(method, z));
}

function measuredGrowth(method: Method, z: Complex): Growth {
  const m = method.equationOrder;
  const wanted = DECADES / Math.abs(Math.log10(growthAt(method, z)));
  const half = Math.ceil(Math.min(Math.max(wanted, FEWEST_STEPS), MOST_STEPS) / 2);
  const steps = 2 * half + startingSteps(method);
  const problem = defineProblem({
    constants: { a: z.re, b: z.im },
    ...testProblem(method, ["a*u - b*v", "b*u + a*v"], steps),
  });
  const sizes: number[] = [];
  try {
    solveFixed(method, instantiate(problem, DOUBLE), DOUBLE, {
      steps,
      start: (t) => [Math.cos(t * t), Math.sin(t)].flatMap((value) => new Array<number>(m).fill(value)),
      onStep: (_, y) => sizes.push(Math.hypot(y[0], y[m])),
    });
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
    return { perStep: Infinity, grows: true, decays: false };
  }
  const sizeBefore = (end: number): number => Math.max(...sizes.slice(end - Math.ceil(WINDOW * half), end));
  const amplification = sizeBefore(steps) / sizeBefore(steps - half) || 0;
  // The true solutions of y^(m) = 0 grow as t^(m−1).
  const allowed = z.re === 0 && z.im === 0 ? 2 ** (m - 1) : 1;
  return {
    perStep: amplification ** (1 / half),
    grows: amplification > GROWING * allowed,
    decays: amplification < 1 / GROWING,
  };
}

/** Checks by a run that solutions grow at z, or that they do not. */
export function checkByRun(method: Method, z: Complex, shouldGrow: boolean): CrossCheck {
  const { perStep, grows } = growthOnRun(method, z);
  // Growth that is too slow to show in a run is no contradiction.
  const isTooSlow = shouldGrow && !grows && perStep ** (MOST_STEPS / 2) > 1 / GROWING;
  const otherwise = isTooSlow ? "is too short to show so slow a growth" : "stays bounded";
  const how = grows ? `grows by a factor of ${shown(perStep, 6)} a step` : otherwise;
  return {
    agrees: isTooSlow ? undefined : grows === shouldGrow,
    text: `A run on ${testEquation(method)} at h${["", "²", "³", "⁴"][method.equationOrder - 1]}λ = ${complexText(z)} ${how}.`,
  };
}

/** Checks by samples that some solution grows on the ray at this angle from the negative real axis, or that none does. */
export function checkByRay(method: Method, degrees: number, shouldGrow: boolean): CrossCheck {
  const angle = (degrees * Math.PI) / 180;
  const samples = Array.from({ length: RAY.samples }, (_, i) => {
    const radius = 10 ** (RAY.fromDecade + (RAY.decades * i) / RAY.samples);
    const z = { re: -radius * Math.cos(angle), im: radius * Math.sin(angle) };
    return { z, growth: growthAt(method, z) };
  });
  const worst = samples.reduce((a, b) => (b.growth > a.growth ? b : a));
  if (worst.growth > 1 + ROOT_NOISE) {
    const check = checkByRun(method, worst.z, true);
    return shouldGrow ? check : { ...check, agrees: check.agrees === undefined ? undefined : !check.agrees };
  }
  const text = `No root leaves the unit circle at ${RAY.samples} points of the ray at ${shown(degrees, 6)}°.`;
  return { agrees: shouldGrow ? undefined : true, text };
}

/** The values of y that the engine gives on y^(m) = λy with h = 1, once the principal roots lead; none where it fails. */
function valuesOnRun(method: Method, z: Exact, arithmetic: Arithmetic<Precise>): Precise[] {
  const steps = PRINCIPAL.steps + startingSteps(method);
  const problem = defineProblem(testProblem(method, [`(${z})*u`], steps));
  const values: Precise[] = [];
  try {
    solveFixed(method, instantiate(problem, arithmetic), arithmetic, { steps, onStep: (_, [y]) => values.push(y) });
  } catch (error) {
    if (error instanceof SolveError) return [];
    throw error;
  }
  return values;
}

/** The factor by which the engine's last step multiplies y on y′ = λy, as decimal text; undefined where the run fails. */
export function factorOnRun(method: Method, z: Exact): string | undefined {
  const arithmetic = preciseArithmetic(PRINCIPAL.digits);
  const [before, after] = valuesOnRun(method, z, arithmetic).slice(-2);
  const factor = after && arithmetic.div(after, before);
  return factor && arithmetic.isFinite(factor) ? arithmetic.toText(factor) : undefined;
}

/** By how much a step of a run on y″ = −ω²y lags in phase. Four values give the sum and the product of the two roots. */
export function phaseLagOnRun(method: Method, omegaH: Exact): number {
  const arithmetic = preciseArithmetic(PRINCIPAL.digits);
  const { sub, mul, div, add, call, fromExact, toNumber } = arithmetic;
  const [a, b, c, d] = valuesOnRun(method, omegaH.pow(2).neg(), arithmetic).slice(-4);
  if (!d) return NaN;
  const below = sub(mul(b, b), mul(a, c));
  const [sum, product] = [div(sub(mul(b, c), mul(a, d)), below), div(sub(mul(c, c), mul(b, d)), below)];
  const modulus = call("sqrt", product);
  return toNumber(sub(fromExact(method.advance.mul(omegaH)), call("acos", div(sum, add(modulus, modulus)))));
}

export function complexText({ re, im }: Complex, digits = 4): string {
  if (im === 0) return shown(re, digits);
  const imaginary = `${Math.abs(im) === 1 ? "" : shown(Math.abs(im), digits)}i`;
  return re === 0 ? `${im < 0 ? "-" : ""}${imaginary}` : `${shown(re, digits)} ${im < 0 ? "-" : "+"} ${imaginary}`;
}
