// @ts-check
// The order of a blind comparison's segments, and the side that each output is on. A seed gives both.

/** @typedef {{segment: number, isSwapped: boolean}} Question The segment counts from 0. */

/**
 * Numbers from 0 up to 1: a counter that starts at the seed's FNV-1a hash, mixed by MurmurHash3's last step.
 * @param {string} seed
 */
function randomNumbers(seed) {
  let counter = 0x811c9dc5;
  for (let place = 0; place < seed.length; place++) counter = Math.imul(counter ^ seed.charCodeAt(place), 0x01000193);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/**
 * Each side has a coin of its own. If sides were balanced, the earlier ones would tell of the later.
 * @param {number[]} segments
 * @param {string} seed
 * @returns {Question[]}
 */
export function shuffledQuestions(segments, seed) {
  const random = randomNumbers(seed);
  const questions = segments.map((segment) => ({ segment, isSwapped: random() < 0.5 }));
  for (let last = questions.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [questions[last], questions[other]] = [questions[other], questions[last]];
  }
  return questions;
}
