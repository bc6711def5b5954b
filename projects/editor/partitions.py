"""A guess at partitions is so many metres on each m² of rooms, up to the ceiling. It goes with the rooms."""

from projects.building.geometry.sheet import Document, Element, Sheet, sheets_of


def follow_the_rooms(before: Document, after: Document) -> bool:
    """Figures that the user has given stay as they are."""
    acted = False
    for sheet in (sheet for sheet in sheets_of(after) if sheet.key in before["plans"]):
        old = Sheet(before, sheet.key)
        earlier = {each["id"]: each for each in old.elements("partitions") if each.get("guessed")}
        for partition in sheet.elements("partitions"):
            if partition.get("guessed") and (was := earlier.get(partition["id"])):
                figures = {"length": _length(old, was, sheet, partition), "height": _height(old, was, sheet)}
                changed = {key: round(value, 3) for key, value in figures.items() if 0 < value != was[key]}
                partition.update(changed)
                acted = acted or bool(changed)
    return acted


def _length(old: Sheet, was: Element, sheet: Sheet, partition: Element) -> float:
    is_unmoved = old.plan == sheet.plan and old.document["grid"] == sheet.document["grid"]
    area = 0 if is_unmoved else _area_under(old, was)
    return float(was["length"] * (_area_under(sheet, partition) / area if area else 1))


def _height(old: Sheet, was: Element, sheet: Sheet) -> float:
    first, last = _tallest_storey(old), _tallest_storey(sheet)
    return float(was["height"] + (last - first if first and last else 0))


def _area_under(sheet: Sheet, partition: Element) -> float:
    listed = set(partition.get("panels", ()))
    return sum(shape.area for panel, shape in sheet.areas("panels") if not listed or panel["id"] in listed)


def _tallest_storey(sheet: Sheet) -> float:
    """Of those that stand on this plan."""
    floors = sheet.document["floors"]
    under = [sheet.document.get("ground"), *(floor["plan"] for floor in floors)]
    return float(max((over["height"] for key, over in zip(under, floors, strict=False) if key == sheet.key), default=0))
