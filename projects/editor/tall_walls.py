"""An outer wall that stands on the ground and passes a floor, as a retaining wall does, has a height of its own."""

from itertools import accumulate

from projects.building.geometry.plane import TOLERANCE
from projects.building.geometry.sheet import Document


def follow_the_storeys(before: Document, after: Document) -> bool:
    """One that reached a floor still does when the storeys under that floor change."""
    old, new = _levels(before), _levels(after)
    if old == new or after.get("ground") not in after["plans"]:
        return False
    was = {wall["id"]: wall.get("height") for wall in before["plans"].get(after["ground"], {}).get("walls", ())}
    for wall in after["plans"][after["ground"]].get("walls", ()):
        if wall.get("edge") and wall.get("height") and wall["height"] == was.get(wall["id"]):
            reached = (
                new[name] for name in list(old)[1:] if name in new and abs(old[name] - wall["height"]) < TOLERANCE
            )
            wall["height"] = next(reached, wall["height"])
    return True


def _levels(document: Document) -> dict[str, float]:
    """Above the foot of the lowest storey, by floor."""
    levels = accumulate(floor["height"] for floor in document["floors"])
    return {floor["name"]: round(level, 3) for floor, level in zip(document["floors"], levels, strict=True)}
