// The URL fragment says what the page shows, so every view can be linked to and Back works.

import { changeEntry, forgetPlace, watchPlaces } from "./places.js";

export const state = {};
export const stateListeners = [];

export function fragment(values) {
  const given = Object.entries(values).filter(([, value]) => value !== "" && value !== null && value !== undefined);
  return `#${given.map(([name, value]) => `${name}=${encodeURIComponent(value).replaceAll("%3A", ":")}`).join("&")}`;
}

export const segmentsLink = (values) => fragment({ view: "segments", ...values });

export function applyFragment(hash, moved = true) {
  for (const name of Object.keys(state)) delete state[name];
  Object.assign(state, Object.fromEntries(new URLSearchParams(hash.slice(1))));
  state.view ??= state.segment || state.key ? "segments" : "overview";
  for (const listener of stateListeners) listener(moved);
  document.documentElement.dataset.fragment = location.hash;
}

/** Follow a link within the report, or from the index of several runs into one of them. */
export function go(hash, moved = true) {
  if (hash && !hash.startsWith("#")) return location.assign(hash);
  if (location.hash !== hash) {
    location.hash = hash;
    changeEntry();
  }
  forgetPlace();
  // Not left to hashchange, which may come after the reader's next key.
  applyFragment(hash, moved);
}

/** Change some parameters and stay in place. With `replace`, as for typing, Back skips the change. */
export function update(changes, replace = false) {
  const hash = fragment({ ...state, at: null, ...changes });
  if (!replace) return go(hash, false);
  try {
    history.replaceState(history.state, "", hash);
  } catch {
    // A notebook's frame has no address of its own to replace.
  }
  applyFragment(hash, false);
}

export function followLinks() {
  watchPlaces();
  addEventListener("hashchange", () => {
    if (location.hash === document.documentElement.dataset.fragment) return;
    changeEntry();
    applyFragment(location.hash);
  });
  // In a notebook's frame, a plain click would resolve the fragment against the notebook's address.
  document.addEventListener("click", (event) => {
    const hash = event.target.closest("a[href^='#']")?.getAttribute("href");
    if (!hash || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(hash);
  });
}
