import { setFlagsFromString } from "node:v8";

/** By default V8's compiler takes a fifth of a command's processor time, mostly for code that runs only briefly. */
export function tuneCompiler(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--no-turbo-inline-array-builtins");
  setFlagsFromString("--no-turbo-loop-peeling");
}

/** With no core to spare, the compiler takes its time from the work, and should wait for code that is truly hot. */
export function deferCompiler(): void {
  // Later versions have no such flag, and have a cheap compiler for code that is only warm.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=300000");
}
