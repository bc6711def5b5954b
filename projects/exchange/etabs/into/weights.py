"""The weight that a model's objects already have. What a load of the takeoff draws from it is not written again."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from calculations.common.text import Amount, InputError, Text
from projects.exchange.etabs.into.document import Document
from projects.exchange.etabs.matching.levels import Level
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.walls import less_doors

_MOST_TIMES = 1.5  # more than an allowance for connections
AS_HEAVY = 0.995  # a smaller difference is one of rounding


class Store:
    """In kN, by the number of a frame or of a shell."""

    def __init__(self, whole: Mapping[int, float]) -> None:
        self.whole, self.left = whole, dict(whole)

    def draw(self, shares: Iterable[tuple[int, float]], wanted: float) -> float:
        """What is still wanted, after drawing on a share of each of these objects."""
        lacking = wanted
        for number, share in shares:
            drawn = max(min(lacking, self.whole[number] * share, self.left[number]), 0)
            self.left[number] -= drawn
            lacking -= drawn
        return 0 if 0 <= lacking <= (1 - AS_HEAVY) * wanted else lacking


class Weights(NamedTuple):
    frames: Store
    shells: Store
    areas: dict[int, float]  # of each shell: true, and less its openings

    @property
    def total(self) -> float:
        return sum(self.frames.whole.values()) + sum(self.shells.whole.values())

    @property
    def left(self) -> float:
        return sum(self.frames.left.values()) + sum(self.shells.left.values())


def weigh(model: Model, levels: Sequence[Level], times: float, given: Mapping[str, float]) -> Weights:
    """Of all above the ground. `given` are the weights of sections that the file has none for."""

    def unit_weight(name: str, sections: Mapping[str, tuple[float | None, ...]]) -> float:
        known = sections[name][0] if name else 0
        return times * (given.get(name, 0) if known is None else known)

    doors = [shell for shell in model.shells if shell.opening and shell.flatness < 1]
    areas, frames = dict[int, float](), dict[int, float]()
    for level in levels[1:]:
        areas |= {slab.number: slab.shape.area / model.shells[slab.number].flatness for slab in level.slabs}
        areas |= {wall.number: less_doors(model.shells[wall.number], doors)[0] for wall in level.walls}
        for number in level.frame_numbers():
            frame = model.frames[number]
            frames[number] = unit_weight(frame.section, model.frame_sections) * frame.weight_factor * frame.length
    shells = {
        number: unit_weight(model.shells[number].section, model.shell_sections)
        * model.shells[number].weight_factor
        * area
        for number, area in areas.items()
    }
    return Weights(Store(frames), Store(shells), areas)


def count_self_weight_once(
    model: Model, document: Document, roles: Mapping[str, str], replaced: set[str], notes: Notes
) -> float:
    """How many times the dead patterns count it, once any that is too many has been taken out."""
    counts = {name: each.self_weight for name, each in model.patterns.items() if each.self_weight}
    dead = {name: times for name, times in counts.items() if roles[name] == "dead"}
    if not 0 <= sum(dead.values()) <= _MOST_TIMES:
        dead = {next(iter(dead)): 1}
    for name, times in counts.items():
        if name not in replaced:
            text = Text(
                "These patterns count self-weight too. If it is the building's own, give them the role of dead load."
            )
            notes.add("check", text, [name])
        elif dead.get(name) != times:
            for record in document.records["LOADPATTERN"]:
                if record.name() == name and record.word("SELFWEIGHT"):
                    document.set_values(record, SELFWEIGHT=dead.get(name, 0))
            text = Text(
                "Self-weight must count once, as dead load. In {name} its multiplier goes from {old} to {new}.",
                name=name,
                old=Amount(times, ""),
                new=Amount(dead.get(name, 0), ""),
            )
            notes.add("changed", text)
    if not dead:
        notes.add(
            "check",
            Text("No dead pattern counts self-weight, so the weights of members and slabs are written as loads."),
        )
    return sum(dead.values())


def require_weights(model: Model, given: Mapping[str, float]) -> None:
    """A slab's weight comes off its dead load, so it cannot be guessed."""
    if names := [name for name, unit in model.unknown_weights().items() if unit == "kN/m2" and name not in given]:
        raise InputError(
            Text(
                "The file does not say what these sections weigh. Give each its weight: {names}.",
                names=", ".join(names),
            )
        )
