// @ts-check
// What one system broke or fixed against another, as the report listed it.

import { remembered } from "../shared/dom.js";
import { unpack } from "../shared/packs.js";

/**
 * @typedef {"broke" | "fixed"} Direction
 * @typedef {{rank: number, segments: number[], isWeak: boolean, reason: string}} Change All its segments have one fault.
 */

const loadPack = remembered(() => unpack("changes"));

/** @type {(system: number, baseline: number, direction: Direction) => string} */
const keyOf = (system, baseline, direction) => (direction === "fixed" ? `${baseline} ${system}` : `${system} ${baseline}`);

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
  const rows = (await loadPack()).lists[keyOf(system, baseline, direction)];
  if (!rows) return null;
  return rows.map(([segments, evidence, asBreak, asFix], place) => ({
    rank: place + 1,
    segments,
    isWeak: evidence === "weak",
    reason: isFix ? asFix : asBreak,
  }));
}

/**
 * Every segment that changed on strong evidence. The list of changes may end before them.
 * @param {number} system
 * @param {number} baseline
 * @param {Direction} direction
 * @returns {Promise<number[]>}
 */
export async function loadChangedSegments(system, baseline, direction) {
  const flags = (await loadPack())[keyOf(system, baseline, direction)];
  return [...flags.keys()].filter((segment) => flags[segment]);
}

/**
 * Segment -> its change, for a filter. A list has one segment for each change. An entry has all of its own, and
 * `every` all that changed on strong evidence.
 * @param {Change[]} changes
 * @param {{entry?: string, evidence?: string, every?: string}} values
 * @param {number[]} changed
 */
export function changeOfSegment(changes, { entry, evidence = "", every }, changed) {
  const chosen = changes.filter(
    ({ rank, isWeak }) => (!entry || rank === Number(entry)) && (!(evidence || every) || isWeak === (evidence === "weak")),
  );
  const found = new Map(
    chosen.flatMap((change) => change.segments.slice(0, entry || every ? undefined : 1).map((segment) => [segment, change])),
  );
  for (const segment of changed.filter((each) => !found.has(each)))
    found.set(segment, { rank: changes.length + 1, segments: [segment], isWeak: false, reason: "" });
  return found;
}
