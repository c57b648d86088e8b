// @ts-check
// Words a blind comparison's tally. Any figure that moved with an answer would tell whose output that was, and so
// would a bar of evidence. Until it is asked or settled, the tally only counts what was judged.

import { counted, el } from "../shared/dom.js";

/**
 * @typedef {{priorWins: number, alpha: number}} Test
 * @typedef {{name: string, wins: number}} Side
 * @typedef {{leader: Side, rival: Side, ties: number, judged: number, p: number, isSettled: boolean}} Tally
 */

/**
 * @param {import("./judging-exports.js").Vote[]} judgements
 * @param {string[]} names of the first system and the second
 * @param {Test} test
 * @returns {Tally}
 */
export function tallyOf(judgements, names, test) {
  const [first, second, ties] = ["first", "second", "tie"].map(
    (outcome) => judgements.filter(({ winner }) => winner === outcome).length,
  );
  const sides = [first, second].map((wins, place) => ({ name: names[place], wins }));
  const [leader, rival] = first >= second ? sides : sides.toReversed();
  const p = sequentialP(leader.wins, rival.wins, test.priorWins);
  return { leader, rival, ties, judged: judgements.length, p, isSettled: p < test.alpha };
}

/** @param {Side} side */
const named = ({ name }) => el("bdi", {}, name);

/**
 * As reportgen/report/formatting.py prints it.
 * @param {number} p
 */
export const formatP = (p) => (p < 0.00095 ? "p < 0.001" : `p = ${p.toFixed(p < 0.1 ? 3 : 2)}`);

/**
 * @param {Tally} tally
 * @param {number} total of the segments in which the two differ
 * @param {boolean} showsCounts
 */
export function describeTally({ leader, rival, ties, judged, p, isSettled }, total, showsCounts) {
  const open = judged < total ? "Not settled yet." : "Not settled: no clear winner.";
  const outcome = isSettled ? ["Settled: you prefer ", named(leader), " to ", named(rival), "."] : open;
  const progress = ` ${judged.toLocaleString("en")} judged, of ${counted(total, "segment")} in which they differ.`;
  const counts = [leader, rival].map((side) => [named(side), `: ${counted(side.wins, "win")} · `]);
  return [
    el("p", {}, el("b", {}, outcome), progress),
    showsCounts && el("p", {}, counts, `${counted(ties, "tie")} · ${formatP(p)}`),
  ];
}

/**
 * A two-sided sign test that is valid whenever the judge stops. reportgen/stats/sequential.py is the same test, and
 * explains it. Ties say nothing of which is better, and do not enter.
 * @param {number} wins
 * @param {number} losses
 * @param {number} priorWins
 */
export function sequentialP(wins, losses, priorWins) {
  // Each outcome's chance given those before it, against the half that equal systems would have.
  let logEvidence = 0;
  for (let won = 0; won < wins; won++) logEvidence += Math.log((2 * (priorWins + won)) / (2 * priorWins + won));
  for (let lost = 0; lost < losses; lost++) {
    logEvidence += Math.log((2 * (priorWins + lost)) / (2 * priorWins + wins + lost));
  }
  return Math.exp(-Math.max(0, logEvidence));
}
