import json
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from loadsite import backups
from projects.building.changes import history
from projects.building.changes.service import edit
from projects.building.current import building_of, results_of
from projects.exchange.drawings import opening, underlays
from tests.projects.exchange.drawings.drafting import COLUMNS, ENGLISH, Plan
from tests.projects.exchange.drawings.test_opening import photo

MAKE = {"parts": ["grid", "frame", "outer_walls", "partitions"], "door_height": "2.1", "window_height": "1.5"}


class Desk:
    def __init__(self, client, project):
        self.client, self.project = client, project
        self.floor = building_of(project).floors[0]

    def post(self, route, **data):
        self.project.refresh_from_db()
        seen = {"seen": getattr(self.underlay, "stamp", ""), "building": self.project.stamp}
        address = reverse(f"drawing_{route}", args=[self.project.pk]) + f"?floor={self.floor.name}"
        answer = self.client.post(address, seen | data, follow=route == "upload")
        self.project.refresh_from_db()
        return answer

    @property
    def underlay(self):
        return self.project.underlays.filter(plan=self.floor.plan).first()

    def upload(self, content, name="plan.dxf"):
        return self.post("upload", file=SimpleUploadedFile(name, content), revised="on")

    def adjust(self, adjustment, *points, **data):
        return self.post("adjust", adjustment=adjustment, points=json.dumps(points) if points else "", **data)

    def accept(self, **data):
        return self.post("accept", **MAKE | {"plans": list(building_of(self.project).plans), "afresh": "on"} | data)

    @property
    def plan(self):
        return building_of(self.project).plans[self.floor.plan]


@pytest.fixture
def desk(owner_client, project, monkeypatch):
    monkeypatch.setattr(opening, "run_in_child", lambda work, *order, **_limits: work(lambda done: None, *order))
    return Desk(owner_client, project)


def test_nothing_is_made_until_the_scale_is_confirmed_and_one_undo_takes_it_back(desk, owner):
    before = building_of(desk.project)
    desk.upload(Plan().dxf())
    assert "Confirm the scale first." in desk.accept().context["refusal"]
    desk.adjust("ConfirmScale")
    desk.adjust("Strike", key="column:1370:1000:")
    assert "Someone has changed" in desk.accept(seen="older").context["refusal"]
    assert building_of(desk.project) == before
    assert desk.accept().status_code == 302
    assert (len(desk.plan.columns), len(desk.plan.panels), results_of(desk.project).ok) == (11, 5, True)
    history.undo(desk.project, owner)
    assert building_of(desk.project) == before


def test_an_inner_wall_too_heavy_to_spread_stands_where_it_is_drawn(desk):
    plan = Plan()
    plan.wall("y", 11.5, 0, 4, 0.3, door=(1, 2))
    desk.upload(plan.dxf())
    desk.adjust("ConfirmScale")
    desk.accept()
    [wall] = [wall for wall in desk.plan.walls if wall.kind == "partition"]
    assert (wall.start, wall.end) == ((11.5, 0), (11.5, 4))
    assert wall.openings == pytest.approx(1 * 2.1 / (4 * wall.height), abs=0.001)
    assert [each.length for each in desk.plan.partitions] == [15.15]


def test_a_flat_slab_gets_no_beams_and_a_floor_below_ground_no_facade(desk, owner):
    edit(
        desk.project, owner, "Sink", lambda document: [floor.update(basement=True) for floor in document["floors"][:2]]
    )
    edit(desk.project, owner, "Part", lambda document: document["floors"][1].update(plan="roof"))
    desk.upload(Plan().dxf())
    desk.adjust("ConfirmScale")
    desk.accept(flat_slab="on")
    assert (desk.plan.beams, desk.plan.walls, {panel.span for panel in desk.plan.panels}) == ((), (), {"two-way"})
    assert results_of(desk.project).ok


def test_a_revised_drawing_lists_what_moved_and_a_bad_one_loses_nothing(desk):
    desk.upload(Plan().dxf())
    desk.adjust("ConfirmScale")
    desk.accept(drawn_sizes="on")
    desk.adjust("Box", (-4, -4), (17, 14))
    assert "cut short" in desk.upload(Plan().dxf()[:9000]).content.decode()
    assert desk.underlay.earlier_walls is None
    moved = [(4.8, 5) if at == (4.5, 5) else at for at in COLUMNS if at != (9.5, 5)]
    page = desk.upload(Plan(places=[*moved, (11.5, 2)], partition_at=7.5).dxf(shift=(70, 0)))
    assert sorted(str(each.text) for each in page.context["bench"].differences) == [
        "10 m of wall 0.1 m thick is gone.",
        "10 m of wall 0.1 m thick is new.",
        "Column B2 is drawn 0.3 m away.",
        "Column C2 is not in the drawing.",
        "The drawing has a column that the model lacks.",
    ]
    desk.adjust("Move", (0, 0), to="3, 2")
    desk.adjust("FitToModel")
    assert desk.underlay.origin == pytest.approx([7000, 0], abs=0.1)


def test_a_photo_is_scaled_turned_and_placed_and_its_traced_walls_are_the_partitions(desk):
    columns = desk.plan.columns
    desk.upload(photo(), "plan.png")  # 60 pixels wide, guessed as 25 m
    desk.adjust("Distance", (0, 0), (25, 0), distance="600 cm")
    desk.adjust("Turn", (0, 0), (0, 1), turn="0")
    desk.adjust("Move", (0, -6), to="1, 1")
    assert underlays.placement_of(desk.underlay).to_plan([(60, 0), (0, 40)]).round(6).tolist() == [[1, 1], [5, 7]]
    desk.adjust("Trace", (1, 1), (4, 1), thickness="10 cm")
    desk.adjust("Trace", (1, 2), (1, 4), thickness="0.1")
    desk.accept(plans=[desk.floor.plan])
    assert ([each.length for each in desk.plan.partitions], desk.plan.columns) == ([5], columns)


def test_a_revision_and_a_backup_keep_the_drawing(desk, submit, reviewer_client, tmp_path, monkeypatch):
    content = Plan(ENGLISH | {"walls": "wall &amp"}).dxf()
    assert b"wall &amp;amp" in desk.upload(content).content
    stored, revision = desk.underlay.drawing.original.name, submit(desk.project)
    desk.post("remove")
    assert desk.underlay is None
    query = {"floor": desk.floor.name}
    original = reviewer_client.get(reverse("revision_drawing_original", args=[revision.pk]), query)
    assert b"".join(original.streaming_content) == content
    layers = reviewer_client.get(reverse("revision_drawing_linework", args=[revision.pk]), query).json()["layers"]
    assert "wall &amp" in [layer["name"] for layer in layers]
    assert b"model-column" in reviewer_client.get(reverse("revision_drawing", args=[revision.pk]), query).content
    monkeypatch.setattr(backups, "_copy_database", lambda path, restoring: path.touch())
    backups.write(tmp_path / "backup.zip")
    with zipfile.ZipFile(tmp_path / "backup.zip") as backup:
        assert backup.read(backups.FILES + stored) == content
