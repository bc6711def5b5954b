"""What a run did, for its preview. The totals after it come from reading the written file, not from the ledger."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calculations.common.text import Amount, Text
from calculations.loadpath.loads import XY
from calculations.results import Results
from projects.exchange.etabs.ground import Ground
from projects.exchange.etabs.into.naming import ModelPatterns
from projects.exchange.etabs.into.weights import Weights
from projects.exchange.etabs.matching.match import Matching
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Note, Notes
from projects.exchange.etabs.patterns import CASES, PATTERNS, ROLES, SKIP

_UNREDUCED = {"L": ("L0", "L"), "Lr": ("Lr0", "Lr")}
_SAME_TOTAL = 0.005
_SLIGHT = 0.1  # kN


class PatternRow(NamedTuple):
    """Its downward load above the ground in kN, without self-weight."""

    name: str
    role: str
    fate: Literal["replaced", "added", "kept"]
    before: float
    after: float


class CaseRow(NamedTuple):
    """In kN, with self-weight."""

    title: Text
    takeoff: float
    before: float
    after: float

    @property
    def agrees(self) -> bool:
        return abs(self.after - self.takeoff) <= _SAME_TOTAL * abs(self.takeoff) + 0.01


@dataclass(frozen=True)
class Account:
    shift: XY
    storeys: list[tuple[str, str | None]]  # each floor, and its storey in the model
    patterns: list[PatternRow]
    cases: list[CaseRow]
    combinations: int
    lines_removed: int
    lines_added: int
    notes: list[Note]

    @property
    def weighty_patterns(self) -> list[PatternRow]:
        return [row for row in self.patterns if row.before or row.after]

    @property
    def other_patterns(self) -> dict[str, list[str]]:
        """The names of those with no vertical load, by their fate."""
        names = defaultdict[str, list[str]](list)
        for row in self.patterns:
            if not (row.before or row.after):
                names[row.fate].append(row.name)
        return dict(names)

    @property
    def stops(self) -> bool:
        return any(note.kind == "nowhere" for note in self.notes)


def pattern_rows(
    model: Model, written: Model, weights: Weights, patterns: ModelPatterns, shaken: set[str]
) -> list[PatternRow]:
    """Further cases of snow are alternatives to the first, so they have no role in the totals."""
    before, after, replaced = _forces_in(model, weights), _forces_in(written, weights), patterns.replaced | shaken
    roles = {each.name: PATTERNS[each.key].role for each in patterns.listed()} | dict(patterns.roles)
    roles |= dict.fromkeys(patterns.names_of("snow")[1:], SKIP)
    return [
        PatternRow(
            name,
            roles[name],
            "added" if name not in model.patterns else "replaced" if name in replaced else "kept",
            round(before[name], 4),
            round(after[name], 4),
        )
        for name in written.patterns
    ]


def _forces_in(model: Model, weights: Weights) -> dict[str, float]:
    """By pattern, on the objects that `weights` has: those above the ground."""
    forces, ground = defaultdict[str, float](float), Ground(model)
    for frame in (model.frames[number] for number in weights.frames.whole):
        for load in frame.loads:
            forces[load.pattern] += load.force(frame.length)
    for number, area in weights.areas.items():
        for pattern, pressure in model.shells[number].loads:
            forces[pattern] += pressure * area
    for joint in model.joint_loads:
        forces[joint.pattern] += 0 if ground.buries([joint.at]) else joint.force
    return forces


def case_rows(
    results: Results, patterns: Sequence[PatternRow], own_weights: tuple[float, float], notes: Notes
) -> Iterator[CaseRow]:
    """`own_weights` are the model's, before and after."""
    for case in dict.fromkeys(CASES.values()):
        names = _UNREDUCED.get(case, (case,))
        if names[0] not in results.data["cases"]:
            continue
        own = [each for each in patterns if CASES.get(each.role) == case]
        row = CaseRow(
            ROLES["snow"] if case == "S" else Text.from_json(results.data["cases"][names[0]]["title"]),
            sum(sum(floor["applied"].get(names[0], {}).values()) for floor in results.data["floors"]),
            sum(each.before for each in own) + own_weights[0] * (case == "D"),
            sum(each.after for each in own) + own_weights[1] * (case == "D"),
        )
        if not row.agrees:
            notes.add("check", _difference(row))
        if row.takeoff or row.before or row.after:
            yield row


def _difference(row: CaseRow) -> Text:
    gap = Amount(abs(row.after - row.takeoff), "kN")
    if row.after < row.takeoff:
        return Text(
            "{case}: the model has {gap} less than the takeoff. Find out why before you use it.",
            case=row.title,
            gap=gap,
        )
    return Text(
        "{case}: the model has {gap} more than the takeoff. Look for heavier sections, larger slabs and objects with "
        "no partner.",
        case=row.title,
        gap=gap,
    )


def note_patterns(patterns: Sequence[PatternRow], for_mass: Sequence[str], notes: Notes) -> None:
    if (lost := sum(row.before - row.after for row in patterns if row.name in for_mass and row.before > 0)) > _SLIGHT:
        text = Text(
            "These patterns correct the seismic mass, and now add {gap} less to it. The takeoff moves half of a wall "
            "to the floor above only if it is drawn as a wall, and not as a line load.",
            gap=Amount(lost, "kN"),
        )
        notes.add("check", text, for_mass)
    for row in patterns:
        if row.fate == "kept" and abs(row.after) > _SLIGHT:
            text = Text(
                "Pattern {name} keeps its vertical load, and is in none of the takeoff's combinations. If it is "
                "dead or live load, say so, and it is replaced.",
                name=row.name,
            )
            notes.add("check" if row.role == SKIP else "kept", text, force=row.after)


def note_partners(model: Model, matching: Matching, unknown: Mapping[str, float], notes: Notes) -> None:
    for floor in matching.floors:
        name = floor.row["name"]
        if floor.story is None:
            text = Text("The model has no storey for these floors. Add it, or say which storey each one is.")
            notes.add("nowhere" if any(floor.row["applied"].values()) else "unpaired", text, [name])
            continue
        ours = [span["id"] for span, line in zip(floor.plan["spans"], floor.spans, strict=True) if not line.is_found]
        ours += [each["id"] for each, found in zip(floor.plan["columns"], floor.columns, strict=True) if not found]
        ours += [each["id"] for each, found in zip(floor.plan["panels"], floor.panels, strict=True) if not found.slabs]
        if ours:
            notes.add("unpaired", Text("These parts of the takeoff have no partner in the model."), ours, name)
        spare = floor.spare()
        frames, shells = (
            (model.frames[at] for at in spare.frame_numbers()),
            (model.shells[at] for at in spare.shell_numbers()),
        )
        if labels := [
            *(each.label for each in frames if each.section),
            *(each.label for each in shells if each.section),
        ]:
            text = Text("These objects of the model have no partner in the takeoff. They keep their own weight.")
            notes.add("unpaired", text, labels, model.stories[floor.story].name)
    if spare_stories := [model.stories[at].name for at in matching.spare_stories]:
        notes.add(
            "unpaired",
            Text("These storeys of the model are no floor of the takeoff, and keep their loads."),
            spare_stories,
        )
    if unknown:
        text = Text("The file does not say what these sections weigh. Each is taken to weigh what its members do here.")
        notes.add("check", text, unknown)
