// @ts-check
// Segments as Markdown for an issue tracker. It escapes and marks text as reportgen/report/summary.py does.

import { formatNumber } from "../../shared/dom.js";
import { markdownLine } from "../../shared/markdown.js";

const THIS_COMPUTER = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1\])$/;

/** Users' text stays text, and mentions nobody. */
export const escaped = (/** @type {string} */ text) => markdownLine(text, "@\u2060");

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
function outputLines({ system, scores, reasons, output, postEdit, corrections, caveat }) {
  const figures = scores.map(({ label, value, decimals }) => `${label} ${formatNumber(value, decimals)}`);
  return [
    `- **${escaped(system).trim()}**${output ? `: ${withMarks(output)}` : ""}`,
    ...(postEdit ? [`  - Post-edit: ${withMarks(postEdit)}`] : []),
    ...(corrections.length ? [`  - Changed: ${escaped(corrections.join("; "))}`] : []),
    ...[...reasons, caveat, figures.join(" · ")].filter(Boolean).map((remark) => `  - ${escaped(remark)}`),
  ];
}

/** @param {import("./records.js").SegmentRecord} record */
export function segmentMarkdown({ number, key, fragment, groups, change, source, references, outputs }) {
  const buckets = groups.map(([, bucket]) => escaped(bucket)).filter(Boolean);
  const lines = [
    ...(key && key !== source?.text ? [`- Key: ${escaped(key)}`] : []),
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

/** On the reader's own computer, only the file's name: its folders may name a user or a client, and help nobody else. */
function pageAddress() {
  const { protocol, hostname, host, pathname } = location;
  // A notebook's frame has no address of its own.
  if (!["file:", "http:", "https:"].includes(protocol)) return "";
  if (protocol === "file:" || THIS_COMPUTER.test(hostname)) return pathname.slice(pathname.lastIndexOf("/") + 1);
  // A query or a user name may be someone's key to the server.
  return `${protocol}//${host}${pathname}`;
}

/**
 * A link to this report from outside it, free of the characters that would end a Markdown link or code span.
 * @param {string} fragment
 */
export function addressOf(fragment) {
  return `${pageAddress()}${fragment}`.replaceAll(/[()`\s<>\\]/g, (character) =>
    character === "(" ? "%28" : character === ")" ? "%29" : encodeURIComponent(character),
  );
}
