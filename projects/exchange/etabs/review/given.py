"""What the reviewer says of the site and the model, alike from the command, the page and the API."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from calculations.building import Building
from calculations.common.text import InputError, Text
from calculations.common.units import parse_quantity
from calculations.part6.snow.zones import find_snow_city
from calculations.reading import read_building
from calculations.standard2800.zones import find_towns

TOLERANCE, WIDEST_TOLERANCE = 5.0, 25.0  # in percent

# Each answer, with its meaning for the command's help and the API's description.
ANSWERS = {
    "edition": "Of Part 6: 1398 (the default), 1392 or 1388. A takeoff brings its own.",
    "gravity": "Newtons in one kgf: 9.81 (the default) or 10. A takeoff brings its own.",
    "city": "Gives the hazard zone of the 4th edition, and the snow zone.",
    "snow_zone": "1 to 6.",
    "risk_group": "1 to 4; by default 3, or the takeoff's.",
    "standard": "2800-4 or 2800-5; by default the 5th if Ss is given, else the 4th.",
    "zone": "The hazard zone of the 4th edition, 1 to 4.",
    "ss": "Ss of the 5th edition, in g.",
    "s1": "S1 of the 5th edition, in g.",
    "soil": "I to VI.",
    "system": "The key of the lateral system, such as moment_rc_special.",
    "system_y": "The system along y, where it differs.",
    "period": "The analysed period along x, in s.",
    "period_y": "The analysed period along y, in s.",
    "infill": "yes if infill walls stiffen the frames.",
    "redundancy": "The redundancy factor.",
    "tolerance": f"Of the comparison with a takeoff, in percent; by default {TOLERANCE:g}.",
}
SEISMIC_ANSWERS = ("standard", "zone", "ss", "s1", "soil", "system", "system_y", "period", "period_y", "infill")
_WHOLE_NUMBERS = ("snow_zone", "risk_group", "zone")


@dataclass(frozen=True)
class Given:
    stated: Building = field(default_factory=Building)  # it has no floors, and only the keys that were given are set
    tolerance: float = TOLERANCE / 100
    roles: Mapping[str, str] = field(default_factory=dict)  # of the patterns whose guess is wrong
    weights: Mapping[str, str] = field(default_factory=dict)  # of sections, as typed
    storeys: Mapping[str, str] = field(default_factory=dict)  # the model's storey for a floor of the takeoff
    own_names: Mapping[str, str] = field(default_factory=dict)  # the office's names for patterns

    def says(self, key: str) -> bool:
        return key in self.stated.model_fields_set


def read_given(answers: Mapping[str, Any], **names: Mapping[str, str]) -> Given:
    """`answers` are words or figures, by the keys of `ANSWERS`. Raises `BuildingError` or `InputError`."""
    said = {key: answers[key] for key in ANSWERS if answers.get(key) not in (None, "") and answers[key] is not False}
    said |= {key: int(word) for key in _WHOLE_NUMBERS if (word := str(said.get(key))).isdecimal() and len(word) < 9}
    seismic = {key: said[key] for key in (*SEISMIC_ANSWERS, "redundancy") if key in said}
    if seismic.keys() & {"ss", "s1"}:
        seismic.setdefault("standard", "2800-5")
    if (city := str(said.get("city", ""))) and not (find_towns(city) or find_snow_city(city)):
        raise InputError(
            Text("Loadsite's lists have no city “{city}”. Give the hazard zone and the snow zone.", city=city)
        )
    site = {
        "city": said.get("city", ""),
        "seismic": seismic or None,
        "snow": {"zone": said["snow_zone"]} if "snow_zone" in said else None,
    }
    stated = read_building(
        {key: said[key] for key in ("edition", "gravity", "risk_group") if key in said} | {"site": site}
    )
    percent = parse_quantity(str(said.get("tolerance", TOLERANCE)).rstrip("%"), "")
    if not 0 < percent <= WIDEST_TOLERANCE:
        raise InputError(Text("Give the tolerance in percent, over 0 and up to {most}.", most=WIDEST_TOLERANCE))
    return Given(stated, percent / 100, **names)
