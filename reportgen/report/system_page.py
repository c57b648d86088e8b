"""One system's page: its n-grams, confused words, checks and worst segments."""

from dataclasses import dataclass

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.errors.addicter import BIT
from reportgen.errors.checks import CHECKS
from reportgen.ngrams.findings import DIRECTIONS, METHODS
from reportgen.ngrams.listing import Entry
from reportgen.rank.word_scores import CLASS_LABELS
from reportgen.report.context import Context
from reportgen.report.distributions import Variant, by_word_class
from reportgen.report.labels import NGRAM_METHODS
from reportgen.report.table import Cell, Heading, Row, Table, number, segments_link
from reportgen.text.tags import WordClass

_CONFUSIONS_SHOWN = 12
_WORST_SHOWN = 6
_EXCERPT_LENGTH = 200
_METHOD_NOTES = {
    (
        "suspicion",
        "over",
    ): (
        "Recurring phrases whose words people are most likely to mark as wrong. "
        "The words in bold differ from the reference."
    ),
    (
        "suspicion",
        "under",
    ): "Recurring phrases of the reference that this system keeps missing, above all where other systems have them.",
    (
        "frequency",
        "over",
    ): "Most often in the output and not in the reference. Common words lead this list, and are seldom real errors.",
    ("frequency", "under"): "Most often in the reference and not in the output.",
    ("discriminative", "over"): "Phrases that a reranking model learns to avoid.",
    ("discriminative", "under"): "Phrases that a reranking model learns to prefer.",
}


@dataclass(frozen=True)
class SystemPage:
    heading: Heading
    index: int
    distributions: list[Variant]
    ngrams: dict[str, list[Table]]
    language_model_note: str
    confusions: list[Table]
    failed_checks: list[tuple[str, int, str]]  # label, count, link
    worst: Table


def system_page(context: Context, system: int) -> SystemPage:
    name, with_text = context.results.systems[system], context.shows_text
    failed = {check: int(flags[system].sum()) for check, flags in context.results.checks.failed.items()}
    return SystemPage(
        heading=context.system_heading(system),
        index=system,
        distributions=by_word_class(context, system),
        ngrams={
            method: [_ngram_table(context, system, method, direction) for direction in DIRECTIONS]
            for method in METHODS
            if with_text
        },
        language_model_note=_language_model_note(context, system),
        confusions=_confusions(context, system) if with_text else [],
        failed_checks=[
            (CHECKS[check], count, segments_link(system=name, check=check)) for check, count in failed.items() if count
        ],
        worst=_worst_segments(context, system),
    )


def ngram_link(context: Context, system: int, entry: Entry, direction: str) -> str:
    """The segments in which the other side lacks the n-gram, or all that have it if there is none."""
    side, every = "ref" if direction == "under" else None, None if entry.excess else 1
    return segments_link(system=context.results.systems[system], ngram=" ".join(entry.words), side=side, every=every)


def _ngram_table(context: Context, system: int, method: str, direction: str) -> Table:
    found, is_over = context.results.ngrams, direction == "over"
    entries = found[system].lists[method, direction]
    keys = np.array([entry.key for entry in entries], np.int64)
    others = [own.count_of(keys) for place, own in enumerate(found) if place != system]
    rows = []
    for place, entry in enumerate(entries):
        folded = " · ".join(
            context.phrase(words)
            for words in [words for words in entry.fragments if not set(words) <= set(entry.words)][:2]
        )
        instead = context.phrase(entry.counterpart)
        cells: list[Cell | str] = [
            Cell(
                instead, note=f"{entry.counterpart_count}×" if 0 < entry.counterpart_count < entry.excess <= 60 else ""
            ),
            CLASS_LABELS[entry.classes[0]] if entry.classes else "",
            f"{entry.excess:,} of {len(entry.occurrences):,}",
            *(
                [number(float(np.mean([counts[place] for counts in others])), 0 if len(others) == 1 else 1)]
                if others
                else []
            ),
            *([number(entry.weight, 2)] if method != "frequency" else []),
        ]
        rows.append(
            Row(
                Heading(
                    context.phrase(entry.words),
                    ngram_link(context, system, entry, direction),
                    hint=f"also: \u2068{folded}\u2069" if folded else "",
                    pieces=list(zip(context.pieces(entry.words), entry.at_fault, strict=True)),
                ),
                cells,
            )
        )
    columns = [
        context.text_heading("Expected" if is_over else "Wrote instead"),
        Heading("Class", is_text=True),
        Heading("Differs" if is_over else "Missed", hint="In how many of its occurrences the other side lacks it."),
        *[Heading("Others wrote", hint="How often the other systems wrote it, on average.")] * bool(others),
        *[Heading("Weight" if method == "discriminative" else "Score")] * (method != "frequency"),
    ]
    caption = f"{'Over' if is_over else 'Under'}-produced: {NGRAM_METHODS[method].lower()}"
    return Table(caption, "Wrote" if is_over else "Expected", columns, rows, _METHOD_NOTES[method, direction])


def _language_model_note(context: Context, system: int) -> str:
    found = context.results.ngrams[system].reranking
    if found is None:
        stand_ins = (
            "the references and the other systems' better outputs"
            if len(context.results.systems) > 1
            else "the references"
        )
        return (
            f"This system came without n-best lists, so {stand_ins} stand in for them. "
            "Such a list shows the system's habits more than its errors."
        )
    return (
        f"Trained on {found.list_count:,} n-best lists, with an L1 strength of {found.l1:g}. "
        f"Reranking takes their mean {found.oracle} "
        f"from {found.before:.1f} to {found.after:.1f}, of a possible {found.best_possible:.1f}. "
        "On the lists held out to choose "
        f"that strength, it goes from {found.held_out_before:.1f} to {found.held_out_after:.1f}."
    )


def _confusions(context: Context, system: int) -> list[Table]:
    words, outputs = context.results.words, context.results.texts.output_of[system]
    vocabulary, links = words.corpus.vocabulary, words.addicter.links.take(outputs)
    hyp, ref = words.pairs.hyp.types.take(outputs), words.pairs.ref.types.take(outputs)
    differs = (links.values >= 0) & (
        words.addicter.hyp_flags.take(outputs).values & (BIT["lex"] | BIT["form"] | BIT["unk"]) > 0
    )
    wrote, expected = hyp.values[differs], ref.values[ref.offsets[links.rows[differs]] + links.values[differs]]
    is_function = [vocabulary.word_class[types] == WordClass.FUNCTION for types in (wrote, expected)]

    def table(caption: str, chosen: Array) -> Table:
        keys, counts = np.unique(
            vocabulary.word.numbers[wrote[chosen]].astype(np.int64) << 32 | vocabulary.word.numbers[expected[chosen]],
            return_counts=True,
        )
        rows = []
        for place in np.argsort(-counts, kind="stable")[:_CONFUSIONS_SHOWN]:
            own, other = (vocabulary.word.names[word] for word in divmod(int(keys[place]), 1 << 32))
            target = segments_link(system=context.results.systems[system], wrote=own, expected=other)
            rows.append(
                Row(
                    Heading(context.phrase([own]), target),
                    [context.phrase([other]), f"{counts[place]:,}"],
                )
            )
        return Table(caption, "Wrote", [context.text_heading("Expected"), Heading("Times")], rows)

    return [
        table("Content words", ~is_function[0] & ~is_function[1]),
        table("Function words", is_function[0] & is_function[1]),
    ]


def excerpt(text: str) -> str:
    return text if len(text) <= _EXCERPT_LENGTH else f"{text[:_EXCERPT_LENGTH].rstrip()}…"


def _worst_segments(context: Context, system: int) -> Table:
    suspicion, chrf = (context.segment_scores[key].values[system] for key in ("suspicion", "chrf"))
    pairs, name, rows = context.results.words.pairs, context.results.systems[system], []
    for segment in np.argsort(-suspicion, kind="stable")[:_WORST_SHOWN].tolist():
        output = context.results.texts.output_of[system, segment]
        texts = (
            [excerpt(pairs.hyp_text(output)) or "(empty)", excerpt(pairs.ref_text(output))]
            if context.shows_text
            else []
        )
        rows.append(
            Row(
                Heading(f"{segment + 1}", segments_link(segment=segment + 1, system=name)),
                [*texts, number(chrf[segment])],
            )
        )
    columns = [
        *[context.text_heading("Output"), context.text_heading("Reference")] * context.shows_text,
        Heading("chrF"),
    ]
    return Table("Most likely wrong", "Segment", columns, rows)
