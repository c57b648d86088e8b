// @ts-check
// Charts, menus and the heads of columns have no room for long names. They get short ones that still differ.

const SEPARATOR = /[\s_\-/=,]/;
const LONGEST_LABEL = 24;
const LONGEST_BESIDE_A_BAR = 18;
const MENUS_OF_SYSTEMS = "select:is([data-parameter=system], [data-parameter=a], [data-parameter=b])";

export function shortenMenus() {
  for (const menu of document.querySelectorAll(MENUS_OF_SYSTEMS))
    relabel([...menu.querySelectorAll("option")], (option, label) => (option.textContent = label));
}

/** @type {(head: HTMLElement, label: string) => unknown} */
const showLabel = (head, label) => (head.dataset.label = label);

/**
 * The style sheet shows the label. The whole name stays the cell's text, for exports and screen readers.
 * @param {HTMLTableElement} table
 */
export function shortenHeads(table) {
  const all = (/** @type {string} */ heads) => [.../** @type {NodeListOf<HTMLElement>} */ (table.querySelectorAll(heads))];
  relabel(all("thead bdi.long"), showLabel);
  relabel(all(":is(.board, .stacked) tbody [data-colour^=system] + a bdi"), showLabel, LONGEST_BESIDE_A_BAR);
}

/**
 * @param {HTMLElement[]} elements
 * @param {(element: HTMLElement, label: string) => unknown} show
 */
function relabel(elements, show, length = LONGEST_LABEL) {
  const names = elements.map((element) => element.textContent ?? "");
  distinctLabels(names, length).forEach((label, place) => {
    if (label === names[place]) return;
    elements[place].title = names[place];
    show(elements[place], label);
  });
}

/**
 * Shortens names so that they still differ. Checkpoints often differ only at the end, or in the middle.
 * @param {string[]} names
 * @param {number} length in characters
 */
export function distinctLabels(names, length) {
  const whole = names.map((name) => [...name]);
  const isDistinct = (/** @type {string[]} */ labels) => new Set(labels).size === new Set(names).size;
  const plain = whole.map((name) => withoutMiddle(name, length));
  if (isDistinct(plain)) return plain;
  // Only the names that look alike are cut differently, since one unlike name would leave nothing shared.
  const labels = whole.map((name, place) => {
    const alike = whole.filter((_, other) => plain[other] === plain[place]);
    return alike.length > 1 ? withoutMiddle(ownPart(name, alike), length) : plain[place];
  });
  return isDistinct(labels) ? labels : labels.map((label, place) => `${place + 1}. ${label}`);
}

/**
 * @param {string[]} characters
 * @param {number} length
 */
function withoutMiddle(characters, length) {
  if (characters.length <= length) return characters.join("");
  const head = Math.ceil(length / 2);
  return `${characters.slice(0, head).join("")}…${characters.slice(characters.length - (length - head - 1)).join("")}`;
}

/**
 * A name without the words with which all of the names begin and end.
 * @param {string[]} name
 * @param {string[][]} names
 */
function ownPart(name, names) {
  const start = sharedStart(names);
  const end = sharedStart(names.map((each) => each.slice(start).toReversed()));
  return [...(start ? "…" : ""), ...name.slice(start, name.length - end), ...(end ? "…" : "")];
}

/** @param {string[][]} names */
function sharedStart([first, ...others]) {
  const differs = first.findIndex((character, place) => others.some((other) => other[place] !== character));
  return first.slice(0, differs < 0 ? undefined : differs).findLastIndex((character) => SEPARATOR.test(character)) + 1;
}
