// @ts-check
// Applies the kept marks to the report's problems and facts, as the next build will.

import { blockEnd, blockOf, loadFacts, loadSummary, loadTexts, summary } from "../shared/data.js";
import { range, remembered } from "../shared/dom.js";
import { unpack } from "../shared/packs.js";
import { isOf, isOpen } from "../segments/problems.js";
import { forgetExported, keptEntries } from "./kept.js";

/**
 * @typedef {import("../segments/problems.js").Problem} Problem
 * @typedef {import("./kept.js").Entry} Entry
 * @typedef {import("./kept.js").Row} Row
 * @typedef {Awaited<ReturnType<typeof loadTexts>>} Texts
 *
 * @typedef {object} Review As in reportgen/report/packs/marks.py.
 * @property {number} version
 * @property {string | null} lang
 * @property {Record<number, string>} lines
 * @property {number[]} stale
 * @property {string[]} categories
 * @property {Record<string, {name: string, label: string, kind: string, category: string}>} checks
 * @property {string[]} causeOrder
 * @property {string} reviewer The check that added problems go by.
 * @property {number[]} words
 * @property {Record<string, number>} weights
 * @property {number} passMark
 */

export const SEVERITIES = ["minor", "major", "critical"];
const GRAVITIES = ["minor", "serious", "grave"];
// The level of an output with a judge's major error, as in reportgen/stats/judged.py.
const MAJOR_ERROR = 2;

export const run = /** @type {{systems: {name: string}[], segmentCount: number, blockStarts: number[], hasText: boolean,
  standard: string, causes: Record<string, string>}} */ (summary);
export const review = /** @type {Review} */ ({});

export const loadReview = remembered(async () => {
  await loadSummary();
  if (run.hasText) Object.assign(review, await unpack("review"));
});

export const loadAllTexts = () => Promise.all(range(run.blockStarts.length).map((block) => loadTexts(block)));

const loadKeys = remembered(async () => {
  const blocks = await loadAllTexts();
  return new Map(blocks.flatMap((texts, block) => segmentsOf(block).map((each) => [texts.keyOf(each), each])));
});

/** @param {number} block */
export const segmentsOf = (block) => range(blockEnd(block) - run.blockStarts[block]).map((each) => each + run.blockStarts[block]);

export const lineOf = (/** @type {Problem} */ problem) => review.lines[problem.mark_line ?? 0] ?? null;
export const severityOf = (/** @type {Problem} */ problem) => SEVERITIES[(problem.gravity ?? 1) - 1];
export const categoryOf = (/** @type {Problem} */ problem) => problem.category ?? review.checks[problem.check].category;

/** The kept entries that count. One does not if the file has since decided its problem otherwise. @type {Entry[]} */
export const liveEntries = [];

/** Each takes back one entry's effect. @type {(() => void)[]} */
let reversals = [];
/** @type {Set<number>} */
const touchedSegments = new Set();
let applying = Promise.resolve();

export const hasTouchedCounts = () => touchedSegments.size > 0;

/** Resolves once the latest marks are applied. */
export const marksApplied = () => applying;

export function applyMarks() {
  applying = applying.catch(() => {}).then(applyAnew);
  return applying;
}

async function applyAnew() {
  if (!keptEntries().length && !reversals.length) return void liveEntries.splice(0);
  await loadReview();
  if (!run.hasText) return;
  forgetExported(Object.values(review.lines));
  const entries = keptEntries();
  const [facts, places] = await Promise.all([loadFacts(), Promise.all(entries.map(({ row }) => placeOf(row)))]);
  for (const reverse of reversals.toReversed()) reverse();
  reversals = [];
  liveEntries.splice(0, Infinity, ...entries.filter((entry, index) => apply(entry, places[index])));
  for (const segment of touchedSegments) recount(facts, await loadTexts(blockOf(segment)), segment);
}

/**
 * The row's segment, and the outputs there that have its texts. Null if none has.
 * @param {Row} row
 */
async function placeOf(row) {
  if ((row.lang ?? null) !== review.lang) return null;
  const segment = row.key === undefined ? row.segment - 1 : (await loadKeys()).get(row.key);
  if (segment === undefined || segment >= run.segmentCount) return null;
  const texts = await loadTexts(blockOf(segment));
  if ((row.src ?? null) !== texts.sourceText(segment)) return null;
  const outputs = new Set(run.systems.map((_, system) => texts.output(system, segment)));
  const hasItsTexts = (/** @type {number} */ output) =>
    texts.outputs[output] === row.hyp && referenceOf(texts, output, segment) === row.ref;
  return { texts, segment, outputs: [...outputs].filter(hasItsTexts) };
}

/**
 * An output that has no post-edit yet stands in for it, and so has none to record.
 * @param {Texts} texts
 * @param {number} output
 * @param {number} segment
 * @returns {string | undefined}
 */
export function referenceOf(texts, output, segment) {
  const reference = run.standard ? texts.references[texts.closestReference(output, segment)] : undefined;
  return run.standard === "post-edit" && reference === texts.outputs[output] ? undefined : reference;
}

/**
 * True if the entry still counts. One about other texts does, so that an export keeps it.
 * @param {Entry} entry
 * @param {Awaited<ReturnType<typeof placeOf>>} place
 */
function apply({ row, replaces }, place) {
  if (replaces !== null && !Object.values(review.lines).includes(replaces)) return false;
  if (!place) return true;
  const { texts, segment, outputs } = place;
  /** @type {Problem[]} */
  const problems = texts.problems;
  touchedSegments.add(segment);
  if (row.mark === "added") {
    for (const output of outputs) {
      problems.push(addedProblem(row, output));
      reversals.push(() => void problems.pop());
    }
    return true;
  }
  const own = problems.filter((problem) => outputs.includes(problem.output) && isRowOf(row, problem));
  if (own.some((problem) => lineOf(problem) !== replaces)) return false;
  for (const problem of own) {
    const { mark } = problem;
    problem.mark = row.mark ?? (problem.check === review.reviewer ? "removed" : undefined);
    reversals.push(() => void (problem.mark = mark));
  }
  return true;
}

/**
 * @param {Row} row
 * @param {Problem} problem
 */
function isRowOf(row, { check, side = "hyp", start, end, detail }) {
  const hasItsPlace = row.side === side && row.start === (start ?? null) && row.end === (end ?? null);
  return hasItsPlace && row.check === review.checks[check].name && row.detail === detail;
}

/**
 * Worded as reportgen/checks/reviewer.py words it.
 * @param {Row} row
 * @param {number} output
 * @returns {Problem}
 */
function addedProblem(row, output) {
  const { severity, category, start, end, detail } = row;
  const place = start === null || end === null ? {} : { start, end };
  const words = start === null ? "" : ` “${Array.from(row.hyp).slice(place.start, place.end).join("")}”`;
  return {
    output,
    check: review.reviewer,
    detail: `${severity} ${category.toLowerCase()}${words}${detail && ` – ${detail}`}`,
    ...place,
    gravity: SEVERITIES.indexOf(severity) + 1,
    category,
    mark: "added",
    row,
  };
}

/**
 * Sets the facts that the filters and counts go by, from the segment's open problems.
 * @param {Record<string, Uint8Array>} facts
 * @param {Texts} texts
 * @param {number} segment
 */
function recount(facts, texts, segment) {
  for (const system of range(run.systems.length)) {
    const set = (/** @type {string} */ name, /** @type {number} */ value) => {
      if (value) facts[name] ??= new Uint8Array(run.systems.length * run.segmentCount);
      if (facts[name]) facts[name][system * run.segmentCount + segment] = value;
    };
    /** @type {Problem[]} */
    const open = texts.problems.filter((/** @type {Problem} */ each) => isOf(each, texts.output(system, segment), system) && isOpen(each));
    for (const [name, { kind }] of Object.entries(review.checks)) {
      const worst = Math.max(0, ...open.filter(({ check }) => check === name).map((each) => each.gravity ?? 1));
      set(`${kind === "judge" ? kind : "check"}:${name}`, Math.min(worst, kind === "judge" ? MAJOR_ERROR : 1));
    }
    const failures = open.filter(({ check }) => review.checks[check].kind === "check");
    const problemsOf = (/** @type {string=} */ name) => failures.filter((each) => [each.check, each.cause].includes(name));
    const cause = review.causeOrder.find((name) => problemsOf(name).length);
    const gravity = Math.max(0, ...problemsOf(cause).map((each) => each.gravity ?? 1));
    GRAVITIES.forEach((name, place) => set(`kind:${name}`, Number(gravity === place + 1)));
    if (cause) run.causes[cause] ??= review.checks[cause]?.label ?? "Refusal";
    for (const name of Object.keys(run.causes)) set(`cause:${name}`, Number(name === cause));
  }
}
