import { availableParallelism } from "node:os";
import { extname } from "node:path";
import { Tinypool } from "tinypool";
import type { PaperResult } from "../audit/verdict.js";
import { InputError } from "../input/error.js";
import type { AuditAnswer, AuditTask } from "./audit-worker.js";

/** Each worker loads the whole program, which takes about 100 MB. */
const MOST_WORKERS = 2;

/** Audits whole papers side by side, longest file first, and returns them in the given order. */
export async function auditInPool(papers: readonly AuditTask[], onClaim: () => void): Promise<PaperResult[]> {
  const workers = Math.min(MOST_WORKERS, availableParallelism());
  const filename = new URL(`audit-worker${extname(import.meta.url)}`, import.meta.url).href;
  // Processes, because a thread does not inherit the loader that runs this from source.
  const { execArgv } = process;
  const pool = new Tinypool({ filename, runtime: "child_process", execArgv, minThreads: workers, maxThreads: workers });
  const results = new Map<AuditTask, PaperResult>();
  const judge = async (paper: AuditTask): Promise<void> => {
    const answer = (await pool.run(paper, { channel: { postMessage: onClaim } })) as AuditAnswer;
    if (!("paper" in answer)) throw new InputError(answer.reason, answer.place);
    results.set(paper, answer.paper);
  };
  try {
    await Promise.all(papers.toSorted((a, b) => b.text.length - a.text.length).map(judge));
  } finally {
    await pool.destroy();
  }
  return papers.flatMap((paper) => results.get(paper) ?? []);
}
