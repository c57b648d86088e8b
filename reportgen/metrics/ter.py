"""TER, with sacreBLEU's values, tokeniser and signature, and HTER: TER against each system's own post-edit."""

from typing import Any, NamedTuple

import numpy as np
from sacrebleu import TER

from reportgen.align.scripts import EditScripts
from reportgen.align.ter import ter_edits
from reportgen.compute.arrays import Array, Numbering, Ragged
from reportgen.compute.axes import PerOutput
from reportgen.compute.workers import Workers
from reportgen.metrics.metric import Measurement, MetricSpec, error_rate, signature_of
from reportgen.needs import POST_EDITS
from reportgen.run.model import Run
from reportgen.stages import Stages
from reportgen.text.chunks import number_chunks
from reportgen.text.corpus import check_lengths
from reportgen.text.distinct import Texts, distinct_texts
from reportgen.wording import counted


class Ter(NamedTuple):
    measurement: Measurement  # its statistics are the fewest edits to any reference, and the references' mean length
    scripts: EditScripts  # for each output, against that reference


def score_ter(texts: Texts, language: str, workers: Workers) -> Ter:
    calls = [(block, language, first) for block, (first, _) in zip(texts.blocks, texts.block_bounds, strict=True)]
    of_blocks, lengths, is_bounded = zip(*workers.map("TER", _ter_of_block, calls), strict=True)
    scorer, scripts = _sacrebleu_ter(language), EditScripts.concatenate(of_blocks)
    statistics = np.column_stack([scripts.cost, np.concatenate(lengths)])[texts.output_of]
    bounded = int(np.concatenate(is_bounded)[texts.output_of].sum())
    note = f"TER used a bounded search on {counted(bounded, 'very long output')} and may differ from sacreBLEU's there."
    notes = (note,) if bounded else ()
    return Ter(Measurement(statistics, error_rate, signature=signature_of(scorer, texts), notes=notes), scripts)


def _ter_of_block(texts: Texts, language: str, first_segment: int) -> tuple[EditScripts, PerOutput, PerOutput]:
    """For each output: its edits, its references' mean length, and whether a search was cut short."""
    candidates = texts.candidates
    hyps, refs = _ter_words(texts, _sacrebleu_ter(language))
    check_lengths(texts, hyps.lengths, refs.lengths, first_segment)
    every = ter_edits(hyps.take(candidates.rows), refs.take(candidates.values), Workers())
    closest = every.take(candidates.like(every.cost).argmins())
    return closest, texts.mean_over_references(refs.lengths), candidates.sums(every.bounded) > 0


def _ter_words(texts: Texts, scorer: Any) -> tuple[Ragged, Ragged]:
    numbering = Numbering()
    if scorer.normalized:
        tokenize = scorer.tokenizer
        outputs = [tokenize(line.rstrip()) for line in texts.outputs]
        # sacreBLEU passes references through the tokeniser twice, which is not always the same as once.
        references = [tokenize(tokenize(line.rstrip())) for line in texts.references]
        hyps, refs = number_chunks(outputs, numbering), number_chunks(references, numbering)
    else:
        chunks = texts.chunks
        lower_cased = numbering.numbers(map(str.lower, chunks.names))
        hyps, refs = texts.apart(chunks.numbers.like(lower_cased[chunks.numbers.values]))
    return hyps, refs


def _sacrebleu_ter(language: str) -> Any:
    asian = language in ("zh", "ja")
    return TER(normalized=asian, asian_support=asian)


def ter_of_run(stages: Stages) -> Ter:
    return score_ter(stages.texts, stages.language.splitting_code, stages.workers)


# The statistics are TER's two, and then whether the segment has a post-edit.
_IS_EDITED = 2


def _measure_hter(stages: Stages) -> Measurement:
    """TER against each system's post-edit. A segment with a blank post-edit is left out."""
    run, signature = stages.run, ""
    statistics = np.zeros((len(run.systems), run.segment_count, _IS_EDITED + 1))
    for system, (name, outputs) in enumerate(run.systems.items()):
        if name in run.post_edits:
            texts = distinct_texts(Run([run.post_edits[name]], {name: outputs}))
            ter = score_ter(texts, stages.language.splitting_code, stages.workers).measurement
            edited = np.array([bool(line.strip()) for line in run.post_edits[name]])
            statistics[system, edited, :_IS_EDITED] = ter.statistics[0, edited]
            statistics[system, edited, _IS_EDITED] = 1
            signature = ter.signature
    return Measurement(statistics, _hter, signature=signature)


def _hter(statistics: Array) -> Array:
    return np.where(statistics[..., _IS_EDITED] > 0, error_rate(statistics), np.nan)


METRICS = [
    MetricSpec(
        name="ter",
        label="TER",
        explanation="Edits that turn the output into the reference, per 100 words.",
        higher_is_better=False,
        rule=lambda stages: stages.once(ter_of_run).measurement,
        aligns_words=False,
    ),
    MetricSpec(
        name="hter",
        label="HTER",
        explanation="Edits between each output and its own post-edit, per 100 words.",
        higher_is_better=False,
        rule=_measure_hter,
        needs=(POST_EDITS,),
        uses_reference=False,
        aligns_words=False,
    ),
]
