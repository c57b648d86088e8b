// @ts-check
// What a reader can do to a problem: confirm it, dismiss it, add it, or take that back.

import { whileBusy } from "../shared/activity.js";
import { counted, toast } from "../shared/dom.js";
import { isOf } from "../segments/problems.js";
import { applyMarks, categoryOf, lineOf, loadAllTexts, referenceOf, review, run, segmentsOf, severityOf } from "./applied.js";
import { canUndo, idOf, keep, undoLast } from "./kept.js";

/**
 * @typedef {import("../segments/problems.js").Problem} Problem
 * @typedef {import("./kept.js").Row} Row
 * @typedef {import("./kept.js").Change} Change
 * @typedef {{texts: import("./applied.js").Texts, system: number, segment: number}} Output
 * @typedef {Pick<Row, "mark" | "check" | "category" | "severity" | "side" | "start" | "end" | "detail">} Decision
 */

/** Called once a change of the marks is applied, also one from another tab. @type {(() => unknown)[]} */
export const markListeners = [];

export const showMarks = whileBusy(async () => {
  await applyMarks();
  await Promise.all(markListeners.map((listener) => listener()));
});

/**
 * The fields are in the order that reads best in a diff.
 * @param {Output} output
 * @param {Decision} decision
 * @returns {Row}
 */
function rowOf({ texts, system, segment }, decision) {
  const output = texts.output(system, segment);
  return {
    lang: review.lang ?? undefined,
    key: texts.keyOf(segment) || undefined,
    segment: segment + 1,
    system: run.systems[system].name,
    ...decision,
    hyp: texts.outputs[output],
    src: texts.sourceText(segment) ?? undefined,
    ref: referenceOf(texts, output, segment),
    version: review.version,
  };
}

/**
 * @param {Output} output
 * @param {Problem} problem
 * @param {string | null} mark
 * @returns {Change}
 */
function changeOf(output, problem, mark) {
  if (problem.row) return [idOf(problem.row), null];
  const { side = "hyp", start = null, end = null, detail } = problem;
  const [check, category, severity] = [review.checks[problem.check].name, categoryOf(problem), severityOf(problem)];
  const row = rowOf(output, { mark, check, category, severity, side, start, end, detail });
  const replaces = lineOf(problem);
  const isAsBuilt = mark === (replaces && JSON.parse(replaces).mark);
  return [idOf(row), isAsBuilt ? null : { row, replaces }];
}

/**
 * @param {Output} output
 * @param {Problem[]} problems
 * @param {string | null} mark null opens a problem again, and removes one that a reviewer added
 */
export function decide(output, problems, mark) {
  keep(problems.map((problem) => changeOf(output, problem, mark)));
  return showMarks();
}

/**
 * Decides every undecided problem of the same check and fault.
 * @param {Problem} example
 * @param {number[]} systems
 * @param {string} mark
 */
export async function decideAllLike({ check, fault }, systems, mark) {
  /** @type {Map<string, Change[1]>} */
  const changes = new Map();
  for (const [block, texts] of (await loadAllTexts()).entries()) {
    /** @type {Problem[]} */
    const alike = texts.problems.filter((/** @type {Problem} */ each) => each.check === check && each.fault === fault && !each.mark);
    for (const segment of segmentsOf(block)) {
      for (const system of systems) {
        const own = alike.filter((each) => isOf(each, texts.output(system, segment), system));
        for (const problem of own) changes.set(...changeOf({ texts, system, segment }, problem, mark));
      }
    }
  }
  if (changes.size) keep([...changes]);
  toast(`${counted(changes.size, "problem")} ${mark}: ${fault ?? review.checks[check].label}.`);
  await showMarks();
}

/**
 * @param {Output} output
 * @param {Pick<Row, "category" | "severity" | "start" | "end" | "detail">} problem
 */
export function addProblem(output, { category, severity, start, end, detail }) {
  const row = rowOf(output, { mark: "added", check: review.reviewer, category, severity, side: "hyp", start, end, detail });
  keep([[idOf(row), { row, replaces: null }]]);
  return showMarks();
}

export function undo() {
  if (!canUndo()) return toast("There is nothing to undo in this tab.");
  undoLast();
  return showMarks();
}
