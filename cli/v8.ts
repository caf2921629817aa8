import { setFlagsFromString } from "node:v8";

const NODE = parseInt(process.versions.node);
/** Those that are known to have the flag below. V8 complains on standard error of one that it does not know. */
const [FIRST_WITH_SYSTEM_POWER, LAST_WITH_CHOICE] = [24, 26];

/** Later versions take powers from the C library. Its last bit differs, and a verdict near round-off can turn on that. */
export function pinPowers(): void {
  if (NODE >= FIRST_WITH_SYSTEM_POWER && NODE <= LAST_WITH_CHOICE) setFlagsFromString("--no-use-std-math-pow");
}

/** By default V8's compiler takes a fifth of a command's processor time, mostly for code that runs only briefly. */
export function tuneCompiler(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--no-turbo-inline-array-builtins");
  setFlagsFromString("--no-turbo-loop-peeling");
}

/** With no core to spare, the compiler takes its time from the work, and should wait for code that is truly hot. */
export function deferCompiler(): void {
  // Later versions have no such flag, and have a cheap compiler for code that is only warm.
  if (NODE === 20) setFlagsFromString("--interrupt-budget=300000");
}

/** Where memory is plentiful, V8 lets garbage grow to three times the live heap, and an audit would take 800 MB. */
export function limitGarbage(): void {
  setFlagsFromString("--heap-growing-percent=20");
}
