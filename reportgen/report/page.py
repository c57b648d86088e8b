"""The report's page: its masthead, its views, its scripts and its packs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from markupsafe import Markup

from reportgen.report.rendering import Scripts, page_scripts, render
from reportgen.report.views.view import all_views
from reportgen.results import Results
from reportgen.run.model import Standard
from reportgen.text.language import UNKNOWN, language_name
from reportgen.wording import counted

_WITHOUT_REFERENCES = {Standard.POST_EDITS: "against post-edits", Standard.NONE: "no reference"}
# Files are often named for their role, which says nothing of the run.
_ROLE_NAME = re.compile(r"(references?|refs?|source|src|target|tgt|trg)[._-]?\d*|", re.IGNORECASE)


class Section(NamedTuple):
    name: str
    label: str
    view: Any  # what templates/NAME.html is given


@dataclass(frozen=True, kw_only=True)
class Page:
    title: str
    languages: str  # blank if neither is known
    facts: list[str]
    index_link: str
    sections: list[Section]
    scripts: Scripts
    packs: Iterable[tuple[str, Markup]]


def render_report(results: Results, packs: Iterable[tuple[str, str]] | None, index_link: str = "") -> Iterator[str]:
    """The page's HTML, in pieces. Without `packs` it loads them from a data/ folder beside it."""
    # Views register themselves before main.js shows the first one.
    entries = [*(view.script for view in all_views() if view.script), "main"]
    page = Page(
        title=results.options.title or _title(results),
        languages=_languages(results),
        facts=_facts(results),
        index_link=index_link,
        sections=list(sections(results)),
        scripts=page_scripts(entries, in_site=packs is None),
        packs=((name, Markup(content)) for name, content in packs or ()),  # their alphabets need no escaping
    )
    return render("report.html", page)


def sections(results: Results) -> Iterator[Section]:
    for view in all_views():
        if (built := view.build(results)) is not None:
            is_alone = len(results.systems) == 1 and view.label_for_one_system
            yield Section(view.name, view.label_for_one_system if is_alone else view.label, built)


def _title(results: Results) -> str:
    if not _ROLE_NAME.fullmatch(results.run.name):
        return results.run.name
    return " against ".join(results.systems) if len(results.systems) <= 2 else "Translation report"


def _languages(results: Results) -> str:
    source, target = results.figures.source_language, results.language.code
    if target == UNKNOWN:
        return "" if source == UNKNOWN else f"From {language_name(source)}"
    if source in (UNKNOWN, target):
        return f"Into {language_name(target)}"
    return f"{language_name(source)} → {language_name(target)}"


def _facts(results: Results) -> list[str]:
    run = results.run
    return [
        counted(len(run.systems), "system"),
        counted(run.segment_count, "segment"),
        counted(len(run.references), "reference") if run.references else _WITHOUT_REFERENCES[run.standard],
    ]
