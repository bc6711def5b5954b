"""Shares a list of tasks between this process and one other."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import AbstractContextManager, suppress
from typing import TypeVar

from loadsite.processes.child import ChildStopped

Task = TypeVar("Task")
Made = TypeVar("Made")


def side_by_side(
    tasks: Sequence[Task],
    here: Callable[[Task], Made],
    helper: Callable[[], AbstractContextManager[Callable[[Task], Made]]],
) -> Iterator[Made]:
    """Gives what each task makes, in order. `helper` starts the other process, and gives its way to do a task.

    Nothing waits for it to start. What it fails at is done here, where the cause is seen.
    """
    waiting = deque(range(len(tasks)))
    made: dict[int, Future[Made]] = {index: Future() for index in waiting}

    def help_out() -> None:
        with suppress(ChildStopped, OSError), helper() as there:
            while (index := _next_of(waiting)) is not None:
                try:
                    made[index].set_result(there(tasks[index]))
                except Exception as error:
                    made[index].set_exception(error)
                    return

    if len(tasks) > 1 and has_a_second_core():
        threading.Thread(target=help_out, daemon=True).start()
    try:
        for wanted, task in enumerate(tasks):
            while not made[wanted].done() and (index := _next_of(waiting)) is not None:
                made[index].set_result(here(tasks[index]))
            future = made.pop(wanted) if made[wanted].exception() is None else None
            yield future.result() if future else here(task)
    finally:
        waiting.clear()


def has_a_second_core() -> bool:
    return (os.cpu_count() or 1) > 1


def _next_of(waiting: deque[int]) -> int | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None
