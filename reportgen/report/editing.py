"""What the post-editors did: how much they changed, and their commonest corrections."""

from reportgen.report.formatting import segments_link
from reportgen.report.headings import rows_by_system, text_heading
from reportgen.report.table import Cell, Chart, Heading, Row, Table, count_cell, segments_cell
from reportgen.results import Results
from reportgen.stats.editing import EFFORTS, MOST_LIGHT_EDITING, Correction, Editing
from reportgen.wording import counted

EFFORT_LABELS = {"unchanged": "Left unchanged", "light": "Lightly edited", "heavy": "Heavily edited"}
_THRESHOLD = f"up to {MOST_LIGHT_EDITING} edits per 100 words"


def editing_headline(editing: Editing, name: str, system: int = 0) -> str:
    unchanged, edited = editing.counts[system, 0], int(editing.counts[system].sum())
    return f"{unchanged:,} of {counted(edited, 'segment')} of {name} ({editing.shares[system, 0]:.0f}%) needed no edit"


def editing_sentence(editing: Editing, system: int) -> str:
    _, light, heavy = (
        f"{count:,} ({share:.0f}%)" for count, share in zip(editing.counts[system], editing.shares[system], strict=True)
    )
    return f"The post-editor corrected {light} lightly, with {_THRESHOLD}, and {heavy} heavily, with more."


def editing_table(results: Results, editing: Editing) -> Table:
    def cells(system: int) -> list[Cell]:
        if not editing.counts[system].any():
            return [Cell("–")] * len(EFFORTS)
        links = [segments_link(system=results.systems[system], edited=effort) for effort in EFFORTS]
        return list(map(segments_cell, editing.counts[system], links))

    return Table(
        caption="Segments by editing",
        corner="System",
        columns=[Heading(EFFORT_LABELS[effort], colour=f"effort-{effort}") for effort in EFFORTS],
        rows=rows_by_system(results, cells),
        note=f"Unchanged is the very same text. Light is {_THRESHOLD} (HTER), and heavy is more. "
        "Segments without a post-edit are left out.",
        chart=Chart("stacked", "Segments"),
    )


def correction_tables(results: Results, system: int) -> list[Table]:
    """A system's commonest post-edits: replaced words, and added or removed ones. Empty with --no-text."""
    if not results.shows_text or not results.figures.corrections:
        return []
    found, name, phrase = results.figures.corrections[system], results.systems[system], results.phrases.phrase

    def row(each: Correction) -> Row:
        if each.wrote and each.corrected:
            state, second = {"wrote": each.wrote, "expected": each.corrected}, phrase([each.corrected])
        else:
            state, second = ({"removed": each.wrote}, "removed") if each.wrote else ({"added": each.corrected}, "added")
        target = segments_link(system=name, **state)
        return Row(
            Heading(phrase([each.wrote or each.corrected]), target), [second, count_cell(each.segment_count, target)]
        )

    tables = [
        Table(
            caption="Commonest corrections",
            corner="Wrote",
            columns=[text_heading(results, "Corrected to"), Heading("Segments")],
            rows=[row(each) for each in found if each.wrote and each.corrected],
        ),
        Table(
            caption="Most often added or removed",
            corner="Word",
            columns=[Heading("Was", is_text=True), Heading("Segments")],
            rows=[row(each) for each in found if not (each.wrote and each.corrected)],
        ),
    ]
    return [table for table in tables if table.rows]
