// TERp's markup: reference, operation and shifted output in three rows, a column per operation.

import { alignmentToLatex, alignmentToMarkdown, labelledColumns, readAlignment } from "./alignment-export.js";
import { directionalRuns, withSignsAttached } from "../shared/direction.js";
import { copyText, el, menu, range } from "../shared/dom.js";
import { interleave, overlaps, spanRanges, targetText, wordElement } from "./inline.js";
import { worded } from "../shared/standard.js";

const MOST_LABELLED_BANDS = 150;

export function gridOutput(pair, filter, spans, problems) {
  const [{ shifts }, columns] = [pair.alignment, labelledColumns(pair)];
  const marked = spanRanges(spans, "hyp", pair.text("hyp"));
  const hits = { hyp: filter.hits(pair, "hyp"), ref: filter.hits(pair, "ref") };
  const found = {
    hyp: filter.matchesIn("output", pair.text("hyp")),
    ref: filter.matchesIn("reference", pair.text("ref")),
  };
  const word = (side, place) => {
    const numbers = side === "hyp" ? range(shifts.length).filter((number) => shifts[number].includes(place)) : [];
    const piece = pair.words(side)[place];
    const isHit = hits[side].has(place) || overlaps(piece, found[side]);
    const element = wordElement(side, place, piece.text, [
      numbers.length && "shifted",
      isHit && "hit",
      side === "hyp" && overlaps(piece, marked) && "marked",
      side === "hyp" && problems.find((range) => overlaps(piece, [range]))?.[2],
    ]);
    const ending = numbers.filter((number) => shifts[number].at(-1) === place);
    if (ending.length) element.append(el("sup", {}, ending.map((number) => number + 1).join(",")));
    return element;
  };
  const cell = (side, places) =>
    el(
      "span",
      {},
      places.map((place, index) => [index > 0 && " ", word(side, place)]),
    );
  const column = ({ letter, places }) =>
    el(
      "div",
      { class: `grid-column edit-${letter}` },
      cell("ref", places.ref),
      el("b", {}, letter !== "M" && letter),
      cell("hyp", places.hyp),
    );
  const labels = range(Math.min(columns.length, MOST_LABELLED_BANDS)).map(() =>
    el("div", {}, worded("Reference\n\nOutput")),
  );
  const asWritten = el(
    "bdi",
    targetText(pair.text("hyp")),
    interleave(pair.text("hyp"), pair.words("hyp"), (_, place) => word("hyp", place)),
  );
  const text = targetText(pair.text("hyp").trim() || pair.text("ref"));
  const run = ({ isOpposite, columns: own }) =>
    isOpposite && own.length > 1
      ? el("div", { class: "grid-run", dir: text.dir === "rtl" ? "ltr" : "rtl" }, own.map(column))
      : own.map(column);
  return [
    el(
      "div",
      { class: "grid", tabindex: 0, ...text },
      el("div", { class: "grid-labels", "aria-hidden": "true" }, labels),
      directionalRuns(columns, text.dir).map(run),
    ),
    shifts.length > 0 &&
      el(
        "p",
        { class: "as-written" },
        `Before the ${shifts.length > 1 ? `${shifts.length} shifts` : "shift"}: `,
        withSignsAttached(asWritten),
      ),
  ];
}

export function alignmentMenu(pair) {
  const copy = (format, convert) => () => copyText(convert(readAlignment(pair)), `the alignment as ${format}`);
  return menu("Copy", {
    "Alignment as Markdown": copy("Markdown", alignmentToMarkdown),
    "Alignment as LaTeX": copy("LaTeX", alignmentToLatex),
  });
}
