"""Storeys as architects name them: after the floor that one stands on. The file keeps a height with the next floor."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.building import Building, Floor
from projects.wording import digits


class Storey(NamedTuple):
    name: str
    level: float  # of what one stands on
    floor: Floor | None  # none on the ground
    over: Floor | None  # none on the top floor

    @property
    def floor_name(self) -> str | None:
        return self.floor.name if self.floor else None

    @property
    def height(self) -> float | None:
        return self.over.height if self.over else None


def ground_name(building: Building) -> str:
    """What the lowest storey is called, which no floor names."""
    depth = sum(floor.basement for floor in building.floors)
    name = _("Basement %(number)s") % {"number": digits(depth)} if depth else _("Ground")
    return _("On the ground") if any(floor.name == name for floor in building.floors) else name


def storeys_of(building: Building) -> list[Storey]:
    """Bottom up, from the ground to the top floor."""
    floors, storeys = building.floors, []
    level = -sum(floor.height for floor in floors if floor.basement)
    for floor, over in zip((None, *floors), (*floors, None), strict=True) if floors else ():
        storeys.append(Storey(floor.name if floor else ground_name(building), round(level, 9) + 0.0, floor, over))
        level += over.height if over else 0
    return storeys


def floors_on(building: Building, plan: str) -> list[str]:
    """The names of the floors that have a plan, the ground among them."""
    on_the_ground = [ground_name(building)] if plan == building.ground else []
    return on_the_ground + [floor.name for floor in building.floors if floor.plan == plan]
