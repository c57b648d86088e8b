// @ts-check
// What makes a chart legible on paper: a column's proportions, fills that differ in grey, and numbers on a plain ground.

import { range } from "../dom.js";

// Set at a column's width of 7.7 cm, the chart's type comes out at about 7 pt.
export const SAVED_WIDTH = 330;
const [FONT, FONT_SIZE, LEGEND_FONT_SIZE] = ["Helvetica, Arial, sans-serif", 11, 10];
export const SAVED_DASHES = ["solid", "dash", "dot", "dashdot", "longdash", "longdashdot"];

// Greys from 0 to 255 that neighbours do not share. Further series repeat them, hatched.
const GREYS = [62, 188, 104, 226, 146];
export const SAVED_PATTERNS = range(2 * GREYS.length).map((place) => (place < GREYS.length ? "" : "/"));
const MIDDLE_GREY = 140;

const MARGIN = 6;
const LEGEND_SWATCH_WIDTH = 42;
const LEGEND_GAP = 8;
const LEGEND_ROW_HEIGHT = 19;
const ROW_HEIGHT = 19;
const FEWEST_ROWS = 4;
const PLOT_HEIGHT = 160;
const AXIS_HEIGHT = 52;
const VALUE_AXIS_WIDTH = 52;
const MOST_LEVEL_LABELS = 6;
const LONGEST_TITLE_LINE = 30;

const channels = (/** @type {string} */ colour) => (colour.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number);

function greyOf(/** @type {string} */ colour) {
  const [red, green, blue] = channels(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

export const inkOn = (/** @type {string} */ colour) => (greyOf(colour) < MIDDLE_GREY ? "#fff" : "#000");

/**
 * The same hue, darkened or lightened to the grey of a series' place.
 * @param {string} colour
 * @param {number} place
 */
export function withOwnGrey(colour, place) {
  const [grey, wanted] = [greyOf(colour), GREYS[place % GREYS.length]];
  const moved = channels(colour).map((value) =>
    wanted < grey ? (value * wanted) / grey : 255 - ((255 - value) * (255 - wanted)) / (255 - grey),
  );
  return `rgb(${moved.map(Math.round).join(", ")})`;
}

/**
 * @param {string[]} labels as plotly's markup
 * @param {string} font
 */
function widest(labels, font) {
  const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = font;
  return Math.ceil(Math.max(0, ...labels.map((label) => ruler.measureText(label.replace(/&\w+;/g, "&")).width)));
}

/**
 * Columns so wide that a swatch is nearer to its own label than to the one before it.
 * @param {{name?: string}[]} traces
 * @param {string} font
 */
export function legendEntryWidth(traces, font) {
  return widest(traces.map(({ name }) => name ?? ""), font) + LEGEND_GAP;
}

/**
 * A chart's layout at a column's width, and at a height that its contents alone decide.
 * @param {{data: {name?: string}[], layout: Record<string, any>}} chart
 * @param {string} kind
 */
export function savedLayout({ data, layout }, kind) {
  const rowNames = layout.yaxis.ticktext;
  const left = rowNames ? widest(rowNames, `${FONT_SIZE}px ${FONT}`) + MARGIN : VALUE_AXIS_WIDTH;
  const entrywidth = legendEntryWidth(data, `${LEGEND_FONT_SIZE}px ${FONT}`);
  const perRow = Math.max(1, Math.floor((SAVED_WIDTH - MARGIN) / (entrywidth + LEGEND_SWATCH_WIDTH)));
  const entryCount = layout.showlegend ? data.filter(({ name }) => name).length : 0;
  const top = LEGEND_ROW_HEIGHT * Math.ceil(entryCount / perRow) + 2 * MARGIN;
  const plot = rowNames ? ROW_HEIGHT * Math.max(rowNames.length, FEWEST_ROWS) : PLOT_HEIGHT;
  const isCrowded = layout.xaxis.ticktext?.length > MOST_LEVEL_LABELS;
  // Slanted labels lean to the left, where the other axis leaves room.
  const slant = layout.xaxis.side === "top" ? 45 : -45;
  const titled = (/** @type {{title?: {text: string}}} */ axis) =>
    axis.title ? { ...axis, title: { ...axis.title, text: wrappedTitle(axis.title.text), font: { size: FONT_SIZE } } } : axis;
  return {
    ...layout,
    height: top + plot + AXIS_HEIGHT * (isCrowded && kind !== "heatmap" ? 1.5 : 1),
    margin: { l: left, r: MARGIN, t: top, b: MARGIN },
    font: { ...layout.font, family: FONT, size: FONT_SIZE },
    // plotly keeps a legend to the width of the plot, unless it starts to the left of that.
    legend: { ...layout.legend, entrywidth, x: (1 - left) / (SAVED_WIDTH - left - MARGIN), xanchor: "left", font: { size: LEGEND_FONT_SIZE } },
    xaxis: { ...titled(layout.xaxis), tickangle: isCrowded ? slant : "auto" },
    yaxis: titled(layout.yaxis),
  };
}

/** An axis's title on two lines, where one would be longer than a saved chart's axis. */
function wrappedTitle(/** @type {string} */ title) {
  if (title.length <= LONGEST_TITLE_LINE) return title;
  const middle = title.includes(", ") ? title.indexOf(", ") + 1 : title.indexOf(" ", title.length / 2);
  return middle < 0 ? title : `${title.slice(0, middle)}<br>${title.slice(middle + 1)}`;
}

/**
 * A bar's number, on a patch of the bar's plain colour so that no pattern runs through it.
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {string} bgcolor
 */
export function numberOnPatch(text, x, y, bgcolor) {
  return { text, x, y, bgcolor, showarrow: false, borderpad: 0, height: 12, font: { size: 11, color: inkOn(bgcolor) } };
}
