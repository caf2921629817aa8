import { Exact } from "../../algebra/exact/exact.js";
import { nfssaCorrector, nfssaPredictor } from "../../methods/catalogue/papers.js";
import type { Value } from "../value.js";
import type { NFSSA } from "./descriptions.js";
import { pairOf, predictAndCorrect, type BlockPair } from "./pair.js";
import type { Chosen } from "./readings.js";
import { backValues, distance, taylorStep, type Context, type Scheme } from "./scheme.js";

type Readings = Chosen<typeof NFSSA>;

/** p in Eq. 27. */
const ORDER = 7;
/** The last digits of a quotient of two steps are round-off, and would make a new set of formulas each time. */
const NOISY_DIGITS = 2;
/** A step taken from Eq. 27 has its ratio rounded to this many digits, so that few sets of formulas are derived. */
const RATIO_DIGITS = 2;
/** Most ratios are one of these exactly, and need no rounding. */
const USUAL_RATIOS = [1, 2, 1 / 2, 4];

/**
 * Sunday et al., Section 4. The formulas are those of Eqs. 7 to 14 at the true ratio r of the back spacing to h:
 * 1, 2 or 1/2, but 4 after two failures in a row, and whatever the last block needs to end on the interval.
 */
export function nfssa<T>(context: Context<T>, readings: Readings): Scheme<T> {
  const { run } = context;
  const { div, compare, fromNumber, toText, digits } = run.arithmetic;
  const pairs = new Map<string, BlockPair<T>>();
  const pairAt = (quotient: T): BlockPair<T> => {
    const usual = USUAL_RATIOS.find((ratio) => compare(quotient, fromNumber(ratio)) === 0);
    const ratio = usual === undefined ? toText(quotient, Math.max(1, digits - NOISY_DIGITS)) : `${usual}`;
    const derive = (r: Exact): BlockPair<T> => pairOf(nfssaPredictor(r), nfssaCorrector(r), run.arithmetic);
    const pair = pairs.get(ratio) ?? derive(Exact.fromDecimal(ratio));
    pairs.set(ratio, pair);
    return pair;
  };
  const euler = (from: Value<T>, to: Value<T>): Value<T> => taylorStep(run, from, to.t, 1);
  return {
    intervals: 2,
    back: backValues(context, 3, readings),
    block(back, t, h, spacing) {
      const pair = pairAt(div(spacing, h));
      const { predicted, corrected } = predictAndCorrect(context, pair, readings, back, t, h);
      const [first, middle, last] = [back[2], corrected[1], corrected[3]];
      const rival = {
        euler: () => euler(euler(first, middle), last),
        "euler-block": () => euler(first, last),
        predictor: () => predicted[3],
      }[readings.estimate];
      return { points: corrected, grid: [middle, last], estimate: () => distance(run, last.y, rival().y) };
    },
    resize: (margin) => (margin < 1 ? 1 / 2 : growth(readings, margin)),
  };
}

function growth(readings: Readings, margin: number): number {
  const allowed = readings.safety.toNumber() * margin ** (1 / ORDER); // Eq. 27.
  if (readings.growth === "double" || allowed >= 2) return 2;
  return readings.growth === "ratios" ? 1 : 1 / Number((1 / allowed).toPrecision(RATIO_DIGITS));
}
