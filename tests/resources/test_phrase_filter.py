from hypothesis import given
from hypothesis import strategies as st

from reportgen.resources.paraphrase_tables import PhraseFilter


@given(st.text("abßΣς ,'猫", min_size=1, max_size=30), st.data())
def test_no_part_of_a_text_is_missed_in_any_case_or_spacing(text, data):
    start = data.draw(st.integers(0, len(text) - 1))
    part = text[start : data.draw(st.integers(start + 1, len(text)))]
    if part.strip():
        assert PhraseFilter(["other", text]).may_have(" ".join(part.lower()))


def test_a_phrase_that_the_texts_lack_is_ruled_out():
    fragments = PhraseFilter(["The cat sleeps.", "A dog barks."])
    assert [fragments.may_have(phrase) for phrase in ("cat sleeps", "cat barks", "cow")] == [True, False, False]
