import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../cli/files.js";
import { median } from "./measure.js";

const MAIN = "dist/bin/main.js";
const SCRATCH = mkdtempSync(join(tmpdir(), "stiffcheck-bench-"));
/** A command is repeated until this much time has gone, and a slow one runs once. */
const REPEAT_SECONDS = 3;

process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

export interface Cost {
  readonly seconds: number;
  /** The peaks of the command and its workers, added up. A port is not counted. */
  readonly megabytes: number;
}

export function scratchFile(name: string, content: string): string {
  writeFileSync(join(SCRATCH, name), content);
  return join(SCRATCH, name);
}

function once(program: string, args: readonly string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd: PACKAGE_ROOT, stdio: ["ignore", "ignore", "pipe"] });
  // 1 is a finding, and no fault of the run.
  if (status !== 0 && !(status === 1 && args.includes("check")))
    throw new Error(`${[program, ...args].join(" ")} ended with status ${status}:\n${stderr}`);
  return (performance.now() - start) / 1000;
}

/** The median wall time of a whole process. */
export function wallSeconds(program: string, args: readonly string[]): number {
  const runs: number[] = [];
  while (runs.reduce((sum, run) => sum + run, 0) < REPEAT_SECONDS) runs.push(once(program, args));
  return median(runs);
}

export function commandCost(...args: string[]): Cost {
  const first = costIn(PACKAGE_ROOT, args);
  if (first.seconds > REPEAT_SECONDS) return first;
  return { ...first, seconds: wallSeconds(process.execPath, [join(PACKAGE_ROOT, MAIN), ...args]) };
}

/** The cost of one run of the command, as it is built in that folder. */
export function costIn(root: string, args: readonly string[]): Cost {
  const log = scratchFile("peaks", "");
  const preload = `--import=${import.meta.resolve("./peak.js")}?${new URLSearchParams({ log })}`;
  const seconds = once(process.execPath, [preload, join(root, MAIN), ...args]);
  const peaks = readFileSync(log, "utf8").trim().split("\n");
  return {
    seconds,
    megabytes: Math.round(peaks.reduce((sum, peak) => sum + Number(peak), 0) / 1024),
  };
}
