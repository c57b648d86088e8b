"""Sets each quoted text in its own direction, as assets/js/shared/direction.js does for the cards of Segments."""

import re

# The blocks of Hebrew, Arabic, Syriac, Thaana, N'Ko and Adlam.
_RIGHT_TO_LEFT = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U0001e900-\U0001e95f]"
# URLs, handles, hashtags, placeholders and tags are Latin in any language.
_CODE = re.compile(r"https?://\S+|[#@%$&][A-Za-z][\w.]*\w|\{+\w+\}*|<[^<>]*>")
_QUOTE_OR_RUN = re.compile(rf"(?<=“)[^“”]+(?=”)|[#@]?{_RIGHT_TO_LEFT}(?:[^A-Za-z“”;→]*{_RIGHT_TO_LEFT})*")
# Names and terms in Latin letters are common in right-to-left text, and the reverse is rare.
_LEAST_RIGHT_TO_LEFT_SHARE = 1 / 3


def direction_of(text: str, usual: str) -> str:
    """'rtl' or 'ltr'. An output may be in another language than it should be. A text without words gets `usual`."""
    if not (words := re.findall(r"[^\W\d_]+", _CODE.sub(" ", text))):
        return usual
    share = sum(bool(re.match(_RIGHT_TO_LEFT, word)) for word in words) / len(words)
    return "rtl" if share >= _LEAST_RIGHT_TO_LEFT_SHARE else "ltr"


def isolated_runs(text: str, direction: str) -> list[tuple[str, bool]]:
    """The text in pieces, each with whether it must be isolated so as not to reorder the words around it."""
    if direction == "ltr" and not re.search(_RIGHT_TO_LEFT, text):
        return [(text, False)]
    pieces = re.split(f"({(_CODE if direction == 'rtl' else _QUOTE_OR_RUN).pattern})", text)
    return [(piece, place % 2 == 1) for place, piece in enumerate(pieces) if piece]
