// One segment: its source and references, and under them each system's output.

import { shortened } from "../shared/figures/charts.js";
import { blockOf, loadFacts, loadMarks, summary } from "../shared/data.js";
import { Corrections } from "./corrections.js";
import { directionOf, withQuotesIsolated, withSignsAttached } from "../shared/direction.js";
import { el, fill, formatNumber, groupedBy, swatch } from "../shared/dom.js";
import { foldLongTexts } from "./folding.js";
import { alignmentMenu, gridOutput } from "./grid.js";
import {
  activate,
  diffWords,
  framed,
  inlineOutput,
  missingWords,
  movedPhrases,
  outputViews,
  overlaps,
  targetSentence,
  withFramesAndMatches,
  withMatches,
  wordElement,
} from "./inline.js";
import { linkedKey } from "./keys.js";
import { addButton, decidableRemarks } from "../marks/controls.js";
import { editedSentence, editRemark, effortOf } from "./post-edits.js";
import { checkRemarks, checksToShow, problemFrames, problemsOf, judgesWithoutAnswer } from "./problems.js";
import { loadShownScores } from "./shown-scores.js";
import { hasReference, isAgainstPostEdits, unsharedWords } from "../shared/standard.js";
import { fragment, segmentsLink } from "../shared/state.js";
import { cardTicketButton } from "./tickets/tickets.js";

const OUTPUTS_THAT_FIT = 4;
// In a run of such short outputs the scores stand beside the text. All its cards then have that layout.
const MOST_WORDS_PER_SHORT_OUTPUT = 25;

export const line = (kind, who, ...content) =>
  el("div", { class: `line ${kind}` }, el("div", { class: "who" }, who), el("div", {}, content));

export function referenceLabel(texts, row, segment) {
  if (isAgainstPostEdits()) return "Post-edit";
  return texts.referencesOf(segment).length > 1 ? `Reference ${texts.referenceNumber[row]}` : "Reference";
}

export function sourceLine(texts, segment, ranges = () => [], problems = []) {
  const text = texts.sourceText(segment);
  if (text === null) return false;
  const content = withFramesAndMatches(text, problemFrames(problems, "src", text), ranges(text));
  return line("source", "Source", withSignsAttached(el("p", { class: "sentence", dir: directionOf(text) }, content)));
}

/** A PO file's key is its source text, after any context, and a unit's id often its number. The card has those already. */
function keyLabel(texts, segment, filter) {
  const [key, source] = [texts.keyOf(segment), texts.sourceText(segment)];
  if (!key || key === source || key === String(segment + 1)) return null;
  const shown = source && key.endsWith(`|${source}`) ? key.slice(0, -source.length - 1) : key;
  const label = el("code", { class: "key", dir: "auto" }, /^\d+$/.test(shown) && "id ", withMatches(shown, filter.matchesIn("key", shown)));
  return linkedKey(key) ? el("a", { href: fragment({ key }) }, label) : label;
}

export async function makeCard({ segment, systems }, filter) {
  const [facts, marks, scoresOf] = await Promise.all([
    loadFacts(),
    summary.hasText && loadMarks(blockOf(segment)),
    loadShownScores(filter.score.key),
  ]);
  const shown = filter.rival === null ? systems : [filter.rival, ...systems];
  const scoreTexts = (system) => {
    const unjudged = judgesWithoutAnswer(facts, system * summary.segmentCount + segment);
    const scores = scoresOf(system, segment).filter(({ label, value }) => Number.isFinite(value) || !unjudged.includes(label));
    return [
      ...scores.map(({ label, value, decimals }) => `${label} ${formatNumber(value, decimals)}`),
      ...unjudged.map((label) => `${label}: unjudged`),
    ];
  };
  const failedChecks = (system) =>
    checksToShow(facts, system * summary.segmentCount + segment, filter.values.check);
  const who = (group) => [
    el(
      "div",
      {},
      group.map((system) =>
        el("b", {}, swatch(summary.systems[system].colour), el("bdi", {}, summary.systems[system].name)),
      ),
    ),
    el(
      "small",
      {},
      scoreTexts(group[0])
        .map((text) => text.replaceAll(" ", "\u00a0"))
        .join(" · "),
    ),
  ];
  const groups = summary.groups
    .filter(({ key }) => key !== "length")
    .map(({ key, buckets }) => buckets[facts[`group:${key}`][segment]]);
  const header = el(
    "header",
    {},
    el("a", { href: `#segment=${segment + 1}` }, `Segment ${segment + 1}`),
    marks && keyLabel(marks.texts, segment, filter),
    groups.map((name) => el("bdi", {}, name)),
    cardTicketButton({ segment, systems }, filter),
    changeRemark(filter, segment),
  );
  const card = el(
    "article",
    { class: `card${shown.length > OUTPUTS_THAT_FIT ? " long" : ""}${filter.rival === null ? "" : " versus"}`, tabindex: -1, "data-segment": segment + 1 },
    header,
  );
  if (!marks) {
    for (const system of shown)
      card.append(
        line("output", who([system]), el("div", { class: "remarks" }, checkRemarks(failedChecks(system), []))),
      );
    return card;
  }

  const { texts } = marks;
  // Systems that agree share a row, unless people marked or scored them differently.
  const likeness = (system) =>
    JSON.stringify([
      texts.output(system, segment),
      scoreTexts(system),
      texts.postEditOf(system, segment),
      texts.spansOf(system, segment),
      failedChecks(system),
      problemsOf(texts.problems, { system, rows: { hyp: texts.output(system, segment) } }, failedChecks(system)),
    ]);
  const rows = [...groupedBy(shown, likeness).values()];
  const pairs = rows.map(([system]) => marks.pair(system, segment));
  const problems = pairs.map((pair) => problemsOf(texts.problems, pair, failedChecks(pair.system)));
  const references = summary.standard === "reference" && referenceLines(marks, segment, pairs, filter, problems);
  const hypWords = (pair) => pair.words("hyp").map((word) => word.text);
  let changed = filter.rival === null ? [] : diffWords(hypWords(pairs[0]), hypWords(pairs.at(-1)));
  if (filter.rival === null && !hasReference()) {
    const all = summary.systems.map((_, system) => marks.pair(system, segment).forms("hyp"));
    changed = pairs.map((pair) => unsharedWords(pair.forms("hyp"), all));
  }
  const lines = pairs.map((pair, place) => {
    const effort = effortOf(facts, pair.system, segment);
    const corrections = (effort || isAgainstPostEdits()) && new Corrections(pair);
    const markOf = changed[place]
      ? (word) => changed[place].has(word) && "changed"
      : isAgainstPostEdits() && ((word) => corrections.marks.hyp[word]);
    const output = outputLine(pair, who(rows[place]), failedChecks(pair.system), problems[place], filter, markOf, pairs.length > 1);
    output.classList.toggle("pending", facts["fate:pending"]?.[pair.system * summary.segmentCount + segment] > 0);
    const postEdit = corrections && postEditLine(pair, effort, corrections, problems[place], filter);
    outputViews.set(output, { pair, filter, referenceWords: references?.wordsOf?.get(pair.rows.ref) ?? postEdit?.words ?? [] });
    return [output, postEdit?.element];
  });
  fill(
    card,
    header,
    sourceLine(texts, segment, (text) => filter.matchesIn("source", text), problems.flat()),
    references?.element,
    lines,
  );
  if (lines.length === 1) activate(lines[0][0]);
  card.classList.toggle("short", summary.wordsPerOutput <= MOST_WORDS_PER_SHORT_OUTPUT);
  foldLongTexts(card);
  return card;
}

function postEditLine(pair, effort, corrections, problems, filter) {
  const asLine = (...content) => line("reference post-edit", "Post-edit", content);
  if (editRemark(effort)) return { element: asLine(editRemark(effort)) };
  const changes = el("p", { class: "note" }, `Changed: ${withQuotesIsolated(corrections.describe().join(" · "))}`);
  // The output's marks are about the reference here, and cannot show what was taken out.
  if (!isAgainstPostEdits())
    return { element: asLine(editedSentence(corrections, filter.matchesIn("post-edit", corrections.texts.ref)), changes) };
  const markOf = (place) => filter.values.mode !== "grid" && corrections.marks.ref[place];
  const { element, words } = referenceSentence(pair.marks, pair.rows.ref, [pair], filter, problems, markOf);
  const hasMarks = corrections.changed("hyp").length + corrections.changed("ref").length > 0;
  return { element: asLine(element, !hasMarks && changes), words };
}

function changeRemark({ changes, values }, segment) {
  const change = changes?.get(segment);
  if (!change?.reason || change.segments[0] !== segment) return null;
  const repeats = segmentsLink({ system: values.system, versus: values.versus, change: values.change, entry: change.rank });
  const hasMore = change.segments.length > 1 && !values.entry;
  return el("p", { class: "change-reason" }, withQuotesIsolated(change.reason), hasMore && [" ", el("a", { href: repeats }, "See them all")]);
}

/** `pairs` and `problems` are those of the outputs that this reference is the closest to. */
function referenceSentence(marks, row, pairs, filter, problems, markOf = () => "") {
  const [text, pieces] = [marks.texts.references[row], marks.words("ref", row)];
  const hits = new Set(pairs.flatMap((pair) => [...filter.hits(pair, "ref")]));
  const found = filter.matchesIn("reference", text);
  const words = pieces.map((piece, place) =>
    wordElement("ref", place, piece.text, [markOf(place), (hits.has(place) || overlaps(piece, found)) && "hit"]),
  );
  const content = framed(text, pieces, (_, place) => words[place], problemFrames(problems, "ref", text));
  return { element: targetSentence(text, content), words };
}

function referenceLines(marks, segment, pairs, filter, problems) {
  const wordsOf = new Map();
  const lines = marks.texts.referencesOf(segment).map((row) => {
    const isOwn = (_, place) => pairs[place].rows.ref === row;
    const { element, words } = referenceSentence(marks, row, pairs.filter(isOwn), filter, problems.filter(isOwn).flat());
    wordsOf.set(row, words);
    return line("reference", referenceLabel(marks.texts, row, segment), element);
  });
  return { element: el("div", { class: "references", tabindex: pairs.length > OUTPUTS_THAT_FIT && 0 }, lines), wordsOf };
}

function outputLine(pair, who, failed, problems, filter, markOf, sharesReference) {
  const { marks, segment, rows } = pair;
  const [{ texts }, isGrid] = [marks, filter.values.mode === "grid" && hasReference()];
  const spans = texts.spansOf(pair.system, segment);
  const remarks = [
    decidableRemarks({ texts, system: pair.system, segment }, failed, filter.systems),
    marks.bounded[rows.hyp] > 0 && hasReference() && el("span", { class: "caution" }, "Very long: aligned with a bounded search"),
    // Beside a lone output, the reference itself shows what is missing.
    !isGrid && !markOf && [sharesReference && missingWords(pair, filter), movedPhrases(pair)],
    spans.length > 0 &&
      spanRemarks(spans, {
        hyp: pair.text("hyp"),
        ref: texts.references[texts.referencesOf(segment)[0]],
        src: texts.sourceText(segment),
      }),
  ];
  const against =
    !isAgainstPostEdits() &&
    texts.referencesOf(segment).length > 1 &&
    el("small", {}, `Closest: ${referenceLabel(texts, rows.ref, segment).toLowerCase()}`);
  const body = isGrid
    ? gridOutput(pair, filter, spans, problemFrames(problems, "hyp", pair.text("hyp")))
    : inlineOutput(pair, filter, spans, markOf, problemFrames(problems, "hyp", pair.text("hyp")));
  return line("output", [who, against], body, el("div", { class: "remarks" }, remarks), hasReference() && alignmentMenu(pair), addButton());
}

const LONGEST_QUOTE = 40;

function spanRemarks(spans, textOf) {
  const described = spans.map(({ side, start, end, category, severity }) => {
    const quote = start < 0 ? "" : shortened([...(textOf[side] ?? "")].slice(start, end).join(""), LONGEST_QUOTE);
    return `${[...new Set([category, severity])].filter(Boolean).join(", ")}${quote && ` “\u2068${quote}\u2069”`}`;
  });
  return el("span", {}, `People marked: ${[...new Set(described)].join(" · ")}`);
}
