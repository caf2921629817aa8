import { audit } from "../audit/audit.js";
import { parseClaims } from "../audit/claims.js";
import type { PaperResult } from "../audit/verdict.js";
import { InputError, type Place } from "../input/error.js";
import { deferCompiler, limitGarbage, pinPowers, tuneCompiler } from "./v8.js";

limitGarbage();
pinPowers();
tuneCompiler();
deferCompiler();

export interface AuditTask {
  readonly name: string;
  readonly file?: string;
  readonly text: string;
}

/** An error loses its class between processes, so bad input travels as data. */
export type AuditAnswer = { readonly paper: PaperResult } | { readonly reason: string; readonly place: Place };

/** Sends the parent one message for each claim that is begun. */
export default function auditInWorker({ name, file, text }: AuditTask): AuditAnswer {
  try {
    return { paper: audit(parseClaims(text, file), { name, onProgress: () => process.send?.("claim") }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { reason: error.reason, place: error.place };
  }
}
