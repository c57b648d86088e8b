// What a word says when it is pointed at, or reached with the arrow keys: its labels, and where its partner is.

import { summary } from "../shared/data.js";
import { $, $$, el, fill } from "../shared/dom.js";
import { activate, misplacedPhrases, outputViews } from "./inline.js";
import { hasReference, isAgainstPostEdits, worded } from "../shared/standard.js";

function describeWord(pair, side, place) {
  const [kind, { links }] = [pair.kinds(side)[place], pair];
  const partner = side === "hyp" ? links[place] : links.indexOf(place);
  const labelOf = (method, error) => summary.errors[method].kinds[error]?.label ?? worded("Same as the reference");
  const shares = Object.entries(kind.shares).sort((first, second) => second[1] - first[1]);
  const inPhrase = side === "hyp" && misplacedPhrases(pair).flat().includes(place);
  const facts = {
    Class: shares
      .map(([name, share]) => labelOf("fraction", name) + (share < 1 ? ` ${Math.round(100 * share)}%` : ""))
      .join(", "),
    [side === "hyp" ? (isAgainstPostEdits() ? "Corrected to" : "Reference has") : "Output has"]:
      partner < 0 ? "nothing for it" : pair.words(side === "hyp" ? "ref" : "hyp")[partner].text,
    Addicter: kind.flags.map((flag) => labelOf("flag", flag)).join(", ") + (inPhrase ? ", as part of a phrase" : ""),
    TERp: [kind.edit !== "M" && labelOf("edit", kind.edit), kind.shifted && "Shifted"].filter(Boolean).join(", "),
    Suspicion: side === "hyp" && pair.suspicion[place].toFixed(2),
  };
  const rows = Object.entries(facts).filter(([, value]) => value);
  const content = [
    el("b", {}, el("bdi", {}, pair.words(side)[place].text)),
    el(
      "dl",
      {},
      rows.map(([name, value]) => [el("dt", {}, name), el("dd", { dir: "auto" }, value)]),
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
  const { pair, referenceWords } = outputViews.get(output);
  const [{ side }, place] = [word.dataset, Number(word.dataset.place)];
  const { partner, content } = describeWord(pair, side, place);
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
  const next = words[current < 0 ? 0 : current + (summary.rightToLeft ? -step : step)];
  if (next) light(next);
}

export function watchWords() {
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      const output = target.closest?.(".output");
      if (outputViews.has(output) && !output.matches(".active")) activate(output);
      if (target.matches?.(".card .word[data-side]")) light(target);
      else if (!$("#tooltip").hidden) unlight();
    });
  }
  document.addEventListener("keydown", stepThroughWords);
}
