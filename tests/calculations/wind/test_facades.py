import pytest
import shapely
from pytest import approx

from calculations.results import Results
from calculations.wind.strips import faces_of
from tests.calculations.sketches import bays, plus, results, wall
from tests.calculations.wind.test_stage import SITE, Q, members, shed

RIDGE = {"speed": 100, "hill": {"height": 10, "length": 20}}  # ΔS = 1.1 at the ground, so Ct = 1.55 × 2.1


def figures(outcome, key, name):
    section = next(section for section in outcome.detail(*key).sections if section.name == name)
    return [step.value for step in section.steps]


def test_a_column_and_a_beam_show_their_line_loads_and_the_factored_ones():
    outcome = Results.thaw(results(*[bays((0, 6), (0, 4, 10))] * 3, site=SITE).freeze())
    for key, strip in ((("column", "1", "A2"), 5), (("beam", "1", "A:1-2"), 3)):
        inward, outward = strip * Q * (1.6 + 0.9), strip * Q * (-1.4 - 0.6)
        assert figures(outcome, key, "facade-x")[:4] == approx([inward, outward, 1.6 * inward, 1.6 * outward], rel=1e-5)


@pytest.mark.parametrize(
    ("edition", "structure", "factor"), [("1392", "steel", 1.4), ("1392", "concrete", 1.2), ("1388", "steel", 1.2)]
)
def test_the_factor_is_the_edition_s(edition, structure, factor):
    outcome = results(bays(), site=SITE, edition=edition, structure=structure)
    inward, _, factored, _ = figures(outcome, ("column", "1", "A1"), "facade-y")
    assert factored == approx(factor * inward)


def test_a_corner_column_has_two_faces_and_an_inner_one_has_none():
    outcome = results(bays((0, 6, 12), (0, 4, 8)), site=SITE)
    faces = {
        name: {each.name for each in outcome.detail("column", "1", name).sections if each.name.startswith("facade")}
        for name in ("A1", "B2")
    }
    assert faces == {"A1": {"facade-x", "facade-y"}, "B2": set()}


@pytest.mark.parametrize(
    "keys",
    [
        {"site": {"terrain": "open", "wind": {"speed": 100}}},
        {"site": {"wind": RIDGE}, "edition": "1392"},
        {"site": {"wind": {"speed": 100, "stepped": True}}, "edition": "1388"},
        None,
    ],
    ids=["tall", "hill", "bands", "low_rise"],
)
def test_the_steps_give_the_figures_of_the_results_file(keys):
    roof = plus(bays(), walls=[wall("P", (0, 0), (0, 4), kind="parapet", height=1)])
    outcome = results(*[bays()] * 4, roof, **keys) if keys else shed({"shape": "gable", "slope": 30})
    rows = outcome.data["wind"]["members"]
    assert len(rows) > 20
    for row in rows:
        key = row["collection"].removesuffix("s"), row["floor"], row["id"]
        assert figures(outcome, key, f"facade{row['face']}")[:2] == approx([row["inward"], row["outward"]])


def test_on_a_hill_walls_take_the_pressure_at_their_foot():
    free = {"id": "T", "kind": "wall", "width": 4, "height": 4}
    data = results(*[bays()] * 3, site={"wind": RIDGE}, structures=[free]).data
    foot, inside = Q * 1.55 * 2.1, data["wind"]["internal"][0]
    assert members(data, "1", "-x")["A1"]["inward"] == approx(2 * (1.6 * foot - inside), rel=1e-5)
    assert data["wind"]["cladding"][0]["external"] == approx(2.5 * 0.9 * foot, rel=1e-5)
    assert data["structures"][0]["force"] == approx(foot / 0.85 * 2 * 1.1 * 16, rel=1e-5)


def test_the_beam_under_a_set_back_wall_holds_its_lower_half():
    wide, narrow = bays((0, 6, 12), (0, 4)), bays((0, 6), (0, 4))
    data = results(wide, wide, narrow, site=SITE).data
    east = members(data, "2", "+x")
    assert (east["B:1-2"]["strip"], east["C:1-2"]["strip"]) == (1.5, 1.5)
    # H/D = 9/10, so Cp = 0.27 × 2.9 windward; internal suction is 2 × 0.45.
    assert east["B:1-2"]["inward"] == approx(1.5 * Q * (2 * 0.783 + 0.9), rel=1e-5)
    assert "B:1-2" not in members(data, "1", "+x") and "B1" not in east
    assert members(data, "2", "-x")["A:1-2"]["strip"] == 3


def test_a_face_is_whole_although_panels_meet_on_it():
    plan = shapely.from_wkt("POLYGON ((8 4.5, 8 17.8, 13.1 17.8, 13.1 0, 8 0, 6 0, 0 0, 0 17.8, 6 17.8, 6 4.5, 8 4.5))")
    assert sorted(face.length for face in faces_of(plan)) == approx([2, 5.1, 6, 13.1, 13.3, 13.3, 17.8, 17.8])
