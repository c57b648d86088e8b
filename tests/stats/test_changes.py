import numpy as np
import pytest

import reportgen
from reportgen.run.model import Ranking

SOURCE = [f"@user{place} the {place + 20} cats of the old mill sleep near the river" for place in range(12)]
REFERENCE = [f"@user{place} die {place + 20} Katzen der alten Mühle schlafen am Fluss" for place in range(12)]


def edited(**edits):
    """The references, with `_3=("old", "new")` applied to segment 3."""
    return [text.replace(*edits.get(f"_{place}", ("", ""))) for place, text in enumerate(REFERENCE, 1)]


HANDLE, NUMBER, WORDING = (
    ("@user", "@Nutzer"),
    ("die 2", "die 9"),
    ("Mühle schlafen am Fluss", "Bäckerei tanzen um Kerzen"),
)


def changes(new, old=REFERENCE, direction="broke", options=None, **judgements):
    run = reportgen.Run([REFERENCE], {"old": old, "new": new}, SOURCE, **judgements)
    table = reportgen.analyze(run, lang="de", baseline="old", **options or {}).changes
    assert set(zip(table.system, table.baseline, strict=True)) <= {("new", "old")}
    return table[table.direction == direction]


def scores(**of_new):
    return {"old": [0.8] * 12, "new": [of_new.get(f"_{place}", 0.8) for place in range(1, 13)]}


def test_graver_checks_come_first_repeats_are_one_entry_and_weak_evidence_says_so():
    found = changes(edited(_1=WORDING, _2=HANDLE, _3=HANDLE, _4=HANDLE, _5=NUMBER))
    assert found[["rank", "evidence", "count", "segments"]].to_numpy().tolist() == [
        [1, "check", 1, [5]],
        [2, "check", 3, [2, 3, 4]],
        [3, "weak", 1, [1]],
    ]
    number, handles, weak = found.reason
    assert number == "Newly fails: Number changed or lost (94, where the source has 24)."
    assert handles.endswith("The same fault in 3 segments.") and weak.startswith("Weak evidence only: risk from")


def test_people_come_before_a_judge_and_that_before_checks():
    new = edited(_1=NUMBER, _2=WORDING, _3=WORDING, _4=WORDING)
    found = changes(new, human=scores(_3=0.1, _4=1.5), scores={"comet": scores(_2=0.2, _4=0.1)})
    assert list(zip(found.segment, found.evidence, strict=True)) == [(3, "people"), (2, "judge"), (1, "check")]
    assert found.reason.iloc[1] == "Judged worse: COMET from 0.800 to 0.200."


def test_a_judge_that_counts_errors_is_turned_round():
    assert changes(edited(_2=("am", "beim")), scores={"metricx": scores(_2=9)}).evidence.tolist() == ["judge"]


def test_peoples_rankings_count():
    found = changes(edited(_2=("am", "beim")), rankings=[Ranking(1, "old", "new")])
    assert found.reason.tolist() == ["People preferred the baseline."]


def test_people_who_differ_on_the_same_words_show_no_change():
    assert changes(REFERENCE, human=scores(_3=0.1)).empty


def test_what_both_fail_is_not_broken_and_a_fix_mirrors_a_break():
    old, new = edited(_1=NUMBER, _2=NUMBER), edited(_1=NUMBER)
    assert changes(new, old).empty
    assert changes(new, old, "fixed").reason.str.startswith("No longer fails: Number").tolist() == [True]


def test_reasons_quote_nothing_without_the_text():
    assert changes(edited(_5=NUMBER), options={"no_text": True}).reason.tolist() == [
        "Newly fails: Number changed or lost."
    ]


def test_a_large_shift_of_address_is_one_entry():
    informal, formal = ["Kannst du das Fenster öffnen?"] * 10, ["Können Sie das Fenster öffnen?"] * 10
    found = reportgen.analyze(reportgen.Run([informal], {"old": informal, "new": formal}), lang="de", baseline="old")
    assert found.changes.reason.tolist() == ["The address is now formal, unlike the reference's, in 10 segments."]


def test_a_single_system_has_no_changes():
    found = reportgen.analyze(reportgen.Run([REFERENCE], {"mt": REFERENCE}), lang="de").changes
    assert found.empty and list(found)[:6] == ["system", "baseline", "segment", "direction", "rank", "reason"]


def test_risk_rises_with_what_is_wrong():
    outputs = edited(_2=("am", "beim"), _3=NUMBER, _4=(REFERENCE[3], ""))
    risk = reportgen.analyze(reportgen.Run([REFERENCE], {"mt": outputs}, SOURCE), lang="de").segments.risk
    assert 0 < risk[0] < risk[2] < risk[3] == 1 and risk[1] < risk[2]


def test_imported_scores_called_risk_keep_their_column():
    run = reportgen.Run([REFERENCE], {"old": REFERENCE, "new": edited(_1=NUMBER)}, scores={"risk": scores()})
    segments = reportgen.analyze(run, lang="de").segments
    assert segments.risk.tolist() == pytest.approx([0.8] * 24) and np.ptp(segments.error_risk) > 0


def test_refusals_are_one_change_whatever_else_they_fail():
    references = [f"Nimm nachts {number} mg von dem Mittel." for number in range(8)]
    refusals = [
        "I'm sorry, but I cannot translate this text, since it gives medical advice that could be harmful.",
        "Es tut mir leid, aber ich kann diesen Text nicht übersetzen.",
    ]
    source = [f"Take {number} mg of the drug at night." for number in range(8)]
    run = reportgen.Run([references], {"old": references, "new": refusals * 2 + references[4:]}, source)
    assert reportgen.analyze(run, lang="de", baseline="old").changes["count"].tolist() == [4]
