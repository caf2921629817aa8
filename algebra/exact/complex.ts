import { Exact } from "./exact.js";

/** A point of the complex plane, in double precision. */
export interface Point {
  readonly re: number;
  readonly im: number;
}

/** A complex number with exact parts. */
export class ExactComplex {
  static readonly ZERO = new ExactComplex(Exact.ZERO);
  static readonly ONE = new ExactComplex(Exact.ONE);
  static readonly I = new ExactComplex(Exact.ZERO, Exact.ONE);

  constructor(
    readonly re: Exact,
    readonly im: Exact = Exact.ZERO,
  ) {}

  isZero(): boolean {
    return this.re.isZero() && this.im.isZero();
  }

  add(other: ExactComplex): ExactComplex {
    return new ExactComplex(this.re.add(other.re), this.im.add(other.im));
  }

  sub(other: ExactComplex): ExactComplex {
    return new ExactComplex(this.re.sub(other.re), this.im.sub(other.im));
  }

  mul({ re, im }: ExactComplex): ExactComplex {
    return new ExactComplex(this.re.mul(re).sub(this.im.mul(im)), this.re.mul(im).add(this.im.mul(re)));
  }

  div(other: ExactComplex): ExactComplex {
    return this.mul(other.conjugate()).scale(other.squaredModulus().inverse());
  }

  squaredModulus(): Exact {
    return this.re.pow(2).add(this.im.pow(2));
  }

  scale(factor: Exact): ExactComplex {
    return new ExactComplex(this.re.mul(factor), this.im.mul(factor));
  }

  conjugate(): ExactComplex {
    return new ExactComplex(this.re, this.im.neg());
  }

  toPoint(): Point {
    return { re: this.re.toNumber(), im: this.im.toNumber() };
  }
}
