// @ts-check
// What the outputs are compared with: references, each system's own post-edit, or nothing but each other.

import { summary } from "./data.js";

const run = /** @type {{standard: "reference" | "post-edit" | ""}} */ (summary);

// Up to this many outputs a word is marked if any other lacks it. With more, if most do.
const MOST_OUTPUTS_COMPARED_SINGLY = 2;

/** Post-edits count. Without one, the packs hold stand-ins and labels against them, which must never be shown. */
export const hasReference = () => run.standard !== "";

export const isAgainstPostEdits = () => run.standard === "post-edit";

/** For the page's own words, and never a user's. */
export function worded(/** @type {string} */ text) {
  if (!isAgainstPostEdits()) return text;
  return text.replace(/(D|d)ifferences from the reference/, (_, first) => (first === "D" ? "Corrections" : "corrections"))
    .replace("Reference", "Post-edit")
    .replace("reference", "post-edit");
}

/**
 * The places of an output's words that most outputs lack.
 * @param {string[]} own
 * @param {string[][]} all the words of every system's output, its own among them
 */
export function unsharedWords(own, all) {
  const bags = all.map((words) => new Set(words));
  const fewest = all.length > MOST_OUTPUTS_COMPARED_SINGLY ? all.length / 2 : all.length;
  return new Set(own.flatMap((word, place) => (bags.filter((bag) => bag.has(word)).length < fewest ? [place] : [])));
}
