import type { Tolerance } from "../../algebra/floats/arithmetic.js";
import { Value, type Run } from "../value.js";

/** The probe changes the state by this part of its size. */
const PROBE = 0.01;
/** The first step is at most this part of the interval: f and y″ may both vanish at the start. */
const MAX_PART = 0.01;
/** Nothing is known yet of the higher derivatives, and a short step costs little. */
const SAFETY = 0.3;

/**
 * The part of the interval for the first step. As in Hairer, Nørsett, Wanner I, section II.4, one Euler step measures
 * y″. The rate ρ at which the solution changes then gives the error ‖y‖·(ρ·h)^power, whatever the unit of time.
 */
export function firstStepPart<T>(
  run: Run<T>,
  initial: Value<T>,
  span: T,
  tolerance: Tolerance<T>,
  power: number,
): number {
  const { add, sub, mul, adopt, fromNumber, toNumber, errorNorm, compare, zero } = run.arithmetic;
  const { t, y } = initial;
  const [f, atol] = [initial.f.slice(), tolerance.atol.slice()];
  // A component that starts from 0 without an atol has no scale yet.
  const hasScale = y.map((x, i) => compare(x, zero) !== 0 || compare(atol[i], zero) > 0);
  const norm = (vector: readonly T[]): number =>
    toNumber(errorNorm(adopt(vector.map((x, i) => (hasScale[i] ? x : zero))), y, y, tolerance));
  const size = Math.max(1, norm(y));
  const slope = norm(f.map((x) => mul(span, x))) / size;
  const part = PROBE * Math.min(MAX_PART, 1 / slope);
  const h = mul(fromNumber(part), span);
  const probe = new Value(run, add(t, h), adopt(y.map((x, i) => add(x, mul(h, f[i])))));
  const curvature = norm(probe.f.map((x, i) => mul(span, sub(x, f[i])))) / part / size;
  const wanted = (SAFETY * size ** (-1 / power)) / Math.max(1, slope, Math.sqrt(curvature));
  return wanted > 0 ? Math.min(MAX_PART, wanted) : part;
}
