from xml.etree import ElementTree

import pytest

from calculations.part6.code import Code
from calculations.part6.dead import build_up
from calculations.schema.catalogue import Assembly
from projects.building.buildups.library import for_project
from projects.building.buildups.section import draw
from projects.building.buildups.usual import usual_details

FINISH, PLASTER, CEILING = 21 + 63 + 78, 24 + 6.5, 50
CLAY_FLOOR = 125 + 125 + 80 + PLASTER
COVERINGS = {"sandwich_panel": 11, "sheeting": 6, "insulated_sheeting": 9}
BY_HAND = {  # kg/m²
    "bathroom": 21 + 63 + 15 + 42 + 130 + 125 + 2500 * 0.025 / 0.6 + 15 * 0.125 / 0.6 + CEILING,
    "retaining_wall": 750,
    "brick_22": 407 + 2 * PLASTER,
    "brick_35": 42 + 647.5 + PLASTER,
    **{f"roof_{key}": mass + 4 + 10 + 7 for key, mass in COVERINGS.items()},
    **{f"wall_{key}": mass + 7 / 1.2 for key, mass in COVERINGS.items()},
    "joist_polystyrene": FINISH + 125 + 2500 * 0.025 / 0.6 + 15 * 0.125 / 0.6 + CEILING,
    "joist_clay": FINISH + CLAY_FLOOR,
    "joist_concrete": FINISH + 125 + 125 + 140 + PLASTER,
    "solid_slab": FINISH + 400 + PLASTER,
    "waffle_slab": FINISH + 175 + 625 * (1 - 0.8**2) + CEILING,
    "flat_slab": FINISH + 550 + PLASTER,
    "flat_waffle": FINISH + 175 + 625 * (1 - 0.8**2 + 0.1) + CEILING,
    "composite": FINISH + 200 + 15.8 + CEILING,
    "jack_arch": FINISH + 30 + 15.8 + 192.5 + PLASTER,
    "roof": 56.25 + 42 + 15 + 42 + 130 + CLAY_FLOOR,
    "parking": 56 + 63 + 78 + CLAY_FLOOR,
    "stair": 84 + 42 + 33.6 + 166.5 + 437.5 + 26 * 0.35 / 0.3,
    "partition_clay": 85 + 2 * PLASTER,
    "partition_aac": 60 + 2 * 13,
    "partition_drywall": 10 + 6 + 10,
    "wall_stone": 50 + 63 + 170 + PLASTER,
    "wall_plain": 42 + 170 + PLASTER,
    "parapet": 42 + 170 + 42,
}


@pytest.mark.parametrize("gravity", [10, 9.81])
def test_each_detail_has_the_mass_of_its_layers_whatever_the_project_s_gravity(gravity):
    masses = {
        key: build_up(Code(gravity=gravity), Assembly(**for_project(detail, gravity))).weight.value * 1000 / gravity
        for key, detail in usual_details().items()
    }
    assert masses == pytest.approx(BY_HAND)


@pytest.mark.parametrize("key", BY_HAND)
def test_the_section_numbers_every_layer(key):
    detail = usual_details()[key]
    numbers = [text.text for text in ElementTree.fromstring(draw(detail)).findall("{*}text")]
    assert numbers == [str(number) for number in range(1, len(detail.layers) + 1)]


def test_layers_are_drawn_to_scale():
    drawing = draw(Assembly(layers=[{"density": 1, "thickness": 0.05}, {"density": 1, "thickness": 0.2}]))
    thin, thick = (float(box.get("height")) for box in ElementTree.fromstring(drawing).findall(".//{*}rect"))
    assert thick == 4 * thin
