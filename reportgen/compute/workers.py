"""The one way in which work is shared out: a map through joblib, on threads, in processes or on a Dask cluster."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Any, Literal

import joblib
import numpy as np
from joblib.externals.loky import BrokenProcessPool, get_reusable_executor

from reportgen.compute import collect_garbage_rarely
from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.jit import probe_cache
from reportgen.exceptions import InputError

Rows = Ragged | Array
# Called with a stage's name and the share of it that is done.
Progress = Callable[[str, float], None]

# A block has from the first to the second of these many tokens: enough to be worth sending, and few enough to share
# a run evenly among the workers.
_SMALLEST_BLOCK, _LARGEST_BLOCK = 20_000, 120_000
_BLOCKS_WANTED = 16
# Each process loads its own dictionaries and kernels, about 300 MB. Only --jobs starts more than this.
_MOST_DEFAULT_PROCESSES = 8
_CLUSTER_SECONDS = 10  # to wait for the scheduler, and again for its first worker
_SECONDS_BETWEEN_LOOKS = 0.5


def _silent(stage: str, share: float) -> None:
    pass


@dataclass(frozen=True)
class Workers:
    """Where mapped work runs. By default it runs in the caller's thread."""

    jobs: int = 1
    backend: Literal["threading", "loky", "dask"] = "threading"
    progress: Progress = _silent

    @property
    def local(self) -> "Workers":
        """This process's threads, for work whose data is too large to send."""
        return replace(self, backend="threading")

    def map(
        self,
        stage: str,
        function: Callable[..., Any],
        calls: Iterable[Sequence[Any]],
        count: int = 0,
        holds_gil: bool = False,
    ) -> Iterator[Any]:
        """Yields `function(*arguments)` for each of `calls`, in order. The function must have no side effect.

        `calls` may be a generator of `count` items, so that only those in progress take memory.
        `holds_gil` says that the function is plain Python, which threads would only slow down.
        """
        count = len(calls) if isinstance(calls, Sized) else count
        # Bound, so that Dask sends the arguments with the task and can repeat it if a worker is lost.
        tasks = (joblib.delayed(partial(function, *arguments))() for arguments in calls)
        is_in_turn = self.backend == "threading" and (holds_gil or count == 1)
        self.progress(stage, 0)
        try:
            with joblib.parallel_config(self.backend, **self._backend_options()):
                jobs = 1 if is_in_turn else -1 if self.backend == "dask" else self.jobs
                # Memory-mapped arguments would be read-only, and numba would compile each kernel again for those.
                results = joblib.Parallel(jobs, return_as="generator", batch_size=1, max_nbytes=None)(tasks)
            for done, result in enumerate(results, 1):
                self.progress(stage, done / count)
                yield result
        except BrokenProcessPool as error:
            raise InputError("A worker process was killed, perhaps for lack of memory. Try a lower --jobs.") from error

    def map_rows(self, stage: str, function: Callable[..., Any], rows: Sequence[Rows], *shared: Any) -> list[Any]:
        """Calls `function(*blocks_of_rows, *shared)`, which returns a tuple of rows, and joins the results."""
        blocks = block_bounds(rows[0].lengths if isinstance(rows[0], Ragged) else np.zeros(len(rows[0]), np.int64))
        calls = [[*(_between(part, *bounds) for part in rows), *shared] for bounds in blocks]
        return [joined(parts) for parts in zip(*self.map(stage, function, calls), strict=True)]

    def _backend_options(self) -> dict[str, Any]:
        return {"initializer": _start_worker, "initargs": (os.getpid(),)} if self.backend == "loky" else {}


def block_bounds(token_counts: Array) -> list[tuple[int, int]]:
    """Cuts rows into blocks, as (first, end). Blocks depend on the data alone, never on the number of workers."""
    load = np.concatenate([[0], np.cumsum(token_counts + 1)])
    size = int(np.clip(load[-1] // _BLOCKS_WANTED + 1, _SMALLEST_BLOCK, _LARGEST_BLOCK))
    inner = np.unique(np.searchsorted(load, np.arange(size, load[-1], size)))
    return list(pairwise([0, *inner[inner < len(token_counts)].tolist(), len(token_counts)]))


def joined(parts: Sequence[Any]) -> Any:
    """The rows of all the blocks, one after another."""
    return Ragged.concatenate(parts) if isinstance(parts[0], Ragged) else np.concatenate(parts)


def _between(rows: Rows, first: int, end: int) -> Rows:
    return rows.between(first, end) if isinstance(rows, Ragged) else rows[first:end]


@contextmanager
def start_workers(
    jobs: int | None, scheduler: str | None = None, is_large: bool = False, progress: Progress | None = None
) -> Iterator[Workers]:
    """A cluster if one is named, else processes for work that repays starting them, else threads."""
    workers = Workers(jobs or joblib.cpu_count(), progress=progress or _silent)
    if scheduler:
        with _cluster(scheduler):
            yield replace(workers, backend="dask")
    elif is_large and workers.jobs > 1:
        probe_cache()
        try:
            yield replace(workers, backend="loky", jobs=jobs or min(workers.jobs, _MOST_DEFAULT_PROCESSES))
        finally:  # joblib would keep them, with their memory, for five minutes
            get_reusable_executor(reuse=True).shutdown(kill_workers=True)
    else:
        yield workers


def _start_worker(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the parent too, which stops its workers
    collect_garbage_rarely()
    threading.Thread(target=_exit_when_orphaned, args=(parent,), daemon=True).start()


def _exit_when_orphaned(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
    os._exit(1)


@contextmanager
def _cluster(address: str) -> Iterator[None]:
    try:
        import dask
        from distributed import KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask. Install reportgen with its 'dask' extra.") from None
    # A block travels with its task, which Dask would warn of.
    with dask.config.set({"distributed.admin.large-graph-warning-threshold": "10GB"}), _dask_client(address) as client:
        try:
            client.submit(int, pure=False).result(timeout=_CLUSTER_SECONDS)  # an adaptive cluster starts a worker
        except TimeoutError:
            raise InputError(
                f"The Dask cluster at {address} has no free worker. Start one with 'dask worker {address}', "
                "or leave out --scheduler."
            ) from None
        try:
            yield
        except KilledWorker as error:
            raise InputError(f"The workers of {address} keep dying. Give them more memory.") from error


def _dask_client(address: str) -> AbstractContextManager[Any]:
    from distributed import Client

    try:
        return Client(address, timeout=_CLUSTER_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address}. Start one, or leave out --scheduler.") from error
