// @ts-check
// Outside judges, such as xCOMET. Their errors travel as the checks' problems do, but are no failed check.

import { summary } from "./data.js";

/**
 * @typedef {Record<string, ArrayLike<number>>} Facts
 * @typedef {{name: string, label: string, filters: [name: string, level: number][]}} Judge
 */

const report = () => /** @type {{judges: Judge[], segmentCount: number}} */ (summary);

/** @param {string} name */
export function isJudge(name) {
  return report().judges.some((judge) => judge.name === name);
}

/**
 * @param {Facts} facts
 * @param {number} cell an output's place in the facts
 * @returns {import("./problems.js").Check[]}
 */
export function judgesWithErrors(facts, cell) {
  return report()
    .judges.filter(({ name }) => facts[`judge:${name}`][cell] > 0)
    .map(({ name, label }) => ({ name, label, isFailure: false }));
}

/**
 * Null if the filter is no judge's.
 * @param {Facts} facts
 * @param {string} filter
 * @returns {((system: number, segment: number) => boolean) | null}
 */
export function judgeTest(facts, filter) {
  const { judges, segmentCount } = report();
  for (const { name, filters } of judges) {
    const [levels, least] = [facts[`judge:${name}`], new Map(filters).get(filter)];
    if (least) return (system, segment) => levels[system * segmentCount + segment] >= least;
  }
  return null;
}
