import type { Ring } from "./rings.js";
import type { Tree } from "./trees.js";

/** Branches up to this order are few. It is half the highest order whose trees are listed. */
const LARGEST_SMALL_BRANCH = 7;

/** A sparse vector. */
export interface Weights<T> {
  readonly weights: readonly T[];
  readonly indices: readonly number[];
}

/** The weights that the vertices from the root up to a large branch put on that branch's products. */
interface Trunk<T> extends Weights<T> {
  readonly longer: Map<Tree, Trunk<T>>;
}

/**
 * Σ b_i·Φ_i(tree) of a Runge-Kutta method, with each large branch times its order. Going up from the root, b·A·Φ is taken as
 * (b·A)·Φ. There are far fewer trunks than large branches, so most trees then cost one dot product and no product with A.
 */
export function weightFromRoot<T>(
  ring: Ring<T>,
  zero: T,
  b: Weights<T>,
  rows: readonly (Weights<T> | undefined)[],
  productsOf: (tree: Tree, isKept: boolean) => readonly T[],
): (tree: Tree) => { sum: T; factor: number } {
  const longer = ({ weights, indices }: Weights<T>, stem: Tree): Trunk<T> => {
    const products = productsOf(stem, true);
    const sums = new Map<number, T>();
    indices.forEach((i, k) => {
      const weight = ring.mul(weights[k], products[i]);
      rows[i]?.indices.forEach((j, l) =>
        sums.set(j, ring.add(sums.get(j) ?? zero, ring.mul(weight, rows[i]?.weights[l] ?? zero))),
      );
    });
    return { weights: [...sums.values()], indices: [...sums.keys()], longer: new Map() };
  };
  const root: Trunk<T> = { ...b, longer: new Map() };
  return (tree) => {
    let [trunk, top, factor] = [root, tree, 1];
    while (top.parts && top.parts.branch.order > LARGEST_SMALL_BRANCH) {
      const { stem, branch } = top.parts;
      const next = trunk.longer.get(stem) ?? longer(trunk, stem);
      trunk.longer.set(stem, next);
      [trunk, top, factor] = [next, branch, factor * branch.order];
    }
    return { sum: ring.dot(trunk.weights, trunk.indices, productsOf(top, top !== tree)), factor };
  };
}
