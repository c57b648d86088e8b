// @ts-check
// What Judge and Review share: one answer for each thing shown, and going on where the reader left off.

import { afterPause } from "./activity.js";
import { storage } from "./dom.js";
import { offers, setting } from "./panels.js";
import { state, update } from "./state.js";

// Longer than the gap in a double tap, and too short to read a sentence.
const MILLISECONDS_BETWEEN_ANSWERS = 300;

const shown = /** @type {Record<string, string>} */ (state);

let isTooSoon = false;

/** False for an answer so soon after the last that its question cannot have been read. */
export function acceptsAnswer() {
  if (isTooSoon) return false;
  isTooSoon = true;
  afterPause(() => (isTooSoon = false), MILLISECONDS_BETWEEN_ANSWERS);
  return true;
}

/**
 * Keeps the view's choices, and on arrival brings back those that the link leaves open. True if it did: the view is
 * then shown anew.
 * @param {string[][]} choices each made of the parameters that only make sense together
 * @param {boolean} isArrival
 */
export function resumeChoices(choices, isArrival) {
  const key = `choices-${shown.view}-${location.pathname}`;
  const kept = new URLSearchParams(storage.get(key) ?? "");
  const resumed = choices
    .filter((names) => isArrival && names.every((name) => !shown[name] && offers(name, kept.get(name))))
    .filter((names) => names.some((name) => kept.get(name) !== setting(name)))
    .flat();
  if (resumed.length) update(Object.fromEntries(resumed.map((name) => [name, kept.get(name)])), true);
  else storage.set(key, String(new URLSearchParams(choices.flat().map((name) => [name, setting(name)]))));
  return resumed.length > 0;
}
