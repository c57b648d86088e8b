// @ts-check
// Sets each text in its own direction. An output may be in another language than it should be, and a right-to-left
// sentence may well begin with a Latin name, so neither the run's language nor the first letter can decide.

/** @typedef {"ltr" | "rtl"} Direction */

// The blocks of Hebrew, Arabic, Syriac, Thaana, N'Ko and Adlam.
const RIGHT_TO_LEFT = "\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u{1e900}-\\u{1e95f}";
const HAS_RIGHT_TO_LEFT = new RegExp(`[${RIGHT_TO_LEFT}]`, "u");
// With the spaces, digits and punctuation between its words.
const QUOTE_OR_RIGHT_TO_LEFT_RUN = new RegExp(
  `(?<=“)[^“”]+(?=”)|[#@]?[${RIGHT_TO_LEFT}](?:[^\\p{L}“”;→]*[${RIGHT_TO_LEFT}])*`,
  "gu",
);
// URLs, handles, hashtags, placeholders and tags are Latin in any language.
const CODE = /https?:\/\/\S+|[#@%$&][\w.]+|\{+\w+\}*|<[^<>]*>/g;
const SIGN_OF_A_WORD = /[#@%$](?=(\p{L}))/gu;
// Names and terms in Latin letters are common in right-to-left text, and the reverse is rare.
const LEAST_RIGHT_TO_LEFT_SHARE = 1 / 3;

/**
 * Undefined for a text without letters.
 * @param {string} text
 * @returns {Direction | undefined}
 */
export function directionOfLetters(text) {
  const words = text.match(/\p{L}[\p{L}\p{M}]*/gu) ?? [];
  if (!words.length) return undefined;
  return words.filter((word) => HAS_RIGHT_TO_LEFT.test(word)).length / words.length >= LEAST_RIGHT_TO_LEFT_SHARE ? "rtl" : "ltr";
}

/**
 * @param {string} text
 * @param {Direction} usual for a text without words
 */
export function directionOf(text, usual = "ltr") {
  if (usual === "ltr" && !HAS_RIGHT_TO_LEFT.test(text)) return usual;
  return directionOfLetters(text.replaceAll(CODE, " ")) ?? usual;
}

/** For a sentence of the page's own: what it quotes cannot reorder the words around it. */
export function withQuotesIsolated(/** @type {string} */ text) {
  return HAS_RIGHT_TO_LEFT.test(text) ? text.replaceAll(QUOTE_OR_RIGHT_TO_LEFT_RUN, "\u2068$&\u2069") : text;
}

/**
 * Keeps the sign of a hashtag, handle or placeholder at its word. In Hebrew, "#one #two" would show as "one #two#".
 * The direction marks come from the style sheet, so the text is copied as it was.
 * @param {HTMLElement} sentence with its `dir`
 */
export function withSignsAttached(sentence) {
  const text = sentence.textContent ?? "";
  const opposite = sentence.dir === "rtl" ? "ltr" : "rtl";
  const signs = [...text.matchAll(SIGN_OF_A_WORD)].filter(([, letter]) => directionOfLetters(letter) === opposite);
  const walker = document.createTreeWalker(sentence, NodeFilter.SHOW_TEXT);
  /** @type {[Text, number][]} */
  const places = [];
  for (let start = 0; places.length < signs.length && walker.nextNode(); ) {
    const node = /** @type {Text} */ (walker.currentNode);
    while (signs[places.length]?.index < start + node.length) places.push([node, signs[places.length].index - start]);
    start += node.length;
  }
  for (const [node, offset] of places.toReversed())
    node.splitText(offset).before(Object.assign(document.createElement("span"), { className: `${opposite}-mark` }));
  return sentence;
}

/**
 * An alignment's columns in runs. One that `isOpposite` reads against the others, as a Latin name does in Hebrew.
 * The output's word decides, and else the reference's.
 * @template {{hyp: string, ref: string}} Column
 * @param {Column[]} columns
 * @param {Direction} direction
 * @returns {{isOpposite: boolean, columns: Column[]}[]}
 */
export function directionalRuns(columns, direction) {
  const texts = columns.map(({ hyp, ref }) => hyp || ref);
  const own = texts.map(directionOfLetters);
  const isOpposite = own.map((each) => each !== undefined && each !== direction);
  // A number belongs to the Latin word before it, a sign to the word after it, and punctuation to those around it.
  for (let place = 0; place < columns.length; place++) {
    if (own[place]) continue;
    let next = place + 1;
    while (next < columns.length && !own[next]) next++;
    const [follows, precedes] = [isOpposite[place - 1] ?? false, isOpposite[next] ?? false];
    const isSign = /^[#@%$]$/.test(texts[place]) && next === place + 1;
    isOpposite[place] = isSign ? precedes : follows && (precedes || (direction === "rtl" && /^\d/.test(texts[place])));
  }
  /** @type {{isOpposite: boolean, columns: Column[]}[]} */
  const runs = [];
  columns.forEach((column, place) => {
    if (runs.at(-1)?.isOpposite === isOpposite[place]) runs[runs.length - 1].columns.push(column);
    else runs.push({ isOpposite: isOpposite[place], columns: [column] });
  });
  return runs;
}
