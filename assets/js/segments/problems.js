// @ts-check
// What the checks found in an output: their reasons, and the words that they point at. The errors of outside
// judges, such as xCOMET, travel as the checks' problems do, but are no failed check.

import { summary, unitOffsets } from "../shared/data.js";
import { withQuotesIsolated } from "../shared/direction.js";
import { button, el } from "../shared/dom.js";

/**
 * @typedef {Record<string, ArrayLike<number>>} Facts
 * @typedef {{name: string, label: string, isFailure: boolean}} Check One that is no failure gives hints.
 * @typedef {object} Remark A check or judge that found something in an output.
 * @property {string} name
 * @property {string} label
 * @property {"cause" | "also" | "judge" | "hint"} role A failing output has one cause, and may also fail other checks.
 * @property {boolean} pointsAtWords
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
 * @property {string} [cause]
 * @property {string} [category]
 * @property {string} [mark] Also "removed", for an added problem that the reader has taken back.
 * @property {number} [mark_line]
 * @property {import("../marks/kept.js").Row} [row] Of a problem that was added in this browser.
 */

const MOST_REASONS = 3;
// A check's reasons repeat one fault, but each of a judge's is another.
const MOST_REASONS_OF_A_JUDGE = 8;

// The causes that are no check's name.
/** @type {Record<string, string | undefined>} */
const CHECK_OF_CAUSE = { refusal: "commentary" };
const OPENINGS = { cause: "", also: "Also: ", judge: "According to ", hint: "Hint: " };

const run = /** @type {{checks: Check[], causes: Record<string, string>, judges: Judge[], segmentCount: number}} */ (summary);

/**
 * @param {Facts} facts
 * @param {string} name of a check
 * @param {number} cell an output's place in the facts
 */
const fails = (facts, name, cell) => facts[`check:${name}`]?.[cell] > 0;

/** The names in the parameter `check`, which has commas between them. A judge's own name may hold one too. */
export function chosenChecks(chosen = "") {
  const isOneName = run.judges.some(({ filters }) => new Map(filters).has(chosen));
  return isOneName ? [chosen] : chosen.split(",").filter(Boolean);
}

/**
 * A test of whether an output fails a check that the rival's output passes. Undefined for an unknown check.
 * @param {Facts} facts
 * @param {string} chosen a check's name, a judge's filter, or "*" for any failure
 * @param {number | null} rival
 * @returns {((system: number, segment: number) => boolean) | undefined}
 */
export function checkTest(facts, chosen, rival) {
  const checks = run.checks.filter(({ name, isFailure }) => (chosen === "*" ? isFailure : name === chosen));
  const judged = judgeTest(facts, chosen);
  if (!judged && !checks.length) return undefined;
  const tests = judged ? [judged] : checks.map(({ name }) => (/** @type {number} */ cell) => fails(facts, name, cell));
  const { segmentCount } = run;
  return (system, segment) =>
    tests.some((test) => test(system * segmentCount + segment) && (rival === null || !test(rival * segmentCount + segment)));
}

/**
 * The name and label of the one cause of a failing output.
 * @param {Facts} facts
 * @param {number} cell an output's place in the facts
 */
export function causeOf(facts, cell) {
  return Object.entries(run.causes).find(([name]) => facts[`cause:${name}`][cell] > 0);
}

/**
 * The cause first, and hints last. A hint is often harmless, so it marks no words until the reader filters by it.
 * @param {Facts} facts
 * @param {number} cell an output's place in the facts
 * @param {string} [chosen] the parameter `check`
 * @returns {Remark[]}
 */
export function checksToShow(facts, cell, chosen) {
  const [cause = "", causeLabel = ""] = causeOf(facts, cell) ?? [];
  const found = run.checks.filter(({ name }) => fails(facts, name, cell));
  const failed = found.filter(({ isFailure }) => isFailure);
  const first = failed.find(({ name }) => name === (CHECK_OF_CAUSE[cause] ?? cause));
  /** @type {(role: Remark["role"], each: {name: string, label: string}) => Remark} */
  const remark = (role, { name, label }) => ({
    name,
    label,
    role,
    pointsAtWords: role !== "hint" || chosenChecks(chosen).includes(name),
  });
  return [
    ...(first ? [remark("cause", { name: first.name, label: causeLabel })] : []),
    ...failed.filter((check) => check !== first).map((check) => remark("also", check)),
    ...run.judges.filter(({ name }) => facts[`judge:${name}`][cell] > 0).map((judge) => remark("judge", judge)),
    ...found.filter(({ isFailure }) => !isFailure).map((check) => remark("hint", check)),
  ];
}

/**
 * The labels of the judges that have no answer for an output, which would otherwise look as if it had passed.
 * @param {Facts} facts
 * @param {number} cell an output's place in the facts
 */
export function judgesWithoutAnswer(facts, cell) {
  return run.judges.filter(({ name }) => facts[`judge:${name}`][cell] < 0).map(({ label }) => label);
}

/**
 * @param {Problem} problem
 * @param {number} output
 * @param {number} system
 */
export const isOf = (problem, output, system) => problem.output === output && (problem.system ?? system) === system;

export const isOpen = (/** @type {Problem} */ { mark }) => mark !== "dismissed" && mark !== "removed";

const withoutPlace = (/** @type {Problem} */ problem) => ({ ...problem, start: undefined, end: undefined });

/**
 * @param {Problem[]} problems of a block of segments
 * @param {{system: number, rows: {hyp: number}}} pair
 * @param {Remark[]} remarks
 * @returns {Problem[]}
 */
export function problemsOf(problems, { system, rows }, remarks) {
  const own = problems.filter((problem) => isOf(problem, rows.hyp, system) && isOpen(problem));
  return remarks.flatMap(({ name, pointsAtWords }) =>
    own.filter(({ check }) => check === name).map((problem) => (pointsAtWords ? problem : withoutPlace(problem))),
  );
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
 * As `problemRanges`, each with the class of its frame, which is that of the strongest evidence.
 * @param {Problem[]} problems
 * @param {Side} side
 * @param {string} text
 */
export function problemFrames(problems, side, text) {
  const rangesOf = (/** @type {typeof isJudge} */ test) => problemRanges(problems.filter(({ check }) => test(check)), side, text);
  const [failed, judged] = [rangesOf(isFailingCheck), rangesOf(isJudge)];
  return problemRanges(problems, side, text).map(([start, end]) => {
    const isWithin = (/** @type {number[]} */ [first, last]) => first <= end && last >= start;
    return [start, end, failed.some(isWithin) ? "problem" : judged.some(isWithin) ? "problem judged" : "problem hinted"];
  });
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
function reasonsOf(name, problems) {
  return [...new Set(problems.filter(({ check }) => check === name).map(({ detail }) => detail))];
}

/**
 * A remark with all its reasons, for an export.
 * @param {Remark} remark
 * @param {Problem[]} problems
 */
export function remarkText({ name, label, role }, problems) {
  const reasons = reasonsOf(name, problems).join("; ");
  return `${OPENINGS[role]}${label}${reasons && `: ${reasons}`}`;
}

/**
 * @param {Remark[]} remarks
 * @param {Problem[]} problems
 */
export function checkRemarks(remarks, problems) {
  return remarks.map(({ name, label, role }) => {
    const [reasons, most] = [reasonsOf(name, problems).map(withQuotesIsolated), isJudge(name) ? MOST_REASONS_OF_A_JUDGE : MOST_REASONS];
    const remark = el("span", { class: `problem-remark ${role}` }, OPENINGS[role], el("b", {}, label));
    if (reasons.length) remark.append(`: ${reasons.slice(0, most).join("; ")}`);
    if (reasons.length > most) {
      const rest = `; ${reasons.slice(most).join("; ")}`;
      const more = button(`and ${reasons.length - most} more`, () => more.replaceWith(rest), { class: "quiet" });
      remark.append(more);
    }
    return remark;
  });
}

/**
 * @param {Problem[]} problems of a block of segments
 * @param {number} output
 * @param {string} fault
 * @param {number} system
 */
export function hasFault(problems, output, fault, system) {
  return problems.some((problem) => isOf(problem, output, system) && isOpen(problem) && problem.fault === fault);
}

/** @param {string} name */
function isJudge(name) {
  return run.judges.some((judge) => judge.name === name);
}

/** @param {string} name */
function isFailingCheck(name) {
  return run.checks.some((check) => check.name === name && check.isFailure);
}

/**
 * A test of an output's place in the facts. Null if the filter is no judge's.
 * @param {Facts} facts
 * @param {string} filter
 * @returns {((cell: number) => boolean) | null}
 */
function judgeTest(facts, filter) {
  for (const { name, filters } of run.judges) {
    const [levels, least] = [facts[`judge:${name}`], new Map(filters).get(filter)];
    if (least) return (cell) => levels[cell] >= least;
  }
  return null;
}
