// @ts-check
// Sets a table in LaTeX so that it fits a paper. reportgen/report/paper/sheet.py does the same, for figures alone.

import { range } from "../dom.js";
import { RULES } from "./latex-rules.js";
import { latexSentence, latexText, latexWithin, mainScript, oneLine, textWidth, withPreamble } from "./latex-text.js";

/**
 * @typedef {object} Entry
 * @property {string} text
 * @property {boolean} [bold]
 * @property {string} [mark] A dagger.
 * @property {string} [below] An interval in brackets, or a remark.
 * @property {number} [room] Only for words, which wrap at this width and may read from right to left.
 * @property {[text: string, isStressed: boolean][]} [pieces] The text again, where some of it is underlined.
 *
 * @typedef {object} Sheet
 * @property {string} label
 * @property {string[]} sentences Of the caption. Those on arrows, bold, intervals and dashes are added.
 * @property {string[]} header
 * @property {Entry[][]} rows
 * @property {number[]} rules The rows that have one above them.
 * @property {string} test The caption's last sentence.
 * @property {[metric: string, signature: string][]} signatures
 * @property {number[]} [textColumns] Besides the first.
 */

/** @type {Record<string, string>} */
const MARKS = { "†": "\\dagger", "‡": "\\ddagger" };
// An arrow stays with its metric.
const HEADING_BREAK = / (?![↑↓])/g;

const sum = (/** @type {number[]} */ values) => values.reduce((total, value) => total + value, 0);

export function sheetLatex(/** @type {Sheet} */ sheet) {
  const { headings, widths, layout } = measure(sheet);
  const lines = [
    `\\begin{${layout.float}}[tp]`,
    `\\centering\\${layout.size}\\setlength{\\tabcolsep}{4pt}`,
    bands(widths, layout.room)
      .map((columns) => tabular(sheet, headings, columns))
      .join("\n\\par\\medskip\n"),
    `\\caption{${captionSentences(sheet).map(latexText).join("\n  ")}}`,
    `\\label{${sheet.label}}`,
    ...signatureLines(sheet),
    `\\end{${layout.float}}\n`,
  ];
  return withPreamble(lines.join("\n"));
}

export function measure(/** @type {Sheet} */ { header, rows }) {
  const bodies = header.map((_, column) => Math.max(0, ...rows.map((row) => entryWidth(row[column]))));
  const headings = header.map((text, column) => headingLines(text, bodies[column]));
  const widths = bodies.map((width, column) => Math.max(width, ...headings[column].map(textWidth)) + RULES.columnGap);
  const layout = RULES.layouts.find(({ room }) => sum(widths) <= room) ?? RULES.layouts[RULES.layouts.length - 1];
  return { headings, widths, layout };
}

const wraps = (/** @type {Entry} */ { text, room = Infinity }) =>
  textWidth(text) > room && (text.includes(" ") || Boolean(mainScript(text)?.lineBreaks));

function entryWidth(/** @type {Entry} */ entry) {
  const { bold, below } = RULES.percentWidths;
  const own = wraps(entry) ? Number(entry.room) : Math.floor((textWidth(entry.text) * (entry.bold ? bold : 100)) / 100);
  return Math.max(own, Math.floor((textWidth(entry.below ?? "") * below) / 100));
}

/**
 * A heading that would widen its column takes two lines, as even as can be.
 * @param {string} text
 * @param {number} bodyWidth
 */
function headingLines(text, bodyWidth) {
  const line = oneLine(text);
  if (textWidth(line) <= Math.max(bodyWidth, RULES.widestPlainHeading)) return ["", line];
  const splits = Array.from(line.matchAll(HEADING_BREAK), ({ index }) => [line.slice(0, index), line.slice(index + 1)]);
  const widths = splits.map((lines) => Math.max(...lines.map(textWidth)));
  return splits[widths.indexOf(Math.min(...widths))] ?? ["", line];
}

/**
 * Columns that no page holds are cut into several tables, each with the names of the rows.
 * @param {number[]} widths
 * @param {number} room
 */
function bands(widths, room) {
  const figures = range(widths.length).slice(1);
  for (let count = 1; ; count++) {
    const size = Math.max(1, Math.ceil(figures.length / count));
    const cut = range(Math.max(1, Math.ceil(figures.length / size))).map((band) =>
      [0].concat(figures.slice(band * size, (band + 1) * size)),
    );
    if (size === 1 || cut.every((band) => sum(band.map((column) => widths[column])) <= room)) return cut;
  }
}

/**
 * @param {Sheet} sheet
 * @param {string[][]} headings
 * @param {number[]} columns
 */
function tabular({ rows, rules, textColumns = [] }, headings, columns) {
  const line = (/** @type {string[]} */ cells, end = "\\\\") =>
    `${columns.map((column) => cells[column]).join(" & ")} ${end}`.trimStart();
  const sides = columns.map((column) => (column === 0 || textColumns.includes(column) ? "l" : "r"));
  const lines = [`\\begin{tabular}{${sides.join("")}}`, "\\toprule"];
  if (columns.some((column) => headings[column][0])) lines.push(line(headings.map(([upper]) => latexText(upper))));
  lines.push(line(headings.map(([, lower]) => latexText(lower))), "\\midrule");
  for (const [place, row] of rows.entries()) {
    if (rules.includes(place)) lines.push("\\midrule");
    if (columns.some((column) => row[column].below)) {
      const small = row.map(({ below }) => (below ? `{\\scriptsize ${belowLatex(below)}}` : ""));
      lines.push(line(row.map(entryLatex), "\\\\[-2pt]"), line(small, "\\\\[1pt]"));
    } else lines.push(line(row.map(entryLatex)));
  }
  return [...lines, "\\bottomrule", "\\end{tabular}"].join("\n");
}

function entryLatex(/** @type {Entry} */ entry) {
  const plain = entry.room ? proseLatex(entry) : latexText(entry.text);
  if (wraps(entry)) {
    const side = mainScript(entry.text)?.rightToLeft ? "left" : "right";
    return `\\parbox[t]{${Number(entry.room) / 100}em}{\\ragged${side} ${plain}\\strut\\par\\smallskip}`;
  }
  const text = entry.bold ? `\\textbf{${plain}}` : plain;
  // The mark takes no room, so that the digits of a column stay in line.
  return entry.mark ? `${text}\\rlap{$^${MARKS[entry.mark]}$}` : text;
}

/** Underlined and not bold, since few fonts of other scripts have a bold. */
function proseLatex(/** @type {Entry} */ { text, pieces = [[text, false]] }) {
  const script = mainScript(text);
  const parts = pieces.map(([piece, isStressed]) => {
    const words = script ? latexWithin(piece, script) : latexText(piece);
    // A box starts afresh from left to right.
    const underlined = `\\underline{${script?.rightToLeft ? latexSentence(piece, script) : words}}`;
    return (/^\s/.test(piece) ? " " : "") + (isStressed ? underlined : words) + (/\S\s+$/.test(piece) ? " " : "");
  });
  return script ? `\\in${script.name}{${parts.join("")}}` : parts.join("");
}

/** Inside a group, brackets need no braces. */
const belowLatex = (/** @type {string} */ text) => latexText(text).replace(/\{([[\]])\}/g, "$1");

export function captionSentences(/** @type {Sheet} */ sheet) {
  return [...sheet.sentences, ...markNotes(sheet), sheet.test].filter(Boolean);
}

/** Under the caption and not in it, where justifying them would tear holes in the lines. */
function signatureLines(/** @type {Sheet} */ sheet) {
  const lines = sheet.signatures.map(([metric, signature]) => {
    const fields = signature.split("|").map(latexText).join("|\\allowbreak ");
    return `${latexText(metric)}: \\texttt{${fields}}\\par`;
  });
  return lines.length ? ["\\smallskip\\raggedright\\scriptsize", ...lines] : [];
}

function markNotes(/** @type {Sheet} */ { header, rows }) {
  const entries = rows.flatMap((row) => row.slice(1));
  const names = [...header, ...rows.map(([first]) => first.text)].join("");
  const [hasUp, hasDown, { notes }] = [names.includes("↑"), names.includes("↓"), RULES];
  return [
    hasUp && hasDown ? notes.arrows : hasUp ? notes.up : hasDown ? notes.down : "",
    entries.some(({ bold }) => bold) ? notes.bold : "",
    entries.some(({ below }) => below?.startsWith("[")) ? notes.intervals : "",
    entries.some(({ text }) => text === "–") ? notes.dash : "",
  ];
}
