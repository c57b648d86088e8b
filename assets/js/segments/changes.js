// @ts-check
// What one system broke or fixed against another, as the report listed it.

import { remembered } from "../shared/dom.js";
import { unpack } from "../shared/packs.js";

/**
 * @typedef {"broke" | "fixed"} Direction
 * @typedef {{rank: number, segments: number[], isWeak: boolean, reason: string}} Change All its segments have one fault.
 */

const loadLists = remembered(async () => (await unpack("changes")).lists);

/**
 * The strongest evidence first. Null for two systems of a campaign that the report did not compare.
 * @param {number} system
 * @param {number} baseline
 * @param {Direction} direction
 * @returns {Promise<Change[] | null>}
 */
export async function loadChanges(system, baseline, direction) {
  const isFix = direction === "fixed";
  /** @type {[segments: number[], evidence: string, asBreak: string, asFix: string][] | undefined} */
  const rows = (await loadLists())[isFix ? `${baseline} ${system}` : `${system} ${baseline}`];
  if (!rows) return null;
  return rows.map(([segments, evidence, asBreak, asFix], place) => ({
    rank: place + 1,
    segments,
    isWeak: evidence === "weak",
    reason: isFix ? asFix : asBreak,
  }));
}

/**
 * Segment -> its change, for a filter. A list has one segment for each change, and an entry all of its own.
 * @param {Change[]} changes
 * @param {{entry?: string, evidence?: string}} values
 */
export function changeOfSegment(changes, { entry, evidence }) {
  const chosen = changes.filter(
    ({ rank, isWeak }) => (!entry || rank === Number(entry)) && (!evidence || isWeak === (evidence === "weak")),
  );
  return new Map(
    chosen.flatMap((change) => change.segments.slice(0, entry ? undefined : 1).map((segment) => [segment, change])),
  );
}
