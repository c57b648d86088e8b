// @ts-check
// One person's judgements of two outputs, as the browser keeps them and as they are exported.

import { StoredMap } from "../shared/stored-map.js";

/**
 * @typedef {{name: string, fingerprint: string}} System
 * @typedef {"first" | "second" | "tie"} Winner
 * @typedef {{segment: number, winner: Winner | null, turn: number}} Entry No winner means that it was undone.
 */

const WINNERS = new Set(["first", "second", "tie", null]);
const JUDGE_KEY = "judge";
const JUDGE_BYTES = 8;

/**
 * @param {Entry | string | null} value
 * @returns {value is Entry}
 */
function isEntry(value) {
  if (typeof value !== "object" || value === null) return false;
  return Number.isInteger(value.segment) && Number.isInteger(value.turn) && WINNERS.has(value.winner);
}

/** It says nothing of the person. It only lets their later export replace their earlier one. */
function newJudge() {
  const bytes = crypto.getRandomValues(new Uint8Array(JUDGE_BYTES));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export class Sheet {
  /** @type {StoredMap<Entry | string>} */
  #stored;

  /**
   * Stored under both hashes, so it outlives a rebuilt report and new names, and no other outputs see it.
   * @param {string} fingerprints the first output's and the second's
   */
  constructor(fingerprints) {
    this.#stored = new StoredMap(`judge-${fingerprints}`);
  }

  /** In the order in which they were given. Segments count from 0. */
  judgements() {
    return this.#entries()
      .filter(({ winner }) => winner !== null)
      .toSorted((earlier, later) => earlier.turn - later.turn);
  }

  /** How many answers and undos there have been. */
  get revision() {
    return this.#entries().reduce((latest, { turn }) => Math.max(latest, turn), 0);
  }

  /**
   * Tells whether the browser kept it.
   * @param {number} segment
   * @param {Winner | null} winner
   */
  record(segment, winner) {
    return this.#stored.add([
      [JUDGE_KEY, this.#judge()],
      [String(segment), { segment, winner, turn: this.revision + 1 }],
    ]);
  }

  /**
   * @param {System} first
   * @param {System} second
   */
  exported(first, second) {
    const judgements = this.judgements().map(({ segment, winner }) => ({ segment: segment + 1, winner }));
    return { judge: this.#judge(), revision: this.revision, first, second, judgements };
  }

  #judge() {
    const judge = this.#stored.read().get(JUDGE_KEY);
    return typeof judge === "string" ? judge : newJudge();
  }

  #entries() {
    return [...this.#stored.read().values()].filter(isEntry);
  }
}
