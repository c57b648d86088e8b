// Keeps controls ([data-parameter]) and the panels that depend on them ([data-when]) in step with the state.

import { afterPause } from "./activity.js";
import { $, $$, remembered } from "./dom.js";
import { state, update } from "./state.js";

const TYPING_PAUSE = 60;

export const currentView = () => $(".view.current");
const choicesOf = (control) => $$("option, button", control).map((choice) => choice.value);

/** A parameter's value in the current view: the state's if its control offers that, else the control's default. */
export function setting(name) {
  const control = $(`[data-parameter="${name}"]`, currentView());
  if (!control || control.matches("input")) return state[name] ?? "";
  const choices = choicesOf(control);
  return choices.includes(state[name]) ? state[name] : (control.dataset.default ?? choices[0]);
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
  document.documentElement.classList.add("started");
}

function showValue(control, value) {
  if (control.type === "checkbox") control.checked = Boolean(value);
  else if (control.matches(".switch"))
    for (const choice of control.children) choice.ariaPressed = String(choice.value === value);
  else if (control.value !== value) control.value = value;
}

export function scrollToStart() {
  const target = $$("[data-at]", currentView()).find(
    (each) => each.dataset.at === state.at && !each.closest("[hidden]"),
  );
  if (target) target.scrollIntoView();
  else scrollTo(0, 0);
}

export function watchControls() {
  const change = (name, value, replace) => {
    // Another filter starts at its first page, and a search is over all segments.
    const reset = name === "mode" ? {} : name === "q" ? { page: null, segment: null } : { page: null };
    update({ [name]: value, item: null, ...reset }, replace);
  };
  let typing;
  document.addEventListener("click", ({ target }) => {
    if (target.matches(".switch button")) change(target.parentElement.dataset.parameter, target.value);
  });
  document.addEventListener("input", ({ target }) => {
    const name = target.dataset.parameter;
    if (!name) return;
    if (target.type === "checkbox") return change(name, target.checked ? 1 : null);
    if (target.matches("select")) return change(name, target.value);
    typing?.cancel();
    // The first keystroke makes a step in the history, and the rest refine it.
    if (!target.validity.badInput) typing = afterPause(() => change(name, target.value, name in state), TYPING_PAUSE);
  });
}
