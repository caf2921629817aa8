import type { Port } from "../../ports/port.js";
import type { Property } from "./property.js";
import type { Finding } from "./report.js";
import type { Subject } from "./subject.js";
import { runProperty } from "./suite.js";

/**
 * Runs properties on several copies of a port at once, and returns the findings that stand. Copies may disturb each
 * other, as through a file that they share. So a failure never stands, and where there is one only the passes do.
 */
export async function runSideBySide(
  subject: Subject,
  properties: readonly Property[],
  copies: readonly Promise<Port>[],
  onProgress?: (property: string) => void,
): Promise<Map<Property, Finding>> {
  // Those at both ends take longest, and if they came last the other copies would stand idle.
  const waiting = [...properties];
  const findings = new Map<Property, Finding>();
  const on = subject.fork();
  const work = async (port: Port): Promise<void> => {
    const copy = on(port);
    for (let property; (property = port === subject.port ? waiting.shift() : waiting.pop());) {
      onProgress?.(property.name);
      findings.set(property, await runProperty(property, copy));
    }
  };
  await Promise.all([
    work(subject.port),
    // A copy that does not start, for want of a licence perhaps, is no fault.
    ...copies.map((copy) =>
      copy.then(
        (port) => work(port).finally(() => port.close()),
        () => {},
      ),
    ),
  ]);
  const hasFailure = [...findings.values()].some(({ status }) => status === "fail");
  return new Map([...findings].filter(([, { status }]) => !hasFailure || status === "pass"));
}
