const SUPERSCRIPTS = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿ]+/g;
const SUBSCRIPTS = /[₀-₉₊₋₍₎ₙᵢⱼₖₘᵣₛᵤᵥ]+(?:[/⁄][₀-₉]+|(?<=[₊₋])[¼-¾⅐-⅞])?/g;
/** Italic and bold letters as PDFs and Word give them, full-width forms, and variants of Greek letters. */
const STYLED = /[\u{1D400}-\u{1D7FF}\uFF01-\uFF5Eℎµϵϑϕϱ]/gu;

/** Most text that comes here is one plain number. */
const DIGITS_ALONE = /^[\d.eE+-]*$/;

const SIGNS: readonly (readonly [RegExp, string])[] = [
  [/[‐-―−﹣]/g, "-"],
  [/[·⋅∙∗]/g, "*"],
  [/[✕⨯]/g, "×"],
  [/[÷⁄∕]/g, "/"],
  [/[′’ʹ´]/g, "'"],
  [/[″”]/g, "''"],
  [/‴/g, "'''"],
  [/∆/g, "Δ"],
  [/ˆ/g, "^"],
  [/≔|:=/g, "="],
  [/[\u0305¯]/g, "\u0304"],
  [/\^ ?(?:\{ ?\(?iv\)? ?\}|\(iv\)|iv\b)/gi, "^{(4)}"],
  [/\^ ?\{ ?\(v\) ?\}(?=[_[])/gi, "^{(5)}"],
  [/\^ ?\{ ?\(?vi\)? ?\}(?=[_[])/gi, "^{(6)}"],
  // The "=" below a sum becomes an arrow, so that a formula has one "=".
  [/(?:\\?\bsum|[Σ∑])(?:\\(?:no)?limits)?(\s*(?:\^(?:\{[^{}]*\}|\w)\s*)?_\s*\{\s*\p{L}\s*)=/gu, "∑$1←"],
  [/(?<=binom(?:ial)?\([^(),]{1,40}),/g, ", "],
];

/** Typographic mathematics in the characters of a keyboard: `h²·yₙ₊₁ − ½` becomes `h^(2)*y_{n+1} - (1/2)`. */
export function fromUnicode(text: string): string {
  if (DIGITS_ALONE.test(text)) return text;
  const flat = (run: string): string => run.normalize("NFKC");
  const spelled = text
    .replace(STYLED, flat)
    .replace(/[ȳỹŷḡĝūũû]/g, (letter) => letter.normalize("NFD"))
    .replace(/[⁰¹²³⁴-⁹]{1,20}⁄[₀-₉]+/g, (fraction) => `(${flat(fraction)})`)
    .replace(SUBSCRIPTS, (run) => (/^[₀-₉]+$/.test(run) ? flat(run) : `_{${flat(run)}}`))
    .replace(/(?<![\d.])(\d+)([¼-¾⅐-⅞])/g, "($1+$2)")
    .replace(/[¼-¾⅐-⅞]/g, (fraction) => `(${flat(fraction)})`)
    .replace(SUPERSCRIPTS, (run) => `^(${flat(run)})`);
  return SIGNS.reduce((result, [sign, plain]) => result.replace(sign, plain), spelled);
}
