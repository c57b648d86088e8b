"""The source's words for a recurring error: those that its segments share and other segments lack."""

from dataclasses import replace

import numpy as np

from reportgen.ngrams.recurring.concordance import Concordance
from reportgen.ngrams.recurring.entries import FEWEST_SEGMENTS, RecurringError, Span, usual_forms
from reportgen.ngrams.recurring.habits import span_of
from reportgen.ngrams.recurring.texts import SystemTexts

# The share of an entry's segments that must have the word.
_MOST_SEGMENTS = 0.6
# A neighbour is part of the source's phrase if its association is nearly as strong as the best.
_NEARLY = 0.8


def with_source_words(entry: RecurringError, own: SystemTexts, source: Concordance) -> RecurringError:
    spans = [each.src for each in entry.occurrences]
    if not any(spans):
        spans = _carried_over(entry, own, source) or _associated(entry, own, source)
    segments = [each.segment for each in entry.occurrences]
    # The source's form is one that stands for the form that is shown.
    is_shown = [
        own.hyp.texts[each.segment][slice(*each.hyp)].lower() == entry.wrote.lower() for each in entry.occurrences
    ]
    quotes = source.quotes(segments, [span if shown else None for span, shown in zip(spans, is_shown, strict=True)])
    forms = usual_forms(quotes or source.quotes(segments, spans))
    occurrences = [each._replace(src=span) for each, span in zip(entry.occurrences, spans, strict=True)]
    return replace(entry, source=forms[0] if forms else "", occurrences=occurrences)


def _carried_over(entry: RecurringError, own: SystemTexts, source: Concordance) -> list[Span | None]:
    """Where the source has the very words that were expected, or else those written. Empty if it seldom has."""
    expected = [
        own.ref.texts[each.segment][slice(*each.ref)] if each.ref else entry.expected for each in entry.occurrences
    ]
    written = [own.hyp.texts[each.segment][slice(*each.hyp)] for each in entry.occurrences]
    for wanted in (expected, written):
        spans = [
            span_of(words, source.texts[each.segment]) for words, each in zip(wanted, entry.occurrences, strict=True)
        ]
        if sum(map(bool, spans)) >= _MOST_SEGMENTS * len(spans):
            return spans
    return []


def _associated(entry: RecurringError, own: SystemTexts, source: Concordance) -> list[Span | None]:
    segments, distinct = [each.segment for each in entry.occurrences], np.array(entry.segments)
    fewest = max(FEWEST_SEGMENTS, _MOST_SEGMENTS * len(distinct))
    association = source.association(distinct, fewest)
    places = own.hyp.places_of(segments, [each.hyp for each in entry.occurrences])
    tokens = source.companion(association, np.array(segments), places)
    if tokens.max() < 0:
        return [None] * len(segments)
    return source.phrases(tokens, (association >= _NEARLY * association[source.stems[tokens.max()]])[source.stems])
