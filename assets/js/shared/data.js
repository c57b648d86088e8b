// The report's data: a summary, a score for every output, and the segments in blocks.

import { range, remembered } from "./dom.js";
import { unpack } from "./packs.js";

const MARK_BLOCKS_KEPT = 40;

export const summary = {};
export const loadSummary = remembered(async () => Object.assign(summary, await unpack("summary")));
export const loadFacts = remembered(() => unpack("facts"));

export const systemIndex = (name) => summary.systems.findIndex((system) => system.name === name);
export const scoreInfo = (key) => summary.scores.find((score) => score.key === key) ?? summary.scores[0];
export const blockOf = (segment) => summary.blockStarts.findLastIndex((start) => start <= segment);
export const blockEnd = (block) => summary.blockStarts[block + 1] ?? summary.segmentCount;

/** A function from system and segment to the score, or NaN. */
export const loadScores = remembered(async (key) => {
  const { scaled, rated, scale } = await unpack(`scores-${summary.scores.indexOf(scoreInfo(key))}`);
  return (system, segment) => {
    const place = system * summary.segmentCount + segment;
    return rated[place] ? scaled[place] / scale : NaN;
  };
});

export const lowerCase = (text) => (summary.hasDotlessI ? text.toLocaleLowerCase("tr") : text.toLowerCase());

function offsetsOf(counts) {
  const offsets = new Int32Array(counts.length + 1);
  for (let index = 0; index < counts.length; index++) offsets[index + 1] = offsets[index] + counts[index];
  return offsets;
}

/** The texts of some consecutive segments. Outputs and references are numbered within the block. */
class TextBlock {
  constructor(number, packed) {
    Object.assign(this, packed);
    this.first = summary.blockStarts[number];
    this.length = blockEnd(number) - this.first;
    this.outputOffsets = offsetsOf(this.outputCounts);
    this.referenceOffsets = offsetsOf(this.referenceCounts);
  }

  sourceText(segment) {
    return this.source?.[segment - this.first] ?? null;
  }

  /** The segment's id in its file, or null. One that is its source text is not packed twice. */
  keyOf(segment) {
    return this.keys && (this.keys[segment - this.first] ?? this.sourceText(segment));
  }

  output(system, segment) {
    return this.outputOffsets[segment - this.first] + this.outputOf[system * this.length + segment - this.first];
  }

  referencesOf(segment) {
    if (!summary.standard) return [];
    return range(this.referenceCounts[segment - this.first]).map(
      (place) => this.referenceOffsets[segment - this.first] + place,
    );
  }

  closestReference(output, segment) {
    return this.referenceOffsets[segment - this.first] + this.referenceOf[output];
  }

  /** Only where the run has references too. Otherwise the post-edits are the references. */
  postEditOf(system, segment) {
    return this.postEdits?.[system]?.[segment - this.first] ?? "";
  }

  /** People's marks on one system's translation of a segment. */
  spansOf(system, segment) {
    return (this.spans[segment - this.first] ?? [])
      .filter(([owner]) => owner === system)
      .map(([, side, start, end, category, severity]) => ({ side, start, end, category, severity }));
  }
}

/** Offsets in the data count code points, and JavaScript's strings count UTF-16 units. */
export function unitOffsets(text) {
  if (!/[\uD800-\uDFFF]/.test(text)) return (point) => point;
  const offsets = offsetsOf(Array.from(text, (character) => character.length));
  return (point) => offsets[Math.min(point, offsets.length - 1)];
}

/** The words and labels of a TextBlock. */
class MarkBlock {
  constructor(texts, packed) {
    Object.assign(this, packed);
    this.texts = texts;
    this.offsets = { hyp: offsetsOf(this.hypCounts), ref: offsetsOf(this.refCounts) };
    this.columnOffsets = offsetsOf(this.columnCounts);
    this.shiftOffsets = offsetsOf(this.shiftCounts);
    const refLengths = range(texts.length).flatMap((place) =>
      range(texts.outputCounts[place]).map(
        (own) => this.refCounts[texts.closestReference(texts.outputOffsets[place] + own, texts.first + place)],
      ),
    );
    this.refKindOffsets = offsetsOf(refLengths);
    const phrase = summary.editLetters.indexOf("P");
    this.phrasesBefore = this.phraseLengths.length ? offsetsOf(this.edits.map((edit) => edit === phrase)) : null;
  }

  words(side, row) {
    const text = (side === "hyp" ? this.texts.outputs : this.texts.references)[row];
    const [gaps, lengths, unit] = [this[`${side}Gaps`], this[`${side}Lengths`], unitOffsets(text)];
    const words = [];
    for (let index = this.offsets[side][row], point = 0; index < this.offsets[side][row + 1]; index++) {
      const start = unit((point += gaps[index]));
      const end = unit((point += lengths[index]));
      words.push({ start, end, text: text.slice(start, end) });
    }
    return words;
  }

  pair(system, segment) {
    return new Pair(this, system, segment);
  }
}

/** One output and its closest reference. A side is "hyp" or "ref". */
class Pair {
  #words = {};

  constructor(marks, system, segment) {
    Object.assign(this, { marks, system, segment });
    const output = marks.texts.output(system, segment);
    this.rows = { hyp: output, ref: marks.texts.closestReference(output, segment) };
  }

  text(side) {
    return (side === "hyp" ? this.marks.texts.outputs : this.marks.texts.references)[this.rows[side]];
  }

  words(side) {
    return (this.#words[side] ??= this.marks.words(side, this.rows[side]));
  }

  /** The words as the analysis compared them. */
  forms(side) {
    return this.words(side).map((word) => (summary.caseSensitive ? word.text : lowerCase(word.text)));
  }

  #slice(values, offsets, row = this.rows.hyp) {
    return values.subarray(offsets[row], offsets[row + 1]);
  }

  kinds(side) {
    const { marks } = this;
    const numbers =
      side === "hyp"
        ? this.#slice(marks.hypKinds, marks.offsets.hyp)
        : this.#slice(marks.refKinds, marks.refKindOffsets);
    return Array.from(numbers, (number) => summary.kinds[side][number]);
  }

  traits(side) {
    return this.#slice(this.marks[`${side}Traits`], this.marks.offsets[side], this.rows[side]);
  }

  get suspicion() {
    return Array.from(
      this.#slice(this.marks.suspicion, this.marks.offsets.hyp),
      (step) => step / summary.suspicionSteps,
    );
  }

  /** For each output word, the place of its reference word, or -1. */
  get links() {
    let place = -1;
    return Array.from(this.#slice(this.marks.linkSteps, this.marks.offsets.hyp), (step) =>
      step ? (place += step % 2 ? (step + 1) / 2 : -step / 2) : -1,
    );
  }

  /** TERp's alignment: the words that each shift moved, and the columns after the shifts. */
  get alignment() {
    const { marks, rows } = this;
    const order = range(marks.hypCounts[rows.hyp]);
    const shifts = range(marks.shiftCounts[rows.hyp]).map((number) => {
      const [first, length, target] = marks.shifts.subarray(3 * (marks.shiftOffsets[rows.hyp] + number));
      const moved = order.splice(first, length);
      order.splice(target, 0, ...moved);
      return moved;
    });
    let [hypPlace, refPlace] = [0, 0];
    const columns = Array.from(this.#slice(marks.edits, marks.columnOffsets), (edit, place) => {
      const letter = summary.editLetters[edit];
      const [hypLength, refLength] =
        letter === "P"
          ? marks.phraseLengths.subarray(2 * marks.phrasesBefore[marks.columnOffsets[rows.hyp] + place])
          : [Number(letter !== "D"), Number(letter !== "I")];
      return {
        letter,
        hyp: order.slice(hypPlace, (hypPlace += hypLength)),
        ref: range(refLength).map(() => refPlace++),
      };
    });
    return { shifts, columns };
  }
}

export const loadTexts = remembered(async (block) => new TextBlock(block, await unpack(`text-${block}`)));
export const loadMarks = remembered(
  async (block) => new MarkBlock(...(await Promise.all([loadTexts(block), unpack(`marks-${block}`)]))),
  MARK_BLOCKS_KEPT,
);
