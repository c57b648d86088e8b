import json
import re
from copy import copy

import pytest

import reportgen
from tests.helpers import write_run

SIZE = 40
SOURCE = [f"Satz {number}" for number in range(SIZE)]
REFERENCE = [f"the gold sentence {number}" for number in range(SIZE)]
# They differ in three segments of four, where one word tells whose output it is.
GOOD = [f"the {'fine' if number % 4 else 'same'} sentence {number}" for number in range(SIZE)]
POOR = [f"the {'<b>ugly' if number % 4 else 'same'} sentence {number}" for number in range(SIZE)]
SYSTEMS = {"alpha": GOOD, "omega": POOR, "third": [line.upper() for line in GOOD]}
LINK = "#view=judge&a=alpha&b=omega"


def build(path, run=None, **options):
    return reportgen.analyze(run or reportgen.Run([REFERENCE], SYSTEMS, SOURCE), lang="en", **options).write(path)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return build(tmp_path_factory.mktemp("judge") / "report.html")


@pytest.fixture
def report(browse, file):
    return browse(file).open(LINK)


def outputs(report):
    return report[".candidate .sentence"].all_inner_texts()


def tally(report):
    return report["#judge-tally"].inner_text()


def prefer(report, word, times=1):
    """Returns what was shown."""
    shown = []
    for _ in range(times):
        shown.append(outputs(report))
        report.press("1" if word in shown[-1][0] else "2")
    return shown


def in_new_tab(report, url=None, fragment=LINK):
    tab = copy(report)
    tab.page, tab.url = report.context.new_page(), url or report.url
    tab.page.on("pageerror", lambda error: report.problems.append(str(error)))
    return tab.open(fragment)


def export(report, path):
    with report.page.expect_download() as download:
        report.page.get_by_role("button", name="Export judgements").click()
    download.value.save_as(path)
    return path


def test_judge_undo_reload_second_tab_export_and_rebuild(report, tmp_path):
    prefer(report, "fine", 3)
    (mistaken,) = prefer(report, "ugly")
    early = export(report, tmp_path / "early.json")
    report.press("u")
    assert outputs(report) == mistaken and "3 judged, of 30" in tally(report)
    report.page.reload()
    assert outputs(report.settle()) == mistaken and "3 judged" in tally(report)

    tab = in_new_tab(report)
    prefer(tab, "fine", 4)
    tab.press("0")
    report["#judge-tally"].filter(has_text="8 judged").wait_for()
    prefer(report.settle(), "fine", 2)
    assert tally(report).startswith("Not settled yet.")
    prefer(report, "fine")
    assert tally(report).startswith("Settled: you prefer alpha to omega. 11 judged")

    folder = write_run(tmp_path / "run", REFERENCE, {"new": GOOD, "old": POOR, "third": SYSTEMS["third"]})
    run = reportgen.load(folder, rankings=[export(report, tmp_path / "late.json"), early])
    analysis = reportgen.analyze(run, lang="en")
    assert analysis.verdict.startswith(
        "People prefer new to old. Judging blind, people chose new in 10 segments, old in 0 and neither in 1"
    )
    report.click(report["#judge-reveal"])
    assert re.search(r"p = [\d.]+", tally(report))[0] in analysis.verdict

    rebuilt = in_new_tab(report, analysis.write(tmp_path / "rebuilt.html").as_uri(), "")
    for view in ("system", "compare", "breakdowns", "segments", "methods", "overview"):
        rebuilt.open(f"#view={view}")
    rebuilt.click(rebuilt["a.judging-offer"])
    assert rebuilt.page.url.endswith("#view=judge&a=new&b=third") and "0 judged, of 40" in tally(rebuilt)
    assert tally(rebuilt.open("#view=judge&a=old&b=new")).startswith("Settled: you prefer new to old. 11 judged")


def test_the_footer_about_marks_is_hidden_only_while_judging(report):
    assert report.page.locator("body > footer").is_hidden()
    assert report.open("#view=overview").page.locator("body > footer").is_visible()


def test_every_differing_segment_comes_once_in_a_seeded_order_on_either_side(report, browse, file, tmp_path):
    shown = prefer(report, "fine", 30)
    numbers = [int(first.split()[-1]) for first, _ in shown]
    assert numbers != sorted(numbers) == [number for number in range(SIZE) if number % 4]
    assert 8 <= sum("fine" in first for first, _ in shown) <= 22
    assert "judged every segment" in report["#judge-question"].inner_text()
    report.press("1")
    assert "alpha: 30 wins" in tally(report)

    assert prefer(browse(file).open("#view=judge&a=omega&b=alpha"), "ugly", 4) == shown[:4]
    assert prefer(browse(file).open(f"{LINK}&part=4"), "fine", 2) == shown[15:17]
    assert prefer(browse(build(tmp_path / "other.html", seed=7)).open(LINK), "fine", 4) != shown[:4]


def test_nothing_but_the_texts_differs_with_the_sides_or_the_answers(browse, file):
    def without_texts(report):
        markup = report.page.locator(".view.current").inner_html()
        return re.sub(r'(<p class="sentence"[^>]*>).*?</p>', r"\1", markup)

    one, other = browse(file).open(LINK), browse(file).open(LINK)
    cards, first_is_fine = set(), set()
    for _ in range(6):
        assert without_texts(one) == without_texts(other)
        assert not re.search("alpha|omega|system-", one["#judge-question"].inner_html() + tally(one))
        cards.add(re.search("<article.*</article>", without_texts(one))[0])
        first_is_fine.add("fine" in outputs(one)[0])
        prefer(one, "fine")
        prefer(other, "ugly")
    assert len(cards) == 1 and first_is_fine == {True, False}


@pytest.mark.two_browsers
def test_who_leads_shows_on_request_and_only_until_the_next_answer(report):
    prefer(report, "ugly", 2)
    assert "omega: 2 wins · alpha: 0 wins" in tally(report.click(report["#judge-reveal"]))
    prefer(report, "ugly")
    assert "omega" not in tally(report)


def test_differing_words_are_marked_as_text_and_the_reference_waits_to_be_asked(report):
    assert sorted(report[".candidate mark"].all_inner_texts()) == ["<b>ugly", "fine"]
    assert "Satz" in report[".card"].inner_text() and "gold" not in report[".card"].inner_html()
    before = outputs(report)
    report.click(report.page.get_by_label("Show the reference"))
    assert "gold" in report[".card"].inner_text() and outputs(report) == before


def test_keys_work_from_the_menu_do_not_repeat_and_stay_in_the_view(report):
    report['[data-parameter="b"]'].focus()
    for _ in range(3):
        report.page.keyboard.down("1")
        report.settle()
    report.page.keyboard.up("1")
    report.open("#view=overview").press("2")
    report.open(LINK).click(report[".candidates > button"])
    assert "2 judged" in tally(report)


@pytest.mark.two_browsers
def test_a_double_tap_is_one_answer_in_judge_and_in_review(report):
    tap_twice = """async () => {
      for (const _ of [1, 2]) {
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "1", bubbles: true }));
        await new Promise((resolve) => setTimeout(resolve, 80));
      }
    }"""
    report.page.evaluate(tap_twice)
    assert "1 judged" in tally(report.settle())
    report.open("#view=review&system=omega").page.evaluate(tap_twice)
    assert "1 answered" in report.settle()["#review-sheet"].inner_text()


@pytest.mark.two_browsers
def test_a_held_key_in_review_is_one_answer_even_from_its_menu(report):
    report.open("#view=review&system=omega")["[data-parameter=system]"].focus()
    for _ in range(3):
        report.page.keyboard.down("1")
        report.settle()
    assert "1 answered" in report["#review-sheet"].inner_text()


@pytest.mark.two_browsers
def test_the_pair_and_the_part_are_kept_on_leaving(report):
    shown = outputs(report.open("#view=judge&a=third&b=omega&part=4"))
    report.open("#view=segments").click(report.page.locator("nav a", has_text="Judge"))
    assert outputs(report) == shown and report["[data-parameter=a]"].input_value() == "third"


def test_another_browser_goes_on_from_built_in_or_imported_judgements(report, browse, file, tmp_path):
    prefer(report, "fine", 3)
    exported, following = export(report, tmp_path / "first.json"), outputs(report)
    run = reportgen.load(write_run(tmp_path / "run", REFERENCE, SYSTEMS), rankings=exported)
    rebuilt, importing = browse(build(tmp_path / "rebuilt.html", run)).open(LINK), browse(file).open(LINK)
    importing.page.locator("#judge-file").set_input_files(exported)
    for each in (rebuilt, importing.settle()):
        assert "3 judged" in tally(each) and outputs(each) == following

    prefer(rebuilt, "fine")
    both = [exported, export(rebuilt, tmp_path / "second.json")]
    assert [len(reportgen.load(tmp_path / "run", rankings=files).rankings) for files in (both, both[1])] == [4, 4]
    (tmp_path / "other.json").write_text("[")
    importing.page.locator("#judge-file").set_input_files(tmp_path / "other.json")
    assert "other.json is not an export" in importing.settle().page.locator("#toast").inner_text()


def test_work_stays_with_its_own_outputs(report, tmp_path):
    prefer(report, "fine", 2)
    retrained = reportgen.Run([REFERENCE], {**SYSTEMS, "omega": ["another start", *POOR[1:]]}, SOURCE)
    tab = in_new_tab(report, build(tmp_path / "next.html", retrained).as_uri())
    assert "0 judged" in tally(tab)
    tab.click(tab["#judge-export"])
    assert "no judgements to export" in tab.page.locator("#toast").inner_text()


def test_an_anonymous_sites_export_names_nobody_and_fits_the_real_names(browse, tmp_path):
    two = {"alpha": GOOD, "omega": POOR}
    report = browse(build(tmp_path / "site", reportgen.Run([REFERENCE], two, SOURCE), anonymize=True))
    prefer(report.open("#view=judge"), "fine", 2)
    folder = write_run(tmp_path / "run", REFERENCE, two)
    assert "alpha" not in export(report, folder / "judgements.json").read_text()
    assert [ranking.better for ranking in reportgen.load(folder).rankings] == ["alpha", "alpha"]


@pytest.mark.parametrize("has_post_edits", [False, True])
def test_without_a_reference_none_is_offered(browse, tmp_path, has_post_edits):
    post_edits = {name: [f"{line} edited" for line in SYSTEMS[name]] for name in SYSTEMS if has_post_edits}
    run = reportgen.Run([], SYSTEMS, SOURCE, post_edits=post_edits)
    report = browse(build(tmp_path / "report.html", run)).open(f"{LINK}&reference=1")
    assert (report[".sentence"].count(), report["input"].count()) == (3, 0)
    prefer(report, "ugly", 10)
    assert "10 judged, of 30" in tally(report)

    folder = write_run(tmp_path / "run", [], SYSTEMS, source_txt=SOURCE)
    (folder / "reference.txt").unlink()
    export(report, folder / "judgements.json")
    analysis = reportgen.analyze(reportgen.load(folder), lang="en")
    assert analysis.verdict.startswith("People prefer omega to alpha.")
    assert "People prefer" in browse(analysis.write(tmp_path / "next.html")).open()["h2"].first.inner_text()


def test_without_a_source_the_reference_shows(browse, tmp_path):
    report = browse(build(tmp_path / "report.html", reportgen.Run([REFERENCE], SYSTEMS))).open(LINK)
    assert "gold" in report[".card"].inner_text()


def test_one_system_against_itself_asks_for_another(report):
    report.open("#view=judge&a=alpha&b=alpha").press("1")
    assert report["#judge-question"].inner_text() == "Choose two different systems."


def test_judgements_can_be_exported_where_the_browser_stores_nothing(browse, file, tmp_path):
    report = browse(file)
    report.page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); };")
    prefer(report.open(LINK), "fine", 2)
    assert "cannot store" in report.page.locator("#toast").inner_text()
    (pair,) = json.loads(export(report, tmp_path / "mine.json").read_text())["pairs"]
    assert len(pair["judgements"]) == 2
