// @ts-check
// Links by a string's key, which outlive a rebuilt report in which the segments have other numbers.

import { blockEnd, loadTexts, summary } from "../shared/data.js";

const run = /** @type {{hasText: boolean, blockStarts: number[]}} */ (summary);

// A PO file's key holds its source text, which may be a paragraph.
const LONGEST_KEY_IN_A_LINK = 100;

/** The key, or null if it is unfit for a link. */
export const linkedKey = (/** @type {string | null} */ key) => (key && key.length <= LONGEST_KEY_IN_A_LINK ? key : null);

/**
 * The number, from 1, of the segment with this key. A report without text has no keys, and goes by `segment`.
 * @param {{key: string, segment?: string}} values
 */
export async function segmentOfKey({ key, segment }) {
  if (!run.hasText) return segment;
  for (const [block, first] of run.blockStarts.entries()) {
    const texts = await loadTexts(block);
    for (let each = first; each < blockEnd(block); each++) if (texts.keyOf(each) === key) return String(each + 1);
  }
  return undefined;
}
