import { execFileSync, spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../cli/files.js";
import { costIn, scratchFile, type Cost } from "./command.js";
import { byTurns, duration, median } from "./measure.js";

export const RELEASE_HEADS = ["work", "release", "now", "ratio", "goal"];

/** Version 0.1.0. */
const RELEASE = "e9bae97e18f6202fc633737c0d62806da60102a5";
const AUDIT_MEGABYTES = 400;
/** A command that takes longer runs only once. */
const LONG_SECONDS = 60;

function row(work: string, [before, now]: readonly number[], goal: number, remarks = ["", ""], isMet = true): string[] {
  const verdict = isMet && before / now >= goal ? "met" : "MISSED";
  return [
    work,
    duration(before) + remarks[0],
    duration(now) + remarks[1],
    `${(before / now).toFixed(1)}x`,
    `${goal}x ${verdict}`,
  ];
}

/** For each build, the median time and the highest peak. */
function inTurns(roots: readonly string[], args: readonly string[]): Cost[] {
  const rivals = roots.map((root) => () => costIn(root, args));
  return byTurns(rivals, ({ seconds }) => seconds >= LONG_SECONDS).map((costs) => ({
    seconds: median(costs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
  }));
}

function npmSeconds(folder: string, command: string): number {
  const start = performance.now();
  execFileSync("npm", [command], { cwd: folder, stdio: "ignore" });
  return (performance.now() - start) / 1000;
}

/** A new clone at that commit, and the time that `npm ci` takes in it. */
function installed(folder: string, commit: string): number {
  rmSync(folder, { recursive: true, force: true });
  execFileSync("git", ["clone", "--quiet", PACKAGE_ROOT, folder]);
  execFileSync("git", ["checkout", "--quiet", commit], { cwd: folder });
  return npmSeconds(folder, "ci");
}

/** Whole commands beside a build of the release, one after the other, on the same input. */
export function releaseRows(): string[][] {
  const scratch = dirname(scratchFile("release.txt", RELEASE));
  const roots = ["release", "now"].map((name) => join(scratch, name));
  const installs = byTurns([RELEASE, "HEAD"].map((commit, i) => () => installed(roots[i], commit))).map(median);
  const costs = (...args: string[]): Cost[] => inTurns(roots, args);
  const timed = (work: string, goal: number, ...args: string[]): string[] =>
    row(
      work,
      costs(...args).map(({ seconds }) => seconds),
      goal,
    );
  const checked = (source: string, solver: string, ...libraries: string[]): string[] => {
    const [work, port] = [`\`check\` of ${solver}`, join(scratch, solver)];
    const flags = [
      "-O1",
      join(PACKAGE_ROOT, "examples", source),
      "-o",
      port,
      ...libraries.map((name) => `-l${name}`),
      "-lm",
    ];
    if (spawnSync("gcc", flags).status !== 0) return [work, "skipped: not installed"];
    return timed(work, 3, "check", "--stiff", "--", port, solver);
  };
  const audits = costs("audit");
  const peaks = audits.map(({ megabytes }) => `, ${megabytes} MB`);
  return [
    row(
      "`audit`",
      audits.map(({ seconds }) => seconds),
      2.5,
      peaks,
      audits[1].megabytes <= AUDIT_MEGABYTES,
    ),
    ...["80", "200"].map((digits) =>
      timed(`\`reference rober --digits ${digits}\``, 4, "reference", "rober", "--digits", digits),
    ),
    timed("`analyze` of Feagin's method", 4, "analyze", join(PACKAGE_ROOT, "bench", "feagin-14.yaml")),
    checked("gsl.c", "rk2imp", "gsl", "gslcblas"),
    checked("sundials.c", "arkode-implicit", "sundials_cvode", "sundials_arkode", "sundials_nvecserial"),
    row("`npm ci`", installs, 1),
    row(
      "`npm test`",
      roots.map((root) => npmSeconds(root, "test")),
      0.8,
    ),
  ];
}
