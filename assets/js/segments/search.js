// Runs a filter over the segments, a block at a time, so that the page stays responsive and shows early matches.

import {
  blockEnd,
  blockOf,
  loadFacts,
  loadMarks,
  loadScores,
  loadSummary,
  loadTexts,
  scoreInfo,
  summary,
} from "../shared/data.js";
import { nextTask, range, remembered } from "../shared/dom.js";
import { leadOn } from "./filters.js";

const BLOCKS_AHEAD = 3;
const MILLISECONDS_BETWEEN_PAUSES = 40;

/** Yields the matches so far, as [{segment, systems}], now and then and at the end. */
export async function* findMatches(filter) {
  const load = filter.wordTests.length ? loadMarks : filter.needsTexts ? loadTexts : null;
  const blocks = !load
    ? [null]
    : filter.segment === null
      ? range(summary.blockStarts.length)
      : [blockOf(filter.segment)];
  const matches = [];
  let lastPause = performance.now();
  for (const [done, block] of blocks.entries()) {
    for (const coming of blocks.slice(done + 1, done + 1 + BLOCKS_AHEAD)) load(coming).catch(() => {});
    const data = await load?.(block);
    const [first, end] = load ? [summary.blockStarts[block], blockEnd(block)] : [0, summary.segmentCount];
    for (let segment = first; segment < end; segment++) {
      let systems = filter.candidates(segment);
      if (systems.length && filter.needsTexts) systems = filter.passingTexts(systems, segment, data.texts ?? data);
      if (filter.wordTests.length) systems = systems.filter((system) => filter.passesWords(system, segment, data));
      if (systems.length) matches.push({ segment, systems });
    }
    if (done + 1 < blocks.length && performance.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
      yield { matches, done: (done + 1) / blocks.length };
      await nextTask();
      lastPause = performance.now();
    }
  }
  yield { matches: await sorted(matches, filter), done: 1 };
}

export const sortOf = (filter) =>
  filter.values.sort ||
  (filter.changes && "evidence") ||
  { fixed: "best", better: "best", broken: "worst", worse: "worst" }[filter.values.outcome];

/** By the mean over a segment's matching systems or, beside a rival, by the lead over it. Unrated segments go last. */
async function sorted(matches, filter) {
  const sort = sortOf(filter);
  if (!sort) return matches;
  if (sort === "evidence" && filter.changes)
    return matches.sort((first, second) => filter.changes.get(first.segment).rank - filter.changes.get(second.segment).rank);
  const key = { suspicion: "suspicion", risk: summary.riskKey, unshared: summary.unsharedKey }[sort];
  const info = key ? scoreInfo(key) : filter.score;
  const [scores, facts] = await Promise.all([loadScores(info.key), loadFacts()]);
  // One word can swing the score of a very short segment, so a lead there counts for less.
  const weight = (segment) => 1 + Math.min(2, facts["group:length"][segment]);
  const quality = (system, segment) =>
    filter.rival === null || sort === "unshared"
      ? scores(system, segment) * (info.higher ? 1 : -1)
      : leadOn(scores, info, system, filter.rival, segment) * weight(segment);
  for (const match of matches) {
    const rated = match.systems.map((system) => quality(system, match.segment)).filter((value) => !Number.isNaN(value));
    match.key = rated.length
      ? (rated.reduce((sum, value) => sum + value) / rated.length) * (sort === "best" ? -1 : 1)
      : Number.MAX_VALUE;
  }
  return matches.sort((first, second) => first.key - second.key);
}

export async function allMatches(filter) {
  for await (const { matches, done } of findMatches(filter)) if (done === 1) return matches;
}

/** Unpacks the texts ahead of a search. */
export const preloadTexts = remembered(async () => {
  await loadSummary();
  for (const block of range(summary.blockStarts.length)) await loadTexts(block);
});
