"""Flat arrays, compiled kernels and the workers that run them."""

import gc

# The stages make millions of long-lived objects and hardly a cycle: collecting them costs a fifth of the time.
_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000


def collect_garbage_rarely() -> None:
    """For a process that does nothing but reportgen's work."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
