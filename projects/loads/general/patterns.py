"""Temperature in an exported model."""

from functools import partial

from calculations.common.text import Text
from calculations.results import Results
from projects.results.model_patterns import ModelPattern


def _left_to_do(letter: str, results: Results) -> Text:
    return Text(
        "The pattern for “{case}” is in the combinations, and is empty. Assign the temperature to the members, and "
        "make the diaphragms semi-rigid.",
        case=Text.from_json(results.data["analysis"]["patterns"][letter]),
    )


PATTERNS = [
    ModelPattern("temperature_rise", "Tr", "TRISE", Text("Temperature rise"), left_to_do=partial(_left_to_do, "Tr")),
    ModelPattern("temperature_fall", "Tf", "TFALL", Text("Temperature fall"), left_to_do=partial(_left_to_do, "Tf")),
]
