// @ts-check
// The scores that stand beside an output, on its card and wherever it is copied to.

import { loadScores, scoreInfo, summary } from "../shared/data.js";
import { isAgainstPostEdits } from "../shared/standard.js";

// For one output this score is 0 or 100, and the failed checks say more.
const FAILING = "failing";
const MOST_IMPORTED = 3;

/** @typedef {{key: string, label: string, decimals: number, value: number}} ShownScore The value is NaN if unrated. */

/**
 * @param {string} chosen the key of the score that the reader filters or sorts by
 * @returns {Promise<(system: number, segment: number) => ShownScore[]>}
 */
export async function loadShownScores(chosen) {
  const { riskKey, importedKeys } = /** @type {{riskKey: string, importedKeys: string[]}} */ (summary);
  // Several judges take the room of the surface metrics.
  const usual = isAgainstPostEdits() || importedKeys.length > 1 ? ["hter"] : ["hter", "chrf", "terp"];
  const keys = [riskKey, chosen, ...importedKeys.slice(0, MOST_IMPORTED), ...usual].filter((key) => key !== FAILING && scoreInfo(key).key === key);
  const shown = [...new Set(keys)].map(scoreInfo);
  const lookups = await Promise.all(shown.map(({ key }) => loadScores(key)));
  return (system, segment) =>
    shown.map(({ key, label, decimals }, place) => ({ key, label, decimals, value: lookups[place](system, segment) }));
}
