"""One building by each edition of Standard 2800, with its spectrum, for setting them side by side."""

from __future__ import annotations

import numpy as np

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, found
from calculations.part6.code import Code
from calculations.schema.results.base import AXES
from calculations.schema.results.earthquake import ByEdition, EditionAlong
from calculations.standard2800.coefficient import Coefficient, coefficient
from calculations.standard2800.editions import STANDARDS
from calculations.standard2800.standard import Standard

_SHORTEST_CURVE = 4  # s
_POINTS = 16  # on the falling branch
_PERIOD = Text("Period")


def by_each_edition(chosen: Standard, height: Step, storeys: int) -> list[ByEdition]:
    """The chosen one first. Each has a `Code` of its own, so that what it looks up stays off the checklist."""
    rows = []
    for name in dict.fromkeys((chosen.name, *STANDARDS)):
        code = Code(chosen.code.edition.name, chosen.code.gravity, chosen.code.corrections)
        standard = STANDARDS[name](code, chosen.site, chosen.risk_group)
        standard.notes_met = chosen.notes_met
        rows.append(_by_edition(standard, height, storeys))
    return rows


def _by_edition(standard: Standard, height: Step, storeys: int) -> ByEdition:
    row: ByEdition = {"standard": standard.name, "along": {}, "spectrum": [], "objections": [], "missing": None}
    try:
        worked = {axis: coefficient(standard, axis, height, storeys) for axis in AXES}
    except InputError as error:
        row["missing"] = error.text.to_json()
        return row
    systems = dict.fromkeys(system for each in worked.values() for system in each.systems)
    objections = (text for system in systems for text in standard.objections(system, height.value, storeys))
    row["along"] = {axis: _along(standard, each) for axis, each in worked.items()}
    row["spectrum"] = _curve(standard, max(each["period"] for each in row["along"].values()))
    row["objections"] = [text.to_json() for text in dict.fromkeys(objections)]
    return row


def _along(standard: Standard, worked: Coefficient) -> EditionAlong:
    assert worked.period and worked.acceleration and worked.minimum
    return {
        "period": worked.period.value,
        "acceleration": worked.acceleration.value,
        "ru": min(standard.behaviour(system).value for system in worked.systems),
        "c_min": worked.minimum.value,
        "c": worked.c.value,
        "k": worked.k.value,
    }


def _curve(standard: Standard, period: float) -> list[list[float]]:
    corners = [corner.value for corner in standard.corners()]
    end = max(_SHORTEST_CURVE, np.ceil(period), np.ceil(corners[1] + 1))
    falling = np.geomspace(corners[1], end, _POINTS)[1:].round(2).tolist()
    periods = sorted({0.0, *(corner for corner in corners if corner < end), *falling})
    return [[each, standard.spectrum(found("T", each, "s", _PERIOD)).value] for each in periods]
