// @ts-check
// The marks that a reader has made in this browser, and the file that they export to.

import { download, toast } from "../shared/dom.js";
import { StoredMap } from "../shared/stored-map.js";

/**
 * @typedef {object} Row A line of marks.jsonl. reportgen/resources/marks.py reads it.
 * @property {string} [lang]
 * @property {string} [key]
 * @property {number} segment From 1.
 * @property {string} system
 * @property {string | null} mark Null takes back the mark that the report was built with.
 * @property {string} check
 * @property {string} category
 * @property {string} severity
 * @property {string} side
 * @property {number | null} start
 * @property {number | null} end
 * @property {string} detail
 * @property {string} hyp
 * @property {string} [src]
 * @property {string} [ref]
 * @property {number} version
 *
 * @typedef {object} Entry
 * @property {Row} row
 * @property {string | null} replaces The line that the report was built with for the same problem.
 *
 * @typedef {[id: string, entry: Entry | null]} Change
 */

// The pages of a site share their marks, so that one export holds all its languages.
const index = document.querySelector("a.back")?.getAttribute("href");
const owner = index ? new URL(index, location.href).pathname : `${location.pathname}-${document.title}`;

/** @type {StoredMap<Entry | null>} */
const stored = new StoredMap(`marks-${owner}`);

/** What each of this tab's actions replaced, the latest last. @type {Change[][]} */
const history = [];

/** @param {Row} row */
export const idOf = ({ lang, key, segment, hyp, src, check, side, start, end, detail, category }) =>
  JSON.stringify([lang, key ?? segment, hyp, src, check, side, start, end, detail, category]);

/** @returns {Entry[]} */
export const keptEntries = () => [...stored.read().values()].flatMap((entry) => (entry?.row ? [entry] : []));

export const canUndo = () => history.length > 0;

/** @param {Change[]} changes */
function write(changes) {
  if (!stored.add(changes)) toast("This browser cannot store the marks. Export them before you close the page.");
}

/** @param {Change[]} changes */
export function keep(changes) {
  const before = stored.read();
  history.push(changes.map(([id]) => [id, before.get(id) ?? null]));
  write(changes);
}

export function undoLast() {
  write(history.pop() ?? []);
}

/**
 * Forgets the marks that have reached the file. From then on the file decides, since others may edit it too.
 * @param {string[]} lines that the report was built with
 */
export function forgetExported(lines) {
  const inFile = new Set(lines);
  const exported = keptEntries().filter(({ row }) => inFile.has(JSON.stringify(row)));
  if (exported.length) write(exported.map(({ row }) => [idOf(row), null]));
}

/** @param {string} line */
function sortKey(line) {
  const { lang, key, segment } = JSON.parse(line);
  return [lang ?? "", key ?? String(segment ?? 0).padStart(9, "0"), line].join("\n");
}

/**
 * Saves the file's lines as they were, stale ones too, with the entries applied. The order is by language and key.
 * @param {string[]} lines that the report was built with
 * @param {Entry[]} entries
 */
export function exportMarks(lines, entries) {
  const replaced = new Set(entries.map(({ replaces }) => replaces));
  const made = entries.filter(({ row }) => row.mark).map(({ row }) => JSON.stringify(row));
  const all = [...new Set([...lines.filter((line) => !replaced.has(line)), ...made])];
  if (!all.length && !lines.length) return toast("There are no marks to export yet.");
  const sorted = all.map((line) => [sortKey(line), line]).toSorted(([one], [other]) => (one < other ? -1 : 1));
  const content = sorted.map(([, line]) => `${line}\n`);
  download("marks.jsonl", URL.createObjectURL(new Blob(content, { type: "application/jsonl" })));
}
