import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { filesIn, notices, read, withoutLocales } from "./packages.js";

const outdir = "dist/bin";
/** Most commands load these, and they come as two hundred small modules. */
const BUNDLED = ["commander", "yaml", "zod"];
const { dependencies } = JSON.parse(read("package.json"));

// Chunks are named by their content, so those of an earlier build would stay for ever.
rmSync(outdir, { recursive: true, force: true });

const options = {
  entryNames: "[name]",
  outdir,
  bundle: true,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  plugins: [withoutLocales],
  // Two of them are CommonJS, and require Node's own modules.
  banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
  format: "esm",
  platform: "node",
  target: "node20",
};

// All but `main` run in processes or threads of their own, and are found beside the code that starts them.
const entryPoints = ["cli/main.ts", "cli/reference-worker.ts", "ports/module-host.ts"];
const { metafile } = await build({ ...options, entryPoints, splitting: true, metafile: true });
// This worker needs nearly all the chunks, which load faster as one file.
await build({ ...options, entryPoints: ["cli/audit-worker.ts"] });

const licences = notices(filesIn(metafile)).map(({ name, version, text }) => `${name} ${version}\n\n${text}\n`);
writeFileSync(`${outdir}/LICENSES.txt`, licences.join("\n"));
