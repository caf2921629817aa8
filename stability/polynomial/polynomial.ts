import { ExactComplex } from "../../algebra/exact/complex.js";
import { commonDenominator, Exact } from "../../algebra/exact/exact.js";
import { cleared, dot, identity, solveFractionFree, tabulate, type Matrix } from "../../algebra/linear/matrix.js";
import { memoized } from "../../algebra/memoized.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import type { BlockTerm, Method } from "../../methods/method.js";

/** π(w, z) = Σ_j π_j(z)·w^j. Its roots w are the factors by which a step multiplies a solution of y′ = λy, z = hλ. */
export type StabilityPolynomial = readonly Polynomial[];

/** What one step does to y′ = λy: it takes the known values to `scaled` times them, over the determinant. */
interface Step {
  readonly scaled: Matrix;
  /** The determinant of the block's equations, times a constant. It vanishes where they have no unique solution. */
  readonly determinant: Exact;
}

/** The step as a function of z; undefined where the block is singular. */
function stepOf({ formulas, points, knownCount, sources }: Method): (z: Exact) => Step | undefined {
  const rows = formulas.map(({ terms }) => ({
    terms,
    whole: cleared(terms.map((term) => term.coefficient.value)).row,
  }));
  const carried = identity(knownCount);
  return (z) => {
    const powers: Exact[] = [];
    const solved = solveFractionFree(
      rows.map(({ terms, whole }) => {
        const row = points.map(() => Exact.ZERO);
        terms.forEach(
          ({ value, derivative }, i) =>
            (row[value] = row[value].add(whole[i].mul((powers[derivative] ??= z.pow(derivative))))),
        );
        return [...row.slice(knownCount), ...row.slice(0, knownCount).map((value) => value.neg())];
      }),
    );
    if (!solved) return undefined;
    const { scaled, determinant } = solved;
    const row = (source: number): Exact[] =>
      carried[source]?.map((x) => x.mul(determinant)) ?? scaled[source - knownCount];
    return { scaled: sources.map(row), determinant };
  };
}

/** R(z) by substitution, where there is one known value and each formula gives the next from those before it. */
function explicitFactor({ formulas, knownCount, sources }: Method): Polynomial | undefined {
  const owns = formulas.map(({ terms }, row) => terms.filter(({ value }) => value > row));
  const isSolved = ([own, other]: BlockTerm[], row: number): boolean =>
    !other && own?.value === row + 1 && own.derivative === 0 && !own.coefficient.value.isZero();
  if (knownCount !== 1 || !owns.every(isSolved)) return undefined;
  const rows = formulas.map(({ terms }, row) =>
    terms
      .filter(({ value }) => value <= row)
      .map((term) => ({ ...term, weight: term.coefficient.value.div(owns[row][0].coefficient.value).neg() })),
  );
  // In powers of z/unit a tableau's numbers are whole, and no gcd is taken until the end.
  const unit = Exact.of(commonDenominator(rows.flat().map(({ weight }) => weight)));
  const values = [[Exact.ONE]];
  for (const terms of rows) {
    const sum: Exact[] = [];
    for (const { value, derivative, weight } of terms) {
      const factor = weight.mul(unit.pow(derivative));
      values[value].forEach((x, k) => (sum[k + derivative] = x.mul(factor).add(sum[k + derivative] ?? Exact.ZERO)));
    }
    values.push(sum);
  }
  return new Polynomial(Array.from(values[sources[0]], (x = Exact.ZERO, k) => x.div(unit.pow(k))));
}

/**
 * The characteristic or the minimal polynomial of the step's matrix, times the block's determinant, and scaled to be
 * monic at z = 0. It is a polynomial in z too, and is interpolated from its values at whole numbers.
 */
export function interpolatePolynomial(
  method: Method,
  annihilator: (matrix: Matrix) => Polynomial,
): StabilityPolynomial {
  const explicit = explicitFactor(method);
  if (explicit) return [Polynomial.ZERO.sub(explicit), Polynomial.ONE];
  const step = stepOf(method);
  const degree = degreeBound(method);
  let samples: { z: Exact; value: Polynomial }[] = [];
  for (let n = 0; samples.length <= degree; n = n > 0 ? -n : 1 - n) {
    const z = Exact.of(n);
    const solved = step(z);
    if (!solved) continue;
    const { scaled, determinant } = solved;
    // One value needs no division, whose common factors would take longer to find than all the rest.
    const value =
      scaled.length === 1
        ? new Polynomial([scaled[0][0].neg(), determinant])
        : annihilator(scaled.map((row) => row.map((x) => x.div(determinant)))).scale(determinant);
    // At a few z the minimal polynomial has a lower degree than at all others, and says nothing about them.
    samples = samples.filter((sample) => sample.value.degree >= value.degree);
    if (samples.every((sample) => sample.value.degree === value.degree)) samples.push({ z, value });
  }
  const zs = samples.map(({ z }) => z);
  const through = (power: number): Polynomial =>
    Polynomial.through(
      zs,
      samples.map(({ value }) => value.coefficient(power)),
    );
  return monicAtZero(samples[0].value.coefficients.map((_, power) => through(power)));
}

/** π is the determinant of all the formulas, so its degree in z is at most the sum over their rows, or their columns. */
export function degreeBound({ formulas, points }: Method): number {
  const [rows, columns] = [formulas.map(() => 0), points.map(() => 0)];
  formulas.forEach(({ terms }, row) => {
    for (const { value, derivative } of terms) {
      rows[row] = Math.max(rows[row], derivative);
      columns[value] = Math.max(columns[value], derivative);
    }
  });
  return Math.min(...[rows, columns].map((degrees) => degrees.reduce((sum, degree) => sum + degree)));
}

function monicAtZero(polynomial: StabilityPolynomial): StabilityPolynomial {
  const scale = polynomial[polynomial.length - 1].coefficient(0).inverse();
  return polynomial.map((coefficient) => coefficient.scale(scale));
}

/** The greatest common divisor of the polynomials, scaled to be 1 at 0, and what is left of each. */
export function factorOut(polynomials: readonly Polynomial[]): { common: Polynomial; rest: Polynomial[] } {
  const monic = polynomials.reduceRight((divisor, polynomial) => divisor.gcd(polynomial));
  const common = monic.scale(monic.coefficient(0).inverse());
  return { common, rest: polynomials.map((polynomial) => polynomial.divide(common).quotient) };
}

/** Without the roots w = 0, and without factors that hold z alone. */
export function lowestTerms(polynomial: StabilityPolynomial): StabilityPolynomial {
  return factorOut(polynomial.slice(polynomial.findIndex((coefficient) => !coefficient.isZero()))).rest;
}

export function degreeInZ(polynomial: StabilityPolynomial): number {
  return Math.max(...polynomial.map(({ degree }) => degree));
}

/** The same polynomial with w and z in each other's place. */
export function exchanged(polynomial: StabilityPolynomial): StabilityPolynomial {
  return tabulate(degreeInZ(polynomial) + 1, polynomial.length, (l, j) => polynomial[j].coefficient(l)).map(
    (coefficients) => new Polynomial(coefficients),
  );
}

/** The coefficients of π(·, z). */
export function polynomialAt(polynomial: StabilityPolynomial, z: ExactComplex): ExactComplex[] {
  return polynomial.map(({ coefficients }) =>
    coefficients.reduceRight((sum, value) => sum.mul(z).add(new ExactComplex(value)), ExactComplex.ZERO),
  );
}

/** The coefficients of π(·, z) times a positive number that makes them whole, and that is the same for all whole z. */
export const wholeEvaluator = memoized((polynomial: StabilityPolynomial): ((z: ExactComplex) => ExactComplex[]) => {
  const scale = Exact.of(commonDenominator(polynomial.flatMap(({ coefficients }) => coefficients)));
  const rows = polynomial.map((coefficient) => coefficient.scale(scale).coefficients);
  const degree = degreeInZ(polynomial);
  return (z) => {
    const denominator = Exact.of(commonDenominator([z.re, z.im]));
    const numerator = z.scale(denominator);
    const powers = [ExactComplex.ONE];
    while (powers.length <= degree) powers.push(powers[powers.length - 1].mul(numerator));
    const whole = powers.map((power, l) => power.scale(denominator.pow(degree - l)));
    const [re, im] = [whole.map((power) => power.re), whole.map((power) => power.im)];
    return rows.map((row) => new ExactComplex(dot(row, re), dot(row, im)));
  };
});

/** R(z) in lowest terms with R's denominator 1 at 0, where a step multiplies by one factor alone. */
export function stabilityFunction(
  polynomial: StabilityPolynomial,
): { numerator: Polynomial; denominator: Polynomial } | undefined {
  return polynomial.length === 2
    ? { numerator: Polynomial.ZERO.sub(polynomial[0]), denominator: polynomial[1] }
    : undefined;
}
