"""What the selects of a building's forms offer."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.part6.live.uses import uses
from calculations.part6.materials import materials
from projects.wording import say

Choices: TypeAlias = Mapping[Any, Any]  # labels by value; a nested mapping is a group

EDITIONS = {"1398": _("1398 (4th edition)"), "1392": _("1392 (3rd edition)"), "1388": _("1388 (2nd edition)")}
SIDES = {
    "-x": _("Towards −x (left on the plan)"),
    "+x": _("Towards +x (right on the plan)"),
    "-y": _("Towards −y (down the plan)"),
    "+y": _("Towards +y (up the plan)"),
}
STRUCTURES = {"concrete": _("Concrete frame"), "steel": _("Steel frame")}
UNITS = {"kgf": _("kgf, with 1 kN = 100 kgf"), "kN": _("kN")}
RISK_GROUPS = {
    1: _("Group 1: hospitals, fire stations, police, water, power and telecommunications"),
    2: _("Group 2: schools, mosques, cinemas, large shops, museums, and halls for over 300 people"),
    3: _("Group 3: housing, offices, shops, hotels, car parks, warehouses and workshops"),
    4: _("Group 4: farm stores, poultry houses, and temporary buildings used for under two years"),
}
REDUCTIONS = {
    "normal": _("Reduced as a floor"),
    "parking": _("Reduced as parking"),
    "roof": _("Reduced as a roof"),
    "none": _("Not reduced"),
}
ASSEMBLY_KINDS = {
    "floor": pgettext_lazy("build-up", "Floor"),
    "roof": _("Roof"),
    "stair": _("Stair"),
    "wall": _("Wall"),
    "partition": pgettext_lazy("wall", "Partition"),
}
MATERIAL_GROUPS = {
    "concrete": _("Concrete"),
    "mortar": _("Mortar and plaster"),
    "masonry": _("Masonry"),
    "brick": _("Bricks and blocks"),
    "finish": _("Finishes"),
    "roofing": _("Coverings and ceilings"),
    "soil_and_fill": _("Soil and fill"),
    "stone": _("Stone"),
    "metal": _("Metals"),
    "wood": _("Timber"),
    "liquid": _("Liquids"),
    "gas": _("Gases"),
}
_STRUCTURAL_METALS = ("steel", "aluminium", "cast_iron")
_NO_TREADS = ("asphalt", "bitumen", "asbestos_slate", "asbestos_corrugated", "asbestos_pipe", "gypsum_perlite_board")


def table_uses(edition: str) -> dict[str, str]:
    return {key: say(use.name) for key, use in uses(edition).items()}


def listed_uses(building: Building) -> Choices:
    return table_uses(building.edition)


def all_uses(building: Building) -> Choices:
    own = {key: use.name or key for key, use in building.occupancies.items()}
    listed = {key: name for key, name in table_uses(building.edition).items() if key not in own}
    return {gettext("This project's uses"): own, gettext("The code's table"): listed} if own else listed


def bulk_materials(*groups: str, to_build_with: bool = True) -> Choices:
    """By group. The table also lists gold, mercury and tar, which can be stored but are no member or tread."""

    def is_offered(key: str, group: str) -> bool:
        return not to_build_with or (key in _STRUCTURAL_METALS if group == "metal" else key not in _NO_TREADS)

    listed = [material for material in materials().values() if material.unit == "kg/m3"]
    return {
        MATERIAL_GROUPS[group]: {
            each.key: say(each.name) for each in listed if each.group == group and is_offered(each.key, group)
        }
        for group in groups
    }


def structural_materials(building: Building) -> Choices:
    return bulk_materials("concrete", "metal", "wood", "masonry")
