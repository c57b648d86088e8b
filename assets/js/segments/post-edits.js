// @ts-check
// Post-edits: how much a segment was edited, the words that were added or removed, and its line on a card.

import { summary } from "../shared/data.js";
import { el, range } from "../shared/dom.js";
import { diffWords, targetText } from "./inline.js";

/** @typedef {{forms: (side: string) => string[], links: number[]}} Pair */

const run = /** @type {{efforts: [name: string, label: string][], segmentCount: number, unspaced: boolean}} */ (summary);

/**
 * "unchanged", "light" or "heavy", and undefined for an output without a post-edit.
 * @param {{effort?: Int32Array}} facts
 * @param {number} system
 * @param {number} segment
 */
export function effortOf(facts, system, segment) {
  return run.efforts[facts.effort?.[system * run.segmentCount + segment] ?? -1]?.[0];
}

/**
 * A test of words, as a filter has them: for one that the post-editor added or removed, with no other in its place.
 * @param {"hyp" | "ref"} side
 * @param {string} word
 */
export function unpartneredWordTest(side, word) {
  return (/** @type {Pair} */ pair) => {
    const [forms, { links }] = [pair.forms(side), pair];
    const isAlone = (/** @type {number} */ place) => (side === "hyp" ? links[place] < 0 : !links.includes(place));
    const places = range(forms.length).filter((place) => forms[place] === word && isAlone(place));
    return places.length ? { hyp: [], ref: [], [side]: places } : null;
  };
}

/** What stands in place of a post-edit that has nothing to show. */
export function editRemark(/** @type {string | undefined} */ effort) {
  const remark = effort === undefined ? "None was given" : effort === "unchanged" && "Left unchanged";
  return remark && el("p", { class: "note" }, remark);
}

/**
 * For a run whose word labels are about a reference: the post-edit with the words marked that its output lacks.
 * @param {string} output
 * @param {string} edit
 */
export function editedSentence(output, edit) {
  const pieces = piecesOf(edit);
  const [, added] = diffWords(piecesOf(output), pieces);
  const content = pieces.map((piece, place) =>
    added.has(place) && piece.trim() ? el("span", { class: "word changed" }, piece) : piece,
  );
  return el("p", { class: "sentence", ...targetText() }, content);
}

/** Words, and every character between them. */
function piecesOf(/** @type {string} */ text) {
  return text.match(run.unspaced ? /[^]/gu : /[\p{L}\p{M}\p{N}]+|[^]/gu) ?? [];
}
