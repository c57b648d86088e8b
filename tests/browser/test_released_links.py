"""A link from a report of release 1.1 means the same in today's report of that run.

Checks, risk and changes may be corrected, so a link that filters by them is held to today's tables. Any other lists
the segments that it listed then.
"""

import re
from itertools import pairwise
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from tests.releases import stored, table_rows

LINKS = stored("1.1", "links.json")
INTERFACE = stored("1.1", "interface.json")
# What a view is about. Its other parameters only pick a chart or a table, and count where the view still offers them.
SUBJECTS = {
    "system": {"system"},
    "compare": {"a", "b"},
    "judge": {"a", "b", "part", "reference"},
    "review": {"system"},
    "checkpoints": {"metric"},
    "scores": {"metric"},
    "changes": {"metric"},
    "problems": {"system"},
}
# Other values of `at` are made from a heading's words, and open the top of the view once it is reworded.
NAMED_SECTIONS = {"checks", "ngrams", "consensus", "broke", "fixed"}
# Scores whose values may be corrected.
ESTIMATES = {"risk", "failing"}
LOWER_IS_BETTER = {"ter", "hter", "risk"}
# The page may hold a score with fewer digits than the tables.
ROUNDING = 0.01

CONTROL_VALUES = """(controls) => controls.map((control) =>
  control.type === "checkbox" ? (control.checked ? "1" : "")
  : (control.querySelector("[aria-pressed=true]") ?? control).value)"""


class Tables:
    """Today's tables of one run, asked what a link should list. `asked` holds the link's parameters."""

    def __init__(self, folder):
        self.folder = folder

    def rows(self, table, system):
        path = self.folder / f"{table}.jsonl"
        return [row for row in table_rows(path) if system in (None, row["system"])] if path.exists() else []

    def scores(self, system, metric):
        return {row["segment"]: row[metric] for row in self.rows("segments", system) if metric in row}

    def failures(self, system, check):
        """Pairs of segment and check. A judge's errors are in the same column, and are no failure."""
        judges = self.rows("systems", None)[0]
        found = {(row["segment"], name) for row in self.rows("segments", system) for name in row["checks"]}
        if check == "*":
            return {(segment, name) for segment, name in found if name not in judges and ":" not in name}
        if check in INTERFACE["worth_a_look"]:
            found = {(row["segment"], row["check"]) for row in self.rows("hints", system)}
        return {(segment, name) for segment, name in found if name == check}

    def failing(self, asked):
        excused = self.failures(asked["versus"], asked["check"]) if "only" in asked else set()
        return {segment for segment, _ in self.failures(asked.get("system"), asked["check"]) - excused}

    def changed(self, asked):
        """What one system broke against another is what the other fixed against it."""
        system, versus, change = asked["system"], asked["versus"], asked["change"]
        wanted = {(system, versus, change), (versus, system, "fixed" if change == "broke" else "broke")}
        rows = self.rows("changes", None)
        rows = [row for row in rows if (row["system"], row["baseline"], row["direction"]) in wanted]
        if "evidence" in asked:
            rows = [row for row in rows if (row["evidence"] == "weak") == (asked["evidence"] == "weak")]
        if "entry" in asked:
            return {segment for row in rows if row["rank"] == int(asked["entry"]) for segment in row["segments"]}
        return {row["segment"] for row in rows}

    def expected(self, asked, listed_then):
        check = asked.get("check")
        if "change" in asked:
            return self.changed(asked)
        if check == "*" or check in INTERFACE["checks"]:
            return self.failing(asked) & set(listed_then) if "fault" in asked else self.failing(asked)
        if asked.get("metric") in ESTIMATES and "min" in asked:
            scores = self.scores(asked["system"], asked["metric"])
            return {segment for segment, score in scores.items() if score >= float(asked["min"])}
        return set(listed_then)


def all_listed(report, fragment):
    """The segments on every page of the list, in their order."""
    count, first_page = report.count, re.sub(r"&page=\d+", "", fragment)
    found = report.segments if first_page == fragment else report.open(first_page).segments
    for page in range(2, count + 1):
        if len(found) < count:
            found += report.open(f"{first_page}&page={page}").segments
    assert len(found) == count
    return found


def assert_order(listed, asked, tables):
    metric = "risk" if asked["sort"] == "risk" else asked.get("metric")
    scores = {} if "versus" in asked else tables.scores(asked.get("system"), metric)
    if scores:
        sign = -1 if (metric in LOWER_IS_BETTER) != (asked["sort"] == "best") else 1
        assert all(sign * (scores[later] - scores[earlier]) > -ROUNDING for earlier, later in pairwise(listed))
    else:  # no table has what it sorts by
        assert listed != sorted(listed)


def assert_controls(report, view, asked):
    for name, value in asked.items():
        controls = report.page.locator(f'.view.current [data-parameter="{name}"]')
        if name in SUBJECTS.get(view, ()) or controls.count():
            assert set(controls.evaluate_all(CONTROL_VALUES)) == {value}, name


def assert_link_works(report, link, tables):
    fragment, view = link["fragment"], link["view"]
    asked = dict(parse_qsl(fragment.removeprefix("#")))
    assert report.open(fragment).page.locator(".view.current").get_attribute("data-view") == view
    if view == "segments":
        listed = all_listed(report, fragment)
        assert sorted(listed) == sorted(tables.expected(asked, link["listed"]))
        if "sort" in asked:
            assert_order(listed, asked, tables)
    else:
        assert_controls(report, view, asked)
    if asked.get("at") in NAMED_SECTIONS:
        top = report[f'[data-at="{asked["at"]}"]'].first.bounding_box(timeout=1000)["y"]
        assert -1 <= top < report.page.viewport_size["height"]


@pytest.mark.parametrize("page", LINKS)
def test_links_open_what_they_opened(browse, rebuilt, subtests, page):
    build, *run = Path(page).parts
    folder = rebuilt(build)
    report, tables = browse(folder / page, within=folder), Tables(folder.joinpath("tables", *run[:-1]))
    for link in LINKS[page]:
        with subtests.test(link["fragment"]):
            assert_link_works(report, link, tables)


def test_a_link_opens_the_grid_a_page_or_an_example(report):
    first_page = report.open("#view=segments").segments
    assert report.open("#view=segments&page=2").segments[0] == first_page[-1] + 1
    inline = report.open("#segment=12")[".card"].inner_html()
    assert report.open("#segment=12&mode=grid")[".card"].inner_html() != inline
    assert "3 of" in report.open("#view=review&system=direct&item=3")["#review-sheet"].inner_text()
