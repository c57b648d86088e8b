// @ts-check
// Users' text as Markdown, as reportgen/report/summary.py writes it.

// GitHub makes a link of a bare URL, backslashes and all. The punctuation that follows one is no part of it.
const URL_PATTERN = /((?:(?:https?|ftp):\/\/|www\.)[^ <>`|"“”\u3000-\u9fff\uff00-\uffef]*(?<![.,;:!?)]))/i;

/**
 * One line without markup. A URL goes into a code span, where it needs no escapes.
 * @param {string} text
 * @param {string} at what stands for an @ outside URLs
 */
export function markdownLine(text, at = "@") {
  const pieces = text.replaceAll(/[\s\p{Cc}]+/gu, " ").split(URL_PATTERN);
  const escape = (/** @type {string} */ piece) => piece.replaceAll(/[\\`*_[\]<>|~#$&]/g, "\\$&").replaceAll("@", at);
  return pieces.map((piece, place) => (place % 2 ? `\`${piece}\`` : escape(piece))).join("");
}
