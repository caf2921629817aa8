import { falling } from "../../algebra/exact/integers.js";
import type { Part } from "../method.js";

/** A rooted tree: `stem` with `branch` grafted onto its root. A single vertex has neither. Equal trees are one object. */
export interface Tree {
  readonly id: number;
  /** The power of h that it goes with. In y^(m) = f, a vertex for f counts m. */
  readonly order: number;
  /** The density γ. */
  readonly density: bigint;
  /** The order σ of the symmetry group. */
  readonly symmetry: number;
  /** None for the leaves that stand for t, y′, y″, ... */
  readonly root?: Root;
  readonly parts?: { readonly stem: Tree; readonly branch: Tree };
  /** For a branch that enters f through an argument y′ or higher: which, and the tree whose derivative it is. */
  readonly argument?: { readonly level: number; readonly tree: Tree };
  /** The factor that those derivatives bring to the true solution's coefficient. It is 0 where a vertex is J's. */
  readonly scale: bigint;
}

/** What a vertex stands for: f, a part of it, or the matrix of a W-method. */
export interface Root {
  readonly equationOrder: number;
  readonly part?: Part;
}

/** The trees of one kind of equation. */
export interface Forest {
  readonly equationOrder: number;
  /** How many of y, y′, ... f takes. */
  readonly levels: number;
  /** One for each kind of vertex. */
  readonly parts: readonly (Part | undefined)[];
}

export const PLAIN: Forest = { equationOrder: 1, levels: 1, parts: [undefined] };

let treeCount = 0;
const leaves = new Map<string, Tree>();

function leaf(key: string, fields: Partial<Tree> & Pick<Tree, "order" | "density">): Tree {
  const tree = leaves.get(key) ?? { id: treeCount++, symmetry: 1, scale: 1n, ...fields };
  leaves.set(key, tree);
  return tree;
}

export function vertex(equationOrder: number, part?: Part): Tree {
  const [density, scale] = [falling(equationOrder, equationOrder), part === "jacobian" ? 0n : 1n];
  return leaf(`f ${equationOrder} ${part}`, { order: equationOrder, density, scale, root: { equationOrder, part } });
}

/** The vertex that stands for f in y′ = f. As a leaf it weighs Σ_j a_ij. */
export const VERTEX = vertex(1);
/** The leaf that stands for a derivative in t. It weighs c_i. */
export const TIME = leaf("t", { order: 1, density: 1n });

/** The leaf that stands for y^(order), below the order of the equation. */
export function derivativeLeaf(order: number): Tree {
  return leaf(`y ${order}`, { order, density: falling(order, order) });
}

function asArgument(tree: Tree, level: number): Tree {
  if (level === 0) return tree;
  const factor = falling(tree.order, level);
  const fields = { order: tree.order - level, density: tree.density / factor, scale: tree.scale * factor };
  return leaf(`${tree.id} ${level}`, { ...fields, symmetry: tree.symmetry, argument: { level, tree } });
}

/** There may be a hundred thousand, so each is one object. */
class Graft implements Tree {
  readonly id = treeCount++;
  readonly order: number;
  readonly symmetry: number;
  readonly root?: Root;
  readonly scale: bigint;
  #density?: bigint;

  constructor(
    readonly stem: Tree,
    readonly branch: Tree,
  ) {
    let copies = 1;
    for (let rest = stem; rest.parts?.branch === branch; rest = rest.parts.stem) copies++;
    this.order = stem.order + branch.order;
    this.symmetry = stem.symmetry * branch.symmetry * copies;
    this.root = stem.root;
    this.scale = branch.scale === 1n ? stem.scale : stem.scale * branch.scale;
  }

  get parts(): Graft {
    return this;
  }

  get density(): bigint {
    const { stem, branch, order, root } = this;
    const m = root?.equationOrder ?? 1;
    return (this.#density ??= (stem.density / falling(stem.order, m)) * branch.density * falling(order, m));
  }
}

/** By the id of the smaller of stem and branch, negated for a branch, and then by the other. That makes few maps. */
const grafts = new Map<number, Map<number, Tree>>();

/** Butcher's product: `branch` becomes one more subtree at the root of `stem`. The largest subtree is kept last. */
export function graft(stem: Tree, branch: Tree): Tree {
  if (stem.parts && compare(stem.parts.branch, branch) > 0)
    return graft(graft(stem.parts.stem, branch), stem.parts.branch);
  const isStemSmaller = stem.order <= branch.order;
  const smaller = isStemSmaller ? stem.id : -1 - branch.id;
  const larger = isStemSmaller ? branch.id : stem.id;
  let withSmaller = grafts.get(smaller);
  if (!withSmaller) grafts.set(smaller, (withSmaller = new Map<number, Tree>()));
  let tree = withSmaller.get(larger);
  if (!tree) {
    withSmaller.set(larger, (tree = new Graft(stem, branch)));
  }
  return tree;
}

function compare(a: Tree, b: Tree): number {
  if (a === b || a.order !== b.order) return a.order - b.order;
  if (!a.parts || !b.parts) return a.parts ? 1 : b.parts ? -1 : a.id - b.id;
  return compare(a.parts.branch, b.parts.branch) || compare(a.parts.stem, b.parts.stem);
}

/** The subtrees at the root, smallest first. */
export function branchesOf({ parts }: Tree): Tree[] {
  return parts ? [...branchesOf(parts.stem), parts.branch] : [];
}

/** `stem` with that many more leaves at its root. On a single vertex, that gives a quadrature condition. */
export function withLeaves(stem: Tree, count: number): Tree {
  return count === 0 ? stem : withLeaves(graft(stem, TIME), count - 1);
}

/** The trees of that order whose conditions say that a polynomial in t is integrated exactly. */
export function bushyTrees(order: number, { equationOrder: m, parts }: Forest): Tree[] {
  if (order < m) return [derivativeLeaf(order)];
  return parts.flatMap((part) => (part === "jacobian" ? [] : withLeaves(vertex(m, part), order - m)));
}

/** Whether a term with that part of f, or with J, has the tree in its series. The true J is f′, which has one branch. */
export function actsOn(part: Part | undefined, { root, parts }: Tree, forest: Forest): boolean {
  if (part !== "jacobian") return root !== undefined && root.part === part;
  return parts !== undefined && !parts.stem.parts && (root?.part === part || !forest.parts.includes(part));
}

/** Up to this order all trees can be listed: it has 87,811, and each further order three times as many. */
export const HIGHEST_LISTED_ORDER = 15;

/** By forest and stage order, then by order. */
const lists = new Map<string, Tree[][]>();

/**
 * The trees of that order whose conditions differ from each other, from the bushy one to the tall one.
 * Stage order 1 gives each rooted tree once. At 0 the row sums are not c, so there are two kinds of leaf.
 * At q > 1 a subtree of order m ≤ q weighs as much as m leaves, and is left out: the simplifying condition C(q)
 * (Hairer, Nørsett, Wanner I, sections II.2 and II.7).
 */
export function treesOfOrder(order: number, stageOrder = 1, forest = PLAIN): readonly Tree[] {
  const { equationOrder: m, levels, parts } = forest;
  const key = `${stageOrder} ${m} ${levels} ${parts}`;
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  const of = (size: number): readonly Tree[] => (list[size] ??= build(size));

  function build(size: number): Tree[] {
    if (size <= m) return bushyTrees(size, forest);
    const trees: Tree[] = [];
    for (let part = 1; part <= size - m; part++) {
      const branches = Array.from({ length: levels }, (_, level) =>
        part + level > stageOrder ? of(part + level).map((tree) => asArgument(tree, level)) : [],
      ).flat();
      // J takes one branch: no fewer, and no more.
      const stems =
        size - part === m
          ? parts.map((kind) => vertex(m, kind))
          : of(size - part).filter(({ root }) => root?.part !== "jacobian");
      const fitting = stems.filter(({ parts }) => !parts || parts.branch.order <= part);
      for (const branch of part === 1 ? [...branches, TIME] : branches) {
        for (const stem of fitting)
          if (!stem.parts || compare(stem.parts.branch, branch) <= 0) trees.push(graft(stem, branch));
      }
    }
    return trees;
  }
  return of(order);
}

/** The tree of `treesOfOrder(order, stageOrder)` that has the same condition as this one. */
export function representative(tree: Tree, stageOrder: number): Tree {
  if (!tree.parts || stageOrder <= 1) return tree;
  const { stem, branch } = tree.parts;
  const base = representative(stem, stageOrder);
  return branch.order <= stageOrder ? withLeaves(base, branch.order) : graft(base, representative(branch, stageOrder));
}
