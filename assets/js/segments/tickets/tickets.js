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

const MOST_SEGMENTS_IN_A_TICKET = 50;
// GitHub refuses an issue of more than 65,536 characters.
const MOST_CHARACTERS_IN_A_TICKET = 60_000;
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
 * @param {Values} values
 */
export async function copyList(title, values) {
  const { filter, matches } = await search(values);
  const segments = [];
  let length = 0;
  for (const match of matches.slice(0, MOST_SEGMENTS_IN_A_TICKET)) {
    const text = segmentMarkdown(await segmentRecord(match, filter));
    length += text.length;
    if (segments.length && length > MOST_CHARACTERS_IN_A_TICKET) break;
    segments.push(text);
  }
  const all = counted(matches.length, "segment");
  const extent = segments.length < matches.length ? `the first ${segments.length} of ${all}` : all;
  const lead = `${extent.replace("the", "The")}. ${whereToLook(segmentsLink({ ...values, page: null }))}`;
  await copyText(`${[`### ${escaped(title)}`, lead, ...segments].join("\n\n")}\n`, `${extent} as Markdown`);
}

/**
 * For a finding whose evidence is a view, and no list of segments.
 * @param {string} title
 * @param {string} fragment
 */
function copyStatement(title, fragment) {
  return copyText(`### ${escaped(title)}\n\n${whereToLook(fragment)}\n`, "the finding as Markdown");
}

/** @param {Values} values */
export async function saveList(values) {
  const { filter, matches } = await search(values);
  if (!matches.length) return toast("No segment matches.");
  // A whole campaign takes some seconds.
  toast(`Saving ${counted(matches.length, "segment")}…`);
  // In the order of the test set, so that each block is unpacked once.
  const records = new Map();
  for (const match of matches.toSorted((first, second) => first.segment - second.segment))
    records.set(match, await segmentRecord(match, filter));
  const csv = segmentsCsv(matches.map((match) => records.get(match)));
  const url = URL.createObjectURL(new Blob([csv], { type: "text/csv;charset=utf-8" }));
  download("segments.csv", url);
  setTimeout(() => URL.revokeObjectURL(url), MILLISECONDS_TO_START_A_DOWNLOAD);
  toast(`Saved ${counted(matches.length, "segment")}.`);
}

/**
 * @param {Values} values
 * @returns {Promise<{filter: Filter, matches: Match[]}>}
 */
async function search(values) {
  await loadSummary();
  const filter = await Filter.from(values);
  return { filter, matches: (await allMatches(filter)) ?? [] };
}

const FINDINGS = "[data-ticket], .findings > li, .readings > li";

/** Gives each finding that a template rendered its button to copy it. */
export function addFindingTickets() {
  for (const finding of document.querySelectorAll(FINDINGS)) {
    const fragment = finding.getAttribute("data-ticket") ?? finding.querySelector("a")?.getAttribute("href");
    if (!fragment) continue;
    const title = claimOf(finding);
    const values = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
    const isList = values.view === "segments" || "segment" in values;
    const copy = () => (isList ? copyList(title, values) : copyStatement(title, fragment));
    (finding.querySelector(".whose") ?? finding.querySelector(".claim") ?? finding).append(" ", ticketButton(title, copy));
  }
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
