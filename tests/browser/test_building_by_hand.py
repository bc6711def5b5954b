"""A building made through the interface alone gives the results of the same building written as a file."""

import json

import pytest
from playwright.sync_api import expect

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.current import results_of
from projects.models.projects import Project

C2, C3 = [10, 4], [10.5, 8]  # the east side leans out from C/1
ROOMS = ["P1", "P2", "P3", "P4", "P5"]
TIPS = {"A": [0, -1.5], "B": [5, -1.5]}


def frame(*more_beams):
    columns = {f"{x}{y}": f"{x}/{y}" for y in "123" for x in "ABC"} | {"C2": C2, "C3": C3}
    beams = [(f"{y}:{a}-{b}", columns[a + y], columns[b + y]) for y in "123" for a, b in ("AB", "BC")]
    beams += [(f"{x}:{a}-{b}", columns[x + a], columns[x + b]) for x in "ABC" for a, b in ("12", "23")]
    members = [{"id": name, "from": start, "to": end} for name, start, end in beams] + list(more_beams)
    return {
        "columns": [{"id": name, "at": at, "section": "column"} for name, at in columns.items()],
        "beams": [beam | {"section": "beam"} for beam in members],
    }


def panels(assembly, occupancy, **spans_and_outlines):
    return [
        {"id": name, "span": span, "outline": outline, "assembly": assembly, "occupancy": occupancy}
        for name, (span, outline) in spans_and_outlines.items()
    ]


def walls(corners, **properties):
    sides = zip(corners, [*corners[1:], corners[0]], strict=True)
    return [{"id": f"W{n}", "from": start, "to": end, **properties} for n, (start, end) in enumerate(sides)]


def as_a_file(assemblies):
    """Only the build-ups, which are the library's, are taken from the project."""
    east = {"P2": ("y", ["B/1", "C/1", C2, "B/2"]), "P3": ("y", ["A/2", "B/2", "B/3", "A/3"])}
    corner = ["B/2", C2, C3, "B/3"]
    typical = frame(
        {"id": "BM1", "from": [2.5, 0], "to": [2.5, 4]},
        {"id": "BM2", "from": "A/1", "to": TIPS["A"], "cantilever": True},
        {"id": "BM3", "from": "B/1", "to": TIPS["B"], "cantilever": True},
        {"id": "BM4", "from": TIPS["A"], "to": TIPS["B"]},
    ) | {
        "panels": panels(
            "floor",
            "residential",
            P1=("x", ["A/1", [2.5, 0], [2.5, 4], "A/2"]),
            **east,
            P4=("y", corner),
            P5=("x", [[2.5, 0], "B/1", "B/2", [2.5, 4]]),
        )
        + panels("floor", {"use": "balcony", "serves": "residential"}, P6=("y", [*TIPS.values(), "B/1", "A/1"])),
        "openings": [{"id": "well", "outline": [[1, 7], [2, 7], [2, 8], [1, 8]]}],
        "walls": walls([*TIPS.values(), "B/1", "C/1", C3, "A/3"], assembly="facade", openings=0.25, height=2.75),
        "partitions": [{"assembly": "partition", "length": 0.3 * 80, "height": 2.9, "panels": ROOMS}],
    }
    roof = frame() | {
        "panels": panels("roof", "roof_ordinary", P1=("x", ["A/1", "B/1", "B/2", "A/2"]), **east, P4=("x", corner)),
        "walls": walls(["A/1", "C/1", C3, "A/3"], assembly="parapet", kind="parapet", height=1.1),
        "point_loads": [{"id": "tank", "at": [7, 2], "load": 15}],
    }
    return {
        "structure": "concrete",
        "gravity": 10,
        "grid": {"x": {"A": 0, "B": 5, "C": 9.5}, "y": {"1": 0, "2": 4, "3": 8}},
        "assemblies": assemblies,
        "sections": {"beam": {"width": 0.4, "depth": 0.45}, "column": {"width": 0.4, "depth": 0.4}},
        "plans": {"Typical": typical, "Roof": roof},
        "floors": [
            {"name": "1", "height": 2.8, "plan": "Typical"},
            {"name": "2", "height": 3.2, "plan": "Typical"},
            {"name": "Roof", "height": 3.2, "plan": "Roof"},
        ],
    }


def figures(value, path=()):
    if isinstance(value, dict | list):
        parts = value.items() if isinstance(value, dict) else enumerate(value)
        return {key: figure for name, part in parts for key, figure in figures(part, (*path, name)).items()}
    return {path: value}


def nearly(figure):
    return pytest.approx(figure, rel=1e-9, abs=1e-9) if isinstance(figure, float) else figure


def start(page):
    page.get_by_role("link", name="New project").click()
    page.get_by_label("Project name").fill("By hand")
    page.get_by_label("Bays along x").fill("5 ۴/۵")
    page.get_by_label("Bays along y").fill("2*4")
    page.get_by_label("Bay of the stair").fill("")
    page.get_by_label("Storeys above ground").fill("۳")
    page.get_by_label("Height of the other storeys").fill("320 cm")
    page.get_by_role("button", name="Make the building").click()


def shape(editor):
    editor.click((9.5, 8))
    editor.fill("to", "10٫5; 8")
    editor.drag((9, -0.5), (11, 8.5))
    editor.button("Line up on every floor")

    editor.button("Beam", "#tools")
    editor.click((2.5, 0), (2.5, 4))
    editor.button("Balcony", "#tools")
    editor.fill("reach", "1,5")
    editor.click((1, 0))
    editor.button("Opening", "#tools")
    editor.side.get_by_label("With walls round it").uncheck()
    editor.side.get_by_label("With beams round it").uncheck()
    editor.drag((1, 7), (2, 8))
    editor.button("Select", "#tools")
    editor.page.locator("[data-turn='panels:P4']").click()
    editor.settle()

    editor.button("Walls 11", "#side")
    editor.key("Delete")
    editor.button("Perimeter walls")
    editor.side.locator("[name=openings]").fill("۰/۲۵")
    editor.side.locator("[name=height]").fill("275 cm")
    editor.fill("assembly", "facade")
    editor.button("Lay perimeter walls", "#side")

    editor.button("Roof", "#floors")
    editor.button("Point load", "#tools")
    editor.fill("load", "1.5 ton")
    editor.type_points("7, 2")


def test_a_building_drawn_from_an_empty_account_equals_its_file(sign_up, editor_on):
    page = sign_up()
    start(page)
    shape(editor_on(page))
    expect(page.locator("#problems .error")).to_have_count(0)

    project = Project.objects.get(name="By hand")
    exported = json.loads(page.request.get(f"/projects/{project.pk}/building.json").body())
    drawn, written = results_of(project).data, takeoff(read_building(as_a_file(exported["assemblies"]))).data
    for part in ("floors", "foundation", "balance"):
        assert figures(drawn[part]) == {path: nearly(figure) for path, figure in figures(written[part]).items()}
    # 80 m² inside the frame and 7.5 of balcony, less 1 of opening.
    assert sum(panel["area"] for panel in drawn["floors"][0]["panels"].values()) == pytest.approx(86.5)
