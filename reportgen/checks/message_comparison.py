"""Compares the placeholders of an output with those of its source or a reference, branch by branch."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from reportgen.checks.findings import Gravity, Problem, Side
from reportgen.checks.plural_forms import Count, Counting
from reportgen.run.messages import FORMS
from reportgen.text.links import blanked
from reportgen.text.messages.printf import numbered
from reportgen.text.messages.tree import Branch, Choice, Message, Placeholder, branches_shown

# Each branch is compared with all the text around it. Limits far beyond real messages keep the time linear.
_MOST_COMPARED_PARTS = 20_000
_MOST_COMPARED_CHOICES = 100
# A language without gender has no use for these branches.
_GENDERS = frozenset("male female masculine feminine neuter neutral nonbinary m f he she they unknown other".split())
_LOOKS_LIKE_A_COUNT = re.compile(r"(?i)[$)][0-9l]*[du]\Z|count|num|\W[nN]\b|%Ln")
# A translation may use a value more or less often than its source, but not these.
_COUNTED_STYLES = ("tag", "escape")
_STRAY_SPACE = re.compile(r"\A | \Z|  | [.,]")
_EMPTY_PLACE = re.compile(r"\(\)|(?<!\S)/\S|\S/(?!\S)")


@dataclass(frozen=True)
class _Showing:
    """The output and its standard as a program would show them for one value of each argument."""

    written: Sequence[Branch]
    expected: Sequence[Branch]
    selector: str  # of the output's innermost branch that the values pick, or its plural form
    spelled: Mapping[str, Count]  # by the argument's key, which is blank for one form of a plural in a file


@dataclass(frozen=True)
class Comparison:
    output: int
    written: Message
    given: Message
    side: Side
    is_real: Callable[[Placeholder], bool]
    counting: Counting
    # For one form of a plural in a file: its name, and the placeholders of the general form's source.
    form: str = ""
    general: Sequence[Placeholder] = ()
    has_place: bool = True  # False if `given` is not this segment's own text

    def problems(self) -> list[Problem]:
        if self.given.error or self.written.error:
            return list(self._with_broken_syntax())
        if problems := list(self._choice_problems()):
            return problems
        # A placeholder outside the choices is in every showing.
        by_place: dict[object, Problem] = {}
        compared = 0
        for showing in self._showings(self.written.body, {}, ""):
            for problem in self._showing_problems(showing):
                by_place.setdefault((problem.side, problem.start) if problem.end else problem.detail, problem)
            compared += sum(1 + len(branch.placeholders) for branch in (*showing.written, *showing.expected))
            if compared > _MOST_COMPARED_PARTS:
                break
        return list(by_place.values())

    @property
    def _owner(self) -> str:
        return "the source" if self.side == "src" else "the reference"

    def _with_broken_syntax(self) -> Iterator[Problem]:
        """A standard that does not parse is in some other syntax, so only its set of placeholders counts."""
        if self.written.error and not self.given.error:
            error = self.written.error
            yield Problem(self.output, error.reason, error.start, error.end)
        else:
            written, expected = (_distinct(self._real(each.placeholders)) for each in (self.written, self.given))
            yield from self._differences(_beyond(expected, written), _beyond(written, expected))

    def _real(self, placeholders: Iterable[Placeholder]) -> list[Placeholder]:
        return numbered(filter(self.is_real, sorted(placeholders, key=lambda each: each.start)))

    # Choices: their arguments, selectors and offsets

    @cached_property
    def _given_choices(self) -> dict[str, list[Choice]]:
        by_argument: dict[str, list[Choice]] = {}
        for choice in self.given.choices:
            by_argument.setdefault(choice.argument, []).append(choice)
        return by_argument

    @cached_property
    def _allowed_keys(self) -> set[str]:
        """Any branch may print whatever the program passes."""
        passed = self._real(self.given.placeholders) + self._real(self.general)
        chosen_by = {key for choice in self.given.choices for key in (choice.argument, choice.number_key)}
        return {each.key for each in passed} | chosen_by

    def _choice_problems(self) -> Iterator[Problem]:
        choices = self.written.choices[:_MOST_COMPARED_CHOICES]
        for choice in choices:
            if choice.argument and choice.argument not in self._allowed_keys:
                detail = f"chooses by {choice.argument}, which {self._owner} lacks"
                yield Problem(self.output, detail, choice.start, choice.end)
            else:
                yield from self._selector_problems(choice, self._given_choices.get(choice.argument, []))
        kept = {choice.argument for choice in self.written.choices}
        for argument, (choice, *_) in self._given_choices.items():
            if argument and argument not in kept and choice.kind == "select" and choice.branches.keys() - _GENDERS:
                yield self._lacking(f"lacks the choice by {argument}", choice.start, choice.end)

    def _selector_problems(self, choice: Choice, counterparts: Sequence[Choice]) -> Iterator[Problem]:
        given = dict.fromkeys(selector for each in counterparts for selector in each.branches)
        lost = [selector for selector in given if selector not in choice.branches]
        new = [branch for selector, branch in choice.branches.items() if selector not in given]
        if choice.kind in ("plural", "selectordinal"):
            new = [branch for branch in new if branch.selector not in FORMS and not branch.selector.startswith("=")]
        elif choice.kind == "ranges" or not choice.argument or (not lost and self._adds_only_genders(new, given)):
            new = []
        for branch, meant in zip(new, [*lost, *[""] * len(new)], strict=False):
            detail = f", where {self._owner} has {meant}" if meant else " is no branch that the program picks"
            yield Problem(self.output, branch.selector + detail, *branch.selector_span)
        if new:
            return
        if choice.default not in choice.branches and (not counterparts or choice.default in given):
            yield Problem(self.output, f"lacks the branch {choice.default}", choice.start, choice.end)
        elif needed := self._needed_branches(choice, lost):
            yield Problem(self.output, f"lacks the branch {', '.join(needed)}", choice.start, choice.end)
        offsets = [each.offset for each in counterparts if each.kind == choice.kind]
        if offsets and choice.offset not in offsets:
            detail = f"has offset:{choice.offset}, where {self._owner} has offset:{offsets[0]}"
            yield Problem(
                self.output, detail if choice.offset else f"lacks offset:{offsets[0]}", choice.start, choice.end
            )

    @staticmethod
    def _adds_only_genders(new: Sequence[Branch], given: Mapping[str, None]) -> bool:
        """A translation may tell genders apart, or single out a value, where its source has one wording for all."""
        return not given or all(branch.selector in _GENDERS for branch in new)

    @staticmethod
    def _needed_branches(choice: Choice, lost: Sequence[str]) -> list[str]:
        """Those of the source's branches for which another would show the wrong thing."""
        if choice.kind == "select" and choice.argument:
            return [selector for selector in lost if selector not in _GENDERS]
        # ChoiceFormat shows its first branch for any lower number.
        return ["0#"] if choice.kind == "ranges" and "=0" in lost and next(iter(choice.branches)) == "=1" else []

    # Placeholders, in each branch

    def _showings(self, branch: Branch, values: Mapping[str, str], selector: str) -> Iterator[_Showing]:
        """One for each branch that has no choice of its own. Other choices take their default."""
        if not branch.choices:
            yield self._showing(values, selector)
        for choice in branch.choices:
            for inner in choice.branches.values():
                yield from self._showings(inner, {**values, choice.argument: inner.selector}, inner.selector)

    def _showing(self, values: Mapping[str, str], selector: str) -> _Showing:
        counts = {"": self.counting.of_form(self.form)} if self.form else {}

        def pick_written(choice: Choice) -> Branch:
            branch = choice.branch_for(values.get(choice.argument, ""))
            if choice.kind != "select":
                counts[choice.argument] = self.counting.of_branch(branch, choice)
            return branch

        def pick_expected(choice: Choice) -> Branch:
            if choice.kind != "select" and choice.argument in counts:
                return choice.branch_for(*counts[choice.argument].selectors)
            return choice.branch_for(values.get(choice.argument, ""))

        written = list(branches_shown(self.written.body, pick_written))
        expected = list(branches_shown(self.given.body, pick_expected))
        spelled = {argument: count for argument, count in counts.items() if count.only is not None}
        return _Showing(written, expected, selector or self.form, spelled)

    def _showing_problems(self, showing: _Showing) -> Iterator[Problem]:
        written, expected = (
            self._real(each for branch in branches for each in branch.placeholders)
            for branches in (showing.written, showing.expected)
        )
        lost, added = _beyond(expected, written), _beyond(written, expected)
        if (stray := _first_misnested(written)) and not (lost or added or _first_misnested(expected)):
            yield Problem(self.output, f"{self._as_written(stray)} closes in the wrong place", stray.start, stray.end)
        yield from self._single_percent_sign(expected, lost)
        yield from self._repeats(written, expected)
        written_keys, expected_keys = ({each.key for each in side} for side in (written, expected))
        lost = [each for each in lost if each.style in _COUNTED_STYLES or each.key not in written_keys]
        is_plural = bool(self.form or self.written.choices)
        added = [
            each
            for each in added
            if each.key not in self._allowed_keys
            or (each.style in _COUNTED_STYLES and (each.key in expected_keys or not is_plural))
        ]
        for argument, count in showing.spelled.items():
            if not added and (number := self._number_among(lost, argument, expected)):
                lost.remove(number)
                yield from self._unspelled(number, count, showing)
        yield from self._differences(lost, added, showing.selector if self.written.choices else "")

    def _number_among(
        self, lost: Sequence[Placeholder], argument: str, expected: Sequence[Placeholder]
    ) -> Placeholder | None:
        """The lost placeholder that prints the count. A file does not say which that is, and nor need a message."""
        passed = [*expected, *self._real(self.general)]
        values = [each for each in passed if each.style not in (*_COUNTED_STYLES, "percent")]
        numbers = [each for each in values if argument and each.key.partition("}-")[0] in (argument, argument[:-1])]
        keys = {each.key for each in numbers} or {each.key for each in values if _LOOKS_LIKE_A_COUNT.search(each.key)}
        if not keys and not argument and len(_distinct(values)) == 1:
            keys = {values[0].key}
        return next((each for each in lost if each.key in keys), None)

    def _unspelled(self, number: Placeholder, count: Count, showing: _Showing) -> Iterator[Problem]:
        """A form that stands for one number may spell it out, or do without it. A gap in its place is a loss."""
        branch = showing.written[-1]
        words = self.written.text[branch.start : branch.end]
        is_said = self.counting.says(count.only, words)
        began_a_sentence = number.start == showing.expected[-1].start and words.endswith(".") and " " in words
        has_gap = not is_said and (bool(_STRAY_SPACE.search(words)) or (began_a_sentence and words[0].islower()))
        has_gap = has_gap or bool(_EMPTY_PLACE.search(words))
        if has_gap or not is_said:
            problem = self._lacking(f"has neither {self._as_given(number)} nor a word for it", number.start, number.end)
            # A singular still says one, and "=2" may be "both". Only the form `two` surely needs its numeral.
            yield problem._replace(gravity=Gravity.SERIOUS, is_hint=not has_gap and showing.selector != "two")

    def _repeats(self, written: Sequence[Placeholder], expected: Sequence[Placeholder]) -> Iterator[Problem]:
        """A pronoun may take the place of a repeated value, or the reverse. Only a stutter is surely wrong."""
        ours, theirs = (Counter(each.key for each in side if each.style != "percent") for side in (written, expected))
        for first, second in pairwise(written):
            is_stutter = first.key == second.key and not self.written.text[first.end : second.start].strip()
            if is_stutter and first.style not in _COUNTED_STYLES and 0 < theirs[first.key] < ours[first.key]:
                detail = f"repeats {self._as_written(second)}"
                yield Problem(self.output, detail, second.start, second.end, gravity=Gravity.SERIOUS)
        for each in _distinct(expected):
            if each.style not in (*_COUNTED_STYLES, "date") and 0 < ours[each.key] < theirs[each.key]:
                detail = f"has {self._as_given(each)} less often than {self._owner}"
                yield self._lacking(detail, each.start, each.end)._replace(gravity=Gravity.MINOR, is_hint=True)

    def _single_percent_sign(self, expected: Sequence[Placeholder], lost: Sequence[Placeholder]) -> Iterator[Problem]:
        """A percent sign may become a word, but printf takes a single one for the start of a conversion."""
        is_format = any(each.style in ("printf", "percent") or each.key.startswith("%(") for each in expected)
        is_explained = any(each.style != "percent" for each in lost)
        if is_format and not is_explained and (place := self._new_percent_sign) is not None:
            yield Problem(self.output, "has a single %, where printf needs %%", place, place + 1)

    @cached_property
    def _new_percent_sign(self) -> int | None:
        """Where the output has one outside its placeholders, if the standard has none."""
        theirs, ours = (
            blanked(message.text, [(each.start, each.end) for each in message.placeholders]).find("%")
            for message in (self.given, self.written)
        )
        return ours if theirs < 0 <= ours else None

    def _differences(
        self, lost: Sequence[Placeholder], added: Sequence[Placeholder], selector: str = ""
    ) -> Iterator[Problem]:
        unpaired: dict[str, list[Placeholder]] = {}
        for each in reversed(added):
            unpaired.setdefault(each.style, []).append(each)
        for each in lost:
            expected = self._as_given(each)
            if unpaired.get(each.style):
                changed = unpaired[each.style].pop()
                own = self._as_written(changed)
                detail = " would take another argument" if own == expected else f", where {self._owner} has {expected}"
                yield Problem(self.output, own + detail, changed.start, changed.end)
            elif each.style not in ("percent", "date") or (each.style == "date" and "%" not in self.written.text):
                where = f" in the branch {selector}" if selector and each not in self._outside_choices else ""
                where = where if self.has_place else ", which this plural form needs for its other counts"
                yield self._lacking(f"lacks {expected}{where}", each.start, each.end)
        for each in sorted((each for own in unpaired.values() for each in own), key=lambda each: each.start):
            if each.style not in ("percent", "date"):
                yield Problem(self.output, f"adds {self._as_written(each)}", each.start, each.end)

    @cached_property
    def _outside_choices(self) -> set[Placeholder]:
        return set(self._real(self.given.body.placeholders)) if self.given.choices else set()

    def _lacking(self, detail: str, start: int, end: int) -> Problem:
        return Problem(self.output, detail, start, end, self.side) if self.has_place else Problem(self.output, detail)

    def _as_written(self, placeholder: Placeholder) -> str:
        return self.written.text[placeholder.start : placeholder.end]

    def _as_given(self, placeholder: Placeholder) -> str:
        return self.given.text[placeholder.start : placeholder.end]


def _beyond(own: Sequence[Placeholder], other: Sequence[Placeholder]) -> list[Placeholder]:
    """Those that the other side has no match for."""
    stock, surplus = Counter(each.key for each in other), []
    for placeholder in own:
        stock[placeholder.key] -= 1
        if stock[placeholder.key] < 0:
            surplus.append(placeholder)
    return surplus


def _distinct(placeholders: Sequence[Placeholder]) -> list[Placeholder]:
    return list({each.key: each for each in reversed(placeholders)}.values())[::-1]


def _first_misnested(placeholders: Sequence[Placeholder]) -> Placeholder | None:
    tags = [(re.split(r"[\s>]", each.key[1:])[0], each) for each in placeholders if each.style == "tag"]
    closed = {name[1:] for name, _ in tags if name.startswith("/")}
    unclosed: list[str] = []
    for name, tag in tags:
        if name in closed:
            unclosed.append(name)
        elif name.startswith("/") and (not unclosed or unclosed.pop() != name[1:]):
            return tag
    return None
