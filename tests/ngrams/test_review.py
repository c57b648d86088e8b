import json

import pytest

import reportgen
from reportgen.ngrams.review import review_sheet, summarize_review
from reportgen.pipeline import open_pipeline
from reportgen.resources.review_sheet import require_sheets_fit, review_of
from reportgen.run.fingerprint import fingerprint
from tests.helpers import SAMPLE, write_run

SYSTEMS = {"ours": ["a b"], "theirs": ["c d"]}


def write_review(tmp_path, *marks, version=1, name="review.json", output=SYSTEMS["ours"]):
    """Marks are (ranks, answer), under the alias that a blind review would give the first system."""
    common = {"system": "System B", "fingerprint": fingerprint(output), "segment": 1, "start": 0}
    content = {
        "format": "reportgen review",
        "version": version,
        "marks": [common | {"end": min(r.values()), "ranks": r, "answer": a} for r, a in marks],
    }
    (tmp_path / name).write_text(json.dumps(content))
    return tmp_path / name


def test_precision_at_k_and_types_by_method(tmp_path):
    marks = (
        ({"suspicion": 1, "frequency": 25}, "polarity"),
        ({"suspicion": 15}, "none"),
        ({"suspicion": 30}, "polarity"),
    )
    kept, *_, notes = review_of([write_review(tmp_path, *marks)], SYSTEMS)
    suspicion, frequency = summarize_review(kept, SYSTEMS)
    assert (suspicion.system, suspicion.precision, suspicion.answers["polarity"]) == ("ours", [1, 1 / 2, 2 / 3], 2)
    assert (frequency.precision[2], notes) == (1, [])


@pytest.mark.parametrize(
    ("answer", "version", "systems", "message"),
    [
        ("none", 2, SYSTEMS, "newer version"),
        ("maybe", 1, SYSTEMS, "damaged"),
        ("none", 1, {"ours": ["new"]}, "same files"),
    ],
)
def test_a_review_that_cannot_be_used_says_why(tmp_path, answer, version, systems, message):
    with pytest.raises(reportgen.InputError, match=message):
        require_sheets_fit([review_of([write_review(tmp_path, ({"random": 1}, answer), version=version)], systems)])


def test_an_example_in_several_sheets_counts_once_and_a_disagreement_is_told(tmp_path):
    early = write_review(tmp_path, ({"random": 1}, "none"), ({"random": 2}, "none"), name="early.json")
    late = write_review(tmp_path, ({"random": 1}, "none"), ({"random": 2}, "polarity"), ({"random": 3}, "none"))
    review = review_of([early, late, late], SYSTEMS)
    assert [mark.answer for mark in review.marks] == ["none", "polarity", "none"]
    assert review.notes == ["The review sheets disagree on 1 example. The later sheet counts."]


def test_each_sheet_is_read_and_goes_to_its_own_run(tmp_path, cli):
    runs = [write_run(tmp_path / name, ["a c"], {name: lines}) for name, lines in SYSTEMS.items()]
    first = write_review(tmp_path, ({"random": 1}, "none"), name="first.json")
    second = write_review(tmp_path, ({"random": 2}, "polarity"), name="second.json")
    build = ["build", *runs, "--lang", "en", "-o", tmp_path / "site", "--review", first, "--review", second]
    assert cli(*build)[0] == 0
    ours, theirs = ((tmp_path / "site" / name / "index.html").read_text("utf-8") for name in SYSTEMS)
    assert "Precision of each list" in ours and ">0.50<" in ours and "Precision of each list" not in theirs

    status, _, error = cli(*build, "--review", write_review(tmp_path, ({"random": 1}, "none"), output=["other"]))
    assert status == 2 and "review.json has no marks for the outputs of any of these runs" in error


@pytest.mark.parametrize(("setting", "count"), [('"a/review.json"', 1), ('["a/review.json", "b/review.json"]', 2)])
def test_settings_name_one_sheet_or_several_and_convert_keeps_them(tmp_path, cli, setting, count):
    run = write_run(tmp_path / "run", ["a c"], SYSTEMS, reportgen_toml=[f"review = {setting}", 'lang = "en"'])
    for rank, folder in enumerate("ab", 1):
        (run / folder).mkdir()
        write_review(run / folder, ({"random": rank}, "none"))
    assert cli("convert", run, "-o", tmp_path / "copy")[0] == 0
    with open_pipeline(reportgen.load(tmp_path / "copy"), {}) as pipeline:
        assert len(pipeline.job.resources.review.marks) == count


def test_the_sheet_has_every_list_and_a_random_one_shuffled():
    with open_pipeline(reportgen.load(SAMPLE), {}) as pipeline:
        sheet = review_sheet(pipeline.results().ngrams[0], seed=1)
    assert {method for item in sheet[:20] for method in item.ranks} == {
        "suspicion",
        "discriminative",
        "frequency",
        "random",
    }
    assert len({item[:3] for item in sheet}) == len(sheet) > 90
