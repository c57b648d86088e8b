// Keeps controls ([data-parameter]) and the panels that depend on them ([data-when]) in step with the state.

import { afterPause } from "./activity.js";
import { $, $$, el, remembered } from "./dom.js";
import { placeToReturnTo } from "./places.js";
import { state, update } from "./state.js";

const TYPING_PAUSE = 60;
// Parameters that say what a view is about, and what each names. The others only pick a chart.
const SUBJECTS = { system: "system", a: "system", b: "system", metric: "metric" };
// What a change makes meaningless: a search is over all segments, a fault belongs to its check and bounds to their score.
const OUTDATED_BY = { q: { segment: null, key: null }, check: { fault: null }, metric: { min: null, below: null } };

/** Each field whose text is not in the state yet -> the pause after which it will be. */
const typing = new Map();

export const currentView = () => $(".view.current");
const choicesOf = (control) => $$("option, button", control).map((choice) => choice.value);

/** A parameter's value in the current view: the state's if its control offers that, else the control's default. */
export function setting(name) {
  const control = $(`[data-parameter="${name}"]`, currentView());
  if (!control || control.matches("input, .boxes")) return state[name] ?? "";
  const choices = choicesOf(control);
  return choices.includes(state[name]) ? state[name] : (control.dataset.default ?? choices[0]);
}

/** Whether the current view's control has this value among its choices. */
export function offers(name, value) {
  const control = $(`[data-parameter="${name}"]`, currentView());
  return Boolean(control) && choicesOf(control).includes(value);
}

/** Says so where the view shows something else than the link asks for. */
function showNotice(view) {
  $("#link-notice")?.remove();
  // Segments refuses an unknown system itself, and shows nothing in its place.
  const isReplaced = (name) => state[name] && setting(name) !== state[name] && !(state.view === "segments" && name === "system");
  const sentences = Object.keys(SUBJECTS)
    .filter(isReplaced)
    .map((name) => `There is no ${SUBJECTS[name]} “${state[name]}” here, so this shows “${setting(name) || "all"}”.`);
  if (state.view !== view.dataset.view && location.hash.includes("view=")) sentences.unshift(`This report has no view “${state.view}”.`);
  if (sentences.length) view.prepend(el("p", { id: "link-notice", role: "alert" }, sentences.join(" ")));
}

export function showPanels() {
  const view = $$(".view").find((each) => each.dataset.view === state.view) ?? $(".view");
  for (const each of $$(".view")) each.classList.toggle("current", each === view);
  for (const tab of $$("nav a")) tab.ariaCurrent = tab.dataset.view === view.dataset.view ? "page" : null;
  const valueOf = remembered(setting);
  for (const control of $$("[data-parameter]", view)) showValue(control, valueOf(control.dataset.parameter));
  for (const panel of $$("[data-when]", view)) {
    panel.hidden = ![...new URLSearchParams(panel.dataset.when)].every(([name, value]) => valueOf(name) === value);
  }
  showNotice(view);
  document.documentElement.classList.add("started");
}

function showValue(control, value) {
  if (control.type === "checkbox") control.checked = Boolean(value);
  else if (control.matches(".boxes"))
    for (const box of $$("input", control)) box.checked = `,${value},`.includes(`,${box.value},`);
  else if (control.matches(".switch"))
    for (const choice of control.children) choice.ariaPressed = String(choice.value === value);
  else if (control.value !== value && !typing.has(control)) control.value = value;
}

/** To where the reader left this view, or else to the section that the link names, or else to the top. */
export function scrollToPlace() {
  if (placeToReturnTo() !== undefined) return scrollTo(0, placeToReturnTo());
  const target = $$("[data-at]", currentView()).find(
    (each) => each.dataset.at === state.at && !each.closest("[hidden]"),
  );
  if (target) target.scrollIntoView();
  else scrollTo(0, 0);
}

export function watchControls() {
  const change = (name, value, replace) => {
    // Another filter starts at its first page.
    update({ [name]: value, item: null, ...(name !== "mode" && { page: null }), ...OUTDATED_BY[name] }, replace);
  };
  document.addEventListener("click", ({ target }) => {
    if (target.matches(".switch button")) change(target.parentElement.dataset.parameter, target.value);
  });
  document.addEventListener("input", ({ target }) => {
    const boxes = target.closest(".boxes");
    if (boxes) return change(boxes.dataset.parameter, $$("input:checked", boxes).map((box) => box.value).join(","));
    const name = target.dataset.parameter;
    if (!name) return;
    if (target.type === "checkbox") return change(name, target.checked ? 1 : null);
    if (target.matches("select")) return change(name, target.value);
    typing.get(target)?.cancel();
    const apply = () => {
      typing.delete(target);
      // The first keystroke makes a step in the history, and the rest refine it.
      if (!target.validity.badInput) change(name, target.value, name in state);
    };
    typing.set(target, afterPause(apply, TYPING_PAUSE));
  });
}
