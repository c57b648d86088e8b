"""Ctrl-C and SIGTERM unwind the program alike, so that half-written files are removed."""

import atexit
import os
import signal
import sys
import threading
from types import FrameType
from typing import Any

# A shell gives a program that a signal ended this status, plus the signal's number.
STATUS_BASE = 128

_SECONDS_BEFORE_RETRY = 0.05

# The signals that have arrived. The compiler can turn an interruption into any other exception.
received: list[int] = []


def watch_signals() -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) is not signal.SIG_IGN:  # as in a job that a script put in the background
            signal.signal(number, _interrupt)
    sys.unraisablehook = _retry_if_swallowed
    atexit.register(_exit_if_interrupted)  # registered first, so it runs after joblib's own tidying


def _exit_if_interrupted() -> None:
    """Exits at once after a signal. A thread that is still compiling would crash in an orderly exit."""
    if received:
        os._exit(STATUS_BASE + received[0])


def _interrupt(number: int, _: FrameType | None) -> None:
    received.append(number)
    raise KeyboardInterrupt


def _retry_if_swallowed(unraisable: Any) -> None:
    """Raises a signal again if its exception was lost in a finaliser or a callback from the compiler."""
    if not received:
        sys.__unraisablehook__(unraisable)
    elif unraisable.exc_type is KeyboardInterrupt:
        timer = threading.Timer(_SECONDS_BEFORE_RETRY, _signal_main_thread, received[:1])
        timer.daemon = True
        timer.start()


def _signal_main_thread(number: int) -> None:
    """Sends the signal to the main thread, since no other wakes it while it waits for a worker."""
    if sys.platform == "win32":
        signal.raise_signal(number)
    else:
        signal.pthread_kill(threading.main_thread().ident or 0, number)
