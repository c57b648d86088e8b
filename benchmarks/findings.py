"""Suspicion and the n-gram lists against people's error spans, with the evaluated year left out of training.

python benchmarks/findings.py

The rules for folding phrases were chosen on every other system of three sets, starting with the first. The tables that
say "reporting half" have only the systems in between.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np
from common import print_table, sets, year_of

import reportgen
from reportgen.align.bags import support
from reportgen.labels.human_marks import marked_tokens, rated_segments
from reportgen.labels.suspicion import score_suspicion
from reportgen.ngrams.index import index_ngrams, words_of_system
from reportgen.ngrams.lists import METHODS, find_erroneous_ngrams
from reportgen.pipeline import open_pipeline
from reportgen.training.suspicion import fit_suspicion, gather_words

TOP_SHARE = 0.02
REPORTING_HALF = slice(1, None, 2)
LIST_FIGURES = {"suspicion": "Marked", "twice": "Occur just twice", "explained": "Say what was expected"}


def measure(run, model):
    """Yields a dictionary of shares for each system."""
    with open_pipeline(run, {}) as pipeline:
        words, corpus = pipeline.words, pipeline.corpus
        quality = pipeline.metric("chrf").segment_scores
        suspicion = score_suspicion(words, quality, pipeline.workers, model).score
        found = find_erroneous_ngrams(words, suspicion, quality, {}, pipeline.options, pipeline.workers)
    hyp, refs = corpus.outputs.get(corpus.vocabulary.word), corpus.references.get(corpus.vocabulary.word)
    absent = (
        support(hyp, corpus.texts.outputs_of.offsets, refs, corpus.texts.references_of.offsets, np.ones(len(refs))) == 0
    )

    for system, name in enumerate(run.systems):
        marks, index = (
            marked_tokens(pipeline.run, words.pairs, name),
            index_ngrams(*words_of_system(words, system), words.corpus.vocabulary),
        )
        side, rated = index.hyp, rated_segments(run, name)
        tokens, marked = (
            words.pairs.hyp.types.indices(pipeline.texts.output_of[system]).values[rated[marks.rows]],
            marks.values[rated[marks.rows]],
        )
        top = np.argsort(-suspicion[tokens], kind="stable")[: round(TOP_SHARE * len(tokens))]
        shares = {"absent": marked[absent[tokens]].mean(), "top": marked[top].mean()}

        counted = side.total(rated[side.ngrams.rows])
        touching = side.total((side.span_sums(marks.values) > 0) & rated[side.ngrams.rows]) / np.maximum(counted, 1)
        # What a draw of 30 would give on average: over all n-grams, and over those that recur.
        shares["random"] = touching[index.is_plain & (counted > 0)].mean()
        shares["recurring"] = touching[index.is_plain & (counted > 1)].mean()
        for method in METHODS:
            numbers = index.numbers(np.array([entry.key for entry in found[system].lists[method, "over"]]))
            shares[method] = touching[numbers[counted[numbers] > 0]].mean()
        entries = found[system].lists["suspicion", "over"]
        shares["twice"] = np.mean([len(entry.occurrences) == 2 and not entry.series for entry in entries])
        shares["explained"] = np.mean([bool(entry.counterpart or entry.occasional_counterparts) for entry in entries])
        yield shares


def alone(run, name):
    """The run as if this were its only system."""
    annotations = {key: value for key, value in run.system_annotations.items() if key == name}
    spans = [span for span in run.spans if span.system == name]
    return replace(
        run,
        systems={name: run.systems[name]},
        human={name: run.human[name]},
        spans=spans,
        system_annotations=annotations,
    )


def main():
    runs = [run for run in map(reportgen.load, sets("mqm-*", "esa-*", "qrev-*", "terra-en-cs")) if run.spans]
    examples = {run.name: gather_words(run) for run in runs}
    rows, lists = defaultdict(list), defaultdict(list)
    for run in runs:
        model = fit_suspicion([own for name, own in examples.items() if year_of(name) != year_of(run.name)])
        for view, parts in (
            ("with the other systems", [run]),
            ("each system alone", [alone(run, name) for name in run.systems]),
        ):
            found = [each for part in parts for each in measure(part, model)]
            reported = [np.mean([each[name] for each in found[REPORTING_HALF]]) for name in LIST_FIGURES]
            lists[view].append([run.name, *reported])
            mean = {name: float(np.mean([shares[name] for shares in found])) for name in found[0]}
            rows["words", view].append([run.name, mean["absent"], mean["top"], mean["top"] / mean["absent"]])
            shares = [mean[name] for name in ("random", "recurring", *reversed(METHODS))]
            rows["n-grams", view].append(
                [run.name, *shares, *(mean["suspicion"] / mean[name] for name in ("random", "recurring"))]
            )
    headers = {
        "words": ["Set", "Absent from the reference", "Most suspicious 2%", "Ratio"],
        "n-grams": [
            "Set",
            "Random",
            "Random, recurring",
            "Frequency",
            "Discriminative",
            "Suspicion",
            "Ratio to random",
            "to recurring",
        ],
    }
    for (unit, view), table in sorted(rows.items(), reverse=True):
        print_table(f"Share of {unit} that people marked, {view}", headers[unit], table, decimals=2)
    for view, table in lists.items():
        print_table(f"The suspicion list, reporting half, {view}", ["Set", *LIST_FIGURES.values()], table, decimals=2)


if __name__ == "__main__":
    main()
