"""All the data that travels with the page."""

from functools import partial
from importlib.resources import files
from typing import Any

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.compute.workers import Workers
from reportgen.errors.checks import CHECKS
from reportgen.errors.hjerson import ERROR_CLASSES
from reportgen.ngrams.review import fingerprint, review_sheet
from reportgen.rank.word_scores import CLASS_LABELS
from reportgen.read import review
from reportgen.read.stored import stamp
from reportgen.report.context import LARGE_CHANGE, Context, SegmentScore
from reportgen.report.kinds import side_of
from reportgen.report.labels import ERROR_METHODS, NGRAM_METHODS, feature_kind
from reportgen.report.packing import pack, pack_bytes
from reportgen.report.segment_packs import SUSPICION_STEPS, SegmentPacker


def plotly_pack() -> dict[str, str]:
    return {"plotly": pack_bytes(files("plotly").joinpath("package_data", "plotly.min.js").read_bytes())}


def build_packs(context: Context, workers: Workers) -> dict[str, str]:
    """Name -> pack. Compressing releases the GIL, so the packs are made side by side."""
    packer = SegmentPacker(context) if context.shows_text else None
    makers = [plotly_pack, lambda: {"summary": pack(_summary(context, packer)), "facts": _facts(context)}]
    makers += [partial(_score_pack, place, scores) for place, scores in enumerate(context.segment_scores.values())]
    makers += [partial(packer.block, number) for number in range(len(packer.starts))] if packer else []
    made = workers.local.map("Packing", lambda make: make(), [[make] for make in makers])
    return {name: content for packs in made for name, content in packs.items()}


def _score_pack(place: int, scores: SegmentScore) -> dict[str, str]:
    scale, rated = 10 ** (scores.decimals + 1), ~np.isnan(scores.values)
    arrays = {"scaled": np.rint(np.clip(np.nan_to_num(scores.values) * scale, -1e14, 1e14)), "rated": rated}
    return {f"scores-{place}": pack({"scale": scale}, arrays)}


def _facts(context: Context) -> str:
    failed = context.results.checks.failed
    checks = sum(failed[name].astype(np.int64) << place for place, name in enumerate(CHECKS) if name in failed)
    return pack(
        {},
        {
            "checks": np.asarray(checks),
            **{f"group:{key}": facet.of_segment for key, facet in context.segment_facets.items()},
        },
    )


def _listed(values: Array) -> Any:
    return np.where(np.isnan(values), None, values.round(6)).tolist()  # type: ignore[call-overload]


def _summary(context: Context, packer: SegmentPacker | None) -> dict[str, Any]:
    results, standings, language = context.results, context.standings, context.results.words.corpus.language
    compared = [
        *standings.headline_metrics,
        *(standings.metrics[name] for name in ERROR_CLASSES if name != standings.rank_by),
    ]
    summary = {
        "systems": [{"name": name, "colour": context.colour_of(system)} for system, name in enumerate(results.systems)],
        "order": standings.order,
        "featured": context.featured_pair,
        "segmentCount": results.run.segment_count,
        "language": language.code,
        "rightToLeft": language.right_to_left,
        "unspaced": context.is_unspaced,
        "caseSensitive": results.options.case_sensitive,
        "rankBy": standings.rank_by,
        "largeChange": LARGE_CHANGE,
        "comparisons": [
            {
                "key": metric.name,
                "label": metric.label,
                "higher": metric.higher_is_better,
                "decimals": metric.decimals,
                "scores": _listed(standings.comparisons[metric.name].scores),
                "p": _listed(standings.comparisons[metric.name].p),
                "beats": standings.comparisons[metric.name].beats.astype(int).tolist(),
            }
            for metric in compared
        ],
        "gapParts": _gap_parts(context),
        "scores": [
            {"key": key, "label": scores.label, "higher": scores.higher_is_better, "decimals": scores.decimals}
            for key, scores in context.segment_scores.items()
        ],
        "checks": list(CHECKS.items()),
        "classes": CLASS_LABELS,
        "errors": {
            method: {
                "title": title,
                "kinds": {
                    error: {"label": label, "colour": colour, "side": side_of(error)}
                    for error, (label, colour) in errors.items()
                },
            }
            for method, (title, errors) in ERROR_METHODS.items()
        },
        "groups": [
            {"key": key, "title": facet.title, "buckets": facet.buckets}
            for key, facet in context.segment_facets.items()
        ],
        "hasText": packer is not None,
    }
    return summary | (_text_summary(context, packer) if packer else {})


def _text_summary(context: Context, packer: SegmentPacker) -> dict[str, Any]:
    results = context.results
    return {
        "blockStarts": packer.starts,
        "kinds": {side: kinds.described() for side, kinds in context.kinds.items()},
        "suspicionSteps": SUSPICION_STEPS,
        "wordFacets": [
            {"key": key, "title": facet.title, "buckets": facet.buckets, "ofTrait": packer.traits[key]}
            for key, facet in context.word_facets.items()
        ],
        "review": {
            "stamp": stamp(review.KIND, review.VERSION),
            "answers": list(review.ANSWERS.items()),
            "methods": NGRAM_METHODS,
            "fingerprints": [fingerprint(lines) for lines in results.run.systems.values()],
            "sheets": [
                [item._asdict() for item in review_sheet(found, results.options.seed)] for found in results.ngrams
            ],
        },
    }


def _gap_parts(context: Context) -> list[dict[str, Any]]:
    """TerrorCat's mean quality of each system, split by kind of error."""
    terrorcat = context.results.terrorcat
    parts: dict[tuple[str, str | None], Array] = {}
    for name, values in terrorcat.contributions.items() if terrorcat else ():
        parts[feature_kind(name)] = parts.get(feature_kind(name), 0) + values
    return [{"label": label, "error": error, "values": _listed(values)} for (label, error), values in parts.items()]
