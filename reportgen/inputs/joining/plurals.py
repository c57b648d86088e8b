"""Gives files of messages the same plural forms, since each language has its own."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.inputs.bundle import Bundle, Text
from reportgen.run.messages import FORMS
from reportgen.wording import counted

# Android's files[few], i18next's files_few, Rails's files.few, and the ids in Xcode's XLIFF.
_NAMED_FORM = re.compile(rf"(.*[\[_./])({'|'.join(FORMS)})(\]?|:dict/:string)", re.DOTALL)
_GETTEXT_FORM = re.compile(r"(.*\[)([0-9])(\])", re.DOTALL)
_SURELY_PLURAL = ("[", "|plural.", ":dict/")


class _Plural(NamedTuple):
    """What the ids of one message's forms have before and after the form's name."""

    start: str
    end: str


# A plural -> form -> its row in one file.
_Rows = dict[_Plural, dict[str, int]]


def with_same_forms(
    references: Sequence[Bundle], source: Bundle | None, outputs: Sequence[Bundle]
) -> tuple[list[Bundle], Bundle | None, list[Bundle]]:
    """The files with a row for each form that any translation has. One that lacks it gives its `other`, as apps do.

    Each output also records the forms that it really had, for the check that knows what its language needs.
    """
    translations = [*references, *outputs]
    standard = source or next((bundle for bundle in translations if bundle.source), None) or translations[0]
    rows = [_rows_by_plural(bundle) for bundle in translations]
    standard_rows = _rows_by_plural(standard)
    general = {
        plural: (standard.source or standard.texts[0]).lines[_general(own)] or ""
        for plural, own in standard_rows.items()
    }
    general = {plural: text for plural, text in general.items() if _is_plural(plural, standard_rows[plural], text)}
    written = [_written_forms(bundle, own) for bundle, own in zip(translations, rows, strict=True)]
    # A file without ids goes by position, so the others must keep their rows.
    may_change = all(bundle.contexts and not bundle.split for bundle in [standard, *translations])
    wanted = {
        plural: _in_order({form for own in written for form in own.get(plural, ())} if may_change else set())
        for plural in general
    }
    fitted = [_fitted(bundle, own, wanted, general) for bundle, own in zip(translations, rows, strict=True)]
    for bundle, own in zip(fitted, written, strict=True):
        _record_forms(bundle, {plural: forms for plural, forms in own.items() if plural in general})
    source = source and _fitted(source, standard_rows, wanted, general)
    return fitted[: len(references)], source, fitted[len(references) :]


def _rows_by_plural(bundle: Bundle) -> _Rows:
    rows: _Rows = {}
    for row, (key, context) in enumerate(zip(bundle.ids, bundle.contexts, strict=False)):
        if parts := (context.form and _GETTEXT_FORM.fullmatch(key)) or _NAMED_FORM.fullmatch(key):
            rows.setdefault(_Plural(parts[1], parts[3]), {})[parts[2]] = row
    return rows


def _is_plural(plural: _Plural, forms: Mapping[str, int], general: str) -> bool:
    """False for keys that only end alike, such as reason_other, or step_one and step_two."""
    if plural.start.endswith(_SURELY_PLURAL):
        return True
    prints_a_count = "count" in general.lower() and "{" in general
    has_several = len(forms) > 1 and bool(re.search("[{%]", general))
    return "other" in forms and (prints_a_count or has_several or forms.keys() - {"zero"} == {"one", "other"})


def _in_order(forms: set[str]) -> list[str]:
    return sorted(forms, key=lambda form: FORMS.index(form) if form in FORMS else int(form))


def _general(rows: Mapping[str, int]) -> int:
    """The row of `other`, or else of the last form."""
    return rows[_in_order(set(rows))[-1]]


def _written_forms(bundle: Bundle, rows: _Rows) -> dict[_Plural, list[str]]:
    """The forms that a translation has. gettext shows no other form for a blank one, which so counts as written."""
    lines = bundle.texts[0].lines
    written = {
        plural: {form for form, row in own.items() if lines[row] or form.isdecimal()} for plural, own in rows.items()
    }
    return {plural: _in_order(forms) for plural, forms in written.items() if forms}


def _fitted(bundle: Bundle, rows: _Rows, wanted: Mapping[_Plural, list[str]], general: Mapping[_Plural, str]) -> Bundle:
    """The bundle with the wanted forms of each plural, and with each form named in its context."""
    plural_at = {row: (plural, form) for plural, own in rows.items() if plural in general for form, row in own.items()}
    if not plural_at:
        return bundle
    # For each new row: the old one, and its plural and form if it has any.
    layout: list[tuple[int, tuple[_Plural, str] | None]] = []
    for row in range(bundle.count):
        plural = plural_at[row][0] if row in plural_at else None
        if plural is None or not wanted[plural] or rows[plural].keys() == set(wanted[plural]):
            layout.append((row, plural_at.get(row)))
        elif row == min(rows[plural].values()):
            layout += [(rows[plural].get(form, _general(rows[plural])), (plural, form)) for form in wanted[plural]]

    taken = [row for row, _ in layout]
    fitted = replace(bundle) if taken == list(range(bundle.count)) else bundle.take(taken)
    fitted.ids = [place[0].start + place[1] + place[0].end if place else bundle.ids[row] for row, place in layout]
    contexts = list(fitted.contexts)
    for row, (_, place) in enumerate(layout):
        if place and not place[1].isdecimal():
            is_ordinal = place[0].start.endswith("_ordinal_")
            contexts[row] = contexts[row]._replace(
                form=place[1], is_ordinal=is_ordinal, general_source=general[place[0]]
            )
    fitted.contexts = contexts
    fitted.systems = [_with_blanks_filled(text, _rows_by_plural(fitted), wanted) for text in fitted.systems]
    return fitted


def _with_blanks_filled(text: Text, rows: _Rows, wanted: Mapping[_Plural, list[str]]) -> Text:
    taken, shown_blank = list(range(len(text.lines))), set()
    for plural, own in rows.items():
        written = {form: row for form, row in own.items() if text.lines[row]}
        for form in own.keys() - written.keys() if written and wanted.get(plural) else ():
            if form.isdecimal():
                shown_blank.add(own[form])
            else:
                taken[own[form]] = _general(written)
    filled = text.take(taken)
    return replace(filled, lines=["" if row in shown_blank else line for row, line in enumerate(filled.lines)])


def _record_forms(bundle: Bundle, written: Mapping[_Plural, list[str]]) -> None:
    """Notes at each plural's general form which forms the output had, and warns of those that it was given."""
    if not bundle.systems or not written:
        return
    forms: list[tuple[str, ...] | None] = [None] * bundle.count
    rows = _rows_by_plural(bundle)
    for plural, own in written.items():
        forms[rows[plural][own[-1]]] = tuple(own)
    output = bundle.systems[0]
    output.columns["plural_forms"] = forms
    if filled := sum(len(rows[plural]) - len(own) for plural, own in written.items()):
        lacks = f"'{output.name}' lacks {counted(filled, 'plural form')} that another file has"
        bundle.notes = [*bundle.notes, f"{lacks}. Its general form is scored there, as an app would show it."]
