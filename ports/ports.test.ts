import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bundledMethod } from "../methods/catalogue/index.js";
import { bundledProblem } from "../oracles/bundled/index.js";
import { defineProblem } from "../oracles/problem.js";
import { scratch } from "../test/cli.js";
import { decode, encode, numbersOf } from "./lines.js";
import { openPort, type PortSource } from "./open.js";
import { referencePort } from "./reference.js";

const problem = defineProblem({ equations: ["u' = t*v", "v' = -pi*u^2/3"], initial: [1, 2], interval: [1, 2] });
const HELLO = `{"type":"hello","protocol":1,"name":"mock","modes":["fixed"]}`;

async function open(source: PortSource, timeout = 60) {
  const port = await openPort(source, { timeout });
  onTestFinished(() => port.close());
  return port;
}

/** A process that greets, and runs the code on each line that it reads. */
function mock(onLine: string, before = "") {
  const script = `const say = (m) => console.log(typeof m === "string" ? m : JSON.stringify(m)); ${before}
    say(${JSON.stringify(HELLO)});
    require("readline").createInterface({ input: process.stdin }).on("line", (line) => { const m = JSON.parse(line); ${onLine} });`;
  return { command: [process.execPath, "-e", script] };
}

function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // A killed orphan may wait a while to be collected.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

const gone = (pid: number) => vi.waitFor(() => expect(isRunning(pid)).toBe(false), { timeout: 60_000 });

test("non-finite numbers are written as strings, and read in every spelling", () => {
  expect(encode({ value: [NaN, -Infinity, 1] })).toBe(`{"value":["NaN","-Infinity",1]}\n`);
  const { y, message } = decode(`{"message":"NaN or inf","y":[NaN,-Infinity,"Infinity",null,-nan,inf,"1"]}`);
  expect(numbersOf(y)).toEqual([NaN, -Infinity, Infinity, NaN, NaN, Infinity, "1"]);
  expect(message).toBe("NaN or inf");
});

describe("a process", () => {
  test.each([
    ["f", [6, -Math.PI / 3]],
    ["dfdt", [2, 0]],
    ["jacobian", [0, 3]],
    ["g", [2 - Math.PI, -4 * Math.PI]],
  ])("is told %s", async (question, expected) => {
    const port = await open(
      mock(
        `say(m.type === "solve" ? { type: "${question}", t: 3, y: [1, 2] } : { type: "done", t: 2, y: m.value.flat().slice(0, 2) })`,
      ),
    );
    expect(await port.run({ problem, steps: 1 })).toMatchObject({
      kind: "done",
      y: expected.map((value) => expect.closeTo(value, 13)),
      calls: { [question]: 1 },
    });
  });

  test("is told higher derivatives, and the parts of f", async () => {
    const port = await open(
      mock(`const questions = [{ type: "derivative", order: 3 }, { type: "derivativeJacobian", order: 3 },
          { type: "explicit" }, { type: "implicit" }, { type: "implicitJacobian" }, { type: "derivative", order: 0 }];
        say(m.type === "solve" ? { ...questions[m.steps - 1], t: 5, y: [2] } : { type: "done", t: 1, y: m.value.flat() })`),
    );
    const split = defineProblem({ equations: "y' = y^2", implicit: "3*y", initial: 1, interval: [0, 1] });
    const outcomes = [];
    for (let steps = 1; steps <= 6; steps++) outcomes.push(await port.run({ problem: split, steps }));
    // y‴ = 6·y⁴.
    expect(outcomes).toMatchObject([...[96, 192, -2, 6, 3].map((y) => ({ y: [y] })), { kind: "malformed" }]);
  });

  test("is sent a request that is longer than a pipe holds", async () => {
    const port = await open(mock(`say({ type: "done", t: m.times.length, y: m.y0, outputs: [] })`));
    const times = Array.from({ length: 40_000 }, (_, i) => 1 + i / 40_001);
    expect(await port.run({ problem, rtol: 1, atol: 1, times })).toMatchObject({ t: 40_000 });
  });

  test("is told its starting values, also where there is no closed form", async () => {
    const port = await open(
      mock(`say(m.type === "solve" ? { type: "start", t: 0.5 } : { type: "done", t: 1, y: m.value })`),
    );
    const startOf = (equation: string) =>
      port.run({ problem: defineProblem({ equations: [equation], initial: [1], interval: [0, 1] }), steps: 2 });
    expect(await startOf("y' = y^2")).toMatchObject({ y: [expect.closeTo(2, 11)] });
    expect(await startOf("y' = sqrt(-y)")).toMatchObject({ y: [NaN] });
  });

  test.each([
    ["failed", "no luck", `say({ type: "failed", message: "no luck" })`],
    ["crash", "status 3", `console.error("last words"); process.exit(3)`],
    ["malformed", "not a JSON object", `say("step 1")`],
    ["malformed", "no known type", `say({ type: "finished" })`],
    ["malformed", "array of 2 numbers", `say({ type: "done", t: 2, y: [1] })`],
    ["malformed", "t in a call of f", `say({ type: "f", y: [1, 2] })`],
    ["malformed", "flooded", `process.stdout.write("x".repeat(5e6))`],
    ["budget", "after 50 calls", `say({ type: "f", t: 1, y: [1, 2] })`],
  ])("that misbehaves gives a fault, and the next request is answered: %s, %s", async (kind, message, code) => {
    const port = await open(mock(`if (m.steps === 2) say({ type: "done", t: 2, y: m.y0 }); else { ${code} }`));
    const fault = await port.run({ problem, steps: 1, budget: 50 });
    expect(fault).toMatchObject({ kind, message: expect.stringContaining(message) });
    if (kind === "crash") expect(fault).toMatchObject({ log: ["last words"] });
    expect(await port.run({ problem, steps: 2 })).toMatchObject({ kind: "done", y: [1, 2] });
  });

  test("is killed with all that it started", async () => {
    const helper = `const { pid } = require("child_process").spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"], { stdio: "inherit" });`;
    const port = await open(mock(`say({ type: "done", t: 2, y: [process.pid, pid] })`, helper));
    const outcome = await port.run({ problem, steps: 1 });
    const pids = outcome.kind === "done" ? outcome.y : [];
    expect(pids.map(isRunning)).toEqual([true, true]);
    await port.close();
    for (const pid of pids) await gone(pid);
  });

  test("does not outlive an interrupted suite", async () => {
    const source = mock(
      "",
      `require("fs").writeFileSync(process.argv[1], String(process.pid)); setInterval(() => {}, 1000);`,
    );
    const file = scratch("pid");
    const script = `import { openProcess } from ${JSON.stringify(new URL("process.ts", import.meta.url))};
      await openProcess(${JSON.stringify([...source.command, file])}, { timeout: 60 }); console.log("open");`;
    const suite = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script]);
    await once(suite.stdout, "data");
    suite.kill("SIGINT");
    expect((await once(suite, "exit"))[1]).toBe("SIGINT");
    await gone(Number(readFileSync(file, "utf8")));
  });

  test.each([
    [`{"type":"done"}`, "must be a hello"],
    [HELLO.replace(":1", ":2"), "protocol 2"],
    [HELLO.replace("fixed", "fast"), `"modes"`],
  ])("must greet: %s", async (line, message) => {
    await expect(open({ command: [process.execPath, "-p", JSON.stringify(line)] })).rejects.toThrow(message);
  });

  test("that stays silent is killed", async () => {
    await expect(open({ command: [process.execPath, "-e", "for (;;);"] }, 0.05)).rejects.toMatchObject({
      kind: "hang",
    });
  });

  test("is started without a shell", async () => {
    await expect(open({ command: ["echo hello | cat"] })).rejects.toThrow("no such program");
  });
});

describe("a module", () => {
  test("is given the problem that the reference solver is", async () => {
    const port = await open({ module: new URL("../examples/rk4.js", import.meta.url) });
    for (const request of [
      { problem, steps: 10 },
      { problem: bundledProblem("brusselator"), steps: 400 },
    ]) {
      const expected = await referencePort(bundledMethod("rk4")).run(request);
      const y = expected.kind === "done" ? expected.y.map((value) => expect.closeTo(value, 11)) : [];
      expect(await port.run(request)).toMatchObject({ y, calls: { f: 4 * request.steps } });
    }
  });

  test("may print, throw, swallow its budget, exit or answer nonsense", async () => {
    const module = scratch(
      "port.mjs",
      `export default { modes: ["fixed"], async solve({ f, steps, y0 }) {
        console.log("steps", steps);
        if (steps === 1) return { t: 2, y: Float64Array.of(NaN, -Infinity) };
        if (steps === 2) throw new Error("no luck");
        if (steps === 3) return { t: 2, y: 5 };
        if (steps === 4) process.exit(4);
        try { for (;;) f(1, y0); } catch { return { t: 2, y: y0 }; }
      } };`,
    );
    const port = await open({ module });
    const run = (steps: number) => port.run({ problem, steps, budget: 100 });
    expect(await run(1)).toMatchObject({ kind: "done", y: [NaN, -Infinity] });
    expect(await run(2)).toMatchObject({ kind: "failed", message: "no luck" });
    expect(await run(3)).toMatchObject({ kind: "malformed" });
    expect(await run(4)).toMatchObject({ kind: "crash", log: ["steps 4"] });
    expect(await run(5)).toMatchObject({ kind: "budget" });
  });

  test("that is no solver is bad input", async () => {
    await expect(open({ module: scratch("absent.mjs") })).rejects.toThrow("no such file");
    await expect(open({ module: scratch("port.mjs", "export const a = 1;") })).rejects.toThrow("no default export");
    await expect(open({ modes: ["fixed"] } as never)).rejects.toThrow("solve()");
  });
});

test("the log of a fault holds nothing from an earlier solve", async () => {
  const port = await open(
    mock(`require("fs").writeSync(2, "steps " + m.steps + "\\n");
      if (m.steps === 2) process.exit(3);
      say({ type: "failed", message: "no" });`),
  );
  expect(await port.run({ problem, steps: 1 })).toMatchObject({ kind: "failed" });
  expect(await port.run({ problem, steps: 2 })).toMatchObject({ kind: "crash", log: ["steps 2"] });
});
