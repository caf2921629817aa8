import { setFlagsFromString } from "node:v8";

/** By default V8's compiler takes a fifth of a command's processor time, mostly for code that runs only briefly. */
export function tuneCompiler(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--no-turbo-inline-array-builtins");
  setFlagsFromString("--no-turbo-loop-peeling");
}
