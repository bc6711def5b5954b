"""Soil pressure in an exported model: what the walls put on the floors."""

from functools import partial

from calculations.common.text import Text
from calculations.results import Results
from calculations.soil.patterns import PATTERN_TITLES
from projects.results.model_patterns import FloorForce, ModelPattern

_KEYS_AND_NAMES = {
    "H": ("soil", "SOIL"),
    "Hv": ("soil_variable", "SOILV"),
    "HEw": ("soil_quake_west", "SOILEW"),
    "HEe": ("soil_quake_east", "SOILEE"),
    "HEs": ("soil_quake_south", "SOILES"),
    "HEn": ("soil_quake_north", "SOILEN"),
}


def _forces(letter: str, results: Results) -> list[FloorForce]:
    listed = results.data["soil"]["forces"]
    return [FloorForce(each["floor"], each["at"], each["x"], each["y"]) for each in listed if each["pattern"] == letter]


def _left_to_do(letter: str, results: Results) -> Text | None:
    if letter != "H":
        return None
    return Text(
        "Soil pressure is in the model as the walls' reactions on the floors. Design the walls for their own bending, "
        "and the foundation for their foot and for uplift, from the pressure diagrams."
    )


PATTERNS = [
    ModelPattern(key, letter, name, PATTERN_TITLES[letter], partial(_forces, letter), partial(_left_to_do, letter))
    for letter, (key, name) in _KEYS_AND_NAMES.items()
]
