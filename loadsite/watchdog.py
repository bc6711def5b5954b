"""Stops work that outgrows its time or memory.

No count of elements can do this job: a small file of crossing beams or overlapping loads costs more than a tower.
"""

import ctypes
import mmap
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

JOB_SECONDS, JOB_MEGABYTES = 30 * 60, 2048
_ROUND_SECONDS = 0.25


class TooCostly(BaseException):
    """Like `KeyboardInterrupt`, it may arrive at any line, and must pass every `except Exception`."""


def _resident_megabytes() -> float:
    """Zero where the system does not tell, which leaves only the limit on time."""
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * mmap.PAGESIZE / 2**20
    except OSError:
        return 0


@contextmanager
def bounded(seconds: float, megabytes: float) -> Iterator[None]:
    """Raises `TooCostly` in the block once it has run that long, or the process has grown that much. 0 is no limit."""
    worker, finished, stopping = threading.get_ident(), threading.Event(), threading.Lock()
    started, memory = time.monotonic(), _resident_megabytes()

    def watch() -> None:
        while not finished.wait(_ROUND_SECONDS):
            if 0 < seconds < time.monotonic() - started or 0 < megabytes < _resident_megabytes() - memory:
                with stopping:
                    if not finished.is_set():
                        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(worker), ctypes.py_object(TooCostly))
                return

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        with stopping:
            finished.set()
