import fc from "fast-check";
import { expect, test } from "vitest";
import type { Vectors } from "../floats/arithmetic.js";
import { DOUBLE } from "../floats/double.js";
import { withVectors } from "./vectors.js";

const PLAIN = withVectors(DOUBLE);
const N = 4;
const entry = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -999, max: 999 }).map((n) => n / 7),
);
const entries = (length: number) => fc.array(entry, { minLength: length, maxLength: length });

/** Every loop once, on copies of the same numbers. */
function outcomes(loops: Vectors<number>, re: number[], im: number[], x: number[]) {
  const written = (length: number, write: (target: number[]) => void) => {
    const target = loops.vectorOf(Array.from({ length }, (_, i) => i));
    write(target);
    return target;
  };
  const pivots = new Int32Array(N);
  const [factors, factorsRe, factorsIm] = [[...re], [...re], [...im]];
  const [head, tail] = [x.slice(0, N), x.slice(N, 2 * N)];
  return {
    identity: written(N * N, loops.identity),
    copy: written(N, (target) => loops.copy(target, x, 2)),
    addScaled: written(N + 1, (target) => loops.addScaled(target, x[0], head, 1)),
    combine: written(N + 1, (target) => loops.combine(target, [x[0], x[1]], [head, tail], 1)),
    multiply: written(2 * N, (target) => loops.multiply(target, re, x.slice(1), 2)),
    addBlock: written(4 * N * N, (target) => loops.addBlock(target, x[0], re, 1, 0)),
    errorNorm: [loops.errorNorm(head, tail, re, { atol: loops.vector(N), rtol: im.map(Math.abs) })],
    correct: written(N, (y) => y.push(loops.correct(y, x, 2, head, { atol: im.map(() => 1), rtol: im.map(Math.abs) }))),
    distance: loops.distance(head, tail),
    solve: loops.factor(factors, pivots) ? written(N + 1, (b) => loops.solve(factors, pivots, b, 1)) : [],
    solveComplex: loops.factorComplex(factorsRe, factorsIm, pivots)
      ? written(2 * N + 1, (b) => loops.solveComplex(factorsRe, factorsIm, pivots, b, 1))
      : [],
  };
}

test("the loops for doubles agree with the generic ones to the last bit", () => {
  fc.assert(
    fc.property(entries(N * N), entries(N * N), entries(2 * N + 1), (re, im, x) => {
      expect(outcomes(DOUBLE, re, im, x)).toEqual(outcomes(PLAIN, re, im, x));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([1, 2, 3, 5, 6, 7, 9, 2049])("so do the sums of products, at a length of %i", (length) => {
  const [a, b] = [Math.sin, Math.cos].map((wave) => Array.from({ length }, (_, i) => wave(i + 1)));
  const sums = (loops: Vectors<number>) => {
    const [combined, product] = [loops.vector(length + 2), loops.vector(2 * length)];
    loops.combine(combined, [0.3, -0.7], [a, b], 1);
    loops.multiply(product, [0.3, -0.7, 1.1, 1.3], [...a, ...b], length);
    return [combined, product];
  };
  expect(sums(DOUBLE)).toEqual(sums(PLAIN));
});

test.each([DOUBLE, PLAIN])("a complex system is solved, with a row exchange", (loops) => {
  // [[0, 1 + i], [2, i]]·(1 + 2i, 3 − i) = (4 + 2i, 3 + 7i)
  const [re, im, pivots, b] = [[0, 1, 2, 0], [0, 1, 0, 1], new Int32Array(2), [4, 3, 2, 7]];
  expect(loops.factorComplex(re, im, pivots)).toBe(true);
  loops.solveComplex(re, im, pivots, b, 0);
  expect(b).toEqual([1, 3, 2, -1]);
  expect(loops.factorComplex([1, 2, 2, 4], [1, 2, 2, 4], pivots)).toBe(false);
  expect(loops.factor([1, 2, 2, 4], pivots)).toBe(false);
});

test.each([DOUBLE, PLAIN])("no NaN hides in a norm", (loops) => {
  const ones = [1, 1, 1];
  expect(loops.errorNorm([5, NaN, 1], ones, ones, { atol: ones, rtol: ones })).toBeNaN();
  expect(loops.correct([1, 1, 1], [5, NaN, 1], 0, ones, { atol: ones, rtol: ones })).toBeNaN();
  expect(loops.distance([5, NaN, 9], ones)).toBeNaN();
  expect([loops.allFinite([1, Infinity]), loops.allFinite(ones)]).toEqual([false, true]);
});

test("a band matrix is solved as it is without its band, whatever stood in the storage before", () => {
  const n = 7;
  fc.assert(
    fc.property(entries(n * n), entries(2 * n), fc.integer({ min: 0, max: 2 }), (all, side, width) => {
      const matrix = all.map((value, at) => (Math.abs(Math.floor(at / n) - (at % n)) <= width ? value : 0));
      const solved = (loops: Vectors<number>) => {
        const [band, pivots] = [loops.bandOf(matrix), new Int32Array(n)];
        const [real, re, im] = [
          [0.3, 1],
          [0.3, 2],
          [0, -1],
        ].map(([diagonal, factor]) => {
          const target = matrix.map(() => NaN);
          loops.shift(target, diagonal, factor, matrix, band);
          return target;
        });
        const [x, z] = [side.slice(0, n), side.slice()];
        if (loops.factor(real, pivots, band)) loops.solve(real, pivots, x, 0, band);
        if (loops.factorComplex(re, im, pivots, band)) loops.solveComplex(re, im, pivots, z, 0, band);
        return [band, ...x, ...z].map((value) => value + 0);
      };
      expect(solved(DOUBLE)).toEqual(solved(PLAIN));
    }),
  );
});
