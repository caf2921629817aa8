import { readSync, writeSync } from "node:fs";
import type { Readable, Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";

/** A compiled port asks again within this time, which is about what the event loop needs to sleep and wake. */
const POLL_MS = 0.1;
/** The event loop gets a turn this often, for signals, timers and the logs. */
const TURN_MS = 5;
/** After this many polls in vain the ports count as slow, and are polled only once in that many messages. */
const MAX_MISSES = 16;

const buffer = Buffer.allocUnsafe(65_536);
const awaited = new Set<Pipes>();
let misses = 0;
let draining = 0;

/** Node does not publish the descriptor of a pipe, and Windows has none. Without it, the streams do all the work. */
function descriptorOf(stream: Readable | Writable): number | undefined {
  const descriptor = (stream as { _handle?: { fd?: number } })._handle?.fd ?? -1;
  return process.platform !== "win32" && descriptor >= 0 ? descriptor : undefined;
}

/** Reads from all the children that are awaited, until they pause or one is awaited no more. */
function poll(): void {
  if (draining > 0 || (++misses > MAX_MISSES && misses % MAX_MISSES !== 0)) return;
  const [start, count] = [performance.now(), awaited.size];
  for (let [now, heardAt] = [start, start]; awaited.size === count && now - start < TURN_MS;) {
    let isHeard = false;
    for (const pipes of awaited) isHeard = pipes.read() || isHeard;
    now = performance.now();
    if (isHeard) [heardAt, misses] = [now, 0];
    else if (now - heardAt > POLL_MS) return;
  }
}

/** Lets the streams deliver all that has been written. The second turn of the event loop is the first that surely does. */
export async function drain(): Promise<void> {
  draining++;
  await setImmediate();
  await setImmediate();
  draining--;
}

/** Bytes to and from a child. While the child is quick, it goes past the streams, which cost more than a call of f. */
export class Pipes {
  constructor(
    private readonly input: Writable,
    private readonly output: Readable,
    private readonly onBytes: (bytes: Buffer, length: number) => void,
  ) {
    output.on("data", (bytes: Buffer) => {
      onBytes(bytes, bytes.length);
      if (awaited.has(this) && descriptorOf(output) !== undefined) poll();
    });
  }

  /** Whether somebody waits for the child's next words. */
  set isAwaited(value: boolean) {
    awaited[value ? "add" : "delete"](this);
  }

  write(bytes: Buffer, length = bytes.length): void {
    const descriptor = this.input.writableLength === 0 ? descriptorOf(this.input) : undefined;
    let written = 0;
    try {
      if (descriptor !== undefined) written = writeSync(descriptor, bytes, 0, length);
    } catch {
      // The pipe is full or broken, and the stream deals with both.
    }
    if (written < length) this.input.write(Buffer.from(bytes.subarray(written, length)));
  }

  /** Passes on what the child has written, if anything. */
  read(): boolean {
    const descriptor = this.output.readableLength === 0 ? descriptorOf(this.output) : undefined;
    const { stackTraceLimit } = Error;
    let length = 0;
    // An empty pipe is told by an exception, whose trace would cost more than the wait.
    Error.stackTraceLimit = 0;
    try {
      if (descriptor !== undefined) length = readSync(descriptor, buffer, 0, buffer.length, null);
    } catch {
      // The stream reports any other error.
    }
    Error.stackTraceLimit = stackTraceLimit;
    if (length > 0) this.onBytes(buffer, length);
    return length > 0;
  }
}
