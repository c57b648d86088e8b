// Reads tables from the page, and makes new ones with the same markup as templates/macros.html.

import { $, $$, el, fill, formatNumber, swatch } from "../dom.js";

function readCell(cell) {
  const own = [...cell.childNodes].filter((node) => node.nodeName !== "SMALL");
  return {
    text: own
      .map((node) => node.textContent)
      .join("")
      .trim(),
    link: $("a", cell)?.getAttribute("href"),
    colour: $(".swatch", cell)?.dataset.colour,
    bold: cell.classList.contains("best"),
    value: "value" in cell.dataset ? Number(cell.dataset.value) : null,
    low: Number(cell.dataset.low),
    high: Number(cell.dataset.high),
    interval: cell.dataset.low && $("small", cell).textContent.split(" to "),
    note: cell.matches("td:not([data-low], .example)") && $(":scope > small", cell)?.textContent,
  };
}

export function readTable(figure) {
  const table = $("table", figure);
  return {
    caption: $("figcaption b", figure).textContent,
    numeric: [...table.rows[0].cells].map((cell) => !cell.classList.contains("text")),
    rows: [...table.rows].map((row) => [...row.cells].map(readCell)),
  };
}

/** A plain cell's link is made of its table's, its row's and its column's parts. */
export function linkCells(table) {
  const columns = [...table.rows[0].cells].map((cell) => cell.dataset.link);
  for (const row of table.tBodies[0].rows) {
    for (const cell of $$("td", row)) {
      if (cell.textContent === "–" || Number(cell.dataset.value) === 0 && table.closest(".stacked")) continue;
      const parts = [table.dataset.link, row.cells[0].dataset.link, columns[cell.cellIndex]];
      fill(cell, el("a", { href: `#${parts.filter(Boolean).join("&")}` }, cell.textContent));
    }
  }
}

export const numberCell = (value, decimals, signed = false) => ({
  text: formatNumber(value, decimals, signed),
  value: Number.isNaN(value) ? null : value,
});

const LONGEST_UNBROKEN_NAME = 24;
const isLongName = (text, colour) =>
  text.length > LONGEST_UNBROKEN_NAME && (colour?.startsWith("system") || !text.includes(" "));

/** Cells are strings or {text, link, colour, style, value}. */
export function makeFigure({ kind, caption, columns, rows, note, chart, axis, sideColours }) {
  const content = (cell) => {
    const text = el("bdi", { class: isLongName(cell.text ?? cell, cell.colour) && "long" }, cell.text ?? cell);
    return [
      cell.colour && swatch(cell.colour),
      typeof cell.link === "string" ? el("a", { href: cell.link }, text) : text,
    ];
  };
  const header = el(
    "tr",
    {},
    columns.map((cell, place) => el("th", { scope: "col", class: !place && "text" }, content(cell))),
  );
  const body = rows.map(([heading, ...cells]) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, content(heading)),
      cells.map((cell) => el("td", { class: cell.style, "data-value": cell.value }, content(cell))),
    ),
  );
  return el(
    "figure",
    { class: kind, "data-chart": chart, "data-axis": axis, "data-side-colours": sideColours?.join(" ") },
    el("figcaption", {}, el("b", {}, caption)),
    rows.length
      ? el("div", { class: "scroll" }, el("table", {}, el("thead", {}, header), el("tbody", {}, body)))
      : el("p", { class: "note" }, "None found."),
    note && el("p", { class: "note" }, note),
  );
}

export const visibleFigures = () =>
  $$(".view.current figure").filter((figure) => !figure.closest("[hidden], details:not([open])") && $("table", figure));
