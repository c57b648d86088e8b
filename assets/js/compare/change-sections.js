// @ts-check
// Compare's lists: what one system breaks, what it fixes, and where only weak evidence is left, the largest differences.

import { makeCard } from "../segments/cards.js";
import { loadChangedSegments, loadChanges } from "../segments/changes.js";
import { counted, el } from "../shared/dom.js";
import { Filter } from "../segments/filters.js";
import { folded } from "../shared/figures/folds.js";
import { allMatches } from "../segments/search.js";
import { hasReference, isAgainstPostEdits } from "../shared/standard.js";
import { segmentsLink } from "../shared/state.js";
import { copyList, ticketButton } from "../segments/tickets/tickets.js";

const CARDS_SHOWN = { broke: 2, fixed: 1, weak: 2 };

/**
 * @param {number[]} systems the baseline, then the system
 * @param {string[]} names
 */
export async function changeSections([baseline, system], [versus, name]) {
  const pair = { system: name, versus };
  const [broke, fixed] = await Promise.all([loadChanges(system, baseline, "broke"), loadChanges(system, baseline, "fixed")]);
  if (!broke || !fixed) return unlistedPair(pair);

  /** @param {"broke" | "fixed"} change */
  async function backed(change) {
    const title = `What ${name} ${change === "fixed" ? "fixes" : "breaks"}`;
    const { length } = await loadChangedSegments(system, baseline, change);
    if (!length) return tile(title, change, "No check, person or imported judge finds anything.", null);
    const all = { ...pair, change, every: 1 };
    const copy = ticketButton(title, () => copyList(`${title} against ${versus}`, all));
    const lead = [el("a", { href: segmentsLink(all) }, counted(length, "segment")), ", the strongest evidence first. ", copy];
    return tile(title, change, lead, await cards({ ...pair, change, evidence: "strong" }, CARDS_SHOWN[change]));
  }

  const sections = await Promise.all([backed("broke"), backed("fixed")]);
  if (!hasReference()) return [sections, await unshared(pair)];
  const hasWeak = [...broke, ...fixed].some(({ isWeak }) => isWeak);
  const weak = (/** @type {string} */ change) => ({ ...pair, change, evidence: "weak" });
  return [sections, hasWeak && (await differences(weak("broke"), weak("fixed")))];
}

/** @type {(title: string, at: string, lead: unknown, content: unknown) => HTMLElement} */
const tile = (title, at, lead, content) =>
  el("div", { class: "tile" }, el("div", { class: "tile-head" }, el("h3", { "data-at": at }, title), el("small", {}, lead)), content);

/** In a campaign, only the leader and the baseline have lists against every other system. */
async function unlistedPair(/** @type {{system: string, versus: string}} */ pair) {
  const failing = { ...pair, check: "*", only: 1 };
  const { length } = await allMatches(await Filter.from(failing));
  const byChrf = (/** @type {string} */ outcome) => ({ ...pair, metric: "chrf", outcome });
  const all = el("a", { href: segmentsLink(failing) }, counted(length, "segment"));
  return [
    tile(`Checks that only ${pair.system} fails`, "broke", all, await cards(failing, CARDS_SHOWN.broke)),
    await (hasReference() ? differences(byChrf("broken"), byChrf("fixed")) : unshared(pair)),
  ];
}

/** Without a reference, nothing says which side of a difference is right. */
async function unshared(/** @type {{system: string, versus: string}} */ pair) {
  const values = { ...pair, sort: "unshared" };
  const all = el("a", { href: segmentsLink(values) }, "All segments, the most different first");
  return largestDifferences(["Either of the two may be right. ", all, "."], await cards(values, CARDS_SHOWN.weak));
}

/**
 * @param {Record<string, string>} worse
 * @param {Record<string, string>} better
 */
async function differences(worse, better) {
  const lead = [
    isAgainstPostEdits()
      ? "These rest on how much the post-editor changed. "
      : "These rest on likeness to the reference alone, and many are fine. ",
    el("a", { href: segmentsLink(worse) }, `Where ${worse.system} looks worse`),
    ", and ",
    el("a", { href: segmentsLink(better) }, "where it looks better"),
    ".",
  ];
  return largestDifferences(lead, await cards(worse, CARDS_SHOWN.weak));
}

/** @type {(lead: unknown, content: unknown) => HTMLElement} */
const largestDifferences = (lead, content) =>
  folded("Largest differences", "largest-differences", [el("p", { class: "lead" }, lead), content]);

/**
 * @param {Record<string, string | number>} values
 * @param {number} count
 */
async function cards(values, count) {
  const filter = await Filter.from(values);
  const matches = await allMatches(filter);
  const made = await Promise.all(matches.slice(0, count).map((/** @type {import("../segments/tickets/records.js").Match} */ match) => makeCard(match, filter)));
  const legend = /** @type {HTMLTemplateElement | null} */ (document.getElementById("pair-legend"));
  return [made.length > 0 && legend?.content.cloneNode(true), made];
}
