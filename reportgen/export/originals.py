"""Results in the file formats of the original TERp and Hjerson, for scripts written against those."""

from collections.abc import Iterator
from urllib.parse import quote

import numpy as np

from reportgen.align.scripts import DELETION, INSERTION, PHRASE
from reportgen.align.terp import phrase_costs
from reportgen.compute.arrays import Array, ratio
from reportgen.compute.workers import Workers
from reportgen.export.writing import Content
from reportgen.labels.hjerson import CLASSES, EXTRA, INFLECTION, LEXICAL, MISSING, REORDERING
from reportgen.results import Results
from reportgen.text.tokens import Tokens

_SUM_COLUMNS = ("Ins", "Del", "Sub", "Stem", "Syn", "Phrase", "Shft", "WdSh", "NumEr", "NumWd", "TERp")
_HJERSON_RATES = (
    ("refINFer", "ref", INFLECTION), ("hypINFer", "hyp", INFLECTION), ("refRer", "ref", REORDERING),
    ("hypRer", "hyp", REORDERING), ("MISer", "ref", MISSING), ("EXTer", "hyp", EXTRA), ("refLEXer", "ref", LEXICAL),
    ("hypLEXer", "hyp", LEXICAL),
)  # fmt: skip
_SUMMED = ("hypINFer", "hypRer", "MISer", "EXTer", "hypLEXer")


def original_files(results: Results) -> dict[str, Content]:
    """File name -> content. Files are named after the systems, with unsafe characters percent-encoded."""
    files: dict[str, Content] = {}
    for system, name in enumerate(results.systems):
        stem = quote(name, safe=" +=,@")
        files[f"{stem}.pra"] = _pra(results, system)
        files[f"{stem}.sum"] = _sum(results, system)
        files[f"{stem}.seg.scr"] = _segment_scores(results, system)
        files[f"{stem}.sys.scr"] = _system_score(results, system)
        files[f"{stem}.cats"] = _cats(results, system)
        files[f"{stem}.totals"] = "".join(
            f"{label}\t{count:.0f}\t{rate:.2f}\n" for label, (count, rate) in hjerson_totals(results, system).items()
        )
    return files


def _document(results: Results, segment: int) -> str:
    return results.run.documents[segment] if results.run.documents else "doc"


def _test_set(results: Results) -> str:
    return results.run.name or "set"


def _segment_id(results: Results, segment: int) -> str:
    return f"[{_test_set(results)}][{_document(results, segment)}][{segment + 1}]"


def _pra(results: Results, system: int) -> Iterator[str]:
    """TERp's .pra file: each segment's alignment, shifts and phrase substitutions."""
    words = results.words
    scripts, word = words.terp.scripts, words.corpus.vocabulary.word
    hyps, refs = words.pairs.both(word)
    letters, scores = scripts.letters(), results.standings.metrics["terp"].segment_scores[system] / 100
    prices = dict(
        zip(results.terp_setup.paraphrases, zip(*phrase_costs(results.terp_setup, Workers()), strict=True), strict=True)
    )

    def spelled(numbers: Array) -> str:
        return " ".join(word.names[number] for number in numbers.tolist())

    for segment, output in enumerate(results.texts.output_of[system].tolist()):
        hyp, ref, order = hyps[output], refs[output], scripts.order[output]
        yield f"Sentence ID: {_segment_id(results, segment)}\n"
        yield f"Original Reference: {' '.join(words.pairs.ref_text(output).split())}\n"
        yield f"Original Hypothesis: {' '.join(words.pairs.hyp_text(output).split())}\n"
        yield f"Reference: {spelled(ref)}\nHypothesis: {spelled(hyp)}\nHypothesis After Shift: {spelled(hyp[order])}\n"
        yield f"Alignment: ({letters[output].replace('M', ' ')})\n"
        yield f"HypLocMap: {' '.join(map(str, order.tolist()))}\nNumShifts: {len(scripts.shifts[output])}\n"
        for (first, length, target), block in zip(
            scripts.shifts[output].tolist(), scripts.shifted_blocks(output), strict=True
        ):
            after = target - 1 if target < first else target + length - 1
            yield f"  [{first}, {first + length - 1}, {after}] ({spelled(hyp[block])})\n"
        yield f"Num Phrase Substitutions: {letters[output].count('P')}\n"
        i = j = 0
        for operation, hyp_length, ref_length in scripts.columns[output].tolist():
            if operation == PHRASE:
                ref_side, hyp_side = ref[j : j + ref_length], hyp[order[i : i + hyp_length]]
                cost, probability = prices[tuple(ref_side.tolist()), tuple(hyp_side.tolist())]
                yield (
                    f"  NewCost: {cost:.6f} OrigCost: "
                    f"{probability:g} <p>{spelled(ref_side)}</p> <p>{spelled(hyp_side)}</p>\n"
                )
            i, j = i + hyp_length, j + ref_length
        yield (
            f"Score: {scores[segment]:.6f} ({scripts.cost[output]:.6f} / "
            f"{words.terp.mean_reference_length[output]:g})\n\n"
        )


def _sum(results: Results, system: int) -> Iterator[str]:
    """TERp's .sum file: a table of edit counts per segment, with a total."""
    scripts, terp, outputs = (
        results.words.terp.scripts,
        results.standings.metrics["terp"],
        results.texts.output_of[system],
    )
    shifted_words = scripts.shifts.sums(scripts.shifts.values[:, 1])
    operations = scripts.operation_counts[:, [INSERTION, *range(DELETION, PHRASE + 1)]]
    counts = np.column_stack([operations, scripts.shifts.lengths, shifted_words])[outputs]

    def line(label: str, whole: Array, statistics: Array, score: float) -> str:
        cells = [*(f"{count:6d}" for count in whole.tolist()), *(f"{value:9.3f}" for value in (*statistics, score))]
        return f"{label:<40} | {' | '.join(cells)}\n"

    header = (
        f"{'ID':<40} | {' | '.join(name.rjust(6 if place < 8 else 9) for place, name in enumerate(_SUM_COLUMNS))}\n"
    )
    rule = "-" * (len(header) - 1) + "\n"
    yield header + rule
    for segment, score in enumerate(terp.segment_scores[system].tolist()):
        yield line(_segment_id(results, segment), counts[segment], terp.statistics[system, segment], score)
    yield rule + line("TOTAL", counts.sum(axis=0), terp.statistics[system].sum(axis=0), terp.scores[system])


def _segment_scores(results: Results, system: int) -> Iterator[str]:
    terp = results.standings.metrics["terp"]
    for segment, score in enumerate(terp.segment_scores[system].tolist()):
        ids = f"{_test_set(results)}\t{results.systems[system]}\t{_document(results, segment)}\t{segment + 1}"
        yield f"{ids}\t{score / 100:.6f}\t{terp.statistics[system, segment, 1]:g}\n"


def _system_score(results: Results, system: int) -> str:
    terp = results.standings.metrics["terp"]
    length = terp.statistics[system, :, 1].sum()
    return f"{_test_set(results)}\t{results.systems[system]}\t{terp.scores[system] / 100:.6f}\t{length:.10g}\n"


def _cats(results: Results, system: int) -> Iterator[str]:
    """Hjerson's .cats file: each reference and output word with its error class."""
    words, vocabulary = results.words, results.words.corpus.vocabulary

    def labelled(tokens: Tokens, output: int, labels: Array) -> Iterator[str]:
        for kind, label in zip(tokens.types[output].tolist(), labels.tolist(), strict=True):
            tag = f"#{vocabulary.tag.names[vocabulary.tag.numbers[kind]]}" if vocabulary.tagged else ""
            yield f"{vocabulary.form.names[vocabulary.form.numbers[kind]]}{tag}~~{CLASSES[label]}"

    for segment, output in enumerate(results.texts.output_of[system].tolist(), 1):
        yield (
            f"{segment}::ref-err-cats: "
            f"{' '.join(labelled(words.pairs.ref, output, words.hjerson.ref.labels[output]))}\n"
        )
        yield (
            f"{segment}::hyp-err-cats: "
            f"{' '.join(labelled(words.pairs.hyp, output, words.hjerson.hyp.labels[output]))}\n\n"
        )


def hjerson_totals(results: Results, system: int) -> dict[str, tuple[float, float]]:
    """Hjerson's single-label error rates, as name -> (count, percent). A leading 'b' counts blocks of words."""
    hjerson, outputs = results.words.hjerson, results.texts.output_of[system]
    sides = {"hyp": hjerson.hyp, "ref": hjerson.ref}

    def total(counts: Array, side: str) -> tuple[float, float]:
        count = counts[outputs].sum()
        return float(count), float(100 * ratio(count, sides[side].labels.lengths[outputs].sum()))

    rates: dict[str, tuple[float, float]] = {}
    for prefix in ("", "b"):
        counts = {
            name: side.block_counts() if prefix else side.counts(fractional=False) for name, side in sides.items()
        }
        rates |= {prefix + name: total(counts[side][:, kind], side) for name, side, kind in _HJERSON_RATES}
    parts = {
        "SUMerr": _SUMMED,
        "bSUMerr": [f"b{name}" for name in _SUMMED],
        "rbSUMerr": [f"b{name}" if name == "hypRer" else name for name in _SUMMED],
    }
    sums = {
        label: (sum(rates[name][0] for name in names), sum(rates[name][1] for name in names))
        for label, names in parts.items()
    }
    plain = {
        "Wer": total(hjerson.distance, "ref"),
        "Rper": total(hjerson.ref.bag_errors(), "ref"),
        "Hper": total(hjerson.hyp.bag_errors(), "hyp"),
    }
    return plain | sums | rates
