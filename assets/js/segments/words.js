// What a word says when it is pointed at, or reached with the arrow keys: its labels, and where its partner is.

import { Corrections } from "./corrections.js";
import { summary } from "../shared/data.js";
import { $, $$, el, fill } from "../shared/dom.js";
import { activate, misplacedPhrases, outputViews } from "./inline.js";
import { hasReference, isAgainstPostEdits, worded } from "../shared/standard.js";

const otherSide = (side) => (side === "hyp" ? "ref" : "hyp");

/** The word's partner in TERp's alignment where that is on show, and else in Addicter's. -1 if it has none. */
function partnerOf(pair, side, place, isByTerp) {
  if (isByTerp) return pair.alignment.columns.find((column) => column[side].includes(place))[otherSide(side)][0] ?? -1;
  return side === "hyp" ? pair.links[place] : pair.links.indexOf(place);
}

function correctionFacts(pair, side, place) {
  const corrections = new Corrections(pair);
  const column = corrections.columns.find((each) => each[side].includes(place));
  const [mark, other] = [corrections.marks[side][place], corrections.quote(otherSide(side), column[otherSide(side)])];
  if (other && corrections.changeIn(column)) return { [side === "hyp" ? "Corrected to" : "Output has"]: other };
  return { "Post-editor": { removed: "Removed it", added: "Added it", shifted: "Moved it" }[mark] ?? "Left it as it was" };
}

function labelFacts(pair, side, place, partner) {
  const kind = pair.kinds(side)[place];
  const labelOf = (method, error) => summary.errors[method].kinds[error]?.label ?? worded("Same as the reference");
  const shares = Object.entries(kind.shares).sort((first, second) => second[1] - first[1]);
  const inPhrase = side === "hyp" && misplacedPhrases(pair).flat().includes(place);
  return {
    Class: shares
      .map(([name, share]) => labelOf("fraction", name) + (share < 1 ? ` ${Math.round(100 * share)}%` : ""))
      .join(", "),
    [side === "hyp" ? "Reference has" : "Output has"]:
      partner < 0 ? "nothing for it" : pair.words(side === "hyp" ? "ref" : "hyp")[partner].text,
    Addicter: kind.flags.map((flag) => labelOf("flag", flag)).join(", ") + (inPhrase ? ", as part of a phrase" : ""),
    TERp: [kind.edit !== "M" && labelOf("edit", kind.edit), kind.shifted && "Shifted"].filter(Boolean).join(", "),
    Suspicion: side === "hyp" && pair.suspicion[place].toFixed(2),
  };
}

function describeWord(pair, side, place, isGrid) {
  const partner = partnerOf(pair, side, place, isGrid || isAgainstPostEdits());
  const facts = isAgainstPostEdits() ? correctionFacts(pair, side, place) : labelFacts(pair, side, place, partner);
  const rows = Object.entries(facts).filter(([, value]) => value);
  const content = [
    el("b", {}, el("bdi", {}, pair.words(side)[place].text)),
    el(
      "dl",
      {},
      rows.map(([name, value]) => [el("dt", {}, name), el("dd", {}, el("bdi", {}, value))]),
    ),
  ];
  return { partner, content };
}

export function unlight() {
  for (const lit of $$(".lit")) lit.classList.remove("lit");
  $("#tooltip").hidden = true;
}

function light(word) {
  unlight();
  if (!hasReference()) return;
  const card = word.closest(".card");
  // A word of the reference belongs to the output whose marks the reference shows.
  const output =
    word.closest(".output") ??
    $$(".output", card).find((each) => outputViews.get(each)?.referenceWords.includes(word) && (each.matches(".active") || isAgainstPostEdits()));
  if (!outputViews.has(output)) return;
  const { pair, filter, referenceWords } = outputViews.get(output);
  const [{ side }, place] = [word.dataset, Number(word.dataset.place)];
  const { partner, content } = describeWord(pair, side, place, filter.values.mode === "grid");
  const [hyp, ref] = side === "hyp" ? [place, partner] : [partner, place];
  const lit = [
    ...$$(`[data-side="hyp"][data-place="${hyp}"], [data-side="ref"][data-place="${ref}"]`, output),
    referenceWords[ref],
  ];
  for (const each of lit) each?.classList.add("lit");
  showTooltip(word, content);
}

function showTooltip(word, content) {
  const [tooltip, box] = [$("#tooltip"), word.getBoundingClientRect()];
  fill(tooltip, content);
  tooltip.hidden = false;
  // Below the word where there is room, since its partner is above.
  const fitsBelow = box.bottom + tooltip.offsetHeight + 12 < innerHeight;
  tooltip.style.top = `${fitsBelow ? box.bottom + 8 : box.top - tooltip.offsetHeight - 8}px`;
  tooltip.style.left = `${Math.max(4, Math.min(box.left, innerWidth - tooltip.offsetWidth - 20))}px`;
}

function stepThroughWords(event) {
  const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (!step || event.altKey || !event.target.matches(".output [tabindex]")) return;
  event.preventDefault();
  const words = $$('[data-side="hyp"]', event.target);
  const current = words.findIndex((word) => word.matches(".lit"));
  const next = words[current < 0 ? 0 : current + (event.target.dir === "rtl" ? -step : step)];
  if (next) light(next);
}

export function watchWords() {
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      const output = target.closest?.(".output");
      if (outputViews.has(output) && !output.matches(".active")) activate(output);
      // A finger seldom hits the word itself, so all of its column in the grid counts.
      const word = target.closest?.(".card .word[data-side]") ?? target.closest?.(".grid-column")?.querySelector(".word");
      // A tap lights a word, and then gives the focus to the sentence or card around it.
      const holdsLitWord = type === "focusin" && target.querySelector?.(".lit");
      if (word) light(word);
      else if (!holdsLitWord && !$("#tooltip").hidden) unlight();
    });
  }
  document.addEventListener("keydown", stepThroughWords);
}
