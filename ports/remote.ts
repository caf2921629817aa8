import { InputError } from "../input/error.js";
import { Child, type Launch } from "./child.js";
import type { Message } from "./lines.js";
import { faultOf, NO_USAGE, PortError, type Outcome, type Port, type PortRequest } from "./port.js";
import { excerpt, featuresOf, isModeList, wrongModes } from "./shapes.js";

export const PROTOCOL = 1;
/** No step of a small problem takes this many seconds, even on a busy machine. */
const DEFAULT_TIMEOUT = 5;
/** Loading libraries and compiling on first use take this many times longer. */
const START_UP_FACTOR = 4;

export interface OpenOptions {
  /** Seconds that the port may stay silent before it is killed. */
  readonly timeout?: number;
}

/** How to talk to one kind of child. */
export interface Dialogue extends Launch {
  readonly budget: number;
  /** Sees the first message before it is read as a greeting. */
  screen?(message: Message): void;
  /** One solve. It may throw a PortError, or return it as a fault. */
  exchange(child: Child, request: PortRequest & { budget: number }, seconds: number): Promise<Outcome>;
}

type Hello = Pick<Port, "name" | "modes" | "features">;

function readHello(message: Message, fallbackName: string): Hello {
  const { type, protocol, name, modes } = message;
  if (type !== "hello") throw new PortError("malformed", `its first line must be a hello, but is ${excerpt(message)}`);
  if (protocol !== PROTOCOL)
    throw new PortError("malformed", `it speaks protocol ${excerpt(protocol)}, and the suite speaks ${PROTOCOL}`);
  if (!isModeList(modes)) throw new PortError("malformed", wrongModes(modes));
  return { name: typeof name === "string" ? name : fallbackName, modes, features: featuresOf(message.features) };
}

/** A port in another process, which is killed when it misbehaves and started anew for the next request. */
export async function openRemote(dialogue: Dialogue, { timeout = DEFAULT_TIMEOUT }: OpenOptions): Promise<Port> {
  let running: Child | undefined;
  let hasAnswered = false;

  async function greet(): Promise<{ child: Child } & Hello> {
    const child = await Child.start(dialogue);
    try {
      const message = await child.converse(START_UP_FACTOR * timeout, (first) => first);
      dialogue.screen?.(message);
      const hello = readHello(message, dialogue.command.join(" "));
      running = child;
      return { child, ...hello };
    } catch (error) {
      await child.kill();
      throw error instanceof PortError ? new PortError(error.kind, error.message, child.log) : error;
    }
  }

  async function attempt(request: PortRequest): Promise<Outcome> {
    try {
      const child = running ?? (await greet()).child;
      const seconds = hasAnswered ? timeout : START_UP_FACTOR * timeout;
      hasAnswered = true;
      return await dialogue.exchange(child, { ...request, budget: request.budget ?? dialogue.budget }, seconds);
    } catch (error) {
      if (error instanceof InputError) return faultOf(new PortError("crash", error.message), NO_USAGE);
      if (error instanceof PortError) return faultOf(error, NO_USAGE);
      throw error;
    }
  }

  const { name, modes, features } = await greet();
  return {
    name,
    modes,
    features,
    budget: dialogue.budget,
    async run(request) {
      const outcome = await attempt(request);
      const child = running;
      if (!child) return outcome;
      if (outcome.kind === "done" || outcome.kind === "failed") {
        // What it said of this solve is no evidence about a later one.
        await child.clearLog();
        return outcome;
      }
      running = undefined;
      await child.kill();
      return { ...outcome, log: child.log };
    },
    async close() {
      await running?.close();
      running = undefined;
    },
  };
}
