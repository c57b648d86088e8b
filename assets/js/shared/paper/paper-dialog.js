// @ts-check
// Lets the reader choose the ranking's columns, intervals and baseline, and shows the table that a paper will get.

import { whileBusy } from "../activity.js";
import { button, copyText, download, el, fill, toast } from "../dom.js";
import { captionSentences, measure, sheetLatex } from "./latex-table.js";
import { loadPaper } from "./paper.js";
import { firstChoice, rankingSheet } from "./paper-ranking.js";

/**
 * @typedef {import("./paper-ranking.js").Offer} Offer
 * @typedef {import("./paper-ranking.js").Choice} Choice
 * @typedef {import("./latex-table.js").Sheet} Sheet
 */

/** @type {HTMLDialogElement | undefined} Kept, so that the choices last for the visit. */
let dialog;

export const chooseRanking = whileBusy(async () => {
  try {
    const { ranking } = await loadPaper();
    dialog ??= document.body.appendChild(makeDialog(ranking));
    dialog?.showModal();
  } catch (error) {
    toast(/** @type {Error} */ (error).message);
  }
});

function makeDialog(/** @type {Offer} */ offer) {
  const choice = firstChoice(offer);
  const preview = el("div", { class: "preview", tabindex: 0, role: "group", "aria-label": "Preview" });
  const source = el("textarea", { readonly: true, rows: 10, wrap: "off", "aria-label": "LaTeX source" });
  const status = el("span", { class: "note", role: "status" });

  function change(/** @type {Partial<Choice>} */ changes) {
    const sheet = rankingSheet(offer, Object.assign(choice, changes));
    fill(preview, previewOf(sheet));
    source.value = sheetLatex(sheet);
    status.textContent = measure(sheet).layout.float === "table" ? "Fits one column." : "Spans both columns, as table*.";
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
  const metrics = offer.columns.map(({ name, label }) =>
    checkbox(label, choice.metrics.includes(name), (isChecked) =>
      change({ metrics: isChecked ? [...choice.metrics, name] : choice.metrics.filter((other) => other !== name) }),
    ),
  );
  const baselines = el(
    "select",
    { onchange: () => change({ baseline: offer.systems[baselines.selectedIndex - 1] ?? null }) },
    el("option", {}, "no baseline"),
    offer.systems.map((name) => el("option", { selected: name === choice.baseline }, name)),
  );
  return [
    el("fieldset", { class: "controls" }, el("legend", {}, "Columns, in the order in which you tick them"), metrics),
    el(
      "div",
      { class: "controls" },
      choice.withRanks && checkbox("Ranks and rules", true, (withRanks) => change({ withRanks })),
      checkbox("95% intervals", true, (withIntervals) => change({ withIntervals })),
      offer.systems.length > 1 && el("label", { class: "field" }, "Mark significance against", baselines),
    ),
  ];
}

function previewOf(/** @type {Sheet} */ sheet) {
  const header = sheet.header.map((text, column) => el("th", { scope: "col", class: !column && "text" }, text));
  const rows = sheet.rows.map(([system, ...entries], place) =>
    el(
      "tr",
      { class: sheet.rules.includes(place) && "rule" },
      el("th", { scope: "row" }, el("bdi", {}, system.text)),
      entries.map(({ text, bold, mark, below }) =>
        el("td", { class: bold ? "best" : null }, text, mark && el("sup", {}, mark), below && el("small", {}, below)),
      ),
    ),
  );
  const signatures = sheet.signatures.map(([metric, signature]) => el("p", {}, `${metric}: `, el("code", {}, signature)));
  return [
    el("table", {}, el("thead", {}, el("tr", {}, header)), el("tbody", {}, rows)),
    el("p", {}, captionSentences(sheet).join(" ")),
    signatures,
  ];
}
