// @ts-check
// A reader's answers, kept in the browser. Several tabs may add to them at once.

import { storage } from "./dom.js";

/** @template Value */
export class StoredMap {
  #name;
  /** @type {Map<string, Value>} What the browser refused to store. It lasts as long as the tab. */
  #unsaved = new Map();

  /** @param {string} name */
  constructor(name) {
    this.#name = name;
  }

  /** Read afresh each time, since another tab may have written. */
  read() {
    return new Map([...this.#stored(), ...this.#unsaved]);
  }

  /**
   * Merges with what is stored now, and tells whether the browser kept the result.
   * @param {[string, Value][]} entries
   */
  add(entries) {
    for (const [key, value] of entries) this.#unsaved.set(key, value);
    const isKept = storage.set(this.#name, JSON.stringify(Object.fromEntries(this.read())));
    if (isKept) this.#unsaved.clear();
    return isKept;
  }

  /** @returns {[string, Value][]} */
  #stored() {
    try {
      return Object.entries(JSON.parse(storage.get(this.#name) ?? "{}"));
    } catch {
      return [];
    }
  }
}
