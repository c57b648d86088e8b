"""Shifted lines, found without a reference."""

import pytest

import reportgen
from tests.checks.verdicts import verdicts
from tests.helpers import ROOT, SAMPLE, lines

CUES = {
    "Where did you put the keys?": "Anahtarları nereye koydun?",
    "I left them on the kitchen table.": "Mutfak masasına bıraktım.",
    "They are not there any more.": "Artık orada değiller.",
    "Then ask your brother.": "O zaman kardeşine sor.",
    "He went out an hour ago.": "Bir saat önce dışarı çıktı.",
    "So we will have to walk.": "Öyleyse yürümemiz gerekecek.",
    "Take an umbrella with you.": "Yanına bir şemsiye al.",
    "It looks like rain again.": "Yine yağmur yağacak gibi.",
}
ENGLISH, TURKISH = list(CUES), list(CUES.values())


def shifted(sources, outputs, lang, copies=1):
    found = verdicts("shifted", sources, None, outputs, lang, copies)
    return [line for line, verdict in enumerate(found, 1) if verdict == "fails"]


@pytest.mark.parametrize("copies", [1, 3])
def test_subtitles_move_up_after_two_cues_were_merged(copies):
    assert shifted(ENGLISH, [" ".join(TURKISH[:2]), *TURKISH[2:], ""], "tr", copies) == [2, 3, 4, 5, 6, 7]


@pytest.mark.parametrize("outputs", [TURKISH, [*TURKISH[:-1], ""], [" ".join(TURKISH[:2]), "", *TURKISH[2:]]])
def test_a_blank_or_merged_cue_alone_is_no_shift(outputs):
    assert shifted(ENGLISH, outputs, "tr") == []


def test_a_lost_or_gained_line_is_placed_by_the_source_alone():
    sources, outputs = lines(SAMPLE / "source.txt"), lines(SAMPLE / "systems" / "direct.txt")
    assert shifted(sources, outputs, "en") == []
    for slipped in ([*outputs[:49], *outputs[50:], ""], [*outputs[:49], "", *outputs[49:-1]]):
        found = shifted(sources, slipped, "en")
        assert 48 <= found[0] <= 53 and len(found) >= len(sources) - 55


def test_dropped_sentences_in_a_row_are_no_shift():
    folder = ROOT / "tests" / "cases" / "dropped-sentence"
    analysis = reportgen.analyze(reportgen.load(folder / "mt.txt", src=folder / "src.txt"), lang="de")
    assert analysis.segments.checks.tolist() == [["omission"]] * 3 + [[]] * 4


def test_a_shift_in_subtitle_files_is_named_from_its_first_cue():
    folder = ROOT / "tests" / "cases" / "subtitles-shifted"
    analysis = reportgen.analyze(reportgen.load(folder / "tr.srt", src=folder / "en.srt"), lang="tr")
    assert analysis.problems.query("check == 'shifted'").segment.tolist() == [2, 3, 4, 5, 6, 7]
    assert any("shifted by a line from segment 2" in note for note in analysis.warnings)
