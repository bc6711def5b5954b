"""An office's library: the usual details as it has changed them, its own build-ups, and the search for materials."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.common.text import search_form
from calculations.part6.materials import materials
from calculations.schema.catalogue import Assembly
from projects.building.buildups.usual import GRAVITY, usual_details
from projects.building.choices import MATERIAL_GROUPS
from projects.building.kinds import Values
from projects.models.offices import Office
from projects.wording import say

_WEIGHTS = ("weight", "line_weight", "piece_weight")


class Found(NamedTuple):
    key: str  # of the code's table, or the id of the office's material
    name: str
    group: str
    value: float
    unit: str
    listed: bool


def library_of(office: Office) -> dict[str, Assembly]:
    own = {row.key: row.assembly and Assembly.model_validate(row.assembly) for row in office.build_ups.all()}
    return {key: assembly for key, assembly in (usual_details() | own).items() if assembly}


def shelve(office: Office, key: str, assembly: Values | None) -> None:
    """Puts a build-up in the library, or with None takes it out."""
    if assembly is None and key not in usual_details():
        office.build_ups.filter(key=key).delete()
    else:
        office.build_ups.update_or_create(key=key, defaults={"assembly": assembly})


def reweighed(assembly: Assembly, gravity: float, new_gravity: float) -> Values:
    """The same kilograms under another figure for gravity: the library's is 10, and a project has its own."""
    values = assembly.model_dump(mode="json")
    for part in (values, *values["layers"]):
        part.update({name: part[name] * (new_gravity / gravity) for name in _WEIGHTS if part.get(name)})
    return values


def for_project(assembly: Assembly, gravity: float) -> Values:
    return reweighed(assembly, GRAVITY, gravity)


def find_materials(office: Office, query: str = "") -> list[Found]:
    """The office's first, then the table's, commonest groups first. Either language finds a material."""
    words = [search_form(word) for word in query.split()]

    def matches(text: str) -> bool:
        return all(word in search_form(text) for word in words)

    own = [
        Found(str(material.pk), material.name, _("This office"), material.value, material.unit, listed=False)
        for material in office.materials.all()
        if matches(material.name)
    ]
    listed = [
        Found(key, say(material.name), str(label), material.value, material.unit, listed=True)
        for group, label in MATERIAL_GROUPS.items()
        for key, material in materials().items()
        if material.group == group and matches(f"{material.name.template}|{material.name.persian}")
    ]
    return own + listed
