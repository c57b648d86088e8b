"""The report's page: its masthead, its views, its scripts and its packs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from markupsafe import Markup

from reportgen.report.rendering import Scripts, page_scripts, render
from reportgen.report.views.view import all_views
from reportgen.results import Results
from reportgen.run.model import Standard
from reportgen.wording import counted

_WITHOUT_REFERENCES = {Standard.POST_EDITS: "against post-edits", Standard.NONE: "no reference"}
_CAVEATS = {
    Standard.REFERENCES: "Marked words are differences from the reference, not proven errors.",
    Standard.POST_EDITS: "Marked words are those that the post-editor corrected.",
    Standard.NONE: "Without a reference, an output that passes every check may still be wrong.",
}


class Section(NamedTuple):
    name: str
    label: str
    view: Any  # what templates/NAME.html is given


@dataclass(frozen=True, kw_only=True)
class Page:
    title: str
    facts: list[str]
    caveat: str
    index_link: str
    sections: list[Section]
    scripts: Scripts
    packs: Iterable[tuple[str, Markup]]


def render_report(results: Results, packs: Iterable[tuple[str, str]] | None, index_link: str = "") -> Iterator[str]:
    """The page's HTML, in pieces. Without `packs` it loads them from a data/ folder beside it."""
    # Views register themselves before main.js shows the first one.
    entries = [*(view.script for view in all_views() if view.script), "main"]
    page = Page(
        title=results.options.title or results.run.name or "Translation report",
        facts=_facts(results),
        caveat=_CAVEATS[results.standard],
        index_link=index_link,
        sections=list(sections(results)),
        scripts=page_scripts(entries, in_site=packs is None),
        packs=((name, Markup(content)) for name, content in packs or ()),  # base64 needs no escaping
    )
    return render("report.html", page)


def sections(results: Results) -> Iterator[Section]:
    for view in all_views():
        if (built := view.build(results)) is not None:
            is_alone = len(results.systems) == 1 and view.label_for_one_system
            yield Section(view.name, view.label_for_one_system if is_alone else view.label, built)


def _facts(results: Results) -> list[str]:
    run, language = results.run, results.language
    return [
        counted(len(run.systems), "system"),
        counted(run.segment_count, "segment"),
        counted(len(run.references), "reference") if run.references else _WITHOUT_REFERENCES[run.standard],
        f"target language {language.code} (detected)" if language.detected else f"target language {language.code}",
    ]
