// Gives each figure its links, export menu and chart when it is first shown.

import { chartHeight, drawVisibleCharts, saveChart } from "./charts.js";
import { $, $$, button, copyText, el, menu } from "../dom.js";
import { toCsv, toMarkdown } from "./exporters.js";
import { shortenHeads } from "./long-names.js";
import { copyAsLatex, isRankingOfARun } from "../paper/paper.js";
import { chooseRanking } from "../paper/paper-ranking.js";
import { linkCells, readTable, visibleFigures } from "./tables.js";

const preparedFigures = new WeakSet();

export function showFigures() {
  for (const figure of visibleFigures()) {
    if (!preparedFigures.has(figure)) prepareFigure(figure);
    preparedFigures.add(figure);
  }
  drawVisibleCharts();
}

function prepareFigure(figure) {
  const [table, scroll, caption] = [$("table", figure), $(".scroll", figure), $("figcaption b", figure).textContent];
  if (table.dataset.link) linkCells(table);
  shortenHeads(table);
  // A table that is wider than the window must be reachable by keyboard to be scrolled.
  if (!$("a", table)) Object.assign(scroll, { tabIndex: 0, role: "group", ariaLabel: caption });
  if (figure.dataset.firstRows) foldRows(figure, Number(figure.dataset.firstRows));

  const actions = {
    "Copy as LaTeX": () => copyAsLatex(figure),
    "Copy as Markdown": () => copyText(toMarkdown(readTable(figure)), "the table as Markdown"),
    "Copy as CSV": () => copyText(toCsv(readTable(figure)), "the table as CSV"),
  };
  if (isRankingOfARun(figure)) actions["Choose columns and marks…"] = chooseRanking;
  const tools = el("span", { class: "tools" });
  if (figure.matches(".stacked")) nameSlices(table);
  else if (figure.dataset.chart) {
    const label = `Chart: ${caption}. Its table has the figures and their links.`;
    scroll.before(
      el("div", { class: "chart", role: "img", "aria-label": label, style: `height:${chartHeight(figure)}px` }),
    );
    scroll.hidden = true;
    const toggle = button("Table", () => (toggle.ariaExpanded = String(!(scroll.hidden = !scroll.hidden))), {
      class: "quiet",
      "aria-expanded": "false",
    });
    tools.append(toggle);
  }
  for (const format of figure.dataset.chart ? ["svg", "png"] : [])
    actions[`Save as ${format.toUpperCase()}`] = () => saveChart(figure, format);
  tools.append(menu("Export", actions));
  $("figcaption", figure).append(tools);
}

/** A narrow slice has no room for its figure. */
function nameSlices(table) {
  for (const cell of $$("td", table)) cell.title = `${table.rows[0].cells[cell.cellIndex].textContent}: ${cell.textContent}`;
}

function foldRows(figure, shown) {
  const rows = [...$("tbody", figure).rows];
  if (rows.length <= shown + 2) return;
  for (const row of rows.slice(shown)) row.hidden = true;
  const unfold = () => {
    for (const row of rows) row.hidden = false;
    $("a", rows[shown])?.focus();
    more.remove();
  };
  const more = button(`Show all ${rows.length}`, unfold, { class: "quiet more" });
  $(".scroll", figure).after(more);
}

/** A copy of a figure as it was before it was prepared. */
export function freshCopy(figure) {
  const copy = figure.cloneNode(true);
  for (const added of $$(".tools, .more", copy)) added.remove();
  return copy;
}
