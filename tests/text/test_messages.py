"""Seeded properties of the parsers of messages."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.text.code import code_in
from reportgen.text.messages.plurals import plural_rules
from reportgen.text.messages.tree import branches_within
from reportgen.text.placeholders import general_wording, prose_of, read_message

PIECES = [
    *"{}#|'`*%<>$ \n\r😀", "{n, plural, ", "{s, select, ", "{0,choice,", "one {", "other {", "=1 {", "offset:1 ", "0#",
    "1<", "∞#", "{ $n ->", "[one] ", "*[other] ", "[1] ", "{ -app }", "{name}", "%1$s", "%Y", "--all", ":ref:`", "word",
]  # fmt: skip
debris = st.lists(st.sampled_from(PIECES), max_size=25).map("".join)
words = st.sampled_from(["tea", "{name} pays", "it is %s"])


def icu(branch):
    return st.builds("a {{n, plural, one {{{}}} other {{{}}}}} b".format, branch, branch)


def fluent(branch):
    return st.builds("a {{ $n ->\n [one] {}\n *[other] {}\n}} b".format, branch, branch)


@given(debris, st.sampled_from(["", "icu", "fluent"]))
def test_whatever_is_found_lies_within_the_text(text, syntax):
    message = read_message(text, syntax)
    found = [*message.placeholders, *message.choices, *code_in(text), *filter(None, [message.error])]
    assert all(0 <= each.start < each.end <= len(text) for each in found)
    assert len(prose_of(text)) == len(text) >= len(general_wording(text))


@given(st.recursive(words, icu, max_leaves=8) | st.recursive(words, fluent, max_leaves=8))
def test_each_placeholder_of_a_valid_message_is_in_one_branch(text):
    message = read_message(text)
    assert not message.error and len(message.choices) == text.count("one")
    in_branches = [each for branch in branches_within(message.body) for each in branch.placeholders]
    assert len(in_branches) == text.count("{name}") + text.count("%s")
    assert set(prose_of(text).split()) <= {"a", "b", "tea", "pays", "it", "is"}


@pytest.mark.parametrize("opening", ["{n, plural, other {", "{0,choice,0#", "{ $n ->\n *[other] "])
def test_deep_nesting_is_a_syntax_error(opening):
    assert "nests more than" in read_message(opening * 3000 + "}" * 6000).error.reason


@pytest.mark.parametrize(
    ("language", "needed"),
    [("ja", "other"), ("fr", "one other"), ("cs", "one few other"), ("ru", "one few many"), ("xx", "")],
)
def test_forms_for_fractions_and_millions_are_not_needed(language, needed):
    assert plural_rules(language).needed == needed.split()
