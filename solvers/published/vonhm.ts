import { Exact } from "../../algebra/exact/exact.js";
import { InputError } from "../../input/error.js";
import { originOf, type Method } from "../../methods/method.js";
import { methodOrder } from "../../methods/order/method-order.js";
import { planOf } from "../plan.js";
import { step } from "../step.js";
import type { VONHM } from "./descriptions.js";
import { computedPoints } from "./method-block.js";
import type { Chosen } from "./readings.js";
import { backValues, distance, requireSolution, taylorStep, type Context, type Scheme } from "./scheme.js";

/** Olatunji and Ikhile, Section 5. The paper runs its rival methods under the same rule. */
export function vonhm<T>(context: Context<T>, readings: Chosen<typeof VONHM>): Scheme<T> {
  const { run, method } = context;
  requireUnitGrid(method);
  const plan = planOf(method, run.arithmetic);
  const computed = computedPoints(method, plan);
  const truth = readings.estimate === "true-error" ? requireSolution(context, "estimate=true-error") : undefined;
  const safety = readings.safety.toNumber();
  const grows = readings.growth === "always" && readings.estimate !== "none";
  let order: number | undefined;
  return {
    intervals: 1,
    back: method.knownCount > 1 ? backValues(context, method.knownCount, readings) : undefined,
    block(back, t, h) {
      // Eq. 49. Each off-step value starts from the same polynomial at its own time.
      const guess = (time: T): readonly T[] => taylorStep(run, back[back.length - 1], time, 2).y;
      const values = step(run, plan, back, t, h, guess);
      const last = values[plan.output];
      return {
        points: computed.map((value) => values[value]),
        grid: [last],
        estimate: () => (readings.estimate === "none" ? 0 : distance(run, last.y, (truth ?? guess)(last.t))),
      };
    },
    // Eq. 57.
    resize: (margin) => (margin >= 1 && !grows ? 1 : safety * margin ** (1 / (order ??= orderOf(method)))),
  };
}

function orderOf(method: Method): number {
  const order = methodOrder(method);
  if (order < 1) throw new InputError(`Eq. 57 needs the order of the method, and ${method.name} is not consistent`);
  return order;
}

function requireUnitGrid(method: Method): void {
  const { points, knownCount, advance, name } = method;
  const origin = originOf(method);
  const onGrid = points
    .slice(0, knownCount)
    .every(({ value }, i) => origin.sub(value).equals(Exact.of(knownCount - 1 - i)));
  if (!onGrid || !advance.equals(Exact.ONE)) {
    throw new InputError(
      `the control vonhm needs a method that advances by h from back values h apart, unlike ${name}`,
    );
  }
}
