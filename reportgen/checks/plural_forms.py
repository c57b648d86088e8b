"""Which counts a plural form stands for, and whether an output has every form that its language needs."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.checks.block import run_fact
from reportgen.checks.findings import Gravity, Problem
from reportgen.run.messages import MessageContext
from reportgen.stages import Stages
from reportgen.text.language import language_name
from reportgen.text.messages.plurals import PluralRules, plural_rules
from reportgen.text.messages.tree import Branch, Choice, Message, Placeholder, branches_shown
from reportgen.text.numbers.spelling import spellings_of, squeezed
from reportgen.text.placeholders import read_message

_FORM_OF_NUMBER = {0: "zero", 1: "one", 2: "two"}
_MOST_READ_CHOICES = 20
# "Files: 5" and "Files (5)" read well with any count, in any language.
_BEFORE_A_LONE_NUMBER = re.compile(r"[:：(（]\s{0,3}\Z")
_AFTER_A_LONE_NUMBER = re.compile(r"\s{0,3}(?:[.,;!)）}]|\Z)")
# Enough of a numeral to know it in any case and gender.
_STEM_LENGTH = 3
# Articles that CLDR does not spell, the dual of Hebrew, and a noun that says its number by itself.
_WITHOUT_A_NUMERAL = {
    ("en", 1): r"\ban?\b", ("nl", 1): r"\béén\b", ("ro", 1): r"\bo\b",
    ("he", 1): "", ("he", 2): r"יים\b|שני|שתי", ("ar", 1): "", ("ar", 2): "",
}  # fmt: skip


class Count(NamedTuple):
    """What a branch or a plural form stands for."""

    only: int | None  # the number, if it is a single one
    selectors: tuple[str, ...]  # the source's branches for the same counts, best first. None: its general one


@dataclass(frozen=True)
class Counting:
    """The target language's ways with counts."""

    locale: str
    context: MessageContext

    def rules(self, is_ordinal: bool) -> PluralRules:
        return plural_rules(self.locale, is_ordinal)

    def of_form(self, form: str) -> Count:
        return _count(form, self.rules(self.context.is_ordinal).numbers_of(form))

    def of_branch(self, branch: Branch, choice: Choice) -> Count:
        numbers = self.rules(choice.kind == "selectordinal").numbers_of(branch.selector)
        if branch.selector == choice.default:
            return Count(None, ())
        if not branch.selector.startswith("="):
            # Exact numbers go first, and so French `one` is just 1 beside "=0".
            numbers = tuple(each for each in numbers if f"={each + choice.offset}" not in choice.branches) or numbers
        return _count(branch.selector, numbers)

    def says(self, number: int | None, words: str) -> bool:
        """False if the words lack a numeral for 1 or 2, and the language has no other way to say it."""
        language = self.rules(False).language
        if number not in (1, 2):
            return True
        other_way = _WITHOUT_A_NUMERAL.get((language, number), rf"\b{number}\b")
        stems = tuple(each[:_STEM_LENGTH] for each in spellings_of(number, language))
        has_numeral = any(squeezed(word).startswith(stems) for word in re.findall(r"\w+", words))
        return has_numeral or not stems or bool(re.search(rf"\b{number}\b|{other_way}", words, re.IGNORECASE))


def _count(selector: str, numbers: tuple[int, ...]) -> Count:
    if selector != "other" and len(numbers) == 1:
        return Count(numbers[0], (selector, f"={numbers[0]}", _FORM_OF_NUMBER.get(numbers[0], "")))
    # French `one` is also 0. It may go without the number only where the source's does.
    return Count(None, ("one", "=1") if numbers == (0, 1) else ())


@run_fact
def plural_locale(stages: Stages) -> str:
    is_of_portugal = re.fullmatch("(?i)pt[-_]r?pt", stages.options.lang or "")
    return "pt_PT" if is_of_portugal else stages.language.code


def missing_branches(output: int, written: Message, given: Message, counting: Counting) -> Iterator[Problem]:
    """For a message that holds all its forms, as ICU's and Fluent's do."""
    plurals = {each.argument: each for each in given.choices if each.kind in ("plural", "selectordinal")}
    # A source with one wording for all counts is no better, whatever its syntax.
    uniform = {argument for argument, choice in plurals.items() if len(choice.branches) == 1}
    for choice in written.choices[:_MOST_READ_CHOICES]:
        if choice.kind in ("plural", "selectordinal") and (len(choice.branches) > 1 or choice.argument not in uniform):
            rules = counting.rules(choice.kind == "selectordinal")
            general = [each for branch in branches_shown(choice.branch_for()) for each in branch.placeholders]
            lacking = _lacking(_forms_of(choice, rules, written.text, counting), rules, written.text, general)
            yield from _problem(output, lacking, rules, choice.start, choice.end)
    for argument in sorted(plurals.keys() - uniform - {choice.argument for choice in written.choices})[:1]:
        rules = counting.rules(plurals[argument].kind == "selectordinal")
        if numbers := [each for each in written.placeholders if each.key == argument]:
            yield from _problem(output, _lacking(["other"], rules, written.text, numbers), rules, *numbers[0][2:4])


def _forms_of(choice: Choice, rules: PluralRules, text: str, counting: Counting) -> set[str]:
    """The forms that a choice provides for: by name, by exact numbers, or by what its syntax adds."""
    forms = set(choice.branches)
    for form, counts in rules.counts.items():
        if all(f"={count + choice.offset}" in choice.branches for count in counts if count or len(counts) == 1):
            forms.add(form)
    # Flutter shows "=1" for every count of the form `one`.
    if counting.context.syntax == "arb" and "=1" in choice.branches and choice.branches["=1"].placeholders:
        forms.add("one")
    # Fluent's default is for whatever is left, and so Russian has *[many] or *[other].
    if choice.argument.startswith("{$") and choice.default in ("many", "other"):
        forms |= {"other", *(() if "other" in rules.counts else ["many"])}
    return forms


def missing_forms(stages: Stages) -> Iterator[Problem]:
    """For files that give each form as a segment of its own. The problem stands at the general form."""
    run, texts, locale = stages.run, stages.texts, stages.once(plural_locale)
    for system, name in enumerate(texts.systems):
        for segment, forms in enumerate(run.plural_forms.get(name, ())):
            output = int(texts.output_of[system, segment])
            if forms and (text := texts.outputs[output]).strip():
                rules = plural_rules(locale, run.contexts[segment].is_ordinal)
                if not forms[0].isdecimal():
                    lacking = _lacking(forms, rules, text, read_message(text).placeholders)
                    yield from (each._replace(system=system) for each in _problem(output, lacking, rules))
                elif len(forms) < rules.needed_in_gettext:
                    needs = f"{language_name(rules.language)} needs {rules.needed_in_gettext}"
                    detail = f"has {len(forms)} of the plural forms, where {needs}"
                    yield Problem(output, detail, system=system, fault=_FAULT, gravity=Gravity.MINOR)


def _lacking(forms: Collection[str], rules: PluralRules, text: str, general: Collection[Placeholder]) -> list[str]:
    """The needed forms that are absent. `general` are the placeholders of the general form, within `text`."""
    lacking = [form for form in rules.needed if form not in forms]
    values = [each for each in general if each.style not in ("tag", "escape", "percent")]
    if "other" not in forms:
        return lacking
    if not values:  # without a number before it, a noun is just singular or plural
        return [form for form in lacking if form == "one"]
    return [] if all(_stands_alone(each, text) for each in values) else lacking


def _stands_alone(number: Placeholder, text: str) -> bool:
    before = _BEFORE_A_LONE_NUMBER.search(text[max(0, number.start - 4) : number.start])
    return bool(before and _AFTER_A_LONE_NUMBER.match(text, number.end))


_FAULT = "Plural forms missing"


def _problem(
    output: int, lacking: list[str], rules: PluralRules, start: int | None = None, end: int | None = None
) -> Iterator[Problem]:
    if lacking:
        forms = f"form {lacking[0]}" if len(lacking) == 1 else f"forms {', '.join(lacking[:-1])} and {lacking[-1]}"
        detail = f"lacks the plural {forms}, which {language_name(rules.language)} needs"
        yield Problem(output, detail, start, end, fault=_FAULT, gravity=Gravity.MINOR)
