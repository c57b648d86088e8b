// @ts-check
// Reads a figure for which Python made no LaTeX as a plain table, with a label and a caption that explains its marks.

import { readTable } from "../figures/tables.js";
import { labelPart, latexSentence, latexText, latexWithin, mainScript, RULES, textWidth } from "./latex-text.js";

/** @typedef {import("./paper.js").Paper} Paper */

// In tenths of a point: what the columns of sentences share, and the width from which a text counts as one.
const ROOM_FOR_SENTENCES = 3800;
const SHORTEST_SENTENCE = 1300;

/**
 * @param {HTMLElement} figure
 * @param {Paper} paper
 * @returns {import("./latex-table.js").Sheet}
 */
export function figureSheet(figure, paper) {
  const [caption, note] = ["figcaption b", ".note"].map((part) => figure.querySelector(part)?.textContent ?? "");
  const [head, ...body] = figure.querySelectorAll("table")[0].rows;
  const columns = readColumns(figure, body);
  const header = columns.map(({ heading }) => heading);
  const figures = columns.slice(1).filter(({ isText }) => !isText).flatMap(({ entries }) => entries);
  const hasVerdicts = figures.some(({ text }) => /[▲▼]/.test(text));
  const isTested = hasVerdicts || header.includes("p") || figures.some(({ bold, below }) => bold || below?.[0] === "[");
  const system = figure.closest("article")?.querySelector("h2")?.textContent ?? "";
  const variant = figure.closest("[data-when*='lenient=1']") ? "lenient" : "";
  const unit = figure.dataset.axis ?? "";
  const rowNames = columns[0].entries.map(({ text }) => text);
  // A metric's heading has an arrow, and needs no more.
  const hints = [...head.cells].filter(({ title, textContent }) => title && !/[↑↓]/.test(textContent));
  return {
    label: `${paper.labelStart}:${labelPart(`${system} ${caption} ${variant}`)}`,
    sentences: [
      `${caption}${system && `, for ${system}`}${paper.testSet && `, on ${paper.testSet}`}.`,
      unit && !caption.startsWith(unit.replace(/ \(.*/, "")) ? `${unit}.` : "",
      inWordsForATable(note),
      figure.querySelector("tbody b") && !note.includes("in bold") ? "The underlined words are those that differ." : "",
      ...(figure.matches(".matrix") && rowNames[0].startsWith("1. ")
        ? ["The columns are the same systems as the rows, by number."]
        : hints.map(({ title, textContent }) => `${textContent}: ${title.replace(/\.?$/, ".")}`)),
      hasVerdicts && !note.includes("▲") ? "▲ and ▼ mark significant gains and losses." : "",
      header.includes("Rank") ? "A range of ranks spans the places that the tests leave open." : "",
    ],
    columns,
    rules: body.flatMap((row, place) => (place && row.matches(".rule") ? [place] : [])),
    test: isTested ? paper.test : "",
    signatures: signaturesOf([caption, ...header, ...rowNames], paper),
  };
}

/**
 * @param {HTMLElement} figure
 * @param {HTMLTableRowElement[]} body
 * @returns {import("./latex-table.js").Column[]}
 */
function readColumns(figure, body) {
  const { numeric, rows } = readTable(figure);
  const long = numeric.filter((_, column) => rows.some((row) => textWidth(row[column].text) > SHORTEST_SENTENCE));
  const room = Math.floor(ROOM_FOR_SENTENCES / Math.max(2, long.length));
  return numeric.map((isNumeric, column) => {
    const heading = rows[0][column].text;
    const cells = body.map(({ cells: own }, place) => {
      const { text, bold, interval } = rows[place + 1][column];
      if (!isNumeric) return { text, ...proseCell(text, own[column], room), below: "" };
      const below = interval ? `[${interval.join(", ")}]` : (own[column].querySelector("small")?.textContent ?? "");
      const latex = bold ? `\\textbf{${latexText(text)}}` : latexText(text);
      return { text, bold, below, latex, width: Math.max(textWidth(text), textWidth(below)) };
    });
    const bodyWidth = Math.max(...cells.map(({ width }) => width));
    const lines = textWidth(heading) > Math.max(bodyWidth, RULES.widestHeading) ? halves(heading) : ["", heading];
    return {
      heading,
      entries: cells,
      heading_lines: lines.map(latexText),
      cells: cells.map(({ latex }) => latex),
      below: cells.map(({ below }) => below && `{\\scriptsize ${latexText(below)}}`),
      width: Math.max(bodyWidth, ...lines.map(textWidth)) + RULES.columnGap,
      isText: !isNumeric && body[0].cells[column].dir !== "rtl",
    };
  });
}

/** A heading on two lines. An arrow stays with its metric. */
function halves(/** @type {string} */ heading) {
  const words = heading.split(/ (?![↑↓])/);
  const middle = Math.floor(words.length / 2);
  return [words.slice(0, middle).join(" "), words.slice(middle).join(" ")];
}

/**
 * Words, which wrap at `room`. What is bold in the page is underlined, since few fonts of other scripts have a bold.
 * @param {string} text
 * @param {HTMLElement} cell
 * @param {number} room
 */
function proseCell(text, cell, room) {
  const script = mainScript(text);
  const pieces = cell.querySelector("b")?.parentElement?.childNodes ?? [new Text(text)];
  const parts = Array.from(pieces, ({ textContent, nodeName }) => {
    const piece = textContent ?? "";
    const words = script ? latexWithin(piece, script) : latexText(piece);
    // A box starts afresh from left to right.
    const underlined = `\\underline{${script?.right_to_left ? latexSentence(piece, script) : words}}`;
    return (/^\s/.test(piece) ? " " : "") + (nodeName === "B" ? underlined : words) + (/\S\s+$/.test(piece) ? " " : "");
  });
  const latex = script ? `\\in${script.name}{${parts.join("")}}` : parts.join("");
  if (textWidth(text) <= room || !(text.includes(" ") || script?.line_breaks)) return { latex, width: textWidth(text) };
  const side = script?.right_to_left ? "left" : "right";
  return { latex: `\\parbox[t]{${room / 100}em}{\\ragged${side} ${latex}\\strut\\par\\smallskip}`, width: room };
}

/** Some notes speak of the chart, or of what only the page shows. */
const inWordsForATable = (/** @type {string} */ note) =>
  note
    .replace(/^Bars to the right favour (.*), and bars to the left/, "Positive gains favour $1, and negative ones")
    .replace("a bar can be long where the plain rate in the table", "a gain can be large where the plain rate")
    .replace("The band holds 95% intervals. They", "Intervals")
    .replace(/Small figures are 95% intervals\. Bold: .*?\.|The stronger the colour.*?\./, "")
    .replace("The words in bold", "The underlined words");

/**
 * Of the metrics that the caption, a column or a row is called after.
 * @param {string[]} names
 * @param {Paper} paper
 */
function signaturesOf([caption, ...names], { ranking }) {
  const named = new Set([caption.split(" ")[0], ...names.map((name) => name.replace(/\s[↑↓]$/, ""))]);
  const isListOfThem = names.includes("Signature");
  return (ranking?.metrics ?? []).filter(({ label, signature }) => signature && named.has(label) && !isListOfThem);
}
