"""Which plural forms a language needs, and which numbers each stands for, by CLDR's rules in Babel."""

import re
from dataclasses import dataclass
from functools import cache

from reportgen.run.messages import COUNTS, FORMS

# What these forms stand for in a language that lacks them, where a program shows them at all.
_USUAL_NUMBERS = {"zero": (0,), "one": (1,), "two": (2,)}
# A noun keeps its form after any number in these, although CLDR gives them `one`.
_UNCHANGED_AFTER_NUMBERS = frozenset("am as az bn ceb ckb eu fa hu hy ka kk ky mn ne tk tl tr ug uz".split())
# `other` reads well in their place: "0 كتاب", "2 פרקים".
_OPTIONAL_FORMS = {"ar": ("zero",), "cy": ("zero",), "he": ("two",)}
# Elsewhere an ordinal in digits has one ending, or CLDR's forms only choose the article before it.
_ORDINAL_ENDINGS_DIFFER = frozenset({"ca", "en", "fr", "sv"})


@dataclass(frozen=True)
class PluralRules:
    language: str
    is_ordinal: bool
    # Form -> the everyday counts that take it. Forms for fractions or millions only are absent.
    counts: dict[str, tuple[int, ...]]

    def numbers_of(self, selector: str) -> tuple[int, ...]:
        """The counts that a form or an exact selector such as "=1" stands for. Empty if they are not everyday ones."""
        if re.fullmatch("=[0-9]{1,9}", selector):
            return (int(selector[1:]),)
        return self.counts.get(selector) or _USUAL_NUMBERS.get(selector, ())

    @property
    def needed(self) -> list[str]:
        """The forms without which some everyday count reads wrongly."""
        if (
            self.language not in _ORDINAL_ENDINGS_DIFFER
            if self.is_ordinal
            else self.language in _UNCHANGED_AFTER_NUMBERS
        ):
            return ["other"]
        return [form for form in FORMS if form in self.counts and form not in _OPTIONAL_FORMS.get(self.language, ())]

    @property
    def needed_in_gettext(self) -> int:
        """How many forms a PO file needs. Its customary rules have fewer than CLDR's for some languages."""
        from babel.messages.plurals import PLURALS

        return min(len(self.needed), PLURALS.get(self.language, (1,))[0])


@cache
def plural_rules(language: str, is_ordinal: bool = False) -> PluralRules:
    """For a language's code, or pt_PT, the one region with rules of its own. An unknown language needs no form."""
    from babel import Locale, UnknownLocaleError

    try:
        locale = Locale.parse(language)
    except (UnknownLocaleError, ValueError):
        return PluralRules(language, is_ordinal, {})
    form_of = locale.ordinal_form if is_ordinal else locale.plural_form
    counts: dict[str, list[int]] = {}
    for count in COUNTS if language != "und" else ():
        counts.setdefault(form_of(count), []).append(count)
    return PluralRules(language.partition("_")[0], is_ordinal, {form: tuple(own) for form, own in counts.items()})
