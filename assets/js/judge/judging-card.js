// @ts-check
// One question of a blind comparison. It is made of the texts alone, so it has no name, colour, score or number.

import { line, referenceLabel, sourceLine } from "../segments/cards.js";
import { blockOf, loadMarks } from "../shared/data.js";
import { button, el } from "../shared/dom.js";
import { diffWords, targetSentence, withMatches } from "../segments/inline.js";

/**
 * @typedef {{start: number, end: number, text: string}} Word
 * @typedef {"1" | "2" | "0"} Key
 */

/** @type {[Key, string][]} */
const SIDES = [
  ["1", "The first is better"],
  ["2", "The second is better"],
];

/**
 * Neighbours share one mark, so that a changed phrase reads as a phrase.
 * @param {Word[]} words
 * @param {Set<number>} changed
 */
function changedRanges(words, changed) {
  /** @type {[number, number][]} */
  const ranges = [];
  for (const [place, { start, end }] of words.entries()) {
    if (!changed.has(place)) continue;
    if (changed.has(place - 1)) ranges[ranges.length - 1][1] = end;
    else ranges.push([start, end]);
  }
  return ranges;
}

/**
 * @param {number} segment
 * @param {number[]} systems in the order of the sides
 * @param {boolean} showsReference
 * @param {(key: Key) => void} answer
 */
export async function questionCard(segment, systems, showsReference, answer) {
  const marks = await loadMarks(blockOf(segment));
  const { texts } = marks;
  const outputs = systems.map((system) => marks.pair(system, segment));
  /** @type {Word[][]} */
  const words = outputs.map((output) => output.words("hyp"));
  const [firstForms, secondForms] = words.map((own) => own.map((word) => word.text));
  const changed = diffWords(firstForms, secondForms);

  /** @type {(key: Key, label: string) => HTMLElement} */
  const choice = (key, label) => button([el("kbd", {}, key), ` ${label}`], () => answer(key), { value: key });
  const candidates = SIDES.map(([key, label], side) => {
    const text = outputs[side].text("hyp");
    const marked = withMatches(text, changedRanges(words[side], changed[side]));
    return el("div", { class: "candidate" }, targetSentence(text, marked), choice(key, label));
  });
  /** @type {number[]} */
  const referenceRows = showsReference ? texts.referencesOf(segment) : [];
  const references = referenceRows.map((row) =>
    line("reference", referenceLabel(texts, row, segment), targetSentence(texts.references[row])),
  );
  return el(
    "article",
    { class: "card" },
    sourceLine(texts, segment),
    showsReference && el("div", { class: "references" }, references),
    el("div", { class: "candidates" }, candidates, choice("0", "Neither is better")),
    changed[0].size + changed[1].size === 0 && el("p", { class: "note" }, "These two differ only in their spacing."),
  );
}
