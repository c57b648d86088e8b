// @ts-check
// The segments and words of one entry of a system's recurring errors or wording, as the report listed them.

import { unitOffsets } from "../shared/data.js";
import { remembered } from "../shared/dom.js";
import { unpack } from "../shared/packs.js";

/**
 * @typedef {[start: number, end: number]} Span In code points.
 * @typedef {[segment: number, hyp: Span, ref: Span | null]} Occurrence
 * @typedef {{label: string, occurrences: Map<number, Occurrence[]>}} Entry By segment.
 */

const SIDES = { hyp: 1, ref: 2 };
const loadLists = remembered(() => unpack("recurring"));

/**
 * @param {"recurring" | "wording"} list
 * @param {number | null} system
 * @param {string} rank From 1.
 * @returns {Promise<Entry | undefined>}
 */
export async function loadEntry(list, system, rank) {
  /** @type {[label: string, occurrences: Occurrence[]] | undefined} */
  const row = system === null ? undefined : (await loadLists())[list][system]?.[Number(rank) - 1];
  return row && { label: row[0], occurrences: Map.groupBy(row[1], ([segment]) => segment) };
}

/**
 * Where an entry's words are in one text of a segment, as JavaScript counts.
 * @param {Entry} entry
 * @param {number} segment
 * @param {keyof typeof SIDES} side
 * @param {string} text
 */
function entryRanges(entry, segment, side, text) {
  const unit = unitOffsets(text);
  const spans = (entry.occurrences.get(segment) ?? []).map((each) => /** @type {Span | null} */ (each[SIDES[side]]));
  return spans.flatMap((span) => (span ? [span.map(unit)] : []));
}

/**
 * A test of words for a filter. It marks the entry's words in its own system's output, and none in a rival's.
 * @param {Entry} entry
 * @param {number} system
 */
export function entryWordTest(entry, system) {
  /** @param {{system: number, segment: number, text(side: string): string, words(side: string): {start: number, end: number}[]}} pair */
  return (pair) => {
    if (pair.system !== system || !entry.occurrences.has(pair.segment)) return null;
    /** @param {"hyp" | "ref"} side */
    const places = (side) => {
      const ranges = entryRanges(entry, pair.segment, side, pair.text(side));
      return pair
        .words(side)
        .flatMap((word, place) => (ranges.some(([start, end]) => start < word.end && end > word.start) ? [place] : []));
    };
    return { hyp: places("hyp"), ref: places("ref") };
  };
}
