import { Quantity } from "../../algebra/rounded/quantity.js";
import { DOUBLE_DOUBLES } from "./double-double.js";
import { ringFor } from "./rings.js";
import { errorOf, type Condition, type Row, type Scheme } from "./scheme.js";
import { bSeries, numbersOf } from "./series.js";
import { bushyTrees, HIGHEST_LISTED_ORDER, representative, treesOfOrder, type Tree } from "./trees.js";

/** Above the order of any method within the limits on input, so a search ends even where no digit tells anything. */
export const HIGHEST_ORDER = 600;

/** From this many trees on, a norm is first tried in double-doubles, and kept where they get every bit of it right. */
const MANY_TREES = 1000;

/** A condition that does not hold. */
export interface Failure {
  /** None for the condition that constants be kept. */
  readonly tree?: Tree;
  /** The computed less the exact coefficient, times the density of the tree. */
  readonly defect: Quantity;
  readonly point?: Quantity;
  readonly extra?: number;
}

/** The order conditions of one scheme, with the work on subtrees shared between them. */
export class OrderConditions {
  /** The order to which every stage and every result is exact. */
  readonly stageOrder: number = 0;
  /** The values that are wrong even where the solution is constant. */
  readonly constantFailures: readonly Failure[];

  /** Then the order is that of the quadrature (Hairer, Nørsett, Wanner I, section II.7). */
  private readonly isCollocation: boolean = false;
  private readonly ring;
  private readonly series;

  constructor(readonly scheme: Scheme) {
    this.ring = ringFor(numbersOf(scheme), scheme.forest.equationOrder === 1);
    this.series = bSeries(this.ring, scheme);
    const stages = [...scheme.stages].map(([value, row]): Condition => ({ row: errorOf(row, value) }));
    const values = [...scheme.lasting, ...scheme.passing, ...stages];
    this.constantFailures = [
      ...values
        .map(({ row: [y], point }) => ({
          defect: Quantity.sum([...y].flatMap(([value, weight]) => (scheme.levels[value] === 0 ? weight : []))),
          point,
        }))
        .filter(({ defect }) => !defect.mayBeZero()),
      // An h·y′ that is wrong on a straight line gives f an argument that is wrong by O(1).
      ...[...scheme.stages].flatMap(([value, row]) =>
        this.failures([{ row: errorOf(row, value), extra: scheme.levels[value] }], 0, 1, 1),
      ),
    ];
    // J tells a subtree from the leaves that weigh as much, so only the row sums can be used.
    const most = scheme.operators.some(({ part }) => part === "jacobian") ? 1 : HIGHEST_ORDER;
    this.stageOrder =
      this.constantFailures.length > 0
        ? 0
        : this.quadratureOrder(
            values.map(({ row }) => row),
            most,
          );
    this.isCollocation = scheme.isRungeKutta && this.stageOrder >= scheme.stages.size;
  }

  /** The trees of that order whose conditions differ from each other. */
  trees(order: number): readonly Tree[] {
    const isQuadrature = this.isCollocation && order > HIGHEST_LISTED_ORDER;
    const { forest } = this.scheme;
    return isQuadrature ? bushyTrees(order, forest) : treesOfOrder(order, this.stageOrder, forest);
  }

  /** The first of the conditions that fail at that order, and at most `most` of them. `from` adds the trees of lower orders. */
  failures(conditions: readonly Condition[], order: number, most: number, from = Infinity): Failure[] {
    const found: Failure[] = [];
    for (const { row, point, extra = 0 } of conditions) {
      for (let size = Math.max(1, Math.min(from, order + extra)); size <= order + extra; size++) {
        const defectAt = this.series(row);
        for (const tree of this.trees(size)) {
          const defect = defectAt(tree);
          if (this.ring.mayBeZero(defect)) continue;
          if (found.push({ tree, point, extra, defect: this.ring.toQuantity(defect, size) }) === most) return found;
        }
      }
    }
    return found;
  }

  defect({ row }: Condition, tree: Tree): Quantity {
    return this.ring.toQuantity(this.series(row)(tree), tree.order);
  }

  /** The 2-norm of the error coefficients (Φ(t) − 1/γ(t))/σ(t) over all trees of that order. */
  errorNorm({ row }: Condition, order: number): number {
    const trees = this.trees(order);
    if (trees.length >= MANY_TREES) {
      const roughAt = bSeries(DOUBLE_DOUBLES, this.scheme)(row);
      const [defects, radii]: number[][] = [[], []];
      for (const tree of trees) {
        const { high, radius } = roughAt(tree);
        defects.push(high);
        radii.push(radius);
      }
      const norm = this.normOf(defects, order);
      if (this.normOf(radii, order) < Number.EPSILON * norm) return norm;
    }
    const defectAt = this.series(row);
    const defects = trees.map((tree) => this.ring.toNumber(defectAt(tree), order));
    return this.normOf(defects, order);
  }

  /** `defects` are those of `trees(order)`, each of which may stand for several trees. */
  private normOf(defects: readonly number[], order: number): number {
    const byTree = this.stageOrder > 1 ? new Map(this.trees(order).map((tree, i) => [tree, defects[i]])) : undefined;
    let sum = 0;
    treesOfOrder(order, Math.min(this.stageOrder, 1)).forEach((tree, i) => {
      const defect = byTree ? (byTree.get(representative(tree, this.stageOrder)) ?? NaN) : defects[i];
      sum += (defect / Number(tree.density) / tree.symmetry) ** 2;
    });
    return Math.sqrt(sum);
  }

  /** The highest degree of polynomials on which all these errors vanish. */
  private quadratureOrder(errors: readonly Row[], most: number): number {
    const defects = errors.map(this.series);
    const holds = (tree: Tree): boolean => defects.every((defectAt) => this.ring.mayBeZero(defectAt(tree)));
    let order = 0;
    while (order < most && bushyTrees(order + 1, this.scheme.forest).every(holds)) order++;
    return order;
  }
}
