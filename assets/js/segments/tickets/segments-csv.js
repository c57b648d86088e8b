// @ts-check
// A list of segments as CSV, with a row for each output that matched.

import { addressOf } from "./ticket-text.js";
import { toCsv } from "../../shared/figures/exporters.js";

/**
 * @typedef {import("./records.js").SegmentRecord} SegmentRecord
 * @typedef {[column: string, value: string | number][]} Row
 */

// Without it, Excel reads UTF-8 as its own code page.
const BYTE_ORDER_MARK = "\ufeff";

/** @param {SegmentRecord[]} records at least one */
export function segmentsCsv(records) {
  // A segment may lack one of the references.
  const referenceCount = records.reduce((most, { references }) => Math.max(most, references.length), 0);
  const hasChanges = records.some(({ change }) => change);
  const hasPostEdits = records.some(({ outputs }) => outputs.some(({ postEdit }) => postEdit));
  const rows = records.flatMap((record) => rowsOf(record, referenceCount, hasChanges, hasPostEdits));
  const header = rows[0].map(([column]) => ({ text: column }));
  const body = rows.map((row) => row.map(([, value]) => cellOf(value)));
  return BYTE_ORDER_MARK + toCsv({ rows: [header, ...body] });
}

/** @param {string | number} value */
function cellOf(value) {
  if (typeof value === "string") return { text: value };
  return Number.isNaN(value) ? { text: "" } : { text: "", value };
}

/**
 * @param {SegmentRecord} record
 * @param {number} referenceCount
 * @param {boolean} hasChanges
 * @param {boolean} hasPostEdits
 * @returns {Row[]}
 */
function rowsOf({ number, key, fragment, groups, change, source, references, outputs }, referenceCount, hasChanges, hasPostEdits) {
  const rival = outputs.find(({ isRival }) => isRival);
  return outputs
    .filter(({ isRival }) => !isRival)
    .map(({ system, scores, cause, checks, hints, reasons, output, postEdit, corrections, caveat }) => {
      /** @type {Row} */
      const row = [["segment", number], ["system", system], ...groups];
      if (key !== null) row.splice(1, 0, ["key", key]);
      if (source) row.push(["source", source.text]);
      for (let place = 0; place < referenceCount; place++)
        row.push([place ? `reference_${place + 1}` : "reference", references[place]?.text ?? ""]);
      if (output) {
        const marked = output.marks.map(([start, end]) => output.text.slice(start, end));
        row.push(["output", output.text], ["marked", marked.join(" | ")]);
      }
      if (output && hasPostEdits) row.push(["post_edit", postEdit?.text ?? ""], ["corrections", corrections.join(" | ")]);
      if (rival) row.push(["versus", rival.system]);
      if (rival?.output) row.push(["versus_output", rival.output.text]);
      if (hasChanges) row.push(["change", change]);
      row.push(["cause", cause], ["checks", checks.join(" ")], ["hints", hints.join(" ")]);
      row.push(["reason", [...reasons, caveat].filter(Boolean).join(" | ")]);
      for (const score of scores) row.push([score.key, rounded(score.value, score.decimals)]);
      row.push(["link", addressOf(fragment)]);
      return row;
    });
}

/**
 * As the card shows it; toFixed would round some halves the other way.
 * @param {number} value
 * @param {number} decimals
 */
function rounded(value, decimals) {
  return Number(value.toLocaleString("en", { maximumFractionDigits: decimals, useGrouping: false }));
}
