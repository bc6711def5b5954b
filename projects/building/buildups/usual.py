"""The usual Iranian details, layer by layer from the top or from the outside.

Densities come from the code's table. Blocks, boards and steel parts are not in it: theirs are typical trade figures,
written into the layer so that they are seen and can be checked against the supplier's.
"""

from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calculations.reading import read_building
from calculations.schema.catalogue import Assembly
from projects.building.kinds import Values

GRAVITY = 10  # of the library, in which a kilogram weighs 10 N


class FloorSystem(NamedTuple):
    name: str
    layers: list[Values]  # the structure and what hangs under it
    depth: float
    two_way: bool = False
    has_beams: bool = True


def _layer(material: str, centimetres: float, name: str = "", **more: Any) -> Values:
    return {"name": name, "material": material, "thickness": centimetres / 100, **more}


def floor_systems() -> dict[str, FloorSystem]:
    topping = _layer("concrete_reinforced", 5, _("Topping"))
    plaster = [_layer("mortar_gypsum_clay", 1.5), _layer("mortar_gypsum", 0.5)]
    ceiling = {"material": "ceiling_gypsum", "level": True}

    def joists(spacing: float) -> Values:
        return _layer("concrete_reinforced", 25, _("Joists"), width=0.1, spacing=spacing)

    clay = {"name": _("Clay blocks"), "piece_weight": "10 kgf", "count": 8}
    concrete = {"name": _("Concrete blocks"), "piece_weight": "14 kgf", "count": 10}
    foam = {"name": _("Polystyrene blocks"), "density": 15, "thickness": 0.25, "width": 0.5, "spacing": 0.6}
    # Ribs 0.15 wide at 0.75 both ways fill 1 - (0.6 / 0.75)² = 0.36 of the layer, as ribs of 0.27 one way would.
    waffle = _layer("concrete_reinforced", 25, _("Ribs, both ways"), width=0.27, spacing=0.75)
    # Round the columns, about a sixth of the floor is cast solid: a sixth of the voids' 0.64.
    heads = _layer("concrete_reinforced", 25, _("Solid heads at columns, typical share"), share=0.1)
    ipe160 = {"name": _("IPE 160 beams"), "line_weight": "15.8 kgf/m", "spacing": 1}
    arch = _layer("brickwork_jack_arch", 11)
    return {
        "joist_polystyrene": FloorSystem(
            _("Joists and polystyrene blocks"), [topping, joists(0.6), foam, ceiling], 0.3
        ),
        "joist_clay": FloorSystem(_("Joists and clay blocks"), [topping, joists(0.5), clay, *plaster], 0.3),
        "joist_concrete": FloorSystem(_("Joists and concrete blocks"), [topping, joists(0.5), concrete, *plaster], 0.3),
        "solid_slab": FloorSystem(_("Solid slab"), [_layer("concrete_reinforced", 16), *plaster], 0.16, two_way=True),
        "waffle_slab": FloorSystem(
            _("Waffle slab"), [_layer("concrete_reinforced", 7, _("Topping")), waffle, ceiling], 0.32, two_way=True
        ),
        "flat_slab": FloorSystem(
            _("Flat slab, no beams"),
            [_layer("concrete_reinforced", 22, _("Slab, typical depth")), *plaster],
            0.22,
            two_way=True,
            has_beams=False,
        ),
        "flat_waffle": FloorSystem(
            _("Waffle slab, no beams"),
            [
                _layer("concrete_reinforced", 7, _("Topping")),
                waffle | {"name": _("Ribs both ways, typical size")},
                heads,
                ceiling,
            ],
            0.32,
            two_way=True,
            has_beams=False,
        ),
        "composite": FloorSystem(_("Composite slab"), [_layer("concrete_reinforced", 8), ipe160, ceiling], 0.08),
        "jack_arch": FloorSystem(_("Jack arch"), [_layer("pumice", 5), ipe160, arch, *plaster], 0.16),
    }


def floor_of(system: FloorSystem) -> Values:
    finish = [_layer("tile_ceramic_floor", 1), _layer("mortar_cement", 3), _layer("concrete_pumice", 6)]
    return {"name": _("Floor: %(system)s") % {"system": system.name}, "kind": "floor", "layers": finish + system.layers}


def roof_of(system: FloorSystem) -> Values:
    finish = [
        _layer("tile_cement", 2.5),
        _layer("mortar_cement", 2),
        {"material": "bitumen_hessian_2"},
        _layer("mortar_cement", 2),
        _layer("concrete_pumice", 10, _("Pumice concrete to falls, mean depth")),
    ]
    return {"name": _("Roof: %(system)s") % {"system": system.name}, "kind": "roof", "layers": finish + system.layers}


def parking_of(system: FloorSystem) -> Values:
    finish = [_layer("granite", 2), _layer("mortar_cement", 3), _layer("concrete_pumice", 6)]
    name = _("Parking: %(system)s") % {"system": system.name}
    return {"name": name, "kind": "floor", "layers": finish + system.layers}


def bathroom_of(system: FloorSystem) -> Values:
    finish = [
        _layer("tile_ceramic_floor", 1),
        _layer("mortar_cement", 3),
        {"material": "bitumen_hessian_2"},
        _layer("mortar_cement", 2),
        _layer("concrete_pumice", 10, _("Pumice concrete to falls, mean depth")),
    ]
    name = _("Bathroom: %(system)s") % {"system": system.name}
    return {"name": name, "kind": "floor", "layers": finish + system.layers}


def coverings() -> dict[str, Values]:
    """What a shed's roof or wall is clad in, as a layer."""
    return {
        "sandwich_panel": {"name": _("Sandwich panel, 5 cm"), "weight": "11 kgf/m2"},
        "sheeting": {"name": _("Galvanised sheeting"), "weight": "6 kgf/m2"},
        "insulated_sheeting": {"name": _("Galvanised sheeting on glass wool and mesh"), "weight": "9 kgf/m2"},
    }


def light_roof_of(covering: Values, *, with_purlins: bool) -> Values:
    """Purlins that are drawn as beams weigh as beams, and must not be a layer too."""
    layers = [
        covering,
        {"name": _("Bracing and sag rods"), "weight": "4 kgf/m2"},
        {"name": _("Lights and services"), "weight": "10 kgf/m2", "level": True},
    ]
    purlins = {"name": _("Z purlins"), "line_weight": "7 kgf/m", "spacing": 1}
    name = _("Light roof with its purlins: %(covering)s") if with_purlins else _("Light roof: %(covering)s")
    layers += [purlins] if with_purlins else []
    return {"name": name % {"covering": covering["name"]}, "kind": "roof", "layers": layers}


def light_wall_of(covering: Values) -> Values:
    girts = {"name": _("Z girts"), "line_weight": "7 kgf/m", "spacing": 1.2}
    name = _("Light wall: %(covering)s") % {"covering": covering["name"]}
    return {"name": name, "kind": "wall", "layers": [layer | {"facade": True} for layer in (covering, girts)]}


def slab_on_the_ground() -> Values:
    layers = [_layer("tile_cement", 2.5), _layer("mortar_cement", 2), _layer("concrete_reinforced", 10)]
    return {"name": _("Slab on the ground"), "kind": "floor", "layers": layers}


def slab_of_a_hall() -> Values:
    return {"name": _("Slab on the ground"), "kind": "floor", "layers": [_layer("concrete_reinforced", 15)]}


def _stair() -> Values:
    """For each m² of plan. Every 0.30 m of going has one riser of 0.18 m and 0.35 m of sloping waist."""

    def each_step(material: str, area: float, name: str) -> Values:
        return {"name": name, "material": material, "area": round(area, 6), "spacing": 0.3}

    layers = [
        _layer("granite", 3, _("Stone treads")),
        _layer("mortar_cement", 2),
        each_step("granite", 0.02 * 0.18, _("Stone risers")),
        each_step("brickwork_solid_cement", 0.3 * 0.18 / 2, _("Brick steps")),
        each_step("concrete_reinforced", 0.15 * 0.35, _("Waist, 15 cm")),
        each_step("mortar_gypsum", 0.02 * 0.35, _("Soffit plaster")),
    ]
    return {"name": _("Concrete stair, on plan"), "kind": "stair", "layers": layers}


def _walls() -> dict[str, Values]:
    plaster = [_layer("mortar_gypsum_clay", 1.5), _layer("mortar_gypsum", 0.5)]
    skim, render = _layer("mortar_gypsum", 1), _layer("mortar_cement", 2)
    board = {"name": _("Gypsum board"), "density": 800, "thickness": 0.0125}
    studs = {"name": _("Steel studs and mineral wool"), "weight": "6 kgf/m2"}
    stone = [_layer("travertine", 2, facade=True), _layer("mortar_cement", 3, facade=True)]

    def clay(centimetres: float) -> Values:
        return _layer("brickwork_hollow_cement", centimetres)

    def brick(centimetres: float) -> Values:
        return _layer("brickwork_solid_cement", centimetres)

    details = {
        "partition_clay": (_("Clay block partition, 10 cm"), "partition", [*plaster[::-1], clay(10), *plaster]),
        "partition_aac": (_("AAC block partition, 10 cm"), "partition", [skim, _layer("concrete_aerated", 10), skim]),
        "partition_drywall": (_("Drywall partition"), "partition", [board, studs, board]),
        "wall_stone": (_("Clay block wall with stone facade"), "wall", [*stone, clay(20), *plaster]),
        "wall_plain": (_("Clay block wall without facade"), "wall", [render, clay(20), *plaster]),
        "parapet": (_("Parapet"), "wall", [render, clay(20), render]),
        "retaining_wall": (_("Concrete basement wall, 30 cm"), "wall", [_layer("concrete_reinforced", 30)]),
        "brick_22": (_("Solid brick wall, 22 cm"), "wall", [*plaster[::-1], brick(22), *plaster]),
        "brick_35": (_("Solid brick wall, 35 cm, rendered"), "wall", [render, brick(35), *plaster]),
    }
    return {key: {"name": name, "kind": kind, "layers": layers} for key, (name, kind, layers) in details.items()}


def usual_details() -> dict[str, Assembly]:
    """Named in the active language."""
    systems = floor_systems()
    details = {key: floor_of(system) for key, system in systems.items()}
    details |= {"roof": roof_of(systems["joist_clay"]), "parking": parking_of(systems["joist_clay"]), "stair": _stair()}
    details["bathroom"] = bathroom_of(systems["joist_polystyrene"])
    for key, covering in coverings().items():
        details |= {f"roof_{key}": light_roof_of(covering, with_purlins=True), f"wall_{key}": light_wall_of(covering)}
    return read_building({"gravity": GRAVITY, "assemblies": details | _walls()}).assemblies
