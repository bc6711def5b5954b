"""A guess at partitions is so many metres on each m² of rooms, so its length goes with their area."""

from projects.building.geometry.sheet import Document, Element, Sheet, sheets_of


def follow_the_rooms(before: Document, after: Document) -> bool:
    """A length that the user has given stays as it is."""
    acted = False
    for sheet in (sheet for sheet in sheets_of(after) if sheet.key in before["plans"]):
        old = Sheet(before, sheet.key)
        if old.plan == sheet.plan and before["grid"] == after["grid"]:
            continue
        earlier = {each["id"]: each for each in old.elements("partitions") if each.get("guessed")}
        for partition in sheet.elements("partitions"):
            was = earlier.get(partition["id"])
            if was and partition.get("guessed") and (area := _area_under(old, was)):
                length = was["length"] * _area_under(sheet, partition) / area
                if length and abs(length - was["length"]) > 1e-9:
                    partition["length"], acted = round(length, 3), True
    return acted


def _area_under(sheet: Sheet, partition: Element) -> float:
    listed = set(partition.get("panels", ()))
    return sum(shape.area for panel, shape in sheet.areas("panels") if not listed or panel["id"] in listed)
