import { add, fromNumber, magnitude, scale, sign, toNumber, type Float } from "../../algebra/floats/float.js";
import { product } from "./dense.js";
import { normalised, roughLegendre, type Radau } from "./radau.js";

/** Beyond this many terms, the round-off of doubles outgrows them outside the step. */
const MOST_TERMS = 16;
/** A component that would change by more than this part of itself starts where it is. */
const MOST_CHANGE = 0.5;

/**
 * Where Newton's method starts: the Legendre series of the last step's stages, carried on to the nodes of a step that
 * is `ratio` times as long. Out there the series diverges, so it is cut at its least term.
 */
export function extrapolated(
  method: Radau,
  stages: readonly (readonly Float[])[],
  ratio: number,
  bits: number,
): Float[][] {
  const s = stages.length;
  const y = stages[s - 1];
  const polynomials = method.nodes.map((c) =>
    roughLegendre(1 + 2 * ratio * toNumber(c), Math.min(s, MOST_TERMS) - 1).map(normalised),
  );
  const columns = y.map((start, i) => {
    if (sign(start) === 0) return stages.map(() => start);
    const top = magnitude(start);
    const leading = toNumber(start, -top);
    const past = new Float64Array(stages.map((stage) => toNumber(stage[i], -top) - leading));
    const coefficients = product(method.inverseBasis, past, s);
    const terms = polynomials[s - 1].map((value, k) => Math.abs(value * coefficients[k]));
    // One term alone may vanish by symmetry.
    const tails = terms.slice(1).map((term, k) => term + terms[k]);
    const count = tails.indexOf(Math.min(...tails)) + 1;
    const changes = polynomials.map((values) => {
      let sum = 0;
      for (let k = 0; k < count; k++) sum += coefficients[k] * values[k];
      return sum;
    });
    const isModest = changes.every((change) => Math.abs(change) < MOST_CHANGE * Math.abs(leading));
    return changes.map((change) => (isModest ? add(start, scale(fromNumber(change), top), bits) : start));
  });
  return stages.map((_, j) => columns.map((column) => column[j]));
}
