"""Finds what modules declare, so that adding a check, metric, format, input or view takes one line in a list."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any


def declarations(package: str, modules: Iterable[str], attribute: str) -> list[Any]:
    """`attribute` of each of the package's named modules, in order."""
    return [getattr(import_module(f"{package}.{module}"), attribute) for module in modules]


def listed_declarations(package: str, modules: Iterable[str], attribute: str) -> list[Any]:
    """The same where `attribute` is a list, so that one module can declare several."""
    return [each for listed in declarations(package, modules, attribute) for each in listed]
