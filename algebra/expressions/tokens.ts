import { InputError } from "../../input/error.js";
import { fromLatex, GREEK_NAMES } from "../../input/latex.js";
import { requireWithin } from "../../input/limits.js";
import { isThousands, joinDigitGroups, plainNumber } from "../../input/number.js";
import { fromUnicode } from "../../input/unicode.js";
import { falling } from "../exact/integers.js";

export interface Token {
  readonly kind: "number" | "name" | "sign";
  readonly text: string;
  /** Whether a space comes before it, which tells 1/2 x from 1/2x. */
  readonly spaced: boolean;
}

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)`;
/** Fortran's D needs a point or a sign beside it, because 2d1 may be twice d1. Tables write 9.8(-03). */
const NUMBER = String.raw`\d*\.\d+\([+-]0\d+\)|(?:\d+\.\d*|\.\d+)[dD]\d+|${DECIMAL}(?:[eE][+-]?\d+|[dD](?:[+-]\d+|0+\b))?`;
const LETTER = String.raw`(?:(?!\p{sc=Greek})\p{L})`;
/** A Greek letter is a name by itself, so that λy is a product; but Δt is one name. */
const NAME = String.raw`Δ\s*[a-z]|δ\s*t\b|(?=\p{L})\p{sc=Greek}\d*(?:_[\p{L}\d]+)?|${LETTER}(?:${LETTER}|[\d_])*`;
const TOKEN = new RegExp(String.raw`(\s*)(?:(${NUMBER})|(${NAME})|(\*\*|\S))`, "guy");

/** Most of a tableau or a table, and it needs none of the patterns for other spellings. */
const PLAIN_NUMBER = /^(-?)(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

const SPELLINGS: Readonly<Record<string, string>> = { "**": "^", "×": "*" };

/** Forms that have two readings, with the way to say which is meant. */
const AMBIGUITIES: readonly (readonly [RegExp, string])[] = [
  [/×\s*10-\d+/, "may have lost a superscript; write the power with ^"],
  [/(?<![\d.])\d*\.\d+\([+-][1-9]\d*\)/, "may be a product or a power of ten; write * or e"],
  [/\/\s*[\d.]+\s*×\s*10\^/, "may divide or multiply by the power of ten; add parentheses"],
];

/** Plain text, Unicode or LaTeX, in the one spelling that the tokens are cut from. */
export function plainMath(text: string): string {
  requireWithin("expressionLength", text.length);
  return fromLatex(joinDigitGroups(fromUnicode(text.replace(/\p{Cf}/gu, "").replaceAll("$", ""))))
    .replace(/\^\s*\{\s*('[\s']*)\}|\^\s*(')/g, (_, primes = "'") => primes.replace(/\s/g, ""))
    .replace(/\{\s*\}/g, "")
    .replace(/(?<![\d.])(1?\d) ?!/g, (_, count: string) => `${falling(Number(count), Number(count))}`)
    .replace(/~/g, " ")
    .replace(/\s+/g, " ")
    .replace(
      / ?_ ?\{ ?([\p{L}\d]+) ?\}(?=(.?))/gu,
      (_, index, next) => `_${index}${/[\p{L}\d]/u.test(next) ? " " : ""}`,
    )
    .replace(/(?<=\d) ?[xX] ?(?=10\^)/g, "×");
}

export function tokenize(text: string): Token[] {
  const [, sign, number] = PLAIN_NUMBER.exec(text) ?? [];
  if (number) {
    requireWithin("expressionLength", text.length);
    const token: Token = { kind: "number", text: checkedNumber(number), spaced: false };
    return sign ? [{ kind: "sign", text: sign, spaced: false }, token] : [token];
  }
  const math = withoutThousands(plainMath(text));
  for (const [pattern, advice] of AMBIGUITIES) {
    const found = pattern.exec(math);
    if (found) throw new InputError(`"${found[0]}" ${advice}`);
  }
  const tokens = Array.from(math.matchAll(TOKEN), ([, space, number, name, sign]): Token => {
    const spaced = space !== "";
    if (number) return { kind: "number", text: checkedNumber(number), spaced };
    if (name) return { kind: "name", text: spelledOut(name), spaced };
    return { kind: "sign", text: SPELLINGS[sign] ?? sign, spaced };
  });
  requireWithin("symbols", tokens.length);
  return tokens;
}

/** A bare comma groups thousands only where one number shows that it does: by a second mark, or in a fraction. */
function withoutThousands(math: string): string {
  const isShown = /\d,\d{3}(?:[,.]\d|\)? ?\/)|\/ ?\(?\d{1,3},\d/.test(math);
  return math.replace(/(?<![\p{L}\d._])\d+(?:,\d+)+/gu, (number) => {
    const groups = number.split(",");
    if (isThousands(groups) && isShown) return groups.join("");
    const readings = isThousands(groups) ? `${groups.join("")} or ${groups.join(".")}` : "a decimal point";
    throw new InputError(`the comma in "${number}" is not read; write ${readings}`);
  });
}

function checkedNumber(text: string): string {
  const [mantissa, exponent = "0"] = text.split(/[ed(]/i);
  requireWithin("digits", mantissa.replace(".", "").length);
  requireWithin("exponent", Math.abs(parseInt(exponent)));
  return plainNumber(text) ?? text;
}

/** γ, \gamma and gamma are one name. */
function spelledOut(name: string): string {
  if (/^[Δδ]\s*[a-z]$/.test(name)) return name.replace(/\s/g, "");
  return name.replace(/\p{sc=Greek}/gu, (letter) => GREEK_NAMES.get(letter) ?? letter);
}
