import type { Method } from "../../methods/method.js";
import type { Plan } from "../plan.js";

/** The numbers of the values that a step of the plan computes, earliest first, and ending with its result. */
export function computedPoints<T>(method: Method, plan: Plan<T>): number[] {
  const inner = plan.groups
    .flatMap((group) => group.values)
    .filter((value) => value !== plan.output)
    .sort((a, b) => method.points[a].value.compare(method.points[b].value));
  return [...inner, plan.output];
}
