"""Error distributions: by method, by system and by word class."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from reportgen.compute.arrays import Array, ratio
from reportgen.errors.hjerson import CLASSES
from reportgen.report.context import Context
from reportgen.report.kinds import side_of
from reportgen.report.labels import CLASS_HINTS, ERROR_METHODS
from reportgen.report.table import Heading, Row, Table, number, query

_AXIS = "Differences from the reference, % of words"
_NOTES = {
    "fraction": "Where several alignments are equally good, a word is shared among the classes that they give it.",
    "single": "Each word gets one class, from one best alignment, as in the original Hjerson.",
    "flag": "From one-to-one links between words. A word can be both misplaced and in another form.",
    "edit": "The edits of TERp's alignment. A shifted word also counts under its other edit, if it has one.",
}


class Variant(NamedTuple):
    method: str
    lenient: bool
    table: Table


def has_lenient_view(context: Context) -> bool:
    return any(kinds.excused.any() for kinds in context.kinds.values())


def _variants(
    context: Context, caption: str, corner: str, part: str, rows: Callable[[Array], list[Row]]
) -> Iterator[Variant]:
    for method, (title, errors) in ERROR_METHODS.items():
        columns = [
            Heading(label, part=query(error=f"{method}:{error}"), colour=colour)
            for error, (label, colour) in errors.items()
        ]
        for lenient in (False, True)[: 1 + has_lenient_view(context)]:
            note = _NOTES[method] + " Synonyms and paraphrases count as correct." * lenient
            own_part = "&".join(filter(None, [query(view="segments", lenient=1 if lenient else None), part]))
            table = Table(
                f"{caption}: {title[0].lower() + title[1:] if method in ('fraction', 'single') else title}",
                corner,
                columns,
                rows(context.error_rates[method, lenient]),
                note,
                own_part,
                "stacked",
                _AXIS,
            )
            yield Variant(method, lenient, table)


def profiles(context: Context) -> list[Variant]:
    def rows(rates: Array) -> list[Row]:
        return [
            Row(context.system_heading(system), list(map(number, rates[system].sum(axis=1))))
            for system in context.standings.order
        ]

    return list(_variants(context, "Error profile", "System", "", rows))


def by_word_class(context: Context, system: int) -> list[Variant]:
    def rows(rates: Array) -> list[Row]:
        classes = [Heading(name, part=query(words=f"class:{name}")) for name in context.word_facets["class"].buckets]
        whole = Row(Heading("All words"), list(map(number, rates[system].sum(axis=1))))
        return [
            whole,
            *(
                Row(heading, list(map(number, values)))
                for heading, values in zip(classes, rates[system].T, strict=True)
            ),
        ]

    return list(_variants(context, "By word class", "Word class", query(system=context.results.systems[system]), rows))


def block_rates(context: Context) -> Table:
    hjerson, output_of = context.results.words.hjerson, context.results.texts.output_of
    blocks = {"hyp": (hjerson.hyp.block_counts(), hjerson.hyp), "ref": (hjerson.ref.block_counts(), hjerson.ref)}
    rates = []
    for error in CLASS_HINTS:
        counts, side = blocks[side_of(error)]
        rates.append(
            100
            * ratio(counts[:, CLASSES.index(error)][output_of].sum(axis=1), side.labels.lengths[output_of].sum(axis=1))
        )
    columns = [
        Heading(label, part=query(error=f"single:{error}"), colour=colour)
        for error, (label, colour) in ERROR_METHODS["single"][1].items()
    ]
    rows = [
        Row(context.system_heading(system), [number(values[system]) for values in rates])
        for system in context.standings.order
    ]
    note = "Neighbouring words with the same single label count as one error. Per 100 words."
    return Table("Block rates", "System", columns, rows, note, query(view="segments"))
