// Connects the behaviours and shows the view that the URL asks for.

import { whileBusy } from "./shared/activity.js";
import { drawChartsForPrint, drawVisibleCharts } from "./shared/figures/charts.js";
import { $, $$, closeMenus, copyText, toast } from "./shared/dom.js";
import { showFigures } from "./shared/figures/figures.js";
import { addFindingTickets } from "./segments/tickets/tickets.js";
import { openFoldsAskedFor, watchFolds } from "./shared/figures/folds.js";
import { shortenMenus } from "./shared/figures/long-names.js";
import { currentView, scrollToPlace, setting, showPanels, watchControls } from "./shared/panels.js";
import { placeToReturnTo } from "./shared/places.js";
import { watchMarks } from "./marks/counts.js";
import { watchReview } from "./review/review.js";
import { preloadTexts } from "./segments/search.js";
import { applyFragment, followLinks, state, stateListeners, update } from "./shared/state.js";
import { watchTheme } from "./shared/theme.js";
import { behaviourOf, showContents } from "./shared/views.js";
import { unlight, watchWords } from "./segments/words.js";

function showState(moved) {
  unlight();
  showPanels();
  openFoldsAskedFor();
  showFigures();
  showContents();
  if (moved) scrollToPlace();
  whileBusy(async () => {
    const { at } = state;
    const isReturn = () => placeToReturnTo() !== undefined;
    await behaviourOf(currentView().dataset.view).show(moved && !isReturn());
    // The place to go to may only just have been drawn.
    if (moved && (isReturn() || (at && at === state.at))) scrollToPlace();
  })().catch((error) => {
    toast(error.message);
    console.error(error);
  });
}

function onKey(event) {
  if (event.key === "Escape") {
    closeMenus(null);
    unlight();
    if (event.target.matches("input")) event.target.blur();
  }
  const { keys, takesAnswers } = behaviourOf(currentView().dataset.view);
  const action = keys?.[event.key];
  // A held key would answer questions that nobody read. Enter presses the button that has the focus.
  if (event.repeat && takesAnswers && (action || event.key === "Enter")) return event.preventDefault();
  if (
    !action ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    event.target.matches("input:not([type=checkbox]), dialog *")
  )
    return;
  event.preventDefault();
  action();
}

stateListeners.push(showState);
followLinks();
watchControls();
watchFolds();
watchTheme();
watchWords();
watchReview();
watchMarks();
addFindingTickets();
shortenMenus();
document.addEventListener("keydown", onKey);
document.addEventListener("click", ({ target }) => {
  closeMenus(target);
  if (target.dataset.copies) copyText(document.getElementById(target.dataset.copies).textContent, "the references");
});
$("#search")?.addEventListener("focus", () => preloadTexts().catch(() => {}));
$("#swap")?.addEventListener("click", () => update({ a: setting("b"), b: setting("a") }));
addEventListener("resize", drawVisibleCharts);
addEventListener("beforeprint", drawChartsForPrint);
addEventListener("afterprint", drawVisibleCharts);
// Some ways to print, and to preview it, change the medium without those two events.
matchMedia("print").addEventListener("change", ({ matches }) => (matches ? drawChartsForPrint() : drawVisibleCharts()));
// The ids serve readers without scripts. With scripts they would make the browser jump past the heading.
for (const view of $$(".view")) view.removeAttribute("id");
applyFragment(location.hash);
