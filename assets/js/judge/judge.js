// @ts-check
// The Judge view: a blind comparison of two systems, a segment at a time.

import { whileBusy } from "../shared/activity.js";
import { acceptsAnswer, resumeChoices } from "../shared/answering.js";
import { loadSummary } from "../shared/data.js";
import { $, counted, download, el, fill, range, remembered, toast } from "../shared/dom.js";
import { questionCard } from "./judging-card.js";
import { inOrder, majorityVotes, readExport } from "./judging-exports.js";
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
 * @property {import("./judging-exports.js").ExportedPair[]} judged What --rankings read from exports.
 * @property {string} seed
 * @property {import("./judging-tally.js").Test} test
 * @property {Int32Array} firstAlike By segment and system: the first system that has the same text.
 * @typedef {{systems: number[], sheet: Sheet, questions: Question[]}} Duel The first system has the lower hash.
 */

/** @type {(key?: undefined) => Promise<Judging>} */
const loadJudging = remembered(() => unpack("judging"));
/** @type {Map<string, Sheet>} */
const sheets = new Map();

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
 * @param {string} fingerprints
 * @param {Judging} judging
 */
function sheetOf(fingerprints, { judged }) {
  const builtIn = () => judged.map(inOrder).flatMap(([pair, ballot]) => (pair.join("-") === fingerprints ? [ballot] : []));
  const sheet = sheets.get(fingerprints) ?? new Sheet(fingerprints, builtIn());
  sheets.set(fingerprints, sheet);
  return sheet;
}

/**
 * Order and sides follow from the outputs' hashes, so it does not matter which system is A or what they are called.
 * @param {Judging} judging
 * @returns {Duel}
 */
function chosenDuel(judging) {
  const { systems, seed, firstAlike } = judging;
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
  return { systems: [first, second], sheet: sheetOf(fingerprints, judging), questions };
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

async function showJudge(isArrival = false) {
  if (resumeChoices([["a", "b"], ["part"]], isArrival)) return;
  const drawing = ++drawings;
  asked = null;
  const [judging] = await Promise.all([loadJudging(), loadSummary()]);
  if (drawing !== drawings || !isOpen()) return;
  const shown = chosenDuel(judging);
  if (shown !== duel) [duel, undone, showsCounts] = [shown, null, false];
  const judgements = majorityVotes(shown.sheet.ballots());
  const question = nextQuestion(shown.questions, new Set(judgements.map(({ segment }) => segment - 1)));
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
  $("#judge-undo").disabled = shown.sheet.judgements().length === 0;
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
  if (!duel || !asked || !acceptsAnswer()) return;
  const choseFirst = (key === "1") !== asked.isSwapped;
  record(duel.sheet, asked.segment, key === "0" ? "tie" : choseFirst ? "first" : "second");
  // On a narrow screen the buttons are below the next question's source.
  if ($("#judge-question").getBoundingClientRect().top < 0) $("#judge-tally").scrollIntoView();
}

function undo() {
  const last = duel?.sheet.judgements().at(-1);
  if (duel && last) record(duel.sheet, last.segment, null);
}

/** Every two outputs of this report that were judged. Of systems with equal output, the chosen one is named. */
async function exportJudgements() {
  const judging = await loadJudging();
  const { stamp, systems } = judging;
  const chosenLast = [...systems, ...(duel?.systems ?? []).map((system) => systems[system])];
  const ownerOf = new Map(chosenLast.map((system) => [system.fingerprint, system]));
  const distinct = [...ownerOf.values()].toSorted(byFingerprint);
  const pairs = distinct.flatMap((first, place) =>
    distinct.slice(place + 1).flatMap((second) =>
      sheetOf(fingerprintsOf([first, second]), judging)
        .ballots()
        .map(({ judge, revision, judgements }) => ({ judge, revision, first, second, judgements })),
    ),
  );
  if (!pairs.some(({ judgements }) => judgements.length > 0)) return toast("There are no judgements to export yet.");
  const content = `${JSON.stringify({ ...stamp, pairs }, null, 1)}\n`;
  download("judgements.json", URL.createObjectURL(new Blob([content], { type: "application/json" })));
}

/** @param {File[]} files */
async function importJudgements(files) {
  const judging = await loadJudging();
  const known = new Set(judging.systems.map(({ fingerprint }) => fingerprint));
  const pairs = (await Promise.all(files.map((file) => readExport(file, judging.stamp)))).flat();
  let [imported, strays, isKept] = [0, 0, true];
  for (const [fingerprints, ballot] of pairs.map(inOrder)) {
    if (fingerprints.every((each) => known.has(each))) {
      imported += ballot.judgements.length;
      isKept = sheetOf(fingerprints.join("-"), judging).import(ballot) && isKept;
    } else strays += ballot.judgements.length;
  }
  const leftOut = strays ? ` Left out ${strays} about other outputs.` : "";
  toast(`Imported ${counted(imported, "judgement")}${isKept ? "" : ", for this visit only"}.${leftOut}`);
  if (isOpen()) redrawBlind();
}

const KEYS = { 1: () => answer("1"), 2: () => answer("2"), 0: () => answer("0"), u: undo, U: undo };

const filePicker = $("#judge-file");
filePicker?.addEventListener("change", () => {
  whileBusy(importJudgements)([...filePicker.files]).catch((error) => toast(error.message));
  filePicker.value = "";
});
$("#judge-import")?.addEventListener("click", () => filePicker.click());
addEventListener("storage", () => isOpen() && redrawBlind());
$("#judge-undo")?.addEventListener("click", undo);
$("#judge-export")?.addEventListener("click", whileBusy(exportJudgements));
$("#judge-reveal")?.addEventListener("click", () => {
  showsCounts = !showsCounts;
  redraw();
});
registerView("judge", { show: showJudge, keys: KEYS, takesAnswers: true });
