// @ts-check
// Escapes the text that only the page can pick, such as a segment's words. The rules are those of
// reportgen/report/paper/rules.py, and a test holds the result to that of text.py.

/**
 * @typedef {object} Script
 * @property {string} name
 * @property {string} letters
 * @property {boolean} right_to_left
 * @property {string} line_breaks
 * @property {string[]} preamble
 * @property {string} fallback
 *
 * @typedef {object} Tables
 * @property {Script[]} scripts
 * @property {[letters: string, width: number][]} letterWidths
 * @property {number} columnGap
 * @property {number} widestHeading
 * @property {{environment: string, size: string, room: number}[]} layouts
 */

/** @type {Tables & Record<"symbols" | "accents" | "marks" | "openings" | "patterns" | "notes", Record<string, string>>} */
export const RULES = JSON.parse(document.getElementById("latex-rules")?.textContent ?? "");
const { symbols: SYMBOLS, accents: ACCENTS, scripts: SCRIPTS, patterns } = RULES;

const BLANKS = new RegExp(patterns.blanks, "gu");
const INVISIBLES = new RegExp(patterns.invisibles, "gu");
const CHARACTER = new RegExp(patterns.character, "gu");
const EMOJI = new RegExp(patterns.emoji, "u");
const LETTER_WIDTHS = RULES.letterWidths.map(([letters, width]) => ({ letters: new RegExp(letters, "u"), width }));
// Words of one script, with the spaces, digits and plain punctuation between them. Each script has a group.
const FOREIGN_RUN = new RegExp(
  SCRIPTS.map(({ letters }) => `([${letters}](?:[ -@\u200c\u200d\u0300-\u036f]*[${letters}])*)`).join("|"),
  "gu",
);

const oneLine = (/** @type {string} */ text) => text.replace(INVISIBLES, "").replace(BLANKS, " ").trim();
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

const latinText = (/** @type {string} */ text) =>
  text.replace(CHARACTER, (character, wouldJoin) => latinCharacter(character) + (wouldJoin ? "{\\kern0pt}" : ""));

const foreignText = (/** @type {string} */ text) =>
  Array.from(text, (each) => (isAscii(each) || EMOJI.test(each) ? latinCharacter(each) : each)).join("");

function latinCharacter(/** @type {string} */ character) {
  if (character in SYMBOLS) return SYMBOLS[character];
  if (isAscii(character)) return character;
  const [letter, accent, ...more] = character.normalize("NFD");
  if (/[A-Za-z]/.test(letter) && accent in ACCENTS && !more.length) return `${ACCENTS[accent]}{${letter}}`;
  const codePoint = `{[U+${hexadecimal(character).toUpperCase()}]}`;
  if (EMOJI.test(character)) return codePoint; // no text font has it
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
export function latexWithin(text, { letters, right_to_left: rightToLeft }) {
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
  const opening = scripts.length ? RULES.openings.xelatex : RULES.openings.plain;
  return [opening, ...scripts.flatMap(({ preamble }) => preamble), ...scripts.map(({ fallback }) => fallback), body].join("\n");
}

/** An estimate, in tenths of a point at 10 pt. */
export function textWidth(/** @type {string} */ text) {
  let total = 0;
  for (const character of oneLine(text)) {
    const [letter] = character.normalize("NFD");
    total += LETTER_WIDTHS.find(({ letters }) => letters.test(letter))?.width ?? 0;
  }
  return total;
}

/** Only what is safe in a \label. Other letters go by their code points, so that two names stay two. */
export function labelPart(/** @type {string} */ text) {
  const words = oneLine(text).toLowerCase().replaceAll("+", "p").match(/[a-z0-9]+|\P{ASCII}/gu) ?? [];
  return words.map((word) => (isAscii(word) ? word : hexadecimal(word))).join("-");
}
