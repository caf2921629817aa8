import { availableParallelism } from "node:os";
import { openPort, type PortSource } from "../../ports/open.js";
import { faultOf, NO_USAGE, PortError, type Port } from "../../ports/port.js";
import { withCauses } from "./causes.js";
import { planOf, type CheckOptions, type Plan } from "./options.js";
import type { Property } from "./property.js";
import { replayCommand } from "./replay.js";
import type { CheckReport, Finding, PropertyResult } from "./report.js";
import { runSideBySide } from "./side-by-side.js";
import { Subject } from "./subject.js";
import { runProperty } from "./suite.js";
import { describeFault } from "./violation.js";

/** While the suite answers one copy of a port, the next is at work and a third has its question ready. */
const USUAL_JOBS = 3;
/** A process whose first properties take this many milliseconds is worth starting again. */
const SLOW_MS = 150;

/** One check of one port, a property at a time. */
export class Examination {
  readonly plan: Plan;
  private subject?: Subject;
  /** Why the port never greeted. It is the finding of the first property, and the others are skipped. */
  private stillborn?: Finding;
  /** The findings of properties that ran side by side, ahead of their turn. */
  private ahead?: ReadonlyMap<Property, Finding>;

  /** `methodFlags` name the method in replay commands. */
  constructor(
    private readonly source: PortSource,
    private readonly options: CheckOptions,
    private readonly methodFlags = typeof options?.method === "string" ? ["--method", options.method] : undefined,
  ) {
    this.plan = planOf(options);
  }

  async run(property: Property): Promise<PropertyResult> {
    const { name } = property;
    const finding = this.ahead?.get(property) ?? (await this.findingOf(property));
    const replay =
      finding.status === "fail" && replayCommand(this.source, this.options, this.methodFlags, this.plan.seed, name);
    return { name, ...finding, ...(replay && { replay }) };
  }

  async report(): Promise<CheckReport> {
    const properties: PropertyResult[] = [];
    try {
      let start: number | undefined;
      for (const [i, property] of this.plan.properties.entries()) {
        if (start !== undefined && performance.now() - start > SLOW_MS)
          await this.runAhead(this.plan.properties.slice(i));
        properties.push(await this.run(property));
        start ??= performance.now();
      }
    } finally {
      await this.close();
    }
    const statuses = new Set(properties.map(({ status }) => status));
    const { name = "the port", modes = [], features = [] }: Partial<Port> = this.subject?.port ?? {};
    // A port that outruns its budget on a plain request is not failed, but nothing is known of it.
    const wasTested = statuses.has("pass") || (statuses.has("warn") && !this.subject?.failures.length);
    const report = {
      conforms: !statuses.has("fail") && wasTested,
      seed: this.plan.seed,
      port: { name, modes, features },
      observed: this.subject?.observed ?? {},
      ...withCauses(properties),
    };
    return this.options.known ? withKnown(report, this.options.known) : report;
  }

  /** Closes the port, unless it was open when it was handed over. */
  async close(): Promise<void> {
    if (this.subject?.port !== this.source) await this.subject?.port.close();
  }

  /** A module runs beside its problem. Only a process waits for each value, and so gains from company. */
  private async runAhead(properties: readonly Property[]): Promise<void> {
    const { source, subject, options } = this;
    const { jobs = availableParallelism() > 1 ? USUAL_JOBS : 1, timeout, onProgress } = options;
    const count = Math.min(jobs, properties.length) - 1;
    // What has failed once is likely to fail more, and each failure would be sought twice.
    if (
      this.ahead ||
      count < 1 ||
      !subject ||
      subject.failures.length > 0 ||
      "solve" in source ||
      !("command" in source)
    )
      return;
    const copies = Array.from({ length: count }, () => openPort(source, { timeout }));
    this.ahead = await runSideBySide(subject, properties, copies, onProgress);
  }

  private async findingOf(property: Property): Promise<Finding> {
    this.options.onProgress?.(property.name);
    if (this.stillborn) return { status: "skip", detail: "not run: the port did not start" };
    try {
      const { claims, seed } = this.plan;
      this.subject ??= new Subject(await openPort(this.source, { timeout: this.options.timeout }), claims, seed);
    } catch (error) {
      if (!(error instanceof PortError)) throw error;
      const detail = `it did not greet; ${describeFault(faultOf(error, NO_USAGE))}`;
      return (this.stillborn = { status: "fail", detail, ...(error.log?.length && { log: error.log }) });
    }
    return runProperty(property, this.subject);
  }
}

/** The report with its known failures marked, and with those that fail no more. */
export function withKnown(report: CheckReport, known: readonly string[]): CheckReport {
  const listed = report.properties.filter(({ name, status }) => known.includes(name) && status !== "skip");
  const marked = report.properties.map((result) =>
    listed.includes(result) && result.status === "fail" ? { ...result, known: true } : result,
  );
  const mended = listed.filter(({ status }) => status !== "fail").map(({ name }) => name);
  return { ...report, ...withCauses(marked), mended };
}

/** Whether the port conforms, or would but for known failures. */
export function passesGate({ conforms, properties }: CheckReport): boolean {
  const failures = properties.filter(({ status }) => status === "fail");
  return conforms || (failures.length > 0 && failures.every(({ known }) => known));
}

/**
 * Tests a solver from outside, on generated problems.
 *
 * ```ts
 * const report = await check({ command: ["python3", "solver.py"] }, { method: "rk4" });
 * ```
 */
export async function check(port: PortSource, options: CheckOptions = {}): Promise<CheckReport> {
  return new Examination(port, options).report();
}
