"""Compares language codes, and picks one of a file's target languages."""

import re
from collections.abc import Iterable
from functools import cache

from reportgen.exceptions import InputError

# A header may name a language in any of these.
_HEADER_LANGUAGES = ("en", "de", "es", "fr")


def declared_language(code: object) -> str | None:
    """The code if it is a real language's, and None for a placeholder such as 'any' or 'xx'."""
    match = re.fullmatch(r"([a-z]{2,3})([-_@][\w@-]*)?", str(code).strip(), re.IGNORECASE | re.ASCII)
    return match[0] if match and match[1].lower() not in ("any", "und", "mul", "all", "xx", "ll") else None


def choose_language(origin: object, found: Iterable[str], wanted: str | None) -> str | None:
    """Picks the target language to read among those `found` in a file, by --lang if there are several."""
    spellings: dict[tuple[str, ...], str] = {}
    for code in dict.fromkeys(found):
        spellings.setdefault(tuple(_parts(code)), code)
    codes = list(spellings.values())
    if len(codes) <= 1:
        return next(iter(codes), None)
    close = [code for code in codes if same_language(code, wanted)]
    exact = [code for code in close if same_code(code, wanted)]
    # zh-Hant picks zho_Hant_TW rather than zho_Hans.
    narrower = [code for code in close if set(_parts(wanted or "")[1:]) <= set(_parts(code))]
    chosen = exact or narrower or close
    if len(chosen) != 1:
        raise InputError(f"{origin} has translations into {', '.join(codes[:40])}. Choose one with --lang.")
    return chosen[0]


def same_code(one: str | None, other: str | None) -> bool:
    """True for the same code apart from case and punctuation: de-DE and de_de, but not de-AT."""
    return one is not None and other is not None and _parts(one) == _parts(other)


def same_language(one: str | None, other: str | None) -> bool:
    """True for the same language in any region or script: de-DE, de-AT and deu_Latn."""
    return one is not None and other is not None and base_language(one) == base_language(other)


def are_different_languages(codes: Iterable[str], by_region: bool = False) -> bool:
    """True if texts in these cannot be rivals. `by_region` tells pt-BR from pt-PT, but not de from de-DE."""
    tags = {"-".join(_parts(code.partition("@")[0])) for code in codes}
    if len(tags) < 2:
        return False
    from langcodes import Language, tag_is_valid

    def meaning(tag: str) -> tuple[str | None, ...]:
        if not tag_is_valid(tag):
            return (base_language(tag),)
        full = Language.get(tag).prefer_macrolanguage().maximize()
        language = "nb" if full.language == "no" else full.language
        return (language, full.script, full.territory) if by_region else (language,)

    return len(set(map(meaning, tags))) > 1


def base_language(code: str) -> str:
    """A code's language without region or script: 'de' for de-AT, ger and deu_Latn."""
    base = _parts(code)[0]
    if not re.fullmatch("[a-z]{3}", base):
        return base
    from langcodes import standardize_tag

    return standardize_tag(base, macro=True).partition("-")[0]


def language_of_header(header: str) -> str | None:
    """The language that a column's header names: 'de' for 'German', 'Deutsch', 'de-AT' or 'translation.de'."""
    name = header.partition("(")[0].rpartition(".")[2].strip().casefold()
    code = re.fullmatch(r"([a-z]{2})(?:[-_][a-z]{2}|[-_][a-z]{4})?|([a-z]{3})_[a-z]{4}", name)
    if code and (base := base_language(code[1] or code[2])) in _languages_by_name().values():
        return base
    return _languages_by_name().get(name)


@cache
def _languages_by_name() -> dict[str, str]:
    from babel import Locale

    return {
        name.casefold(): code.partition("_")[0]
        for language in _HEADER_LANGUAGES
        for code, name in Locale(language).languages.items()
    }


def _parts(code: str) -> list[str]:
    return re.split("[-_]", code.strip().lower())
