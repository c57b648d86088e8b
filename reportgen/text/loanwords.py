"""The English words that other languages use as they are, which their dictionaries often lack."""

import json
import lzma
from functools import cache
from importlib.resources import files

LOANWORD_TABLE = "loanwords.json.xz"
INTERNATIONAL = "international"  # the table's entry for the words that many languages have borrowed
_LISTED_AS = {"hr": "sh", "sr": "sh", "bs": "sh", "no": "nb", "nn": "nb", "tl": "fil"}


@cache
def _table() -> dict[str, str]:
    return json.loads(lzma.decompress(files("reportgen.data").joinpath(LOANWORD_TABLE).read_bytes()))


@cache
def _loanwords_of(language: str) -> frozenset[str]:
    return frozenset(_table().get(_LISTED_AS.get(language, language), "").split())


def is_loanword(word: str, language: str) -> bool:
    """True if the language's own texts often have the word, or its singular. `language` may be INTERNATIONAL."""
    return not _loanwords_of(language).isdisjoint({word.lower(), word.lower().removesuffix("s")})
