"""One rule for counts: a count of segments opens exactly that many, on every view and in every fold."""

import pytest

import reportgen
from reportgen.run.judgements import JudgeError
from tests.helpers import APP_SAMPLE, SAMPLE, damaged, lines

# Each link into Segments whose text is a whole number, with or without its noun. Scores and rates have decimals.
# A phrase's link is its row's, and its count the first figure of "5 of 7", or the second where none differs.
COUNTS = r"""(view) => {
  const whole = (text) => Number(text.replaceAll(",", ""));
  const links = [...view.querySelectorAll("a[href*='view=segments']")].filter((link) => !link.closest("th, .card"));
  const counts = links.flatMap((link) => {
    const found = link.textContent.match(/^([\d,]+)( segments?)?$/);
    return found && !link.hash.includes("sort=") ? [[link.hash, whole(found[1])]] : [];
  });
  const phrases = [...view.querySelectorAll(".ngrams tbody tr")].flatMap((row) => {
    const found = [...row.cells].map((cell) => cell.textContent.match(/^([\d,]+) of ([\d,]+)$/)).find(Boolean);
    return found ? [[row.querySelector("th a").hash, whole(found[1]) || whole(found[2])]] : [];
  });
  return [...counts, ...phrases];
}"""
# In the page, since there are hundreds and a round trip for each would take minutes.
FOLLOW = """async (counts) => {
  const page = document.documentElement, wrong = [];
  for (const [link, count] of counts) {
    location.hash = link;
    while (page.dataset.fragment !== location.hash || page.hasAttribute("data-busy"))
      await new Promise((resolve) => setTimeout(resolve));
    const said = document.querySelector("#result-count").textContent;
    const opened = said === "No segment matches." ? 0 : Number.parseInt(said.replaceAll(",", ""));
    if (opened !== count) wrong.push([link, count, said]);
  }
  return wrong;
}"""
SHOW_ALL = """(view) => {
  for (const panel of view.querySelectorAll("[data-when]")) panel.hidden = false;
  // The page prepares the figures on show whenever a fold is toggled. Their charts would only cost time.
  for (const figure of view.querySelectorAll("figure:not(:has(.chart))")) delete figure.dataset.chart;
  const fold = view.appendChild(Object.assign(document.createElement("details"), { className: "folded" }));
  fold.dispatchEvent(new Event("toggle"));
  fold.remove();
}"""


def counts_of(report, fragment):
    """With every fold open, and every panel that a menu can show, so that all figures get their links."""
    view = report.open(fragment).unfold().page.locator(".view.current")
    view.evaluate(SHOW_ALL)
    return report.settle() and view.evaluate(COUNTS)


def judged_run():
    """More changes than a list holds, by people's scores; and a judge with more categories than a bar has."""
    references = lines(SAMPLE / "reference.txt")
    systems = {"old": damaged(references, 0.2, 1), "new": damaged(references, 0.3, 2)}
    human = {"old": [80] * len(references), "new": [20 if place % 5 else 95 for place in range(len(references))]}
    kinds = ["Omission", "omission", "grammar", "style", "sense", "terms", ""]
    errors = [tuple(JudgeError(category=kind) for kind in kinds[place % 9 : place % 9 + 2]) for place in range(150)]
    return reportgen.Run([references], systems, human=human, judge_errors={"critic": {"new": errors}})


def without_reference():
    run = reportgen.load(APP_SAMPLE)
    return reportgen.Run([], run.systems, run.source)


RUNS = {
    "app": lambda: reportgen.load(APP_SAMPLE),
    "post-edits": lambda: reportgen.load(SAMPLE.with_name("es-en-edits")),
    "no reference": without_reference,
    "judged": judged_run,
}


@pytest.mark.parametrize("name", RUNS)
def test_every_count_on_every_view_opens_that_many_segments(browse, tmp_path, name):
    report = browse(reportgen.analyze(RUNS[name]()).write(tmp_path / "report.html")).open()
    views = report.page.locator("nav a[data-view]").evaluate_all("(links) => links.map((link) => link.hash)")
    by_view = {view: counts_of(report, view) for view in views if view != "#view=segments"}
    assert all(by_view[f"#view={view}"] for view in ("overview", "system", "breakdowns"))
    counts = sorted({tuple(each) for found in by_view.values() for each in found})
    assert report.page.evaluate(FOLLOW, counts) == []


def test_the_overview_and_compare_give_one_count_beyond_the_lists_cap(browse, tmp_path):
    run = judged_run()
    pairs = enumerate(zip(*run.systems.values(), strict=True))
    worse = sum(old != new for place, (old, new) in pairs if place % 5)
    report = browse(reportgen.analyze(run, baseline="old").write(tmp_path / "report.html")).open()
    assert worse > 100 and f"new is worse than old in {worse} segments" in report[".findings"].inner_text()
    assert report.open("#view=compare")["[data-at=broke] + small a"].inner_text() == f"{worse} segments"
