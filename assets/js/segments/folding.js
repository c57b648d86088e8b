// @ts-check
// Folds the very long texts of a card around their marks. What is folded leaves the document, which keeps the page light.

import { button, counted } from "../shared/dom.js";
import { activate, outputViews } from "./inline.js";

// In characters.
const LONGEST_UNFOLDED = 1200;
const CONTEXT = 70;
const SHORTEST_FOLD = 120;

const MOST_MARKS_SHOWN = 4;
const MOST_SUSPECTS_SHOWN = 3;
const MARKS = ".problem, .hit, .marked, mark";

/** @param {HTMLElement} card */
export function foldLongTexts(card) {
  /** The reference opens where the outputs do. @type {Set<Node>} */
  const partners = new Set();
  for (const output of card.querySelectorAll(".output")) {
    for (const text of output.querySelectorAll(".sentence, .grid, .as-written bdi")) {
      for (const anchor of fold(text)) partners.add(partnerOf(anchor, output) ?? anchor);
    }
    for (const list of output.querySelectorAll(".remarks bdi")) fold(list);
  }
  for (const text of card.querySelectorAll(":is(.source, .reference) .sentence")) fold(text, partners);
  if (card.querySelector(".fold")) card.querySelector("header .ticket")?.before(unfoldAllButton(card));
}

/**
 * Keeps the text's beginning, and what is near its anchors. Returns those.
 * @param {Element} text
 * @param {Set<Node>} partners
 * @returns {Node[]}
 */
function fold(text, partners = new Set()) {
  if ((text.textContent ?? "").length <= LONGEST_UNFOLDED) return [];
  const pieces = piecesOf(text);
  if (pieces.reduce((sum, piece) => sum + lengthOf(piece), 0) <= LONGEST_UNFOLDED) return [];
  const anchors = [...anchorsAmong(pieces), ...pieces.filter((piece) => partners.has(piece))];
  for (const run of runsFarFrom([pieces[0], ...anchors], pieces)) hide(run);
  // A check may frame a loop of thousands of words.
  for (const frame of text.querySelectorAll(":scope > .problem")) fold(frame);
  return anchors;
}

const lengthOf = (/** @type {Node} */ node) => node.textContent?.length ?? 0;
const suspicionOf = (/** @type {Node} */ node) =>
  node instanceof HTMLElement && node.hasAttribute("style") ? Number(node.style.getPropertyValue("--suspicion")) : 0;
const isMark = (/** @type {Node} */ node) =>
  node instanceof Element && (node.matches(MARKS) || node.querySelector(MARKS) !== null);

/** The nodes between which a text can be cut. A source is plain text, and is first split after spaces. */
function piecesOf(/** @type {Element} */ text) {
  // The list is live, so the rest of a split node comes next.
  for (const node of text.childNodes) {
    if (!(node instanceof Text) || node.length <= CONTEXT) continue;
    const head = node.data.slice(0, CONTEXT).replace(/[\ud800-\udbff]$/, "");
    node.splitText(head.lastIndexOf(" ") + 1 || head.length);
  }
  return [...text.childNodes].filter((node) => !(node instanceof Element && node.matches(".grid-labels")));
}

/** The first marks or, where there is none, the most suspicious words. */
function anchorsAmong(/** @type {ChildNode[]} */ pieces) {
  const marks = pieces.filter(isMark);
  if (marks.length) return marks.slice(0, MOST_MARKS_SHOWN);
  return pieces
    .filter(suspicionOf)
    .toSorted((first, second) => suspicionOf(second) - suspicionOf(first))
    .slice(0, MOST_SUSPECTS_SHOWN);
}

/**
 * @param {ChildNode[]} anchors
 * @param {ChildNode[]} pieces
 */
function runsFarFrom(anchors, pieces) {
  const starts = [0];
  for (const piece of pieces) starts.push(starts[starts.length - 1] + lengthOf(piece));
  const places = anchors.map((anchor) => pieces.indexOf(anchor));
  /** @type {ChildNode[][]} */
  const runs = [[]];
  pieces.forEach((piece, place) => {
    const isNear = places.some(
      (anchor) => starts[place] < starts[anchor + 1] + CONTEXT && starts[place + 1] > starts[anchor] - CONTEXT,
    );
    if (isNear) runs.push([]);
    else runs[runs.length - 1].push(piece);
  });
  return runs;
}

/** @param {ChildNode[]} run */
function hide(run) {
  const length = run.reduce((sum, node) => sum + lengthOf(node), 0);
  if (length < SHORTEST_FOLD) return;
  const marks = run.filter(isMark).length;
  const folded = document.createDocumentFragment();
  const size = run[0].parentElement?.matches(".grid") ? counted(run.length, "column") : counted(length, "character");
  const label = `… ${size}${marks ? `, ${counted(marks, "mark")}` : ""} …`;
  const gap = button(label, unfold, { class: "fold", dir: "ltr", lang: "en" });
  run[0].before(gap);
  for (const node of run) folded.append(node);

  function unfold() {
    const card = gap.closest(".card");
    gap.replaceWith(folded);
    // The reference's folded words still bear the marks of every output that was pointed at meanwhile.
    const active = card.querySelector(".output.active");
    if (active) activate(active);
    if (!card.querySelector(".fold")) card.querySelector(".unfold-all")?.remove();
    card.focus({ preventScroll: true });
  }
}

/**
 * The reference's word for an output's word, or for the nearest before it that has one.
 * @param {Node} anchor
 * @param {Element} output
 * @returns {Node | undefined}
 */
function partnerOf(anchor, output) {
  if (!(anchor instanceof Element)) return undefined;
  const word = anchor.matches("[data-side=hyp]") ? anchor : anchor.querySelector("[data-side=hyp]");
  if (!word) return undefined;
  const { pair, referenceWords } = outputViews.get(output);
  /** @type {number[]} */
  const links = pair.links.slice(0, Number(word.getAttribute("data-place")) + 1);
  return referenceWords[links.findLast((link) => link >= 0) ?? -1];
}

/** @param {HTMLElement} card */
function unfoldAllButton(card) {
  const nextGap = () => /** @type {HTMLElement | null} */ (card.querySelector(".fold"));
  function unfoldAll() {
    for (let gap = nextGap(); gap; gap = nextGap()) gap.click();
  }
  return button("Show the whole text", unfoldAll, { class: "quiet unfold-all" });
}
