// Connects the behaviours and shows the view that the URL asks for.

const VIEWS = { segments: showSegments, compare: showCompare, review: showReview };
const KEYS = { segments: SEGMENT_KEYS, review: REVIEW_KEYS };

function showState(moved) {
  unlight();
  showPanels();
  showFigures();
  if (moved) scrollToStart();
  VIEWS[currentView().dataset.view]?.().catch((error) => {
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
  const action = KEYS[currentView().dataset.view]?.[event.key];
  if (
    !action ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    event.target.matches("input:not([type=checkbox]), select")
  )
    return;
  event.preventDefault();
  action();
}

stateListeners.push(showState);
followLinks();
watchControls();
watchTheme();
watchWords();
watchReview();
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
// The ids serve readers without scripts. With scripts they would make the browser jump past the heading.
for (const view of $$(".view")) view.removeAttribute("id");
applyFragment(location.hash);
