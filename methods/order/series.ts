import { Exact } from "../../algebra/exact/exact.js";
import { falling } from "../../algebra/exact/integers.js";
import { Quantity } from "../../algebra/rounded/quantity.js";
import type { Ring } from "./rings.js";
import { errorOf, type Row, type Scheme } from "./scheme.js";
import { actsOn, HIGHEST_LISTED_ORDER, TIME, type Tree } from "./trees.js";
import { weightFromRoot, type Weights } from "./trunks.js";

/** Subtrees up to this order recur in many trees. Larger ones are so many that keeping them would only cost memory. */
const LARGEST_KEPT_SUBTREE = 13;

/** From this order on, most of the work would be in branches that occur once. */
const LEAST_LARGE_TREE = 11;

/** Every number that the series of a scheme is made of. */
export function numbersOf({ offsets, stages, principal, lasting, passing, forest }: Scheme): Quantity[] {
  const errors = [...stages].map(([value, row]) => errorOf(row, value));
  const rows = [...errors, ...[...principal, ...lasting, ...passing].map(({ row }) => row)];
  return [
    ...offsets,
    ...rows.flatMap(([y, ...slopes]) => [
      ...[...y].map(([value, weight]) => (forest.equationOrder > 1 ? weight : weight.mul(offsets[value]))),
      ...slopes.flatMap((weights) => [...weights.values()]),
    ]),
  ];
}

/** A number for each state at which f is taken, and then its derivatives along the solution through that state. */
type Jet<T> = readonly (readonly T[])[];

/**
 * The B-series of any row of a scheme, as a function of the tree (Hairer, Nørsett, Wanner I, sections II.12 to II.14).
 * Coefficients are multiplied by the density and the scale. So for a tree of order n in y^(m) = f, the exact y(t₀ + c·h)
 * has scale·cⁿ, h^m·f has n·(n − 1)···(n − m + 1) times the product over its branches, and each further derivative of f
 * has one more derivative of that product, by Leibniz's rule.
 */
export function bSeries<T>(ring: Ring<T>, scheme: Scheme): (row: Row) => (tree: Tree) => T {
  const { offsets, levels, stages, states, operators, forest } = scheme;
  const m = forest.equationOrder;
  const position = new Map(states.map(([value], i) => [value, i]));
  const depth = 1 + Math.max(0, ...operators.map(({ derivative }) => derivative - m));
  const wholes = new Map<bigint | number, T>();
  const whole = (n: bigint | number): T => {
    const number = wholes.get(n) ?? ring.from(new Quantity(Exact.of(n)), 0);
    wholes.set(n, number);
    return number;
  };
  const times = (n: bigint, x: T): T => (n === 1n ? x : ring.mul(whole(n), x));
  const zero = whole(0n);
  const constant = (x: T): T[] => states.map(() => x);
  const powers = offsets.map((offset) => [whole(1n), ring.from(offset, 1)]);
  const power = (value: number, n: number): T => (powers[value][n] ??= ring.mul(power(value, n - 1), powers[value][1]));
  /** h^level·y^(level) of the true solution at a value's point. */
  const exact = (value: number, level: number, n: number): T =>
    n < level ? zero : times(falling(n, level), power(value, n - level));

  function exactPartOf(y: Row[number]): ((n: number) => T) | undefined {
    const terms = [...y].filter(([value]) => m > 1 || offsets[value].radius > 0 || !offsets[value].value.isZero());
    if (terms.length === 0) return undefined;
    // In y′ = f, one factor c goes into the weight, which gives that the degree that it needs to become whole.
    const weights = terms.map(([value, weight]) => ring.from(m > 1 ? weight : weight.mul(offsets[value]), 1));
    const sums: T[] = [];
    return (n) =>
      (sums[n] ??= ring.dot(
        weights,
        [...terms.keys()],
        terms.map(([value]) => (m > 1 ? exact(value, levels[value], n) : power(value, n - 1))),
      ));
  }

  function coefficientOf([y, ...slopes]: Row): (tree: Tree, products: Jet<T>) => T {
    const exactPart = exactPartOf(y);
    const sums = operators.flatMap(({ derivative, part }, k) => {
      const weights = [...slopes[k].values()].map((weight) => ring.from(weight, derivative));
      const indices = [...slopes[k].keys()].map((value) => position.get(value) ?? -1);
      return weights.length > 0 ? { derivative, part, weights, indices } : [];
    });
    return (tree, products) => {
      let sum: T | undefined;
      for (const { derivative, part, weights, indices } of sums) {
        if (!actsOn(part, tree, forest)) continue;
        const term = ring.dot(weights, indices, products[derivative - m]);
        sum = sum === undefined ? term : ring.add(sum, term);
      }
      const computed = sum === undefined ? zero : times(falling(tree.order, m), sum);
      return exactPart ? ring.add(times(tree.scale, exactPart(tree.order)), computed) : computed;
    };
  }

  const coefficients = new Map([...stages].map(([value, row]) => [value, coefficientOf(row)]));
  const jetOf = (...first: T[][]): Jet<T> => Array.from({ length: depth }, (_, j) => first[j] ?? constant(zero));
  const single = jetOf(constant(whole(1n)));
  const keptBranches = new Map<Tree, Jet<T>>([
    [
      TIME,
      jetOf(
        states.map(([value]) => power(value, 1)),
        constant(whole(1n)),
      ),
    ],
  ]);
  const keptProducts = new Map<Tree, Jet<T>>();

  /** The argument of f that a branch enters through. A derivative that the method does not carry is taken as exact. */
  function branchJet(branch: Tree): Jet<T> {
    const kept = keptBranches.get(branch);
    if (kept) return kept;
    const { tree, level } = branch.argument ?? { tree: branch, level: 0 };
    const products = depth > 1 ? sharedProducts(tree) : productsOf(tree);
    const jet = single.map((_, j) => {
      const k = level + j;
      if (k >= m) return products[k - m].map((x) => (tree.root ? times(falling(tree.order, m), x) : zero));
      return states.map(
        (state) => coefficients.get(state[k])?.(tree, products) ?? times(tree.scale, exact(state[0], k, tree.order)),
      );
    });
    if (tree.order <= LARGEST_KEPT_SUBTREE) keptBranches.set(branch, jet);
    return jet;
  }

  function productsOf({ parts }: Tree): Jet<T> {
    if (!parts) return single;
    const [stem, branch] = [sharedProducts(parts.stem), branchJet(parts.branch)];
    if (stem === single) return branch;
    return stem.map((own, j) =>
      own.map((product, i) => {
        let sum = ring.mul(product, branch[0][i]);
        for (let k = 1; k <= j; k++)
          sum = ring.add(sum, times(falling(j, k) / falling(k, k), ring.mul(stem[j - k][i], branch[k][i])));
        return sum;
      }),
    );
  }

  function sharedProducts(tree: Tree): Jet<T> {
    const products = keptProducts.get(tree) ?? productsOf(tree);
    keptProducts.set(tree, products);
    return products;
  }

  const weightsOf = ([, slopes]: Row): Weights<T> => ({
    weights: [...slopes.values()].map((weight) => ring.from(weight, 1)),
    indices: [...slopes.keys()].map((value) => position.get(value) ?? -1),
  });
  const isTableau =
    scheme.isRungeKutta && operators.length === 1 && [...stages.values()].every(([y]) => !exactPartOf(y));

  function fromRoot(row: Row): (tree: Tree) => T {
    const rows = states.map(([value]) => stages.get(value)).map((stage) => stage && weightsOf(stage));
    const products = (tree: Tree): readonly T[] => sharedProducts(tree)[0];
    const [weightOf, exactPart] = [weightFromRoot(ring, zero, weightsOf(row), rows, products), exactPartOf(row[0])];
    return (tree) => {
      const { sum, factor } = weightOf(tree);
      return ring.add(exactPart?.(tree.order) ?? zero, ring.mul(whole(factor * tree.order), sum));
    };
  }

  return (row) => {
    const coefficient = coefficientOf(row);
    let ofLarge: ((tree: Tree) => T) | undefined;
    return (tree) =>
      isTableau && tree.order >= LEAST_LARGE_TREE && tree.order <= HIGHEST_LISTED_ORDER
        ? (ofLarge ??= fromRoot(row))(tree)
        : coefficient(tree, productsOf(tree));
  };
}
