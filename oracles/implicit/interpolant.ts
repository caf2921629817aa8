import { div, magnitude, rounded, toInteger, type Float } from "../../algebra/floats/float.js";
import { dot, type Radau } from "./radau.js";

/** The collocation polynomial through the states at 0 and the nodes, by the barycentric formula in fixed point. */
export function interpolant(
  { points, barycentric }: Radau,
  states: readonly (readonly Float[])[],
  bits: number,
): (x: Float) => Float[] {
  let columns: { unit: number; integers: bigint[] }[] | undefined;
  return (x) => {
    const place = toInteger(x, bits);
    const hit = points.indexOf(place);
    if (hit >= 0) return [...states[hit]];
    columns ??= states[0].map((_, i) => {
      const top = Math.max(...states.map((state) => magnitude(state[i])));
      const unit = top === -Infinity ? 0 : top - bits;
      return { unit, integers: states.map((state) => toInteger(state[i], -unit)) };
    });
    const weights = points.map((point, j) => barycentric[j] / (place - point));
    const total = rounded(
      weights.reduce((sum, weight) => sum + weight),
      0,
      bits,
    );
    return columns.map(({ unit, integers }) => div(rounded(dot(weights, integers), unit, bits), total, bits));
  };
}
