"""Every check of what is missing, guessed or unsaid."""

from calculations.completeness.guesses import list_guesses
from calculations.completeness.halls import ask_about_halls
from calculations.completeness.loads import list_loads_of_structures, list_missing_loads
from calculations.completeness.parts import list_unweighed_parts
from calculations.completeness.questions import list_questions
from calculations.completeness.unroofed import list_unroofed_stairs
from calculations.completeness.weights import list_missing_weights
from calculations.run.state import Run


def list_open_items(run: Run, not_considered: list[str]) -> None:
    if run.levels:
        list_missing_loads(run, not_considered)
        list_missing_weights(run)
        list_unweighed_parts(run)
        list_unroofed_stairs(run)
        ask_about_halls(run)
        list_questions(run)
    else:
        list_loads_of_structures(run)
    list_guesses(run)
