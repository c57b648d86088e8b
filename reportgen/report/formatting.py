"""Numbers, texts and links as the report prints them. A link's fragment says which view to show, and how."""

import math
from urllib.parse import quote

_LONGEST_TEXT = 200


def number(value: float, decimals: int = 1, signed: bool = False) -> str:
    if math.isnan(value):
        return "–"
    return f"{value:{'+' if signed else ''}z,.{decimals}f}".replace("-", "−")


def p_value(p: float) -> str:
    if p < 0.000_95:  # would be printed as 0.001
        return "p < 0.001"
    return f"p = {p:.3f}" if p < 0.1 else f"p = {p:.2f}"


def score_gap(first: float, second: float, decimals: int, p: float) -> str:
    """As in '31.2 against 30.9, p = 0.12', with up to two more decimals where the scores would look equal."""
    spellings = [(number(first, decimals + more), number(second, decimals + more)) for more in range(3)]
    own, other = next((pair for pair in spellings if pair[0] != pair[1]), spellings[0])
    return f"{own} against {other}, {p_value(p)}"


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT].rstrip()}…"


def query(**state: object) -> str:
    return "&".join(f"{name}={quote(str(value), safe=':')}" for name, value in state.items() if value is not None)


def link(view: str, **state: object) -> str:
    return f"#{query(view=view, **state)}"


def segments_link(**state: object) -> str:
    return link("segments", **state)
