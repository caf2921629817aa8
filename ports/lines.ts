import { PortError } from "./port.js";
import { excerpt } from "./shapes.js";

export type Message = Readonly<Record<string, unknown>>;
/** The answer to a port's question: a number, a state or a matrix. */
export type Value = number | readonly Value[];

/** A JSON string, which is left alone, or a bare non-finite number as Python and C print it. */
const STRING_OR_NON_FINITE = /"(?:[^"\\]|\\.)*"|-?(?:nan|inf(?:inity)?)\b/gi;
const NON_FINITE = /^[-+]?(?:nan|inf(?:inity)?)$/i;

/** One line of JSON, with non-finite numbers as strings. */
export function encode(message: unknown): string {
  const plain = JSON.stringify(message);
  if (!plain.includes("null")) return `${plain}\n`;
  return `${JSON.stringify(message, (_, value) => (typeof value === "number" && !Number.isFinite(value) ? `${value}` : value))}\n`;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** JSON, in which a number that is not finite may stand bare. */
function parseWithNonFinite(text: string): unknown {
  return (
    parse(text) ?? parse(text.replace(STRING_OR_NON_FINITE, (word) => (word.startsWith('"') ? word : `"${word}"`)))
  );
}

export function encodeNumber(value: number): string {
  return Number.isFinite(value) ? `${value}` : `"${value}"`;
}

/** A number in any spelling, within one line. */
export function decodeNumber(text: string): number | undefined {
  const value = text.includes("\n") ? undefined : numberOf(parseWithNonFinite(text));
  return typeof value === "number" ? value : undefined;
}

export function decode(line: string): Message {
  const message = parseWithNonFinite(line);
  if (typeof message === "object" && message !== null && !Array.isArray(message)) return message as Message;
  throw new PortError("malformed", `it wrote a line that is not a JSON object: ${excerpt(line)}`);
}

/** A number or arrays of them, with each spelling of a non-finite one restored. Anything else stays as it is. */
export function numbersOf(value: unknown): unknown {
  return Array.isArray(value) ? value.map(numbersOf) : numberOf(value);
}

function numberOf(value: unknown): unknown {
  if (value === null) return NaN;
  if (typeof value !== "string" || !NON_FINITE.test(value)) return value;
  if (/nan/i.test(value)) return NaN;
  return value.startsWith("-") ? -Infinity : Infinity;
}
