// @ts-check
// Keeps the page in step with the reader's marks: the counts of problems on every view, and the bar that exports them.

import { whileBusy } from "../shared/activity.js";
import { button, counted, el, fill } from "../shared/dom.js";
import { stateListeners } from "../shared/state.js";
import { Filter } from "../segments/filters.js";
import { allMatches } from "../segments/search.js";
import { hasTouchedCounts, liveEntries, loadReview, marksApplied, review } from "./applied.js";
import { markListeners, showMarks, undo } from "./deciding.js";
import { canUndo, exportMarks } from "./kept.js";

const COUNT = /^[\d,]+( segments?)?$/;

export const saveMarks = whileBusy(async () => {
  await Promise.all([loadReview(), marksApplied()]);
  exportMarks(Object.values(review.lines), liveEntries);
});

/** A cell's bar keeps its scale. @type {WeakMap<HTMLElement, {perCount: number, property: string}>} */
const scales = new WeakMap();

/**
 * @param {HTMLElement} cell
 * @param {number} count
 */
function resize(cell, count) {
  const property = ["--to", "flex-grow"].find((name) => cell.style.getPropertyValue(name));
  if (property && !scales.has(cell))
    scales.set(cell, { perCount: Number(cell.style.getPropertyValue(property)) / Number(cell.dataset.value), property });
  const scale = scales.get(cell);
  if (scale) cell.style.setProperty(scale.property, String(scale.perCount * count));
  cell.dataset.value = String(count);
}

/** A count is a link that opens that many segments, so following it gives the new figure. */
async function recountLinks() {
  await marksApplied();
  if (!hasTouchedCounts()) return;
  for (const link of document.querySelectorAll(".view.current a:is([href*='check='], [href*='cause='], [href*='kind='])")) {
    const [isCount, noun] = link.textContent?.match(COUNT) ?? [];
    if (!isCount) continue;
    const values = Object.fromEntries(new URLSearchParams(link.getAttribute("href")?.slice(1)));
    const count = (await allMatches(await Filter.from(values)))?.length ?? 0;
    link.textContent = noun ? counted(count, "segment") : count.toLocaleString("en");
    const cell = link.closest("td[data-value]");
    if (cell instanceof HTMLElement) resize(cell, count);
  }
}

const bar = el("aside", { id: "marks-bar", "aria-label": "Your marks", hidden: true });
const status = el("span", { role: "status" });
const undoButton = button("Undo", undo);

function showBar() {
  bar.hidden = !liveEntries.length && !canUndo();
  undoButton.disabled = !canUndo();
  fill(status, el("b", {}, `${counted(liveEntries.length, "new mark")}.`), " Verdict, charts and gates follow once you build with them.");
}

export function watchMarks() {
  bar.append(status, undoButton, button("Export marks", saveMarks));
  document.body.append(bar);
  markListeners.push(recountLinks, showBar);
  stateListeners.push(whileBusy(recountLinks));
  // A folded table gets its links when it opens.
  document.addEventListener("toggle", () => hasTouchedCounts() && setTimeout(whileBusy(recountLinks)), true);
  addEventListener("storage", ({ key }) => key?.includes("-marks-") && showMarks());
  showMarks();
}
