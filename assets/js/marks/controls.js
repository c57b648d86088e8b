// @ts-check
// A card's problems, each with its buttons, and the keys that press them.

import { whileBusy } from "../shared/activity.js";
import { withQuotesIsolated } from "../shared/direction.js";
import { button, el, groupedBy, menu } from "../shared/dom.js";
import { checkRemarks, isOf } from "../segments/problems.js";
import { askForProblem, selectedOutput } from "./adding.js";
import { review } from "./applied.js";
import { decide, decideAllLike, undo } from "./deciding.js";

/**
 * @typedef {import("../segments/problems.js").Problem} Problem
 * @typedef {import("../segments/problems.js").Remark} Remark
 * @typedef {import("./deciding.js").Output} Output
 */

const VERBS = { confirmed: "Confirm", dismissed: "Dismiss" };
const MOST_REASONS = { cause: 3, also: 3, judge: 8, hint: 2 };

/**
 * A row for each reason, with the dismissed ones last.
 * @param {Output} output
 * @param {Remark[]} remarks
 * @param {number[]} systems those that the list shows, for "All like this"
 */
export function decidableRemarks(output, remarks, systems) {
  const { texts, system, segment } = output;
  /** @type {Problem[]} */
  const own = texts.problems.filter((/** @type {Problem} */ each) => isOf(each, texts.output(system, segment), system));
  const rowsOf = (/** @type {Remark} */ remark, /** @type {(string | undefined)[]} */ marks) => {
    const problems = own.filter(({ check, mark }) => check === remark.name && marks.includes(mark));
    const groups = [...groupedBy(problems, (/** @type {Problem} */ { detail, mark }) => `${mark} ${detail}`).values()];
    return folded(groups.map((group, place) => problemRow(output, place ? null : remark, group, systems)), MOST_REASONS[remark.role]);
  };
  const dismissed = new Set(own.filter(({ mark }) => mark === "dismissed").map(({ check }) => check));
  return [
    remarks.map((remark) => rowsOf(remark, [undefined, "confirmed", "added"])),
    [...dismissed].map((name) => rowsOf({ name, label: review.checks[name].label, role: "cause", pointsAtWords: false }, ["dismissed"])),
  ];
}

/**
 * @param {HTMLElement[]} rows
 * @param {number} most
 */
function folded(rows, most) {
  if (rows.length <= most + 1) return rows;
  const more = button(`and ${rows.length - most} more`, () => more.replaceWith(...rows.slice(most)), { class: "quiet more-problems" });
  return [...rows.slice(0, most), more];
}

/**
 * @param {Output} output
 * @param {Remark | null} remark null for a further reason under the same one
 * @param {Problem[]} problems of one check, with one reason
 * @param {number[]} systems
 */
function problemRow(output, remark, problems, systems) {
  const [{ check, mark, detail }] = problems;
  const toggles = Object.entries(VERBS).map(([own, verb]) =>
    button(verb, () => decide(output, problems, own === mark ? null : own), { class: "quiet", value: own, "aria-pressed": String(own === mark) }),
  );
  const forAll = Object.entries(VERBS).map(([own, verb]) => [`${verb} all`, whileBusy(() => decideAllLike(problems[0], systems, own))]);
  const controls =
    check === review.reviewer
      ? button("Remove", () => decide(output, problems, null), { class: "quiet" })
      : [toggles, !mark && menu("All like this", Object.fromEntries(forAll))];
  return el(
    "div",
    { class: "problem-row", "data-decision": mark, "data-problem": `${output.system} ${check} ${detail}` },
    remark ? checkRemarks([remark], problems) : el("span", { class: "further-reason" }, withQuotesIsolated(detail)),
    el("span", { class: "decide" }, controls),
  );
}

export function addButton() {
  const add = button("Add a problem", () => askForProblem(add.closest(".line.output")), {
    class: "quiet add-problem",
    onmousedown: (/** @type {Event} */ event) => event.preventDefault(), // keeps the words selected
  });
  return add;
}

/** The card that has the focus, or else the first one in view. */
function currentCard() {
  const cards = [...document.querySelectorAll("#cards .card")];
  return document.activeElement?.closest("#cards .card") ?? cards.find((card) => card.getBoundingClientRect().top >= 0);
}

/**
 * Presses a button of the problem that has the focus, or else of the card's first undecided one.
 * @param {string} label
 */
function press(label) {
  const row = document.activeElement?.closest(".problem-row") ?? currentCard()?.querySelector(".problem-row:not([data-decision])");
  [...(row?.querySelectorAll("button") ?? [])].find(({ textContent }) => textContent === label)?.click();
}

function addToCurrentOutput() {
  const card = currentCard();
  const line = selectedOutput() ?? card?.querySelector(".output.active") ?? card?.querySelector(".output");
  if (line && review.categories) askForProblem(line);
}

export const MARK_KEYS = {
  c: () => press("Confirm"),
  d: () => press("Dismiss"),
  C: () => press("Confirm all"),
  D: () => press("Dismiss all"),
  a: addToCurrentOutput,
  u: undo,
};

/**
 * Puts a redrawn card in its place, with the focus on the same problem's button if that is still there.
 * @param {Element} old
 * @param {HTMLElement} card
 */
export function replaceCard(old, card) {
  const focused = old.contains(document.activeElement) ? document.activeElement : null;
  const problem = focused?.closest(".problem-row")?.getAttribute("data-problem");
  old.replaceWith(card);
  if (!focused) return;
  const row = [...card.querySelectorAll(".problem-row")].find((each) => each.getAttribute("data-problem") === problem);
  const same = [...(row?.querySelectorAll("button") ?? [])].find(({ textContent }) => textContent === focused.textContent);
  (same ?? card).focus({ preventScroll: true });
}
