// @ts-check
// What a post-editor changed in an output. It follows TERp's alignment, and adds the changes of case that TERp ignores.

import { lowerCase, summary } from "../shared/data.js";
import { range } from "../shared/dom.js";
import { isAgainstPostEdits } from "../shared/standard.js";
import { diffWords } from "./inline.js";

/**
 * @typedef {"hyp" | "ref"} Side The post-edit is "ref".
 * @typedef {{start: number, end: number, text: string}} Word
 * @typedef {{letter: string, hyp: number[], ref: number[]}} Column
 * @typedef {"removed" | "added" | "recased" | "shifted" | ""} Mark Also the class of the word's element.
 * @typedef {{texts: Record<Side, string>, words: Record<Side, Word[]>, columns: Column[], shifts: number[][]}} Alignment
 */

const run = /** @type {{unspaced: boolean}} */ (summary);

export class Corrections {
  /** @param {import("./tickets/records.js").Pair} pair */
  constructor(pair) {
    /** @type {Alignment} */
    const { texts, words, columns, shifts } = isAgainstPostEdits()
      ? { texts: bySide((side) => pair.text(side)), words: bySide((side) => pair.words(side)), ...pair.alignment }
      : alignedByDiff(pair.text("hyp"), pair.marks.texts.postEditOf(pair.system, pair.segment));
    this.texts = texts;
    this.words = words;
    this.columns = columns;
    this.shifts = shifts;
    /** For each word of either text. */
    this.marks = bySide((side) => words[side].map(() => /** @type {Mark} */ ("")));
    const moved = new Set(shifts.flat());
    for (const column of columns) {
      const change = this.changeIn(column);
      const kept = change ? "recased" : column.hyp.some((place) => moved.has(place)) ? "shifted" : "";
      for (const place of column.hyp) this.marks.hyp[place] = change === "words" ? "removed" : kept;
      for (const place of column.ref) this.marks.ref[place] = change === "words" ? "added" : kept;
    }
  }

  /** @param {Column} column */
  changeIn(column) {
    const { hyp, ref } = bySide((side) => this.quote(side, column[side]));
    return hyp === ref ? "" : lowerCase(hyp) === lowerCase(ref) ? "case" : "words";
  }

  /**
   * Some words of one side, with their own spacing where they are neighbours.
   * @param {Side} side
   * @param {number[]} places
   */
  quote(side, places) {
    const words = this.words[side];
    const gapBefore = (/** @type {number} */ place, /** @type {number} */ previous) =>
      previous === place - 1 ? this.texts[side].slice(words[previous].end, words[place].start) : " ";
    return places.map((place, index) => (index ? gapBefore(place, places[index - 1]) : "") + words[place].text).join("");
  }

  /** The places of the words that were changed or moved. */
  changed(/** @type {Side} */ side) {
    return range(this.words[side].length).filter((place) => this.marks[side][place]);
  }

  /** Each change in words, as in “hound” → “dog”. Neighbouring changes are one. */
  describe() {
    /** @type {{change: string, hyp: number[], ref: number[]}[]} */
    const runs = [];
    for (const column of this.columns) {
      const [change, last] = [this.changeIn(column), runs.at(-1)];
      if (last?.change !== change) runs.push({ change, hyp: [...column.hyp], ref: [...column.ref] });
      else for (const side of SIDES) last[side].push(...column[side]);
    }
    const changes = runs
      .filter(({ change }) => change)
      .map((own) => {
        const { hyp, ref } = bySide((side) => this.quote(side, own[side]));
        return hyp && ref ? `“${hyp}” → “${ref}”` : hyp ? `removed “${hyp}”` : `added “${ref}”`;
      });
    const all = [...changes, ...this.shifts.map((places) => `moved “${this.quote("hyp", places)}”`)];
    return all.length || this.texts.hyp.trim() === this.texts.ref.trim() ? all : ["only the spacing"];
  }
}

/** @type {Side[]} */
const SIDES = ["hyp", "ref"];

/**
 * @template Value
 * @param {(side: Side) => Value} valueOf
 */
function bySide(valueOf) {
  return { hyp: valueOf("hyp"), ref: valueOf("ref") };
}

/**
 * Where the run has references too, TERp aligned the output with those. The words in common stand in for it.
 * @param {string} output
 * @param {string} postEdit
 * @returns {Alignment}
 */
function alignedByDiff(output, postEdit) {
  const texts = { hyp: output, ref: postEdit };
  const words = bySide((side) =>
    [...texts[side].matchAll(run.unspaced ? /\S\p{M}*/gu : /[\p{L}\p{M}\p{N}]+|\S/gu)].map(({ 0: text, index }) => ({
      start: index,
      end: index + text.length,
      text,
    })),
  );
  const forms = bySide((side) => words[side].map(({ text }) => lowerCase(text)));
  const [removed, added] = diffWords(forms.hyp, forms.ref);
  const columns = [];
  for (let hyp = 0, ref = 0; hyp < forms.hyp.length || ref < forms.ref.length; ) {
    if (removed.has(hyp) || ref === forms.ref.length) columns.push({ letter: "I", hyp: [hyp++], ref: [] });
    else if (added.has(ref) || hyp === forms.hyp.length) columns.push({ letter: "D", hyp: [], ref: [ref++] });
    else columns.push({ letter: "M", hyp: [hyp++], ref: [ref++] });
  }
  return { texts, words, columns, shifts: [] };
}
