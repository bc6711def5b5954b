"""A cache that lasts as long as the thing it is about."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

Subject = TypeVar("Subject")
Answer = TypeVar("Answer")


def weakly_cached(work: Callable[[Subject], Answer]) -> Callable[[Subject], Answer]:
    """The answer must not refer to its subject, which could then never be freed."""
    answers: WeakKeyDictionary[Subject, Answer] = WeakKeyDictionary()

    @wraps(work)
    def answer(subject: Subject) -> Answer:
        if subject not in answers:
            answers[subject] = work(subject)
        return answers[subject]

    return answer
