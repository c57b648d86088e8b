// @ts-check
// The folded parts of a view, which open where a link asks for them.

import { el } from "../dom.js";
import { showFigures } from "./figures.js";
import { fragment, state } from "../state.js";

const foldsOnShow = () => [.../** @type {NodeListOf<HTMLDetailsElement>} */ (document.querySelectorAll(".view.current .folded"))];

let lastAsked = "";

/**
 * As the macro `folded` of templates/macros.html.
 * @param {string} title
 * @param {string} at
 * @param {unknown} content
 */
export const folded = (title, at, content) => el("details", { class: "tile folded", "data-at": at }, el("summary", {}, title), content);

/** Once for each address, so that a fold which the reader closes stays closed. */
export function openFoldsAskedFor(hasNewFolds = false) {
  if (fragment(state) === lastAsked && !hasNewFolds) return;
  lastAsked = fragment(state);
  const asked = /** @type {Record<string, string>} */ (state);
  for (const fold of foldsOnShow()) {
    const controls = [...fold.querySelectorAll("[data-parameter]")];
    const isSet = controls.some((control) => asked[control.getAttribute("data-parameter") ?? ""]);
    if (isSet || fold.dataset.at === asked.at) fold.open = true;
  }
}

export function watchFolds() {
  document.addEventListener("toggle", ({ target }) => target instanceof Element && target.matches(".folded") && showFigures(), true);
  addEventListener("beforeprint", () => document.querySelector(".warnings")?.setAttribute("open", ""));
}
