// @ts-check
// The chart of a training: a table's first column is the step, and each further one a curve over it.

/**
 * @typedef {{value: number | null, low: number, high: number, link?: string, hover: string}} Point
 * @typedef {object} Model
 * @property {{cells: Point[]}[]} rows
 * @property {{text: string, colour?: string}[]} columns
 * @property {object} valueAxis
 * @property {(name?: string) => string} colour
 */

const MARKERS = ["circle", "square", "diamond", "triangle-up", "x", "star"];
const DASHES = ["solid", "dash", "dot", "dashdot", "longdash", "longdashdot"];
// Steps that double, and the like, would crowd the start of an even axis.
const WIDEST_EVEN_SPREAD = 30;

/**
 * @param {Model} model
 * @param {(text: string) => string} inert
 */
export function curves({ rows, columns: [stepColumn, ...columns], valueAxis, colour }, inert) {
  const x = rows.map(({ cells: [step] }) => step.value ?? 0);
  const traces = columns.flatMap((column, place) => {
    const points = rows.map(({ cells }) => cells[place + 1]);
    const curve = {
      type: "scatter",
      mode: "lines+markers",
      name: inert(column.text),
      x,
      y: points.map(({ value }) => value),
      customdata: points.map(({ link }) => link ?? ""),
      hovertext: points.map(({ hover }) => hover),
      hoverinfo: "text",
      marker: { size: 8, symbol: MARKERS[place], color: colour(column.colour) },
      line: { width: 2, dash: DASHES[place], color: colour(column.colour) },
    };
    return Number.isNaN(points[0].low) ? [curve] : [band(x, points, colour(column.colour)), curve];
  });
  const gaps = x.slice(1).map((step, place) => step - x[place]);
  const isSpread = x[0] > 0 && Math.max(...gaps) > WIDEST_EVEN_SPREAD * Math.min(...gaps);
  const xaxis = { title: { text: stepColumn.text, standoff: 8 }, type: isSpread ? "log" : "linear", zeroline: false };
  return [traces, { xaxis, yaxis: valueAxis, showlegend: columns.length > 1 }];
}

/**
 * @param {number[]} x
 * @param {Point[]} points
 * @param {string} fillcolor
 */
function band(x, points, fillcolor) {
  return {
    type: "scatter",
    mode: "none",
    fill: "toself",
    x: [...x, ...x.toReversed()],
    y: [...points.map(({ high }) => high), ...points.map(({ low }) => low).toReversed()],
    fillcolor,
    opacity: 0.18,
    hoverinfo: "skip",
    showlegend: false,
  };
}
