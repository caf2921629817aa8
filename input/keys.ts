/** Keys and words of a format are the same whatever their capitals and joins: bHat, BHAT, b_hat, b-hat. */
export function folded(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, "");
}

/** The candidate that `key` spells, an exact one first. */
export function matchKey(key: string, candidates: readonly string[]): string | undefined {
  if (candidates.includes(key)) return key;
  const wanted = folded(key);
  return candidates.find((candidate) => folded(candidate) === wanted);
}

export function isMapping(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
