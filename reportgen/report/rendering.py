"""Renders a template. Each gets one typed object, as `view`, and nothing else."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from reportgen.report.links import link, segments_link
from reportgen.report.paper.rules import PAGE_RULES
from reportgen.version import __version__

_STYLES = (
    "theme",
    "layout",
    "controls",
    "tables",
    "segments",
    "overview",
    "phrases",
    "grid",
    "judge",
    "paper",
    "print",
)


def read_asset(path: str) -> str:
    return files("reportgen.assets").joinpath(path).read_text("utf-8")


@cache
def template_environment() -> Environment:
    environment = Environment(
        loader=FunctionLoader(lambda name: files("reportgen.templates").joinpath(name).read_text("utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    styles = Markup("".join(read_asset(f"css/{name}.css") for name in _STYLES))
    environment.globals.update(
        link=link, segments_link=segments_link, styles=styles, latex_rules=PAGE_RULES, version=__version__
    )
    return environment


def render(template: str, view: object) -> Iterator[str]:
    return template_environment().get_template(template).generate(view=view)
