"""A report's size, and how soon it is readable and searched, in Chromium.

python benchmarks/page.py [large]
"""

import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from common import DATA, measure, print_table, reportgen_command, stretched_run
from playwright.sync_api import sync_playwright

QUERIES = ("the", "ung", "2020", "no such words", "people", "e.")
FIRST_PAINT = "performance.getEntriesByName('first-contentful-paint')[0].startTime"
# From a change of the search box until all is searched and the first page is painted.
SEARCH = """(query) => new Promise((resolve) => {
  const [start, box, cards] = [performance.now(), document.querySelector('#search'), document.querySelector('#cards')];
  new MutationObserver((_, observer) => {
    if (cards.ariaBusy !== 'false') return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
  }).observe(cards, {attributeFilter: ['aria-busy']});
  box.value = query;
  box.dispatchEvent(new Event('input', {bubbles: true}));
})"""


def time_page(browser, path):
    paints = []
    for _ in range(5):
        page = browser.new_page(offline=True)
        page.goto(f"{path.as_uri()}#view=breakdowns")  # the overview has no chart that waits for plotly
        page.locator(".chart[data-drawn]").first.wait_for()
        paints.append((page.evaluate(FIRST_PAINT), page.evaluate("performance.now()")))
        page.close()
    page = browser.new_page(offline=True)
    page.goto(f"{path.as_uri()}#view=segments")
    page.locator("#cards[aria-busy=false]").wait_for()
    page.locator("#search").focus()
    page.wait_for_timeout(500)  # a reader takes at least this long to start typing
    first, *later = (page.evaluate(SEARCH, query) for query in QUERIES)
    page.close()
    return [
        f"{value:,.0f} ms"
        for value in (*map(statistics.median, zip(*paints, strict=True)), first, statistics.median(later), max(later))
    ]


def main(with_large):
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        targets = {name: (DATA / name, Path(folder, f"{name}.html")) for name in ("ted-sk-en", "wmt24-en-de")}
        if with_large:
            targets["100,000 x 10, as a site"] = stretched_run(Path(folder, "large"), 100_000, 10), Path(folder, "site")
        browser, rows = playwright.chromium.launch(executable_path=shutil.which("chromium")), []
        for name, (run, target) in targets.items():
            measure(reportgen_command("build", run, "-o", target), repeats=1)
            size = sum(path.stat().st_size for path in (target.rglob("*.*") if target.is_dir() else [target]))
            rows.append(
                [
                    name,
                    f"{size / 1e6:.1f} MB",
                    *time_page(browser, target / "index.html" if target.is_dir() else target),
                ]
            )
    header = [
        "Report",
        "Size",
        "Overview readable",
        "Charts drawn",
        "First search",
        "Later searches, median",
        "slowest",
    ]
    print_table("The page", header, rows)


if __name__ == "__main__":
    main("large" in sys.argv)
