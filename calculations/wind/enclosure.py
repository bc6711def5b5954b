"""What the open bays, open sides and party walls do to the wind."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.common.text import Text, some
from calculations.run.state import Run
from calculations.schema.results.wind import Enclosure
from calculations.schema.wind import Wind
from calculations.shapes.body import Body

_LEAST_AREA = 0.1  # m²


def with_its_openings(run: Run, wind: Wind) -> Wind:
    """An open side is a large opening (6-10-11), whose gust no volume damps."""
    return wind.model_copy(update={"openings": "large", "opening_area": None}) if _open_sides(run, wind) else wind


def enclosure_row(run: Run, wind: Wind, body: Body) -> Enclosure:
    return {
        "openings": wind.openings,
        "open_sides": _open_sides(run, wind),
        "open_panels": {level.name: sorted(level.open_below) for level in run.levels if level.open_below},
        "notes": [note.to_json() for note in _notes(run, wind, body)],
    }


def warn_of_unloaded_canopies(run: Run, body: Body) -> None:
    for level in run.levels:
        closed = [facet.shape for facet in body.facets if facet.floor == level.name and not facet.is_canopy]
        panels = [
            panel
            for panel in sorted(level.open_below)
            if any((shape & level.deck.slabs[panel].shape).area > _LEAST_AREA for shape in closed)
        ]
        if panels:
            text = Text(
                "Floor {floor} is open under {panels}. Loadsite has no canopy coefficients for this edition or slope, "
                "so that roof takes a closed roof's wind. Check it by hand.",
                floor=level.name,
                panels=some(panels),
            )
            run.warn(text, None, "site", "wind")


def _open_sides(run: Run, wind: Wind) -> list[str]:
    return sorted({*wind.open_sides, *(side for level in run.levels for side in level.unwalled_sides)})


def _notes(run: Run, wind: Wind, body: Body) -> Iterator[Text]:
    canopies = {facet.floor for facet in body.every_facet if facet.is_canopy}
    for level in run.levels:
        if level.name in canopies:
            yield Text(
                "Floor {floor} is open under {panels}. That roof takes a canopy's wind, and its posts hold no wall.",
                floor=level.name,
                panels=some(sorted(level.open_below)),
            )
        if level.maybe_open_below and level.above:
            yield Text(
                "Floor {floor} may be open under its light roof, so the columns behind it are loaded as well as those "
                "at its edge.",
                floor=level.name,
            )
    if any(storey.is_open for storey in body.storeys):
        yield Text("A storey with no walls keeps the storey force of a closed one, since goods may fill it.")
    if sides := _open_sides(run, wind):
        yield Text(
            "With no wall on {sides}, the internal pressure is that of large openings (6-10-11). The storey forces "
            "stay, since the wind then meets the far wall.",
            sides=", ".join(sides),
        )
    if wind.party_walls:
        yield Text(
            "The party walls on {sides} take the full wind. The text of Part 6 that was read allows nothing for a "
            "neighbour's shelter, and a neighbour may be pulled down.",
            sides=", ".join(wind.party_walls),
        )
