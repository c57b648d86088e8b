"""The overview's findings: a handful of plain sentences, each linked to its evidence."""

from typing import NamedTuple

import numpy as np

from reportgen.errors.checks import CHECKS
from reportgen.errors.hjerson import ERROR_CLASSES
from reportgen.faults import counted
from reportgen.report.context import LARGE_CHANGE, Context
from reportgen.report.system_page import excerpt, ngram_link
from reportgen.report.table import Heading, Row, Table, link, segments_link
from reportgen.report.verdict import listing

_CLASS_PHRASES = {
    "lex": "differences in word choice",
    "infl": "differences in word form",
    "reord": "differences in word order",
    "miss": "missing words",
    "ext": "extra words",
}
_RARE_BUCKETS = slice(0, 3)
_NOTABLE_GAP = 3
_FEWEST_WORDS = 100


class Finding(NamedTuple):
    text: str
    link: str
    action: str


def find_findings(context: Context) -> list[Finding]:
    makers = (_class_gap, _fixed_and_broken, _rare_words, _recurring_fault, _failed_checks, _doubtful_references)
    return [finding for make in makers if (finding := make(context))]


def _focus(context: Context) -> int:
    return context.featured_pair[0] if context.featured_pair else 0


def _class_gap(context: Context) -> Finding | None:
    names, found, own = context.results.systems, context.standings.comparisons, _focus(context)
    if context.featured_pair is None:
        error = max(ERROR_CLASSES, key=lambda name: found[name].scores[0])
        text = (
            f"The largest part of the gap to the reference is {_CLASS_PHRASES[error]}: "
            f"{found[error].scores[0]:.1f}% of words."
        )
        return Finding(text, segments_link(error=f"fraction:{error}"), "See them") if found[error].scores[0] else None
    rival = context.featured_pair[1]

    def clause(errors: list[str], comparative: str) -> list[str]:
        if not errors:
            return []
        error = max(errors, key=lambda name: abs(found[name].delta[own, rival]))
        rates = found[error].scores
        return [f"{comparative} {_CLASS_PHRASES[error]} ({rates[own]:.1f}% against {rates[rival]:.1f}%)"]

    clauses = clause([name for name in ERROR_CLASSES if found[name].beats[own, rival]], "fewer")
    clauses += clause([name for name in ERROR_CLASSES if found[name].beats[rival, own]], "more")
    if not clauses:
        return None
    return Finding(
        f"Next to {names[rival]}, {names[own]} has {' but '.join(clauses)}.",
        link("compare", a=names[rival], b=names[own]),
        "Compare them",
    )


def _fixed_and_broken(context: Context) -> Finding | None:
    if context.featured_pair is None:
        return None
    own, rival = context.featured_pair
    names, chrf = context.results.systems, context.segment_scores["chrf"].values
    gain = (chrf[own] - chrf[rival]).round(6)
    fixed, broken = int((gain >= LARGE_CHANGE).sum()), int((gain <= -LARGE_CHANGE).sum())
    if not fixed + broken:
        return None
    better = counted(fixed, "segment") if fixed else "no segment"
    worse = f"{broken:,}" if broken else "none"
    text = (
        f"{names[own]} is much better than {names[rival]} on {better} and much worse on {worse} "
        f"(by {LARGE_CHANGE} chrF points or more)."
    )
    target = segments_link(
        system=names[own], versus=names[rival], metric="chrf", outcome="broken" if broken else "fixed"
    )
    return Finding(text, target, "See what it breaks" if broken else "See what it fixes")


def _rare_words(context: Context) -> Finding | None:
    if context.featured_pair is None:
        return None
    pair, names = list(context.featured_pair), context.results.systems
    values, sizes = context.word_accuracy("frequency")
    bucket = int(np.argmax(sizes[_RARE_BUCKETS]))
    better, worse = sorted(pair, key=lambda system: -values[system, bucket])
    if sizes[bucket] < _FEWEST_WORDS or not values[better, bucket] - values[worse, bucket] >= _NOTABLE_GAP:
        return None
    text = (
        f"{names[worse]} is weaker on rare words than {names[better]}: "
        f"an F-measure of {values[worse, bucket]:.0f}% against {values[better, bucket]:.0f}%."
    )
    return Finding(
        text,
        segments_link(system=names[worse], words=f"frequency:{context.word_facets['frequency'].buckets[bucket]}"),
        "See them",
    )


def _recurring_fault(context: Context) -> Finding | None:
    own = _focus(context)
    explained = [
        entry for entry in context.results.ngrams[own].lists["suspicion", "over"] if entry.counterpart_count >= 2
    ]
    if not context.shows_text or not explained:
        return None
    entry = max(explained, key=lambda entry: entry.weight * entry.counterpart_count)
    first, end = entry.at_fault.index(True), len(entry.words) - entry.at_fault[::-1].index(True)
    within = f" in “{context.phrase(entry.words)}”" if end - first < len(entry.words) else ""
    text = (
        f"{context.results.systems[own]} keeps writing “{context.phrase(entry.words[first:end])}”{within} where the "
        f"reference has “{context.phrase(entry.counterpart)}” ({counted(entry.counterpart_count, 'time')})."
    )
    return Finding(text, ngram_link(context, own, entry, "over"), "See the sentences")


def _failed_checks(context: Context) -> Finding | None:
    failed, names = context.results.checks.failed, context.results.systems
    totals = np.any(list(failed.values()), axis=0).sum(axis=1)
    system = _focus(context) if totals[_focus(context)] else int(totals.argmax())
    if not totals[system]:
        return None
    counts = sorted(
        ((int(flags[system].sum()), CHECKS[check].lower()) for check, flags in failed.items()), reverse=True
    )
    kinds = listing([f"{label} ({count:,})" for count, label in counts if count])
    return Finding(
        f"{names[system]} fails a check on {counted(int(totals[system]), 'segment')}: {kinds}.",
        segments_link(system=names[system], check="*"),
        "See them",
    )


def _doubtful_references(context: Context) -> Finding | None:
    if not context.shows_text or not context.results.consensus:
        return None
    text = (
        "In places nearly all systems agree on words that the reference lacks. "
        "There the reference may be free or faulty."
    )
    return Finding(text, link("breakdowns", at="consensus"), "See where")


def consensus_table(context: Context) -> Table | None:
    results, rows = context.results, []
    for place in results.consensus if context.shows_text else ():
        output = results.texts.output_of[place.system, place.segment]
        text, pairs = results.texts.outputs[output], results.words.pairs
        agreed = ", ".join(dict.fromkeys(text[start:end] for start, end in place.spans))
        rows.append(
            Row(
                Heading(str(place.segment + 1), f"#segment={place.segment + 1}"),
                [excerpt(agreed), excerpt(text), excerpt(pairs.ref_text(output))],
            )
        )
    columns = [context.text_heading(text) for text in ("Agreed words", "One output", "Reference")]
    note = "At least four in five of the other systems chose these words too, and no reference has them."
    return Table("Where the systems agree against the reference", "Segment", columns, rows, note) if rows else None
