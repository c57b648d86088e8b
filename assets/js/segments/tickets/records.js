// @ts-check
// A filter's matches as plain data, from which tickets and spreadsheets are written.

import { blockOf, loadFacts, loadMarks, summary, unitOffsets } from "../../shared/data.js";
import { Corrections } from "../corrections.js";
import { diffWords } from "../inline.js";
import { linkedKey } from "../keys.js";
import { causeOf, checksToShow, mergedRanges, problemRanges, problemsOf, remarkText } from "../problems.js";
import { loadShownScores } from "../shown-scores.js";
import { effortOf } from "../post-edits.js";
import { hasReference, isAgainstPostEdits } from "../../shared/standard.js";
import { segmentsLink } from "../../shared/state.js";

/**
 * @typedef {import("../filters.js").Filter} Filter
 * @typedef {import("../problems.js").Problem} Problem
 * @typedef {ReturnType<Awaited<ReturnType<typeof import("../../shared/data.js").loadMarks>>["pair"]>} Pair
 * @typedef {[start: number, end: number]} Range
 * @typedef {{segment: number, systems: number[]}} Match
 * @typedef {{text: string, marks: Range[]}} MarkedText
 * @typedef {{side: string, start: number, end: number, category: string, severity: string}} Span A person's mark.
 *
 * @typedef {object} OutputRecord
 * @property {string} system
 * @property {boolean} isRival It is there for comparison, and did not match the filter.
 * @property {import("../shown-scores.js").ShownScore[]} scores
 * @property {string} cause Blank unless it fails a check.
 * @property {string[]} checks With the judges that found an error.
 * @property {string[]} hints
 * @property {string[]} reasons
 * @property {MarkedText | null} output Null in a report without text.
 * @property {MarkedText | null} postEdit
 * @property {string[]} corrections What the post-editor changed.
 * @property {string} caveat Why words are marked where no fault is named.
 *
 * @typedef {object} SegmentRecord
 * @property {number} number From 1.
 * @property {string | null} key Its id in its file.
 * @property {string} fragment
 * @property {[key: string, bucket: string][]} groups
 * @property {string} change Why it is listed as broken or fixed.
 * @property {MarkedText | null} source
 * @property {MarkedText[]} references
 * @property {OutputRecord[]} outputs
 */

const run = /** @type {{hasText: boolean, segmentCount: number, systems: {name: string}[],
  groups: {key: string, buckets: string[]}[], suspected: {closeShare: number, least: number, most: number}}} */ (summary);

const isHint = (/** @type {import("../problems.js").Remark} */ { role }) => role === "hint";

/**
 * @param {Match} match
 * @param {Filter} filter
 * @returns {Promise<SegmentRecord>}
 */
export async function segmentRecord({ segment, systems }, filter) {
  const [facts, scoresOf] = await Promise.all([loadFacts(), loadShownScores(filter.score.key)]);
  const marks = run.hasText ? await loadMarks(blockOf(segment)) : null;
  const shown = filter.rival === null ? systems : [filter.rival, ...systems];
  const found = shown.map((system) => {
    const checks = checksToShow(facts, system * run.segmentCount + segment, filter.values.check);
    const pair = marks?.pair(system, segment);
    /** @type {Problem[]} */
    const problems = pair ? problemsOf(marks.texts.problems, pair, checks) : [];
    /** @type {Span[]} */
    const spans = marks?.texts.spansOf(system, segment) ?? [];
    return { system, checks, pair, problems, spans };
  });

  const outputs = found.map(({ system, checks, pair, problems, spans }, place) => {
    const isRival = filter.rival !== null && place === 0;
    const corrections = pair && effortOf(facts, system, segment) ? new Corrections(pair) : null;
    const named = pair ? [...namedFaults(pair, problems, spans, filter), ...correctedRanges(corrections, "hyp")] : [];
    const [hints, failed] = [checks.filter(isHint), checks.filter((check) => !isHint(check))];
    // What a post-editor left alone is under no suspicion.
    const needsGuess = pair && !isRival && !corrections && !isAgainstPostEdits() && !named.length && !failed.length;
    const guess = needsGuess ? guessedFaults(pair, filter.rival === null ? null : found[0].pair) : null;
    return {
      system: run.systems[system].name,
      isRival,
      scores: scoresOf(system, segment),
      cause: causeOf(facts, system * run.segmentCount + segment)?.[0] ?? "",
      checks: failed.map(({ name }) => name),
      hints: hints.map(({ name }) => name.replace(/:hint$/, "")),
      reasons: [...checks.map((check) => remarkText(check, problems)), ...spanReasons(spans)],
      output: pair ? { text: pair.text("hyp"), marks: mergedRanges(guess?.marks ?? named) } : null,
      postEdit: corrections && postEdit(pair, corrections),
      corrections: corrections?.describe() ?? [],
      caveat: guess?.marks.length ? guess.caveat : "",
    };
  });

  /** @param {number} row */
  function reference(row) {
    const [text, own] = [marks.texts.references[row], found.filter(({ pair }) => pair.rows.ref === row)];
    const ranges = own.flatMap(({ pair, problems }) => [
      ...problemRanges(problems, "ref", text),
      ...wordRanges(pair.words("ref"), filter.hits(pair, "ref")),
    ]);
    return { text, marks: mergedRanges([...ranges, ...searchRanges(filter, "reference", text)]) };
  }

  /**
   * @param {Pair} pair
   * @param {Corrections} corrections
   */
  function postEdit(pair, corrections) {
    const named = isAgainstPostEdits() ? reference(pair.rows.ref).marks : [];
    return { text: corrections.texts.ref, marks: mergedRanges([...named, ...correctedRanges(corrections, "ref")]) };
  }

  /** @param {string | null} text */
  function source(text) {
    if (text === null) return null;
    const ranges = found.flatMap(({ problems }) => problemRanges(problems, "src", text));
    return { text, marks: mergedRanges([...ranges, ...searchRanges(filter, "source", text)]) };
  }

  const [change, key] = [filter.changes?.get(segment), marks?.texts.keyOf(segment) ?? null];
  return {
    number: segment + 1,
    key,
    fragment: segmentsLink({ ...filter.values, page: null, sort: null, at: null, segment: segment + 1, key: linkedKey(key) }),
    groups: run.groups
      .filter((group) => group.key !== "length")
      .map((group) => [group.key, group.buckets[facts[`group:${group.key}`][segment]] ?? ""]),
    // A change's reason quotes its first segment, and would be untrue of the repeats.
    change: change?.segments[0] === segment ? change.reason : "",
    source: source(marks?.texts.sourceText(segment) ?? null),
    references: marks && !isAgainstPostEdits() ? marks.texts.referencesOf(segment).map(reference) : [],
    outputs,
  };
}

/**
 * What a check, a person or the reader's own filter points at.
 * @param {Pair} pair
 * @param {Problem[]} problems
 * @param {Span[]} spans
 * @param {Filter} filter
 * @returns {Range[]}
 */
function namedFaults(pair, problems, spans, filter) {
  const text = pair.text("hyp");
  const unit = unitOffsets(text);
  const inOutput = spans.filter(({ side, start }) => side === "hyp" && start >= 0);
  return [
    ...problemRanges(problems, "hyp", text),
    ...inOutput.map(({ start, end }) => /** @type {Range} */ ([unit(start), unit(end)])),
    ...wordRanges(pair.words("hyp"), filter.hits(pair, "hyp")),
    ...searchRanges(filter, "output", text),
  ];
}

/**
 * @param {Pair} pair
 * @param {Pair | null} rival
 */
function guessedFaults(pair, rival) {
  if (rival) {
    const [, changed] = diffWords(outputWords(rival), outputWords(pair));
    return { marks: wordRanges(pair.words("hyp"), changed), caveat: "The marked words are those that the other system lacks." };
  }
  if (!hasReference()) return null;
  /** @type {number[]} */
  const suspicion = pair.suspicion;
  const order = [...suspicion.keys()].toSorted((first, second) => suspicion[second] - suspicion[first]);
  // The words that the overview shades: those that come close to the most suspicious.
  const least = Math.max(run.suspected.least, run.suspected.closeShare * suspicion[order[0]]);
  const likeliest = order.slice(0, run.suspected.most).filter((place) => suspicion[place] >= least);
  return { marks: wordRanges(pair.words("hyp"), likeliest), caveat: "The marked words are only suspected." };
}

/** @param {Pair} pair */
function outputWords(pair) {
  return pair.words("hyp").map((/** @type {{text: string}} */ { text }) => text);
}

/**
 * @param {Filter} filter
 * @param {"source" | "reference" | "output"} where
 * @param {string} text
 */
function searchRanges(filter, where, text) {
  return /** @type {Range[]} */ (filter.matchesIn(where, text));
}

/**
 * @param {Corrections | null} corrections
 * @param {"hyp" | "ref"} side
 */
function correctedRanges(corrections, side) {
  return corrections ? wordRanges(corrections.words[side], corrections.changed(side)) : [];
}

/**
 * Neighbouring words make one range.
 * @param {{start: number, end: number}[]} words
 * @param {Iterable<number>} places
 * @returns {Range[]}
 */
function wordRanges(words, places) {
  const chosen = new Set(places);
  // A phrase's places may include the sentence's boundaries, which are no words.
  return [...chosen]
    .filter((place) => words[place])
    .map((place) => [words[place].start, (chosen.has(place + 1) && words[place + 1]?.start) || words[place].end]);
}

/** @param {Span[]} spans */
function spanReasons(spans) {
  const kinds = new Set(spans.map(({ category, severity }) => [...new Set([category, severity])].filter(Boolean).join(", ")));
  return kinds.size ? [`People marked: ${[...kinds].join("; ")}`] : [];
}
