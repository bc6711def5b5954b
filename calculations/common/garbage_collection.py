"""Python's cycle collector rescans a growing result again and again, which would take a third of a large run."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_turn = threading.Lock()


@contextmanager
def garbage_collection_paused() -> Iterator[None]:
    """The collector is the whole process's, so only the thread that stopped it starts it again."""
    with _turn:
        was_running = gc.isenabled()
        gc.disable()
    try:
        yield
    finally:
        if was_running:
            with _turn:
                gc.enable()
