"""Language codes, scripts without spaces, and letter case."""

from pathlib import Path

import pytest

from reportgen.text.language import language_code
from tests.helpers import analyze, lines

CASES = Path(__file__).parents[1] / "cases" / "languages"


def scores(folder, reference, outputs, lang):
    systems = {name: lines(CASES / folder / f"{name}.txt") for name in outputs}
    analysis = analyze(lines(CASES / folder / f"{reference}.txt"), systems, lang=lang)
    return analysis.systems.set_index("system"), analysis.warnings


@pytest.mark.parametrize(
    ("given", "code"),
    [
        *{"chi": "zh", "cmn_Hans": "zh", "ger": "de", "isl_Latn": "is", "arb_Arab": "ar", "pes_Arab": "fa"}.items(),
        *{"mya": "my", "ron": "ro", "swh_Latn": "sw", "nob_Latn": "nb", "zsm_Latn": "ms", "PT-br": "pt"}.items(),
    ],
)
def test_any_code_of_a_language_means_the_same(given, code):
    assert language_code(given) == code


@pytest.mark.parametrize(
    ("name", "short", "long"), [("km", "km", "khm_Khmr"), ("sv", "sv", "swe_Latn"), ("yue", "zh", "chi")]
)
def test_a_long_code_gives_the_short_codes_scores_and_warnings(name, short, long):
    usual, found = (scores("flores-language-codes", f"{name}.ref", [name], lang) for lang in (short, long))
    assert found[0].equals(usual[0]) and found[1] == usual[1]


@pytest.mark.parametrize("lang", [None, "yue_Hant", "lzh"])
def test_han_text_is_split_whatever_its_code(lang):
    found, _ = scores("language-codes", "ref", ["hyp"], lang)
    assert found.loc["hyp", ["bleu", "ter"]].round(1).tolist() == [73.2, 11.5] and found.terp["hyp"] < 25


def test_tibetan_is_split_into_syllables():
    found, warnings = scores("tibetan-one-token", "ref", ["close", "junk"], None)
    assert found.wer["close"] < 25 < 70 < found.wer["junk"]
    assert any("Go by chrF" in warning for warning in warnings)


@pytest.mark.parametrize("lang", ["tr", "azj_Latn"])
def test_turkish_capitals_fold_by_turkish_rules(lang):
    found, _ = scores("turkish-capital-i", "ref", ["mt", "control"], lang)
    assert not found[["wer", "terp", "lex", "infl"]].to_numpy().any()
