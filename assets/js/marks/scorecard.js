// @ts-check
// The Scorecard view: MQM's weighted errors per thousand words. reportgen/stats/scorecard.py counts alike.

import { systemIndex } from "../shared/data.js";
import { $, button, counted, el, fill, formatNumber } from "../shared/dom.js";
import { showFigures } from "../shared/figures/figures.js";
import { makeFigure, numberCell } from "../shared/figures/tables.js";
import { setting } from "../shared/panels.js";
import { segmentsLink } from "../shared/state.js";
import { registerView } from "../shared/views.js";
import { isOf } from "../segments/problems.js";
import { SEVERITIES, categoryOf, loadAllTexts, loadReview, marksApplied, review, run, segmentsOf, severityOf } from "./applied.js";
import { saveMarks } from "./counts.js";
import { markListeners } from "./deciding.js";

/** @typedef {import("../segments/problems.js").Problem & {segment: number}} Problem */

const PER_WORDS = 1000;
const MOST_STALE_MARKS = 10;

/** @returns {Promise<Problem[]>} */
async function problemsOfSystem(/** @type {number} */ system) {
  return (await loadAllTexts()).flatMap((texts, block) => {
    const segmentOf = new Map(segmentsOf(block).map((segment) => [texts.output(system, segment), segment]));
    /** @type {Problem[]} */
    const own = texts.problems.filter((/** @type {Problem} */ each) => segmentOf.has(each.output) && isOf(each, each.output, system));
    return own.filter(({ mark }) => mark !== "removed").map((each) => Object.assign({ segment: segmentOf.get(each.output) }, each));
  });
}

const pointsOf = (/** @type {Problem[]} */ errors) => errors.reduce((sum, each) => sum + review.weights[severityOf(each)], 0);
const rateOf = (/** @type {Problem[]} */ errors, /** @type {number} */ words) => (PER_WORDS * pointsOf(errors)) / Math.max(words, 1);

/**
 * @param {Problem[]} errors
 * @param {number} system
 */
function errorTable(errors, system) {
  const row = (/** @type {string} */ heading, /** @type {Problem[]} */ own) => [
    heading,
    ...SEVERITIES.map((severity) => numberCell(own.filter((each) => severityOf(each) === severity).length, 0)),
    numberCell(pointsOf(own), 1),
    numberCell(rateOf(own, review.words[system]), 1),
  ];
  const found = new Set(errors.map(categoryOf));
  const categories = new Set([...review.categories.filter((name) => found.has(name)), ...[...found].toSorted()]);
  const severities = SEVERITIES.map((name) => `${name[0].toUpperCase()}${name.slice(1)} ×${review.weights[name]}`);
  return makeFigure(/** @type {any} */ ({
    caption: `Errors of ${run.systems[system].name}`,
    columns: ["Category", ...severities, "Points", "Per 1,000 words"],
    rows: [...[...categories].map((name) => row(name, errors.filter((each) => categoryOf(each) === name))), row("Total", errors)],
  }));
}

function staleMarks() {
  if (!review.stale.length) return null;
  const items = review.stale.slice(0, MOST_STALE_MARKS).map((line) => {
    const { key, segment, mark, check, hyp } = JSON.parse(review.lines[line]);
    return el("li", {}, `Line ${line}: ${mark} ${check ?? ""} in `, el("bdi", {}, key ?? `segment ${segment}`), ", which read ", el("q", { dir: "auto" }, hyp));
  });
  const summary = `${counted(review.stale.length, "stale mark")}: the text has changed, so they are kept but not applied`;
  return el("details", {}, el("summary", {}, summary), el("ul", {}, items));
}

async function showScorecard() {
  if (!$(".view.current #scorecard")) return;
  await Promise.all([loadReview(), marksApplied()]);
  const system = systemIndex(setting("system"));
  const [problems, words] = [await problemsOfSystem(system), review.words[system]];
  const marked = problems.filter(({ mark }) => mark);
  const errors = marked.filter(({ mark }) => mark !== "dismissed");
  const waiting = (/** @type {string} */ kind) => problems.filter(({ mark, check }) => !mark && review.checks[check].kind === kind).length;
  const rate = rateOf(errors, words);
  const verdict = rate > review.passMark ? "Fails" : waiting("check") ? "Not signed off" : "Passes";
  const score = `${verdict}: ${formatNumber(rate, 1)} points per thousand words, and the pass mark is ${review.passMark}.`;
  const coverage =
    `People marked ${new Set(marked.map(({ segment }) => segment)).size.toLocaleString("en")} of ${counted(run.segmentCount, "segment")} ` +
    `(${counted(words, "word")}): ${counted(errors.length, "error")} confirmed or added, ${counted(marked.length - errors.length, "flag")} dismissed.`;
  const unreviewed =
    `Not reviewed, and not in the score: ${counted(waiting("check"), "flag")} of the checks, ` +
    `${counted(waiting("hint"), "hint")} and ${counted(waiting("judge"), "lead")} of judges.`;
  const toReview = segmentsLink({ system: run.systems[system].name, check: waiting("check") ? "*" : null });
  $("#scorecard-as-built").hidden = true;
  fill(
    $("#scorecard"),
    el("p", { class: "lead" }, el("b", {}, marked.length ? score : "Not reviewed yet.")),
    marked.length > 0 && [errorTable(errors, system), el("p", {}, coverage)],
    el("p", {}, unreviewed),
    staleMarks(),
    el(
      "div",
      { class: "controls" },
      el("a", { href: toReview }, "Confirm, dismiss or add problems"),
      button("Export marks", saveMarks),
      el("span", { class: "note" }, "Give the file to the next build with ", el("code", {}, "--marks"), "."),
    ),
  );
  showFigures();
}

markListeners.push(showScorecard);
registerView("scorecard", { show: showScorecard });
