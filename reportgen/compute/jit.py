"""The decorators that compile functions with numba."""

import hashlib
import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.extending import register_jitable

from reportgen.version import __version__

Function = TypeVar("Function", bound=Callable[..., Any])

# Casts for use in kernels. A counter that starts as a bare literal makes numba compile its callees twice.
signed = cast(Callable[[Any], int], np.int64)
# An unsigned index spares numba its test for negative ones, which would keep a loop from being vectorised.
unsigned = cast(Callable[[Any], int], np.uint64)

# numpy's error model skips the test for a division by zero.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
_DIGEST_LENGTH = 8


def routine(function: Function) -> Function:
    """Marks a function that only kernels call. It is compiled into each of them."""
    return register_jitable(error_model="numpy")(function)


def kernel(function: Function) -> Function:
    """Compiles a function on its first call, and keeps the machine code on disk where possible."""
    uncached = numba.njit(**_OPTIONS)(function)
    try:
        cached = _cached(function)
    except (RuntimeError, OSError):  # no folder is writable, or the source is not a file
        return uncached

    @wraps(function)
    def call(*arguments: Any) -> Any:
        if uncached.signatures:
            return uncached(*arguments)
        is_loaded = bool(cached.signatures)
        try:
            return cached(*arguments)
        except Exception:  # reading a damaged cache file may raise anything
            if is_loaded:
                raise
        if cached.signatures:  # it compiled, and only the saving failed
            return cached(*arguments)
        with suppress(OSError):
            cached.recompile()  # empties the cache's index
            return cached(*arguments)
        return uncached(*arguments)

    return cast(Function, call)


def _cached(function: Callable[..., Any]) -> Any:
    """numba notices a change only in the kernel's own file. Its cache files go by name, so that covers the rest."""
    name = function.__qualname__
    function.__qualname__ = f"{name}_{_digest_of_imports(function)}"
    try:
        return numba.njit(cache=True, **_OPTIONS)(function)
    finally:
        function.__qualname__ = name


def _digest_of_imports(function: Callable[..., Any]) -> str:
    """A hash of the release and of the source files from which the kernel's module imports functions."""
    files = {inspect.getfile(value) for value in function.__globals__.values() if inspect.isfunction(value)}
    sources = sorted(Path(file).read_bytes() for file in files if Path(file).is_file())
    return hashlib.sha256(b"".join([__version__.encode(), *sources])).hexdigest()[:_DIGEST_LENGTH]


class _CompileListener(event.Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self._announce = announce

    def on_start(self, _: event.Event) -> None:
        self._announce()

    def on_end(self, _: event.Event) -> None:
        pass


@contextmanager
def on_compiling(announce: Callable[[], None]) -> Iterator[None]:
    """Calls `announce` whenever this process starts to compile a function."""
    with event.install_listener("numba:compile", _CompileListener(announce)):
        yield


@kernel
def probe_cache() -> None:
    """Compiles on a first run, and so tells `on_compiling` of one whose real kernels compile in other processes."""
