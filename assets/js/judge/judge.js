// @ts-check
// The Judge view: a blind comparison of two systems, a segment at a time.

import { whileBusy } from "../shared/activity.js";
import { loadSummary } from "../shared/data.js";
import { $, download, el, fill, range, remembered, toast } from "../shared/dom.js";
import { questionCard } from "./judging-card.js";
import { shuffledQuestions } from "./judging-order.js";
import { Sheet } from "./judging-sheet.js";
import { describeTally, tallyOf } from "./judging-tally.js";
import { unpack } from "../shared/packs.js";
import { currentView, setting } from "../shared/panels.js";
import { registerView } from "../shared/views.js";

/**
 * @typedef {import("./judging-order.js").Question} Question
 * @typedef {import("./judging-sheet.js").System} System
 * @typedef {object} Judging What reportgen/report/packs/pairs.py packed.
 * @property {{format: string, version: number}} stamp
 * @property {System[]} systems
 * @property {string} seed
 * @property {import("./judging-tally.js").Test} test
 * @property {Int32Array} firstAlike By segment and system: the first system that has the same text.
 * @typedef {{systems: number[], sheet: Sheet, questions: Question[]}} Duel The first system has the lower hash.
 */

/** @type {(key?: undefined) => Promise<Judging>} */
const loadJudging = remembered(() => unpack("judging"));
/** @type {(fingerprints: string) => Sheet} */
const sheetOf = remembered((/** @type {string} */ fingerprints) => new Sheet(fingerprints));

/** @type {Duel | null} */
let duel = null;
/** @type {Question | null} The one on the screen, which is all that a key may answer. */
let asked = null;
/** @type {number | null} A segment whose judgement was undone, and which is therefore asked next. */
let undone = null;
let showsCounts = false;
let drawings = 0;

const isOpen = () => currentView()?.dataset.view === "judge";
/** @param {System[]} systems */
const fingerprintsOf = (systems) => systems.map(({ fingerprint }) => fingerprint).join("-");
/** @type {(one: System, other: System) => number} */
const byFingerprint = (one, other) => (one.fingerprint < other.fingerprint ? -1 : 1);

/**
 * Order and sides follow from the outputs' hashes, so it does not matter which system is A or what they are called.
 * @param {Judging} judging
 * @returns {Duel}
 */
function chosenDuel({ systems, seed, firstAlike }) {
  const chosen = [setting("a"), setting("b")]
    .flatMap((wanted) => systems.filter(({ name }) => name === wanted))
    .toSorted(byFingerprint);
  const [first, second] = chosen.map((system) => systems.indexOf(system));
  if (duel?.systems[0] === first && duel.systems[1] === second) return duel;
  const differing = range(firstAlike.length / systems.length).filter(
    (segment) => firstAlike[segment * systems.length + first] !== firstAlike[segment * systems.length + second],
  );
  const fingerprints = fingerprintsOf(chosen);
  const questions = shuffledQuestions(differing, `${seed}-${fingerprints}`);
  return { systems: [first, second], sheet: sheetOf(fingerprints), questions };
}

/**
 * @param {Question[]} questions
 * @param {Set<number>} judged
 */
function nextQuestion(questions, judged) {
  const parts = $('[data-parameter="part"]', currentView()).length;
  const start = Math.floor(((Number(setting("part")) - 1) / parts) * questions.length);
  const open = [...questions.slice(start), ...questions.slice(0, start)].filter(({ segment }) => !judged.has(segment));
  return open.find(({ segment }) => segment === undone) ?? open.at(0) ?? null;
}

/** @param {Duel} ended */
function whyNoQuestion({ systems, questions }) {
  if (systems[0] === systems[1]) return "Choose two different systems.";
  if (questions.length === 0) return "These two give the same output for every segment, so there is nothing to judge.";
  return "You have judged every segment in which they differ.";
}

/**
 * @param {Duel} shown
 * @param {Question | null} question
 */
function questionElement(shown, question) {
  if (!question) return el("p", {}, whyNoQuestion(shown));
  const offer = $("#judge-question").dataset.reference;
  const showsReference = offer === "always" || (offer === "on-request" && Boolean(setting("reference")));
  const sides = question.isSwapped ? shown.systems.toReversed() : shown.systems;
  return questionCard(question.segment, sides, showsReference, answer);
}

async function showJudge() {
  const drawing = ++drawings;
  asked = null;
  const [judging] = await Promise.all([loadJudging(), loadSummary()]);
  if (drawing !== drawings || !isOpen()) return;
  const shown = chosenDuel(judging);
  if (shown !== duel) [duel, undone, showsCounts] = [shown, null, false];
  const judgements = shown.sheet.judgements();
  const question = nextQuestion(shown.questions, new Set(judgements.map(({ segment }) => segment)));
  const element = await questionElement(shown, question);
  if (drawing !== drawings) return;

  const focusedKey = $("#judge-question button:focus")?.value;
  fill($("#judge-question"), element);
  if (focusedKey) $(`#judge-question button[value="${focusedKey}"]`)?.focus({ preventScroll: true });
  asked = question;

  const names = shown.systems.map((system) => judging.systems[system].name);
  const tally = tallyOf(judgements, names, judging.test);
  fill($("#judge-tally"), describeTally(tally, shown.questions.length, showsCounts || !question));
  $("#judge-tally").classList.toggle("settled", tally.isSettled);
  $("#judge-tally").hidden = shown.questions.length === 0;
  $("#judge-undo").disabled = judgements.length === 0;
  $("#judge-reveal").disabled = judgements.length === 0 || !question;
  $("#judge-reveal").ariaPressed = String(showsCounts);
}

function redraw() {
  whileBusy(showJudge)().catch((error) => toast(error.message));
}

/** Counts that stayed in view would tell whose output the last answer chose. */
function redrawBlind() {
  showsCounts = false;
  redraw();
}

/**
 * @param {Sheet} sheet
 * @param {number} segment
 * @param {import("./judging-sheet.js").Winner | null} winner
 */
function record(sheet, segment, winner) {
  const isKept = sheet.record(segment, winner);
  if (!isKept) toast("This browser cannot store judgements. Export them before you close the page.");
  undone = winner === null ? segment : null;
  redrawBlind();
}

/** @param {import("./judging-card.js").Key} key */
function answer(key) {
  if (!duel || !asked) return;
  const choseFirst = (key === "1") !== asked.isSwapped;
  record(duel.sheet, asked.segment, key === "0" ? "tie" : choseFirst ? "first" : "second");
  // On a narrow screen the buttons are below the next question's source.
  if ($("#judge-question").getBoundingClientRect().top < 0) $("#judge-tally").scrollIntoView();
}

function undo() {
  const last = duel?.sheet.judgements().at(-1);
  if (duel && last) record(duel.sheet, last.segment, null);
}

/** Every two outputs of this report that were judged here. Of systems with equal output, the chosen one is named. */
async function exportJudgements() {
  const { stamp, systems } = await loadJudging();
  const chosenLast = [...systems, ...(duel?.systems ?? []).map((system) => systems[system])];
  const ownerOf = new Map(chosenLast.map((system) => [system.fingerprint, system]));
  const distinct = [...ownerOf.values()].toSorted(byFingerprint);
  const pairs = distinct
    .flatMap((first, place) =>
      distinct.slice(place + 1).map((second) => sheetOf(fingerprintsOf([first, second])).exported(first, second)),
    )
    .filter(({ revision }) => revision > 0);
  if (!pairs.some(({ judgements }) => judgements.length > 0)) return toast("There are no judgements to export yet.");
  const content = `${JSON.stringify({ ...stamp, pairs }, null, 1)}\n`;
  download("judgements.json", URL.createObjectURL(new Blob([content], { type: "application/json" })));
}

/** @type {Record<string, (() => void) | undefined>} */
const KEYS = { 1: () => answer("1"), 2: () => answer("2"), 0: () => answer("0"), u: undo, U: undo };

/**
 * Unlike other views' keys, these work while the menu that chose a system still has the focus, and do not repeat:
 * a held key would judge segments that nobody read.
 * @param {KeyboardEvent} event
 */
function onKey(event) {
  const action = KEYS[event.key];
  if (!action || !isOpen() || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (!event.repeat) action();
}

document.addEventListener("keydown", onKey);
addEventListener("storage", () => isOpen() && redrawBlind());
$("#judge-undo")?.addEventListener("click", undo);
$("#judge-export")?.addEventListener("click", whileBusy(exportJudgements));
$("#judge-reveal")?.addEventListener("click", () => {
  showsCounts = !showsCounts;
  redraw();
});
registerView("judge", { show: showJudge });
