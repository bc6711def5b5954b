from dataclasses import replace

from django.urls import reverse
from pytest import approx

from calculations.takeoff import takeoff
from projects.building.changes import operations
from projects.building.changes.history import undo
from projects.building.changes.service import create_project, edit
from projects.building.kinds import place
from projects.editor.start.generator import generate
from tests.projects.editor.start.test_generator import BRIEF


def test_the_start_form_walls_the_ground_storey_with_retaining_walls_if_it_is_a_basement():
    offices = generate(replace(BRIEF, use="office"), {})
    ground = offices.plans[offices.ground]
    assert all(each.guessed for each in (*ground.walls, *ground.partitions))
    assert [partition.height for partition in ground.partitions] == [2.5]
    results = takeoff(offices)
    walls = results.data["ground"]["walls"]
    assert sum(wall["force"] / wall["load"] for wall in walls) == approx(2 * (9.5 + 8))
    assert {round(wall["height"], 6) for wall in walls} == {2.35}  # 2.8 m less a beam of 0.45
    assert not {"ground_walls", "outer_walls", "partitions"} & {item["key"] for item in results.open_items}
    sunk = generate(replace(BRIEF, basements=1), {})
    assert sunk.plans[sunk.ground].panels and {wall.assembly for wall in sunk.plans[sunk.ground].walls} == {
        "retaining_wall"
    }


def test_the_ground_is_added_drawn_renamed_and_undone(owner, owner_client, project, stored, filled):
    def post(route, **fields):
        address = reverse(f"plan_{route}", args=[project.pk])
        return owner_client.post(address, {"floor": "(ground)", **fields}, headers={"HX-Request": "true"})

    editor = owner_client.post(reverse("floors", args=[project.pk]), {"action": "ground"}, follow=True)
    assert editor.context["screen"].is_on_the_ground
    assert post("look", tool="column").context["screen"].tool is None
    answers = filled(post("look", tool="perimeter"), assembly="partition")
    assert post("draw", tool="perimeter", points="[]", **answers).status_code == 200
    assert "Walls on the ground" in owner_client.get(reverse("results_foundation", args=[project.pk])).text
    edit(project, owner, "Rename", lambda file: operations.rename(file, place("plans"), "On the ground", "Yard"))
    assert stored(project).ground == "Yard" and stored(project).plans["Yard"].walls
    for _ in range(3):
        undo(project, owner)
    assert stored(project).ground is None


def test_a_height_is_shown_and_typed_beside_the_floor_that_one_stands_on(owner, office, owner_client, stored):
    project = create_project(office, owner, generate(replace(BRIEF, storeys=2), {}))
    address = reverse("floors", args=[project.pk])
    shown = owner_client.get(address).context["heights"].shown()
    assert [(field.label, was) for field, was in shown] == [("Floor 1", "3.2"), ("Ground", "2.8")]
    typed = {"action": "heights", "under:1": "450 cm", "was:under:1": "2.8", "under:Roof": "9", "was:under:Roof": "9"}
    assert owner_client.post(address, typed | {"under:1": "-1"}).context["heights"].errors
    owner_client.post(address, typed)
    assert [floor.height for floor in stored(project).floors] == approx([4.5, 3.2])
