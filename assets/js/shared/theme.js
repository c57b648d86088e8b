// Light or dark: the system's choice until the reader makes one.

import { drawVisibleCharts } from "./figures/charts.js";
import { $, storage } from "./dom.js";

export function watchTheme() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  prefersDark.addEventListener("change", drawVisibleCharts);
  $("#theme").addEventListener("click", () => {
    const { dataset } = document.documentElement;
    const isDark = dataset.theme ? dataset.theme === "dark" : prefersDark.matches;
    dataset.theme = isDark ? "light" : "dark";
    storage.set("theme", dataset.theme);
    drawVisibleCharts();
  });
}
