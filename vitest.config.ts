import { defineConfig } from "vitest/config";

/** Tests that need more than Node run under a mode of their own: x.ports.test.ts under `npm run test:ports`. */
const SEPARATE_MODES = ["ports", "pages", "package"];

export default defineConfig(({ mode }) => ({
  test: {
    include: [SEPARATE_MODES.includes(mode) ? `**/*.${mode}.test.ts` : "**/*.test.ts"],
    exclude: [
      "node_modules",
      "dist",
      "build",
      ...SEPARATE_MODES.filter((other) => other !== mode).map((other) => `**/*.${other}.test.ts`),
    ],
    // c8 sees true line coverage only when Node itself loads the modules.
    pool: "forks",
    execArgv: ["--import", "tsx"],
    experimental: { viteModuleRunner: false, nodeLoader: false },
    // A new process for each file would spend half the time on loading and compiling the same code.
    isolate: false,
    setupFiles: ["test/setup.ts"],
    // The default leaves one core idle, which on two cores is half the machine.
    maxWorkers: "100%",
    // Only a guard against hangs: no test judges speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
