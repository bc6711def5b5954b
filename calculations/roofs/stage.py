"""Roof shapes in the takeoff."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from calculations.common.text import Amount, InputError, Text
from calculations.gravity.uses import Uses
from calculations.roofs.finding import lay_roof, panels_of
from calculations.roofs.geometry import RoofGeometry
from calculations.roofs.headroom import Headroom
from calculations.roofs.rafters import rafter_ratios
from calculations.roofs.slopes import panel_slopes
from calculations.run.levels import Level
from calculations.run.state import Run

_LEAST_FILL = 0.75  # of the rectangle round it, for a roof to pass as one shape


def shape_roofs(run: Run) -> None:
    """Set the slope of the panels that belong to a shaped roof, and how high it is over the walls under it."""
    uses = Uses(run)
    for level in run.levels:
        open_panels = list(_open_panels(uses, level)) if level.plan.roofs else []
        shaped: list[RoofGeometry] = []
        for entry in level.plan.roofs:
            with run.checking(level, "roofs", entry.id):
                check_step(max(entry.raised, entry.parapet), building_height(run))
                roof = lay_roof(level, entry, panels_of(level, entry, open_panels))
                if entry.shape != "flat":
                    shapes = {panel: level.deck.slabs[panel].shape for panel in roof.panels}
                    level.slopes |= panel_slopes(run.code, roof, shapes)
                    level.length_ratios |= rafter_ratios(level, roof)
                    _warn(run, level, roof)
                    shaped.append(roof)
        level.rises_along = Headroom(shaped, level.elevation).along if shaped else None


def building_height(run: Run) -> float:
    return sum(level.floor.height for level in run.levels)


def check_step(height: float, building: float) -> None:
    """Raises `InputError` for a step that is taller than the building it stands on."""
    if height > building:
        text = Text(
            "A step of {step} is taller than the whole building, which is {building}. Check it and its unit.",
            step=Amount(height, "m"),
            building=Amount(building, "m"),
        )
        raise InputError(text)


def _open_panels(uses: Uses, level: Level) -> Iterator[str]:
    """The level cannot say yet: it learns its panels' uses with their loads, which need the slopes."""
    for panel in level.layout.panels:
        with suppress(InputError):
            if uses.of_panel(level.layout, panel).is_under_the_sky if panel.open_to_sky is None else panel.open_to_sky:
                yield panel.id


def _warn(run: Run, level: Level, roof: RoofGeometry) -> None:
    if roof.form.shape != "dome" and roof.ground.area < _LEAST_FILL * roof.form.width * roof.length:
        text = Text(
            "Its shape is laid over the rectangle round its panels, which they do not fill. Give each wing a roof."
        )
        run.warn(text, level, "roofs", roof.entry.id)
    for panel in level.layout.panels:
        if panel.slope and panel.id in roof.panels:
            text = Text("Its own slope is not used, because roof {roof} sets it. Clear it.", roof=roof.entry.id)
            run.warn(text, level, "panels", panel.id)
