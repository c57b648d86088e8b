"""Language codes and names, and which language a whole text, such as the reference, is in."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.exceptions import InputError
from reportgen.text.lemmas import dictionary_of, is_known
from reportgen.text.scripts import UNKNOWN_SCRIPT, UNSPACED_SCRIPTS, main_script
from reportgen.text.stop_words import languages_with_stop_words, stop_words

UNKNOWN = "und"

_UNSPACED_LANGUAGES = frozenset({"zh", "ja", "th", "lo", "km", "my"})
_RIGHT_TO_LEFT_SCRIPTS = frozenset({"ARABIC", "HEBREW", "SYRIAC", "THAANA", "NKO"})
# The first word of a letter's Unicode name -> the commonest language written so.
_LANGUAGE_OF_SCRIPT = {
    "ARABIC": "ar", "ARMENIAN": "hy", "BENGALI": "bn", "CJK": "zh", "DEVANAGARI": "hi", "ETHIOPIC": "am",
    "GEORGIAN": "ka", "GREEK": "el", "GUJARATI": "gu", "GURMUKHI": "pa", "HANGUL": "ko", "HEBREW": "he",
    "KANNADA": "kn", "KHMER": "km", "LAO": "lo", "MALAYALAM": "ml", "MYANMAR": "my", "SINHALA": "si",
    "TAMIL": "ta", "TELUGU": "te", "THAI": "th", "TIBETAN": "bo",
}  # fmt: skip
_SHARED_SCRIPTS = frozenset({"LATIN", "CYRILLIC", "ARABIC", "DEVANAGARI"})
# Rare as targets, and their stop lists overlap those of common languages.
_NEVER_DETECTED = frozenset({"dsb", "grc", "hsb", "la", "lij", "sa"})
_WITHOUT_STOP_WORDS = ("cy", "eo", "sw")
_SAMPLE_LINES = 400
_SAMPLE_CHARACTERS = 1000
_LOWEST_STOP_SHARE = 0.15
_LOWEST_KNOWN_SHARE = 0.6
_CLOSE_CALL = 0.75
_WORDS_TO_DOUBT = 100
_TER_AT_SPACES = "TER splits this language at spaces only, as sacreBLEU does. Go by the other metrics."
_BOTH_AT_SPACES = (
    "BLEU and TER split this language at spaces only, as sacreBLEU does. Go by chrF, or give --bleu-tokenize char."
)


@dataclass(frozen=True)
class Language:
    code: str
    detected: bool
    script: str  # the reference's
    notes: tuple[str, ...] = ()

    @property
    def right_to_left(self) -> bool:
        return self.script in _RIGHT_TO_LEFT_SCRIPTS

    @property
    def is_unspaced(self) -> bool:
        return self.script in UNSPACED_SCRIPTS or self.code in _UNSPACED_LANGUAGES

    @property
    def splitting_code(self) -> str:
        """The language whose rules cut the text into words. Han text is cut as Chinese, Cantonese too."""
        return "zh" if self.script == "CJK" and self.code not in ("ja", "ko") else self.code


def settle_language(given: str | None, reference: Sequence[str], has_bleu_tokenizer: bool = False) -> Language:
    sample = _sample(reference)
    script = main_script(sample)
    language = Language(language_code(given) if given else _detect(sample, script), not given, script)
    notes = [_doubt(language.code, sample, script) if given else ""]
    if language.is_unspaced and language.splitting_code not in ("zh", "ja"):
        notes.append(_TER_AT_SPACES if has_bleu_tokenizer else _BOTH_AT_SPACES)
    return replace(language, notes=tuple(filter(None, notes)))


def _doubt(code: str, sample: str, script: str) -> str:
    """Why a given language may be the wrong one. Close relatives pass, since detection confuses them."""
    own_script = main_script(" ".join(stop_words(code)))
    if own_script == UNKNOWN_SCRIPT:
        if (
            script in UNSPACED_SCRIPTS
            or code in _LANGUAGE_OF_SCRIPT.values()
            or code in _WITHOUT_STOP_WORDS
            or dictionary_of(code)
        ):
            return ""
        return (
            f"There are no stop words or lemma dictionary for the language '{code}'. "
            "Check --lang if it is a common one."
        )
    words = _words(sample)
    if script == own_script and (words.total() < _WORDS_TO_DOUBT or script not in _SHARED_SCRIPTS):
        return ""
    own = _stop_share(words, code)
    if own >= _LOWEST_STOP_SHARE or script == UNKNOWN_SCRIPT:
        return ""
    found = _detect(sample, script)
    if found in (code, UNKNOWN) or (
        script in _SHARED_SCRIPTS and _stop_share(words, found) < max(2 * own, _LOWEST_STOP_SHARE)
    ):
        return ""
    return f"The target language is given as '{code}', but the reference looks like '{found}'. Check --lang."


def _words(sample: str) -> Counter[str]:
    words = (word.strip('.,;:!?¿¡"“”„«»()।') for word in sample.lower().split())
    return Counter(word for word in words if word and not word[0].isdigit())


def _stop_share(words: Counter[str], code: str) -> float:
    return sum(words[word] for word in stop_words(code) & words.keys()) / max(words.total(), 1)


def _sample(lines: Sequence[str]) -> str:
    return "\n".join(line[:_SAMPLE_CHARACTERS] for line in lines[:: max(1, len(lines) // _SAMPLE_LINES)])


def _detect(sample: str, script: str) -> str:
    if script == "CJK":
        return "ja" if len(re.findall("[ぁ-ヺ]", sample)) > 0.1 * len(re.findall("[一-鿿]", sample)) else "zh"
    by_words = _detect_by_words(sample) if script in _SHARED_SCRIPTS else None
    return by_words or _LANGUAGE_OF_SCRIPT.get(script, UNKNOWN)


def _detect_by_words(sample: str) -> str | None:
    """The language whose stop words cover most of the text; dictionaries settle a close call."""
    words = _words(sample)
    if not words:
        return None
    languages = [code for code in languages_with_stop_words() if code not in _NEVER_DETECTED]
    shares = {code: _stop_share(words, code) for code in languages}
    best = max(shares.values())
    close = sorted((code for code in languages if shares[code] >= _CLOSE_CALL * best), key=lambda code: -shares[code])
    if best >= _LOWEST_STOP_SHARE and len(close) == 1:
        return close[0]
    # Interface strings have few stop words, and English is the likeliest target of all.
    for candidates in (["en", *close[:3]], _WITHOUT_STOP_WORDS if len(words) > 100 else ()):
        known = {code: _known_share(words, code) for code in candidates}
        if max(known.values(), default=0) > _LOWEST_KNOWN_SHARE:
            return max(known, key=known.__getitem__)
    return close[0] if best >= 2 * _LOWEST_STOP_SHARE else None


def _known_share(words: Counter[str], code: str) -> float:
    if dictionary_of(code) is None:
        return 0.0
    common = words.most_common(500)
    return sum(count for word, count in common if is_known(word, code)) / sum(count for _, count in common)


# Country codes that people take for languages, and codes whose stop words and lemmas go by another name.
_USUAL_CODES = {"cn": "zh", "cz": "cs", "jp": "ja", "iw": "he", "in": "id", "ji": "yi", "fil": "tl", "azb": "az"}


def language_code(given: str) -> str:
    """'pt-BR', 'zh_Hans', 'ger' and 'arb_Arab' become 'pt', 'zh', 'de' and 'ar'."""
    match = re.fullmatch(r"([a-z]{2,3})([-_@.].*)?", given.strip().lower())
    if not match:
        raise InputError(f"'{given}' is not a language code. Give the target language as in --lang de or --lang pt-BR.")
    code = match[1]
    if len(code) == 3 and code not in _USUAL_CODES:
        from langcodes import standardize_tag

        code = standardize_tag(code, macro=True).partition("-")[0]
    return _USUAL_CODES.get(code, code)


def language_name(code: str) -> str:
    """In English. The code itself for a language that CLDR does not name."""
    from babel import Locale

    return Locale("en").languages.get(code, f"'{code}'")
