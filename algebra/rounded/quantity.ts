import { InputError } from "../../input/error.js";
import { Exact } from "../exact/exact.js";
import { requireTractable } from "../exact/tractable.js";
import { OPERATIONS, type Expression, type FunctionName } from "../expressions/expression.js";
import type { Scalars } from "../floats/arithmetic.js";
import { preciseArithmetic, type Precise } from "../floats/precise.js";

/** What a number or a verdict rests on: exact arithmetic, the digits that were printed, or an approximation of ours. */
export type Basis = "exact" | "rounded" | "numerical";

/** Digits kept of a number outside the exact field: twice the longest tableaux in print. */
export const APPROXIMATION_DIGITS = 120;
/** A decimal with fewer significant digits, such as 0.125 or 0.161, means just what it says. */
const LEAST_ROUNDED_DIGITS = 4;
/** Far enough above the least double that products of radii do not vanish. */
export const SMALLEST_RADIUS = 1e-250;
/** A computed double is off by a few units in its last place, whatever number of digits it is printed to. */
export const DOUBLE_NOISE = 4 * Number.EPSILON;
/** Doubles are printed with 15 to 17 digits, and now and then with more. */
const LEAST_DOUBLE_DIGITS = 15;
const MOST_DOUBLE_DIGITS = 17;
/** The most digits that `toPrecision` writes. */
const MAX_PRECISION = 100;
/** Digits shown of a number that is not exact: enough to compare with any printed constant. */
const SHOWN_DIGITS = 10;
/** Bounds on whole powers, which keep exact numbers to a size that can be worked with. */
const MAX_POWER = 1000;
const MAX_POWER_DIGITS = 20_000;
/** Extra digits that absorb the round-off of one elementary function. */
const GUARD_DIGITS = 10;

/** A number known to within a radius, which is 0 where it is exact. Radii propagate as in ball arithmetic. */
export class Quantity {
  static readonly ZERO = new Quantity(Exact.ZERO);
  static readonly ONE = new Quantity(Exact.ONE);

  #double?: number;

  constructor(
    readonly value: Exact,
    readonly radius = 0,
    readonly basis: Basis = "exact",
  ) {}

  /** A printed decimal is an interval of one unit in its last place, which covers rounding and truncation alike. */
  static fromDecimal(text: string): Quantity {
    const value = Exact.fromDecimal(text);
    const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
    const places = (mantissa.split(".")[1]?.length ?? 0) - Number(exponent);
    const significant = mantissa.replace(/\D/g, "").replace(/^0+/, "").length;
    const denominator = value.toFraction()?.d ?? 1n;
    // 0.03125 is 1/32: a rounded number would hardly reduce so far.
    const isExact = places <= 0 || significant < LEAST_ROUNDED_DIGITS || denominator ** 2n <= 10n ** BigInt(places);
    if (isExact) return new Quantity(value);
    const noise = isPrintedDouble(value, significant) ? DOUBLE_NOISE * Math.abs(value.toNumber()) : 0;
    return new Quantity(value, Math.max(10 ** -places, noise, SMALLEST_RADIUS), "rounded");
  }

  /** Our own approximation of a number outside the exact field. */
  static approximation(text: string, digits: number): Quantity {
    const value = Exact.fromDecimal(text);
    return new Quantity(value, Math.max(Math.abs(value.toNumber()) * 10 ** (1 - digits), SMALLEST_RADIUS), "numerical");
  }

  static sum(values: readonly Quantity[]): Quantity {
    return values.reduce((sum, value) => sum.add(value), Quantity.ZERO);
  }

  /** The double nearest to the centre. */
  get double(): number {
    return (this.#double ??= this.value.toNumber());
  }

  get size(): number {
    return Math.abs(this.double);
  }

  /** Whether 0 lies within the radius. */
  mayBeZero(): boolean {
    return this.value.isZero() || (this.radius > 0 && this.size <= this.radius);
  }

  /** Whether the two numbers agree, as far as their digits tell. */
  mayEqual(other: Quantity): boolean {
    return this.radius + other.radius === 0 ? this.value.equals(other.value) : this.sub(other).mayBeZero();
  }

  /** Whether the whole interval lies below 0. */
  isNegative(): boolean {
    return this.value.sign() < 0 && !this.mayBeZero();
  }

  add(other: Quantity): Quantity {
    if (this === Quantity.ZERO) return other;
    return new Quantity(
      this.value.add(other.value),
      this.radius + other.radius,
      weakestBasis([this.basis, other.basis]),
    );
  }

  neg(): Quantity {
    return new Quantity(this.value.neg(), this.radius, this.basis);
  }

  sub(other: Quantity): Quantity {
    return this.add(other.neg());
  }

  mul(other: Quantity): Quantity {
    const basis = weakestBasis([this.basis, other.basis]);
    const radius =
      basis === "exact" ? 0 : this.size * other.radius + other.size * this.radius + this.radius * other.radius;
    return new Quantity(this.value.mul(other.value), radius, basis);
  }

  inverse(): Quantity {
    if (this.mayBeZero()) throw new InputError("division by zero");
    const radius = this.radius === 0 ? 0 : this.radius / this.size / (this.size - this.radius);
    return new Quantity(this.value.inverse(), radius, this.basis);
  }

  div(other: Quantity): Quantity {
    return this.mul(other.inverse());
  }

  pow(exponent: number): Quantity {
    if (exponent < 0) return this.inverse().pow(-exponent);
    const radius =
      this.radius === 0 || exponent === 0 ? 0 : exponent * this.radius * (this.size + this.radius) ** (exponent - 1);
    return new Quantity(this.value.pow(exponent), radius, this.basis);
  }

  /** Exact text, or a short decimal that is right to a unit of its last digit. */
  toString(): string {
    if (this.basis === "exact" || this.value.isZero()) return this.value.toString();
    const known = Math.floor(Math.log10(this.size)) - Math.ceil(Math.log10(this.radius)) + 1;
    if (!Number.isFinite(this.size)) return this.value.toString();
    const digits = known > 2 ? Math.min(known, SHOWN_DIGITS) : 2;
    return `${Number(this.value.toNumber().toPrecision(digits))}`;
  }
}

function isPrintedDouble(value: Exact, significant: number): boolean {
  const nearest = value.toNumber();
  if (significant < LEAST_DOUBLE_DIGITS || significant > MAX_PRECISION || !Number.isFinite(nearest)) return false;
  return significant <= MOST_DOUBLE_DIGITS || Exact.fromDecimal(nearest.toPrecision(significant)).equals(value);
}

export function weakestBasis(bases: readonly Basis[]): Basis {
  if (bases.includes("rounded")) return "rounded";
  return bases.includes("numerical") ? "numerical" : "exact";
}

export interface QuantityScope {
  readonly constants?: ReadonlyMap<string, Quantity>;
  /** Digits kept of numbers outside the exact field. */
  readonly digits?: number;
}

/** The value of a constant expression: exact where it lies in the field, else approximated. */
export function quantityOf(expression: Expression, scope: QuantityScope = {}): Quantity {
  const digits = scope.digits ?? APPROXIMATION_DIGITS;
  switch (expression.kind) {
    case "number":
      return Quantity.fromDecimal(expression.text);
    case "name": {
      const constant = scope.constants?.get(expression.name);
      if (constant) return constant;
      if (expression.name === "pi") return approximate(Quantity.ZERO, digits, (scalars) => scalars.pi());
      throw new InputError(`unknown name "${expression.name}"`);
    }
    case "indexed":
      throw new InputError(`"${expression.name}[...]" cannot stand where a number is needed`);
    case "negate":
      return quantityOf(expression.operand, scope).neg();
    case "call":
      return applyFunction(expression.name, quantityOf(expression.operand, scope), digits);
    case "binary": {
      const [left, right] = [quantityOf(expression.left, scope), quantityOf(expression.right, scope)];
      const { operator } = expression;
      const result = operator === "^" ? power(left, right, digits) : left[OPERATIONS[operator]](right);
      requireTractable([result.value]);
      return result;
    }
  }
}

function applyFunction(name: FunctionName, operand: Quantity, digits: number): Quantity {
  const root = name === "sqrt" && operand.basis === "exact" ? operand.value.sqrt() : undefined;
  return root ? new Quantity(root) : approximate(operand, digits, (scalars, x) => scalars.call(name, x));
}

function power(base: Quantity, exponent: Quantity, digits: number): Quantity {
  if (exponent.size > MAX_POWER || exponent.size * `${base.value}`.length > MAX_POWER_DIGITS) {
    throw new InputError(
      `a power may have an exponent of at most ${MAX_POWER}, and at most ${MAX_POWER_DIGITS} digits`,
    );
  }
  if (exponent.value.isInteger()) return base.pow(exponent.value.toNumber());
  const doubled = exponent.value.add(exponent.value);
  if (doubled.isInteger()) return applyFunction("sqrt", base, digits).pow(doubled.toNumber());
  return applyFunction("exp", exponent.mul(applyFunction("log", base, digits)), digits);
}

/** f(operand), with a radius that covers f at both ends of the operand's interval. */
function approximate(
  operand: Quantity,
  digits: number,
  f: (scalars: Scalars<Precise>, x: Precise) => Precise,
): Quantity {
  const scalars = preciseArithmetic(digits + GUARD_DIGITS);
  const x = scalars.fromExact(operand.value);
  const value = f(scalars, x);
  if (!Number.isFinite(scalars.toNumber(value))) throw new InputError("a coefficient is not a finite real number");
  const offsets = operand.radius === 0 ? [] : [-operand.radius, operand.radius];
  const spreads = offsets.map((offset) =>
    Math.abs(scalars.toNumber(scalars.sub(f(scalars, scalars.add(x, scalars.fromNumber(offset))), value))),
  );
  const result = Quantity.approximation(scalars.toNumber(value) === 0 ? "0" : scalars.toText(value, digits), digits);
  const radius = result.radius + Math.max(0, ...spreads.filter(Number.isFinite));
  return new Quantity(result.value, radius, weakestBasis([operand.basis, "numerical"]));
}
