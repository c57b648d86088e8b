// @ts-check
// Segments as Markdown for an issue tracker. It escapes and marks text as reportgen/report/summary.py does.

import { formatNumber } from "../../shared/dom.js";

/** Users' text stays text, and mentions nobody. */
export function escaped(/** @type {string} */ text) {
  return text
    .replaceAll(/[\s\p{Cc}]+/gu, " ")
    .replaceAll(/[\\`*_[\]<>|~#$&]/g, "\\$&")
    .replaceAll("@", "@\u2060");
}

/**
 * Asterisks would not mark a piece that begins or ends with punctuation.
 * @param {import("./records.js").MarkedText} marked
 */
export function withMarks({ text, marks }) {
  if (!text.trim()) return "*(empty)*";
  const pieces = marks.map(
    ([start, end], place) =>
      `${escaped(text.slice(marks[place - 1]?.[1] ?? 0, start))}<ins>${escaped(text.slice(start, end))}</ins>`,
  );
  return `${pieces.join("")}${escaped(text.slice(marks.at(-1)?.[1] ?? 0))}`.trim();
}

/** @param {import("./records.js").OutputRecord} record */
function outputLines({ system, scores, reasons, output, postEdit, caveat }) {
  const figures = scores.map(({ label, value, decimals }) => `${label} ${formatNumber(value, decimals)}`);
  return [
    `- **${escaped(system).trim()}**${output ? `: ${withMarks(output)}` : ""}`,
    ...(postEdit ? [`  - Post-edit: ${withMarks(postEdit)}`] : []),
    ...[...reasons, caveat, figures.join(" · ")].filter(Boolean).map((remark) => `  - ${escaped(remark)}`),
  ];
}

/** @param {import("./records.js").SegmentRecord} record */
export function segmentMarkdown({ number, fragment, groups, change, source, references, outputs }) {
  const buckets = groups.map(([, bucket]) => escaped(bucket)).filter(Boolean);
  const lines = [
    ...(source ? [`- Source: ${withMarks(source)}`] : []),
    ...references.map((each, place) => `- Reference${references.length > 1 ? ` ${place + 1}` : ""}: ${withMarks(each)}`),
    ...outputs.flatMap(outputLines),
  ];
  const heading = [`**[Segment ${number}](${addressOf(fragment)})**`, ...buckets].join(" · ");
  return [heading, escaped(change), lines.join("\n")].filter(Boolean).join("\n\n");
}

/** The address is spelt out, because trackers drop a link to a file and keep only its text. */
export function whereToLook(/** @type {string} */ fragment) {
  return `In the report “${escaped(document.title)}”: \`${addressOf(fragment)}\``;
}

/**
 * A link to this report from outside it, free of the characters that would end a Markdown link or code span.
 * @param {string} fragment
 */
export function addressOf(fragment) {
  // A notebook's frame has no address of its own. A query or a user name may be someone's key to the server.
  const hasAddress = ["file:", "http:", "https:"].includes(location.protocol);
  const page = hasAddress ? `${location.protocol}//${location.host}${location.pathname}` : "";
  return `${page}${fragment}`.replaceAll(/[()`\s<>\\]/g, (character) =>
    character === "(" ? "%28" : character === ")" ? "%29" : encodeURIComponent(character),
  );
}
