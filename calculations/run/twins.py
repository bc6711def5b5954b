"""Geometry that is worked out once for all layouts on which everything lies in the same place."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Protocol, TypeVar, cast

Answer = TypeVar("Answer")


class Twins:
    """Such layouts share one, within a run and from one edit to the next."""

    def __init__(self) -> None:
        self._answers: dict[object, object] = {}

    def answer(self, question: object, work: Callable[[], Answer]) -> Answer:
        if question not in self._answers:
            self._answers[question] = work()
        return cast(Answer, self._answers[question])


class _HasTwins(Protocol):
    twins: Twins


Subject = TypeVar("Subject", bound=_HasTwins)


def shared_by_twins(work: Callable[[Subject], Answer]) -> Callable[[Subject], Answer]:
    """For work that reads only where things lie, and not what a panel weighs, is used for or spans along."""

    @wraps(work)
    def answer(layout: Subject) -> Answer:
        return layout.twins.answer(work, lambda: work(layout))

    return answer
