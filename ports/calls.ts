/** The two lines that make up nearly all of a solve, a question and its value, read and written as bytes. */
import { decodeNumber, encodeNumber, type Message, type Value } from "./lines.js";
import { readNumeral, writeNumeral, type Cursor } from "./numerals.js";
import { FUNCTIONS } from "./port.js";

const [SPACE, COMMA, OPENING, CLOSING] = Buffer.from(" ,[]");
const ascii = (text: string): Buffer => Buffer.from(text);
const [TYPE, TIME, STATE, BRACKET, END] = ['{"type":', '"t":', '"y":', "[", "}\n"].map(ascii);
const NAMES = Object.keys(FUNCTIONS).map((name) => ({ name, text: ascii(`"${name}",`) }));
const VALUE = ascii('{"type":"value","value":');
/** Room for any one number, with the punctuation that may follow it. */
const NUMBER_BYTES = 32;

/** Passes over the text, and over spaces before it, if it comes next. */
function take(cursor: Cursor, text: Buffer): boolean {
  const { bytes } = cursor;
  while (bytes[cursor.at] === SPACE) cursor.at++;
  for (let i = 0; i < text.length; i++) if (bytes[cursor.at + i] !== text[i]) return false;
  cursor.at += text.length;
  return true;
}

/** Reads as far as the next comma or closing bracket. */
function readNumber(cursor: Cursor, length: number): number | undefined {
  const { bytes } = cursor;
  while (bytes[cursor.at] === SPACE) cursor.at++;
  const start = cursor.at;
  const value = readNumeral(cursor);
  const numeralEnd = cursor.at;
  while (cursor.at < length && bytes[cursor.at] !== COMMA && bytes[cursor.at] !== CLOSING) cursor.at++;
  if (cursor.at >= length) return undefined;
  return cursor.at === numeralEnd && !Number.isNaN(value)
    ? value
    : decodeNumber(bytes.toString("latin1", start, cursor.at));
}

/** The message, where the bytes are just one line with a function's name, t and y in that order. */
export function readCall(bytes: Buffer, length: number): Message | undefined {
  const cursor = { bytes, at: 0 };
  if (!take(cursor, TYPE)) return undefined;
  let kind = 0;
  while (kind < NAMES.length && !take(cursor, NAMES[kind].text)) kind++;
  if (kind === NAMES.length || !take(cursor, TIME)) return undefined;
  const t = readNumber(cursor, length);
  if (t === undefined || bytes[cursor.at++] !== COMMA || !take(cursor, STATE) || !take(cursor, BRACKET))
    return undefined;
  const y: number[] = [];
  do {
    const component = readNumber(cursor, length);
    if (component === undefined) return undefined;
    y.push(component);
  } while (bytes[cursor.at++] === COMMA);
  return take(cursor, END) && cursor.at === length ? { type: NAMES[kind].name, t, y } : undefined;
}

let reply: Cursor = { bytes: Buffer.concat([VALUE], 4096), at: 0 };

function write(value: Value): void {
  if (reply.bytes.length - reply.at < NUMBER_BYTES)
    reply = { bytes: Buffer.concat([reply.bytes], 2 * reply.bytes.length), at: reply.at };
  if (typeof value === "number") {
    if (!writeNumeral(reply, value)) reply.at += reply.bytes.write(encodeNumber(value), reply.at, "latin1");
    return;
  }
  reply.bytes[reply.at++] = OPENING;
  for (let i = 0; i < value.length; i++) {
    if (i > 0) reply.bytes[reply.at++] = COMMA;
    write(value[i]);
  }
  reply.bytes[reply.at++] = CLOSING;
}

/** The line that `encode` gives for a message with this value. It ends at the cursor, and lasts until the next call. */
export function writeValue(value: Value): Cursor {
  reply.at = VALUE.length;
  write(value);
  for (let i = 0; i < END.length; i++) reply.bytes[reply.at++] = END[i];
  return reply;
}
