import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("V8 knows each flag, and powers end in the same bit as under Node 20", () => {
  const script = `
    const flags = await import("./cli/v8.ts");
    for (const set of Object.values(flags)) set();
    console.log(10 ** Number("-5"));`;
  const args = ["--import", "tsx", "--input-type=module", "-e", script];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect({ stdout, stderr }).toEqual({ stdout: "0.000009999999999999999\n", stderr: "" });
});
