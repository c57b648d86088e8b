// Draws a figure's table with plotly. Every mark links where its cell does.

import { whileBusy } from "../activity.js";
import {
  inkOn,
  legendEntryWidth,
  numberOnPatch,
  SAVED_DASHES,
  SAVED_PATTERNS,
  SAVED_WIDTH,
  savedLayout,
  withOwnGrey,
} from "./chart-print.js";
import { curves } from "./curves.js";
import { $, download, el, nextTask, range, remembered, toast } from "../dom.js";
import { distinctLabels } from "./long-names.js";
import { loadScript, packBytes } from "../packs.js";
import { go } from "../state.js";
import { readTable, visibleFigures } from "./tables.js";

const ROW_HEIGHT = 24;
const SAVED_NAME_LENGTH = 22;
const SAVED_PNG_SCALE = 6;
const PRINT_WIDTH = 670;
const MARKERS = ["circle", "square", "diamond", "triangle-up", "x", "star"];
const PATTERNS = ["", "/", "", ".", "", "\\", "", "x", "", "-"];

const loadPlotly = remembered(async () => {
  await loadScript(URL.createObjectURL(new Blob([await packBytes("plotly")], { type: "text/javascript" })));
});

/** plotly reads its labels as markup. */
const inert = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
export const shortened = (text, length) => ([...text].length > length ? `${[...text].slice(0, length - 1).join("")}…` : text);

/** Resolves the style sheet's colours, in the page's theme or in a given one. */
function palette(scheme) {
  return remembered((name) => {
    const probe = document.body.appendChild(
      el("i", { style: `color:var(--${name});color-scheme:${scheme ?? "inherit"}` }),
    );
    const { color } = getComputedStyle(probe);
    probe.remove();
    return color;
  });
}

export function chartHeight(figure) {
  const rows = $("tbody", figure).rows.length;
  const byRows = Math.max(rows * ROW_HEIGHT, Math.min(rows, 6) * 38);
  const legendRows = Math.ceil(($("tr", figure).cells.length - 1) / (innerWidth < 640 ? 2 : 5));
  const heights = {
    intervals: byRows + 55,
    signed: byRows + 55,
    stacked: byRows + 62 + 22 * legendRows,
    heatmap: byRows + (innerWidth < 640 ? 190 : 90),
  };
  return heights[figure.dataset.chart] ?? 340;
}

function chartModel(figure, width, colour, isSaved) {
  const [[, ...columns], ...body] = readTable(figure).rows;
  const rows = body.map(([heading, ...cells]) => ({
    ...heading,
    cells: cells.map((cell, place) => ({
      ...cell,
      hover: `${inert(heading.text)}<br>${inert(columns[place].text)}: <b>${inert(cell.text)}</b>`,
    })),
  }));
  const narrow = width < 560;
  const nameLength = isSaved ? SAVED_NAME_LENGTH : Math.min(32, Math.round(width / 23));
  const categories = (labels) => ({
    tickvals: range(labels.length),
    ticktext: labels,
    showgrid: false,
    zeroline: false,
  });
  const rowLabels = (length) => distinctLabels(rows.map((row) => row.text), length).map(inert);
  const columnParts = columns.map(({ text }) => text.match(/^(.*?)(?: \((n=[\d,]+)\))?$/s));
  const columnNames = distinctLabels(columnParts.map(([, name]) => name), 18);
  const columnLabel = ([, , size], place) => inert(columnNames[place]) + (size ? `${narrow && !(isSaved && columns.length <= 6) ? " " : "<br>"}${size}` : "");
  return {
    rows,
    columns,
    colour,
    narrow,
    isSaved,
    fill: (name, place) => (isSaved ? withOwnGrey(colour(name), place) : colour(name)),
    patterns: isSaved ? SAVED_PATTERNS : PATTERNS,
    rowAxis: {
      ...categories(rowLabels(nameLength).map((label) => `${label} `)),
      range: [rows.length - 0.5, -0.5],
    },
    // Labels that lean to the right would run off a phone's screen.
    columnAxis: { ...categories(columnParts.map(columnLabel)), tickangle: narrow && columns.length > 3 ? -50 : "auto" },
    legend: rowLabels(30),
    valueAxis: { title: { text: inert(figure.dataset.axis), standoff: 8 }, zeroline: false },
    sideColours: figure.dataset.sideColours?.split(" "),
    lowerIsBetter: "lowerIsBetter" in figure.dataset,
    diverging: figure.classList.contains("diverging"),
  };
}

const linked = (cells) => ({
  customdata: cells.map((cell) => cell.link ?? ""),
  hovertext: cells.map((cell) => cell.hover),
  hoverinfo: "text",
});
const valuesOf = (cells) => cells.map((cell) => cell.value);

/** Each kind of chart: its model -> traces and layout. */
const CHARTS = {
  curves: (model) => curves(model, inert),

  intervals({ rows, rowAxis, valueAxis, colour }) {
    const traces = rows.map(({ cells: [cell], colour: own }, place) => ({
      type: "scatter",
      mode: "markers",
      x: [cell.value],
      y: [place],
      ...linked([cell]),
      marker: { size: 9, color: colour(own) },
      error_x: {
        array: [cell.high - cell.value],
        arrayminus: [cell.value - cell.low],
        color: colour(own),
        thickness: 2,
        width: 4,
      },
    }));
    return [traces, { xaxis: valueAxis, yaxis: { ...rowAxis, showgrid: rows.length > 6 }, showlegend: false }];
  },

  stacked({ rows, columns, rowAxis, valueAxis, colour, narrow, fill, patterns }) {
    const annotations = [];
    const longest = Math.max(...rows.map((row) => row.cells.reduce((sum, cell) => sum + cell.value, 0)));
    const traces = columns.map((column, place) => {
      const cells = rows.map((row) => row.cells[place]);
      const color = fill(column.colour, place);
      const numbers = cells.map((cell) => (cell.value > longest * (narrow ? 0.035 * cell.text.length : 0.04) ? cell.text : ""));
      for (const [row, text] of patterns[place] ? numbers.entries() : []) {
        const end = rows[row].cells.slice(0, place + 1).reduce((sum, cell) => sum + cell.value, 0);
        if (text) annotations.push(numberOnPatch(text, end - cells[row].value / 2, row, color));
      }
      const pattern = {
        shape: patterns[place],
        fillmode: "overlay",
        fgcolor: inkOn(color),
        fgopacity: 0.4,
        solidity: 0.12,
        size: 7,
      };
      return {
        type: "bar",
        orientation: "h",
        name: inert(column.text),
        x: valuesOf(cells),
        y: range(rows.length),
        ...linked(cells),
        text: patterns[place] ? [] : numbers,
        textposition: "inside",
        insidetextanchor: "middle",
        textangle: 0,
        constraintext: "none",
        textfont: { size: 11, color: inkOn(color) },
        marker: { color, line: { color: colour("paper"), width: 1 }, pattern },
      };
    });
    return [traces, { xaxis: valueAxis, yaxis: rowAxis, barmode: "stack", bargap: 0.22, annotations }];
  },

  signed({ rows, rowAxis, valueAxis, colour, sideColours }) {
    const cells = rows.map((row) => row.cells[0]);
    const marker = { color: cells.map((cell) => colour(sideColours[cell.value < 0 ? 0 : 1])) };
    const trace = {
      type: "bar",
      orientation: "h",
      x: valuesOf(cells),
      y: range(rows.length),
      ...linked(cells),
      marker,
    };
    return [
      [trace],
      {
        xaxis: { ...valueAxis, zeroline: true, zerolinecolor: colour("rule") },
        yaxis: rowAxis,
        showlegend: false,
        bargap: 0.35,
      },
    ];
  },

  lines({ rows, legend, columnAxis, valueAxis, colour, isSaved }) {
    const traces = rows.map((row, place) => ({
      type: "scatter",
      mode: "lines+markers",
      name: legend[place],
      y: valuesOf(row.cells),
      ...linked(row.cells),
      marker: { size: 9, symbol: MARKERS[place], color: colour(row.colour) },
      line: { width: 2, color: colour(row.colour), dash: isSaved ? SAVED_DASHES[place] : "solid" },
    }));
    return [traces, { xaxis: columnAxis, yaxis: valueAxis }];
  },

  bars({ rows, legend, columnAxis, valueAxis, colour, fill, patterns }) {
    const traces = rows.map((row, place) => ({
      type: "bar",
      name: legend[place],
      y: valuesOf(row.cells),
      ...linked(row.cells),
      marker: {
        color: fill(row.colour, place),
        pattern: { shape: patterns[place], fillmode: "overlay", fgcolor: colour("paper"), solidity: 0.15 },
      },
    }));
    return [traces, { xaxis: columnAxis, yaxis: valueAxis, barmode: "group", bargap: 0.25 }];
  },

  heatmap({ rows, columns, rowAxis, columnAxis, colour, narrow, lowerIsBetter, diverging }) {
    const byCell = (pick) => rows.map((row) => row.cells.map(pick));
    const crowded = narrow && columns.length > 7;
    const trace = {
      type: "heatmap",
      z: byCell((cell) => cell.value),
      text: byCell((cell) => inert(cell.text)),
      customdata: byCell((cell) => cell.link ?? ""),
      hovertext: byCell((cell) => cell.hover),
      hoverinfo: "text",
      texttemplate: crowded ? "" : "%{text}",
      textfont: { size: narrow ? 9 : 11, color: colour("ink") },
      colorscale: [
        [0, colour("panel")],
        [1, colour("heat")],
      ],
      ...(diverging && { zmid: 0, colorscale: ["loss", "panel", "heat"].map((name, step) => [step / 2, colour(name)]) }),
      reversescale: lowerIsBetter,
      showscale: crowded,
      colorbar: { orientation: "h", thickness: 8, outlinewidth: 0, y: 0, yanchor: "top" },
      xgap: 1,
      ygap: 1,
    };
    return [[trace], { xaxis: { ...columnAxis, side: "top", tickangle: narrow ? 50 : "auto" }, yaxis: rowAxis }];
  },
};

function chartSpecification(figure, width, colour, isSaved = false) {
  const [data, own] = CHARTS[figure.dataset.chart](chartModel(figure, width, colour, isSaved));
  const family = getComputedStyle(document.body).fontFamily;
  const entrywidth = legendEntryWidth(data, `12px ${family}`);
  const axis = { automargin: true, fixedrange: true, ticks: "", gridcolor: colour("line") };
  const layout = {
    width,
    height: chartHeight(figure),
    margin: { l: 8, r: 12, t: 8, b: 8 },
    font: { family, size: 12, color: colour("ink") },
    paper_bgcolor: colour("paper"),
    plot_bgcolor: colour("paper"),
    hovermode: "closest",
    hoverlabel: { bgcolor: colour("paper"), bordercolor: colour("rule"), font: { color: colour("ink") } },
    showlegend: true,
    legend: { orientation: "h", traceorder: "normal", x: 0, y: 1.01, yanchor: "bottom", entrywidth },
    ...own,
    xaxis: { ...axis, ...own.xaxis },
    yaxis: { ...axis, ...own.yaxis },
  };
  return { data, layout: isSaved ? savedLayout({ data, layout }, figure.dataset.chart) : layout };
}

function drawChart(figure, width, colour) {
  const [chart, look] = [$(".chart", figure), `${width} ${colour("paper")}`];
  if (chart.dataset.drawn === look) return;
  const { data, layout } = chartSpecification(figure, width, colour);
  chart.style.height = `${layout.height}px`;
  Plotly.react(chart, data, layout, { displayModeBar: false, showSendToCloud: false, showTips: false });
  if (!chart.dataset.drawn) chart.on("plotly_click", ({ points: [point] }) => point.customdata && go(point.customdata));
  chart.dataset.drawn = look;
}

const visibleCharts = () => visibleFigures().filter((figure) => $(".chart", figure));

export const drawVisibleCharts = whileBusy(async () => {
  if (!visibleCharts().length) return;
  // plotly takes a while to start, so the text is painted first.
  await new Promise(requestAnimationFrame).then(nextTask);
  try {
    await loadPlotly();
  } catch (error) {
    for (const figure of visibleCharts()) [$(".chart", figure).hidden, $(".scroll", figure).hidden] = [true, false];
    return toast(error.message);
  }
  if (matchMedia("print").matches) return drawChartsForPrint();
  const colour = palette();
  for (const figure of visibleCharts()) drawChart(figure, figure.clientWidth, colour);
});

export function drawChartsForPrint() {
  const colour = palette("light");
  for (const figure of window.Plotly ? visibleCharts() : []) drawChart(figure, PRINT_WIDTH, colour);
}

/** Saved charts are light and of a column's width, whatever the window: they go into papers. */
export async function saveChart(figure, format) {
  await loadPlotly();
  const { data, layout } = chartSpecification(figure, SAVED_WIDTH, palette("light"), true);
  const url = await Plotly.toImage(
    { data, layout },
    { format, width: layout.width, height: layout.height, scale: format === "png" ? SAVED_PNG_SCALE : 1 },
  );
  download(
    `${readTable(figure)
      .caption.toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")}.${format}`,
    url,
  );
}
