// @ts-check
// The ranking with the columns and marks that a reader chose. reportgen/report/paper/ranking.py makes the offer, and
// the same table of the build's own choice.

/**
 * @typedef {import("./latex-table.js").Sheet} Sheet
 * @typedef {object} Column
 * @property {string} name
 * @property {string} label
 * @property {string} heading
 * @property {string} signature
 * @property {[text: string, bold: boolean, mark: string, below: string][]} entries
 * @property {string[]} marks For each system as the baseline, a character per row.
 *
 * @typedef {object} Offer
 * @property {string} label
 * @property {string} title
 * @property {string[]} systems
 * @property {string[]} ranks
 * @property {number[]} rules
 * @property {string[]} rank_notes
 * @property {Column[]} columns
 * @property {Record<string, string>} meanings
 * @property {string} test
 * @property {string[]} metrics
 * @property {string | null} baseline
 *
 * @typedef {{metrics: string[], baseline: string | null, withIntervals: boolean, withRanks: boolean}} Choice
 */

/**
 * @param {Offer} offer
 * @returns {Choice}
 */
export function firstChoice({ metrics, baseline, ranks }) {
  return { metrics, baseline, withIntervals: true, withRanks: ranks.length > 0 };
}

/**
 * @param {Offer} offer
 * @param {Choice} choice
 * @returns {Sheet}
 */
export function rankingSheet(offer, { metrics, baseline, withIntervals, withRanks }) {
  const columns = metrics.flatMap((name) => offer.columns.filter((column) => column.name === name));
  /** @type {(column: Column, place: number) => import("./latex-table.js").Entry} */
  const score = ({ entries, marks }, place) => {
    const [text, bold, , below] = entries[place];
    const mark = baseline === null ? "" : marks[offer.systems.indexOf(baseline)][place].trim();
    return { text, bold, mark, below: withIntervals ? below : "" };
  };
  const scores = offer.systems.map((_, place) => columns.map((column) => score(column, place)));
  const marks = new Set(scores.flat().map(({ mark }) => mark));
  const meanings = Object.entries(offer.meanings)
    .filter(([mark]) => marks.has(mark))
    .map(([mark, meaning]) => `${mark}: ${meaning}`)
    .join("; ");
  const baselineNote = `The baseline is ${baseline}. ${meanings || "No score differs significantly from its score"}.`;
  const names = (/** @type {number} */ place) => [offer.systems[place], ...(withRanks ? [offer.ranks[place]] : [])];
  return {
    label: offer.label,
    sentences: [offer.title, ...(withRanks ? offer.rank_notes : []), baseline === null ? "" : baselineNote],
    header: ["System", ...(withRanks ? ["Rank"] : []), ...columns.map(({ heading }) => heading)],
    rows: scores.map((row, place) => names(place).map((text) => ({ text })).concat(row)),
    rules: withRanks ? offer.rules : [],
    test: withIntervals || scores.length > 1 ? offer.test : "",
    signatures: columns.filter(({ signature }) => signature).map(({ label, signature }) => [label, signature]),
  };
}
