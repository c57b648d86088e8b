// @ts-check
// The index of several runs: its tabs, menus, charts and exports. A run's own page starts from main.js instead.

import { drawChartsForPrint, drawVisibleCharts } from "../shared/figures/charts.js";
import { closeMenus } from "../shared/dom.js";
import { showFigures } from "../shared/figures/figures.js";
import { shortenMenus } from "../shared/figures/long-names.js";
import { scrollToPlace, showPanels, watchControls } from "../shared/panels.js";
import { applyFragment, followLinks, stateListeners } from "../shared/state.js";
import { watchTheme } from "../shared/theme.js";

/** A chart has no room for so many or such long names. The tinted table is shown, and the chart can still be saved. */
function preferTables() {
  for (const chart of document.querySelectorAll(":is(.many-runs, .kinds) > .chart")) {
    const figure = /** @type {HTMLElement} */ (chart.parentElement);
    figure.querySelector(".scroll")?.removeAttribute("hidden");
    figure.querySelector(".tools > button[aria-expanded]")?.remove();
    chart.remove();
  }
}

/** Each press of a heading gives the next of these. */
const ORDERS = [null, "ascending", "descending"];

/**
 * Lets a reader sort a long table by a column of figures. Exports follow the order shown.
 * @param {HTMLTableElement} table
 */
function makeSortable(table) {
  const heads = [...table.rows[0].cells];
  const given = [...table.tBodies[0].rows];
  for (const head of heads.slice(1).filter((cell) => !cell.querySelector("a"))) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "sorts" });
    button.title = "Sort by this column";
    button.append(...head.childNodes);
    head.append(button);
    button.addEventListener("click", () => {
      const order = ORDERS[(ORDERS.indexOf(head.ariaSort) + 1) % ORDERS.length];
      for (const each of heads) each.ariaSort = each === head ? order : null;
      table.tBodies[0].append(...(order ? sorted(given, head.cellIndex, order === "ascending" ? 1 : -1) : given));
      table.parentElement?.scrollTo({ top: 0 });
    });
  }
}

/**
 * Rows without a figure come last either way.
 * @param {HTMLTableRowElement[]} rows
 * @param {number} column
 * @param {1 | -1} sign
 */
function sorted(rows, column, sign) {
  const keyOf = (/** @type {HTMLTableRowElement} */ row) => {
    const { value } = row.cells[column].dataset;
    return value === undefined ? Number.MAX_VALUE : sign * Number(value);
  };
  return rows.toSorted((a, b) => keyOf(a) - keyOf(b));
}

/** @param {boolean} moved */
function showState(moved) {
  showPanels();
  showFigures();
  preferTables();
  if (moved) scrollToPlace();
}

stateListeners.push(showState);
followLinks();
watchControls();
watchTheme();
shortenMenus();
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus(null));
document.addEventListener("click", ({ target }) => closeMenus(target));
addEventListener("resize", drawVisibleCharts);
addEventListener("beforeprint", drawChartsForPrint);
addEventListener("afterprint", drawVisibleCharts);
matchMedia("print").addEventListener("change", ({ matches }) => (matches ? drawChartsForPrint() : drawVisibleCharts()));
for (const table of document.querySelectorAll("table")) if (table.closest(".many-runs:not(.ranking)")) makeSortable(table);
// The folds and the ids serve readers without scripts.
for (const choice of document.querySelectorAll(".choice")) choice.toggleAttribute("open", true);
for (const view of document.querySelectorAll(".view")) view.removeAttribute("id");
applyFragment(location.hash);
