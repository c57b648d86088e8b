// The review sheet: one example at a time, blind to the method that proposed it.

import { whileBusy } from "../shared/activity.js";
import { acceptsAnswer, resumeChoices } from "../shared/answering.js";
import { line, referenceLabel, sourceLine } from "../segments/cards.js";
import { blockOf, loadSummary, loadTexts, summary, systemIndex, unitOffsets } from "../shared/data.js";
import { $, $$, button, counted, download, el, fill, groupedBy, range, remembered, toast } from "../shared/dom.js";
import { showFigures } from "../shared/figures/figures.js";
import { targetSentence, withMatches } from "../segments/inline.js";
import { setting } from "../shared/panels.js";
import { fragment, state, update } from "../shared/state.js";
import { StoredMap } from "../shared/stored-map.js";
import { makeFigure, numberCell } from "../shared/figures/tables.js";
import { registerView } from "../shared/views.js";

const markKey = ({ segment, start, end }) => `${segment}:${start}:${end}`;

/** A system's answers by markKey. They are stored under the output's hash, so they outlive a rebuilt report. */
const answersOf = remembered((fingerprint) => new StoredMap(`review-${fingerprint}`));

/** The example on the screen, which is all that a key may answer. */
let shownItem = null;
/** The reader has asked for another example, and so wants to see it. */
let isTurning = false;

function keepMarks(fingerprint, marks) {
  const entries = marks.map(({ segment, start, end, ranks, answer }) => [
    markKey({ segment, start, end }),
    { segment, start, end, ranks, answer },
  ]);
  const stored = answersOf(fingerprint).add(entries);
  if (!stored) toast("This browser cannot store the answers. Export them before you close the page.");
}

function currentSheet() {
  const system = systemIndex(setting("system"));
  const [items, fingerprint] = [summary.review.sheets[system], summary.review.fingerprints[system]];
  const answers = answersOf(fingerprint).read();
  const firstOpen = Math.max(
    0,
    items.findIndex((item) => !answers.has(markKey(item))),
  );
  const asked = Math.floor(Number(state.item)) - 1;
  const place = Math.min(items.length - 1, asked >= 0 ? asked : firstOpen);
  return { system, items, fingerprint, answers, place };
}

async function showReview(isArrival) {
  if ($("#review-sheet") && resumeChoices([["system"]], isArrival)) return;
  await loadSummary();
  if (!$("#review-sheet") || state.view !== "review") return;
  const [asked, { system, items, answers, place }] = [fragment(state), currentSheet()];
  if (!items.length) return fill($("#review-sheet"), el("p", {}, "This system has no words to review."));
  // Another tab may answer this example, and the next key must still be about the one on the screen.
  if (!state.item) return update({ item: place + 1 }, true);
  const item = items[place];
  const texts = await loadTexts(blockOf(item.segment - 1));
  if (asked !== fragment(state)) return;
  const given = items.filter((each) => answers.has(markKey(each))).length;
  const choice = ([name, label], key) =>
    button([el("kbd", {}, key), ` ${label}`], () => answer(name), {
      "aria-pressed": String(answers.get(markKey(item))?.answer === name),
      value: name,
    });
  const step = (label, by) => button(label, () => moveInSheet(by), { disabled: !items[place + by], value: label });
  const focused = $("#review-sheet button:focus")?.value;
  fill(
    $("#review-sheet"),
    reviewCard(texts, system, item, `Example ${place + 1} of ${items.length}`),
    el("div", { class: "answers", role: "group", "aria-label": "Your answer" }, summary.review.answers.map(choice)),
    el(
      "div",
      { class: "controls" },
      step("← Previous", -1),
      step("Next →", 1),
      el("label", { class: "field" }, el("progress", { max: items.length, value: given }), `${given} answered`),
    ),
    given === items.length && precisionFigure(items, answers),
  );
  $$("#review-sheet button")
    .find((each) => each.value === focused)
    ?.focus({ preventScroll: true });
  if (isTurning) revealExample();
  [shownItem, isTurning] = [item, false];
  showFigures();
}

function revealExample() {
  for (const part of ["header", "mark"]) $(`#review-sheet .card ${part}`)?.scrollIntoView({ block: "nearest" });
}

function reviewCard(texts, system, { segment, start, end }, title) {
  const output = texts.outputs[texts.output(system, segment - 1)];
  const references = texts
    .referencesOf(segment - 1)
    .map((row) => line("reference", referenceLabel(texts, row, segment - 1), targetSentence(texts.references[row])));
  return el(
    "article",
    { class: "card" },
    el("header", {}, el("b", {}, title), el("a", { href: `#segment=${segment}` }, `Segment ${segment}`)),
    sourceLine(texts, segment - 1),
    el("div", { class: "references" }, references),
    line("output", "Output", targetSentence(output, withMatches(output, [[start, end].map(unitOffsets(output))]))),
  );
}

function precisionFigure(items, answers) {
  const [[noError]] = summary.review.answers;
  const rows = Object.entries(summary.review.methods).map(([method, label]) => {
    const own = items.filter((item) => method in item.ranks);
    const errors = own.filter((item) => answers.get(markKey(item)).answer !== noError);
    return [label, numberCell(own.length, 0), numberCell(errors.length / own.length, 2)];
  });
  return makeFigure({
    caption: "How often each list pointed to a real error",
    columns: ["List", "Reviewed", "Precision"],
    rows,
  });
}

function moveInSheet(by) {
  const { items, place } = currentSheet();
  isTurning = true;
  update({ item: (items[place + by] ? place + by : place) + 1 }, true);
}

function answer(name) {
  const { items, fingerprint, place } = currentSheet();
  if (items[place] !== shownItem || !acceptsAnswer()) return;
  isTurning = true;
  keepMarks(fingerprint, [{ ...items[place], answer: name }]);
  update({ item: Math.min(place + 2, items.length) }, true);
}

function exportReview() {
  const { stamp, fingerprints } = summary.review;
  const marks = fingerprints.flatMap((fingerprint, system) =>
    [...answersOf(fingerprint).read().values()].map((mark) => ({
      system: summary.systems[system].name,
      fingerprint,
      ...mark,
    })),
  );
  if (!marks.length) return toast("There are no answers to export yet.");
  download(
    "review.json",
    URL.createObjectURL(new Blob([JSON.stringify({ ...stamp, marks }, null, 1)], { type: "application/json" })),
  );
}

async function importReview(file) {
  const { stamp, fingerprints, answers } = summary.review;
  const content = await new Response(file).json().catch(() => null);
  if (content?.format !== stamp.format) return toast(`${file.name} is not a review exported from a report.`);
  if (content.version > stamp.version) return toast(`${file.name} is from a newer version of reportgen.`);
  const isWhole = (mark) =>
    [mark?.segment, mark?.start, mark?.end].every(Number.isInteger) &&
    mark.ranks &&
    answers.some(([name]) => name === mark.answer);
  if (!Array.isArray(content.marks) || !content.marks.every(isWhole))
    return toast(`${file.name} is damaged. Nothing was imported.`);
  const own = content.marks.filter((mark) => fingerprints.includes(mark.fingerprint));
  for (const [fingerprint, marks] of groupedBy(own, (mark) => mark.fingerprint)) keepMarks(fingerprint, marks);
  const strays = content.marks.length - own.length;
  toast(`Imported ${counted(own.length, "answer")}.${strays ? ` ${strays} about other outputs were left out.` : ""}`);
  update({ item: null }, true);
}

export function watchReview() {
  addEventListener("storage", () => summary.review && state.view === "review" && showReview());
  $("#review-export")?.addEventListener("click", exportReview);
  $("#review-import")?.addEventListener("click", () => $("#review-file").click());
  $("#review-file")?.addEventListener("change", async ({ target }) => {
    if (target.files.length) await whileBusy(importReview)(target.files[0]);
    target.value = "";
  });
}

const REVIEW_KEYS = {
  ArrowLeft: () => shownItem && moveInSheet(-1),
  ArrowRight: () => shownItem && moveInSheet(1),
  ...Object.fromEntries(
    range(10).map((key) => [key, () => summary?.review?.answers[key] && answer(summary.review.answers[key][0])]),
  ),
};

registerView("review", { show: showReview, keys: REVIEW_KEYS, takesAnswers: true });
