import { Exact } from "../../algebra/exact/exact.js";
import { InputError } from "../../input/error.js";
import { originOf, type Method } from "../../methods/method.js";
import { planOf } from "../plan.js";
import { step } from "../step.js";
import type { Run, Value } from "../value.js";
import { optimizedBlockForm } from "./block-forms.js";
import type { OPTIMIZED_BLOCK } from "./descriptions.js";
import { computedPoints } from "./method-block.js";
import type { Chosen } from "./readings.js";
import { distance, taylorStep, type Context, type Scheme } from "./scheme.js";

type Readings = Chosen<typeof OPTIMIZED_BLOCK>;

/** β in Eq. 21. */
const TRAPEZOID_ORDER = 2;

/** Baleanu et al., Section 4 and Algorithm 2. The paper runs its rival methods under the same control. */
export function optimizedBlock<T>({ run, method: given }: Context<T>, readings: Readings): Scheme<T> {
  const method = formOf(given, readings.form);
  if (method.knownCount !== 1) {
    throw new InputError(`the control optimized-block needs a one-step method, and ${method.name} reads back values`);
  }
  const plan = planOf(method, run.arithmetic);
  const computed = computedPoints(method, plan);
  const safety = readings.safety.toNumber();
  const usesMiddle = readings.estimate === "half-block" || readings.estimate === "eq-20";
  const middle = usesMiddle
    ? middleValue(
        method,
        plan.groups.flatMap(({ values }) => values),
      )
    : plan.output;
  return {
    intervals: 1,
    // The tables count each point of a block, or each stage and the result of a tableau.
    evaluationsPerBlock: method.tableau ? method.tableau.b.length + 1 : method.points.length,
    block([first], t, length) {
      const values = step(run, plan, [first], t, run.arithmetic.div(length, plan.advance));
      const last = values[plan.output];
      return {
        points: computed.map((value) => values[value]),
        grid: [last],
        estimate() {
          const right = readings.estimate === "heun" ? taylorStep(run, first, last.t, 1) : values[middle];
          const compared = readings.estimate === "half-block" ? right : last;
          return distance(run, compared.y, trapezoid(run, first, right));
        },
      };
    },
    resize: (margin) =>
      margin >= 1 && readings.growth === "double" ? 2 : safety * margin ** (1 / (TRAPEZOID_ORDER + 1)),
  };
}

function formOf(method: Method, form: Readings["form"]): Method {
  if (method === optimizedBlockForm("block")) return optimizedBlockForm(form);
  if (form !== "block") throw new InputError(`form=${form} belongs to optimized-block, and not to ${method.name}`);
  return method;
}

function middleValue(method: Method, computed: readonly number[]): number {
  const middle = originOf(method).add(method.advance.div(Exact.of(2)));
  const value = computed.findLast((candidate) => method.points[candidate].value.equals(middle));
  if (value === undefined) {
    throw new InputError(`this estimate needs a value in the middle of the block, and ${method.name} has none`);
  }
  return value;
}

/** w* = w_left + (x_right − x_left)/2 · (g_left + g_right). */
function trapezoid<T>({ arithmetic }: Run<T>, left: Value<T>, right: Value<T>): T[] {
  const { sub, div, fromNumber, addScaled } = arithmetic;
  const half = div(sub(right.t, left.t), fromNumber(2));
  const sum = [...left.y];
  addScaled(sum, half, left.f);
  addScaled(sum, half, right.f);
  return sum;
}
