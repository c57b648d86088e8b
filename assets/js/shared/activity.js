// @ts-check
// Marks the page as busy while anything is pending, so that a test or a screenshot can wait for exactly that.

let pending = 0;

/** @param {1 | -1} change */
function count(change) {
  pending += change;
  document.documentElement.toggleAttribute("data-busy", pending > 0);
}

/**
 * The same function, during which the page is busy.
 * @template {unknown[]} Arguments
 * @template Result
 * @param {(...values: Arguments) => Promise<Result>} work
 * @returns {(...values: Arguments) => Promise<Result>}
 */
export function whileBusy(work) {
  return async (...values) => {
    count(1);
    try {
      return await work(...values);
    } finally {
      count(-1);
    }
  };
}

/**
 * Acts after a pause, unless it is cancelled first.
 * @param {() => void} act
 * @param {number} milliseconds
 */
export function afterPause(act, milliseconds) {
  let isCancelled = false;
  const wait = whileBusy(async () => {
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    if (!isCancelled) act();
  });
  wait();
  return { cancel: () => (isCancelled = true) };
}
