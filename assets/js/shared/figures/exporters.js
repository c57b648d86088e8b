// Tables as Markdown and CSV. A table is {caption, numeric: [per column], rows: [[{text, value, interval, note, bold}]]},
// and its first row is the header.

import { range } from "../dom.js";
import { markdownLine } from "../markdown.js";

const hasIntervals = (rows) => rows.flat().some((cell) => cell.interval);
const INTERVAL_NOTE = "Brackets hold 95% intervals.";
const bracketed = (interval) => `[${interval.join(", ")}]`;

export const markdownText = (text) => markdownLine(text).trim();

export function toMarkdown({ numeric, rows }) {
  const line = (cells) => `| ${cells.join(" | ")} |\n`;
  const cell = ({ text, bold, interval, note }) =>
    (bold ? `**${markdownText(text)}**` : markdownText(text)) +
    (interval ? ` ${markdownText(bracketed(interval))}` : note ? ` (${markdownText(note)})` : "");
  const [header, ...body] = rows.map((row) => line(row.map(cell)));
  const note = hasIntervals(rows) ? `\n${INTERVAL_NOTE}\n` : "";
  return [header, line(numeric.map((right) => (right ? "--:" : ":--"))), ...body, note].join("");
}

/** The bounds of intervals get columns of their own, after the others. */
function withBounds({ rows: [header, ...body] }) {
  const columns = range(header.length).filter((column) => body.some((row) => row[column].interval));
  const ends = ({ interval, low, high }) => [low, high].map((value) => ({ text: "", value: interval ? value : null }));
  const bounds = (column) => ["low", "high"].map((end) => ({ text: `${header[column].text} 95% ${end}` }));
  return [
    [...header, ...columns.flatMap(bounds)],
    ...body.map((row) => [...row, ...columns.flatMap((column) => ends(row[column]))]),
  ];
}

function withNotes([header, ...body]) {
  const columns = range(header.length).filter((column) => body.some((row) => row[column].note));
  return [
    [...header, ...columns.map((column) => ({ text: `${header[column].text} note` }))],
    ...body.map((row) => [...row, ...columns.map((column) => ({ text: row[column].note || "" }))]),
  ];
}

export function toCsv(table) {
  const rows = withNotes(withBounds(table));
  const cell = ({ text, value }) => {
    if (typeof value === "number") return String(value);
    // A spreadsheet would run a cell that starts like a formula.
    const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
    return /[",;\t\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}
