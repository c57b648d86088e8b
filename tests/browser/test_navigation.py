"""Back and Forward, typing, and links that ask for what the report lacks."""

import pytest

pytestmark = pytest.mark.two_browsers


def top(report):
    return report.page.evaluate("Math.round(scrollY)")


def travel(report, steps):
    """As the browser's own buttons, after which the page hears of the change a little later."""
    report.page.evaluate(
        "(steps) => new Promise((done) => { addEventListener('hashchange', () => done()); history.go(steps); })", steps
    )
    return report.settle()


def test_every_view_draws_and_fits(report):
    for view in report.open().page.locator("nav a[data-view]").evaluate_all("(all) => all.map((link) => link.hash)"):
        assert report.open(view)["h2, h3, figure, .card"].count() > 0, view
        assert report.page.evaluate("document.documentElement.scrollWidth <= innerWidth"), view
    assert report.open("#view=breakdowns")[".chart svg"].count() > 0


def test_an_error_of_the_page_is_noticed(browse, tmp_path):
    (tmp_path / "broken.html").write_text("<!doctype html><meta charset=utf-8><script>missing()</script>")
    report = browse(tmp_path / "broken.html")
    report.page.goto(report.url)
    report.context.close()
    assert "missing is not defined" in report.problems.pop()


def test_back_and_forward_return_to_the_same_place(report):
    for view in ("breakdowns", "compare", "segments&page=3"):
        link = report.open(f"#view={view}")["a[href*='segment']"].last
        link.evaluate("(link) => link.scrollIntoView({ block: 'center' })")
        left = top(report.settle())
        assert left > 300 and top(report.click(link)) == 0
        report.page.evaluate("scrollTo(0, 40)")
        there = top(report)
        assert top(travel(report, -1)) == left, view
        assert top(travel(report, 1)) == there, view


def test_a_reload_keeps_the_place_and_a_link_does_not(report):
    report.open("#view=segments").page.evaluate("scrollTo(0, 700)")
    report.page.reload()
    assert top(report.settle()) == 700
    assert top(report.click(report.page.locator("nav a", has_text="Segments"))) == 0


@pytest.mark.parametrize("delay", [0, 61])
def test_no_letter_of_a_search_is_lost(report, delay):
    """The page acts 60 ms after a key, so the next one comes just as the address changes."""
    report.open("#view=segments")["#search"].evaluate(
        """async (field, delay) => {
          for (const letter of "banknote") {
            field.value += letter;
            field.dispatchEvent(new Event("input", { bubbles: true }));
            await new Promise((resolve) => setTimeout(resolve, delay));
          }
        }""",
        delay,
    )
    assert report.settle()["#search"].input_value() == "banknote" and report.count == 3


def test_another_score_drops_the_bounds(report):
    assert report.open("#view=segments&system=direct&metric=chrf&min=50&below=70").count < 150
    report.click(report["#filters-toggle"])["[data-parameter=metric]"].select_option("ter")
    assert report.settle().count == 150 and report["[data-parameter=min]"].input_value() == ""


def test_a_link_to_something_unknown_says_what_shows_in_its_place(report):
    for link in ("system&system=", "compare&a=", "compare&b=", "judge&b=", "review&system=", "segments&metric=", ""):
        assert "“nobody”" in report.open(f"#view={link}nobody")["#link-notice"].inner_text(), link
    assert report.open("#view=system&system=direct")["#link-notice"].count() == 0


def test_next_from_an_exported_link_leaves_its_filter_behind(report):
    first = report.open("#view=segments&system=direct&error=edit:shift&metric=chrf&below=50").segments[0]
    report.open(f"#view=segments&system=direct&error=edit:shift&metric=chrf&below=50&segment={first}")
    for step in range(1, 4):
        assert report.click(report["#pager-top [data-step='1']"]).segments == [first + step]
    assert report[".output"].count() == 1


def test_colours_hold_without_light_dark(browse, sample_file, tmp_path):
    (tmp_path / "old.html").write_text(sample_file.read_text("utf-8").replace("light-dark(", "unknown("), "utf-8")
    colours = "(all) => all.map((each) => ['color', 'backgroundColor'].map((name) => getComputedStyle(each)[name]))"
    old, new = (browse(path).open("#segment=1") for path in (tmp_path / "old.html", sample_file))
    seen = []
    for _ in ("light", "dark"):
        found, expected = (each.page.locator("body, a, .swatch, .word").evaluate_all(colours) for each in (old, new))
        assert found == expected not in seen
        seen.append(expected)
        for each in (old, new):
            each.click(each.page.locator("#theme"))
