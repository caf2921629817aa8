import fc from "fast-check";
import { expect, test } from "vitest";
import { Exact } from "../../algebra/exact/exact.js";
import { Quantity } from "../../algebra/rounded/quantity.js";
import { DOUBLE_DOUBLES as ring } from "./double-double.js";

const fractions = fc
  .tuple(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.bigInt(1n, 10n ** 40n))
  .map(([n, d]) => Exact.of(n, d));

test("a sum of products that cancels lies within its radius of the exact one, and that radius is 28 digits down", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fractions, fractions, fractions), { minLength: 1, maxLength: 35 }), (triples) => {
      const products = triples.map(([a, b, c]) => a.mul(b).mul(c));
      const rounded = Exact.fromNumber(-Exact.sum(products).toNumber());
      const from = (x: Exact) => ring.from(new Quantity(x), 1);
      const dot = ring.dot(
        triples.map(([a]) => from(a)),
        [...triples.keys()],
        triples.map(([, b, c]) => ring.mul(from(b), from(c))),
      );
      const { high, low, radius } = ring.add(dot, from(rounded));
      const error = Exact.sum([...products, rounded])
        .sub(Exact.fromNumber(high))
        .sub(Exact.fromNumber(low));
      expect(error.abs().toNumber()).toBeLessThanOrEqual(radius);
      expect(radius).toBeLessThanOrEqual(1e-28 * Exact.sum(products.map((x) => x.abs())).toNumber());
    }),
  );
});
