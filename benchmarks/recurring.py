"""Recurring errors against people's error spans, and against terms that are mistranslated on purpose.

python benchmarks/recurring.py [--tuning]

Each set is cut into runs of two systems, which lack people's marks and scores. The rules were chosen on every other
run, starting with the first (--tuning). The default is the runs in between.
"""

import random
import re
import sys
from collections import Counter, defaultdict
from itertools import chain

import numpy as np
from common import print_table, sets

import reportgen
from reportgen.checks.running import run_checks
from reportgen.labels.human_marks import rated_segments
from reportgen.labels.suspicion import score_suspicion
from reportgen.ngrams.recurring.entries import FEWEST_SEGMENTS
from reportgen.ngrams.recurring.finding import find_recurring
from reportgen.ngrams.recurring.texts import RunTexts
from reportgen.pipeline import open_pipeline

SETS = ("mqm-*", "biomqm-*", "esa-*", "qrev-*", "terra-en-cs")
PLANTED_SEGMENTS = 8
TOP = 5


def two_system_runs(run, is_tuning):
    names = list(run.systems)
    for pair in list(zip(names[::2], names[1::2], strict=False))[not is_tuning :: 2]:
        yield reportgen.Run(run.references, {name: run.systems[name] for name in pair}, run.source, name=run.name)


def analysed(run):
    """Each system's recurring errors, and its texts."""
    with open_pipeline(run, {"jobs": 1}) as pipeline:
        suspicion = score_suspicion(pipeline.words, pipeline.metric("chrf").segment_scores, pipeline.workers).score
        found, texts = find_recurring(pipeline, suspicion, pipeline.once(run_checks)), RunTexts(pipeline.words)
    return found, [texts.of(system).hyp for system in range(len(run.systems))]


def places_by_stem(hyp, is_wanted):
    places = defaultdict(list)
    for token in np.flatnonzero(is_wanted & hyp.is_content).tolist():
        place = int(hyp.segment_of[token]), (int(hyp.tokens.start[token]), int(hyp.tokens.end[token]))
        places[hyp.stems[token]].append(place)
    return list(places.values())


def any_recurring_lemma(hyp):
    """Every content word that the reference lacks in enough segments."""
    return [own for own in places_by_stem(hyp, hyp.is_eligible) if len(dict(own)) >= FEWEST_SEGMENTS]


def marks_counter(rated_run, system):
    """Returns a function of places that gives (those in rated segments, those that touch any rater's span)."""
    is_rated, spans = rated_segments(rated_run, system), defaultdict(list)
    for span in rated_run.spans:
        if span.system == system and span.side == "hyp" and span.start < span.end:
            spans[span.segment].append(span)

    def count(places):
        marks = [
            any(span.start < end and span.end > start for span in spans[segment])
            for segment, (start, end) in places
            if is_rated[segment]
        ]
        return len(marks), sum(marks)

    return count


def planted(run, texts):
    """The run with one term of each system replaced by a rare word of its own output: (run, [(term, word)])."""
    systems, plants = {}, []
    for (name, outputs), hyp in zip(run.systems.items(), texts, strict=True):
        chance, outputs = random.Random(name), list(outputs)
        right = defaultdict(dict)  # a form that the reference has too -> segment -> span
        for segment, span in chain.from_iterable(places_by_stem(hyp, ~hyp.is_eligible)):
            form = hyp.texts[segment][slice(*span)]
            if len(form.encode()) >= 5 and form.isalpha() and form in run.references[0][segment]:
                right[form].setdefault(segment, span)
        terms = [form for form, own in right.items() if len(own) >= PLANTED_SEGMENTS]
        if not terms:  # a small set
            return None, []
        term = chance.choice(terms)
        word = chance.choice([form for form, own in right.items() if len(own) <= 2 and form[:2] != term[:2]])
        for segment in chance.sample(list(right[term]), PLANTED_SEGMENTS):
            (start, end), text = right[term][segment], hyp.texts[segment]
            outputs[segment] = text[:start] + word + text[end:]
        systems[name] = outputs
        plants.append((term, word))
    return reportgen.Run(run.references, systems, run.source, name=run.name), plants


def is_found(errors, term, word):
    """Whether the word is in the top five with its counterpart, in any case."""
    return any(
        re.search(word, each.wrote, re.IGNORECASE) and re.search(term, each.expected, re.IGNORECASE)
        for each in errors[:TOP]
    )


def measure(rated_run, is_tuning):
    totals, marks = Counter(), defaultdict(lambda: np.zeros(2, int))
    for run in two_system_runs(rated_run, is_tuning):
        found, texts = analysed(run)
        for name, (errors, wording), hyp in zip(run.systems, found, texts, strict=True):
            count = marks_counter(rated_run, name)
            totals.update(systems=1, entries=len(errors))
            marks["any"] += count(chain.from_iterable(any_recurring_lemma(hyp)))
            for kind, entries in (("errors", errors), ("wording", wording)):
                marks[kind] += count(each[:2] for entry in entries for each in entry.occurrences)
        damaged, plants = planted(run, texts)
        for (errors, _), plant in zip(analysed(damaged)[0] if damaged else [], plants, strict=True):
            totals.update(found=is_found(errors, *plant), planted=1)
    shares = [float(marks[kind][1] / max(marks[kind][0], 1)) for kind in ("errors", "any", "wording")]
    return [totals["entries"] / totals["systems"], marks["errors"][0], *shares, totals["found"], totals["planted"]]


def main():
    runs = [run for run in map(reportgen.load, sets(*SETS)) if run.spans]
    rows = [[run.name, *measure(run, "--tuning" in sys.argv)] for run in runs]
    entries, rated, *shares, found, plants = np.array([row[1:] for row in rows]).T
    means = [float(each.mean()) for each in shares]
    rows.append(["Mean or sum", float(entries.mean()), int(rated.sum()), *means, int(found.sum()), int(plants.sum())])
    header = ["Set", "Entries a system", "Occurrences rated", "Marked", "Any recurring lemma", "Wording"]
    print_table("Recurring errors", [*header, "Planted terms found", "of"], rows, decimals=2)


if __name__ == "__main__":
    main()
