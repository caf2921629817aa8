import { productError, sumError } from "../../algebra/floats/error-free.js";
import { fromNumber, sub, toNumber, type Float } from "../../algebra/floats/float.js";
import type { Series } from "./series.js";

/** Pairs of doubles hold 106 bits, so they sum some tens of terms below this to within a few units. */
const SHORT = 2n ** 94n;
/** The mantissa of a double. */
const DOUBLE_BITS = 53;

function pairOf(n: bigint): [high: number, low: number] {
  const high = Number(n);
  return [high, Number(n - BigInt(high))];
}

/** The sums of series at many x from 0 to 1. Their short last terms are summed in pairs of doubles. */
export function summation(all: readonly Series[]): (x: Float) => Float[] {
  const tails = all.map(({ integers, first, last }) => {
    const from = Math.max(first, 1 + integers.findLastIndex((n) => n >= SHORT || n <= -SHORT));
    return { from, terms: Float64Array.from(integers.slice(from, last + 1).flatMap(pairOf)) };
  });
  return (x) => {
    const leading = toNumber(x);
    const rest = toNumber(sub(x, fromNumber(leading), DOUBLE_BITS));
    return all.map((series, i) => {
      const { from, terms } = tails[i];
      let high = 0;
      let low = 0;
      for (let k = terms.length - 2; k >= 0; k -= 2) {
        const product = high * leading;
        const sum = product + terms[k];
        low =
          productError(high, leading, product) +
          sumError(product, terms[k], sum) +
          (high * rest + low * leading + terms[k + 1]);
        high = sum;
      }
      const whole = Math.round(high);
      return series.at(x, from, BigInt(whole) + BigInt(Math.round(high - whole + low)));
    });
  };
}
