"""Which tools stand on the rail for a building. The rest are one click further, under “More tools”."""

from calculations.building import Building
from projects.editor.tools import Tool, tools

_SELDOM = ("lengthen", "cantilever", "panel", "move")
_FOR_STOREYS = ("balcony", "console", "stairs", "lift", "tank", "penthouse")
_FOR_HALLS = ("cranes", "line_loads", "overhang")
# These come forward once the building has one of what they make.
_ONCE_USED = ("bearing_wall", "patch_loads", "projections", "iced_parts", "machines", "cranes", "line_loads")


def split_tools(building: Building) -> tuple[list[Tool], list[Tool]]:
    """Those in sight, and the others."""
    plans, known = building.plans.values(), tools()
    beams = [beam for plan in plans for beam in plan.beams]
    used = {name for name in _ONCE_USED if any(getattr(plan, known[name].collection) for plan in plans)}
    used |= {"curve"} if any(beam.joined for beam in beams) else set()
    used |= {"sloping_beam"} if any(beam.lower_end for beam in beams) else set()
    is_a_hall = not any(plan.stairs for plan in plans) and any(
        plan.cranes or any(roof.shape != "flat" for roof in plan.roofs) for plan in plans
    )
    wanted = used | set(_FOR_HALLS if is_a_hall else _FOR_STOREYS)
    spare = {*_SELDOM, *_FOR_STOREYS, *_FOR_HALLS, *_ONCE_USED, "curve", "sloping_beam"} - wanted
    return (
        [tool for tool in known.values() if tool.name not in spare],
        [tool for tool in known.values() if tool.name in spare],
    )
