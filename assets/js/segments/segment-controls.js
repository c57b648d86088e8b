// @ts-check
// What the controls of Segments say about the list: its folded filters, its order, its legend and its exports.

import { summary } from "../shared/data.js";
import { chosenChecks } from "./problems.js";
import { sortOf } from "./search.js";
import { asAction, copyList, saveList } from "./tickets/tickets.js";

/**
 * @typedef {import("./filters.js").Filter} Filter
 * @typedef {{label: string, parameters: string[]}} Chip
 */

/** @type {Record<string, string>} */
const IMPLIED_ORDERS = { evidence: "strongest evidence first", worst: "largest loss first", best: "largest gain first" };

const run = /** @type {{checks: import("./problems.js").Check[]}} */ (summary);

/** The list on show. @type {Filter} */
let listed;

const byId = (/** @type {string} */ id) => /** @type {HTMLButtonElement} */ (document.getElementById(id));

/** @returns {HTMLSelectElement | null} */
const menuOf = (/** @type {string} */ parameter) =>
  document.querySelector(`[data-view=segments] select[data-parameter="${parameter}"]`);

/** What its menu calls a parameter's value. */
function chosenLabel(/** @type {string} */ parameter, /** @type {Filter} */ { values }) {
  const options = [...(menuOf(parameter)?.options ?? [])];
  return values[parameter] ? (options.find(({ value }) => value === values[parameter])?.text ?? values[parameter]) : "";
}

/** A check that nothing fails has no box, but a link may still name it. */
function checkLabel(/** @type {string} */ name) {
  const box = document.querySelector(`[data-parameter=check] [value="${CSS.escape(name)}"]`);
  const check = run.checks.find((each) => each.name === name);
  if (!check) return box?.parentElement?.textContent?.trim() ?? name;
  return check.isFailure ? check.label : `Hint: ${check.label}`;
}

/**
 * The filter's own chips, and one for each control that acts while it is folded away.
 * @param {Filter} filter
 * @returns {Chip[]}
 */
export function chipsOf(filter) {
  const { min, below, regex, in: where } = filter.values;
  const bounds = [min && `from ${min}`, below && `under ${below}`].filter(Boolean).join(" to ");
  const folded = [
    { label: chosenChecks(filter.values.check).map(checkLabel).join(", "), parameters: ["check", "fault"] },
    { label: menuOf("error") && chosenLabel("error", filter), parameters: ["error"] },
    { label: bounds && `${filter.score.label} ${bounds}`, parameters: ["min", "below"] },
    { label: where && `Search in ${chosenLabel("in", filter)}`, parameters: ["in"] },
    { label: regex && "Regular expression", parameters: ["regex"] },
  ];
  // A fault that is named like its check needs no second chip.
  return [...folded.filter(({ label }) => label), ...filter.chips.filter(({ label }) => label !== folded[0].label)];
}

/** @param {Filter} filter */
export function describeList(filter) {
  const order = menuOf("sort");
  const implied = sortOf({ ...filter, values: { ...filter.values, sort: "" } });
  if (order) {
    order.options[0].text = IMPLIED_ORDERS[implied] ?? "as in the test set";
    for (const option of order.options)
      if (["worst", "best"].includes(option.value)) option.text = scoreOrderLabel(option.value, filter);
  }
  listed = filter;
}

/** Beside a rival, segments go by the lead over it. */
function scoreOrderLabel(/** @type {string} */ order, /** @type {Filter} */ { rival, score }) {
  if (rival === null) return `${order} ${score.label} first`;
  return `largest ${order === "best" ? "gain" : "loss"} in ${score.label} first`;
}

/** @param {Filter} filter */
function titleOf(filter) {
  const { system, q } = filter.values;
  const parts = [system, q && `“${q}”`, ...chipsOf(filter).map(({ label }) => label)].filter(Boolean);
  return parts.join(" · ") || "All segments";
}

/** @param {boolean} hasMatches */
export function offerExports(hasMatches) {
  for (const id of ["copy-list", "save-list"]) byId(id).disabled = !hasMatches;
}

export function watchSegmentControls() {
  byId("copy-list").addEventListener("click", asAction(() => copyList(titleOf(listed), listed.values)));
  byId("save-list").addEventListener("click", asAction(() => saveList(titleOf(listed), listed.values)));
  const [toggle, filters] = [byId("filters-toggle"), byId("filters")];
  toggle.addEventListener("click", () => {
    filters.hidden = !filters.hidden;
    toggle.ariaExpanded = String(!filters.hidden);
  });
}
