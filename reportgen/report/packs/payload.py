"""All the data that travels with the page."""

from importlib.resources import files
from typing import Any

import numpy as np

from reportgen.align.scripts import OPERATION_LETTERS
from reportgen.checks.findings import Kind
from reportgen.checks.running import all_checks
from reportgen.columns import UNSHARED, risk_column
from reportgen.compute.arrays import Array
from reportgen.compute.workers import Workers
from reportgen.labels.addicter import BIT
from reportgen.labels.combined import LabelCombinations, side_of
from reportgen.labels.hjerson import CLASSES, ERROR_CLASSES
from reportgen.metrics.class_rates import CLASS_LABELS
from reportgen.ngrams.review import review_sheet
from reportgen.report.delivery import FATE_LABELS
from reportgen.report.editing import EFFORT_LABELS
from reportgen.report.headings import colour_of
from reportgen.report.judges import filter_name
from reportgen.report.names import ERROR_METHODS, NGRAM_METHODS, worded
from reportgen.report.packs.encoding import Unpacked, pack, pack_library
from reportgen.report.packs.marks import marks_pack
from reportgen.report.packs.pairs import changes_pack, judging_pack
from reportgen.report.packs.recurring import recurring_pack
from reportgen.report.packs.segments import SUSPICION_STEPS, SegmentPacker
from reportgen.report.paper.tables import paper_pack
from reportgen.resources import review_sheet as stored_review
from reportgen.resources.stored import stamp
from reportgen.results import Results
from reportgen.run.fingerprint import fingerprint
from reportgen.stats.kinds import SegmentKind
from reportgen.stats.patterns import LARGE_CHANGE
from reportgen.stats.reading_order import CLOSE_SHARE, LEAST_SUSPICION, MOST_MARKED_WORDS
from reportgen.stats.segment_scores import SegmentScore
from reportgen.text.spelling import WITH_DOTLESS_I

# JavaScript holds whole numbers exactly up to about 9e15.
_LARGEST_PACKED = 1e14


def plotly_pack() -> dict[str, str]:
    return {"plotly": pack_library(files("plotly").joinpath("package_data", "plotly.min.js").read_bytes())}


def build_packs(results: Results, workers: Workers, with_plotly: bool = True) -> dict[str, str]:
    """Name -> pack. The segments are most of the work, and are mapped."""
    packer = SegmentPacker(results) if results.shows_text else None
    packs = plotly_pack() if with_plotly else {}
    packs |= {"summary": pack(_summary(results, packer)), "facts": _facts(results)}
    packs |= changes_pack(results) | judging_pack(results) | recurring_pack(results)
    for place, scores in enumerate(results.figures.segment_scores.values()):
        packs |= _score_pack(place, scores)
    packs["paper"] = pack(paper_pack(results))
    if packer:
        packs["review"] = pack(marks_pack(results))
        packs.update(workers.map("Packing", _named_pack, packer.packs(), 2 * len(packer.starts)))
    return packs


def _named_pack(name: str, content: Unpacked) -> tuple[str, str]:
    return name, pack(*content)


def _score_pack(place: int, scores: SegmentScore) -> dict[str, str]:
    scale, rated = 10 ** (scores.decimals + 1), ~np.isnan(scores.values)
    scaled = np.clip(np.nan_to_num(scores.values) * scale, -_LARGEST_PACKED, _LARGEST_PACKED)
    arrays = {"scaled": np.rint(scaled), "rated": rated}
    return {f"scores-{place}": pack({"scale": scale}, arrays)}


def _facts(results: Results) -> str:
    """The flags and groups that filters test for each output or segment. A check that nothing fails is left out."""
    failed = results.checks.failed | results.checks.worth_a_look
    return pack(
        {},
        {
            **{f"check:{name}": flags for name, flags in failed.items() if flags.any()},
            **{f"cause:{name}": cause.explains for name, cause in results.checks.causes.items()},
            **{f"kind:{kind.key}": kind.flags for kind in _segment_kinds(results)},
            **{f"judge:{judged.name}": judged.levels for judged in results.figures.judged},
            **{f"fate:{fate}": flags for fate, flags in results.figures.fates.items()},
            **({"effort": editing.effort} if (editing := results.figures.editing) else {}),
            **{f"group:{key}": grouping.of_segment for key, grouping in results.figures.segment_groupings.items()},
        },
    )


def _segment_kinds(results: Results) -> list[SegmentKind]:
    return [*results.figures.gravities, *(kind for leads in results.figures.leads for kind in leads.kinds)]


def _json_values(values: Array) -> Any:
    """The array as lists, with None for NaN."""
    return np.where(np.isnan(values), None, values).tolist()  # type: ignore[call-overload]


def _summary(results: Results, packer: SegmentPacker | None) -> dict[str, Any]:
    standings, language = results.standings, results.language
    compared = [
        *standings.headline_metrics,
        *(standings.metrics[name] for name in ERROR_CLASSES if name != standings.rank_by and results.has_reference),
    ]
    summary = {
        "systems": [
            {"name": name, "colour": colour_of(results, system)} for system, name in enumerate(results.systems)
        ],
        "order": standings.order,
        "segmentCount": results.run.segment_count,
        "language": language.code,
        "rightToLeft": language.right_to_left,
        "unspaced": results.language.is_unspaced,
        "caseSensitive": results.options.case_sensitive,
        "hasDotlessI": language.code in WITH_DOTLESS_I,
        "standard": results.standard.value,
        "fates": {fate: FATE_LABELS[fate] for fate in results.figures.fates},
        "efforts": list(EFFORT_LABELS.items()),
        "unsharedKey": UNSHARED,
        "riskKey": risk_column(standings.metrics),
        "importedKeys": list(results.run.scores),
        "largeChange": LARGE_CHANGE,
        "comparisons": [
            {
                "key": metric.name,
                "label": metric.label,
                "higher": metric.spec.higher_is_better,
                "decimals": metric.decimals,
                "scores": _json_values(standings.comparisons[metric.name].scores),
                "p": _json_values(standings.comparisons[metric.name].p),
                "beats": standings.comparisons[metric.name].beats.astype(int).tolist(),
            }
            for metric in compared
        ],
        "gapParts": [
            {"label": family.label, "error": family.error, "values": _json_values(values)}
            for family, values in results.figures.quality_by_family.items()
        ],
        "scores": [
            {"key": key, "label": scores.label, "higher": scores.higher_is_better, "decimals": scores.decimals}
            for key, scores in results.figures.segment_scores.items()
        ],
        "checks": _checks(results),
        "causes": {name: cause.label for name, cause in results.checks.causes.items()},
        "segmentKinds": {kind.key: kind.description for kind in _segment_kinds(results)},
        "judges": [
            {
                "name": judged.name,
                "label": judged.label,
                "filters": [(filter_name(judged, level), level) for level in judged.counts],
            }
            for judged in results.figures.judged
        ],
        "classes": CLASS_LABELS,
        "errors": {
            method: {
                "title": title,
                "kinds": {
                    error: {"label": worded(results.standard, label), "colour": colour, "side": side_of(error)}
                    for error, (label, colour) in errors.items()
                },
            }
            for method, (title, errors) in ERROR_METHODS.items()
        },
        "groups": [
            {"key": key, "title": grouping.title, "buckets": grouping.buckets}
            for key, grouping in results.figures.segment_groupings.items()
        ],
        "hasText": packer is not None,
    }
    return summary | (_text_summary(results, packer) if packer else {})


def _checks(results: Results) -> list[dict[str, Any]]:
    """Every check, also those that could not be made, and then the hints that failing checks gave."""
    known = {name: (check.label, check.is_failure) for name, check in all_checks().items()}
    known |= {found.name: (found.label, False) for found in results.checks.of_kind(Kind.HINT)}
    return [{"name": name, "label": label, "isFailure": is_failure} for name, (label, is_failure) in known.items()]


def _text_summary(results: Results, packer: SegmentPacker) -> dict[str, Any]:
    return {
        "blockStarts": packer.starts,
        "wordsPerOutput": round(results.words.pairs.hyp.lengths.mean()),
        "kinds": {side: _word_kinds(each) for side, each in results.figures.label_combinations.items()},
        "editLetters": OPERATION_LETTERS,
        "runName": results.run.name,
        "suspicionSteps": SUSPICION_STEPS,
        "suspected": {"closeShare": CLOSE_SHARE, "least": LEAST_SUSPICION, "most": MOST_MARKED_WORDS},
        "wordFacets": [
            {
                "key": key,
                "title": grouping.title,
                "buckets": grouping.buckets,
                "ofTrait": packer.buckets_of_combination[key],
            }
            for key, grouping in results.figures.word_groupings.items()
        ],
        "review": {
            "stamp": stamp(stored_review.KIND, stored_review.VERSION),
            "answers": list(stored_review.ANSWERS.items()),
            "methods": NGRAM_METHODS,
            "fingerprints": [fingerprint(lines) for lines in results.run.systems.values()],
            "sheets": [
                [item._asdict() for item in review_sheet(found, results.options.seed)] for found in results.ngrams
            ],
        },
    }


def _word_kinds(combinations: LabelCombinations) -> list[dict[str, Any]]:
    """Each combination of word labels, which the scripts call a kind."""
    switches = {name: getattr(combinations, name) for name in ("shifted", "continues", "excused", "absent")}
    return [
        {
            "shares": {name: round(share, 2) for name, share in zip(CLASSES, shares, strict=True) if share},
            "label": CLASSES[combinations.label[number]],
            "flags": [flag for flag, bit in BIT.items() if combinations.flags[number] & bit],
            "edit": OPERATION_LETTERS[combinations.operation[number]],
            **{name: True for name, is_on in switches.items() if is_on[number]},
        }
        for number, shares in enumerate(combinations.shares.tolist())
    ]
