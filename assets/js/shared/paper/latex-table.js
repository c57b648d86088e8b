// @ts-check
// Joins columns that are already LaTeX into a table that fits a paper, as reportgen/report/paper/sheet.py joins its own.

import { range } from "../dom.js";
import { latexText, RULES, withPreamble } from "./latex-text.js";

/**
 * @typedef {{text: string, bold?: boolean, mark?: string, below?: string}} Entry A cell, as plain text.
 * @typedef {{label: string, signature: string, signatureLine: string}} Signature
 *
 * @typedef {object} Column
 * @property {string} heading
 * @property {Entry[]} entries
 * @property {string[]} heading_lines Two. These, the cells and what stands below them are LaTeX.
 * @property {string[]} cells
 * @property {string[]} below
 * @property {number} width
 * @property {boolean} [isText] Set flush left, as the first column always is.
 *
 * @typedef {object} Sheet
 * @property {string} label
 * @property {string[]} sentences Of the caption. Those on arrows, bold, intervals and dashes are added.
 * @property {Column[]} columns
 * @property {number[]} rules The rows that have one above them.
 * @property {string} test The caption's last sentence.
 * @property {Signature[]} signatures
 */

const widthOf = (/** @type {Column[]} */ columns) => columns.reduce((total, { width }) => total + width, 0);

export const layoutOf = (/** @type {Sheet} */ { columns }) =>
  RULES.layouts.find(({ room }) => widthOf(columns) <= room) ?? RULES.layouts[RULES.layouts.length - 1];

export function sheetLatex(/** @type {Sheet} */ sheet) {
  const { environment, size, room } = layoutOf(sheet);
  const tabulars = partsOf(sheet.columns, room).map((part) => tabular(part, sheet.rules));
  const signatures = sheet.signatures.map(({ signatureLine }) => signatureLine);
  const lines = [
    `\\begin{${environment}}[tp]`,
    `\\centering\\${size}\\setlength{\\tabcolsep}{4pt}`,
    tabulars.join("\n\\par\\medskip\n"),
    `\\caption{${captionSentences(sheet).map(latexText).join("\n  ")}}`,
    `\\label{${sheet.label}}`,
    ...(signatures.length ? ["\\smallskip\\raggedright\\scriptsize", ...signatures] : []),
    `\\end{${environment}}\n`,
  ];
  return withPreamble(lines.join("\n"));
}

/**
 * Cuts a table that is too wide into as few even parts as fit, each with the names of the rows.
 * @param {Column[]} columns
 * @param {number} room
 */
function partsOf([names, ...figures], room) {
  for (let count = 1; ; count++) {
    const size = Math.max(1, Math.ceil(figures.length / count));
    const parts = range(Math.max(1, Math.ceil(figures.length / size))).map((part) =>
      [names].concat(figures.slice(part * size, (part + 1) * size)),
    );
    if (size === 1 || parts.every((part) => widthOf(part) <= room)) return parts;
  }
}

const line = (/** @type {string[]} */ cells, end = "\\\\") => `${cells.join(" & ")} ${end}`.trimStart();

/**
 * @param {Column[]} columns
 * @param {number[]} rules
 */
function tabular(columns, rules) {
  const sides = columns.map(({ isText }, place) => (place === 0 || isText ? "l" : "r"));
  const [upper, lower] = [0, 1].map((place) => columns.map((column) => column.heading_lines[place]));
  const lines = [`\\begin{tabular}{${sides.join("")}}`, "\\toprule"];
  lines.push(...(upper.some(Boolean) ? [line(upper)] : []), line(lower), "\\midrule");
  for (const row of columns[0].cells.keys()) {
    const [cells, below] = [columns.map((column) => column.cells[row]), columns.map((column) => column.below[row])];
    if (rules.includes(row)) lines.push("\\midrule");
    lines.push(...(below.some(Boolean) ? [line(cells, "\\\\[-2pt]"), line(below, "\\\\[1pt]")] : [line(cells)]));
  }
  return [...lines, "\\bottomrule", "\\end{tabular}"].join("\n");
}

export function captionSentences(/** @type {Sheet} */ { sentences, columns, test }) {
  const entries = columns.slice(1).flatMap((column) => column.entries);
  const names = [...columns.map(({ heading }) => heading), ...columns[0].entries.map(({ text }) => text)].join("");
  const [hasUp, hasDown, { notes }] = [names.includes("↑"), names.includes("↓"), RULES];
  return [
    ...sentences,
    hasUp && hasDown ? notes.arrows : hasUp ? notes.up : hasDown ? notes.down : "",
    entries.some(({ bold }) => bold) ? notes.bold : "",
    entries.some(({ below }) => below?.startsWith("[")) ? notes.intervals : "",
    entries.some(({ text }) => text === "–") ? notes.dash : "",
    test,
  ].filter(Boolean);
}
