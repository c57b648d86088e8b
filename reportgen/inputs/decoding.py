"""Decodes bytes. Unicode is recognised; a legacy code page must be named, and the error suggests one."""

import codecs
import re
from collections import Counter
from contextlib import suppress

from reportgen.exceptions import InputError
from reportgen.inputs.languages import base_language

# With the byte after 'PAR1', so that a text that starts with that word is not taken for Parquet.
PARQUET_START = b"PAR1\x15"

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an old or encrypted office document",
    PARQUET_START: "Parquet",
    b"ARROW1\0\0": "an Arrow file",
    b"SQLite format 3\0": "an SQLite database, such as a translation memory of Trados",
    b"bplist00": "a compiled Apple property list",
    b"\xde\x12\x04\x95": "a compiled gettext file",
    b"\x80\x04\x95": "a Python pickle",
    b"%PDF-": "a PDF document",
    b"\xfd7zXZ": "packed with xz",
    b"BZh91AY": "packed with bzip2",
    b"\x28\xb5\x2f\xfd": "packed with zstd",
    b"\x1f\x8b": "gzipped twice",
    b"version https://git-lfs.github.com/": "a Git LFS pointer",
}
_ALPHABETIC = re.compile("[\x01-\u1fffぁ-ヿ]")
_SAMPLE_BYTES = 2**16


def is_encoding(name: str) -> bool:
    try:
        b"\0\0\0\0".decode(name)
    except (LookupError, ValueError):
        return False
    return True


def check_encoding(name: str | None) -> None:
    if name is not None and not is_encoding(name):
        raise InputError(f"Unknown encoding '{name}'. Give a name such as cp1252, latin2, gb18030 or shift_jis.")


def choose_encoding(data: bytes, given: str | None, origin: object) -> str:
    """The file's encoding: Unicode if it evidently is, so that a run can mix both kinds of file, and else `given`."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"{origin} is {kind}, not text. Give the text itself, plain or gzipped.")
    marked = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    if evident := marked or _utf_16_or_32(data, given):
        return evident
    # ISO-2022 is valid UTF-8 too, but has escapes.
    if not given or (b"\x1b" not in data and b"\0" not in data and _decoded_or_blank(data, "utf-8")):
        return "utf-8"
    return given


def is_code_page(data: bytes) -> bool:
    """True if the bytes are in a legacy code page; false for Unicode, even if it is damaged."""
    try:
        data.decode()
    except UnicodeDecodeError as error:
        is_marked = data.startswith(tuple(_BYTE_ORDER_MARKS))
        return not (is_marked or _utf_16_or_32(data, None) or _is_partly_utf8(data, error.start))
    return False


def decoding_error(
    origin: object,
    error: UnicodeError,
    encoding: str,
    lines_before: int = 0,
    takes_encoding: bool = False,
    lang: str | None = None,
) -> InputError:
    """The error for bytes that cannot be decoded. If --encoding applies, it suggests a code page."""
    data, start = (error.object, error.start) if isinstance(error, UnicodeDecodeError) else (b"", 0)
    before = _decoded_or_blank(data[:start], encoding)
    line = lines_before + (before.count("\n") or before.count("\r")) + 1
    fault = f"{origin}, line {line}: this is not {encoding.upper()} text."
    if encoding in _WIDE or (encoding == "utf-8" and _is_partly_utf8(data, start)):
        return InputError(f"{fault} The file is damaged or mixes encodings: mend the line and save it as UTF-8.")
    if not takes_encoding:
        return InputError(f"{fault} Save the file as UTF-8.")
    sample = _lines_from(data, start)
    guess = _suggested_code_page(sample, lang)
    words = ", ".join(f"'{word}'" for word in _sample_words(sample, guess))
    return InputError(
        f"{fault} Save the file as UTF-8, or name its encoding, perhaps --encoding {guess}"
        + (f", which reads {words}." if words else ".")
        + ("" if lang else " If that looks wrong, --lang makes for a better guess.")
    )


def _is_partly_utf8(data: bytes, first_fault: int) -> bool:
    """True if earlier lines, or half of the non-ASCII characters, are valid UTF-8: too much for chance."""
    if not data[: data.rfind(b"\n", 0, first_fault) + 1].isascii():
        return True
    text = _lines_from(data, first_fault).decode(errors="replace")
    faults = text.count("\ufffd")
    return faults > 0 and sum(not character.isascii() for character in text) >= 2 * faults


def _lines_from(data: bytes, position: int) -> bytes:
    """A sample of whole lines from `position` on, so that it splits no character."""
    start = data.rfind(b"\n", 0, position) + 1
    end = data.find(b"\n", position + _SAMPLE_BYTES)
    return data[start : end if end >= 0 else len(data)][: 2 * _SAMPLE_BYTES]


def _decoded_or_blank(data: bytes, encoding: str) -> str:
    """Decodes bytes that may stop within a character. Blank if they are not in this encoding."""
    with suppress(UnicodeError):
        return codecs.getincrementaldecoder(encoding)().decode(data)
    return ""


def _utf_16_or_32(data: bytes, given: str | None) -> str | None:
    """Recognises UTF-16 or UTF-32 without a byte-order mark, by its zero bytes. None for a stray NUL."""
    sample = data[:_SAMPLE_BYTES]
    if 0 not in sample or len(data) % 2:
        return None
    has_other_reading = bool(given or _decoded_or_blank(sample, "utf-8"))
    for encoding in _WIDE:
        text = _decoded_or_blank(sample, encoding)
        # Pairs of ordinary bytes would come out as ideographs, never as an alphabet.
        alphabetic = len(text) > 1 and 3 * len(_ALPHABETIC.findall(text)) > 2 * len(text)
        if "\0" not in text and (alphabetic or ("\n" in text and not has_other_reading)):
            return encoding
    return None


# Suggesting a code page

# Windows first, since Excel's CSV is the usual case; then ISO, macOS and DOS.
_WESTERN = ("cp1252", "mac_roman", "cp850")
_CENTRAL = ("cp1250", "iso8859_2", "mac_latin2", "cp852")
_BALTIC = ("cp1257", "iso8859_13")
_CYRILLIC = ("cp1251", "koi8_r", "cp866", "mac_cyrillic", "iso8859_5")

# Language -> its code pages, and its letters beyond ASCII. Commoner languages come first, and win a tie.
_LATIN_SCRIPT = {
    "de": (_WESTERN, "äöüßé"),
    "fr": (_WESTERN, "àâæçéèêëîïôœùûüÿ"),
    "es": (_WESTERN, "áéíñóúü¿¡ºª"),
    "it": (_WESTERN, "àèéìòóù"),
    "pt": (_WESTERN, "áàâãçéêíóôõúüºª"),
    "nl": (_WESTERN, "áéèëïóöü"),
    "sv": (_WESTERN, "åäöé"),
    "fi": (_WESTERN, "äöå"),
    **dict.fromkeys(("da", "nb", "nn", "no"), (_WESTERN, "æøåé")),
    "ca": (_WESTERN, "àçéèíïóòúü·"),
    "pl": (_CENTRAL, "ąćęłńóśźż"),
    "cs": (_CENTRAL, "áčďéěíňóřšťúůýž"),
    "tr": (("cp1254", "mac_turkish", "cp857"), "âçğıİîöşûü"),
    "sk": (_CENTRAL, "áäčďéíĺľňóôŕšťúýž"),
    "hu": (_CENTRAL, "áéíóöőúüű"),
    "ro": ((*_CENTRAL, "iso8859_16"), "ăâîşţșț"),
    **dict.fromkeys(("hr", "bs", "sl"), (_CENTRAL, "čćđšž")),
    "is": (_WESTERN, "áðéíóúýþæö"),
    "et": (_BALTIC, "äõöüšž"),
    "lt": (_BALTIC, "ąčęėįšųūž"),
    "lv": (_BALTIC, "āčēģīķļņšūž"),
    "vi": (("cp1258",), "àáâăđèéêíóôơùúư\u0300\u0301\u0303\u0309\u0323"),
}
_OTHER_SCRIPTS = {
    **dict.fromkeys(("ru", "bg", "be", "mk", "sr"), _CYRILLIC),
    "uk": ("cp1251", "koi8_u", "mac_cyrillic"),
    "el": ("cp1253", "iso8859_7", "mac_greek", "cp737"),
    "he": ("cp1255", "iso8859_8"),
    **dict.fromkeys(("ar", "fa", "ur"), ("cp1256", "iso8859_6")),
    "th": ("cp874",),
    "ja": ("cp932", "euc_jp"),
    "ko": ("cp949",),
    "zh": ("gb18030", "cp950"),
}
# Non-ASCII characters that any language may use.
_PUNCTUATION = "\xa0€£§©®™°«»‘’‚“”„–—…•×"
_NOT_ASCII = re.compile(rb"[\x80-\xff]+")
# The script is not Latin if more than this share of the non-ASCII bytes stand in runs of this length.
_LONG_RUN, _MOST_IN_LONG_RUNS = 4, 0.3
# The share of the characters beyond ASCII that one language must account for.
_GOOD_FIT = 0.8
# Where the target language is known, only a much better fit overrules it: the source may be in another.
_TARGET_ADVANTAGE = 0.25
# How much worse than charset-normalizer's best guess a usual code page may fit, on its scales from 0 to 1.
_NEARLY_AS_GOOD = 0.02
_USUAL_CODE_PAGES = ("cp1252", "cp1250", "cp1251")
_SHOWN_WORDS, _LONGEST_SHOWN_WORD = 3, 20


def _suggested_code_page(sample: bytes, lang: str | None) -> str:
    """The likeliest code page for a sample of whole lines, given the target language if known."""
    language = base_language(lang) if lang else ""
    fit, latin = _best_latin(sample, language)
    if language in _OTHER_SCRIPTS and fit < 1:
        return _by_statistics(sample, _OTHER_SCRIPTS[language])
    return latin if fit >= _GOOD_FIT else _by_statistics(sample, ())


def _sample_words(sample: bytes, code_page: str) -> list[str]:
    """A few words as this code page reads them, chosen to show many different non-ASCII letters."""
    pieces = re.split(r"[\s,;:.!?\"'()\[\]<>{}=|/\\\x00-\x1f\x7f-\x9f]+", sample.decode(code_page, "replace"))
    words = list(dict.fromkeys(piece[:_LONGEST_SHOWN_WORD] for piece in pieces if piece.isprintable()))
    chosen: list[str] = []
    for _ in range(_SHOWN_WORDS):
        seen = set("".join(chosen))
        news = {word: sum(not letter.isascii() for letter in set(word) - seen) for word in words}
        if any(news.values()):
            chosen.append(max(news, key=news.__getitem__))
    return chosen


def _best_latin(sample: bytes, language: str) -> tuple[float, str]:
    """The code page whose non-ASCII letters best fit one Latin-script language, as (fit, code page)."""
    runs = [len(run) for run in _NOT_ASCII.findall(sample)]
    if sum(run for run in runs if run >= _LONG_RUN) > _MOST_IN_LONG_RUNS * sum(runs):
        return 0, _WESTERN[0]
    counts = Counter(b"".join(_NOT_ASCII.findall(sample)))
    # Of equal fits the first counts: the target language's, then Windows' code pages, then the others.
    candidates = sorted(
        (code != language, turn, place, page, letters)
        for place, (code, (pages, letters)) in enumerate(_LATIN_SCRIPT.items())
        for turn, page in enumerate(pages)
    )
    fits = [
        (_share_in_alphabet(counts, page, letters) + (0 if is_other else _TARGET_ADVANTAGE), page)
        for is_other, _, _, page, letters in candidates
    ]
    return max(fits, key=lambda pair: pair[0])


def _share_in_alphabet(counts: Counter[int], code_page: str, letters: str) -> float:
    known = letters + letters.upper() + _PUNCTUATION
    fitting = sum(count for byte, count in counts.items() if bytes([byte]).decode(code_page, "replace") in known)
    return fitting / max(counts.total(), 1)


def _by_statistics(sample: bytes, code_pages: tuple[str, ...]) -> str:
    """charset-normalizer's choice among `code_pages`, or among all if none are given."""
    from charset_normalizer import from_bytes

    usual = code_pages or _USUAL_CODE_PAGES
    wide = [f"utf_{bits}{order}" for bits in (16, 32) for order in ("", "_le", "_be")]
    matches = from_bytes(sample, cp_isolation=list(code_pages), cp_exclusion=wide)
    best = matches.best()
    if best is None:
        return usual[0]
    close = {
        name
        for match in matches
        if match.chaos <= best.chaos + _NEARLY_AS_GOOD and match.coherence >= best.coherence - _NEARLY_AS_GOOD
        for name in match.could_be_from_charset
    }
    return next((name for name in usual if name in close), best.encoding)
