import type { Arithmetic, Scalars } from "../algebra/floats/arithmetic.js";
import type { Row } from "./rows.js";
import type { Value } from "./value.js";

/** weight·h^power. A formula for y′ may divide by h. */
export function scaledWeight<T>({ mul, div }: Scalars<T>, weight: T, h: T, power: number): T {
  for (let k = 0; k < power; k++) weight = mul(weight, h);
  for (let k = 0; k > power; k--) weight = div(weight, h);
  return weight;
}

/** The sum of a row's terms. */
export class RowSum<T> {
  private readonly weights: T[];
  private readonly vectors: (readonly T[])[];
  private h?: T;

  constructor(
    private readonly arithmetic: Arithmetic<T>,
    private readonly terms: Row<T>,
    private readonly equationOrder = 1,
  ) {
    this.weights = arithmetic.vector(terms.length);
    this.vectors = terms.map(() => this.weights);
  }

  scale(h: T): void {
    if (h === this.h) return;
    this.h = h;
    const { terms, weights, arithmetic } = this;
    for (let k = 0; k < terms.length; k++) weights[k] = scaledWeight(arithmetic, terms[k].weight, h, terms[k].power);
  }

  write(values: readonly Value<T>[], target: T[], offset = 0): void {
    const { terms, vectors } = this;
    for (let k = 0; k < terms.length; k++) {
      const { value, slope } = terms[k];
      const vector = slope === 0 ? values[value].y : values[value].slope(slope);
      // It is mostly the same as before, and a store costs more than this test.
      if (vectors[k] !== vector) vectors[k] = vector;
    }
    this.writeAgain(target, offset);
  }

  /** `write` for the same values as last time, whose slopes the caller has brought up to date. */
  writeAgain(target: T[], offset: number): void {
    const { terms, vectors } = this;
    if (terms.length === 0) target.fill(this.arithmetic.zero);
    else if (this.equationOrder === 1) this.arithmetic.combine(target, this.weights, vectors, offset);
    else this.writeByLevels(target, offset);
  }

  private writeByLevels(target: T[], offset: number): void {
    const { terms, vectors, weights, equationOrder } = this;
    const { add, mul, zero } = this.arithmetic;
    const { length } = vectors[0];
    target.fill(zero, offset, offset + length);
    terms.forEach(({ from = 0, to = 0 }, k) => {
      for (let first = 0; first < length; first += equationOrder)
        target[offset + first + to] = add(target[offset + first + to], mul(weights[k], vectors[k][first + from]));
    });
  }
}
