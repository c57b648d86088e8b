// @ts-check
// Remembers how far the reader had scrolled in each entry of the history. The browser would restore that itself, but
// before the view is drawn, while the page is still too short.

const STORAGE_KEY = "reportgen-places";

/** An entry's name -> its scroll position. */
const places = storedPlaces();
let entry = "";
/** @type {number | undefined} */
let placeOfReturn;

/** @returns {Map<string, number>} */
function storedPlaces() {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]"));
  } catch {
    return new Map();
  }
}

/** For a reload, and for Back from another page. */
function storePlaces() {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...new Map([...storedPlaces(), ...places]).set(entry, scrollY)]));
  } catch {
    // Storage is blocked in sandboxed frames.
  }
}

/** To be called once the address has changed, and before the page does. */
export function changeEntry() {
  if (entry) places.set(entry, scrollY);
  entry = history.state?.entry ?? String(Math.random());
  placeOfReturn = places.get(entry);
  try {
    history.replaceState({ entry }, "");
  } catch {
    // A notebook's frame may have no history of its own.
  }
}

/** Where the reader left this entry. Undefined if it is new, or if they have scrolled since they came back. */
export const placeToReturnTo = () => placeOfReturn;

export function forgetPlace() {
  placeOfReturn = undefined;
}

export function watchPlaces() {
  history.scrollRestoration = "manual";
  changeEntry();
  addEventListener("pagehide", storePlaces);
  addEventListener("touchmove", forgetPlace);
  // A swipe to go back is a sideways turn of the wheel.
  addEventListener("wheel", ({ deltaX, deltaY }) => Math.abs(deltaY) > Math.abs(deltaX) && forgetPlace());
}
