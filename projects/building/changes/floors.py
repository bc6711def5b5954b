"""Changing the stack of floors."""

import re
from copy import deepcopy

from django.utils.translation import gettext as _

from calculations.common.text import InputError, Text
from calculations.part6.live.uses import uses
from projects.building.changes.off_the_ground import drop_overhangs, keep_on_the_new_floor
from projects.building.changes.operations import add, free_name, remove
from projects.building.kinds import Document, Values, place
from projects.wording import digits

_USUAL_HEIGHT = 3.2


def detach(document: Document, name: str) -> str:
    """Gives a floor a copy of its plan, to be changed alone. Returns the copy's key."""
    floor = _floor(document, name)
    if [document["ground"], *(other["plan"] for other in document["floors"])].count(floor["plan"]) == 1:
        raise InputError(Text("Floor {name} already has a plan of its own.", name=name))
    key = floor["plan"] = _copy_plan(document, floor["plan"], name)
    return key


def insert_above(document: Document, name: str) -> str:
    """A floor like this one, on the same plan. Returns its name."""
    floor = _floor(document, name)
    if floor is not document["floors"][0] and _is_a_roof(document, floor):
        raise InputError(Text("Floor {name} is a roof. To add a storey, insert it above the floor below.", name=name))
    return _repeat(document, floor)


def copy_above(document: Document, name: str) -> None:
    detach(document, _repeat(document, _floor(document, name)))


def remove_floor(document: Document, name: str) -> None:
    """Its plan stays in the building, so that no drawing is lost."""
    _floor(document, name)
    remove(document, place("floors"), [name])


def add_basement(document: Document) -> None:
    """A storey under the lowest, roofed by a copy of the lowest floor, which takes what stood on the ground."""
    floors = document["floors"]
    depth = sum(floor["basement"] for floor in floors)
    wanted = _("Basement %(number)s") % {"number": digits(depth)} if depth else _("Ground")
    name = free_name(wanted, place("floors").items(document))
    values = {"height": _USUAL_HEIGHT, "plan": _copy_plan(document, floors[0]["plan"] if floors else "", name)}
    drop_overhangs(document, str(values["plan"]))
    if floors and document["ground"] in document["plans"]:
        keep_on_the_new_floor(document, str(values["plan"]))
    add(document, place("floors"), values | {"basement": True}, name, 0)


def add_ground(document: Document) -> None:
    if document["ground"] not in document["plans"]:
        document["ground"] = _copy_plan(document, "", _("On the ground"))


def set_height(document: Document, name: str, height: float) -> None:
    """Of the storey under that floor."""
    _floor(document, name)["height"] = height


def add_first_floor(document: Document) -> None:
    add(document, place("floors"), {"height": _USUAL_HEIGHT, "plan": _copy_plan(document, "", _("Typical"))}, "1")


def _repeat(document: Document, floor: Values) -> str:
    new = _next_name(floor["name"], set(place("floors").items(document)))
    return add(document, place("floors"), dict(floor), new, document["floors"].index(floor) + 1)


def _is_a_roof(document: Document, floor: Values) -> bool:
    roofs = {key for key, use in uses(document["edition"]).items() if use.kind == "roof"}
    panels = document["plans"][floor["plan"]].get("panels", ())
    return 2 * sum(str(panel["occupancy"]) in roofs for panel in panels) > len(panels)


def _floor(document: Document, name: str) -> Values:
    floors = place("floors").items(document)
    if name not in floors:
        raise InputError(Text("Someone has removed or renamed floor {name}. Nothing changed.", name=name))
    return floors[name]


def _copy_plan(document: Document, key: str, stem: str) -> str:
    plans = document["plans"]
    return add(document, place("plans"), deepcopy(plans.get(key, {})), free_name(stem, plans))


def _next_name(name: str, taken: set[str]) -> str:
    """`6` above `5`. Other floors keep their names, since comments and earlier revisions go by them."""
    following = re.sub(r"\d{1,4}$", lambda number: str(int(number[0]) + 1), name)
    return following if following not in taken else free_name(name, taken)
