// @ts-check
// A plain search as a regular expression. A keyboard has one apostrophe and one hyphen, and typeset text has many.

// Each string holds characters that find each other. Hebrew has its own geresh, gershayim and hyphen.
const ALIKE = ["'’‘‚‹›ʼ′´`\u05f3", '"“”„«»″「」\u05f4', "-‐‑‒–—−\u05be"];
// Their case is not the one that a regular expression ignores.
const TURKISH_ALIKE = ["iİ", "ıI"];
// Soft hyphens, joiners and direction marks, and the vowel signs of Hebrew and Arabic, which few people type.
const UNTYPED = "[\\u00ad\\u200b-\\u200f\\u2060\\u0591-\\u05bd\\u05bf-\\u05c7\\u0640\\u064b-\\u065f]*";

/**
 * @param {string} query
 * @param {boolean} hasDotlessI
 */
export function plainPattern(query, hasDotlessI) {
  const alike = hasDotlessI ? [...ALIKE, ...TURKISH_ALIKE] : ALIKE;
  const parts = (query.match(/\s+|\.\.\.|[^]/gu) ?? []).map((piece) => {
    if (/^\s/.test(piece)) return "\\s+";
    if (piece === "..." || piece === "…") return "(?:\\.\\.\\.|…)";
    const group = alike.find((characters) => characters.includes(piece));
    return group ? `[${group}]` : piece.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&");
  });
  return parts.join(UNTYPED);
}
