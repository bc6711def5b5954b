"""Ice on the parts that the plans list."""

from __future__ import annotations

import math
from contextlib import suppress

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section, Step, derive, found
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import OnLine, OnPoint
from calculations.part6.snow.ice import NO_ICE, Ice, ice_on, wind_on_ice
from calculations.run.levels import Level, Source
from calculations.run.state import Case, Run
from calculations.schema.results.snow import IcedPartRow, RoofsData
from calculations.schema.snow import IcedPart

_SIDEWAYS = Text(
    "Wind on ice is horizontal, so case Wi puts no vertical load on the members. Check each iced part and its "
    "supports for the force that is listed."
)
_NO_WIND = Text(
    "Wind on its ice is not worked out: that needs the site's wind, and a part that is a member. Check it and its "
    "supports for wind on its iced size."
)


def place_ice(run: Run, zone: int | None) -> None:
    rows: list[IcedPartRow] = []
    sections = []
    for level in run.levels:
        for part in level.plan.iced_parts:
            if not run.code.has("ice.design"):
                run.warn(NO_ICE, level, "iced_parts", part.id)
                continue
            with run.checking(level, "iced_parts", part.id):
                row, section = _place(run, level, part, zone, f"part-{len(rows) + 1}")
                rows.append(row)
                sections.append(section)
    if not rows:
        return
    notes = [Text("No ice forms in this zone.")]
    if "Di" in run.cases:
        notes = [_SIDEWAYS]
        notes += [run.code.rule("ice.partial").title] if run.code.has("ice.partial") else []
    run.data["ice"] = {"parts": rows, "notes": [note.to_json() for note in notes]}
    detail = Detail(sections, RoofsData(title=Text("Ice").to_json()))
    run.details["snow", "Di"] = lambda: detail


def _place(run: Run, level: Level, part: IcedPart, zone: int | None, name: str) -> tuple[IcedPartRow, Section]:
    start, end = level.layout.point(part.start), level.layout.point(part.end)
    length = math.dist(start, end) if math.dist(start, end) > TOLERANCE else 0.0
    ice = ice_on(run.code, part, zone, run.building.risk_group, level.elevation, length)
    title = Text("Ice on {name}", name=part.name or part.id)
    size = ice.weight
    if length:
        size = derive("q", "W / l", "kN/m", title, W=ice.weight, l=found("l", length, "m", Text("Length")))
    force = None
    if size.value:
        force = _wind(run, level, part, ice)
        run.add_case(Case("Di", "Di", Text("Ice")))
        run.add_case(Case("Wi", "Wi", Text("Wind on ice (no vertical part)")))
        load = OnLine(start, end, size.value, size.value) if length else OnPoint(start, size.value)
        run.place(level, Source("iced_parts", part.id, title, size), "Di", load)
    row: IcedPartRow = {
        "floor": level.name,
        "id": part.id,
        "name": part.name,
        "thickness": ice.thickness.value,
        "weight": ice.weight.value,
        "wind_area": ice.wind_area.value if ice.wind_area else None,
        "wind_force": force.value if force else None,
    }
    heading = Text("{subject}: {reason}", subject=Text("Floor {floor}", floor=level.name), reason=title)
    return row, Section(heading, [size, *filter(None, [force or ice.wind_area])], name=name)


def _wind(run: Run, level: Level, part: IcedPart, ice: Ice) -> Step | None:
    building = run.building
    if building.site.wind and ice.wind_area:
        with suppress(InputError):  # the wind reports a missing speed itself
            height = level.elevation + part.height
            return wind_on_ice(run.code, building.site, building.risk_group, ice.wind_area, height)
    run.warn(_NO_WIND, level, "iced_parts", part.id)
    return None
