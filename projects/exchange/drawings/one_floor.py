"""A drawing as a building of one floor, with every proposal accepted: what the command line makes."""

from collections.abc import Mapping
from typing import Any

from calculations.building import Building
from calculations.common.text import Amount, InputError, Text, some
from calculations.reading import read_building
from projects.building.geometry.plane import rectangle
from projects.building.kinds import document_of
from projects.exchange.drawings.linework import UNITS, Box
from projects.exchange.drawings.model.choices import Choices
from projects.exchange.drawings.model.making import make
from projects.exchange.drawings.model.proposal import propose
from projects.exchange.drawings.opening import open_drawing
from projects.exchange.drawings.reading.formats import format_of

_PLAN, _STOREY = "typical", 3.2


def find_building(
    content: bytes, unit: str | None, window: Box | None, settings: Mapping[str, Any]
) -> tuple[Building, list[Text]]:
    """`settings` are keys of the building file. The notes say what was guessed. Raises `InputError`."""
    if format_of(content) in ("pdf", "photo"):
        raise InputError(Text("The structure is found only in a DXF or DWG. Trace a PDF or a photo in the browser."))
    opened = open_drawing(content, unit=unit, window=rectangle(window[:2], window[2:]) if window else None)
    found, placement = opened.structure, opened.placement
    if not (found and (found.columns or found.axes or found.walls)):
        raise InputError(
            Text("No column or axis was found. Check the unit and the window, or pick their layers in the browser.")
        )
    is_steel = 2 * sum(column.shape == "profile" for column in found.columns) > len(found.columns)
    blank = {
        **settings,
        "structure": "steel" if is_steel else "concrete",
        "plans": {_PLAN: {}},
        "floors": [{"name": "1", "height": _STOREY, "plan": _PLAN}],
    }
    document = document_of(read_building(blank))
    account = make(document, propose(found), Choices([_PLAN], afresh=False))
    notes = list(opened.notes)
    if not unit:
        guess = next(name for name, scale in UNITS.items() if scale == placement.scale)
        notes.append(
            Text("The unit is taken as {unit}, from the sizes. If it is not, give --drawing-unit.", unit=guess)
        )
    notes += [
        Text(
            "The plan's origin is at {origin} in the drawing, which is turned by {turn}.",
            origin=f"{placement.origin[0]:.3f}, {placement.origin[1]:.3f}",
            turn=Amount(placement.turn + 0.0, "°"),
        ),
        *(
            Text("Layers of {role}: {names}.", role=role, names=some(names))
            for role, names in found.roles.items()
            if names
        ),
        Text("The storey is taken as {height} high.", height=Amount(_STOREY, "m")),
    ]
    return read_building(document), notes + account.notes + account.losses
