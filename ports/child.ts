import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { stripVTControlCharacters } from "node:util";
import { InputError } from "../input/error.js";
import { readCall, writeValue } from "./calls.js";
import { decode, encode, type Message, type Value } from "./lines.js";
import { drain, Pipes } from "./pipes.js";
import { PortError } from "./port.js";
import { adopt, HAS_GROUPS, reap } from "./reaper.js";

/** Unread output beyond this is a flood: a state of 100,000 components is shorter. */
const MAX_UNREAD = 4_000_000;
/** As much of the log as a stack trace needs. */
const LOG_CHARACTERS = 4000;
const LOG_LINES = 10;
const LOG_LINE_LENGTH = 200;
/** Time for a port to end by itself once its input closes, and for its last words to arrive. */
const GRACE_MS = 500;

const SPAWN_CAUSES: Readonly<Record<string, string>> = { ENOENT: "no such program", EACCES: "permission denied" };

export interface Launch {
  readonly command: readonly string[];
  /** The descriptor on which messages come. Whatever else the child prints is its log. */
  readonly channel: 1 | 3;
}

/** A process that exchanges lines of JSON with this one. */
export class Child {
  private readonly decoder = new StringDecoder("utf8");
  /** A question that has been read already. It comes before the unread text. */
  private call?: Message;
  private unread = "";
  private logged = "";
  private ending?: string;
  private wake?: () => void;
  private readonly pipes: Pipes;
  private readonly closed: Promise<void>;

  private constructor(
    private readonly process: ChildProcess,
    channel: number,
  ) {
    process.stdio.forEach((stream, descriptor) => {
      // A broken pipe means that the child has ended, which is reported as such.
      stream?.on("error", () => {});
      if (descriptor === 0 || descriptor === channel) return;
      (stream as Readable).setEncoding("utf8").on("data", (text: string) => {
        this.logged = (this.logged + text).slice(-LOG_CHARACTERS);
      });
    });
    this.pipes = new Pipes(process.stdin as Writable, process.stdio[channel] as Readable, (bytes, length) => {
      if (this.unread.length > MAX_UNREAD) return;
      const call = this.call || this.unread ? undefined : readCall(bytes, length);
      if (call) this.call = call;
      else this.unread += this.decoder.write(bytes.subarray(0, length));
      this.wake?.();
    });
    process.on("exit", () => reap(process));
    this.closed = new Promise((resolve) =>
      process.on("close", (status, signal) => {
        this.ending = signal ? `it was ended by ${signal}` : `it exited with status ${status}`;
        this.wake?.();
        resolve();
      }),
    );
  }

  static async start({ command: [program, ...args], channel }: Launch): Promise<Child> {
    try {
      const stdio = new Array<"pipe">(Math.max(channel, 2) + 1).fill("pipe");
      const process = spawn(program, args, { stdio, detached: HAS_GROUPS });
      if (process.pid !== undefined) adopt(process);
      await once(process, "spawn");
      return new Child(process, channel);
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      throw new InputError(`cannot run "${program}": ${SPAWN_CAUSES[code] ?? message}`);
    }
  }

  get log(): string[] {
    const lines = stripVTControlCharacters(this.logged).split(/[\r\n]+/);
    return lines
      .filter((line) => line.trim() !== "")
      .slice(-LOG_LINES)
      .map((line) => line.slice(0, LOG_LINE_LENGTH));
  }

  /** Drops what has been logged so far. */
  async clearLog(): Promise<void> {
    await drain();
    this.logged = "";
  }

  send(message: unknown): void {
    this.pipes.write(Buffer.from(encode(message)));
  }

  sendValue(value: Value): void {
    const { bytes, at } = writeValue(value);
    this.pipes.write(bytes, at);
  }

  /**
   * Hands each message to `hear`, until that returns something or throws.
   * Throws a PortError if the child is silent for that many seconds.
   */
  async converse<T>(seconds: number, hear: (message: Message) => T | undefined): Promise<T> {
    let heardAt = performance.now();
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise<T>((resolve, reject) => {
        const watch = (): void => {
          const left = heardAt + seconds * 1000 - performance.now();
          if (left > 0) timer = setTimeout(watch, left);
          else reject(new PortError("hang", `it was silent for ${seconds} s, and was killed`));
        };
        const wake = (): void => {
          try {
            for (let message; (message = this.nextMessage());) {
              const result = hear(message);
              if (result !== undefined) {
                this.listen();
                return resolve(result);
              }
              heardAt = performance.now();
            }
          } catch (error) {
            this.listen();
            reject(error);
          }
        };
        watch();
        this.listen(wake);
        wake();
      });
    } finally {
      this.listen();
      clearTimeout(timer);
    }
  }

  private listen(wake?: () => void): void {
    this.wake = wake;
    this.pipes.isAwaited = wake !== undefined;
  }

  private nextMessage(): Message | undefined {
    const { call } = this;
    this.call = undefined;
    if (call || (this.unread === "" && !this.ending)) return call;
    if (this.unread.length > MAX_UNREAD) throw new PortError("malformed", "it flooded its output");
    this.unread = this.unread.trimStart();
    const end = this.unread.indexOf("\n");
    if (end < 0 && this.ending) throw new PortError("crash", this.ending);
    if (end < 0) return undefined;
    const line = this.unread.slice(0, end);
    this.unread = this.unread.slice(end + 1);
    return decode(line);
  }

  /** Closes the child's input, and kills it if that does not end it. */
  async close(): Promise<void> {
    this.process.stdin?.end();
    await this.settle();
    await this.kill();
  }

  async kill(): Promise<void> {
    reap(this.process);
    await this.settle();
    for (const stream of this.process.stdio) stream?.destroy();
  }

  private async settle(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([this.closed, new Promise((resolve) => (timer = setTimeout(resolve, GRACE_MS)))]);
    clearTimeout(timer);
  }
}
