// @ts-check
// The judgements of two outputs: this person's, as the browser keeps them, and earlier ones to go on from.

import { isBallot, latestBallots } from "./judging-exports.js";
import { StoredMap } from "../shared/stored-map.js";

/**
 * @typedef {{name: string, fingerprint: string}} System
 * @typedef {import("./judging-exports.js").Winner} Winner
 * @typedef {import("./judging-exports.js").Ballot} Ballot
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
  /** @type {StoredMap<Ballot>} By judge. */
  #imported;
  #builtIn;

  /**
   * Stored under both hashes, so it outlives a rebuilt report and new names, and no other outputs see it.
   * @param {string} fingerprints the first output's and the second's
   * @param {Ballot[]} builtIn those that the report was built with
   */
  constructor(fingerprints, builtIn) {
    this.#builtIn = builtIn;
    this.#stored = new StoredMap(`judge-${fingerprints}`);
    this.#imported = new StoredMap(`imported-judgements-${fingerprints}`);
  }

  /** This person's, in the order in which they were given. Segments count from 0. */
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

  /** Tells whether the browser kept it. */
  import(/** @type {Ballot} */ ballot) {
    return this.#imported.add(latestBallots([...this.#earlier(), ballot]).map((each) => [each.judge, each]));
  }

  /** Everyone's, so that an export can take the place of those before it. */
  ballots() {
    const judgements = this.judgements().flatMap(({ segment, winner }) => (winner ? [{ segment: segment + 1, winner }] : []));
    const own = { judge: this.#judge(), revision: this.revision, judgements };
    return latestBallots([...this.#builtIn, ...this.#earlier(), ...(own.revision ? [own] : [])]);
  }

  #earlier() {
    return [...this.#imported.read().values()].filter(isBallot);
  }

  #judge() {
    const judge = this.#stored.read().get(JUDGE_KEY);
    return typeof judge === "string" ? judge : newJudge();
  }

  #entries() {
    return [...this.#stored.read().values()].filter(isEntry);
  }
}
