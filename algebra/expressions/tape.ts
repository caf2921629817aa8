import { operandsOf, type Graph, type Node, type NodeId } from "./graph.js";

/** Instructions with one operation, none of which reads the result of another. Their results lie side by side. */
export interface Batch {
  /** Its first node, which names the operation. */
  readonly node: Extract<Node, { kind: "binary" | "call" }>;
  readonly start: number;
  readonly end: number;
}

/**
 * A graph laid out for repeated evaluation, with a register for each node: t, the components, the constants, what
 * depends on t alone, and then the rest.
 */
export interface Tape {
  /** The node of each register. That of t, and of a component, may be unused. */
  readonly nodes: readonly (Node | undefined)[];
  /** The registers of each one's operands. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** How many components it reads, into the registers from 1 on. */
  readonly components: number;
  /** The first register that depends on t alone, and the first that depends on the state. */
  readonly timeStart: number;
  readonly stateStart: number;
  readonly batches: readonly Batch[];
  readonly results: Int32Array;
}

export function tapeOf(graph: Graph, outputs: readonly NodeId[]): Tape {
  const registerOf = new Int32Array(graph.nodes.length);
  const nodes: (Node | undefined)[] = [undefined];
  const depths = new Map<NodeId, number>();
  const [constants, ofTime, ofState]: NodeId[][] = [[], [], []];
  for (const id of graph.needed(outputs)) {
    const node = graph.nodes[id];
    if (node.kind === "variable") nodes[(registerOf[id] = node.index)] = node;
    else if (!graph.varies(id)) constants.push(id);
    else {
      depths.set(id, 1 + Math.max(...operandsOf(node).map((operand) => depths.get(operand) ?? 0)));
      (graph.dependsOnState(id) ? ofState : ofTime).push(id);
    }
  }
  const components = nodes.length - 1;
  const place = (id: NodeId): number => (registerOf[id] = nodes.push(graph.nodes[id]) - 1);
  constants.forEach(place);
  const batches: Batch[] = [];
  const [timeStart, stateStart] = [ofTime, ofState].map((ids) => {
    const first = nodes.length;
    const byDepth: Map<string, NodeId[]>[] = [];
    for (const id of ids) {
      const node = graph.nodes[id] as Batch["node"];
      const operation = node.kind === "binary" ? node.operator : node.name;
      const alike = (byDepth[depths.get(id) ?? 0] ??= new Map());
      if (!alike.get(operation)?.push(id)) alike.set(operation, [id]);
    }
    for (const batch of byDepth.flatMap((alike) => [...alike.values()])) {
      const start = nodes.length;
      batch.forEach(place);
      batches.push({ node: nodes[start] as Batch["node"], start, end: nodes.length });
    }
    return first;
  });
  const operand = (which: number): Int32Array =>
    Int32Array.from(nodes, (node) => (node ? registerOf[operandsOf(node)[which] ?? graph.zero] : 0));
  const results = new Int32Array(outputs.length);
  for (let i = 0; i < outputs.length; i++) results[i] = registerOf[outputs[i]];
  return { nodes, left: operand(0), right: operand(1), components, timeStart, stateStart, batches, results };
}
