import { expect, test } from "vitest";
import { bundledMethod } from "../../methods/catalogue/index.js";
import { defineProblem } from "../../oracles/problem.js";
import { LARGEST, measure } from "./measure.js";
import { statsOf } from "./recording.js";

test("the oracle follows a run alike, whether its steps were kept or it has to be repeated", () => {
  const problem = defineProblem({ equations: ["y' = -y"], initial: [1], interval: [0, 4] });
  const [earlier, latest] = [16, 32].map((steps) => ({ method: bundledMethod("euler"), problem, steps }));
  [earlier, latest].forEach(statsOf);
  for (const experiment of [latest, earlier]) {
    const h = 4 / experiment.steps;
    const errors = Array.from({ length: experiment.steps + 1 }, (_, k) => Math.exp(-k * h) - (1 - h) ** k);
    expect(measure(experiment, { ...LARGEST, over: "end" }).error).toBeCloseTo(errors.at(-1), 15);
    expect(measure(experiment, LARGEST).error).toBeCloseTo(Math.max(...errors), 15);
  }
});
