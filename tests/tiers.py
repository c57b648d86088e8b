"""Tells the slow tests, which `scripts/check.py --quick` leaves out. Any other can say `@pytest.mark.slow`."""

import inspect
import subprocess
from types import CodeType

# The browsers, and the real test sets.
_SLOW_FIXTURES = {"browse", "browser", "data", "oracle"}


def is_slow(test):
    """True if it needs a browser or real data, or starts another program, such as TeX or a second Python."""
    conftests = [plugin for plugin in test.config.pluginmanager.get_plugins() if _is_ours(plugin)]
    fixtures = [vars(module).get(name) for module in (test.module, *conftests) for name in test.fixturenames]
    body = test.function.hypothesis.inner_test if hasattr(test.function, "hypothesis") else test.function
    return not _SLOW_FIXTURES.isdisjoint(test.fixturenames) or _uses_subprocess(body, *fixtures)


def _is_ours(module):
    return inspect.ismodule(module) and module.__name__.startswith("tests.")


def _uses_subprocess(*functions):
    """True if one of them names `subprocess`, or names a helper of the tests that does."""
    waiting, seen = list(functions), set()
    while waiting:
        function = inspect.unwrap(waiting.pop())
        if not inspect.isfunction(function) or function in seen or not function.__module__.startswith("tests."):
            continue
        seen.add(function)
        named = [function.__globals__.get(name) for name in _names_in(function.__code__)]
        if any(each is subprocess for each in named):
            return True
        waiting += filter(inspect.isfunction, named)
    return False


def _names_in(code):
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names_in(inner)
