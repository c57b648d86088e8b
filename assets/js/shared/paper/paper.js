// @ts-check
// Copies any figure's table as LaTeX. The main tables come ready from Python, as --latex writes them.

import { whileBusy } from "../activity.js";
import { copyText, remembered, toast } from "../dom.js";
import { figureSheet } from "./figure-sheet.js";
import { sheetLatex } from "./latex-table.js";
import { unpack } from "../packs.js";

/**
 * @typedef {import("./paper-ranking.js").Offer} Offer
 * @typedef {object} Paper
 * @property {string} labelStart
 * @property {string} testSet
 * @property {string} test
 * @property {Offer} [ranking] Only in a run's own page.
 * @property {[caption: string, note: string, latex: string][]} tables
 */

/** @type {() => Promise<Paper>} */
export const loadPaper = /** @type {any} */ (remembered(() => unpack("paper")));

/** The index of several runs has rankings too, but no Segments view and no choice of columns. */
export const isRankingOfARun = (/** @type {HTMLElement} */ figure) =>
  figure.matches(".ranking") && Boolean(document.querySelector(".view[data-view=segments]"));

export const copyAsLatex = whileBusy(async (/** @type {HTMLElement} */ figure) => {
  try {
    await copyText(figureLatex(figure, await loadPaper()), "the table as LaTeX");
  } catch (error) {
    toast(/** @type {Error} */ (error).message);
  }
});

/**
 * @param {HTMLElement} figure
 * @param {Paper} paper
 */
function figureLatex(figure, paper) {
  const [caption, note] = ["figcaption b", ".note"].map((part) => figure.querySelector(part)?.textContent ?? "");
  const ready = paper.tables.find((table) => table[0] === caption && table[1] === note);
  return ready?.[2] ?? sheetLatex(figureSheet(figure, paper));
}
