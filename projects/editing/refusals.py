"""Why an edit was refused, in the user's language."""

from calculations.display import Display
from calculations.problems import BuildingError, Problem
from calculations.text import InputError
from projects.kinds import kinds_by_name
from projects.wording import say

_MOST_SHOWN = 3


def reasons(error: InputError | BuildingError, display: Display) -> list[str]:
    if isinstance(error, InputError):
        return [say(error.text, display)]
    return [_located(problem, display) for problem in error.problems[:_MOST_SHOWN]]


def _located(problem: Problem, display: Display) -> str:
    kind = kinds_by_name().get(problem.collection) if problem.collection else None
    words = say(problem.text, display)
    return f"{kind.singular} {problem.element}: {words}" if kind else words
