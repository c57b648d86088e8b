// Sentences as written, with marks on their words.

import { summary, unitOffsets } from "../shared/data.js";
import { directionOf, withSignsAttached } from "../shared/direction.js";
import { $$, el, range } from "../shared/dom.js";

// Suspicion below the first is not shaded; the second is shaded fully.
const SHADING = [0.2, 0.65];

/** An output's element -> {pair, lenient, referenceWords}. */
export const outputViews = new WeakMap();

export function wordElement(side, place, text, classes = [], style = null) {
  return el(
    "span",
    { class: ["word", ...classes].filter(Boolean).join(" "), "data-side": side, "data-place": place, style },
    text,
  );
}

/** The class to draw for a word: the one with the largest share, and the single label on a tie. */
function mainClass(kind, lenient) {
  const most = Math.max(...Object.values(kind.shares));
  const name =
    kind.shares[kind.label] === most
      ? kind.label
      : Object.keys(kind.shares).findLast((each) => kind.shares[each] === most);
  return name === "x" || (lenient && kind.excused) ? "" : name;
}

export const targetText = (text = "") => ({ lang: summary.language, dir: directionOf(text, summary.rightToLeft ? "rtl" : "ltr") });
/** @type {(text: string, content?: unknown, attributes?: object) => HTMLElement} */
export const targetSentence = (text, content = text, attributes = {}) =>
  withSignsAttached(el("p", { class: "sentence", ...targetText(text), ...attributes }, content));
export const overlaps = (word, ranges) => ranges.some(([start, end]) => start < word.end && end > word.start);

/** The text with each of `pieces` ({start, end}, in order) replaced by an element. */
export function interleave(text, pieces, makeElement) {
  const parts = pieces.flatMap((piece, place) => [
    text.slice(pieces[place - 1]?.end ?? 0, piece.start),
    makeElement(piece, place),
  ]);
  return [...parts, text.slice(pieces.at(-1)?.end ?? 0)];
}

export function withMatches(text, ranges) {
  return interleave(
    text,
    ranges.map(([start, end]) => ({ start, end })),
    ({ start, end }) => el("mark", {}, text.slice(start, end)),
  );
}

/** A text without words of its own, with the frames of problems and the matches of a search. */
export function withFramesAndMatches(text, frames, matches) {
  const cuts = [...new Set([0, text.length, ...[...frames, ...matches].flatMap(([start, end]) => [start, end])])];
  const pieces = cuts.sort((first, second) => first - second).slice(1).map((end, place) => ({ start: cuts[place], end }));
  const content = (piece) => text.slice(piece.start, piece.end);
  return framed(text, pieces, (piece) => (overlaps(piece, matches) ? el("mark", {}, content(piece)) : content(piece)), frames);
}

/** As `interleave`, with one frame around each run of pieces that touch `ranges`. */
export function framed(text, pieces, makeElement, ranges) {
  const parts = [];
  let frame = null;
  pieces.forEach((piece, place) => {
    const [gap, element] = [text.slice(pieces[place - 1]?.end ?? 0, piece.start), makeElement(piece, place)];
    const isInside = overlaps(piece, ranges);
    if (isInside && frame) frame.append(gap, element);
    else {
      frame = isInside ? el("span", { class: ranges.find((range) => overlaps(piece, [range]))[2] }, element) : null;
      parts.push(gap, frame ?? element);
    }
  });
  return [...parts, text.slice(pieces.at(-1)?.end ?? 0)];
}

export function spanRanges(spans, side, text) {
  const unit = unitOffsets(text);
  return spans
    .filter((span) => span.side === side && span.start >= 0)
    .map((span) => [unit(span.start), unit(span.end)]);
}

/** `markOf(place)` gives a word's class, such as "changed". If given, it takes the place of the error classes. */
export function inlineOutput(pair, filter, spans, markOf, problems = []) {
  const [text, kinds, { suspicion }, hits] = [pair.text("hyp"), pair.kinds("hyp"), pair, filter.hits(pair, "hyp")];
  const [found, marked] = [filter.matchesIn("output", text), spanRanges(spans, "hyp", text)];
  const word = (piece, place) => {
    const shade = Math.min(1, (suspicion[place] - SHADING[0]) / (SHADING[1] - SHADING[0]));
    const classes = [
      markOf ? markOf(place) : mainClass(kinds[place], filter.lenient),
      (hits.has(place) || overlaps(piece, found)) && "hit",
      overlaps(piece, marked) && "marked",
    ];
    return wordElement(
      "hyp",
      place,
      piece.text,
      classes,
      !markOf && shade > 0 ? `--suspicion:${shade.toFixed(2)}` : null,
    );
  };
  return targetSentence(text, framed(text, pair.words("hyp"), word, problems), { tabindex: 0 });
}

/** Marks the reference with what one output lacks or changes. */
export function activate(output) {
  const [card, { pair, filter, referenceWords }] = [output.closest(".card"), outputViews.get(output)];
  for (const each of $$(".output", card)) each.classList.toggle("active", each === output);
  for (const word of $$(".references .word", card)) word.classList.remove(...Object.keys(summary.classes));
  // The grid, post-edits and outputs beside a rival have marks of their own, and no classes.
  if (filter.rival !== null || filter.values.mode === "grid" || summary.standard !== "reference") return;
  pair.kinds("ref").forEach((kind, place) => {
    const name = mainClass(kind, filter.lenient);
    if (name) referenceWords[place].classList.add(name);
  });
}

/** The reference's words that have nothing in their place, since the output has nowhere to show them. */
export function missingWords(pair, filter) {
  const [kinds, words] = [pair.kinds("ref"), pair.words("ref")];
  const places = range(words.length).filter((place) => mainClass(kinds[place], filter.lenient) === "miss");
  if (!places.length || !pair.text("hyp").trim()) return null;
  const shown = places.map((place, index) => [
    index > 0 &&
      (places[index - 1] === place - 1 ? pair.text("ref").slice(words[place - 1].end, words[place].start) : " · "),
    wordElement("ref", place, words[place].text, ["miss"]),
  ]);
  return el("span", {}, "Missing: ", withSignsAttached(el("bdi", targetText(pair.text("ref")), shown)));
}

/** The runs of two or more words that are out of place together, as lists of places. */
export function misplacedPhrases(pair) {
  const phrases = [];
  pair.kinds("hyp").forEach((kind, place) => {
    if (!kind.continues) return;
    if (phrases.at(-1)?.at(-1) === place - 1) phrases.at(-1).push(place);
    else phrases.push([place - 1, place]);
  });
  return phrases;
}

export function movedPhrases(pair) {
  const words = pair.words("hyp");
  const texts = misplacedPhrases(pair).map((places) =>
    pair.text("hyp").slice(words[places[0]].start, words[places.at(-1)].end),
  );
  const shown = texts.map((text, index) => [index > 0 && " · ", el("span", { class: "word reord" }, text)]);
  return texts.length > 0 && el("span", { class: "moved" }, "Moved together: ", withSignsAttached(el("bdi", targetText(pair.text("hyp")), shown)));
}

const LARGEST_DIFF = 4e6;

/** The places of the words in each of two lists that are not in their longest common subsequence. */
export function diffWords(first, second) {
  if (first.length * second.length > LARGEST_DIFF) {
    const lacking = (own, other) => new Set(range(own.length).filter((place) => !other.has(own[place])));
    return [lacking(first, new Set(second)), lacking(second, new Set(first))];
  }
  const common = range(first.length + 1).map(() => new Uint16Array(second.length + 1));
  for (let i = first.length - 1; i >= 0; i--) {
    for (let j = second.length - 1; j >= 0; j--) {
      common[i][j] = first[i] === second[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const changed = [new Set(), new Set()];
  for (let i = 0, j = 0; i < first.length || j < second.length;) {
    if (first[i] === second[j]) [i, j] = [i + 1, j + 1];
    else if (j === second.length || (i < first.length && common[i + 1][j] >= common[i][j + 1])) changed[0].add(i++);
    else changed[1].add(j++);
  }
  return changed;
}
