// @ts-check
// Reads exported judgements and combines several people's, as reportgen/inputs/blind_judgements.py does.

/**
 * @typedef {"first" | "second" | "tie"} Winner
 * @typedef {{segment: number, winner: Winner}} Vote The segment counts from 1, as in an export.
 * @typedef {{judge: string, revision: number, judgements: Vote[]}} Ballot One person's judgements of one pair.
 * @typedef {Ballot & {first: {fingerprint: string}, second: {fingerprint: string}}} ExportedPair
 */

const VOTES = { first: 1, tie: 0, second: -1 };

/** @returns {Winner} */
const winnerBy = (/** @type {number} */ lead) => (lead > 0 ? "first" : lead < 0 ? "second" : "tie");

const isVote = (/** @type {Vote | null} */ vote) =>
  vote && Number.isInteger(vote.segment) && vote.segment > 0 && Object.hasOwn(VOTES, vote.winner);

const isWhole = (/** @type {ExportedPair} */ pair) =>
  isBallot(pair) && [pair.first, pair.second].every((output) => typeof output?.fingerprint === "string");

/**
 * @param {any} value
 * @returns {value is Ballot}
 */
export function isBallot(value) {
  const isNamed = typeof value?.judge === "string" && Number.isInteger(value.revision);
  return isNamed && Array.isArray(value.judgements) && value.judgements.every(isVote);
}

/**
 * The pairs of an export. Throws an error for the reader if it is none.
 * @param {File} file
 * @param {{format: string, version: number}} stamp
 * @returns {Promise<ExportedPair[]>}
 */
export async function readExport(file, stamp) {
  const content = await new Response(file).json().catch(() => null);
  if (content?.format !== stamp.format) throw new Error(`${file.name} is not an export of judgements.`);
  if (content.version > stamp.version) throw new Error(`${file.name} is from a newer version of reportgen.`);
  if (!Array.isArray(content.pairs) || !content.pairs.every(isWhole))
    throw new Error(`${file.name} is damaged. Nothing was imported.`);
  return content.pairs;
}

/**
 * The two hashes, the lower first, and the ballot with its winners in that order.
 * @param {ExportedPair} pair
 * @returns {[string[], Ballot]}
 */
export function inOrder({ judge, revision, first, second, judgements }) {
  const sign = first.fingerprint < second.fingerprint ? 1 : -1;
  const votes = judgements.map(({ segment, winner }) => ({ segment, winner: winnerBy(sign * VOTES[winner]) }));
  return [[first.fingerprint, second.fingerprint].toSorted(), { judge, revision, judgements: votes }];
}

/** Each person's latest, which includes all their earlier answers. */
export function latestBallots(/** @type {Ballot[]} */ ballots) {
  const earliestFirst = ballots.toSorted((one, other) => one.revision - other.revision);
  return [...new Map(earliestFirst.map((ballot) => [ballot.judge, ballot])).values()];
}

/**
 * For each segment, the output that more people chose, or else a tie.
 * @param {Ballot[]} ballots
 * @returns {Vote[]}
 */
export function majorityVotes(ballots) {
  /** @type {Map<number, number>} */
  const leads = new Map();
  for (const { segment, winner } of ballots.flatMap(({ judgements }) => judgements))
    leads.set(segment, (leads.get(segment) ?? 0) + VOTES[winner]);
  return [...leads].map(([segment, lead]) => ({ segment, winner: winnerBy(lead) }));
}
