"""Why an edit was refused, in the user's language."""

from calculations.common.display import Display
from calculations.common.text import InputError
from calculations.problems import BuildingError, Problem
from projects.building.kinds import kinds_by_name
from projects.wording import say

_MOST_SHOWN = 3


def reasons(error: InputError | BuildingError, display: Display) -> list[str]:
    if isinstance(error, InputError):
        return [say(error.text, display)]
    return [_located(problem, display) for problem in error.problems[:_MOST_SHOWN]]


def subject_of(problem: Problem) -> str:
    """What a problem is about, such as `Beam B1` or `Wind`; empty if it is about the whole building."""
    kinds = kinds_by_name()
    if part := kinds.get(f"{problem.collection}.{problem.element}"):
        return str(part.singular)
    kind = kinds.get(problem.collection) if problem.collection and problem.element else None
    return f"{kind.singular} \u2068{problem.element}\u2069" if kind else ""


def _located(problem: Problem, display: Display) -> str:
    subject, words = subject_of(problem), say(problem.text, display)
    return f"{subject}: {words}" if subject else words
