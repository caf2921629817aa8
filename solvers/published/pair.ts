import type { Exact } from "../../algebra/exact/exact.js";
import type { Arithmetic, Scalars } from "../../algebra/floats/arithmetic.js";
import { indexOfPoint } from "../../methods/assemble.js";
import { pointsOf } from "../../methods/formula.js";
import { samePoint, type Derivative, type Formula } from "../../methods/method.js";
import { PairCache } from "../cache.js";
import type { Plan, Row, Weight } from "../plan.js";
import { step, stepperOf } from "../step.js";
import { RowSum } from "../sum.js";
import { Value, type Run } from "../value.js";
import type { Context } from "./scheme.js";

/** A block pair in one arithmetic. Its values are numbered in order of time: the back values, then the block's. */
export interface BlockPair<T> {
  /** The time of each value after the start of the block, in units of h. */
  readonly offsets: readonly T[];
  /** One row for each point of the block. */
  readonly predictor: readonly Row<T>[];
  readonly corrector: readonly Row<T>[];
}

export interface Iteration {
  readonly mode: "pece" | "pec" | "settled" | "newton";
  readonly corrections: Exact;
}

/** Under step control, values have settled when a correction moves them by this part of the tolerance. */
const SETTLED_PART = 0.1;
/** An iteration that needs more passes than this is left to the error test. */
const MAX_PASSES = 10;
/** With fixed steps, values have settled when a correction moves them by no more than this many spacings. */
const SETTLED_SPACINGS = 16;
/** Enough to reach round-off for an iteration that halves its error in each pass. */
const PASSES_PER_DIGIT = 4;

const plans = new PairCache<Plan<unknown>>();
const rowSums = new PairCache<unknown>();

/** Each formula must give its own y from back values of y and any values of f, with y[n] at the point 0. */
export function pairOf<T>(
  predictor: readonly Formula[],
  corrector: readonly Formula[],
  scalars: Scalars<T>,
): BlockPair<T> {
  const points = pointsOf([...predictor, ...corrector]);
  const weights = ({ point: own, terms }: Formula, wanted: Derivative): Weight<T>[] =>
    terms
      .filter(({ point, derivative }) => derivative === wanted && !(wanted === 0 && samePoint(point, own)))
      .map(({ point, coefficient }) => ({
        value: indexOfPoint(points, point),
        slope: wanted,
        power: wanted,
        weight: scalars.fromExact(coefficient.value.neg()),
      }));
  const rowOf = (formula: Formula): Row<T> => [...weights(formula, 1), ...weights(formula, 0)];
  return {
    offsets: points.map(({ value }) => scalars.fromExact(value)),
    predictor: predictor.map(rowOf),
    corrector: corrector.map(rowOf),
  };
}

type PairSums<T> = Readonly<Record<"predictor" | "corrector", readonly RowSum<T>[]>>;

function sumsOf<T>(arithmetic: Arithmetic<T>, pair: BlockPair<T>): PairSums<T> {
  const sums = (rows: readonly Row<T>[]): RowSum<T>[] => rows.map((row) => new RowSum(arithmetic, row));
  return rowSums.get(arithmetic, pair, () => ({
    predictor: sums(pair.predictor),
    corrector: sums(pair.corrector),
  })) as PairSums<T>;
}

/** The block from time t, as predicted and as corrected. */
export function predictAndCorrect<T>(
  { run, tolerance }: Context<T>,
  pair: BlockPair<T>,
  { mode, corrections }: Iteration,
  back: readonly Value<T>[],
  t: T,
  h: T,
): { predicted: Value<T>[]; corrected: Value<T>[] } {
  const { add, mul, vector, digits } = run.arithmetic;
  const { predictor, corrector } = sumsOf(run.arithmetic, pair);
  const times = pair.offsets.slice(back.length).map((offset) => add(t, mul(offset, h)));
  const values = [...back];
  const apply = (sums: readonly RowSum<T>[]): Value<T>[] => {
    const block = sums.map((sum, i) => {
      const y = vector(back[0].y.length);
      sum.scale(h);
      sum.write(values, y);
      return new Value(run, times[i], y);
    });
    for (let i = 0; i < block.length; i++) values[back.length + i] = block[i];
    return block;
  };

  const predicted = apply(predictor);
  if (mode === "newton") return { predicted, corrected: solveRows(run, pair.offsets, pair.corrector, back, t, h) };
  const passesToSettle = tolerance === undefined ? PASSES_PER_DIGIT * digits : MAX_PASSES;
  const passes = mode === "settled" ? passesToSettle : corrections.toNumber();
  let [previous, corrected] = [predicted, predicted];
  for (let pass = 0; pass < passes; pass++) {
    previous = corrected;
    corrected = apply(corrector);
    if (mode === "settled" && !isMoving(run, previous, corrected, tolerance)) break;
  }
  if (mode === "pec") corrected = corrected.map(({ y }, i) => new Unevaluated(run, y, previous[i]));
  return { predicted, corrected };
}

/** The block's values that satisfy its implicit rows, by the engine's Newton iteration. */
export function solveRows<T>(
  run: Run<T>,
  offsets: readonly T[],
  rows: readonly Row<T>[],
  back: readonly Value<T>[],
  t: T,
  h: T,
): Value<T>[] {
  const output = offsets.length - 1;
  const plan = plans.get(offsets, rows, () => ({
    offsets,
    rows: [...back.map(() => []), ...rows],
    groups: [{ values: rows.map((_, i) => back.length + i), implicit: true }],
    advance: offsets[output],
    output,
    sources: [],
    equationOrder: 1,
    stiffSlope: 1,
  })) as Plan<T>;
  // Each block gets a Jacobian of its own, as the papers' iterations do.
  stepperOf(run, plan, back[0].y.length).jacobian.isDue = true;
  return step(run, plan, back, t, h).slice(back.length);
}

function isMoving<T>(
  { arithmetic }: Run<T>,
  before: readonly Value<T>[],
  after: readonly Value<T>[],
  tolerance = 0,
): boolean {
  const { add, mul, compare, distance, isFinite, fromNumber, vector, epsilon, zero } = arithmetic;
  const origin = vector(after[0].y.length);
  let change = zero;
  let size = zero;
  for (let k = 0; k < after.length; k++) {
    const moved = distance(after[k].y, before[k].y);
    if (!isFinite(moved)) return false;
    const reached = distance(after[k].y, origin);
    if (compare(moved, change) > 0) change = moved;
    if (compare(reached, size) > 0) size = reached;
  }
  const roundOff = mul(mul(fromNumber(SETTLED_SPACINGS), epsilon), size);
  return compare(change, add(fromNumber(SETTLED_PART * tolerance), roundOff)) > 0;
}

/** A corrected value without the closing evaluation: it keeps the slope of the iterate before it. */
class Unevaluated<T> extends Value<T> {
  constructor(
    run: Run<T>,
    y: readonly T[],
    private readonly iterate: Value<T>,
  ) {
    super(run, iterate.t, y);
  }

  override slope(kind: number): readonly T[] {
    return this.iterate.slope(kind);
  }
}
