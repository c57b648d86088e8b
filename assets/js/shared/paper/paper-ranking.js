// @ts-check
// Lets the reader choose the ranking's columns, intervals and baseline, and shows the table that a paper will get.

import { whileBusy } from "../activity.js";
import { button, copyText, download, el, fill, toast } from "../dom.js";
import { captionSentences, layoutOf, sheetLatex } from "./latex-table.js";
import { RULES } from "./latex-text.js";
import { loadPaper } from "./paper.js";

/**
 * @typedef {import("./latex-table.js").Sheet} Sheet
 * @typedef {import("./latex-table.js").Column} Column
 * @typedef {import("./latex-table.js").Signature & {name: string, withIntervals: Column, withoutIntervals: Column,
 *   marks: string[][]}} Metric The marks are those of each row, for each row as the baseline.
 *
 * @typedef {object} Offer Made by reportgen/report/paper/ranking.py.
 * @property {Sheet} sheet The systems, and their ranks if they have any.
 * @property {Metric[]} metrics
 * @property {Record<string, string>} markNotes By the marks that occur.
 * @property {{metrics: string[], baseline: string | null}} chosen By the build's options.
 *
 * @typedef {Offer["chosen"] & {withIntervals: boolean, withRanks: boolean}} Choice
 */

/** @type {HTMLDialogElement | undefined} Kept, so that the choices last for the visit. */
let dialog;

export const chooseRanking = whileBusy(async () => {
  try {
    const { ranking } = await loadPaper();
    dialog ??= ranking && document.body.appendChild(makeDialog(ranking));
    dialog?.showModal();
  } catch (error) {
    toast(/** @type {Error} */ (error).message);
  }
});

const systemsOf = (/** @type {Offer} */ offer) => offer.sheet.columns[0].entries.map(({ text }) => text);

/**
 * @param {Offer} offer
 * @param {Choice} choice
 * @returns {Sheet}
 */
function rankingSheet(offer, { metrics: names, baseline, withIntervals, withRanks }) {
  const [{ label, sentences, columns, rules, test }, systems] = [offer.sheet, systemsOf(offer)];
  const metrics = names.flatMap((name) => offer.metrics.filter((metric) => metric.name === name));
  const scores = metrics.map((metric) => {
    const column = withIntervals ? metric.withIntervals : metric.withoutIntervals;
    return baseline === null ? column : marked(column, metric.marks[systems.indexOf(baseline)]);
  });
  const marks = new Set(scores.flatMap(({ entries }) => entries.map(({ mark }) => mark)));
  const baselineNote = `The baseline is ${baseline}. ${offer.markNotes[[...marks].toSorted().join("")]}`;
  return {
    label,
    sentences: [...(withRanks ? sentences : [sentences[0]]), baseline === null ? "" : baselineNote],
    columns: [...(withRanks ? columns : [columns[0]]), ...scores],
    rules: withRanks ? rules : [],
    test: withIntervals || systems.length > 1 ? test : "",
    signatures: metrics.filter(({ signature }) => signature),
  };
}

/**
 * @param {Column} column
 * @param {string[]} marks
 */
const marked = (column, marks) => ({
  ...column,
  entries: column.entries.map((entry, row) => ({ ...entry, mark: marks[row] })),
  cells: column.cells.map((cell, row) => cell + (RULES.marks[marks[row]] ?? "")),
});

function makeDialog(/** @type {Offer} */ offer) {
  const choice = { ...offer.chosen, withIntervals: true, withRanks: offer.sheet.columns.length > 1 };
  const preview = el("div", { class: "preview", tabindex: 0, role: "group", "aria-label": "Preview" });
  const source = el("textarea", { readonly: true, rows: 10, wrap: "off", "aria-label": "LaTeX source" });
  const status = el("span", { class: "note", role: "status" });

  function change(/** @type {Partial<Choice>} */ changes) {
    const sheet = rankingSheet(offer, Object.assign(choice, changes));
    fill(preview, previewOf(sheet));
    source.value = sheetLatex(sheet);
    status.textContent = layoutOf(sheet).environment === "table" ? "Fits one column." : "Spans both columns, as table*.";
  }

  async function copy() {
    // The page behind an open dialog can neither show a message nor lend a text to select.
    dialog?.close();
    await copyText(source.value, "the table as LaTeX");
  }
  const save = () => download("ranking.tex", `data:application/x-tex;charset=utf-8,${encodeURIComponent(source.value)}`);

  change({});
  return el(
    "dialog",
    { id: "paper-ranking", "aria-labelledby": "paper-ranking-title" },
    el("h2", { id: "paper-ranking-title" }, "The ranking for a paper"),
    controls(offer, choice, change),
    preview,
    el("details", {}, el("summary", {}, "LaTeX source"), source),
    el(
      "div",
      { class: "controls" },
      button("Copy as LaTeX", copy),
      button("Save as .tex", save),
      button("Close", () => dialog?.close()),
      status,
    ),
  );
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(isChecked: boolean) => void} act
 */
function checkbox(label, checked, act) {
  const box = el("input", { type: "checkbox", checked, onchange: () => act(box.checked) });
  return el("label", { class: "check" }, box, label);
}

/**
 * @param {Offer} offer
 * @param {Choice} choice
 * @param {(changes: Partial<Choice>) => void} change
 */
function controls(offer, choice, change) {
  const systems = systemsOf(offer);
  const metrics = offer.metrics.map(({ name, label }) =>
    checkbox(label, choice.metrics.includes(name), (isChecked) =>
      change({ metrics: isChecked ? [...choice.metrics, name] : choice.metrics.filter((other) => other !== name) }),
    ),
  );
  const baselines = el(
    "select",
    { onchange: () => change({ baseline: systems[baselines.selectedIndex - 1] ?? null }) },
    el("option", {}, "no baseline"),
    systems.map((name) => el("option", { selected: name === choice.baseline }, name)),
  );
  return [
    el("fieldset", { class: "controls" }, el("legend", {}, "Columns, in the order in which you tick them"), metrics),
    el(
      "div",
      { class: "controls" },
      choice.withRanks && checkbox("Ranks and rules", true, (withRanks) => change({ withRanks })),
      checkbox("95% intervals", true, (withIntervals) => change({ withIntervals })),
      systems.length > 1 && el("label", { class: "field" }, "Mark significance against", baselines),
    ),
  ];
}

function previewOf(/** @type {Sheet} */ sheet) {
  const [names, ...figures] = sheet.columns;
  const header = sheet.columns.map(({ heading }, place) => el("th", { scope: "col", class: !place && "text" }, heading));
  const rows = names.entries.map((system, row) =>
    el(
      "tr",
      { class: sheet.rules.includes(row) && "rule" },
      el("th", { scope: "row" }, el("bdi", {}, system.text)),
      figures.map(({ entries }) => entries[row]).map(({ text, bold, mark, below }) =>
        el("td", { class: bold ? "best" : null }, text, mark && el("sup", {}, mark), below && el("small", {}, below)),
      ),
    ),
  );
  const signatures = sheet.signatures.map(({ label, signature }) => el("p", {}, `${label}: `, el("code", {}, signature)));
  return [
    el("table", {}, el("thead", {}, el("tr", {}, header)), el("tbody", {}, rows)),
    el("p", {}, captionSentences(sheet).join(" ")),
    signatures,
  ];
}
