// Runs before the first paint, so that the page never flashes all its views or the wrong theme.
document.documentElement.classList.add("js");
try {
  const theme = localStorage.getItem("reportgen-theme");
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Storage is blocked in sandboxed frames; the system's theme applies.
}
