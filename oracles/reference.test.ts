import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../input/error.js";
import { bundledProblem } from "./bundled/index.js";
import { OracleError } from "./error.js";
import { reference, referenceWith, runOfReference, type ReferenceOptions } from "./reference.js";

const D = Decimal.clone({ precision: 120 });
const PI = D.acos(-1);
const DIGITS = 15;

/** Equations and initial values are separated by semicolons. */
function solve(equations: string, initial: string, interval: (string | number)[], options = {}) {
  const problem = { equations: equations.split(";"), initial: initial.split(";"), interval };
  return reference(problem, { digits: DIGITS, ...options });
}

function failure(...args: Parameters<typeof solve>): OracleError {
  try {
    solve(...args);
  } catch (error) {
    if (error instanceof OracleError) return error;
    throw error;
  }
  throw new Error("the oracle gave an answer");
}

const rounded = (values: Decimal.Value[], digits = DIGITS) => values.map((value) => new D(value).toPrecision(digits));

describe("values from other programs", () => {
  it("gives mpmath's 50 digits of the Brusselator", () => {
    expect(reference(bundledProblem("brusselator"), { digits: 50 })).toEqual({
      t: "20",
      y: [
        "0.49863707126834784864985548299327982539837858875799",
        "4.5967803494520111832017439531334117037432857380123",
      ],
      digits: 50,
      methods: ["taylor"],
    });
  });

  it("gives mpmath's expm of a stiff matrix", () => {
    const { y, methods } = reference(bundledProblem("sunday-2"), { digits: 30 });
    expect(y).toEqual(["-4.35524171050852481340585967852e-11", "-0.000580698851508696022638172175599"]);
    expect(methods).toEqual(["exponential"]);
  });

  it("gives mpmath's solution of Kepler's equation", () => {
    const { y } = reference(bundledProblem("kepler"), { digits: 25, at: 1 });
    expect(y.slice(0, 2)).toEqual(
      rounded(["-0.427967245561113551261321910664", "0.863775701045103672382426429782"], 25),
    );
  });

  it("raises its precision through chaos, to the values of a Taylor code in mpmath", () => {
    const runs = new Set<number>();
    const onProgress: ReferenceOptions["onProgress"] = ({ run }) => runs.add(run);
    const { y } = solve("x' = 10(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z", "1;1;1", [0, 30], { onProgress });
    expect(y).toEqual(["7.39498552394907", "2.05164256292877", "31.7610750649664"]);
    expect(runs.size).toBeGreaterThan(2);
  });
});

type Case = [
  what: string,
  equations: string,
  initial: string,
  interval: (string | number)[],
  expected: Decimal.Value[],
];

const CASES: Case[] = [
  ["a series with gaps", "y' = -5t^4 y", "1", [0, 2], [D.exp(-32)]],
  ["a series that is all gap", "y' = t^100", "1", [0, 1.5], [D.pow(1.5, 101).div(101).add(1)]],
  ["the same from zero", "y' = t^100", "0", [0, 0.5], [D.pow(0.5, 101).div(101)]],
  ["backward in time", "y' = y^2", "1", [0, -3], [0.25]],
  ["close to a pole", "y' = y^2", "1", [0, "1 - 1e-12"], [1e12]],
  ["a late start", "y' = -y*(t - 1e20)", "1", [1e20, "1e20 + 1"], [D.exp(-0.5)]],
  ["a tiny component beside a large one", "y' = -y*z; z' = z*y", "1e-100;1", [0, 1], [D.exp(-1).mul(1e-100), 1]],
  ["a narrow pulse", "y' = t + exp(-1e9*(t - 0.5)^2)", "0", [0, 1], [PI.div(1e9).sqrt().add(0.5)]],
  ["a narrow rational pulse", "y' = 1e-40/(1e-60 + (t - 0.5)^2)", "1", [0, 1], [PI.mul(1e-10).add(1)]],
  ["a sharp switch", "y' = tanh(1e6*(t - 0.3))", "1", [0, 1], [1.4]],
  ["a root at the start", "y' = sqrt(t)", "0", [0, 9], [18]],
  ["a root at the end", "y' = sqrt(9 - t)", "0", [0, 9], [18]],
  ["Lane and Emden's singular start", "y' = v; v' = -2v/t - y^5", "1;0", [0, 3], [0.5, -0.125]],
  ["just short of extinction", "y' = -sqrt(y)", "1", [0, "2 - 2e-20"], [1e-40]],
  ["a variable exponent", "y' = t^t*(1 + log(t))", "1", [1, 3], [27]],
  ["a fractional power", "y' = y^(1/3)", "1", [0, 4.5], [8]],
  [
    "a start next to an unstable equilibrium",
    "y' = y*(y - 1)",
    "1 + 1e-50",
    [0, 113],
    [new D(1).div(D.exp(113).mul(-1e-50).add(1))],
  ],
  ["a dip to 1e-54 from an equilibrium and back", "y' = 10*(t - 5)*(y - 1)", "2", [0, 10], [2]],
  ["an unstable solution", "y' = 100*(y - sin(t)) + cos(t)", "0", [0, 1], [D.sin(1)]],
  ["cancellation within f", "y' = 1e80*(exp(1e-80*t) - 1)", "1", [0, 1], [1.5]],
  ["linear decay far past the range of doubles", "y' = -1e9*y", "1", [0, 1], [D.exp(-1e9)]],
  ["a defective matrix with forcing, backward", "a' = b; b' = 2", "0;1", [0, -3], [6, -5]],
  ["a reactant that is used up", "a' = -1e6*a*b; b' = -1e6*a*b", "1;2", [0, 1], [D.exp(-1e6).div(2), 1]],
  ["doubly exponential growth", "y' = y*log(y)", "2", [0, 12], [D.pow(2, D.exp(12))]],
  // e^−75·√π/200·(erf 5 + erf 205), by mpmath.
  [
    "a decayed component that changes sign",
    "y' = -1000*y - exp(-1e4*(t - 2)^2)",
    "1",
    [0, 2.1],
    ["-4.74776039813092966842e-35"],
  ],
];

const STIFF_CASES: Case[] = [
  ["stiffness 1e9 with forcing", "y' = -1e9*(y - cos(t)) - sin(t)", "2", [0, 10], [D.cos(10)]],
  ["the same backward", "y' = 1e9*(y - sin(t)) + cos(t)", "0", [0, -1], [D.sin(-1)]],
  ["Kaps at 1e12", "a' = -(1e12 + 2)*a + 1e12*b^2; b' = a - b - b^2", "1;1", [0, 10], [D.exp(-20), D.exp(-10)]],
  [
    "a stiff mode that mixes the components",
    "a' = -5e8*(a + b) - (a - b)/2 + t; b' = -5e8*(a + b) + (a - b)/2 - t",
    "1;0",
    [0, 2],
    [D.exp(-2).mul(1.5).add(1), D.exp(-2).mul(-1.5).sub(1)],
  ],
  ["a flame", "y' = y^2 - y^3", "1e-6", [0, 2e6], [1]],
  ["a dip and return beside a stiff mode", "y' = 100*(t - 1)*(y - 1); z' = -1e8*(z - 1)*y", "2;2", [0, 2], [2, 1]],
];

describe("solutions that theory gives", () => {
  it.each(CASES)("%s", (_, equations, initial, interval, expected) => {
    expect(solve(equations, initial, interval).y).toEqual(rounded(expected));
  });

  it.each(STIFF_CASES)("%s", (_, equations, initial, interval, expected) => {
    const { y, methods } = solve(equations, initial, interval);
    expect(y).toEqual(rounded(expected));
    expect(methods).toContain("implicit");
  });

  it.each([
    ["sqrt", "1/(2y)", "2.25"],
    ["exp", "y", "0.7"],
    ["log", "exp(-y)", "0.7"],
    ["sin", "sqrt(1 - y^2)", "0.7"],
    ["tan", "1/cos(t)^2", "0.7"],
    ["asin", "1/cos(y)", "0.7"],
    ["acos", "-1/sin(acos(t))", "0.7"],
    ["atan", "1/(1 + tan(atan(t))^2)", "7"],
    ["sinh", "cosh(asinh(y))", "3"],
    ["cosh", "sinh(acosh(y))", "3"],
    ["tanh", "1 - tanh(atanh(y))^2", "2"],
    ["asin", "1/cos(asin(t))", "0.9"],
  ] as const)("y = %s(t) from y' = %s", (name, slope, end) => {
    const expected = new D(end)[name === "log" ? "ln" : name]();
    expect(solve(`y' = ${slope}`, `${name}(0.25)`, [0.25, end], { digits: 30 }).y).toEqual(rounded([expected], 30));
  });

  it("rounds correctly at any number of digits, for logistic growth in either direction", () => {
    const tenths = (min: number, max: number) => fc.integer({ min, max }).map((n) => n / 10);
    fc.assert(
      fc.property(
        tenths(-50, 50),
        tenths(1, 9),
        tenths(1, 40),
        fc.integer({ min: 10, max: 60 }),
        (r, y0, t, digits) => {
          const expected = new D(1).div(new D(1).div(y0).sub(1).mul(D.mul(-r, t).exp()).add(1));
          expect(solve(`y' = ${r}*y*(1 - y)`, `${y0}`, [0, t], { digits }).y).toEqual(rounded([expected], digits));
        },
      ),
      { seed: 4, numRuns: 20 },
    );
  });

  it("gives 200 digits", () => {
    const expected = Decimal.clone({ precision: 220 }).tan(1).toPrecision(200);
    expect(solve("y' = 1 + y^2", "0", [0, 1], { digits: 200 }).y).toEqual([expected]);
  });

  it("follows a chain whose far end starts as t^60", () => {
    const equations = Array.from({ length: 61 }, (_, k) => `y${k}' = ${k === 0 ? "" : `y${k - 1}`} - y${k}`);
    const { y } = solve(`${equations.join(";")}; s' = s^2`, `1${";0".repeat(60)};-1`, [0, 9]);
    // The Poisson distribution.
    const factorial = Array.from({ length: 60 }, (_, k) => k + 1).reduce((product, k) => product.mul(k), new D(1));
    expect(y[60]).toBe(D.pow(9, 60).mul(D.exp(-9)).div(factorial).toPrecision(DIGITS));
  });
});

describe("zeros", () => {
  const placeOf = (text: string) => Number(/^0e(-\d+)$/.exec(text)?.[1]);

  it("prints 0 for a component that cannot move, however unstable", () => {
    expect(solve("a' = -a*(1 + b); b' = 1e9*a*b + b^1.5", "1;0", [0, 1]).y).toEqual([...rounded([D.exp(-1)]), "0"]);
    expect(solve("y' = sin(y)", "0", [0, 1]).y).toEqual(["0"]);
  });

  it("bounds a component at the time of its zero", () => {
    const { y } = reference(bundledProblem("kepler"), { digits: 10, at: "pi" });
    expect(y[0]).toBe("-1.500000000");
    expect(placeOf(y[1])).toBeLessThan(-60);
  });

  it("finds the digits just beside a zero", () => {
    expect(solve("y' = cos(t)", "0", [0, "pi - 1e-70"]).y).toEqual(rounded([1e-70]));
  });

  it("bounds a component that is zero by an invariant, also where the problem is stiff", () => {
    const { y } = solve("a' = -1e6*(a - sin(t)) + cos(t); b' = a - sin(t); c' = b", "0;0;0", [0, 1], { digits: 10 });
    expect(y[0]).toBe(D.sin(1).toPrecision(10));
    expect(y.slice(1).map((text) => placeOf(text) < -60)).toEqual([true, true]);
  });

  it("does not take a component that has decayed under the others' round-off for zero", () => {
    const expected = D.exp(-400).mul(D.sin(400).sub(D.cos(400)));
    expect(reference(bundledProblem("ebstfm-1"), { digits: DIGITS }).y[2]).toBe(expected.toPrecision(DIGITS));
  });

  it("leaves out the digits of what is negligible", () => {
    expect(solve("a' = -1e7*(a + b)*t; b' = 1e7*a*t; c' = 1", "1;0;0", [0, 1], { negligible: 5e-30 }).y).toEqual([
      "0e-30",
      "0e-30",
      "1.00000000000000",
    ]);
  });
});

describe("no answer", () => {
  it.each([
    ["y' = y^2", "1", [0, 2], "1", "blows up at t = 1: y grows"],
    ["y' = y^2", "1", [0, 1], "1", "blows up"],
    ["y' = 1 + y^2", "0", [0, -2], "-1.57079632679", "blows up"],
    ["y' = 1/x", "0", [-1, 1], "0", "blows up at x = 0"],
    ["y' = -1/y", "1", [0, 1], "0.5", "a divisor is 0"],
    ["y' = -sqrt(y)", "1", [0, 3], "2", "sqrt is not positive"],
    ["y' = sqrt(t^2)", "0", [-1, 1], "0", "sqrt is not positive"],
    ["y' = asin(t)", "0", [0, 2], "1", "asin is not between"],
    ["y' = log(y - 2)", "1", [0, 1], "0", "log is not positive"],
    // These have more than one solution.
    ["y' = sqrt(y)", "0", [0, 1], "0", "sqrt is not positive"],
    ["y' = y/t", "0", [0, 1], "0", "a divisor is 0"],
  ])("%s from %s over %j", (equation, initial, interval, t, words) => {
    expect(failure(equation, initial, interval)).toMatchObject({
      kind: "singular",
      t,
      message: expect.stringContaining(words),
    });
  });

  it("finds a blow-up at low precision, when many digits are asked for", () => {
    const digits = new Set<number>();
    const onProgress: ReferenceOptions["onProgress"] = (progress) => digits.add(progress.digits);
    expect(failure("y' = exp(y)", "0", [0, 2], { digits: 200, onProgress }).t).toBe("1");
    expect(Math.max(...digits)).toBeLessThan(50);
  });

  it("gives no digits where runs disagree and the work is spent", () => {
    const error = failure("y' = 1000*(y - sin(t)) + cos(t)", "0", [0, 1], { effort: 1e-3 });
    expect(error).toMatchObject({
      kind: "unconfirmed",
      message: expect.stringMatching(/y at t = 1 .* share 0 digits/),
    });
  });

  it("gives up early on what would take too many steps", () => {
    expect(failure("y' = cos(1e9*t)*y^2", "1", [0, 1], { digits: 10 }).kind).toBe("too-costly");
    const decay = failure("a' = -1e7*(a + b)*t; b' = 1e7*a*t", "1;0", [0, 1], { digits: 10, effort: 5e-4 });
    expect(decay.message).toContain("negligible");
  });

  it("does not print an underflow as zero", () => {
    expect(failure("y' = -y", "1", [0, 1e20], { effort: 1e-3 }).message).toContain("cannot tell it from 0");
  });
});

describe("times and options", () => {
  const problem = { constants: { half: 0.5 }, equations: "y' = 2t*y", initial: "exp(1)", interval: [1, -1] };

  it("answers a list of times in its own order", () => {
    const answers = reference(problem, { digits: 12, at: [-1, "half", 1, "half", "pi/4"] });
    expect(answers.map(({ t }) => t)).toEqual(["-1", "0.5", "1", "0.5", "0.785398163397"]);
    const squares = [1, 0.25, 1, 0.25, PI.div(4).pow(2)];
    expect(answers.map(({ y }) => y[0])).toEqual(
      rounded(
        squares.map((square) => D.exp(square)),
        12,
      ),
    );
    expect(reference(problem, { digits: 12, at: [] })).toEqual([]);
    expect(reference(problem, { digits: 12, at: 1 }).y).toEqual(["2.71828182846"]);
  });

  it("ignores a wrong closed form", () => {
    expect(reference({ ...problem, exact: "exp(t)" }, { digits: 12, at: 0 }).y).toEqual(["1.00000000000"]);
  });

  it.each([
    [{ digits: 9 }, "from 10 to 200"],
    [{ digits: 20.5 }, "whole number"],
    [{ digits: 20, at: 1.5 }, "outside the interval, which runs from 1 to -1"],
    [{ digits: 20, at: -1.001 }, "outside the interval"],
    [{ digits: 20, at: "hlf" }, 'did you mean "half"'],
    [{ digits: 20, at: "1/0" }, "division by zero"],
    [{ digits: 20, negligible: 0 }, "must be positive"],
    [{ digits: 20, effort: -1 }, "positive number"],
    [{ digits: 20, onProgress: 1 }, "a function"],
    [{ digit: 20 }, 'did you mean "digits"'],
    [undefined, "must be an object"],
  ])("refuses %j", (options, words) => {
    const call = () => reference(problem, options as ReferenceOptions);
    expect(call).toThrow(InputError);
    expect(call).toThrow(words);
  });
});

it.each([
  [
    { digits: 35, at: ["1e11", 40] },
    { number: 1, digits: 45 },
  ],
  // At this many digits a cheap run comes first.
  [
    { digits: 76, at: [40] },
    { number: 2, digits: 86 },
  ],
])(
  "a confirming run that was made elsewhere gives the same digits, and so does one that is lost: %j",
  (options, expected) => {
    const problem = bundledProblem("rober");
    const planned: object[] = [];
    const elsewhere = referenceWith(problem, options, (run) => {
      planned.push(run);
      return () => structuredClone(runOfReference(problem, options, run));
    });
    expect(planned).toEqual([expected]);
    expect(elsewhere).toEqual(referenceWith(problem, options, () => () => undefined));
  },
);
