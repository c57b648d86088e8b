// @ts-check
// The dialog in which a reader adds a problem that no check found.

import { button, el } from "../shared/dom.js";
import { outputViews, targetText } from "../segments/inline.js";
import { SEVERITIES, review } from "./applied.js";
import { addProblem } from "./deciding.js";

// A reviewer often finds several errors of one kind in a row.
const lastChoice = { category: "", severity: "major" };

/** The output whose words are selected, if any. */
export function selectedOutput() {
  const selection = getSelection();
  return selection?.isCollapsed === false ? (selection.anchorNode?.parentElement?.closest(".line.output") ?? null) : null;
}

/**
 * The output's text from the first selected word to the last, as UTF-16 offsets.
 * @param {Element} line
 * @returns {[number, number] | null}
 */
function selectedRange(line) {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return null;
  const selected = selection.getRangeAt(0);
  const isSelected = (/** @type {Element} */ word) =>
    selected.intersectsNode(word) &&
    !(word.contains(selected.endContainer) && selected.endOffset === 0) &&
    !(word.firstChild === selected.startContainer && selected.startOffset === word.textContent?.length);
  const places = [...line.querySelectorAll("[data-side=hyp]")].filter(isSelected).map((word) => Number(word.getAttribute("data-place")));
  const words = outputViews.get(line).pair.words("hyp");
  return places.length ? [words[Math.min(...places)].start, words[Math.max(...places)].end] : null;
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
const field = (label, control) => el("label", { class: "field" }, el("span", {}, label), control);

/**
 * @param {string[]} choices
 * @param {string} chosen
 * @returns {HTMLSelectElement}
 */
const menuOf = (choices, chosen) => el("select", {}, choices.map((each) => el("option", { selected: each === chosen }, each)));

/** @param {Element} line of an output, on a card */
export function askForProblem(line) {
  const { pair } = outputViews.get(line);
  const [text, selected] = [pair.text("hyp"), selectedRange(line)];
  const words = el("input", { type: "text", value: selected ? text.slice(...selected) : "", placeholder: "the whole output", ...targetText(text) });
  const [category, severity] = [menuOf(review.categories, lastChoice.category), menuOf(SEVERITIES, lastChoice.severity)];
  const note = el("input", { type: "text", dir: "auto" });
  words.addEventListener("input", () => words.setCustomValidity(text.includes(words.value) ? "" : "The output does not have these words."));

  function add(/** @type {Event} */ event) {
    event.preventDefault();
    dialog.close(); // at once, so that the card has the focus again before it is redrawn
    const isAsSelected = selected && words.value === words.defaultValue.replaceAll("\n", "");
    const found = text.indexOf(words.value);
    const units = isAsSelected ? selected : [found, found + words.value.length];
    const [start, end] = units.map((unit) => (words.value ? Array.from(text.slice(0, unit)).length : null));
    Object.assign(lastChoice, { category: category.value, severity: severity.value });
    const output = { texts: pair.marks.texts, system: pair.system, segment: pair.segment };
    addProblem(output, { ...lastChoice, start, end, detail: note.value.trim() });
  }

  const buttons = [el("button", { type: "submit" }, "Add"), button("Cancel", () => dialog.close())];
  const form = el(
    "form",
    { method: "dialog", onsubmit: add },
    el("h3", {}, `Add a problem to segment ${pair.segment + 1}`),
    el("p", { class: "sentence", ...targetText(text) }, text),
    [field("Words", words), field("Category", category), field("Severity", severity), field("Note", note)],
    el("div", { class: "controls" }, buttons),
  );
  const dialog = el("dialog", { class: "add-problem", "aria-label": "Add a problem", onclose: () => dialog.remove() }, form);
  document.body.append(dialog);
  dialog.showModal();
  (selected ? category : words).focus();
}
