import { identityOf, Memo } from "../../algebra/memoized.js";
import { InputError } from "../../input/error.js";
import { SolveError } from "../../solvers/failure.js";
import type { Stats } from "../../solvers/value.js";
import type { Claim } from "../claim.js";
import { compareFigure, type Kind, type Outcome, undetermined, within } from "../kind.js";
import type { Paper } from "../paper.js";
import { type Printed, shown } from "../printed.js";
import {
  assumptionOf,
  describe,
  type Experiment,
  experimentOf,
  failureText,
  isRunnable,
  keyOf,
  RUN_SETTINGS,
} from "../runs/experiment.js";
import { statsOf } from "../runs/recording.js";
import { withoutRun } from "./error.js";
import { tooFewEvaluations, tooFewSteps } from "./feasibility.js";

/** Counts within this fraction are near: a first step or a safety factor moves them by as much. */
const NEAR_FRACTION = 0.1;
const MOST_PER_STEP = 10_000;

/** What the paper prints about one run. The counts of a run are judged against each other. */
interface PrintedCounts {
  steps?: number;
  evaluations?: number;
}

interface Counted {
  readonly experiment: Experiment;
  readonly printed: Printed | undefined;
  readonly counts: PrintedCounts;
  readonly perStep: number | undefined;
  /** Whether the number of steps is itself a setting of the claim. */
  readonly hasSteps: boolean;
}

const countsByRun = new Memo<Paper, PrintedCounts>();

function countKind(name: keyof PrintedCounts | "rejections", judge: (counted: Counted) => Outcome): Kind {
  return {
    settings: [...RUN_SETTINGS, "perStep"],
    prepare(claim) {
      const [printed, experiment] = [printedCount(claim), experimentOf(claim)];
      const run = `${identityOf(experiment.problem)} ${keyOf(experiment)}`;
      const counts = isRunnable(experiment) ? countsByRun.get(claim.paper, run, () => ({})) : {};
      if (name !== "rejections" && !claim.flag("damaged")) counts[name] = printed?.value.toNumber();
      const perStep = claim.whole("perStep", 1, MOST_PER_STEP);
      const counted = { experiment, printed, counts, perStep, hasSteps: claim.has("steps") };
      return () => judge(counted);
    },
  };
}

function printedCount(claim: Claim): Printed | undefined {
  const printed = claim.printedNumber("exact");
  if (!printed || (printed.value.isInteger() && printed.value.sign() >= 0)) return printed;
  throw new InputError("a count must be a whole number", claim.entry("printed").place);
}

function fromRun(
  { experiment, printed }: Counted,
  count: (stats: Stats) => number,
  what: (stats: Stats) => string,
): Outcome {
  if (!isRunnable(experiment)) return withoutRun(experiment);
  const result = statsOf(experiment);
  if (result instanceof SolveError) return undetermined("underspecified", failureText(experiment, result));
  const evidence = `Our run with ${describe(experiment)} ${what(result)}.`;
  const outcome = compareFigure(printed, { value: count(result), evidence, isNear: within(NEAR_FRACTION) });
  return { ...outcome, assumed: assumptionOf(experiment) };
}

/** With equal steps in the place of a control that the paper leaves out, a count would only repeat its own setting. */
function noControl(): Outcome {
  return undetermined("underspecified", "The paper's step control cannot be rerun without its tolerance.");
}

export const steps = countKind("steps", (counted) => {
  const { experiment, printed, counts, perStep } = counted;
  const size = printed?.value.toNumber();
  const impossible = size === undefined ? undefined : tooFewSteps(experiment, size);
  if (impossible) return impossible;
  if (counted.hasSteps && experiment.steps === size) return noControl();
  const outcome = fromRun(
    counted,
    ({ steps }) => steps,
    ({ steps }) => `takes ${shown(steps)} steps`,
  );
  const implied = perStep && counts.evaluations ? counts.evaluations / perStep : undefined;
  if (outcome.verdict !== "refuted") return outcome;
  if (implied !== outcome.computed) {
    const text = `By arithmetic alone, the interval holds ${shown(experiment.steps ?? 0)} such steps.`;
    return { ...outcome, crossCheck: () => ({ agrees: experiment.steps === outcome.computed, text }) };
  }
  return {
    ...outcome,
    impossible: true,
    evidence: `The paper counts ${perStep} evaluations a step, so its ${shown(counts.evaluations ?? 0)} evaluations mean ${shown(implied)} steps.`,
    repair: () => `${implied}`,
    crossCheck: () => ({ agrees: true, text: outcome.evidence }),
  };
});

export const evaluations = countKind("evaluations", (counted) => {
  const { experiment, printed, counts, perStep } = counted;
  const [size, taken] = [printed?.value.toNumber(), counts.steps ?? experiment.steps];
  const impossible = size === undefined || taken === undefined ? undefined : tooFewEvaluations(experiment, taken, size);
  if (impossible) return impossible;
  if (perStep === undefined) {
    const outcome = fromRun(
      counted,
      (stats) => stats.evaluations,
      (stats) => `calls f ${shown(stats.evaluations)} times`,
    );
    return { ...outcome, assumed: "The count depends on the implementation" };
  }
  const outcome = fromRun(
    counted,
    (stats) => perStep * stats.steps,
    (stats) =>
      `has ${shown(stats.steps)} accepted steps, or ${shown(perStep * stats.steps)} evaluations at the paper's ${perStep} a step. It calls f ${shown(stats.evaluations)} times in all`,
  );
  const implied = (size ?? 0) / perStep;
  return {
    ...outcome,
    repair: () => (Number.isInteger(implied) ? `${implied} steps give the printed count` : undefined),
    crossCheck: () => ({
      agrees: true,
      text: `By arithmetic alone, the printed count means ${shown(implied, 7)} steps.`,
    }),
  };
});

export const rejections = countKind("rejections", (counted) =>
  counted.experiment.steps === undefined
    ? fromRun(
        counted,
        ({ rejected }) => rejected,
        ({ rejected }) => `rejects ${shown(rejected)} steps`,
      )
    : noControl(),
);
