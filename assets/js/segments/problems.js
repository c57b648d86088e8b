// @ts-check
// What the checks found in an output: their reasons, and the words that they point at. The errors of outside
// judges, such as xCOMET, travel as the checks' problems do, but are no failed check.

import { summary, unitOffsets } from "../shared/data.js";
import { el } from "../shared/dom.js";

/**
 * @typedef {Record<string, ArrayLike<number>>} Facts
 * @typedef {{name: string, label: string, isFailure: boolean}} Check One that is no failure is only worth a look.
 * @typedef {{name: string, label: string, filters: [name: string, level: number][]}} Judge
 * @typedef {"hyp" | "ref" | "src"} Side
 *
 * @typedef {object} Problem As in reportgen/checks/findings.py. A field that has its default there is left out.
 * @property {number} output Counted within the block of segments.
 * @property {string} check
 * @property {string} detail
 * @property {Side} [side] "hyp" by default.
 * @property {number} [start]
 * @property {number} [end]
 * @property {number} [system] Absent where the fault is that of all who gave the output.
 * @property {string} [fault]
 * @property {string} [expected]
 * @property {number} [gravity]
 * @property {number} [related_segment]
 */

const MOST_REASONS = 3;
// A check's reasons repeat one fault, but each of a judge's is another.
const MOST_REASONS_OF_A_JUDGE = 8;

const run = /** @type {{checks: Check[], judges: Judge[], segmentCount: number}} */ (summary);

/**
 * @param {Facts} facts
 * @param {string} name of a check
 * @param {number} cell an output's place in the facts
 */
const fails = (facts, name, cell) => facts[`check:${name}`]?.[cell] > 0;

/**
 * A test of whether an output fails a check that the rival's output passes. Undefined for an unknown check.
 * @param {Facts} facts
 * @param {string} chosen a check's name, or "*" for any failure
 * @param {number | null} rival
 * @returns {((system: number, segment: number) => boolean) | undefined}
 */
export function checkTest(facts, chosen, rival) {
  const checks = run.checks.filter(({ name, isFailure }) => (chosen === "*" ? isFailure : name === chosen));
  if (!checks.length) return undefined;
  const flags = checks.map(({ name }) => facts[`check:${name}`]).filter(Boolean);
  const { segmentCount } = run;
  return (system, segment) =>
    flags.some((own) => own[system * segmentCount + segment] && (rival === null || !own[rival * segmentCount + segment]));
}

/**
 * What is only worth a look is mostly harmless, and so shows only while the reader filters by it.
 * @param {Facts} facts
 * @param {number} cell an output's place in the facts
 * @param {string} chosen
 * @returns {Check[]}
 */
export function checksToShow(facts, cell, chosen) {
  const own = run.checks.filter(({ name, isFailure }) => fails(facts, name, cell) && (isFailure || name === chosen));
  return [...own, ...judgesWithErrors(facts, cell)];
}

/**
 * @param {Problem} problem
 * @param {number} output
 * @param {number} system
 */
const isOf = (problem, output, system) => problem.output === output && (problem.system ?? system) === system;

/**
 * @param {Problem[]} problems of a block of segments
 * @param {{system: number, rows: {hyp: number}}} pair
 * @param {Check[]} checks
 */
export function problemsOf(problems, { system, rows }, checks) {
  return problems.filter((problem) => isOf(problem, rows.hyp, system) && checks.some(({ name }) => name === problem.check));
}

/**
 * Where the problems lie in one side's text, in order and without overlaps.
 * @param {Problem[]} problems
 * @param {Side} side
 * @param {string} text
 */
export function problemRanges(problems, side, text) {
  const unit = unitOffsets(text);
  /** @type {[number, number][]} */
  const ranges = problems.flatMap(({ side: own = "hyp", start, end }) =>
    own === side && start !== undefined ? [[unit(start), unit(end)]] : [],
  );
  return mergedRanges(ranges);
}

/**
 * Whether only outside judges point into this part of one side's text.
 * @param {Problem[]} problems
 * @param {Side} side
 * @param {string} text
 * @returns {(range: [number, number]) => boolean}
 */
function onlyJudged(problems, side, text) {
  const ofChecks = problemRanges(problems.filter(({ check }) => !isJudge(check)), side, text);
  return ([start, end]) => !ofChecks.some(([first, last]) => first <= end && last >= start);
}

/**
 * As `problemRanges`, each with the class of its frame.
 * @param {Problem[]} problems
 * @param {Side} side
 * @param {string} text
 */
export function problemFrames(problems, side, text) {
  const isJudged = onlyJudged(problems, side, text);
  return problemRanges(problems, side, text).map((range) => [...range, isJudged(range) ? "problem judged" : "problem"]);
}

/**
 * In order, and without overlaps.
 * @param {[number, number][]} ranges
 */
export function mergedRanges(ranges) {
  /** @type {[number, number][]} */
  const merged = [];
  for (const [start, end] of ranges.toSorted((first, second) => first[0] - second[0])) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

/**
 * @param {string} name of a check
 * @param {Problem[]} problems
 */
export function reasonsOf(name, problems) {
  const reasons = [...new Set(problems.filter(({ check }) => check === name).map(({ detail }) => detail))];
  const most = isJudge(name) ? MOST_REASONS_OF_A_JUDGE : MOST_REASONS;
  const further = reasons.length - most;
  return [...reasons.slice(0, most), ...(further > 0 ? [`and ${further} more`] : [])].join("; ");
}

/**
 * @param {Check[]} checks
 * @param {Problem[]} problems
 */
export function checkRemarks(checks, problems) {
  return checks.map(({ name, label, isFailure }) => {
    const shown = reasonsOf(name, problems);
    // Without isolation, a right-to-left quotation would reorder the words around it.
    const isolated = shown.replaceAll(/“([^“”]*)”/g, "“\u2068$1\u2069”");
    return el("span", { class: `problem-remark${isFailure ? " failed" : ""}` }, el("b", {}, label), shown && `: ${isolated}`);
  });
}

/**
 * @param {Problem[]} problems of a block of segments
 * @param {number} output
 * @param {string} fault
 * @param {number} system
 */
export function hasFault(problems, output, fault, system) {
  return problems.some((problem) => isOf(problem, output, system) && problem.fault === fault);
}

/** @param {string} name */
function isJudge(name) {
  return run.judges.some((judge) => judge.name === name);
}

/**
 * @param {Facts} facts
 * @param {number} cell an output's place in the facts
 * @returns {Check[]}
 */
function judgesWithErrors(facts, cell) {
  return run.judges
    .filter(({ name }) => facts[`judge:${name}`][cell] > 0)
    .map(({ name, label }) => ({ name, label, isFailure: false }));
}

/**
 * Null if the filter is no judge's.
 * @param {Facts} facts
 * @param {string} filter
 * @returns {((system: number, segment: number) => boolean) | null}
 */
export function judgeTest(facts, filter) {
  const { judges, segmentCount } = run;
  for (const { name, filters } of judges) {
    const [levels, least] = [facts[`judge:${name}`], new Map(filters).get(filter)];
    if (least) return (system, segment) => levels[system * segmentCount + segment] >= least;
  }
  return null;
}
