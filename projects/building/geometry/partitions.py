"""Keeping partitions on the rooms while panels are drawn, divided and given other uses."""

from collections.abc import Iterator
from contextlib import contextmanager

import shapely

from calculations.part6.live.uses import uses
from projects.building.geometry.plane import polygons
from projects.building.geometry.sheet import Document, Element, Sheet

_UNPARTITIONED = ("balcony", "stairs", "stairs_emergency")


def indoors(sheet: Sheet) -> dict[str, bool]:
    """Whether partitions can stand on each panel, by id: not on a roof, a balcony, a landing or a car park."""
    holes = shapely.union_all([shape for _, shape in sheet.areas("openings")])
    cut = [] if holes.is_empty else [pair for pair in sheet.areas("panels") if holes.intersects(pair[1])]
    void = {panel["id"] for panel, shape in cut if not polygons(shape.difference(holes))}
    panels = [panel for panel in sheet.elements("panels") if panel["id"] not in void]
    return {panel["id"]: _is_indoors(sheet.document, panel) for panel in panels}


def covers_the_rooms(partition: Element, inside: dict[str, bool]) -> bool:
    listed = set(partition.get("panels") or inside)
    return all(name in listed for name, is_inside in inside.items() if is_inside)


@contextmanager
def partitions_following(sheet: Sheet) -> Iterator[None]:
    """Round a change to a plan's panels. Partitions that stood on all of its rooms still do, and none moves outside."""
    plan, before = sheet.plan, indoors(sheet)
    general = [each for each in plan.get("partitions", ()) if covers_the_rooms(each, before)]
    yield
    after = indoors(sheet)
    for partition in list(plan.get("partitions", ())) if after else ():
        listed = set(partition.get("panels") or before)
        # A panel that was listed although it is outside was listed on purpose.
        kept = {name for name in after if name in listed and (after[name] or not before.get(name, False))}
        if any(partition is each for each in general):
            kept |= {name for name in after if after[name]}
        if not kept:
            plan["partitions"] = [other for other in plan["partitions"] if other is not partition]
        elif kept != set(partition.get("panels") or after):
            partition["panels"] = [name for name in after if name in kept]


def _is_indoors(document: Document, panel: Element) -> bool:
    use = panel["occupancy"]
    if isinstance(use, str):
        use = document.get("occupancies", {}).get(use, {"use": use})
    row = uses(document.get("edition", "1398")).get(use.get("use") or "")
    if row and (row.kind in ("roof", "terrace") or row.key in _UNPARTITIONED or row.key.startswith("parking")):
        return False
    return not panel.get("open_to_sky") and use.get("reduction") not in ("roof", "parking")
