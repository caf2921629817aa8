import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../cli/files.js";

export interface Timed<T> {
  readonly seconds: number;
  readonly answer: T;
}

/** Time for the compiler to optimise, and then for enough runs that their median is steady. */
const WARM_UP_SECONDS = 0.5;
const MEASURING_SECONDS = 1;
const LEAST_RUNS = 3;
/** A machine's speed wanders, so rivals take this many turns. */
const TURNS = 5;
/** Debian's packages serve the system's Python, which is not always the first on the path. */
const INTERPRETERS = [process.env.PYTHON ?? "python3", "/usr/bin/python3"];

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of warm runs. */
export function timed<T>(work: () => T): Timed<T> {
  const repeat = (leastRuns: number, leastSeconds: number): Timed<T> => {
    const runs: number[] = [];
    const begin = performance.now();
    for (;;) {
      const start = performance.now();
      const answer = work();
      const end = performance.now();
      runs.push((end - start) / 1000);
      if (runs.length >= leastRuns && end - begin >= 1000 * leastSeconds) return { seconds: median(runs), answer };
    }
  };
  repeat(1, WARM_UP_SECONDS);
  return repeat(LEAST_RUNS, MEASURING_SECONDS);
}

/** Each rival's measurements, taken by turns. Where the first turn `isEnough`, there is no other. */
export function byTurns<T>(rivals: readonly (() => T)[], isEnough?: (first: T) => boolean): T[][] {
  const turns: T[][] = [];
  do turns.push(rivals.map((measure) => measure()));
  while (turns.length < TURNS && !(isEnough && turns[0].some(isEnough)));
  return rivals.map((_, i) => turns.map((turn) => turn[i]));
}

export interface PeerRun<T> {
  readonly version: string;
  readonly results: readonly Timed<T>[];
}

/** Runs a script of bench/peers on the cases. Undefined where no Python has its package. */
export function runPeer<T>(script: string, cases: readonly object[]): PeerRun<T> | undefined {
  for (const python of INTERPRETERS) {
    const { status, stdout, stderr, error } = spawnSync(python, ["-B", join(PACKAGE_ROOT, "bench", "peers", script)], {
      input: JSON.stringify(cases),
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (status === 0) return JSON.parse(stdout) as PeerRun<T>;
    const isMissing = (error as NodeJS.ErrnoException)?.code === "ENOENT" || stderr.includes("ModuleNotFoundError");
    if (!isMissing) throw new Error(`${script} failed:\n${stderr}`);
  }
  return undefined;
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${seconds.toPrecision(3)} s`;
}
