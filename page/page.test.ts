import fc from "fast-check";
import { parseHTML } from "linkedom";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { builtPage } from "../bench/chromium.js";
import { PROBLEMS } from "../oracles/bundled/index.js";
import { defineProblem, parseProblem } from "../oracles/problem.js";
import { scratch, stiffcheck } from "../test/cli.js";
import { MARKUP } from "../test/reports.js";
import { pageDocument } from "./document.js";
import { latexTable } from "./latex-table.js";
import { hashOf, sourceOf } from "./link.js";
import { problemText } from "./problems.js";
import { panned, zoomed } from "./zoom.js";

test("the command writes one file under 3 MB, with its licences and nothing of Node", async () => {
  builtPage();
  const file = scratch("page.html");
  expect((await stiffcheck("page", "--output", file)).status).toBe(0);
  const source = readFileSync(file, "utf8");
  expect(Buffer.byteLength(source)).toBeLessThan(3e6);
  expect(source).not.toMatch(/"node:\w|node_modules\//);
  for (const name of ["@observablehq/plot", "d3-contour", "decimal.js", "linkedom", "yaml", "zod"])
    expect(source).toContain(`<h3>${name} `);
  expect((await stiffcheck("page", "--output", `${file}/page.html`)).status).toBe(2);
});

test("nothing that is put in the document can end its element", () => {
  const text = `<!--<script>${MARKUP}`;
  const parts = {
    client: "0",
    clientHash: "",
    worker: text,
    papers: { [text]: text },
    notices: [{ name: "a", version: "1", text }],
  };
  const { document } = parseHTML(pageDocument(parts));
  expect(document.querySelectorAll("script, img")).toHaveLength(3);
  expect(JSON.parse(document.querySelector("#worker-source").textContent)).toBe(text);
  expect(() => pageDocument({ ...parts, client: text })).toThrow("its own element");
});

test("each bundled problem is offered as a text that reads back", () => {
  for (const entry of PROBLEMS) {
    const [read, bundled] = [parseProblem(problemText(entry)), defineProblem(entry)];
    expect({ ...read, place: {}, exact: read.exact?.nodes }).toEqual({
      ...bundled,
      place: {},
      exact: bundled.exact?.nodes,
    });
  }
});

test("a link holds any text", () => {
  const text = fc.oneof(fc.string({ minLength: 1 }), fc.string({ unit: "grapheme", minLength: 1 }));
  fc.assert(
    fc.property(text, text, (method, value) => {
      expect(sourceOf(hashOf({ method, value }))).toEqual({ method, value });
      expect(sourceOf(`#method=${encodeURIComponent(method)}`)).toEqual({ method });
    }),
  );
  expect(sourceOf("#method=y[n+1]%2")).toEqual({ method: "y[n+1]%2" });
  expect(sourceOf("#audit")).toBeUndefined();
});

test("zooming keeps its centre in place, and ends before round-off", () => {
  const window = { re: [-4, 4], im: [1, 9] } as const;
  expect(zoomed({ re: [-1, 3], im: [-2, 2] }, 2)).toEqual({ re: [-2, 6], im: [-4, 4] });
  expect(zoomed(window, 1 / 2, [1 / 4, 1])).toEqual({ re: [-3, 1], im: [5, 9] });
  expect(panned(window, [1 / 4, -1 / 2])).toEqual({ re: [-2, 6], im: [-3, 5] });
  const { im } = Array.from({ length: 100 }).reduce((before: typeof window) => zoomed(before, 1 / 2), window);
  expect(im[1] - im[0]).toBeGreaterThan(1e-3);
});

test("in LaTeX, numbers are mathematics and text stays text", () => {
  const rows = [["[a]", String.raw`\input{x} 5% & $_#^~`], ["-1.25e-7", "α ≤ 1"], ["failed"]];
  expect(latexTable([rows.map((row) => row.map((text) => ({ text })))]).split("\n")).toEqual([
    String.raw`\begin{tabular}{rr}`,
    String.raw`  \hline`,
    String.raw`  {}[a] & \textbackslash{}input\{x\} 5\% \& \$\_\#\textasciicircum{}\textasciitilde{} \\`,
    String.raw`  $-1.25 \times 10^{-7}$ & $\alpha$ $\le$ 1 \\`,
    String.raw`  \multicolumn{2}{l}{failed} \\`,
    String.raw`  \hline`,
    String.raw`\end{tabular}`,
    "",
  ]);
});
