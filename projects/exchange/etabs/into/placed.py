"""Walls, stairs, machines and other loads that stand on a floor, less what the model's own objects there weigh."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.schema.results.member_details import LandingRow, PlacedLine, PlacedLoad, PlacedPatch
from projects.exchange.etabs.contents import SAME_LEVEL
from projects.exchange.etabs.into.landing import Landing
from projects.exchange.etabs.into.members import floors_passed, gaps_between, put_wall_weight
from projects.exchange.etabs.into.reach import Reach, shape_of
from projects.exchange.etabs.into.slabs import Surplus
from projects.exchange.etabs.into.weights import Weights
from projects.exchange.etabs.loads import Patterns, is_on_a_slab
from projects.exchange.etabs.matching.covers import Runs
from projects.exchange.etabs.matching.match import FloorMatch

_WHOLE = 0.98


class PlacedLoads:
    """`infills` are the model's walls on this floor that stand for no bearing wall."""

    def __init__(
        self,
        landing: Landing,
        reach: Reach,
        patterns: Patterns,
        weights: Weights,
        surpluses: Sequence[Surplus],
        infills: Runs,
    ) -> None:
        self._landing, self._floor, self._patterns = landing, landing.floor, patterns
        self._reach, self._weights, self._surpluses, self._infills = reach, weights, surpluses, infills
        self._spare_beams = {beam.number for beam in self._floor.spare().beams}
        self._drawn: defaultdict[tuple[int, str], float] = defaultdict(float)

    def put(
        self, below: Sequence[FloorMatch], own_weights: set[tuple[str, str]], on_beams: bool
    ) -> Iterator[tuple[PlacedLoad, LandingRow]]:
        """Gives back those among `own_weights`, which can be judged only when all else has drawn on the model."""
        stairs = self._shares_of_stairs()
        for load, row in zip(self._floor.plan["loads"], self._floor.landings["loads"], strict=True):
            if (pattern := self._patterns.of_case(load["case"])) is None or not load["force"]:
                continue
            if (load["collection"], load["id"]) in own_weights and load["case"] == "D":
                yield load, row
            elif load["collection"] == "stairs":
                land(self._landing, pattern, load, row, stairs[load["id"], load["case"]])
            elif "outline" in load:
                self._put_patch(pattern, load, row, on_beams)
            elif "from" in load:
                self._put_line(pattern, load, row, below)
            elif joint := self._landing.joint_near(self._floor.place(load["at"]), SAME_LEVEL):
                self._landing.ledger.on_joint(joint, pattern, load["force"])
            else:
                land(self._landing, pattern, load, row, 1)

    def _shares_of_stairs(self) -> dict[tuple[str, str], float]:
        """By stair and case, the share of its load that the model's flights, landings and stringers do not carry."""
        forces: defaultdict[tuple[str, str], float] = defaultdict(float)
        for load in self._floor.plan["loads"]:
            if load["collection"] == "stairs":
                forces[load["id"], load["case"]] += load["force"]
        shares = {}
        for (name, case), force in forces.items():
            well = self._reach.stairs.get(name, shapely.Polygon())  # the foot of a stair from above has none
            wanted = force - self._draw_on_slabs(well, case, force)
            if case == "D":
                frames, shells = self._reach.objects_in(well)
                wanted = self._weights.shells.draw([(number, 1) for number in shells], wanted)
                wanted = self._weights.frames.draw([(number, 1) for number in frames], wanted)
            shares[name, case] = wanted / force if force else 0
        return shares

    def _draw_on_slabs(self, ground: BaseGeometry, case: str, wanted: float) -> float:
        drawn = 0.0
        for slab, shape, pressures in self._surpluses:
            if (pressure := pressures.get(case, 0)) > 0:
                left = pressure * shape.area - self._drawn[slab.number, case]
                part = max(min(pressure * (shape & ground).area, left, wanted - drawn), 0)
                self._drawn[slab.number, case] += part
                drawn += part
                if case == "D":
                    self._weights.shells.draw([(slab.number, 1)], part)
        return drawn

    def _put_patch(self, pattern: str, load: PlacedPatch, row: LandingRow, on_beams: bool) -> None:
        """An even one goes on the model's areas, if some of them make up its outline."""
        ground = shape_of(self._floor, load)
        force = load["force"] - self._draw_on_slabs(ground, load["case"], load["force"])
        if not on_beams and math.isclose(load["size"] * ground.area, load["force"], rel_tol=1e-3):
            inside = [
                each
                for each in self._floor.over([load["outline"]]).overlaps
                if each.area >= _WHOLE * each.slab.shape.area
            ]
            spare = {each.slab.number for each in self._surpluses if each.shape.area >= _WHOLE * each.slab.shape.area}
            for is_spare in (True, False):
                tiles = [each.slab for each in inside if (each.slab.number in spare) == is_spare]
                if tiles and shapely.union_all([each.shape for each in tiles]).area >= _WHOLE * ground.area:
                    pressure = force / sum(each.shape.area for each in tiles)
                    for each in tiles:
                        flatness = self._landing.model.shells[each.number].flatness
                        self._landing.ledger.on_shell(each.number, pattern, pressure * flatness)
                    return
        land(self._landing, pattern, load, row, force / load["force"])

    def _put_line(self, pattern: str, load: PlacedLine, row: LandingRow, below: Sequence[FloorMatch]) -> None:
        """An even one stays where it is drawn, if the model has lines of its own there."""
        line, ends = (
            self._floor.along(load["from"], load["to"]),
            (self._floor.place(load["from"]), self._floor.place(load["to"])),
        )
        size = load["force"] / line.length
        if load["collection"] == "bearing_walls":
            passed = floors_passed(self._floor, below, "bearing_walls", load["id"])
            walls = [cover for each in passed for cover in each.walls.beside(*ends)]
            put_wall_weight(self._landing, line, walls, size, self._weights, pattern, load["id"])
            return
        infills = self._infills.beside(*ends) if load["collection"] == "walls" else []
        stretches = []
        for low, high in pairwise(sorted({0, line.length, *(at for each in infills for at in (each.start, each.end))})):
            over = [each.cut(low, high) for each in infills if each.start <= low and high <= each.end]
            shares = [(each.run.number, each.run.share * abs(each.last - each.first)) for each in over]
            force = self._weights.shells.draw(shares, size * (high - low)) if over else size * (high - low)
            stretches.append((low, high, force, force))
        is_held = not any(gaps_between([*line.beams, *(each for each in line.walls if not each.run.drop)], line.length))
        is_on_its_own = any(each.run.number in self._spare_beams for each in line.beams)
        if is_held and (infills or is_on_its_own) and math.isclose(size, load["size"], rel_tol=1e-3):
            for stretch in stretches:
                self._landing.along(line, pattern, stretch, load["id"])
        else:
            land(self._landing, pattern, load, row, sum(each[2] for each in stretches) / load["force"])


def land(landing: Landing, pattern: str, load: PlacedLoad, row: LandingRow, share: float) -> None:
    whole = [] if row["column"] is None else [[row["column"], load["force"]]]
    connections = landing.floor.landings.get("connections")
    if share and connections and connections["has_a_plate"] and is_on_a_slab(row):
        text = Text(
            "These loads stand on a flat slab where the model has no line, joint or area. They are on its supports, "
            "and the slab is not designed for them."
        )
        landing.notes.add("check", text, [load["id"]], landing.floor.row["name"])
    landing.put(pattern, row["pieces"], row.get("columns", whole), share)
