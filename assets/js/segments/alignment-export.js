// @ts-check
// An output's alignment as a figure for a paper, or as Markdown: with its source, its system and a key.

import { Corrections } from "./corrections.js";
import { summary } from "../shared/data.js";
import { directionalRuns } from "../shared/direction.js";
import { markdownText, toMarkdown } from "../shared/figures/exporters.js";
import { labelPart, latexSentence, latexText, latexWithin, mainScript, RULES, textWidth, withPreamble } from "../shared/paper/latex-text.js";
import { isAgainstPostEdits, worded } from "../shared/standard.js";

/**
 * @typedef {{ref: string, letter: string, hyp: string}} Column
 * @typedef {import("../shared/paper/latex-text.js").Script} Script
 * @typedef {object} Alignment
 * @property {string} label
 * @property {string} title
 * @property {string} key
 * @property {[name: string, text: string][]} sentences
 * @property {Column[]} columns
 */

const run = /** @type {{runName: string, systems: {name: string}[], rightToLeft: boolean,
  errors: {edit: {kinds: Record<string, {label: string}>}}}} */ (summary);

// Widths are in tenths of a point, as in RULES.
const COLUMN_GAP = 66;
const NAME_GAP = 140;
const MARKDOWN_ROOM = 4000;
const [NARROW, WIDE] = [RULES.layouts[1], RULES.layouts[3]];
const MOST_BANDS_IN_A_COLUMN = 5;
const MOST_BANDS_ON_A_PAGE = 10;

// TERp takes a word in another case for a match, but to a post-editor it was a correction.
const CASE_LETTER = "C";

/**
 * TERp's columns, with the text of each side and the places of its words.
 * @param {import("./tickets/records.js").Pair} pair
 */
export function labelledColumns(pair) {
  const corrections = isAgainstPostEdits() ? new Corrections(pair) : null;
  /** @type {import("./corrections.js").Column[]} */
  const columns = pair.alignment.columns;
  /** @type {(side: string, places: number[]) => string} */
  const words = (side, places) => places.map((place) => pair.words(side)[place].text).join(" ");
  return columns.map((places) => {
    const change = corrections?.changeIn(places);
    const letter = change === "case" ? CASE_LETTER : places.letter;
    return { letter, hyp: words("hyp", places.hyp), ref: words("ref", places.ref), places };
  });
}

/**
 * @param {import("./tickets/records.js").Pair} pair
 * @returns {Alignment}
 */
export function readAlignment(pair) {
  const moved = new Set(pair.alignment.shifts.flat());
  const outputWord = (/** @type {number} */ place) =>
    moved.has(place) ? `[${pair.words("hyp")[place].text}]` : pair.words("hyp")[place].text;
  const texts = labelledColumns(pair).map(({ letter, ref, places }) => ({
    letter: letter === "M" ? "" : letter,
    hyp: places.hyp.map(outputWord).join(" "),
    ref,
  }));
  const [system, number] = [run.systems[pair.system].name, pair.segment + 1];
  const source = pair.marks.texts.sourceText(pair.segment);
  /** @type {[string, string][]} */
  const sentences = source ? [["Source", source]] : [];
  if (moved.size) sentences.push(["Output before shifts", pair.text("hyp")]);
  return {
    label: ["fig", labelPart(run.runName), labelPart(`${system} ${number}`)].filter(Boolean).join(":"),
    title: `Segment ${number}${run.runName && ` of ${run.runName}`}: the output of ${system}, aligned with the ${worded("reference")} by TERp.`,
    key: keyOf(texts, moved.size > 0),
    sentences,
    columns: texts,
  };
}

/**
 * @param {Column[]} columns
 * @param {boolean} hasShifts
 */
function keyOf(columns, hasShifts) {
  const letters = Object.entries({ ...run.errors.edit.kinds, [CASE_LETTER]: { label: "Case changed" } })
    .filter(([letter]) => columns.some((column) => column.letter === letter))
    .map(([letter, { label }]) => `${letter}: ${label.toLowerCase()}`);
  const shifts = hasShifts ? " Output words in brackets were shifted to where they stand." : "";
  return `${[...letters, letters.length ? "no letter: a match" : "All words match"].join("; ")}.${shifts}`;
}

/**
 * The columns cut into bands that fit, each as three rows with their names.
 * @param {Column[]} columns
 * @param {number} room
 */
function bandsOf(columns, room) {
  const names = [worded("Reference"), "Edit", "Output"];
  /** @type {string[][][]} */
  const bands = [];
  let width = Infinity;
  for (const { ref, letter, hyp } of columns) {
    const own = Math.max(...[ref, letter, hyp].map(textWidth)) + COLUMN_GAP;
    if (width + own > room) {
      bands.push(names.map((name) => [name]));
      width = textWidth(names[0]) + NAME_GAP;
    }
    width += own;
    for (const [row, text] of [ref, letter, hyp].entries()) bands[bands.length - 1][row].push(text);
  }
  return bands;
}

export function alignmentToMarkdown(/** @type {Alignment} */ { title, key, sentences, columns }) {
  const tables = bandsOf(columns, MARKDOWN_ROOM).map((band) =>
    toMarkdown({ numeric: band[0].map(() => false), rows: band.map((row) => row.map((text) => ({ text }))) }),
  );
  const quoted = sentences.map(([name, text]) => `**${name}:** ${markdownText(text)}\n`);
  return [`${markdownText(title)}\n`, ...quoted, ...tables, `${markdownText(key)}\n`].join("\n");
}

export function alignmentToLatex(/** @type {Alignment} */ { label, title, key, sentences, columns }) {
  const script = mainScript(columns.map(({ ref, hyp }) => `${ref} ${hyp}`).join(" "));
  const isWide = bandsOf(columns, NARROW.room).length > MOST_BANDS_IN_A_COLUMN;
  const [float, { room, size }] = isWide ? ["figure*", WIDE] : ["figure", NARROW];
  const bands = bandsOf(columns, room).map((band) => bandLatex(band, script));
  const direction = script?.right_to_left ? " The columns run from right to left." : "";
  const pages = [];
  for (let first = 0; first === 0 || first < bands.length; first += MOST_BANDS_ON_A_PAGE) {
    const ending = first
      ? [`\\caption{${latexText(`${title} Continued from Figure`)}~\\ref{${label}}.}`]
      : [`\\caption{${latexText(title)}\n  ${latexText(key + direction)}}`, `\\label{${label}}`];
    pages.push(
      `\\begin{${float}}[tp]`,
      `\\${size}\\setlength{\\tabcolsep}{3pt}\\setlength{\\parindent}{0pt}`,
      ...(first ? [] : sentences.map(sentenceLatex)),
      ...bands.slice(first, first + MOST_BANDS_ON_A_PAGE),
      ...ending,
      `\\end{${float}}\n`,
    );
  }
  return withPreamble(pages.join("\n"));
}

function sentenceLatex(/** @type {[string, string]} */ [name, text]) {
  const own = mainScript(text)?.right_to_left
    ? `\\par\\raggedleft ${latexSentence(text)}`
    : ` ${latexSentence(text)}`;
  return `{\\raggedright\\textit{${name}:}${own}\\par}\\smallskip`;
}

/** A band's cells from left to right: the rows' names come last, and the words of a Latin name keep their order. */
function rightToLeftOrder(/** @type {string[][]} */ [references, , outputs]) {
  const columns = references.map((ref, place) => ({ ref, hyp: outputs[place], place })).slice(1);
  const runs = directionalRuns(columns, "rtl").map((each) => (each.isOpposite ? each.columns : each.columns.toReversed()));
  return [...runs.toReversed().flatMap((own) => own.map(({ place }) => place)), 0];
}

/**
 * @param {string[][]} band
 * @param {Script | undefined} script
 */
function bandLatex(band, script) {
  const words = "c".repeat(band[0].length - 1);
  const order = rightToLeftOrder(band);
  const isReversed = Boolean(script?.right_to_left);
  // One command around the whole band leaves its words plain, but only a cell's own can set its direction.
  const shared = isReversed ? undefined : script;
  /** @type {(text: string, row: number) => string} */
  const cell = (text, row) => {
    if (!text) return "";
    if (row === 1) return shared ? `\\textrm{${text}}` : text;
    return shared ? latexWithin(text, shared) : latexSentence(text, script);
  };
  const rows = band.map(([name, ...texts], row) => {
    const cells = [`{\\normalfont\\itshape ${name}}`, ...texts.map((text) => cell(text, row))];
    return `${(isReversed ? order.map((place) => cells[place]) : cells).join(" & ")} \\\\`;
  });
  const tabular = [`\\begin{tabular}{${isReversed ? `${words}@{\\quad}r` : `l@{\\quad}${words}`}}`, "\\midrule", ...rows, "\\end{tabular}"].join("\n");
  if (isReversed) return `\\hspace*{\\fill}${tabular}\\par\\smallskip`;
  return `${shared ? `\\in${shared.name}{${tabular}}` : tabular}\\par\\smallskip`;
}
