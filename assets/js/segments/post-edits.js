// @ts-check
// Post-edits: how much a segment was edited, the words that were added or removed, and its line on a card.

import { summary } from "../shared/data.js";
import { el, range } from "../shared/dom.js";
import { interleave, overlaps, targetSentence } from "./inline.js";

/** @typedef {{forms: (side: string) => string[], links: number[]}} Pair */

const run = /** @type {{efforts: [name: string, label: string][], segmentCount: number}} */ (summary);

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
 * The post-edit in a run whose word labels are about a reference.
 * @param {import("./corrections.js").Corrections} corrections
 * @param {number[][]} matches of a search
 */
export function editedSentence({ texts, words, marks }, matches) {
  const word = (/** @type {{text: string}} */ piece, /** @type {number} */ place) =>
    el("span", { class: `word ${marks.ref[place]}${overlaps(piece, matches) ? " hit" : ""}` }, piece.text);
  return targetSentence(texts.ref, interleave(texts.ref, words.ref, word));
}
