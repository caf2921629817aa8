import fc from "fast-check";
import { expect, test } from "vitest";
import { ExactComplex } from "../../algebra/exact/complex.js";
import { Exact } from "../../algebra/exact/exact.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { realMinorFactors, rootsInRightHalfPlane, satisfiesRootCondition } from "./root-condition.js";

const ZERO = new ExactComplex(Exact.ZERO);
const DIRECTIONS = [
  [1, 0, 1],
  [-1, 0, 1],
  [0, 1, 1],
  [3, 4, 5],
  [3, -4, 5],
  [-5, 12, 13],
];
const MILLIONTHS = [0, 500_000, 999_999, 1_000_000, 1_000_000, 1_000_000, 1_000_001, 2_000_000];

test("a polynomial built from its roots gets the verdict that they give", () => {
  const root = fc.record({ direction: fc.constantFrom(...DIRECTIONS), modulus: fc.constantFrom(...MILLIONTHS) });
  fc.assert(
    fc.property(fc.array(root, { minLength: 1, maxLength: 5 }), (roots) => {
      let coefficients = [new ExactComplex(Exact.ONE)];
      for (const {
        direction: [x, y, r],
        modulus,
      } of roots) {
        const w = new ExactComplex(Exact.of(x, r), Exact.of(y, r)).scale(Exact.of(modulus, 1e6));
        coefficients = [ZERO, ...coefficients].map((value, i) => value.sub((coefficients[i] ?? ZERO).mul(w)));
      }
      const onCircle = roots.filter(({ modulus }) => modulus === 1e6).map(({ direction }) => direction);
      expect(satisfiesRootCondition(coefficients)).toBe(
        roots.every(({ modulus }) => modulus <= 1e6) && new Set(onCircle).size === onCircle.length,
      );
    }),
    { numRuns: 300 },
  );
});

test("a polynomial has its roots in the right half-plane when their real parts are positive", () => {
  const root = fc.tuple(fc.integer({ min: -1, max: 4 }), fc.integer({ min: 0, max: 3 }));
  fc.assert(
    fc.property(fc.array(root, { maxLength: 4 }), (roots) => {
      const factors = roots.map(([re, im]) => (im === 0 ? [-re, 1] : [re * re + im * im, -2 * re, 1]));
      const product = factors.reduce(
        (p, factor) => p.mul(new Polynomial(factor.map((n) => Exact.of(n)))),
        Polynomial.ONE,
      );
      expect(rootsInRightHalfPlane(product)).toBe(roots.every(([re]) => re > 0));
    }),
  );
});

test("Routh's scheme gives the factors of Orlando's formula", () => {
  const roots = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 8 });
  const product = (values) => values.reduce((a, b) => a * BigInt(b), 1n);
  let found = 0;
  const holds = (ws) => {
    const p = ws.reduce((q, w) => q.mul(new Polynomial([Exact.of(-w), Exact.ONE])), Polynomial.ONE);
    const factors = realMinorFactors(p.coefficients);
    if (!factors) return;
    found++;
    const pairs = ws.flatMap((a, i) => ws.slice(0, i).map((b) => 2 * (1 - a * b)));
    const expected = [ws.map((w) => 1 - w), ws.map((w) => 1 + w), pairs].map((values) => Exact.of(product(values)));
    expect(factors.map((factor) => `${factor.abs()}`)).toEqual(expected.map((factor) => `${factor.abs()}`));
  };
  fc.assert(fc.property(roots, holds), { seed: 1, numRuns: 200 });
  expect(found).toBeGreaterThan(150);
});
