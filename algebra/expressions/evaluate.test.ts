import { expect, test } from "vitest";
import type { Arithmetic } from "../floats/arithmetic.js";
import { DOUBLE } from "../floats/double.js";
import { preciseArithmetic } from "../floats/precise.js";
import { compile } from "./evaluate.js";
import { Graph } from "./graph.js";

test.each([DOUBLE, preciseArithmetic(40)] as Arithmetic<unknown>[])(
  "an evaluator that comes back to earlier times gives what the formulas do, at $digits digits",
  (arithmetic) => {
    const g = new Graph();
    const [t, a, c] = [0, 1, 3].map((index) => g.variable(index));
    const forcing = g.mul(g.call("sin", g.mul(g.pi(), t)), g.call("exp", t));
    const outputs = [g.sub(g.div(forcing, a), g.pow(c, g.add(a, t))), forcing, c, g.zero, g.call("cos", g.mul(a, c))];
    const evaluator = compile(g, outputs, arithmetic);
    const times = [0.25, 0.625].map(arithmetic.fromNumber);
    [0, 1, 0, 0, 1].forEach((which, visit) => {
      const [time, y, out] = [arithmetic.toNumber(times[which]), [1 + visit, NaN, 0.5 + visit], arithmetic.vector(5)];
      evaluator(times[which], arithmetic.vectorOf(y), out);
      const wave = Math.sin(Math.PI * time) * Math.exp(time);
      const expected = [wave / y[0] - y[2] ** (y[0] + time), wave, y[2], 0, Math.cos(y[0] * y[2])];
      expect(out.map(arithmetic.toNumber)).toEqual(expected.map((value) => expect.closeTo(value, 10)));
    });
  },
);
