"""Whether an output uses a glossary's terms."""

from collections.abc import Callable, Sequence

import regex

_UNSPACED_LETTER = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Hangul}]")


class Glossary:
    """Terms match in any case and any inflected form."""

    def __init__(self, entries: Sequence[tuple[str, list[str]]], lemmas_of: Callable[[str], list[str]]) -> None:
        self._lemmas_of = lemmas_of
        self._targets = {source.casefold(): targets for source, targets in entries}
        # Longest first, so that 'hard drive' is not also taken for 'drive'.
        terms = sorted(self._targets, key=len, reverse=True)
        spaced = [term for term in terms if not _UNSPACED_LETTER.search(term)]
        unspaced = [term for term in terms if _UNSPACED_LETTER.search(term)]
        self._pattern = regex.compile(
            r"(?<!\w)(\L<spaced>)(?:e?s)?(?!\w)|(\L<unspaced>)", spaced=spaced or ["\0"], unspaced=unspaced or ["\0"]
        )

    def terms_in(self, source: str) -> list[str]:
        return list(dict.fromkeys(spaced or unspaced for spaced, unspaced in self._pattern.findall(source.casefold())))

    def fault(self, output: str, terms: Sequence[str]) -> str:
        missed = [term for term in terms if not any(self._has(output, target) for target in self._targets[term])]
        return "; ".join(f"{term} → {self._targets[term][0]}" for term in missed)

    def _has(self, output: str, target: str) -> bool:
        # A long term may stand inside a compound; a short one would be found there by accident.
        inside = len(target) > 4 or _UNSPACED_LETTER.search(target)
        if inside and target.casefold() in output.casefold():
            return True
        return f" {' '.join(self._lemmas_of(target))} " in f" {' '.join(self._lemmas_of(output))} "
