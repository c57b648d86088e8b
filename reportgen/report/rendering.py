"""Renders a template, with the page's styles and scripts. Each template gets one typed object, as `view`."""

import base64
from collections.abc import Iterable, Iterator
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from reportgen.report.colour_fallback import with_colour_fallback
from reportgen.report.direction import isolated_runs
from reportgen.report.formatting import link, segments_link
from reportgen.report.linker import compacted, link_scripts
from reportgen.report.paper.rules import PAGE_RULES
from reportgen.version import __version__

_STYLES = "theme layout controls tables segments overview bars phrases grid judge marks paper print".split()
# A site's packs are scripts beside the page. A page opened from a file has no origin that 'self' would match.
_SITE_SCRIPT_SOURCES = ("'self'", "file:")


class Scripts(NamedTuple):
    early: Markup  # for the head
    main: Markup  # for the end of the body
    sources: list[str]  # what the security policy must allow


def read_asset(path: str) -> str:
    return files("reportgen.assets").joinpath(path).read_text("utf-8")


def page_styles(*names: str) -> Markup:
    return Markup(with_colour_fallback(compacted("".join(read_asset(f"css/{name}.css") for name in names))))


def page_scripts(entries: Iterable[str], in_site: bool) -> Scripts:
    early, main = read_asset("js/early.js"), link_scripts(entries, lambda module: read_asset(f"js/{module}.js"))
    hashes = [f"'sha256-{base64.b64encode(sha256(each.encode()).digest()).decode()}'" for each in (early, main)]
    return Scripts(Markup(early), Markup(main), [*hashes, "blob:", *(_SITE_SCRIPT_SOURCES if in_site else ())])


@cache
def template_environment() -> Environment:
    environment = Environment(
        loader=FunctionLoader(lambda name: files("reportgen.templates").joinpath(name).read_text("utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    styles = page_styles(*_STYLES)
    environment.globals.update(
        link=link, segments_link=segments_link, styles=styles, latex_rules=PAGE_RULES, version=__version__
    )
    environment.filters["isolated_runs"] = isolated_runs
    return environment


def render(template: str, view: object) -> Iterator[str]:
    return template_environment().get_template(template).generate(view=view)
