"""What the editor shows: one floor, with a tool or a selection, and the forms that go with them."""

from __future__ import annotations

import json
from collections import Counter
from functools import cached_property
from typing import Any, NamedTuple

from django.http import QueryDict

from calculations.building import Floor
from calculations.common.text import InputError, Text
from projects.building.changes.operations import free_name
from projects.building.current import building_of
from projects.building.forms.elements import ElementForm
from projects.building.geometry.beams import curves
from projects.building.geometry.sheet import GEOMETRY_KEYS, GRID, Document, Sheet
from projects.building.geometry.skewing import offsets_of
from projects.building.kinds import Kind, document_of, kinds_by_name, place
from projects.building.storeys import Storey, floors_on, ground_name, storeys_of
from projects.editor.actions import ACTIONS, Action
from projects.editor.defaults import usual
from projects.editor.forms import GridLineForm, MoveColumnForm, OptionsForm, ShiftForm
from projects.editor.tools import shape_of, tools
from projects.models.projects import Project

_GROUND = "(ground)"


class Group(NamedTuple):
    """Elements of one kind, and the keys that select them."""

    kind: Kind
    size: int
    keys: str


class Overtaken(InputError):
    """Someone has changed what this user was looking at."""


class Screen:
    """The forms are made when first asked for. A view that has bound one puts it in that one's place."""

    def __init__(self, project: Project, asked: QueryDict, can_edit: bool = True) -> None:
        self.project, self.asked = project, asked
        self.building = building_of(project)
        self.tool = tools().get(asked.get("tool", "")) if can_edit else None
        if self.tool and self.ground and self.is_on_the_ground and not self.tool.works_on_the_ground:
            self.tool = None
        self.wanted = [str(key) for key in _read_json(asked, "selection", list) or asked.getlist("select")]

    @cached_property
    def ground(self) -> Floor | None:
        """The ground's plan as a floor, under a name that no floor has."""
        building = self.building
        if building.ground not in building.plans or not building.floors:
            return None
        name = free_name(_GROUND, [floor.name for floor in building.floors])
        return Floor.model_construct(name=name, height=0.0, plan=building.ground)

    @property
    def is_on_the_ground(self) -> bool:
        return self.floor is self.ground

    @property
    def ground_name(self) -> str:
        return ground_name(self.building)

    @property
    def storey(self) -> Storey:
        floor = None if self.is_on_the_ground else self.floor
        return next(storey for storey in storeys_of(self.building) if storey.floor is floor)

    @cached_property
    def floor(self) -> Floor:
        """The one asked for, else one of the plan asked for, else one of the plan that most floors share.

        A slight plan, such as a lean-to's, comes after the others.
        """
        floors, sharing = self.building.floors, Counter(floor.plan for floor in self.building.floors)
        beams = {key: len(plan.beams) for key, plan in self.building.plans.items()}
        full = {key for key, count in beams.items() if 2 * count >= max(beams.values())}
        name, plan = self.asked.get("floor"), self.asked.get("plan")
        floors += (self.ground,) if self.ground else ()
        return max(
            floors, key=lambda each: (each.name == name, each.plan == plan, sharing[each.plan], each.plan in full)
        )

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet(document_of(self.building), self.floor.plan)

    @cached_property
    def fingerprints(self) -> dict[str, int]:
        return self.sheet.fingerprints()

    @property
    def keys(self) -> list[str]:
        return [key for key in dict.fromkeys(self.wanted) if key in self.fingerprints]

    @property
    def selection(self) -> list[tuple[str, str]]:
        return split_keys(self.keys)

    @property
    def groups(self) -> list[Group]:
        return group_keys(self.keys)

    @property
    def sharing(self) -> list[str]:
        return floors_on(self.building, self.floor.plan)

    @property
    def actions(self) -> dict[str, Action]:
        counts = Counter(collection for collection, _ in self.selection) + Counter({"": len(self.selection)})
        offered = {name: action for name, action in ACTIONS.items() if counts[action.collection] >= action.least}
        if counts["beams"] == 1:
            [beam] = self.sheet.chosen(self.selection, "beams")
            if not any(self.sheet.supports_under(line) for each, line in self.sheet.level_beams() if each is beam):
                return {name: action for name, action in offered.items() if action.collection != "beams"}
        return offered

    @property
    def has_loose_walls(self) -> bool:
        """Those that follow neither the edge nor a stair or a well, on any plan."""
        return any(not (wall.edge or wall.part_of) for plan in self.building.plans.values() for wall in plan.walls)

    @property
    def can_be_copied(self) -> bool:
        return any(group.kind.name not in GRID and shape_of(group.kind) for group in self.groups)

    @property
    def whole_curve(self) -> str:
        """The keys of every facet, where the selection is part of a curved beam."""
        for curve in curves(self.sheet) if self.selection else ():
            keys = [f"beams:{beam['id']}" for beam, _ in curve]
            if set(self.keys) < set(keys):
                return json.dumps(keys)
        return ""

    def sheet_to_change(self, document: Document) -> Sheet:
        """The plan as it is under the edit's lock, provided that the selection is still what this user saw."""
        name = self.asked.get("floor", "")
        plans = [floor["plan"] for floor in document["floors"] if floor["name"] == name]
        if not plans and self.ground and name == self.ground.name and document["ground"]:
            plans = [document["ground"]]
        if not plans:
            raise Overtaken(Text("Someone has removed or renamed floor {floor}. Choose a floor again.", floor=name))
        sheet = Sheet(document, plans[0])
        now = sheet.fingerprints()
        for key, seen in _read_json(self.asked, "fingerprints", dict).items():
            if now.get(key) != seen:
                raise Overtaken(
                    Text(
                        "Someone has changed “{name}” since you saw it, so nothing was done. The plan now shows "
                        "their change: do yours again if you still want it.",
                        name=key.partition(":")[2],
                    )
                )
        return sheet

    def make_element_form(self, data: QueryDict | None = None) -> ElementForm | None:
        """For the tool's new element, or for a selection of one kind."""
        if self.tool:
            if not self.tool.collection:
                return None
            initial = usual(self.sheet, self.tool.collection) | dict(self.tool.initial)
            if self.is_on_the_ground and self.tool.collection == "panels":
                initial["span"] = "two-way"
            without = ("id", *GEOMETRY_KEYS, *self.tool.without)
            where = place(self.tool.collection, self.floor.plan)
            return ElementForm(self.project, where, data=data, initial=initial, without=without)
        if len(self.groups) != 1 or self.selection[0][0] in GRID:
            return None
        where, names = place(self.selection[0][0], self.floor.plan), [name for _, name in self.selection]
        # A column is moved by a form of its own, which takes the frame along.
        return ElementForm(self.project, where, names, data, without=["at"] * (where.kind.name == "columns"))

    def make_options(self, data: QueryDict | None = None) -> OptionsForm | None:
        return self.tool.options(data, project=self.project) if self.tool else None

    def make_position_form(self, data: QueryDict | None = None) -> GridLineForm | MoveColumnForm | ShiftForm | None:
        if self.tool or not self.selection:
            return None
        collection, name = self.selection[0]
        if len(self.selection) == 1 and collection in GRID:
            axis = GRID[collection]
            return GridLineForm(data, self.sheet.lines(axis), name, axis, offsets_of(self.sheet.document, axis, name))
        if len(self.selection) == 1 and collection == "columns":
            return MoveColumnForm(data, self.building.grid, initial={"to": self.sheet.find(collection, name)["at"]})
        return ShiftForm(data) if all(shape_of(group.kind) for group in self.groups) else None

    element_form = cached_property(make_element_form)
    options = cached_property(make_options)
    position_form = cached_property(make_position_form)


def split_keys(keys: list[str]) -> list[tuple[str, str]]:
    return [(collection, name) for collection, _, name in (key.partition(":") for key in keys)]


def group_keys(keys: list[str]) -> list[Group]:
    by_kind: dict[str, list[str]] = {}
    for key in keys:
        by_kind.setdefault(key.partition(":")[0], []).append(key)
    groups = [Group(kinds_by_name()[name], len(found), json.dumps(found)) for name, found in by_kind.items()]
    return sorted(groups, key=lambda group: group.kind.order)


def _read_json(asked: QueryDict, name: str, kind: type) -> Any:
    try:
        value = json.loads(asked.get(name, ""))
    except (ValueError, RecursionError):
        value = None
    return value if isinstance(value, kind) else kind()
