#!/usr/bin/env node
import { run } from "./run.js";
import { pinPowers, tuneCompiler } from "./v8.js";

pinPowers();
// A long solve spends all its time in a few loops, and would lose a tenth.
if (process.argv[2] !== "solve") tuneCompiler();

const { stdout, stderr, env } = process;

// A reader such as `head` may close the pipe early, and that is no error.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await run(process.argv.slice(2), {
  out: (text) => stdout.write(text),
  err: (text) => stderr.write(text),
  progress(text) {
    if (stderr.isTTY) stderr.write(`\r\x1b[K${text.slice(0, stderr.columns - 1)}`);
  },
  colour: stdout.isTTY && !env.NO_COLOR && env.TERM !== "dumb",
  status: 0,
});
