// @ts-check
// The legend of Segments names the marks that are on the page, and no others. Each entry has its mark's selector.

export function showLegend() {
  const cards = document.getElementById("cards");
  for (const entry of document.querySelectorAll("[data-view=segments] [data-mark]"))
    entry.toggleAttribute("hidden", !cards?.querySelector(entry.getAttribute("data-mark") ?? ""));
}
