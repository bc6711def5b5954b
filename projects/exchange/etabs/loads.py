"""The vertical loads of an export. Each is written once: on its slab, or on the beams that it reaches."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely

from calculations.common.text import Text
from calculations.gravity.weights import ABOVE_THE_EAVES
from calculations.results import Results
from calculations.schema.results.member_details import LandingRow, PlacedLoad
from projects.exchange.etabs.fitting import Stretch, fit, gather
from projects.exchange.etabs.geometry import Geometry, Storey
from projects.exchange.etabs.patterns import PATTERNS
from projects.exchange.etabs.places import Place
from projects.exchange.etabs.script import Script, free_name

_GRAVITY = {"D": "dead", "L": "live", "Lp": "partitions", "Lr": "roof", "Lr0": "roof"}
_LIVE_CLASSES = {"normal": "reducible", "heavy": "parking"}
_ADDED = {"S": "snow", "R": "rain", "Di": "ice", "W": "wind_roof"}
_NOTHING = 1e-7


class Written(NamedTuple):
    name: str
    key: str  # in `PATTERNS`
    title: Text


class Patterns:
    """The patterns that the file uses. Each further case of snow, or of wind on the roof, gets a numbered one."""

    def __init__(self, results: Results, names: Mapping[str, str]) -> None:
        self._cases, self._names = results.data["cases"], names
        self.taken = {name.upper() for name in names.values()}
        self._used: dict[tuple[str, str], Written] = {}
        self.of_key("self_weight")
        if "S" in self._cases:
            self.of_case("S")

    def of_key(self, key: str) -> str:
        return self._used.setdefault((key, ""), Written(self._name(key), key, PATTERNS[key].title)).name

    def of_case(self, case: str) -> str | None:
        if case in _GRAVITY:
            return self.of_key(_GRAVITY[case])
        if (key := _ADDED.get(self._cases[case]["load"])) is None or self._cases[case].get("local"):
            return None
        if (key, case) not in self._used:
            earlier = len(self.names_of(key))
            name = self._numbered(key, earlier + 1) if earlier else self._name(key)
            self._used[key, case] = Written(name, key, Text.from_json(self._cases[case]["title"]))
        return self._used[key, case].name

    def names_of(self, *keys: str) -> list[str]:
        return list(dict.fromkeys(each.name for each in self.listed() if each.key in keys))

    def listed(self) -> list[Written]:
        return sorted(self._used.values(), key=lambda each: list(PATTERNS).index(each.key))

    def _name(self, key: str) -> str:
        return self._names[key]

    def _numbered(self, key: str, number: int) -> str:
        return free_name("", f"{self._names[key]}{number}", self.taken)


def write_loads(
    script: Script, geometry: Geometry, storey: Storey, patterns: Patterns, on_beams: bool, extra_mass: float
) -> None:
    """`extra_mass`, in kN, is spread over the floor in a pattern that only the mass source uses."""
    pieces: defaultdict[tuple[int, str], list[Stretch]] = defaultdict(list)
    area = sum(row["area"] for row in storey.row["panels"].values())
    on_joints: defaultdict[tuple[str, str], float] = defaultdict(float)
    on_columns = storey.landings.get("panel_columns") or [[] for _ in storey.panels]
    for slab, panel, carried, resting in zip(
        storey.panels, storey.plan["panels"], storey.landings["panels"], on_columns, strict=True
    ):
        pressures = list(pressures_of(storey.row["panels"][panel["id"]]["loads"], panel["live_class"], patterns))
        if extra_mass:
            pressures.append((patterns.of_key("mass"), extra_mass / area))
        for pattern, pressure in pressures:
            if slab.hands_on_its_load and not on_beams:
                size = script.force(pressure * slab.flatness)
                script.add("AREALOAD", slab.label, storey.name, TYPE="UNIFF", DIR="GRAV", LC=pattern, FVAL=size)
                continue
            for span, x0, x1, f0, f1 in carried:
                pieces[int(span), pattern].append((x0, x1, f0 * pressure, f1 * pressure))
            for column, ground in resting:
                on_joints[geometry.point(storey.plan["columns"][int(column)]["at"]), pattern] += ground * pressure
    for joint in geometry.joints(storey) if extra_mass and not area else ():
        on_joints[geometry.point(joint), patterns.of_key("mass")] += extra_mass / len(geometry.joints(storey))
    for load, landing in zip(storey.plan["loads"], storey.landings["loads"], strict=True):
        # A wall that passes a floor is written there, and so weighs itself.
        weighs_itself = load["collection"] == "bearing_walls" and Text.from_json(load["title"]) != ABOVE_THE_EAVES
        if weighs_itself or (name := patterns.of_case(load["case"])) is None:
            continue
        is_on_a_plate = storey.connections["has_a_plate"] and is_on_a_slab(landing)
        if is_on_a_plate and not on_beams and _write_on_the_slab(script, geometry, storey, load, name):
            continue
        whole = [] if landing["column"] is None else [[landing["column"], load["force"]]]
        for column, force in landing.get("columns", whole):
            on_joints[geometry.point(storey.plan["columns"][int(column)]["at"]), name] += force
        for span, x0, x1, f0, f1 in landing["pieces"]:
            pieces[int(span), name].append((x0, x1, f0, f1))
    for span, x0, x1, f0, f1 in storey.landings.get("shaken", ()):
        pieces[int(span), patterns.of_key("quake_vertical")].append((x0, x1, f0, f1))
    for column, force in storey.landings.get("shaken_columns", ()):
        on_joints[geometry.point(storey.plan["columns"][int(column)]["at"]), patterns.of_key("quake_vertical")] += force
    for (point, pattern), force in on_joints.items():
        script.add("POINTLOAD", point, storey.name, TYPE="FORCE", LC=pattern, FZ=-script.force(force))
    for (span, pattern), each in sorted(pieces.items()):
        length = math.dist(storey.plan["spans"][span]["from"], storey.plan["spans"][span]["to"])
        line = geometry.line(storey, span)
        places = [[length - x if line.is_reversed else x for x in piece[:2]] for piece in each]
        along = [
            (x0 * line.stretch, x1 * line.stretch, *piece[2:]) for (x0, x1), piece in zip(places, each, strict=True)
        ]
        for kind, figures in frame_loads(along, length * line.stretch, script.force(1), script.force(1)):
            script.add("LINELOAD", line.label, storey.name_for(line), TYPE=kind, DIR="GRAV", LC=pattern, **figures)


def is_on_a_slab(landing: LandingRow) -> bool:
    """Only a slab shares a load between a column and other members, or lifts one."""
    is_shared = len(landing.get("columns", ())) + bool(landing["pieces"]) > 1
    return is_shared or any(first + last < 0 for _, _, _, first, last in landing["pieces"])


def _write_on_the_slab(script: Script, geometry: Geometry, storey: Storey, load: PlacedLoad, pattern: str) -> bool:
    """A load on a flat slab is written where it stands, if it is even. Gives whether it was."""
    if load["force"] <= 0:
        return False
    if "at" in load:
        joint = geometry.bare_joint(storey, load["at"])
        script.add("POINTLOAD", joint, storey.name, TYPE="FORCE", LC=pattern, FZ=-script.force(load["force"]))
        return True
    extent = shapely.Polygon(load["outline"]).area if "outline" in load else math.dist(load["from"], load["to"])
    if not math.isclose(load["size"] * extent, load["force"], rel_tol=1e-3):
        return False
    if "outline" in load:
        keyword, label = "AREALOAD", geometry.bare_area(storey, load["outline"])
    else:
        keyword, label = "LINELOAD", geometry.bare_line(storey, Place(*load["from"]), Place(*load["to"])).label
    script.add(keyword, label, storey.name, TYPE="UNIFF", DIR="GRAV", LC=pattern, FVAL=script.force(load["size"]))
    return True


def pressures_of(loads: Mapping[str, float], live_class: str | None, patterns: Patterns) -> Iterator[tuple[str, float]]:
    for case, pressure in loads.items():
        if abs(pressure) > _NOTHING:
            name = (
                patterns.of_key(_LIVE_CLASSES.get(live_class or "", "live")) if case == "L0" else patterns.of_case(case)
            )
            if name:
                yield name, pressure


def frame_loads(
    pieces: Sequence[Stretch], length: float, of_force: float, of_line_load: float
) -> Iterator[tuple[str, dict[str, float]]]:
    """A piece gives each of its end loads times its length, so one of no length is a force.

    `of_force` is one kN in the file's units, and `of_line_load` one kN/m.
    """
    forces: defaultdict[float, float] = defaultdict(float)
    stretches = []
    for x0, x1, f0, f1 in pieces:
        low, high = sorted((round(x0, 5), round(x1, 5)))
        if high - low < 1e-3:
            forces[(low + high) / 2] += (f0 + f1) / 2
        else:
            first, last = (f0, f1) if x0 < x1 else (f1, f0)
            stretches.append((low, high, first / (high - low), last / (high - low)))
    for x0, x1, w0, w1 in fit(_summed(stretches)):
        if x1 - x0 > length - 1e-4 and math.isclose(w0, w1, rel_tol=1e-6):
            yield "UNIFF", {"FVAL": w0 * of_line_load}
        else:
            sizes = {"FSTART": w0 * of_line_load, "FEND": w1 * of_line_load}
            yield "TRAPF", sizes | {"RDSTART": _fraction(x0, length), "RDEND": _fraction(x1, length)}
    for x, force in gather(forces, length):
        if abs(force) > _NOTHING:
            yield "POINTF", {"FVAL": force * of_force, "RDIST": _fraction(x, length)}


def _fraction(x: float, length: float) -> float:
    return min(max(x / length, 0), 1)


def _summed(stretches: Sequence[Stretch]) -> list[Stretch]:
    """One stretch for each straight part of their sum."""
    summed: list[Stretch] = []
    for low, high in pairwise(sorted({x for stretch in stretches for x in stretch[:2]})):
        over = [each for each in stretches if each[0] <= low and high <= each[1]]
        first, last = (sum(w0 + (w1 - w0) * (x - x0) / (x1 - x0) for x0, x1, w0, w1 in over) for x in (low, high))
        if max(abs(first), abs(last)) <= _NOTHING:
            continue
        if summed and summed[-1][1] == low:
            start, _, before, reached = summed[-1]
            straight = before + (last - before) * (low - start) / (high - start)
            if math.isclose(reached, first, rel_tol=1e-5) and math.isclose(straight, first, rel_tol=1e-5):
                summed[-1] = start, high, before, last
                continue
        summed.append((low, high, first, last))
    return summed
