// Small helpers. Text only ever enters the page as text nodes, never as markup.

import { whileBusy } from "./activity.js";
import { offerToCopy } from "./copy-by-hand.js";

export const $ = (selector, within = document) => within.querySelector(selector);
export const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
export const range = (length) => Array.from({ length }, (_, index) => index);
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** As Map.groupBy, which came a year after all else that the page needs. */
export function groupedBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== null && value !== undefined)
      element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, ...children);
  return element;
}

export function fill(element, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) if (child || child === 0) fragment.append(child);
  element.replaceChildren(fragment);
}

export const button = (label, onclick, attributes = {}) => el("button", { type: "button", onclick, ...attributes }, label);
export const swatch = (colour) => el("i", { class: "swatch", "data-colour": colour, style: `--colour:var(--${colour})` });

export function formatNumber(value, decimals, signed = false) {
  if (value === null || Number.isNaN(value)) return "–";
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en", { ...digits, signDisplay: signed ? "exceptZero" : "negative" }).replace("-", "−");
}

/** A drop-down of actions, given as {label: function}. */
export function menu(label, actions) {
  const details = el("details", { class: "menu" }, el("summary", {}, label));
  const items = Object.entries(actions).map(([text, act]) =>
    button(text, () => {
      details.open = false;
      $("summary", details).focus();
      act();
    }),
  );
  details.append(el("div", {}, items));
  return details;
}

export function closeMenus(except) {
  for (const open of $$(".menu[open]")) if (!open.contains(except)) open.open = false;
}

let toastTimer;
export function toast(message) {
  $("#toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => ($("#toast").textContent = ""), 2000 + 50 * message.length);
}

export const copyText = whileBusy(async (text, what) => {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // Frames and plain http have no clipboard API.
    const area = document.body.appendChild(el("textarea", { style: "position:fixed;opacity:0" }, text));
    area.select();
    const copied = document.execCommand("copy");
    area.remove();
    if (!copied) return offerToCopy(text);
  }
  toast(`Copied ${what}.`);
});

export function download(name, url) {
  el("a", { href: url, download: name }).click();
}

/** localStorage, which may be blocked or full. */
export const storage = {
  get(key) {
    try {
      return localStorage.getItem(`reportgen-${key}`);
    } catch {
      return null;
    }
  },
  set(key, value) {
    try {
      localStorage.setItem(`reportgen-${key}`, value);
      return true;
    } catch {
      return false;
    }
  },
};

/** Remembers a function's last `limit` results. */
export function remembered(compute, limit = Infinity) {
  const results = new Map();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    if (results.size > limit) results.delete(results.keys().next().value);
    return results.get(key);
  };
}
