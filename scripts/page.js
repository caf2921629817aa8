import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { filesIn, notices, read, withoutLocales } from "./packages.js";

const OUTPUT = "dist/page.html";

async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    ...options,
  });
  return { code: outputFiles[0].text, files: filesIn(metafile) };
}

// Classic scripts, because a browser refuses a module worker to a page that was opened from disk.
const BROWSER = { platform: "browser", format: "iife", target: "es2022", minify: true, legalComments: "eof" };
const [client, worker, template] = await Promise.all([
  bundle("page/browser/main.ts", BROWSER),
  // The usual build of csv-parse needs Node's Buffer.
  bundle("page/browser/worker.ts", {
    ...BROWSER,
    alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" },
    plugins: [withoutLocales],
  }),
  bundle("page/document.ts", { platform: "browser", format: "esm" }),
]);
const { pageDocument } = await import(`data:text/javascript;base64,${Buffer.from(template.code).toString("base64")}`);
const papers = readdirSync("fixtures").filter((file) => file.endsWith(".yaml"));

mkdirSync("dist", { recursive: true });
const draft = `${OUTPUT}.${process.pid}`;
writeFileSync(
  draft,
  pageDocument({
    client: client.code,
    clientHash: createHash("sha256").update(client.code).digest("base64"),
    worker: worker.code,
    papers: Object.fromEntries(papers.sort().map((file) => [basename(file, ".yaml"), read("fixtures", file)])),
    notices: notices([...client.files, ...worker.files]),
  }),
);
// A command that copies the page meanwhile gets a whole one.
renameSync(draft, OUTPUT);
