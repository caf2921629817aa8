import fc from "fast-check";
import { takeCoverage } from "node:v8";
import { afterAll } from "vitest";
import { pinPowers } from "../cli/v8.js";

// The papers' verdicts are expected as the command gives them.
pinPowers();
fc.configureGlobal({ seed: 20261221 });

// Vitest kills its workers before Node would write their coverage.
afterAll(() => {
  if (process.env.NODE_V8_COVERAGE) takeCoverage();
});
