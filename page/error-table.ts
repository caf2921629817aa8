import { DOUBLE } from "../algebra/floats/double.js";
import { describe, lengthOf, MOST_STEPS, type Experiment } from "../audit/runs/experiment.js";
import { measure, type Measurement, type Norm } from "../audit/runs/measure.js";
import { statsOf } from "../audit/runs/recording.js";
import { measureWell } from "../audit/runs/precision.js";
import { truthText } from "../audit/runs/truth.js";
import { InputError } from "../input/error.js";
import type { Method } from "../methods/method.js";
import { bundledProblem } from "../oracles/bundled/index.js";
import { numberIn, parseProblem, type Problem } from "../oracles/problem.js";
import { curvesFigure } from "../reports/html/curves.js";
import { html, type Content, type Markup } from "../reports/html/markup.js";
import { dataTable, figures } from "../reports/html/page.js";
import { SolveError } from "../solvers/failure.js";
import { startingSteps } from "../solvers/fixed.js";
import { PROBLEM_FILE, type Progress, type RunSettings } from "./messages.js";

/** More rows than any paper prints. */
const MOST_ROWS = 20;
/** An error within this many digits of the working precision may be round-off, and gives no order. */
const ROUND_OFF_DIGITS = 4;
const NORMS: readonly (readonly [head: string, norm: Norm])[] = [
  ["largest error", { over: "max", components: "max" }],
  ["error at the end", { over: "end", components: "max" }],
];

/** One run, with its error in each of the norms. */
interface Row {
  readonly experiment: Experiment;
  readonly errors: readonly Measurement[] | SolveError;
}

function experimentsOf(method: Method, problem: Problem, { mode, list, frequency }: RunSettings): Experiment[] {
  const words = list.split(/[\s,;]+/).filter(Boolean);
  if (words.length === 0 || words.length > MOST_ROWS)
    throw new InputError(`give from 1 to ${MOST_ROWS} ${mode === "steps" ? "numbers of steps" : mode}`);
  if (method.family && mode !== "steps") throw new InputError("a fitted method runs with equal steps only");
  const omega = method.family && numberIn(problem, frequency);
  const least = startingSteps(method) + 1;
  return words.map((word) => {
    const number = Number(word);
    if (mode === "tolerances") {
      if (number > 0 && number < 1) return { method, problem, control: { tolerance: number } };
      throw new InputError(`a tolerance lies between 0 and 1, as 1e-6 does; "${word}" does not`);
    }
    if (Number.isInteger(number) && number >= least && number <= MOST_STEPS)
      return { method, problem, steps: number, omega };
    throw new InputError(`a number of steps is a whole number from ${least} to ${MOST_STEPS}; "${word}" is not`);
  });
}

function rowOf(experiment: Experiment): Row {
  // More digits would change the steps that a controller takes, and so the counts beside the error.
  const found = NORMS.map(([, norm]) => (experiment.control ? measure : measureWell)(experiment, norm));
  const errors =
    found.find((one) => one instanceof SolveError) ??
    found.filter((one): one is Measurement => !(one instanceof SolveError));
  return { experiment, errors };
}

function stepOf({ method, problem, steps = 1 }: Experiment): number {
  return lengthOf(problem) / steps / method.advance.toNumber();
}

function isRoundOff({ error, scale, digits }: Measurement): boolean {
  return error <= scale * 10 ** (ROUND_OFF_DIGITS - digits);
}

/** Such as 1.234 × 10⁻⁵, which a saved table has as 1.234e-5. */
function scientific(value: number, digits: number): Content {
  if (value === 0 || !Number.isFinite(value)) return `${value}`;
  const text = value.toExponential(digits - 1);
  const [mantissa, exponent] = text.split(/e\+?/);
  return html`<span data-text="${text}">${mantissa} × 10<sup>${exponent.replace("-", "−")}</sup></span>`;
}

/** log(e₁/e₂) / log(h₁/h₂), from a row and the one before. */
function observedOrder(row: Row, before: Row | undefined, norm: number): string {
  if (!before || before.errors instanceof SolveError || row.errors instanceof SolveError) return "";
  const [coarse, fine] = [before.errors[norm], row.errors[norm]];
  const order = Math.log(coarse.error / fine.error) / Math.log(stepOf(before.experiment) / stepOf(row.experiment));
  return isRoundOff(coarse) || isRoundOff(fine) ? "round-off" : Number.isFinite(order) ? order.toFixed(2) : "";
}

function cellsOf(row: Row, before?: Row): Content[] {
  const { experiment, errors } = row;
  const { control, steps } = experiment;
  const lead = control ? [scientific(control.tolerance, 2)] : [steps, Number(stepOf(experiment).toPrecision(6))];
  if (errors instanceof SolveError) return [...lead, errors.message];
  if (!control)
    return [...lead, ...errors.flatMap(({ error }, i) => [scientific(error, 4), observedOrder(row, before, i)])];
  const stats = statsOf(experiment);
  const counts = stats instanceof SolveError ? [] : [stats.steps, stats.rejected, stats.evaluations];
  return [...lead, ...counts, ...errors.map(({ error }) => scientific(error, 4))];
}

function notesOf(rows: readonly Row[]): string {
  const { method, problem, control } = rows[0].experiment;
  const digits = Math.max(
    ...rows.flatMap(({ errors }) => (errors instanceof SolveError ? 0 : errors.map((one) => one.digits))),
  );
  return [
    `Errors are absolute, at the ends of the steps, in the worst component, and against ${truthText(problem)}.`,
    control
      ? "The step control is stiffcheck's own, with the tolerance both relative and absolute."
      : "An order is log(e₁/e₂) / log(h₁/h₂), from its row and the one above.",
    !control && `${method.advance}` !== "1" && `A step advances by ${method.advance}·h.`,
    !control && startingSteps(method) > 0 && "The starting values are those of the true solution.",
    digits > DOUBLE.digits && `Errors near the round-off of double precision come from runs at ${digits} digits.`,
    method.basis === "rounded" && "The coefficients are rounded, so the error stops falling near their last digit.",
    method.form?.kind === "additive" && !problem.parts && "The problem is not split, so only the implicit part runs.",
  ]
    .filter(Boolean)
    .join(" ");
}

function figureOf(rows: readonly Row[]): Content {
  const isControlled = rows[0].experiment.control !== undefined;
  const curves = NORMS.map(([name], i) => ({
    name,
    points: rows.flatMap(({ experiment, errors }): [number, number][] =>
      errors instanceof SolveError ? [] : [[experiment.control?.tolerance ?? stepOf(experiment), errors[i].error]],
    ),
  }));
  const label = isControlled ? "tolerance" : "h";
  return curvesFigure(
    `The error against ${isControlled ? "the tolerance" : "the step size"}.`,
    { label, log: true },
    { label: "error", log: true },
    curves,
  );
}

function tableOf(rows: readonly Row[], isWhole: boolean): Markup {
  const { method, problem, control } = rows[0].experiment;
  const heads = control
    ? ["tolerance", "steps", "rejected", "evaluations of f", ...NORMS.map(([head]) => head)]
    : ["steps", "h", ...NORMS.flatMap(([head]) => [head, "order"])];
  return html`<h3>Errors of ${method.name} on ${problem.name}</h3>
    ${dataTable(
      heads,
      rows.map((row, i) => cellsOf(row, rows[i - 1])),
    )}
    <p class="note">${notesOf(rows)}</p>
    ${isWhole && figures(figureOf(rows))}`;
}

/** The table of errors, as it grows by one run at a time. */
export function* errorTables(
  method: Method,
  settings: RunSettings,
): Generator<{ table?: Markup; progress?: Progress }> {
  const text = settings.problem.trim();
  const problem = /^[\w-]+$/.test(text) ? bundledProblem(text) : parseProblem(settings.problem, PROBLEM_FILE);
  const experiments = experimentsOf(method, problem, settings);
  const rows: Row[] = [];
  for (const experiment of experiments) {
    const progress = { text: `Running with ${describe(experiment)}`, share: rows.length / experiments.length };
    yield { table: rows.length > 0 ? tableOf(rows, false) : undefined, progress };
    rows.push(rowOf(experiment));
  }
  yield { table: tableOf(rows, true) };
}
