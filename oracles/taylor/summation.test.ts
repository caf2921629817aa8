import fc from "fast-check";
import { expect, test } from "vitest";
import { Float, toInteger } from "../../algebra/floats/float.js";
import { Series } from "./series.js";
import { summation } from "./summation.js";

test.each([60, 100, 120, 400])("a geometric series of %i bits is summed to its last few", (bits) => {
  const place = fc.bigInt({ min: 2n ** 79n, max: 2n ** 80n - 1n });
  const holds = (mantissa, ratio) => {
    const series = new Series(bits);
    for (let k = 0; k < bits; k++) series.push((1n << BigInt(2 * bits)) / ratio ** BigInt(k), -2 * bits);
    const [sum] = summation([series])(new Float(mantissa, -80, 80));
    // Σ (x/r)^k = r/(r − x)
    const expected = (ratio << BigInt(80 + bits)) / ((ratio << 80n) - mantissa);
    expect(Math.abs(Number(toInteger(sum, bits) - expected))).toBeLessThan(bits);
  };
  fc.assert(fc.property(place, fc.constantFrom(3n, -3n, 7n, -10n), holds), { seed: 1 });
});
