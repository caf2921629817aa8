import fc from "fast-check";
import { expect, test } from "vitest";
import { Exact } from "../../algebra/exact/exact.js";
import { Quantity } from "../../algebra/rounded/quantity.js";
import { numbers } from "../catalogue/entry.js";
import { bundledMethod } from "../catalogue/index.js";
import type { Method } from "../method.js";
import { solvedForm } from "../solved-form.js";
import { methodFromTableau } from "../tableau.js";
import { OrderConditions } from "./conditions.js";
import { ringFor } from "./rings.js";
import { schemeOf } from "./scheme.js";
import { bSeries, numbersOf } from "./series.js";
import { branchesOf, representative, TIME, treesOfOrder, type Tree } from "./trees.js";

const product = (factors: Exact[]) => factors.reduce((a, b) => a.mul(b), Exact.ONE);

/** The textbook recursion, with nothing shared or scaled: γ times the error of the output, about `origin`. */
function plainDefect(method: Method, tree: Tree, origin: Exact): Exact {
  const form = solvedForm(method);
  const offsets = method.points.map(({ value }) => value.sub(origin));
  const exact = (t: Tree, i: number) => offsets[i].pow(t.order).div(Exact.of(t.density));
  const f = (t: Tree, i: number): Exact => product(branchesOf(t).map((branch) => y(branch, i)));
  const g = (t: Tree, i: number): Exact =>
    Exact.sum(branchesOf(t).map((_, k, all) => product(all.map((u, l) => (k === l ? f(u, i) : y(u, i))))));
  const y = (t: Tree, i: number): Exact => {
    if (t === TIME) return offsets[i];
    const weighted = (row: readonly Quantity[], part: typeof f) =>
      Exact.sum(row.flatMap(({ value }, j) => (value.isZero() ? [] : value.mul(part(t, j)))));
    return Exact.sum([
      weighted(form.y[i], exact),
      ...form.slopes.map(({ derivative, weights }) => weighted(weights[i], derivative === 1 ? f : g)),
    ]);
  };
  return y(tree, method.output).sub(exact(tree, method.output)).mul(Exact.of(tree.density));
}

const ENTRIES = {
  integers: "0, 1, -1/2, 2/3, 5/7, -11/4",
  surds: "0, 1/3, sqrt(2)/2, 1 - sqrt(3), sqrt(6)/5",
  balls: "0, 1/3, 0.41421356237, -1.7320508075688772935274463415, pi/7",
};

test.each(Object.entries(ENTRIES))("%s give the elementary weights of the plain recursion", (_, list) => {
  const row = fc.array(fc.constantFrom(...numbers(list)), { minLength: 3, maxLength: 3 });
  const tableaux = fc.record({ A: fc.tuple(row, row, row), b: row, c: row });
  const agrees = fc.property(tableaux, (tableau) => {
    const method = methodFromTableau("generated", tableau);
    const conditions = new OrderConditions(schemeOf(method));
    for (const tree of [1, 2, 3, 4].flatMap((order) => treesOfOrder(order, 0))) {
      const defect = conditions.defect(conditions.scheme.principal[0], tree);
      expect(defect.mayEqual(new Quantity(plainDefect(method, tree, Exact.ZERO)))).toBe(true);
      expect(defect.radius).toBeLessThan(1e-6);
    }
  });
  fc.assert(agrees, { seed: 1, numRuns: 15 });
});

test.each([
  ["vonhm-2-v1", 5],
  ["enright-2", 6],
  ["adams-pece-3", 5],
  ["lobatto-iiic-3", 6],
] as const)("in %s a tree weighs what its representative does", (name, order) => {
  const method = bundledMethod(name);
  const conditions = new OrderConditions(schemeOf(method));
  const origin = method.points[Math.floor(method.knownCount / 2)].value;
  expect(conditions.trees(order).length).toBeLessThan(treesOfOrder(order).length);
  for (const tree of treesOfOrder(order)) {
    const defect = conditions.defect(conditions.scheme.lasting[0], representative(tree, conditions.stageOrder));
    expect(`${defect}`).toBe(`${plainDefect(method, tree, origin)}`);
  }
});

test("the error norm over many trees is that of the exact defects, to the last bit", () => {
  const conditions = new OrderConditions(schemeOf(bundledMethod("extrapolation-10"), 1));
  const [principal] = conditions.scheme.principal;
  const ring = ringFor(numbersOf(conditions.scheme));
  const defectAt = bSeries(ring, conditions.scheme)(principal.row);
  const squares = treesOfOrder(11).map(
    (tree) => (ring.toQuantity(defectAt(tree), 11).value.toNumber() / Number(tree.density) / tree.symmetry) ** 2,
  );
  expect(conditions.errorNorm(principal, 11)).toBe(Math.sqrt(squares.reduce((a, b) => a + b)));
});

test("a norm far below the digits of double-doubles is still linear in the slip that causes it", () => {
  const { A = [], b = [], c = [] } = bundledMethod("extrapolation-10").tableau ?? {};
  const normWith = (slip: string) => {
    const moved = c.with(25, c[25].add(new Quantity(Exact.fromDecimal(slip))));
    const conditions = new OrderConditions(schemeOf(methodFromTableau("", { A, b, c: moved }), 1));
    expect(conditions.trees(9).length).toBeGreaterThan(1000);
    return conditions.errorNorm(conditions.scheme.principal[0], 9);
  };
  expect(normWith("1e-40") / normWith("1e-41")).toBeCloseTo(10, 10);
});
