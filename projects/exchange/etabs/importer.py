"""An ETABS model as a building, with an account of everything that did not come over as it was."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations, dropwhile
from typing import Any, NamedTuple

from pydantic import ValidationError
from shapely.errors import GEOSException

from calculations.building import MOST_IN_A_LIST, Building
from calculations.common.text import Amount, InputError, Text
from calculations.reading import describe_fault, read_building
from calculations.results import Results
from projects.exchange.etabs.contents import Contents
from projects.exchange.etabs.grids import grid_of
from projects.exchange.etabs.legs import with_legs_as_columns
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Note, Notes
from projects.exchange.etabs.patterns import CASES, ROLES, SKIP, guess_roles
from projects.exchange.etabs.plans import PlanWriter, Values
from projects.exchange.etabs.snapping import snapped
from projects.exchange.etabs.storeys import Storeys

_UNREDUCED = {"L": "L0", "Lr": "Lr0"}
_SAME_TOTAL = 0.002
_MOST_IN_A_STOREY = 4 * MOST_IN_A_LIST


class Total(NamedTuple):
    case: str
    title: Text
    in_file: float
    imported: float

    @property
    def agrees(self) -> bool:
        return abs(self.in_file - self.imported) <= _SAME_TOTAL * abs(self.in_file) + 1e-6


@dataclass(frozen=True, eq=False)
class Imported:
    building: Building
    roles: dict[str, str]  # by pattern
    forces: Mapping[str, float]  # the downward load of each pattern above the base, without self-weight
    own_weight: float
    notes: Notes
    unweighed: list[str]  # sections whose weight is needed, and which neither the file nor the user gives

    def account(self, results: Results) -> list[Note]:
        """The notes, after one for each case whose total the takeoff does not match."""
        return [
            Note(
                "check",
                Text(
                    "{case}: the file has {in_file}, and {imported} reaches the foundation. Look for the cause "
                    "among the notes and problems.",
                    case=total.title,
                    in_file=Amount(total.in_file, "kN"),
                    imported=Amount(total.imported, "kN"),
                ),
            )
            for total in self.totals(results)
            if not total.agrees
        ] + self.notes.listed()

    def totals(self, results: Results) -> list[Total]:
        """Each case as the file has it, against what reaches the foundation."""
        in_file = {"D": self.own_weight}
        for pattern, role in self.roles.items():
            if role != SKIP:
                case = _UNREDUCED.get(CASES[role], CASES[role])
                in_file[case] = in_file.get(case, 0) + self.forces.get(pattern, 0)
        balance, cases = results.data["balance"], results.data["cases"]
        return [
            Total(
                case,
                Text.from_json(cases[case]["title"]) if case in cases else ROLES["snow"],
                force,
                balance[case]["foundation"] if case in balance else 0,
            )
            for case, force in in_file.items()
            if force or case == "D"
        ]


def import_model(
    model: Model,
    roles: Mapping[str, str] | None = None,
    weights: Mapping[str, float] | None = None,
    settings: Mapping[str, Any] | None = None,
) -> Imported:
    """`roles` corrects the guess for some patterns; `weights` are for the sections in `model.unknown_weights()`;
    `settings` are further keys of the building file. Raises `InputError` or `BuildingError`."""
    chosen, weights, notes = guess_roles(model) | dict(roles or {}), weights or {}, Notes()
    writer = PlanWriter(model, weights)
    try:
        drawn = with_legs_as_columns(model)
        tidied = snapped(drawn, notes)
        storeys = Storeys(tidied, chosen, weights, notes)
        as_drawn = storeys if tidied is drawn else Storeys(model, chosen, weights, Notes())
        plans, floors = _plans_and_floors(model, storeys.contents, writer, notes)
    except GEOSException:
        raise InputError(Text("The model has slabs too tangled to read. Run Check Model in ETABS.")) from None
    except ValidationError as error:
        raise InputError(describe_fault(error.errors()[0])) from None
    if not any(elements for plan in plans.values() for elements in plan.values()):
        raise InputError(Text("The model has no columns, beams, walls or slabs above its base."))
    _note_patterns(model, chosen, storeys, notes)
    _note_alternatives(model, chosen, storeys.forces, notes)
    _note_weights(model, storeys.self_weight, notes)
    for label, story in model.straightened:
        text = Text("These curves were taken as straight between their points, which changes their load. Check them.")
        notes.add("check", text, [label], model.stories[story].name)
    unweighed = [name for name in model.unknown_weights() if name not in weights and storeys.self_weight]
    steel = sum(1 if model.frame_sections[each.section].steel else -1 for each in model.frames if each.section) > 0
    document = {
        "structure": "steel" if steel else "concrete",
        "units": "kgf" if model.in_kgf else "kN",
        "gravity": model.gravity,
        "grid": grid_of(model),
        "assemblies": writer.assemblies,
        "sections": writer.sections,
        "occupancies": writer.occupancies,
        "plans": plans,
        "floors": floors,
    }
    return Imported(
        read_building(document | dict(settings or {})), chosen, as_drawn.forces, as_drawn.own_weight, notes, unweighed
    )


def _plans_and_floors(
    model: Model, storeys: list[Contents], writer: PlanWriter, notes: Notes
) -> tuple[dict[str, Values], list[Values]]:
    plans: dict[str, Values] = {}
    floors, converted = [], {}
    # The storeys of a raft and its piles are empty, since all that rests on the ground.
    built = dropwhile(lambda pair: pair[1].is_empty, zip(model.stories[1:], storeys, strict=True))
    for story, contents in built:
        fingerprint = contents.fingerprint()
        if sum(len(part) for part in fingerprint if isinstance(part, tuple)) > _MOST_IN_A_STOREY:
            text = Text(
                "Storey {name} has over {most} objects and loads. Remove its mesh.",
                name=story.name,
                most=_MOST_IN_A_STOREY,
            )
            raise InputError(text)
        if fingerprint not in converted:
            own = Notes()
            plan = writer.plan(contents, own)
            key = next((key for key, known in plans.items() if _alike(known, plan)), story.name)
            plans.setdefault(key, plan)
            converted[fingerprint] = key, own
        key, own = converted[fingerprint]
        notes.take(own, story.name)
        floors.append({"name": story.name, "height": contents.height, "plan": key, "basement": story.elevation <= 0})
    return plans, floors


def _alike(first: Values, second: Values) -> bool:
    """The same but for labels, which differ when each storey was drawn on its own."""

    def unlabelled(plan: Values) -> list[list[str]]:
        return [sorted(repr(element | {"id": ""}) for element in elements) for elements in plan.values()]

    return first == second if first["continuous"] else unlabelled(first) == unlabelled(second)


def _note_patterns(model: Model, roles: Mapping[str, str], storeys: Storeys, notes: Notes) -> None:
    combined = set().union(*model.combinations)
    for name, role in roles.items():
        force = storeys.forces.get(name, 0)
        if role == SKIP and force:
            text = Text("Pattern {name} has vertical load, and is left out. Check that it should be.", name=name)
            notes.add("left_out", text, force=force)
        elif role == SKIP and model.patterns[name].self_weight:
            text = Text(
                "These patterns are left out, and so is the self-weight that they count. Check that they should be."
            )
            notes.add("left_out", text, [name])
        elif role == SKIP:
            notes.add(
                "left_out", Text("Wind, earthquake and other patterns with no vertical load are not imported."), [name]
            )
        elif force and combined and name not in combined:
            notes.add(
                "check", Text("These patterns are imported, though no combination of the model uses them."), [name]
            )
        if role != SKIP and name in model.scaled:
            text = Text("The load cases of these patterns multiply them by a factor, which is not imported.")
            notes.add("check", text, [name])
        if role == "snow" and force:
            text = Text("Snow came as loads on the plans. If you have the site's snow worked out, delete them first.")
            notes.add("check", text, [name])
        if role not in ("dead", SKIP) and model.patterns[name].self_weight:
            notes.add("left_out", Text("Self-weight in a pattern that is not dead load is not imported."), [name])
    for pattern, label, story, has_a_direction in model.unread:
        if not has_a_direction:
            text = Text("Pattern {name} has loads with no direction.", name=pattern)
            notes.add("left_out", text, [label], model.stories[story].name)
        elif roles[pattern] != SKIP:
            text = Text(
                "Pattern {name} has moments, or loads that are not vertical or uniform over an area.", name=pattern
            )
            notes.add("left_out", text, [label], model.stories[story].name)
    if model.other_grid_lines:
        notes.add(
            "left_out",
            Text(
                "Circular grid lines, and those that cannot be read, are not imported."
                " What stands on them keeps its place."
            ),
            model.other_grid_lines,
        )


def _note_alternatives(model: Model, roles: Mapping[str, str], forces: Mapping[str, float], notes: Notes) -> None:
    """Such as live load on alternate spans, which would be counted on top of the whole."""
    uses = {
        name: used
        for name, role in roles.items()
        if role != SKIP and forces.get(name)
        if (used := {at for at, each in enumerate(model.combinations) if name in each})
    }
    for first, second in combinations(uses, 2):
        if CASES[roles[first]] == CASES[roles[second]] and uses[first].isdisjoint(uses[second]):
            text = Text("These patterns are added here, but never in the model. If they are alternatives, keep one.")
            notes.add("check", text, [first, second])


def note_thicknesses(model: Model, notes: Notes) -> None:
    for label, story in model.thickened:
        text = Text("These areas have a thickness of their own, which is not read. They weigh what their section does.")
        notes.add("check", text, [label], model.stories[story].name)


def _note_weights(model: Model, self_weight: float, notes: Notes) -> None:
    if not self_weight:
        notes.add(
            "check", Text("No dead pattern includes self-weight, so members and slabs weigh nothing of their own.")
        )
        return
    if self_weight != 1:
        text = Text(
            "The dead patterns count self-weight {times} times, and so does the import.", times=Amount(self_weight, "")
        )
        notes.add("check", text)
    for label, story in model.cut_short:
        text = Text("These members weigh only their clear length, as the model asks.")
        notes.add("mended", text, [label], model.stories[story].name)
    note_thicknesses(model, notes)
    if rolled := [name for name, section in model.frame_sections.items() if section.from_name]:
        notes.add("mended", Text("Rolled sections have the nominal weight that goes with their names."), rolled)
