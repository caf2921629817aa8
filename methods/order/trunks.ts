import type { Ring } from "./rings.js";
import { graft, VERTEX, type Tree } from "./trees.js";

/** Branches up to this order are few. It is half the highest order whose trees are listed. */
const LARGEST_SMALL_BRANCH = 7;
/** The products of trees up to this order are kept. There are about as many of them as of trunks. */
const LARGEST_TOP = 10;

/** A sparse vector. */
export interface Weights<T> {
  readonly weights: readonly T[];
  readonly indices: readonly number[];
}

/** The weights that a part of a tree, from its root up to some vertex, puts on the products at that vertex. */
interface Trunk<T> extends Weights<T> {
  /** With one more branch at that vertex. */
  readonly wider: Map<Tree, Trunk<T>>;
  /** With a stem at that vertex, and up to the root of the branch on it. */
  readonly longer: Map<Tree, Trunk<T>>;
}

/**
 * Σ b_i·Φ_i(tree) of a Runge-Kutta method, with each large branch times its order. Going up from the root, b·A·Φ is taken as
 * (b·A)·Φ. Trunks and the tops that they leave are far fewer than trees, so most trees then cost one dot product.
 */
export function weightFromRoot<T>(
  ring: Ring<T>,
  zero: T,
  b: Weights<T>,
  rows: readonly (Weights<T> | undefined)[],
  productsOf: (tree: Tree) => readonly T[],
): (tree: Tree) => { sum: T; factor: number } {
  const trunkOf = (weights: readonly T[], indices: readonly number[]): Trunk<T> => ({
    weights,
    indices,
    wider: new Map(),
    longer: new Map(),
  });
  const times = ({ weights, indices }: Weights<T>, products: readonly T[]): T[] =>
    weights.map((weight, k) => ring.mul(weight, products[indices[k]]));
  const wider = (trunk: Trunk<T>, branch: Tree): Trunk<T> => {
    const next = trunkOf(times(trunk, productsOf(graft(VERTEX, branch))), trunk.indices);
    trunk.wider.set(branch, next);
    return next;
  };
  const longer = (trunk: Trunk<T>, stem: Tree): Trunk<T> => {
    const columns = new Map<number, { weights: T[]; indices: number[] }>();
    trunk.indices.forEach((i, k) =>
      rows[i]?.indices.forEach((j, l) => {
        const column = columns.get(j) ?? { weights: [], indices: [] };
        columns.set(j, column);
        column.weights.push(rows[i]?.weights[l] ?? zero);
        column.indices.push(k);
      }),
    );
    const vector = times(trunk, productsOf(stem));
    const sums = [...columns.values()].map(({ weights, indices }) => ring.dot(weights, indices, vector));
    const next = trunkOf(sums, [...columns.keys()]);
    trunk.longer.set(stem, next);
    return next;
  };
  const root = trunkOf(b.weights, b.indices);
  return (tree) => {
    let trunk = root;
    let top = tree;
    let factor = 1;
    while (top.parts && top.order > LARGEST_TOP) {
      const { stem, branch } = top.parts;
      const isLarge = branch.order > LARGEST_SMALL_BRANCH;
      trunk = isLarge
        ? (trunk.longer.get(stem) ?? longer(trunk, stem))
        : (trunk.wider.get(branch) ?? wider(trunk, branch));
      top = isLarge ? branch : stem;
      if (isLarge) factor *= branch.order;
    }
    return { sum: ring.dot(trunk.weights, trunk.indices, productsOf(top)), factor };
  };
}
