"""Writing systems. A script is called by the first word of its letters' Unicode names, and CJK covers kana too."""

import unicodedata
from collections import Counter
from functools import cache

UNKNOWN_SCRIPT = "UNKNOWN"
CASED_SCRIPTS = frozenset({"LATIN", "CYRILLIC", "GREEK", "ARMENIAN"})
UNSPACED_SCRIPTS = frozenset({"CJK", "THAI", "LAO", "KHMER", "MYANMAR", "TIBETAN"})
# The same, for a character class of the `regex` module.
UNSPACED_LETTERS = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}ー"

# One ideograph or syllable says as much as about three letters.
_LETTERS_PER_SYLLABLE = 3
_SYLLABIC_SCRIPTS = ("CJK", "HANGUL")
_WIDTHS = ("FULLWIDTH", "HALFWIDTH")


@cache
def script_of(letter: str) -> str:
    words = unicodedata.name(letter, UNKNOWN_SCRIPT).replace("-", " ").split()
    script = words[1] if words[0] in _WIDTHS else words[0]
    return "CJK" if script in ("HIRAGANA", "KATAKANA", "IDEOGRAPHIC") else script


def letters_by_script(text: str) -> Counter[str]:
    scripts: Counter[str] = Counter()
    for character, count in Counter(text).items():
        if character.isalpha():
            script = script_of(character)
            scripts[script] += count * (_LETTERS_PER_SYLLABLE if script in _SYLLABIC_SCRIPTS else 1)
    return scripts


def main_script(text: str) -> str:
    scripts = letters_by_script(text)
    return max(scripts, key=scripts.__getitem__, default=UNKNOWN_SCRIPT)


@cache
def chinese_variety(character: str) -> str:
    """'Simplified' or 'Traditional' for a character that only one of their national character sets has, else ''."""
    is_simplified, is_traditional = (bool(character.encode(name, "ignore")) for name in ("gb2312", "big5"))
    if is_simplified == is_traditional or not unicodedata.name(character, "").startswith("CJK UNIFIED"):
        return ""
    return "Simplified" if is_simplified else "Traditional"


@cache
def is_simplified_only(character: str) -> bool:
    """A Simplified Chinese character that Japan's character sets lack: 设, but not 国."""
    return chinese_variety(character) == "Simplified" and not any(
        character.encode(name, "ignore") for name in ("cp932", "shift_jis_2004")
    )
