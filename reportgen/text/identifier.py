"""The language of one sentence. Loading the identifier takes half a second and 100 MB, so callers ask sparingly."""

import tempfile
from collections import defaultdict
from functools import cache, lru_cache
from typing import Any

from reportgen.exceptions import InputError
from reportgen.text.language import UNKNOWN, Language
from reportgen.text.scripts import UNKNOWN_SCRIPT, main_script
from reportgen.text.stop_words import stop_words

# The identifier's model has learnt enough by here, and a runaway output would only take long.
_CHARACTERS_READ = 1000
# Varieties that it cannot tell apart in a sentence, or that it knows by another code -> the code that stands for them.
_ONE_LANGUAGE = {
    "bs": "hr", "sr": "hr", "nb": "no", "nn": "no", "ms": "id", "ary": "ar", "arz": "ar", "wuu": "zh", "yue": "zh",
    "lzh": "zh", "hbo": "he", "grc": "el", "pcm": "en", "ext": "es", "ckb": "ku", "sdh": "ku",
}  # fmt: skip
_NO_LANGUAGE = "zxx"
# A source segment with fewer words is too short to go against the language of the whole source.
_FEWEST_TELLING_WORDS = 5
_REMEMBERED_SEGMENTS = 64


def as_identified(code: str) -> str:
    return _ONE_LANGUAGE.get(code, code)


def indistinct_from(code: str) -> list[str]:
    """The standard languages that count as one with this."""
    standards = ("bs", "hr", "sr", "nb", "nn", "ms", "id", "zh", "yue")
    return [other for other in standards if other != code and as_identified(other) == as_identified(code)]


@cache
def _identifier() -> Any:
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    try:
        return LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)
    except OSError as error:
        raise InputError(
            f"Cannot unpack the language identifier into the temporary folder, {tempfile.tempdir or 'TMPDIR'}: "
            f"{error.strerror}. It needs 70 MB there. Free some room, or name another folder in TMPDIR."
        ) from error


def language_chances(text: str) -> dict[str, float]:
    """Language -> its probability."""
    chances: dict[str, float] = defaultdict(float)
    for code, chance in _identifier().rank(text[:_CHARACTERS_READ]):
        chances[as_identified(code)] += chance
    chances.pop(_NO_LANGUAGE, None)
    return dict(chances)


@lru_cache(maxsize=_REMEMBERED_SEGMENTS)
def language_of_segment(segment: str, whole: Language) -> str:
    """Nearly always the language of the whole source, but a test set may mix several."""
    script = main_script(segment)
    if script == UNKNOWN_SCRIPT or (script == whole.script and _may_be_in(whole, segment)):
        return whole.code
    chances = language_chances(segment)
    return max(chances, key=chances.__getitem__)


def _may_be_in(language: Language, segment: str) -> bool:
    """True if the segment has one of the language's stop words, or is too short to tell."""
    if language.code == UNKNOWN:
        return False
    words, common = segment.lower().split(), stop_words(language.code)
    if language.is_unspaced or len(words) < _FEWEST_TELLING_WORDS or not common:
        return True
    return not common.isdisjoint(words)
