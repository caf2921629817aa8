import fc from "fast-check";
import { Fraction as Reference } from "fraction.js";
import { expect, test } from "vitest";
import { Fraction } from "./fraction.js";
import { gcd } from "./integers.js";

function euclid(a: bigint, b: bigint) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}
const integers = fc.constantFrom(4n, 52n, 54n, 110n, 900n).chain((bits) => fc.bigInt(-(1n << bits), 1n << bits));
const nonzero = integers.filter((n) => n !== 0n);

test("Lehmer's gcd is Euclid's", () => {
  fc.assert(
    fc.property(
      integers,
      integers,
      integers,
      (a, b, shared) => gcd(a * shared, b * shared) === euclid(a * shared, b * shared),
    ),
    { numRuns: 2000 },
  );
});

test("so it is where the numbers hold many twos and fives, as those of decimals do", () => {
  const powers = fc.oneof(fc.bigInt(0n, 20n), fc.bigInt(0n, 300n), fc.constant(9000n));
  const decimals = fc.tuple(integers, powers, powers).map(([n, twos, fives]) => n * 2n ** twos * 5n ** fives);
  fc.assert(
    fc.property(decimals, decimals, (a, b) => gcd(a, b) === euclid(a, b)),
    { numRuns: 300 },
  );
});

test("fractions agree with those of fraction.js, down to their lowest terms", () => {
  const denominators = fc.oneof(fc.constant(1n), nonzero);
  const parts = ({ s, n, d }: Fraction | Reference) => [s * n, d];
  fc.assert(
    fc.property(integers, denominators, nonzero, denominators, (a, b, c, d) => {
      const [x, y] = [Fraction.of(a, b), Fraction.of(c, d)];
      for (const operation of ["add", "mul", "div"] as const)
        expect(parts(x[operation](y))).toEqual(parts(new Reference(a, b)[operation](new Reference(c, d))));
      expect(x.mul(y).div(y)).toEqual(x);
      expect(x.add(x.neg())).toEqual(Fraction.of(0n));
    }),
    { numRuns: 200 },
  );
});
