// @ts-check
// Text as LaTeX, with its width and the preamble that it needs. reportgen/report/paper/text.py does the same.

import { RULES } from "./latex-rules.js";

/** @typedef {{name: string, font: string, letters: string, rightToLeft?: boolean, lineBreaks?: string}} Script */

/** @type {Record<string, string>} */
const SYMBOLS = RULES.symbols;
/** @type {Record<string, string>} */
const ACCENTS = RULES.accents;
/** @type {Script[]} */
const SCRIPTS = RULES.scripts;

const BLANKS = new RegExp(RULES.blanks, "gu");
const INVISIBLES = new RegExp(RULES.invisibles, "gu");
const PICTURE = new RegExp(RULES.pictures, "u");
const LETTER_WIDTHS = RULES.letterWidths.map(([letters, width]) => ({ letters: new RegExp(String(letters), "u"), width }));
// Words of one script, with the spaces, digits and plain punctuation between them. Each script has a group.
const FOREIGN_RUN = new RegExp(
  SCRIPTS.map(({ letters }) => `([${letters}](?:[ -@\u200c\u200d\u0300-\u036f]*[${letters}])*)`).join("|"),
  "gu",
);
// TeX would join these into one dash or quotation mark.
const LIGATURE = /^(?:--|''|,,|[!?][`‘“])$/;

export const oneLine = (/** @type {string} */ text) => text.replace(INVISIBLES, "").replace(BLANKS, " ").trim();
const isAscii = (/** @type {string} */ character) => character < "\x80";
const hexadecimal = (/** @type {string} */ character) => (character.codePointAt(0) ?? 0).toString(16);

/** Text that reads from left to right, though it may quote words of any script. */
export function latexText(/** @type {string} */ text) {
  const line = oneLine(text);
  let [latex, done] = ["", 0];
  for (const run of line.matchAll(FOREIGN_RUN)) {
    if (run[0] in SYMBOLS) continue; // a lone Greek letter
    const { name } = SCRIPTS[run.slice(1).findIndex(Boolean)];
    latex += `${latinText(line.slice(done, run.index))}\\in${name}{${foreignText(run[0])}}`;
    done = run.index + run[0].length;
  }
  return latex + latinText(line.slice(done));
}

function latinText(/** @type {string} */ text) {
  const characters = [...text];
  return characters
    .map((own, place) => latinCharacter(own) + (LIGATURE.test(own + characters[place + 1]) ? "{\\kern0pt}" : ""))
    .join("");
}

const foreignText = (/** @type {string} */ text) =>
  Array.from(text, (each) => (isAscii(each) || PICTURE.test(each) ? latinCharacter(each) : each)).join("");

function latinCharacter(/** @type {string} */ character) {
  if (character in SYMBOLS) return SYMBOLS[character];
  if (isAscii(character)) return character;
  const [letter, accent, ...more] = character.normalize("NFD");
  if (/[A-Za-z]/.test(letter) && accent in ACCENTS && !more.length) return `${ACCENTS[accent]}{${letter}}`;
  const codePoint = `{[U+${hexadecimal(character).toUpperCase()}]}`;
  if (PICTURE.test(character)) return codePoint; // no text font has it
  // pdfLaTeX stops at any other character, so it gets the code point; XeLaTeX and LuaLaTeX get the character.
  return `{\\ifdefined\\Umathcode ${character}\\else${codePoint}\\fi}`;
}

/** The script that takes up most of a text, or nothing if that is Latin. */
export function mainScript(/** @type {string} */ text) {
  const width = (/** @type {string} */ letters) => textWidth((text.match(new RegExp(`[${letters}]`, "gu")) ?? []).join(""));
  const widths = SCRIPTS.map(({ letters }) => width(letters));
  const most = Math.max(...widths);
  return most > width("\\p{Script=Latin}") && !(text in SYMBOLS) ? SCRIPTS[widths.indexOf(most)] : undefined;
}

/**
 * What goes inside a script's own command. Words of other scripts go back to their own font and direction.
 * @param {string} text
 * @param {Script} script
 */
export function latexWithin(text, { letters, rightToLeft }) {
  const other = `(?![${letters}])\\p{L}`;
  const phrase = new RegExp(`([@#]?\\d*${other}(?:(?:(?![${letters}])[^\\p{L}])*${other})*\\d*)`, "u");
  return oneLine(text)
    .split(phrase)
    .map((part, place) => {
      // The script's font has the plain marks, and turns brackets round where it must.
      if (place % 2 === 0) return foreignText(part).replaceAll(SYMBOLS['"'], "\\textquotedbl{}");
      const quoted = `\\textrm{${latexText(part)}}`;
      return rightToLeft ? `\\beginL${quoted}\\endL{}` : quoted;
    })
    .join("");
}

/**
 * A sentence or a phrase, in the font and the direction of its script.
 * @param {string} text
 * @param {Script} [script]
 */
export function latexSentence(text, script = mainScript(text)) {
  return script ? `\\in${script.name}{${latexWithin(text, script)}}` : latexText(text);
}

/** A comment gives the exact preamble. Without it, and under pdfLaTeX, the text still compiles. */
export function withPreamble(/** @type {string} */ body) {
  const scripts = SCRIPTS.filter(({ name }) => body.includes(`\\in${name}{`));
  if (!scripts.length) return `% Written by reportgen. Needs \\usepackage{booktabs}\n${body}`;
  const preamble = scripts.flatMap(({ name, font, lineBreaks, rightToLeft }) => [
    `\\newfontfamily\\font${name}{${font}}[Script=${name}]`,
    ...(lineBreaks ? [`\\XeTeXlinebreaklocale "${lineBreaks}" \\XeTeXlinebreakskip=0pt plus 1pt`] : []),
    ...(rightToLeft ? ["\\TeXXeTstate=1"] : []),
    `\\DeclareRobustCommand\\in${name}[1]{{\\font${name}${rightToLeft ? "\\leavevmode\\beginR#1\\endR" : "#1"}}}`,
  ]);
  return [
    "% Written by reportgen. Compile with XeLaTeX, with this preamble or another font for the same letters:",
    ...["\\usepackage{booktabs,fontspec}", ...preamble].map((line) => `%   ${line}`),
    ...scripts.map(({ name }) => `\\providecommand\\in${name}[1]{\\ifdefined\\Umathcode#1\\else(needs XeLaTeX)\\fi}`),
    body,
  ].join("\n");
}

/** An estimate, in tenths of a point at 10 pt. */
export function textWidth(/** @type {string} */ text) {
  let total = 0;
  for (const character of oneLine(text)) {
    const [letter] = character.normalize("NFD");
    total += Number(LETTER_WIDTHS.find(({ letters }) => letters.test(letter))?.width ?? RULES.widestLetter);
  }
  return total;
}

/** Only what is safe in a \label. Other letters go by their code points, so that two names stay two. */
export function labelPart(/** @type {string} */ text) {
  const words = oneLine(text).toLowerCase().replaceAll("+", "p").match(/[a-z0-9]+|\P{ASCII}/gu) ?? [];
  return words.map((word) => (isAscii(word) ? word : hexadecimal(word))).join("-");
}
