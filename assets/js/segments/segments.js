// The Segments view: runs the filter and draws one page of its matches.

import { makeCard } from "./cards.js";
import { summary } from "../shared/data.js";
import { $, $$, button, counted, el, fill } from "../shared/dom.js";
import { Filter, FilterError } from "./filters.js";
import { showLegend } from "./legend.js";
import { loadReview, marksApplied } from "../marks/applied.js";
import { MARK_KEYS, replaceCard } from "../marks/controls.js";
import { markListeners } from "../marks/deciding.js";
import { allMatches, findMatches, preloadTexts, sortOf } from "./search.js";
import { chipsOf, describeList, offerExports, watchSegmentControls } from "./segment-controls.js";
import { fragment, segmentsLink, state, update } from "../shared/state.js";
import { registerView } from "../shared/views.js";

const OUTPUTS_PER_PAGE = 50;
const MOST_SEGMENTS_PER_PAGE = 20;
const WORDS_PER_PAGE = 30000;
const MOST_PRELOADED_BLOCKS = 30;
// These say how a segment is shown, and not which.
const DISPLAY_PARAMETERS = ["view", "system", "versus", "metric", "mode", "lenient"];

let latestSearch = 0;
let lastFound = {};
let onShow = null;

async function showSegments() {
  const [ticket, values] = [++latestSearch, { ...state }];
  const key = fragment({ ...values, page: null, mode: null });
  $("#cards").ariaBusy = "true";
  $("#search")?.removeAttribute("aria-invalid");
  try {
    await Promise.all([loadReview(), marksApplied()]);
    const filter = await Filter.from(values);
    const outputs = Math.min(OUTPUTS_PER_PAGE, WORDS_PER_PAGE / (summary.wordsPerOutput || 1));
    const size = Math.max(2, Math.min(MOST_SEGMENTS_PER_PAGE, Math.floor(outputs / filter.systems.length)));
    describeList(filter);
    fill(
      $("#chips"),
      chipsOf(filter).map(({ label, parameters }) => chip(label, parameters)),
    );
    let drawn = false;
    for await (const { matches, done } of lastFound.key === key ? [lastFound] : findMatches(filter)) {
      if (ticket !== latestSearch) return;
      const pages = Math.max(1, Math.ceil(matches.length / size));
      const wanted = Math.max(1, Math.floor(Number(values.page)) || 1);
      const page = done === 1 ? Math.min(wanted, pages) : wanted;
      if (!drawn && (done === 1 || (!sortOf(filter) && matches.length >= page * size))) {
        const shown = matches.slice((page - 1) * size, page * size);
        const cards = await Promise.all(shown.map((match) => makeCard(match, filter)));
        if (ticket !== latestSearch) return;
        onShow = { shown, filter, ticket };
        fill($("#cards"), cards);
        showLegend();
        drawn = true;
      }
      const count = counted(matches.length, "segment");
      $("#result-count").textContent =
        done < 1
          ? `${count} so far, ${Math.round(100 * done)}% searched`
          : matches.length
            ? count
            : "No segment matches.";
      if (done === 1) lastFound = { key, matches, done };
      offerExports(matches.length > 0);
      showPagers(page, pages, filter.values.segment ? filter.segment : null);
    }
    if (summary.blockStarts?.length <= MOST_PRELOADED_BLOCKS) preloadTexts().catch(() => {});
  } catch (error) {
    if (ticket !== latestSearch) return;
    if (!(error instanceof FilterError)) throw error;
    showFilterError(error, values);
  }
  $("#cards").ariaBusy = "false";
}

/** A card stays in its place after its last problem is dismissed, so that the reader can take that back. */
async function followMarks() {
  lastFound = {};
  if (state.view !== "segments" || onShow?.ticket !== latestSearch) return;
  const { shown, filter, ticket } = onShow;
  const [cards, matches] = await Promise.all([Promise.all(shown.map((match) => makeCard(match, filter))), allMatches(filter)]);
  if (ticket !== latestSearch) return;
  $$("#cards .card").forEach((card, place) => replaceCard(card, cards[place]));
  $("#result-count").textContent = counted(matches.length, "segment");
  showLegend();
}

function showFilterError(error, values) {
  $("#result-count").textContent = error.message;
  if (values.regex) $("#search")?.setAttribute("aria-invalid", "true");
  fill($("#chips"), el("a", { href: segmentsLink({}) }, "Show all segments"));
  fill($("#cards"));
  showLegend();
  offerExports(false);
  showPagers(1, 1, null);
}

function chip(label, parameters) {
  const remove = () => update(Object.fromEntries([...parameters, "page"].map((name) => [name, null])));
  return button([el("bdi", {}, label), " ×"], remove, { class: "chip", "aria-label": `Remove the filter: ${label}` });
}

/** When one segment is open, the pagers step through the segments. Its filters stay behind: the next may fail them. */
function showPagers(page, pages, segment) {
  const [name, current, last] =
    segment === null ? ["page", page, pages] : ["segment", segment + 1, summary.segmentCount];
  for (const pager of $$(".view.current .pager")) {
    const focused = $("button:focus", pager)?.dataset.step;
    const step = (label, by) => {
      const turn = () => {
        const dropped = segment === null ? [] : Object.keys(state).filter((each) => !DISPLAY_PARAMETERS.includes(each));
        update({ ...Object.fromEntries(dropped.map((each) => [each, null])), [name]: current + by });
        if ($(".results-bar").getBoundingClientRect().top < 0) $(".results-bar").scrollIntoView();
      };
      return button(label, turn, { "data-step": by, disabled: current + by < 1 || current + by > last });
    };
    fill(
      pager,
      last > 1 && [
        step("Previous", -1),
        `${current.toLocaleString("en")} of ${last.toLocaleString("en")}`,
        step("Next", 1),
      ],
    );
    if (focused) $(`[data-step="${focused}"]`, pager)?.focus({ preventScroll: true });
  }
}

function focusCard(step) {
  const cards = $$("#cards .card");
  const next = cards[cards.indexOf(document.activeElement.closest(".card")) + step];
  if (!next) return $(`#pager-top [data-step="${step}"]`)?.click();
  next.focus({ preventScroll: true });
  next.scrollIntoView();
}

const SEGMENT_KEYS = {
  ...MARK_KEYS,
  "/": () => $("#search")?.focus(),
  j: () => focusCard(1),
  k: () => focusCard(-1),
  n: () => $('#pager-top [data-step="1"]')?.click(),
  p: () => $('#pager-top [data-step="-1"]')?.click(),
  g: () => update({ mode: state.mode === "grid" || !summary.standard ? null : "grid" }),
};

watchSegmentControls();
markListeners.push(followMarks);
// A text that unfolds may bring further marks.
$("#cards").addEventListener("click", showLegend);
registerView("segments", { show: showSegments, keys: SEGMENT_KEYS });
