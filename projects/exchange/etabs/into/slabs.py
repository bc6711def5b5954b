"""The even loads of a floor's panels. Each goes on the model's slabs as far as it can, and the rest on the beams."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from projects.exchange.etabs.into.landing import Landing
from projects.exchange.etabs.into.weights import Weights
from projects.exchange.etabs.loads import Patterns, pressures_of
from projects.exchange.etabs.matching.joists import turned_slabs
from projects.exchange.etabs.matching.levels import Surface, is_a_sliver
from projects.exchange.etabs.matching.match import FloorMatch, PanelMatch
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.outlines import reaches_its_beams
from projects.exchange.etabs.places import Place

_COVERED = 0.995  # of a panel's area
_NEARLY_COVERED = 0.98  # enough, where the rest is a strip along its edge
_NOTHING = 1e-4  # kN/m²
_UNREDUCED = {"L0": "L", "Lr0": "Lr"}


class Surplus(NamedTuple):
    """Part of a slab that stands for no panel. A stair or a patch load there draws on what it carries."""

    slab: Surface
    shape: BaseGeometry
    pressures: dict[str, float]  # on plan and by case, with its own weight


class _Load(NamedTuple):
    case: str
    pattern: str


def put_panel_loads(
    landing: Landing, patterns: Patterns, weights: Weights, extra_mass: float, on_beams: bool, notes: Notes
) -> list[Surplus]:
    """A slab under several panels takes the least of their loads. `extra_mass` is in kN/m²."""
    floor, dead = landing.floor, _Load("D", patterns.of_key("dead"))
    wanted = [
        {dead: 0.0}
        | {
            _Load(_UNREDUCED.get(case, case), pattern): pressure
            for case, size in floor.row["panels"][panel["id"]]["loads"].items()
            for pattern, pressure in pressures_of({case: size}, panel["live_class"], patterns)
        }
        | ({_Load("", patterns.of_key("mass")): extra_mass} if extra_mass else {})
        for panel in floor.plan["panels"]
    ]
    parts = [
        _slabs_of(landing, match, "ramp" in panel)
        for panel, match in zip(floor.plan["panels"], floor.panels, strict=True)
    ]
    under: defaultdict[int, list[int]] = defaultdict(list)
    for at, own in enumerate(parts):
        for number in own:
            under[number].append(at)
    short = {number for at, own in enumerate(parts) if _stops_short(floor, at) for number in own}
    carriers, carried = set(under), dict[int, dict[_Load, float]]()
    surpluses = []
    for slab in (each for each in floor.level.slabs if each.shape.area):
        own_weight, loads = (
            weights.shells.whole[slab.number] / slab.shape.area,
            [wanted[at] for at in under[slab.number]],
        )
        given = (
            {}
            if on_beams or slab.number in short
            else {load: _least([each.get(load, 0) for each in loads]) for load in next(iter(loads), ())}
        )
        carried[slab.number] = given | {dead: max(given.get(dead, 0), own_weight)}
        for load, pressure in carried[slab.number].items():
            flatness = landing.model.shells[slab.number].flatness
            landing.ledger.on_shell(slab.number, load.pattern, (pressure - own_weight * (load == dead)) * flatness)
        if any(each[dead] < _COVERED * own_weight for each in loads):
            text = Text("These slabs weigh more than the whole dead load of their panels. Check both.")
            notes.add("check", text, [landing.model.shells[slab.number].label], floor.row["name"])
        rest = slab.shape - shapely.union_all([parts[at][slab.number] for at in under[slab.number]])
        weights.shells.left[slab.number] = own_weight * rest.area
        if not is_a_sliver(rest, slab.shape):
            surpluses.append(Surplus(slab, rest, {load.case: size for load, size in carried[slab.number].items()}))
    for at, panel in enumerate(floor.plan["panels"]):
        rests = _rests(floor.panels[at], parts[at], wanted[at], carried, dead, carriers)
        for load, pressure in rests.items():
            columns = floor.landings["panel_columns"][at] if "panel_columns" in floor.landings else []
            landing.put(load.pattern, floor.landings["panels"][at], columns, pressure)
        if rests and not on_beams:
            text = Text(
                "Load of these panels is on their beams and columns: the model has no slab that reaches them, or has "
                "one slab for panels that are loaded differently. No slab is designed for that part."
            )
            notes.add("check", text, [panel["id"]], floor.row["name"])
    if turned := [landing.model.shells[slab.number].label for slab in turned_slabs(landing.model, floor)]:
        text = Text("The joists of these slabs run another way in the model than in the takeoff. Turn one of the two.")
        notes.add("check", text, turned, floor.row["name"])
    return surpluses


def _slabs_of(landing: Landing, panel: PanelMatch, is_a_ramp: bool) -> dict[int, BaseGeometry]:
    """By slab, its part of the panel. Where slabs lie one over another, the one at the floor's level has it."""

    def remoteness(slab: Surface) -> tuple[bool, bool, float]:
        return slab.is_bare, is_a_ramp and landing.model.shells[slab.number].flatness == 1, abs(slab.drop)

    parts, left = {}, panel.shape
    slabs = sorted((each.slab for each in panel.slabs), key=remoteness)
    for slab in slabs:
        if not is_a_sliver(part := slab.shape & left, slab.shape, panel.shape):
            parts[slab.number] = part
            left -= part
    return parts


def _stops_short(floor: FloorMatch, at: int) -> bool:
    """Whether a panel's slabs end at the faces of its beams, as it does. ETABS would hand their load to nothing."""
    spans = (floor.plan["spans"][span] for span in {int(piece[0]) for piece in floor.landings["panels"][at]})
    holders, panel = [(Place(*span["from"]), Place(*span["to"])) for span in spans], floor.panels[at]
    is_no_larger = _COVERED * sum(each.slab.shape.area for each in panel.slabs) <= panel.shape.area
    return is_no_larger and not reaches_its_beams(floor.plan["panels"][at], holders)


def _rests(
    panel: PanelMatch,
    parts: dict[int, BaseGeometry],
    wanted: dict[_Load, float],
    carried: dict[int, dict[_Load, float]],
    dead: _Load,
    carriers: set[int],
) -> dict[_Load, float]:
    """What the slabs do not carry, for each m² of the panel. A neighbour that laps over its edge carries that strip."""
    lapped = sum(each.area for each in panel.overlaps if each.is_a_sliver and each.slab.number in carriers)
    covered = (sum(part.area for part in parts.values()) + lapped) / panel.shape.area
    is_offset = covered > _NEARLY_COVERED and is_a_sliver(
        panel.shape - shapely.union_all(list(parts.values())), panel.shape
    )
    rests, bare = {}, 0 if covered > _COVERED or is_offset else 1 - covered
    for load, pressure in wanted.items():
        short = [(pressure - carried[number].get(load, 0)) * part.area for number, part in parts.items()]
        rest = sum(max(force, 0) if load == dead else force for force in short) / panel.shape.area
        rest += pressure * bare
        if abs(rest) > _NOTHING:
            rests[load] = rest
    return rests


def _least(pressures: list[float]) -> float:
    return 0 if min(pressures) <= 0 <= max(pressures) else min(pressures, key=abs)
