import type { Arithmetic } from "../algebra/floats/arithmetic.js";
import { InputError } from "../input/error.js";
import type { System, VectorField } from "../oracles/system.js";

export interface Stats {
  steps: number;
  rejected: number;
  /** Calls of f, or of a part of it. */
  evaluations: number;
  /** Calls of y″, and of higher derivatives. */
  secondDerivatives: number;
  jacobians: number;
  factorizations: number;
}

export function emptyStats(): Stats {
  return { steps: 0, rejected: 0, evaluations: 0, secondDerivatives: 0, jacobians: 0, factorizations: 0 };
}

/** What the parts of one solve share. */
export interface Run<T> {
  readonly arithmetic: Arithmetic<T>;
  readonly system: System<T>;
  readonly stats: Stats;
}

/** What a value offers, by number: 0 is the state, k is the k-th derivative of the first-order system, then the parts of f. */
export const SLOPES = { explicit: 7, implicit: 8 } as const;

/** The function behind a slope, and its Jacobian. */
export function fieldOf<T>(system: System<T>, slope: number): VectorField<T> {
  if (slope === 1) return system;
  if (slope === 2) return { f: system.g, jacobian: system.gJacobian };
  if (slope === SLOPES.implicit) return system.parts?.implicit ?? system;
  const field = slope === SLOPES.explicit ? system.parts?.explicit : system.derivative?.(slope);
  if (!field)
    throw new InputError(`the method takes derivative ${slope} of y, which needs a problem given by its equations`);
  return field;
}

/** A state at a time. Its derivatives are evaluated when they are first read, and once only. */
export class Value<T> {
  protected readonly slopes: T[][] = [];
  /** One bit for each slope that is up to date. */
  protected evaluated = 0;

  constructor(
    protected readonly run: Run<T>,
    public t: T,
    readonly y: readonly T[],
  ) {}

  get f(): readonly T[] {
    return this.slope(1);
  }

  get g(): readonly T[] {
    return this.slope(2);
  }

  slope(kind: number): readonly T[] {
    return this.evaluated & (1 << kind) ? this.slopes[kind] : this.evaluate(kind);
  }

  private evaluate(kind: number): readonly T[] {
    const { arithmetic, system, stats } = this.run;
    const vector = (this.slopes[kind] ??= arithmetic.vector(this.y.length));
    // Where f is not split, all of it is implicit.
    if (kind === SLOPES.explicit && !system.parts) return vector;
    (kind === 1 ? system : fieldOf(system, kind)).f(this.t, this.y, vector);
    if (kind === 1 || kind >= SLOPES.explicit) stats.evaluations++;
    else stats.secondDerivatives++;
    this.evaluated |= 1 << kind;
    return vector;
  }

  /** Makes `slot` this value, with the derivatives that are already known. */
  copyTo(slot: Slot<T>): void {
    slot.assign(this.t, this.y);
    const { copy, vector } = this.run.arithmetic;
    const target: Value<T> = slot;
    for (let kind = 1; this.evaluated >> kind !== 0; kind++)
      if (this.evaluated & (1 << kind)) copy((target.slopes[kind] ??= vector(this.y.length)), this.slopes[kind]);
    target.evaluated = this.evaluated;
  }
}

/** A value whose storage is used again at each step. */
export class Slot<T> extends Value<T> {
  constructor(run: Run<T>, dimension: number) {
    super(run, run.arithmetic.zero, run.arithmetic.vector(dimension));
  }

  /** The state, to be written to. The derivatives are forgotten. */
  open(): T[] {
    this.evaluated = 0;
    return this.y as T[];
  }

  assign(t: T, y: readonly T[]): void {
    this.t = t;
    this.run.arithmetic.copy(this.open(), y);
  }

  /** Takes a slope as its last evaluation plus `change`, in place of a new evaluation. */
  shiftSlope(kind: number, change: readonly T[]): void {
    if (!this.slopes[kind]) return;
    const { addScaled, one } = this.run.arithmetic;
    addScaled(this.slopes[kind], one, change);
    this.evaluated |= 1 << kind;
  }
}

export function slots<T>(run: Run<T>, count: number, dimension: number): Slot<T>[] {
  return Array.from({ length: count }, () => new Slot(run, dimension));
}
