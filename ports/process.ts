import { InputError } from "../input/error.js";
import type { Child } from "./child.js";
import { numbersOf } from "./lines.js";
import { Meter } from "./meter.js";
import { faultOf, PortError, QUESTIONS, type Outcome, type Port, type PortRequest } from "./port.js";
import { openRemote, type OpenOptions } from "./remote.js";
import { excerpt, requireAnswer } from "./shapes.js";

/** Each call is a round trip through two pipes, so this is spent in some seconds. */
const PROCESS_BUDGET = 50_000;

/** Starts a program that speaks the protocol on standard input and output. No shell reads the command. */
export async function openProcess(command: readonly string[], options: OpenOptions = {}): Promise<Port> {
  if (command.length === 0) throw new InputError("the command is empty");
  return openRemote({ command, channel: 1, budget: PROCESS_BUDGET, exchange }, options);
}

async function exchange(child: Child, request: PortRequest & { budget: number }, seconds: number): Promise<Outcome> {
  const meter = new Meter(request, request.budget);
  child.send({ type: "solve", ...meter.task });
  try {
    return await child.converse(seconds, (message) => {
      const [t, y] = [numbersOf(message.t), numbersOf(message.y)];
      const question = QUESTIONS.find((name) => name === message.type);
      if (question) return void child.sendValue(meter.answer(question, t, y, message.order));
      if (message.type === "failed") throw new PortError("failed", String(message.message ?? "no reason given"));
      if (message.type !== "done")
        throw new PortError("malformed", `it sent a message of no known type: ${excerpt(message)}`);
      const answer = { t, y, outputs: message.outputs && numbersOf(message.outputs), stopped: message.stopped };
      return { ...meter.usage, ...requireAnswer(answer, request, meter.instance.y0.length) };
    });
  } catch (error) {
    if (error instanceof PortError) return faultOf(error, meter.usage);
    throw error;
  }
}
