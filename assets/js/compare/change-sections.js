// @ts-check
// Compare's lists: what one system breaks, what it fixes, and where only weak evidence is left, the largest differences.

import { makeCard } from "../segments/cards.js";
import { loadChanges } from "../segments/changes.js";
import { counted, el } from "../shared/dom.js";
import { Filter } from "../segments/filters.js";
import { allMatches } from "../segments/search.js";
import { hasReference, isAgainstPostEdits } from "../shared/standard.js";
import { segmentsLink } from "../shared/state.js";
import { copyList, ticketButton } from "../segments/tickets/tickets.js";

const CARDS_SHOWN = { broke: 4, fixed: 2, weak: 2 };

/**
 * @param {number[]} systems the baseline, then the system
 * @param {string[]} names
 */
export async function changeSections([baseline, system], [versus, name]) {
  const pair = { system: name, versus };
  const [broke, fixed] = await Promise.all([loadChanges(system, baseline, "broke"), loadChanges(system, baseline, "fixed")]);
  if (!broke || !fixed) return unlistedPair(pair);

  /**
   * @param {"broke" | "fixed"} change
   * @param {import("../segments/changes.js").Change[]} changes
   */
  async function backed(change, changes) {
    const strong = changes.filter(({ isWeak }) => !isWeak);
    if (!strong.length) return null;
    const values = { ...pair, change, evidence: "strong" };
    const segmentCount = strong.reduce((sum, { segments }) => sum + segments.length, 0);
    const all = el("a", { href: segmentsLink(values) }, counted(strong.length, "change"));
    const title = `What ${name} ${change === "fixed" ? "fixes" : "breaks"}`;
    const copy = ticketButton(title, () => copyList(`${title} against ${versus}`, values));
    return [
      el("h3", { "data-at": change }, title),
      el("p", { class: "lead" }, all, ` in ${counted(segmentCount, "segment")}, the strongest evidence first. `, copy),
      await cards(values, CARDS_SHOWN[change]),
    ];
  }

  const sections = await Promise.all([backed("broke", broke), backed("fixed", fixed)]);
  const none = `No check, person or imported judge finds anything that ${name} breaks.`;
  if (!hasReference()) return [sections[0] ?? el("p", {}, none), sections[1], await unshared(pair)];
  const hasWeak = [...broke, ...fixed].some(({ isWeak }) => isWeak);
  const weak = (/** @type {string} */ change) => ({ ...pair, change, evidence: "weak" });
  return [sections[0] ?? el("p", {}, none), sections[1], hasWeak && (await differences(weak("broke"), weak("fixed")))];
}

/** In a campaign, only the leader and the baseline have lists against every other system. */
async function unlistedPair(/** @type {{system: string, versus: string}} */ pair) {
  const failing = { ...pair, check: "*", only: 1 };
  const { length } = await allMatches(await Filter.from(failing));
  const byChrf = (/** @type {string} */ outcome) => ({ ...pair, metric: "chrf", outcome });
  return [
    el("h3", { "data-at": "broke" }, `Checks that only ${pair.system} fails`),
    el("p", { class: "lead" }, el("a", { href: segmentsLink(failing) }, counted(length, "segment"))),
    await cards(failing, CARDS_SHOWN.broke),
    await (hasReference() ? differences(byChrf("broken"), byChrf("fixed")) : unshared(pair)),
  ];
}

/** Without a reference, nothing says which side of a difference is right. */
async function unshared(/** @type {{system: string, versus: string}} */ pair) {
  const values = { ...pair, sort: "unshared" };
  const all = el("a", { href: segmentsLink(values) }, "All segments, the most different first");
  return [
    el("h3", {}, "Largest differences"),
    el("p", { class: "lead" }, "Either of the two may be right. ", all, "."),
    await cards(values, CARDS_SHOWN.broke),
  ];
}

/**
 * @param {Record<string, string>} worse
 * @param {Record<string, string>} better
 */
async function differences(worse, better) {
  return [
    el("h3", {}, "Largest differences"),
    el(
      "p",
      { class: "lead" },
      isAgainstPostEdits()
        ? "These rest on how much the post-editor changed. "
        : "These rest on likeness to the reference alone, and many are fine. ",
      el("a", { href: segmentsLink(worse) }, `Where ${worse.system} looks worse`),
      ", and ",
      el("a", { href: segmentsLink(better) }, "where it looks better"),
      ".",
    ),
    await cards(worse, CARDS_SHOWN.weak),
  ];
}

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
