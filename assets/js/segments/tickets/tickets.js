// @ts-check
// Copies a segment, a finding or a filtered list as Markdown, and saves a list as CSV.

import { whileBusy } from "../../shared/activity.js";
import { loadSummary } from "../../shared/data.js";
import { button, copyText, counted, download, toast } from "../../shared/dom.js";
import { Filter } from "../filters.js";
import { segmentRecord } from "./records.js";
import { allMatches } from "../search.js";
import { segmentsCsv } from "./segments-csv.js";
import { segmentsLink } from "../../shared/state.js";
import { escaped, segmentMarkdown, whereToLook } from "./ticket-text.js";

/**
 * @typedef {import("./records.js").Match} Match
 * @typedef {Record<string, string | number | null>} Values The parameters of a filter.
 */

const MOST_CHARACTERS_IN_A_GITHUB_ISSUE = 65_536;
const LONGEST_FILE_NAME = 60;
const MILLISECONDS_TO_START_A_DOWNLOAD = 60_000;

/**
 * A click handler during which the page is busy, and whose failure the reader hears of.
 * @param {() => Promise<unknown>} work
 */
export function asAction(work) {
  return () => whileBusy(work)().catch((error) => toast(error.message));
}

/**
 * @param {string} what for those who cannot see where the button stands
 * @param {() => Promise<unknown>} copy
 */
export function ticketButton(what, copy) {
  return button("Copy as Markdown", asAction(copy), { class: "quiet ticket", "aria-label": `Copy as Markdown: ${what}` });
}

/**
 * A change that stands for the repeats of one fault is copied with all of them.
 * @param {Match} match
 * @param {Filter} filter
 */
export function cardTicketButton(match, filter) {
  const [name, { values }] = [`segment ${match.segment + 1}`, filter];
  const change = filter.changes?.get(match.segment);
  return ticketButton(name, async () => {
    if (change && change.segments.length > 1 && !values.entry)
      return copyList(`${values.system} against ${values.versus}: one fault`, { ...values, segment: null, entry: change.rank });
    const record = await segmentRecord(match, filter);
    return copyText(`${segmentMarkdown(record)}\n\n${whereToLook(record.fragment)}\n`, `${name} as Markdown`);
  });
}

/**
 * @param {string} title
 * @param {Values[]} lists A finding about several systems has one for each.
 */
export async function copyList(title, ...lists) {
  const [parts, numbers] = [[`### ${escaped(title)}`], new Set()];
  for (const values of lists) {
    const records = await recordsOf(values);
    if (lists.length > 1) parts.push(`#### ${escaped(String(values.system ?? "All systems"))}`);
    parts.push(`${counted(records.length, "segment")}. ${whereToLook(segmentsLink({ ...values, page: null }))}`);
    for (const record of records) {
      parts.push(segmentMarkdown(record));
      numbers.add(record.number);
    }
  }
  const text = `${parts.join("\n\n")}\n`;
  const warning = text.length > MOST_CHARACTERS_IN_A_GITHUB_ISSUE ? ", which is too long for one GitHub issue" : "";
  await copyText(text, `${counted(numbers.size, "segment")} as Markdown${warning}`);
}

/**
 * For a finding whose evidence is a view, and no list of segments.
 * @param {string} title
 * @param {string} fragment
 */
function copyStatement(title, fragment) {
  return copyText(`### ${escaped(title)}\n\n${whereToLook(fragment)}\n`, "the finding as Markdown");
}

/**
 * @param {string} title
 * @param {Values} values
 */
export async function saveList(title, values) {
  const records = await recordsOf(values);
  if (!records.length) return toast("No segment matches.");
  const url = URL.createObjectURL(new Blob([segmentsCsv(records)], { type: "text/csv;charset=utf-8" }));
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["segments"];
  download(`${[...words.join("-")].slice(0, LONGEST_FILE_NAME).join("")}.csv`, url);
  setTimeout(() => URL.revokeObjectURL(url), MILLISECONDS_TO_START_A_DOWNLOAD);
  toast(`Saved ${counted(records.length, "segment")}.`);
}

/**
 * Every page of a list, in its order.
 * @param {Values} values
 * @returns {Promise<import("./records.js").SegmentRecord[]>}
 */
async function recordsOf(values) {
  await loadSummary();
  const filter = await Filter.from(values);
  /** @type {Match[]} */
  const matches = (await allMatches(filter)) ?? [];
  // A whole campaign takes some seconds.
  toast(`Collecting ${counted(matches.length, "segment")}…`);
  // In the order of the test set, so that each block is unpacked once.
  const records = new Map();
  for (const match of matches.toSorted((first, second) => first.segment - second.segment))
    records.set(match, await segmentRecord(match, filter));
  return matches.map((match) => records.get(match));
}

const FINDINGS = "[data-ticket], .findings > li, .readings > li";

/** Gives each finding that a template rendered its button to copy it. */
export function addFindingTickets() {
  for (const finding of document.querySelectorAll(FINDINGS)) {
    const fragment = finding.getAttribute("data-ticket") ?? finding.querySelector("a")?.getAttribute("href");
    if (!fragment) continue;
    const title = claimOf(finding);
    const claimed = [...finding.querySelectorAll(".claim a")].map((link) => link.getAttribute("href") ?? "");
    const lists = listsAmong([fragment, ...claimed]);
    const copy = () => (lists.length ? copyList(title, ...lists) : copyStatement(title, fragment));
    (finding.querySelector(".whose") ?? finding.querySelector(".claim") ?? finding).append(" ", ticketButton(title, copy));
  }
}

/** The lists of segments that some links open. That of all systems holds the others. */
function listsAmong(/** @type {string[]} */ fragments) {
  const lists = [...new Set(fragments)]
    .map((fragment) => Object.fromEntries(new URLSearchParams(fragment.slice(1))))
    .filter((values) => values.view === "segments" || "segment" in values);
  const ofAll = lists.find((values) => !values.system);
  return ofAll ? [ofAll] : lists;
}

const isGravity = (/** @type {Node} */ node) => node instanceof Element && node.matches(".gravity");

/** @param {Element} finding */
function claimOf(finding) {
  const claim = finding.querySelector(".claim, .whose");
  // A plain finding ends in a link such as "See them", which is no part of what it says.
  const nodes = [...(claim ?? finding).childNodes].filter((node) => claim || node.nodeName !== "A");
  const texts = nodes.map((node) => `${node.textContent}${isGravity(node) ? "." : ""}`);
  return texts.join("").replaceAll(/\s+/g, " ").trim();
}
