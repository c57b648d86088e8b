// The Compare view: what changes from system A to system B.

import { whileBusy } from "../shared/activity.js";
import { changeSections } from "./change-sections.js";
import { loadScores, loadSummary, scoreInfo, summary, systemIndex } from "../shared/data.js";
import { differenceFigures, findDifferences } from "./differences.js";
import { $, el, fill, range } from "../shared/dom.js";
import { freshCopy, showFigures } from "../shared/figures/figures.js";
import { folded, openFoldsAskedFor } from "../shared/figures/folds.js";
import { leadOn, OUTCOMES } from "../segments/filters.js";
import { setting } from "../shared/panels.js";
import { segmentsLink, state } from "../shared/state.js";
import { makeFigure, numberCell } from "../shared/figures/tables.js";
import { registerView } from "../shared/views.js";
import { hasReference, worded } from "../shared/standard.js";

// As a share of the longest bar.
const NOTICEABLE_BAR = 0.2;

let shownComparison;

const formatP = (p) => (p === null ? "–" : p < 0.00095 ? "<0.001" : p.toFixed(p < 0.1 ? 3 : 2));

async function showCompare() {
  await loadSummary();
  if (state.view !== "compare") return;
  const names = [setting("a"), setting("b")];
  const systems = names.map(systemIndex);
  if (summary.hasText && hasReference()) showListsSideBySide(systems);
  const key = systems.join();
  if (key === shownComparison) return showFigures();
  shownComparison = key;
  const [target, isCurrent] = [$("#comparison"), () => key === shownComparison];
  target.ariaBusy = "true";
  if (systems[0] === systems[1]) fill(target, el("p", {}, "Choose two different systems."));
  else await drawComparison(target, systems, names, isCurrent);
  if (isCurrent()) target.ariaBusy = "false";
}

async function drawComparison(target, systems, names, isCurrent) {
  const [scores, lists] = await Promise.all([scoreFigure(systems, names), changeSections(systems, names)]);
  if (!isCurrent()) return;
  const bars = pairBars(systems);
  const lead = el("div", { class: "pair" }, bars.length > 0 && el("div", { class: "tile" }, bars), el("div", { class: "tile" }, scores));
  fill(target, lead, lists, hasReference() && [classesFold(systems, names), summary.hasText && onlyOneFold(systems, names, isCurrent)]);
  openFoldsAskedFor(true);
  showFigures();
}

/** The overview's bars, of these two systems alone. */
function pairBars(systems) {
  const figures = [...$("#pair-bars").content.cloneNode(true).children];
  for (const body of figures.map((figure) => $("tbody", figure))) {
    const rows = systems.map((system) => body.rows[summary.order.indexOf(system)]);
    const rests = rows.map((row) => Number(row.style.getPropertyValue("--rest")));
    rows.forEach((row, place) => row.style.setProperty("--rest", rests[place] - Math.min(...rests)));
    fill(body, rows);
  }
  return figures;
}

function classesFold(systems, names) {
  const figures = el("div", { class: "columns" }, classFigure(systems, names), summary.gapParts.length > 0 && gapFigure(systems, names));
  return folded("Error classes, with tests", "classes", figures);
}

/** Counting takes a while, so it waits until the fold is opened. */
function onlyOneFold(systems, names, isCurrent) {
  const content = el("div", {}, el("p", { class: "note" }, "Counting…"));
  const fold = folded("What only one of them gets right", "only-one", content);
  const count = whileBusy(async () => {
    const found = await findDifferences(systems, isCurrent);
    if (found) fill(content, differenceFigures(found, names));
    showFigures();
  });
  fold.addEventListener("toggle", count, { once: true });
  return fold;
}

const systemCell = (system) => ({ text: summary.systems[system].name, colour: summary.systems[system].colour });

/** Whether the change is significant, both scores and the change. `linkTo(place)` opens one system's segments. */
function changeCells({ scores, p, beats, decimals }, [a, b], linkTo) {
  const [style, word] = beats[b][a] ? ["win", "▲ better"] : beats[a][b] ? ["loss", "▼ worse"] : ["", "no clear change"];
  const change = scores[a] === null || scores[b] === null ? null : scores[b] - scores[a];
  return [
    { text: word, style },
    ...[a, b].map((system, place) => ({ ...numberCell(scores[system], decimals), link: linkTo(place) })),
    { ...numberCell(change, decimals, true), link: linkTo(1) },
    { text: formatP(p[a][b]), value: p[a][b] },
  ];
}

async function scoreFigure(systems, names) {
  const rows = summary.comparisons
    .filter(({ key }) => key === scoreInfo(key).key)
    .map(async (metric) => {
      const scores = await loadScores(metric.key);
      const leads = range(summary.segmentCount).map((segment) =>
        leadOn(scores, metric, systems[1], systems[0], segment),
      );
      const outcomes = ["better", "same", "worse"].map((outcome) => ({
        ...numberCell(leads.filter(OUTCOMES[outcome].test).length, 0),
        link: segmentsLink({ system: names[1], versus: names[0], metric: metric.key, outcome }),
      }));
      const linkTo = (own) =>
        segmentsLink({ system: names[own], versus: names[1 - own], metric: metric.key, sort: "best" });
      return [
        `${metric.label}\u00a0${metric.higher ? "↑" : "↓"}`,
        ...changeCells(metric, systems, linkTo),
        ...outcomes,
      ];
    });
  return makeFigure({
    kind: "change",
    caption: `From ${names[0]} to ${names[1]}`,
    columns: ["Metric", "Verdict", ...systems.map(systemCell), "Change", "p", "Wins", "Ties", "Losses"],
    rows: await Promise.all(rows),
    note: `The verdict is ${names[1]}'s, and a change is clear only if p < 0.05. Wins, ties and losses count its segments.`,
  });
}

function classFigure(systems, names) {
  const rows = Object.keys(summary.errors.fraction.kinds).map((name) => {
    const linkTo = (own) => segmentsLink({ system: names[own], error: `fraction:${name}` });
    return [
      { text: summary.classes[name], colour: name },
      ...changeCells(
        summary.comparisons.find(({ key }) => key === name),
        systems,
        linkTo,
      ),
    ];
  });
  return makeFigure({
    kind: "change",
    caption: worded("Differences from the reference, % of words"),
    columns: ["Class", "Verdict", ...systems.map(systemCell), "Change", "p"],
    rows,
  });
}

function gapFigure([a, b], names) {
  const parts = summary.gapParts
    .map((part) => ({ ...part, gain: part.values[b] - part.values[a] }))
    .sort((first, second) => second.gain - first.gain);
  const rows = parts.map(({ label, error, gain }) => {
    const worse = gain < 0 ? 1 : 0;
    const values = error ? { error, only: 1 } : { metric: "chrf", outcome: "worse" };
    return [
      label,
      {
        ...numberCell(gain, 3, true),
        link: segmentsLink({ system: names[worse], versus: names[1 - worse], ...values }),
      },
    ];
  });
  const longest = Math.max(...parts.map(({ gain }) => Math.abs(gain)));
  const unconfirmed = parts.filter(({ error, gain }) => {
    const rate = summary.comparisons.find(({ key }) => key === error?.split(":")[1]);
    return rate && !rate.beats[a][b] && !rate.beats[b][a] && Math.abs(gain) > NOTICEABLE_BAR * longest;
  });
  const caution =
    `The rate of ${unconfirmed.map(({ label }) => label.toLowerCase()).join(" and ")} has not clearly changed. ` +
    "A bar can still be long, by chance or because TerrorCat weighs words by their kind, rarity and length. ";
  const note =
    (unconfirmed.length ? caution : "") +
    `Bars to the right favour ${names[1]}, and bars to the left ${names[0]}. They are not tested for significance.`;
  return makeFigure({
    caption: "What makes up the gap in TerrorCat",
    columns: ["Kind of error", "Gain"],
    rows,
    note,
    chart: "signed",
    axis: "Mean gain in log-odds of winning",
    sideColours: [a, b].map((system) => summary.systems[system].colour),
  });
}

function showListsSideBySide(systems) {
  const figures = systems.map((system) => {
    const figure = freshCopy($(`[data-lists="${system} ${setting("list")}"] figure`));
    $("figcaption b", figure).textContent = summary.systems[system].name;
    return figure;
  });
  fill($("#side-by-side"), figures);
}

registerView("compare", { show: showCompare });
