// @ts-check
// Reads any figure of the page as a table for a paper, with a label and a caption that explains its marks.

import { labelPart, textWidth } from "./latex-text.js";
import { readTable } from "../figures/tables.js";

/**
 * @typedef {{labelStart: string, testSet: string, test: string, ranking?: import("./paper-ranking.js").Offer}} Paper
 * @typedef {import("./latex-table.js").Entry} Entry
 */

// In tenths of a point: what the columns of sentences share, and the width from which a text counts as one.
const ROOM_FOR_SENTENCES = 3800;
const SHORTEST_SENTENCE = 1300;

/**
 * @param {HTMLElement} figure
 * @param {Paper} paper
 * @returns {import("./latex-table.js").Sheet}
 */
export function figureSheet(figure, paper) {
  const note = figure.querySelector(".note")?.textContent ?? "";
  const { caption, numeric } = readTable(figure);
  const [head, ...body] = figure.querySelectorAll("table")[0].rows;
  const header = Array.from(head.cells, (cell) => cell.textContent.trim());
  const rows = readEntries(figure, body);
  const figures = rows.flat().filter(({ room }) => !room);
  const hasVerdicts = figures.some(({ text }) => /[▲▼]/.test(text));
  const isTested = hasVerdicts || header.includes("p") || figures.some(({ bold, below }) => bold || below?.[0] === "[");
  const system = figure.closest("article")?.querySelector("h2")?.textContent ?? "";
  const variant = figure.closest("[data-when*='lenient=1']") ? "lenient" : "";
  const unit = figure.dataset.axis ?? "";
  const isNumbered = figure.matches(".matrix") && rows[0][0].text.startsWith("1. ");
  // A metric's heading has an arrow, and needs no more.
  const hints = [...head.cells].filter(({ title, textContent }) => title && !/[↑↓]/.test(textContent));
  return {
    label: `${paper.labelStart}:${labelPart(`${system} ${caption} ${variant}`)}`,
    sentences: [
      `${caption}${system && `, for ${system}`}${paper.testSet && `, on ${paper.testSet}`}.`,
      unit && !caption.startsWith(unit.replace(/ \(.*/, "")) ? `${unit}.` : "",
      inWordsForATable(note),
      rows.flat().some(({ pieces }) => pieces) && !note.includes("in bold") ? "The underlined words are those that differ." : "",
      ...(isNumbered
        ? ["The columns are the same systems as the rows, by number."]
        : hints.map(({ title, textContent }) => `${textContent}: ${title.replace(/\.?$/, ".")}`)),
      hasVerdicts && !note.includes("▲") ? "▲ and ▼ mark significant gains and losses." : "",
      header.includes("Rank") ? "A range of ranks spans the places that the tests leave open." : "",
    ],
    header,
    rows,
    rules: body.flatMap((row, place) => (place && row.matches(".rule") ? [place] : [])),
    test: isTested ? paper.test : "",
    signatures: signaturesOf([caption, ...header, ...rows.map(([first]) => first.text)], paper),
    textColumns: [...numeric.keys()].filter((column) => !numeric[column] && body[0].cells[column].dir !== "rtl"),
  };
}

/**
 * @param {HTMLElement} figure
 * @param {HTMLTableRowElement[]} body
 * @returns {Entry[][]}
 */
function readEntries(figure, body) {
  const { numeric, rows } = readTable(figure);
  const long = numeric.filter((_, column) => rows.some((row) => textWidth(row[column].text) > SHORTEST_SENTENCE));
  const room = Math.floor(ROOM_FOR_SENTENCES / Math.max(2, long.length));
  return body.map((row, place) =>
    Array.from(row.cells, (cell, column) => {
      const { text, bold, interval } = rows[place + 1][column];
      if (!numeric[column]) return { text, room, pieces: stressedPieces(cell) };
      return { text, bold, below: interval ? `[${interval.join(", ")}]` : cell.querySelector("small")?.textContent };
    }),
  );
}

/**
 * @param {HTMLElement} cell
 * @returns {Entry["pieces"]}
 */
function stressedPieces(cell) {
  const pieces = cell.querySelector("b")?.parentElement?.childNodes;
  return pieces && Array.from(pieces, (piece) => [piece.textContent ?? "", piece.nodeName === "B"]);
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
 * @returns {[string, string][]}
 */
function signaturesOf([caption, ...names], { ranking }) {
  const named = new Set([caption.split(" ")[0], ...names.map((name) => name.replace(/\s[↑↓]$/, ""))]);
  const isListOfThem = names.includes("Signature");
  return (ranking?.columns ?? [])
    .filter(({ label, signature }) => signature && named.has(label) && !isListOfThem)
    .map(({ label, signature }) => [label, signature]);
}
