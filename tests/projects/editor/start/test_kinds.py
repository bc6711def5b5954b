"""Every kind of new building computes cleanly whatever is answered, and one of each has the loads worked by hand."""

import random

import pytest

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.kinds import document_of
from projects.editor.views.start import FORMS

SITE = {"name": "New", "soil": "II", "standard": "2800-5", "ss": "1.2", "s1": "0.5", "redundancy": "1"}
SYSTEMS = {"concrete": "moment_rc_special", "steel": "moment_steel_special"}


@pytest.fixture
def answered(office):
    def answer(kind, **answers):
        given = FORMS[kind](None, office).defaults() | {"name": "New"} | answers
        return FORMS[kind]({name: str(value) for name, value in given.items()}, office)

    return answer


def any_answers(form, chance):
    """Within the static methods of wind and earthquake, and the editions whose figures Loadsite has in full."""

    def between(low, high):
        return round(chance.uniform(low, high), 1)

    def bays(low, high, most):
        return " ".join(str(between(low, high)) for _ in range(chance.randint(2, most)))

    chosen = {
        name: chance.choice([key for key, _ in field.choices])
        for name, field in form.fields.items()
        if hasattr(field, "choices") and name not in ("soil", "standard", "system")
    }
    structure = chosen.get("structure", "steel")
    storeys = (1, 2) if form.key == "masonry" else (2, 3) if structure == "steel" else (2, 5)
    figures = {
        "city": chance.choice(["Tabriz", "Rasht", "Tehran", "Ardabil", "Yazd"]),
        "wind_speed": 100,
        "x_bays": bays(4, 7, 3),
        "y_bays": bays(4, 7, 3 + 3 * (form.key == "shed")),
        "edition": chance.choice(["1398", "1392"]),
        "base": "ground",
        "footing_side": 3.2,
        "footing_depth": 1,
        "storeys": chance.randint(*storeys),
        "basements": chance.randint(0, 2),
        "ground_height": between(2.6, 4.5),
        "storey_height": between(2.9, 3.8),
        "stair_bay": chance.choice(["A1", "A2", "B1", "B2", "C3", ""]),
        "console": chance.choice(["", 0.8, 1.2, 1.5]),
        "static_head": 50,
        "hydraulic_head": 25,
        "span": between(10, 30),
        "spans": chance.choice([1, 1, 2, 3]),
        "eaves": between(4, 8),
        "slope": chance.randint(5, 40),
        "lean_to": chance.choice(["", between(2, 8)]),
        "purlin_spacing": between(1, 2.5),
    }
    return chosen | figures | SITE | {"system": "bearing_wall_masonry" if form.key == "masonry" else SYSTEMS[structure]}


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("kind", FORMS)
def test_whatever_the_form_accepts_computes_with_no_fault_and_no_warning(answered, kind, seed):
    chance = random.Random(seed)
    forms = (answered(kind, **any_answers(answered(kind), chance)) for _ in range(200))
    form = next(form for form in forms if form.is_valid())
    results = takeoff(form.building({}), partial=True)
    assert [str(problem) for problem in (*results.errors, *results.warnings)] == [], form.cleaned_data
    lacking = {item["key"] for item in results.open_items if item["kind"] != "guess"}
    unanswered = {"neighbours", "soil", "stairs", "lift", "large_doors", "temperature"}
    assert lacking <= {*unanswered, "hall_roof_beams"}  # a long purlin may carry as much as a short gable rafter


def computed(form):
    assert form.is_valid(), form.errors
    return takeoff(form.building({}))


def test_an_infill_block_by_hand(answered):
    """10 by 9 m with a console of 1.2 m: one floor of dwellings over a car park, and a roof. No stair."""
    answers = {"x_bays": "5 5", "y_bays": "4 5", "storeys": 2, "console": 1.2, "stair_bay": "", "lift": ""}
    results = computed(answered("infill", **answers))
    area = 10 * 10.2
    # In kg/m²: tile 21, mortar 63, pumice concrete 78; topping 125, joists 104.17, blocks 3.125, ceiling 50.
    structure = 125 + 2500 * 0.25 * 0.1 / 0.6 + 15 * 0.25 * 0.5 / 0.6 + 50
    floor, roof = (21 + 63 + 78 + structure) / 100, (56.25 + 42 + 15 + 42 + 130 + structure) / 100
    # Beams are 0.35 by 0.45: 3 lines of 10 and 3 of 9, 3 cantilevers and the tip. Columns are 0.35 square.
    frame = 2 * (30 + 27 + 3.6 + 10) * 0.35 * 0.45 * 25 + 9 * (2.8 + 3.2) * 0.35**2 * 25
    # In kN/m²: block 1.7 and plaster 0.305; stone and its mortar 1.13, past the beam; render 0.42. Clear height 2.75.
    block, stone, render, windows = 2.005, 1.13, 0.42, 0.3 * 2.75
    street = block * 2.75 + stone * 3.2 - (block + stone - 0.4) * windows
    party = (block + render) * 2.75
    yard = party - (block + render - 0.4) * windows
    walls = 10 * street + 10 * yard + 2 * 10.2 * party + 2 * (10 + 10.2) * 1.1 * (1.7 + 2 * render)
    partitions = 0.3 * area * 2.9 * (0.85 + 2 * 0.305)  # heavy enough to be dead load
    balance = results.data["balance"]
    assert balance["D"]["foundation"] == pytest.approx(area * (floor + roof) + frame + walls + partitions)
    assert balance["L0"]["foundation"] == pytest.approx(area * 2)
    assert balance["Lr0"]["foundation"] == pytest.approx(area * 1.5)


def test_a_plain_frame_by_hand(answered):
    """One steel bay of 6 by 5 m under a solid slab roof."""
    answers = {"x_bays": 6, "y_bays": 5, "storeys": 1, "stair_bay": "", "floor_system": "solid_slab"}
    balance = computed(answered("frame", structure="steel", **answers)).data["balance"]
    roof = (56.25 + 42 + 15 + 42 + 130 + 400 + 30.5) / 100
    assert balance["D"]["foundation"] == pytest.approx(30 * roof + 22 * 0.58 + 4 * 2.8 * 0.6 + 22 * 1.1 * 2.54)
    assert balance["Lr0"]["foundation"] == pytest.approx(30 * 1.5)


def test_a_masonry_house_by_hand(answered):
    """Two rooms of 4 by 5 m under a solid slab roof, 3.2 m high."""
    balance = computed(answered("masonry", x_bays="4 4", y_bays=5, floor_system="solid_slab")).data["balance"]
    roof = (56.25 + 42 + 15 + 42 + 130 + 400 + 30.5) / 100
    outer, inner = 0.42 + 0.35 * 18.5 + 0.305, 0.22 * 18.5 + 2 * 0.305
    walls = (26 * outer + 5 * inner) * 3.2 + 26 * 0.5 * 2.54
    assert balance["D"]["foundation"] == pytest.approx(40 * roof + walls + 31 * 0.25**2 * 25)


def test_a_shed_by_hand(answered):
    """20 m by three bays of 6 m at 20%: a slope is 10.198 m long, so it has 11 gaps of 0.909 m on plan."""
    results = computed(answered("shed", city="Rasht", span=20, y_bays="3*6"))
    stretch = 1.04**0.5
    covering = (0.11 + 0.04) * stretch + 0.10
    purlins, struts = 21 * 18 * 0.07, 2 * 18 * 0.27
    rafters, columns = (2 * 1.05 + 2 * 0.42) * 20 * stretch, (8 * 1.05 + 4 * 0.3) * 6
    balance = results.data["balance"]
    assert balance["D"]["foundation"] == pytest.approx(360 * covering + purlins + struts + rafters + columns, rel=1e-4)
    assert balance["Lr0"]["foundation"] == pytest.approx(360 * 0.5)
    purlin = results.floor("Roof")["beams"]["BM10"]
    assert purlin["cases"]["D"]["total"] == pytest.approx((covering * 10 / 11 + 0.07) * 6, rel=2e-3)
    # A wall weighs 0.11 + 0.07 / 1.2 kN/m²; a gable's mean height is 7 m.
    assert sum(wall["force"] for wall in results.data["ground"]["walls"]) == pytest.approx(
        (0.11 + 0.07 / 1.2) * (2 * 18 * 6 + 2 * 20 * 7)
    )


def test_a_shed_s_walls_go_up_with_its_roof(answered):
    form = answered("shed", span=10, y_bays=6, purlin_spacing=3)
    assert form.is_valid()
    document = document_of(form.building({}))
    document["floors"][0]["height"], document["plans"]["Roof"]["roofs"][0]["slope"] = 8, 40
    walls = takeoff(read_building(document)).data["ground"]["walls"]
    assert sum(wall["force"] for wall in walls) == pytest.approx((0.11 + 0.07 / 1.2) * (2 * 6 * 8 + 2 * 10 * 9))


@pytest.mark.parametrize(
    ("kind", "answers", "field"),
    [
        ("infill", {"console": 1, "bottom": "yard"}, "console"),
        ("infill", {"ramp": "0"}, "ramp"),
        ("infill", {"ramp": "0", "basements": 1, "stair_bay": "A1"}, "ramp"),
        ("infill", {"stair_bay": ""}, "lift"),
        ("infill", {"x_bays": "3*3"}, "stair_bay"),
        ("frame", {"static_head": 50}, "hydraulic_head"),
        ("masonry", {"storeys": 2, "stair_bay": "F1"}, "stair_bay"),
        ("shed", {"eaves": 3.5, "lean_to": 6}, "lean_to"),
        ("shed", {"span": 60, "spans": 6}, "y_bays"),
    ],
)
def test_answers_that_do_not_fit_together_are_refused_at_their_field(answered, kind, answers, field):
    form = answered(kind, **answers)
    form.focus_on_the_first_fault()
    assert list(form.errors) == [each.name for each in form if "autofocus" in str(each)] == [field]
