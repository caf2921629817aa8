import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readCall, writeValue } from "./calls.js";
import { readNumeral, writeNumeral } from "./numerals.js";

const RUNS = { numRuns: 20_000 };
const bits = new DataView(new ArrayBuffer(8));

function neighbour(value: number, places: number) {
  bits.setFloat64(0, value);
  bits.setBigInt64(0, bits.getBigInt64(0) + BigInt(places));
  return bits.getFloat64(0);
}

/** Doubles of the sizes that have no exponent, and a little beyond: with all their bits, and with few digits. */
const ordinary = fc
  .tuple(fc.noBias(fc.integer({ min: 2 ** 52, max: 2 ** 53 - 1 })), fc.integer({ min: -76, max: 2 }), fc.nat(30))
  .map(([whole, power, digits]) => Number((whole * (-2) ** power).toPrecision(1 + digits)));

const edges = [2, 10, 5].flatMap((base) =>
  Array.from({ length: 81 * 7 }, (_, i) => neighbour(base ** (Math.floor(i / 7) - 25), (i % 7) - 3)),
);

function written(value) {
  const { bytes, at } = writeValue(value);
  return bytes.toString("latin1", 0, at);
}

/** What an earlier, longer line has left in the buffer follows the text. */
const read = (text: string, stale = "1]}\n") => readCall(Buffer.from(text + stale), Buffer.byteLength(text));
const call = (t: string, y: string) => `{"type":"f","t":${t},"y":[${y}]}\n`;

describe("a value is written as JSON.stringify writes it", () => {
  const agrees = (value) => written(value) === `${JSON.stringify({ type: "value", value })}\n`;

  test("at any size", () => {
    fc.assert(fc.property(ordinary, agrees), RUNS);
    fc.assert(fc.property(fc.array(fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }))), agrees));
  });

  test("beside powers, and halfway between two decimals", () => {
    const ties = Array.from({ length: 400 }, (_, i) => 2 ** 49 + i / 8);
    expect([0, -0, ...edges, ...ties].filter((value) => !agrees(value))).toEqual([]);
  });

  test("at any length", () => {
    expect(agrees(Array.from({ length: 90 }, (_, i) => edges.slice(i, i + 90)))).toBe(true);
    expect(agrees(Array.from({ length: 5000 }, () => [-Math.PI * 1e-300]))).toBe(true);
  });

  test("but for numbers that are not finite, which are strings", () => {
    expect(written([NaN, Infinity, -Infinity])).toBe('{"type":"value","value":["NaN","Infinity","-Infinity"]}\n');
  });
});

describe("a call is read as JSON.parse reads it", () => {
  const agrees = (text: string) => Object.is(read(call("0", text))?.y[0], JSON.parse(text));

  test("with any number of digits", () => {
    const digits = fc.integer({ min: 1, max: 24 });
    fc.assert(
      fc.property(ordinary, digits, (value, count) => agrees(value.toPrecision(count))),
      RUNS,
    );
    fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => agrees(`${value}`)));
  });

  test("beside powers, and halfway between two doubles", () => {
    const ties = Array.from({ length: 50 }, (_, i) => [`${2n ** 53n + BigInt(i)}`, `${2 ** 51 + i}.25`]).flat();
    const texts = ["0", "-0", "-0.0", "1E3", "1e+03", "1e999", ...ties, ...edges.map((x) => x.toPrecision(17))];
    expect(texts.filter((text) => !agrees(text))).toEqual([]);
  });

  test("with Python's spaces, and with numbers that are not finite", () => {
    expect(read('{"type": "jacobian", "t": 0.5, "y": [1.0, -nan, Infinity, "-inf", null, 2 ]}\n')).toEqual({
      type: "jacobian",
      t: 0.5,
      y: [1, NaN, Infinity, -Infinity, NaN, 2],
    });
  });

  test.each(["01", "1.", ".5", "-", "+1", "1.2.3", "1 2", "1e", "0x10", "", "[1]", '"1"', "true", "1\n", "1,"])(
    "and %j is left to the general reader",
    (text) => {
      expect(read(call("0", text))).toBeUndefined();
      expect(read(call(text, "0"))).toBeUndefined();
    },
  );

  test("and so is a part of a line, more than a line, and any other message", () => {
    const line = call("0.25", "1.5,-2e-9");
    for (let end = 0; end < line.length; end++) expect(read(line.slice(0, end), line.slice(end))).toBeUndefined();
    expect(read(line + line)).toBeUndefined();
    expect(read(line.replace('"f"', '"done"'))).toBeUndefined();
    expect(read(line.replace("]}", '],"order":2}'))).toBeUndefined();
  });
});

test("the digits of ordinary numbers are not left to V8", () => {
  for (const value of [Math.PI, -Math.SQRT2 / 1000, 0.1, 123_456]) {
    expect(writeNumeral({ bytes: Buffer.alloc(32), at: 0 }, value)).toBe(true);
    expect(readNumeral({ bytes: Buffer.from(value.toPrecision(17)), at: 0 })).toBe(value);
  }
});
