"""The rules of typography. Each finds the slips in one text, by the conventions of its locale."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from reportgen.checks.conventions import Conventions
from reportgen.checks.reasons import quoted

_CURLY = "„“”«»「」"

# A particle or the verb marks a question, and a sentence need not end in a mark.
_ASKS_WITHOUT_A_MARK = frozenset("ja th lo km my bo hy".split())
_ENDS_WITHOUT_A_MARK = frozenset("th lo bo".split())
# Elsewhere doubling is grammar, as in Turkish "yavaş yavaş".
_RARELY_DOUBLES = frozenset("bg ca cs da de en es et fi fr hr it nb nl no pl pt ro ru sk sl sv uk".split())
_DOUBLED_BY_GRAMMAR = frozenset("nous vous qui en faire had that is je dat die ze zijn se si det".split())
# "die Frau, die die Tür öffnet": a relative pronoun and an article, soon after a comma.
_GERMAN_RELATIVE = re.compile(r"(?:,|\bund|\boder) (?:\w+ )?\Z")
_RELATIVE_REACH = 20

_QUESTION_MARKS = "?？؟"
_END_MARKS = {"colon": ":：", "full stop": ".。．।۔։።។"}
_AFTER_THE_END = f"\"'’)]）』 \t\n{_CURLY}"
_FULL_WIDTH = dict(zip(",;:?!", "，；：？！", strict=True))


class Slip(NamedTuple):
    detail: str
    start: int
    end: int
    expected: str = ""  # what should stand there, where that is plain


class Rule(NamedTuple):
    fault: str
    find: Callable[[str, Conventions], Iterator[Slip]]
    # Whether the source's making the same slip excuses it. It does not where locales differ.
    may_follow_source: bool = True
    # The outputs in which it could be made, and those in words: a habit is a slip in most of them.
    occasion: re.Pattern[str] = re.compile(r"\S")
    occasions: str = ""


_DOUBLE_QUOTE = re.compile(f'["{_CURLY}]')
_HEBREW_ABBREVIATION = re.compile('[א-ת]"[א-ת](?![א-ת]{2})')


def _quotation_marks(text: str) -> list[re.Match[str]]:
    """Without the marks for inches, as in 5", and those inside Hebrew abbreviations."""
    marks = list(_DOUBLE_QUOTE.finditer(text))
    marks = [each for each in marks if not _HEBREW_ABBREVIATION.match(text, max(each.start() - 1, 0))]
    if len(marks) % 2:
        return [each for each in marks if not text[each.start() - 1 : each.start()].isdigit() or each[0] not in '"”']
    return marks


def _straight_quotes(text: str, conventions: Conventions) -> Iterator[Slip]:
    if '"' not in text or not conventions.quotation_marks:
        return
    marks = _quotation_marks(text)
    is_mixed = sum(mark[0] == '"' for mark in marks) % 2 == 1 and len(marks) % 2 == 0
    if is_mixed or not conventions.may_quote_straight:
        yield from _wrong_marks(text, marks, '"', conventions)


def _foreign_quotes(text: str, conventions: Conventions) -> Iterator[Slip]:
    foreign = "".join(mark for mark in _CURLY if mark in text and mark not in "".join(conventions.quotation_marks))
    if foreign and conventions.quotation_marks:
        # In German, “ is foreign only as the partner of ”.
        yield from _wrong_marks(text, _quotation_marks(text), foreign + "“" * ("”" in foreign), conventions)


def _wrong_marks(text: str, marks: list[re.Match[str]], wrong: str, conventions: Conventions) -> Iterator[Slip]:
    opening, closing = tuple(conventions.quotation_marks[0])
    for number, mark in enumerate(marks):
        is_opening = number % 2 == 0 if len(marks) % 2 == 0 else not text[mark.start() - 1 : mark.start()].strip()
        right = opening if is_opening else closing
        if mark[0] in wrong and mark[0] != right:
            yield Slip(f"{mark[0]} in place of {opening}…{closing}", *mark.span(), right)


def _unpaired_quote(text: str, _: Conventions) -> Iterator[Slip]:
    if len(marks := _quotation_marks(text)) % 2:
        yield Slip("a quotation mark has no partner", *marks[-1].span())


_BRACKET = re.compile(r"[()\[\]（）【】]")
_CLOSED_BY = {"(": ")）", "（": ")）", "[": "]", "【": "】"}
# The bracket of a smiley, and of an item such as "a)".
_NO_BRACKET = re.compile(r"[:;]-?[()]|(?<!\S)(?:\d\d?|[a-z])[)）]")


def _unpaired_bracket(text: str, _: Conventions) -> Iterator[Slip]:
    opened: list[re.Match[str]] = []
    lone = []
    for bracket in _BRACKET.finditer(text):
        if bracket[0] in _CLOSED_BY:
            opened.append(bracket)
        elif opened and bracket[0] in _CLOSED_BY[opened[-1][0]]:
            opened.pop()
        else:
            lone.append(bracket)
    excused = {each.end() for each in _NO_BRACKET.finditer(text)} if opened or lone else set()
    for bracket in (*opened, *lone):
        if bracket.end() not in excused:
            yield Slip(f"{quoted(bracket[0])} has no partner", *bracket.span())


def _matching(
    pattern: str, detail: str, mended: str, unless: Callable[[Conventions], bool]
) -> Callable[[str, Conventions], Iterator[Slip]]:
    """A rule's `find`, for slips that a pattern describes."""
    compiled = re.compile(pattern)

    def find(text: str, conventions: Conventions) -> Iterator[Slip]:
        matches = () if unless(conventions) else compiled.finditer(text)
        return (Slip(detail, *match.span(), match.expand(mended)) for match in matches)

    return find


_HALF_WIDTH = re.compile(r"[,;:?!](?<=[一-鿿ぁ-ヿ].)(?![-()/\\]) ?")


def _half_width(text: str, conventions: Conventions) -> Iterator[Slip]:
    """Japanese interfaces commonly keep the half-width colon, question mark and exclamation mark."""
    for match in _HALF_WIDTH.finditer(text) if conventions.language in ("zh", "ja") else ():
        mark = match[0][0]
        if conventions.language == "zh" or mark == ",":
            right = "、" if conventions.language == "ja" else _FULL_WIDTH[mark]
            yield Slip(f"{quoted(mark)} in place of {quoted(right)}", *match.span(), right)


def _inverted_mark(text: str, conventions: Conventions) -> Iterator[Slip]:
    if conventions.language == "es" and "?" in text and "¿" not in text:
        yield Slip("a question without its opening “¿”", text.index("?"), text.index("?") + 1)


def _separators_like(group: str, decimal: str) -> re.Pattern[str]:
    """Numbers that cannot be read another way: not 1,250, and 3.5 only as an amount, since it may be a version."""
    group, decimal, unit = re.escape(group), re.escape(decimal), r"\s?(?:[%€$£]|(?:[kmc]?[gml]|[KMGT]B)\b)"
    grouped = rf"\d{{1,3}}(?:{group}\d{{3}}){{1,5}}"
    return re.compile(
        rf"(?<![\w.,])(?:{grouped}(?:{decimal}\d+|{group}\d{{3}})|\d{{1,9}}{decimal}\d\d?(?={unit}))(?![.,]?\d)"
    )


_FOREIGN_SEPARATORS = {",": _separators_like(",", "."), ".": _separators_like(".", ",")}
_MAY_HAVE_SEPARATOR = re.compile(r"[.,]\d")
_IP_ADDRESS = re.compile(r"\d+(?:\.\d+){3}")


def _separators(text: str, conventions: Conventions) -> Iterator[Slip]:
    if conventions.decimal_mark in _FOREIGN_SEPARATORS and _MAY_HAVE_SEPARATOR.search(text):
        for number in _FOREIGN_SEPARATORS[conventions.decimal_mark].finditer(text):
            if not _IP_ADDRESS.fullmatch(number[0]):
                detail = f"{quoted(number[0])}, where the decimal mark is {quoted(conventions.decimal_mark)}"
                yield Slip(detail, *number.span(), number[0].translate(str.maketrans(".,", ",.")))


def _doubled_word(text: str, conventions: Conventions) -> Iterator[Slip]:
    if conventions.language not in _RARELY_DOUBLES:
        return
    words, start = text.split(" "), 0
    for word, following in pairwise(words):
        # A doubled capital is a name, as in Bora Bora.
        is_doubled = word == following.rstrip(".,;:?!") and len(word) > 1 and word.isalpha() and word.islower()
        if is_doubled and not _is_grammar(word, text[max(start - _RELATIVE_REACH, 0) : start], conventions.language):
            yield Slip(f"{quoted(word)} twice", start, start + 2 * len(word) + 1, word)
        start += len(word) + 1


def _is_grammar(word: str, before: str, language: str) -> bool:
    if language == "de":
        return word in ("sie", "euch", "uns") or (
            word in ("der", "die", "das", "den", "dem") and bool(_GERMAN_RELATIVE.search(before))
        )
    return word in _DOUBLED_BY_GRAMMAR


def lost_end_mark(text: str, witnesses: list[str], conventions: Conventions) -> Slip | None:
    """The mark that ends the source and every reference, where the output has nothing of the kind."""
    body, endings = text.rstrip(_AFTER_THE_END), {each.rstrip(_AFTER_THE_END)[-1:] for each in witnesses}
    if not body or not endings or "" in endings or conventions.language in _ENDS_WITHOUT_A_MARK:
        return None
    if endings <= set(_QUESTION_MARKS):
        # Greek asks with a semicolon.
        has_one = any(mark in text for mark in _QUESTION_MARKS + ";\u037e" * (conventions.language == "el"))
        name = "" if has_one or conventions.language in _ASKS_WITHOUT_A_MARK else "question mark"
    else:
        name = next((name for name, marks in _END_MARKS.items() if endings <= set(marks)), "")
        name = name if body[-1].isalnum() else ""
    return Slip(f"lacks the closing {name}", len(body) - 1, len(body)) if name else None


RULES = [
    Rule("Straight quotation marks", _straight_quotes, False, _DOUBLE_QUOTE, "with a quotation"),
    Rule("Another language's quotation marks", _foreign_quotes, False, _DOUBLE_QUOTE, "with a quotation"),
    Rule("Unpaired quotation mark", _unpaired_quote),
    Rule("Unpaired bracket", _unpaired_bracket),
    Rule("Question without “¿”", _inverted_mark, False, re.compile(r"\?"), "with a question"),
    Rule("Half-width punctuation", _half_width, False, re.compile("[,;:?!，；：？！、]"), "with such marks"),
    Rule("Another language's separators in numbers", _separators, False, _MAY_HAVE_SEPARATOR, "with such numbers"),
    Rule("Doubled word", _doubled_word),
    Rule("Double space", _matching(r"  (?<=\S  )(?=\S)", "a double space", " ", lambda _: False)),
    Rule(
        "Space before punctuation",
        _matching(
            r" (?<=\w )([,.])(?=\s|\Z)(?! \.)", "a space before punctuation", r"\1", lambda own: own.is_tokenised
        ),
    ),
    Rule(
        "No space after a comma",
        _matching(r",(?<=[a-zà-ӿ]{2},)(?=[A-Za-zÀ-ӿ]{2})", "no space after a comma", ", ", lambda _: False),
    ),
    Rule(
        "No space before French punctuation",
        _matching(
            r"([?!;])(?<=\w.)(?=\s|\Z)", "no space before the mark", "\u00a0\\1", lambda own: not own.spaces_marks
        ),
        False,
        re.compile("[?!;]"),
        "with such marks",
    ),
]
