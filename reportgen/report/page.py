"""Renders the templates, with the styles and scripts inlined."""

import base64
import hashlib
from collections.abc import Iterator, Mapping
from importlib.resources import files
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from reportgen.errors.checks import CHECKS
from reportgen.faults import counted
from reportgen.rank.word_scores import CLASS_LABELS
from reportgen.report import breakdowns, distributions, labels, ranking
from reportgen.report.context import Context
from reportgen.report.findings import consensus_table, find_findings
from reportgen.report.provenance import describe_test, provenance_tables
from reportgen.report.review_page import review_tables
from reportgen.report.system_page import system_page
from reportgen.report.table import link, score, segments_link
from reportgen.report.verdict import give_verdict
from reportgen.version import __version__

_STYLES = ("theme", "layout", "controls", "tables", "segments", "grid", "print")
# In order of use: they share one scope.
_SCRIPTS = (
    "dom", "packs", "state", "data", "exporters", "tables", "figures", "charts", "panels", "theme",
    "filters", "search", "words", "inline", "grid", "cards", "segments", "differences", "compare", "review", "main",
)  # fmt: skip


def _asset(path: str) -> str:
    return files("reportgen.assets").joinpath(path).read_text("utf-8")


def render(template: str, **values: Any) -> Iterator[str]:
    environment = Environment(
        loader=FunctionLoader(lambda name: files("reportgen.templates").joinpath(name).read_text("utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(link=link, segments_link=segments_link, counted=counted, score=score, labels=labels)
    environment.filters.update(zip=zip, lookup=lambda key, table: table[key])
    styles = Markup("".join(_asset(f"css/{name}.css") for name in _STYLES))
    return environment.get_template(template).generate(styles=styles, version=__version__, **values)


def title_of(context: Context) -> str:
    return context.results.options.title or context.results.run.name or "Translation report"


def render_report(context: Context, packs: Mapping[str, str] | None, index_link: str = "") -> Iterator[str]:
    """Without `packs` the page loads them from a data/ folder beside it."""
    early = _asset("js/early.js")
    script = '(() => {\n"use strict";\n' + "\n".join(_asset(f"js/{name}.js") for name in _SCRIPTS) + "})();"
    hashes = " ".join(
        f"'sha256-{base64.b64encode(hashlib.sha256(code.encode()).digest()).decode()}'" for code in (early, script)
    )
    return render(
        "report.html",
        early_script=Markup(early),
        script=Markup(script),
        script_sources=f"{hashes} blob:" + " 'self' file:" * (packs is None),
        packs={name: Markup(content) for name, content in (packs or {}).items()},  # base64 needs no escaping
        index_link=index_link,
        **_sections(context),
    )


def _sections(context: Context) -> dict[str, Any]:
    results, metrics = context.results, context.standings.headline_metrics
    several = len(results.systems) > 1
    return {
        "context": context,
        "results": results,
        "title": title_of(context),
        "several": several,
        "metrics": metrics,
        "class_labels": CLASS_LABELS,
        "check_labels": {name: CHECKS[name] for name in results.checks.failed},
        "verdict": give_verdict(context.standings, results.options.baseline),
        "findings": find_findings(context),
        "ranking": ranking.ranking_table(context),
        "rank_ranges": [context.standings.rank_range(system) for system in range(len(results.systems))],
        "intervals": {metric.name: ranking.interval_table(context, metric) for metric in metrics},
        "agreement": ranking.agreement_table(context),
        "profiles": distributions.profiles(context),
        "has_lenient_view": distributions.has_lenient_view(context),
        "system_pages": [system_page(context, system) for system in context.standings.order],
        "head_to_head": ranking.head_to_head(context) if several else None,
        "by_segment": {
            (key, metric.name): breakdowns.scores_by_segment(context, key, metric)
            for key in context.segment_facets
            for metric in metrics
        },
        "by_word": {key: breakdowns.accuracy_by_word(context, key) for key in context.word_facets},
        "histograms": {key: breakdowns.histogram(context, key) for key in context.segment_scores if key != "suspicion"},
        "checks": breakdowns.checks_table(context),
        "spans": breakdowns.spans_table(context),
        "consensus": consensus_table(context),
        "further_tables": [ranking.minor_scores_table(context), distributions.block_rates(context)],
        "review_tables": review_tables(context),
        "weights": ranking.weights_table(context),
        "test": describe_test(results),
        "provenance": provenance_tables(context),
    }
