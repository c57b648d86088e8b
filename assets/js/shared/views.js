// @ts-check
// What each view does beyond showing its template. A view's script registers itself here.

import { el } from "./dom.js";
import { fragment, state } from "./state.js";

/**
 * @typedef {object} Behaviour
 * @property {(isArrival: boolean) => Promise<unknown>} show Called whenever the fragment changes while the view is
 *   open. An arrival is by a link, and not by a control or by Back.
 * @property {boolean} [takesAnswers] A held key then acts only once.
 * @property {Record<string, () => unknown>} [keys] By `KeyboardEvent.key`.
 */

/** @type {Map<string, Behaviour>} */
const behaviours = new Map();

/** @type {Behaviour} */
const TEMPLATE_ONLY = { show: () => Promise.resolve() };

/**
 * @param {string} name
 * @param {Behaviour} behaviour
 */
export function registerView(name, behaviour) {
  behaviours.set(name, behaviour);
}

/** @param {string} name */
export function behaviourOf(name) {
  return behaviours.get(name) ?? TEMPLATE_ONLY;
}

const FEWEST_HEADINGS = 3;

/** Gives a long view without tiles a list of contents, made of the headings that it shows just now. */
export function showContents() {
  const view = document.querySelector(".view.current");
  if (!view || view.querySelector(".tiles")) return;
  const headings = [...view.querySelectorAll("h3")].filter((heading) => !heading.closest("[hidden], aside"));
  view.querySelector(".contents")?.remove();
  if (headings.length < FEWEST_HEADINGS) return;
  const links = headings.map((heading) => {
    const title = heading.textContent ?? "";
    heading.dataset.at ??= slugOf(title);
    return el("a", { href: fragment({ ...state, at: heading.dataset.at }) }, title);
  });
  headings[0].before(el("div", { class: "contents", role: "navigation", "aria-label": "Contents" }, el("b", {}, "Contents"), links));
}

/** @param {string} title */
function slugOf(title) {
  return (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}
