"""The layout's rules that import-linter, which holds the imports to it, cannot express."""

import ast
import dataclasses

import pytest
from jinja2 import meta

from reportgen.report.page import sections
from reportgen.report.rendering import template_environment
from tests.helpers import ROOT, analyze

PACKAGE = ROOT / "reportgen"


def calls_outside(allowed_parts, names):
    found = []
    for path in PACKAGE.rglob("*.py"):
        if path.relative_to(PACKAGE).parts[0].removesuffix(".py") not in allowed_parts:
            calls = [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)]
            found += [f"{path.name}, line {call.lineno}" for call in calls if ast.unparse(call.func) in names]
    return found


def test_only_the_command_line_prints_or_exits():
    assert calls_outside({"cli", "__main__"}, {"print", "exit", "sys.exit"}) == []


def test_only_the_registry_and_the_package_import_by_name():
    """import-linter cannot follow such an import."""
    assert calls_outside({"registry", "__init__"}, {"import_module", "importlib.import_module", "__import__"}) == []


@pytest.mark.parametrize("path", sorted((ROOT / "templates").glob("*.html")), ids=lambda path: path.name)
def test_a_template_reads_nothing_but_its_view(path):
    environment = template_environment()
    assert meta.find_undeclared_variables(environment.parse(path.read_text("utf-8"))) <= {"view", "figure"}  # a macro


def test_every_view_is_a_dataclass():
    views = [section.view for section in sections(analyze("a cat", {"a": "a dog", "b": "cat"})._results)]
    assert len(views) >= 7 and all(map(dataclasses.is_dataclass, views))
