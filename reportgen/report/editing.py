"""What the post-editors did: how much they changed, and their commonest corrections."""

from reportgen.report.formatting import segments_link
from reportgen.report.headings import system_heading, text_heading
from reportgen.report.table import Cell, Heading, Row, Table, count_cell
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
    def cell(system: int, place: int) -> Cell:
        share, count = float(editing.shares[system, place]), int(editing.counts[system, place])
        target = segments_link(system=results.systems[system], edited=EFFORTS[place])
        return Cell(f"{share:.0f}%", target, note=counted(count, "segment"), value=share)

    return Table(
        caption="How much was corrected",
        corner="System",
        columns=[Heading(EFFORT_LABELS[effort]) for effort in EFFORTS],
        rows=[
            Row(system_heading(results, system), [cell(system, place) for place in range(len(EFFORTS))])
            for system in results.standings.order
            if editing.counts[system].any()
        ],
        note=f"Unchanged is the very same text. Light is {_THRESHOLD} (HTER), and heavy is more. "
        "Segments without a post-edit are left out.",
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
        return Row(Heading(phrase([each.wrote or each.corrected]), target), [second, count_cell(each.segment_count)])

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
