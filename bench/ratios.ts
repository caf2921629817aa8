import { bundledMethod } from "../methods/catalogue/index.js";
import { methodOrder } from "../methods/order/method-order.js";
import { methodFromTableau } from "../methods/tableau.js";
import { bundledProblem } from "../oracles/bundled/index.js";
import { defineProblem, type Problem } from "../oracles/problem.js";
import { reference } from "../oracles/reference.js";
import { solve } from "../solvers/solve.js";
import { stabilityGrid, stabilityPolynomial, type Grid } from "../stability/index.js";
import { compiledPeer } from "./compiled-peer.js";
import { byTurns, duration, median, runPeer, timed, type PeerRun, type Timed } from "./measure.js";

const TARGET_ERROR = 1e-8;
/** Each solver takes the loosest of these that meets the target: 1e-3 to 1e-13, four to a decade. */
const RTOLS = Array.from({ length: 41 }, (_, i) => 10 ** (-3 - i / 4));
const COMPILED_REPEATS = 21;
const DENSE_LIMIT = 100;
/** The problems that bench/peers/scipy_stiff.py has. */
const IN_PYTHON = ["rober", "hires", "vdpol"];
const GRID_SIZE = 400;
/** This near the edge of a region, round-off may put a point on either side. */
const EDGE = 1e-9;

export const RATIO_HEADS = ["work", "stiffcheck", "peer", "peer's time", "ratio", "goal"];

/** A row of the table. A ratio is printed only where the two answers agree. */
function row<Ours, Theirs>(
  work: string,
  ours: Timed<Ours>,
  peer: string,
  theirs: Timed<Theirs> | undefined,
  agree: (ours: Ours, theirs: Theirs) => boolean,
  goal?: number,
): string[] {
  const start = [work, duration(ours.seconds), peer];
  if (!theirs) return [...start, "skipped: not installed"];
  if (!agree(ours.answer, theirs.answer)) {
    process.exitCode = 1;
    return [...start, "the answers DISAGREE"];
  }
  const ratio = theirs.seconds / ours.seconds;
  const verdict = goal === undefined ? "" : `${Number(goal.toPrecision(2))}x ${ratio >= goal ? "met" : "MISSED"}`;
  return [...start, duration(theirs.seconds), `${Number(ratio.toPrecision(3))}x`, verdict];
}

function total<T>(runs: readonly Timed<T>[]): Timed<string> {
  return { seconds: runs.reduce((sum, run) => sum + run.seconds, 0), answer: runs.map((run) => run.answer).join() };
}

function peerName(run: PeerRun<unknown> | undefined, fallback: string): string {
  return run?.version ?? fallback;
}

function orderRows(): string[][] {
  const names = ["dormand-prince-5", "gauss-3", "radau-iia-3", "extrapolation-10"];
  const tableaux = names.flatMap((name) => bundledMethod(name).tableau ?? []);
  // A new Method for each run, so that no answer comes from a cache.
  const ours = tableaux.map((tableau) => timed(() => methodOrder(methodFromTableau("", tableau))));
  const cases = tableaux.map(({ A, b }) => ({
    A: A.map((entries) => entries.map(({ value }) => `${value}`)),
    b: b.map(({ value }) => `${value}`),
  }));
  const peer = runPeer<number>("nodepy_order.py", cases);
  const name = peerName(peer, "NodePy");
  return [
    ...names.map((method, i) => row(`exact order, ${method}`, ours[i], name, peer?.results[i], Object.is, 1)),
    row("exact order, all four", total(ours), name, peer && total(peer.results), Object.is, 100),
  ];
}

function oracleRows(): string[][] {
  const [digits, end] = [50, 20];
  const ours = timed(() => reference({ ...bundledProblem("brusselator") }, { digits, at: end }).y);
  const peer = runPeer<string[]>("mpmath_brusselator.py", [{ digits, end }]);
  const agree = (a: readonly string[], b: readonly string[]): boolean => a.join() === b.join();
  return [row("Brusselator, 50 digits", ours, peerName(peer, "mpmath"), peer?.results[0], agree, 50)];
}

/** The Brusselator with diffusion on that many points (Hairer, Wanner II, section IV.1), with u and v by turns. */
function diffusingBrusselator(count: number): Problem {
  const points = Array.from({ length: count }, (_, i) => i + 1);
  const diffusion = (letter: string, edge: number, i: number): string => {
    const at = (k: number): string => (k < 1 || k > count ? `${edge}` : `${letter}${k}`);
    return `${(count + 1) ** 2}/50*(${at(i - 1)} - 2*${at(i)} + ${at(i + 1)})`;
  };
  return defineProblem({
    name: `brusselator-${2 * count}`,
    equations: points.flatMap((i) => [
      `u${i}' = 1 + u${i}^2*v${i} - 4*u${i} + ${diffusion("u", 1, i)}`,
      `v${i}' = 3*u${i} - u${i}^2*v${i} + ${diffusion("v", 3, i)}`,
    ]),
    initial: points.flatMap((i) => [`1 + sin(2*pi*${i}/${count + 1})`, 3]),
    interval: [0, 10],
  });
}

/** `goal` is for the ratio to CVODE. `truth` has the solution at the end. */
function stiffRows(problem: Problem, truth: readonly number[], goal: number): string[][] {
  const meets = (y: readonly number[]): boolean => y.every((x, i) => Math.abs(x / truth[i] - 1) <= TARGET_ERROR);
  const smallest = Math.min(...truth.map(Math.abs));
  const tolerances = RTOLS.map((rtol) => ({ rtol, atol: rtol * smallest }));
  const agree = (a: number[], b: number[]): boolean => meets(a) && meets(b);
  const methods = ["radau-iia-3", "radau-iia-4"];
  const ownRuns = methods.map((method) => {
    const tolerance = tolerances.find((options) => meets(solve(problem, method, options).y)) ?? tolerances[0];
    return () => timed(() => solve(problem, method, tolerance).y);
  });
  const peer = compiledPeer(problem);
  // GSL has no band solver.
  const solvers = truth.length < DENSE_LIMIT ? ["cvode", "msbdf", "bsimp"] : ["cvode"];
  const peerRuns = solvers.map((solver) => {
    const tolerance = peer && tolerances.find((options) => meets(peer.run(solver, options, 1).answer));
    return () => tolerance && peer.run(solver, tolerance, COMPILED_REPEATS);
  });
  const times = byTurns([...ownRuns, ...peerRuns]).map((turns) => turns.flatMap((run) => run ?? []));
  const typical = (runs: readonly Timed<number[]>[]): Timed<number[]> => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    answer: runs[0].answer,
  });
  const [same, higher] = methods.map((method, i) => ({ work: `${problem.name}, ${method}`, time: typical(times[i]) }));
  const compiled = solvers.flatMap((solver, i) => {
    const name =
      solver === "cvode" ? `CVODE ${peer?.versions.sundials ?? ""}` : `GSL ${peer?.versions.gsl ?? ""} ${solver}`;
    const runs = times[methods.length + i];
    const theirs = runs.length > 0 ? typical(runs) : undefined;
    if (peer && !theirs) return [[higher.work, duration(higher.time.seconds), name, "never meets the error"]];
    return (solver === "cvode" ? [same, higher] : [higher]).map(({ work, time }) =>
      row(work, time, name, theirs, agree, solver === "cvode" ? goal : undefined),
    );
  });
  if (!IN_PYTHON.includes(problem.name)) return compiled;
  const cases = [{ problem: problem.name, method: "Radau", tolerances, truth, target: TARGET_ERROR }];
  const scipy = runPeer<number[]>("scipy_stiff.py", cases);
  return [...compiled, row(same.work, same.time, `${peerName(scipy, "SciPy")} Radau`, scipy?.results[0], agree, 20)];
}

/** Stiff solvers at equal error. */
export function solverRows(): string[][] {
  const large = diffusingBrusselator(100);
  return [
    ...["rober", "hires", "vdpol", "pollu"]
      .map(bundledProblem)
      .flatMap((problem) => stiffRows(problem, reference(problem, { digits: 17 }).y.map(Number), 1)),
    // The oracle would take minutes here. CVODE checks this solution, since it has to meet it too.
    ...stiffRows(large, solve(large, "radau-iia-5", { rtol: 1e-13 }).y, 1 / 3),
  ];
}

function regionRows(name: string, re: Grid["re"], im: Grid["im"]): string[][] {
  const method = bundledMethod(name);
  const ours = timed(() => stabilityGrid({ ...method }, { re, im, columns: GRID_SIZE, rows: GRID_SIZE }));
  const byPower = stabilityPolynomial(method);
  const length = 1 + Math.max(...byPower.map(({ degree }) => degree));
  const polynomial = byPower.map((inZ) => Array.from({ length }, (_, power) => inZ.coefficient(power).toNumber()));
  const peer = runPeer<number[]>("numpy_region.py", [{ polynomial, re, im, size: GRID_SIZE }]);
  const agree = (stable: Uint8Array, growth: number[]): boolean =>
    growth.every((modulus, i) => Math.abs(modulus - 1) < EDGE || Number(modulus < 1) === stable[i]);
  return [row(`region, ${name}`, ours, peerName(peer, "NumPy"), peer?.results[0], agree, 20)];
}

/** stiffcheck beside each peer, on the same work at the same accuracy. */
export function ratioRows(): string[][] {
  return [
    ...orderRows(),
    ...oracleRows(),
    ...regionRows("bdf-5", [-8, 20], [-14, 14]),
    ...regionRows("vonhm-9-v1", [-6, 14], [-10, 10]),
  ];
}
