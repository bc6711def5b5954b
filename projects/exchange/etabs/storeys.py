"""A model's objects sorted into storeys and flattened onto their plans."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations

import shapely

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE, between
from calculations.loadpath.loads import XY
from projects.exchange.etabs.contents import (
    SELF_WEIGHT,
    Bar,
    Contents,
    Hole,
    Layer,
    LineForce,
    PointForce,
    Post,
    Slab,
    WallPiece,
    tidy,
)
from projects.exchange.etabs.model import Frame, Model, Shell, Spot
from projects.exchange.etabs.notes import Kind, Notes
from projects.exchange.etabs.patterns import SKIP
from projects.exchange.etabs.snapping import NEAR_MISS, merge_near_points

# Steeper than this, plan size over true size, an area is a wall and a line is a column.
_UPRIGHT = 0.2
_ON_THE_GROUND = Text("What lies at the base level rests on the ground, and loads no member.")
_FLATTENED = Text(
    "Members and slabs that slope, or lie between floors, were put on their storey's plan with their load."
)


class Storeys:
    """`contents` has the floors from the bottom up; `forces` has what each pattern puts on them, by the file alone."""

    def __init__(self, model: Model, roles: Mapping[str, str], weights: Mapping[str, float], notes: Notes) -> None:
        self._model, self._roles, self._weights, self._notes = model, roles, weights, notes
        self.self_weight = sum(each.self_weight for name, each in model.patterns.items() if roles[name] == "dead")
        self._levels = [story.elevation for story in model.stories]
        self._moves = merge_near_points(model, notes)
        self._supports = {(self._at(spot), spot.z) for spot in model.supports}
        self.contents = [
            Contents(round(top - low, 4)) for low, top in zip(self._levels, self._levels[1:], strict=False)
        ]
        self.forces: defaultdict[str, float] = defaultdict(float)
        self.own_weight = 0.0
        self._holes: defaultdict[int, list[tuple[Shell, shapely.Geometry]]] = defaultdict(list)
        for shell in sorted(model.shells, key=lambda shell: (not shell.opening, _natural(shell.label))):
            self._add_shell(shell)
        for frame in sorted(model.frames, key=lambda frame: _natural(frame.label)):
            self._add_frame(frame)
        for load in sorted(model.joint_loads, key=lambda load: (_natural(load.label), load.pattern)):
            if self._counts(load.label, load.at.z, 0, [(load.pattern, load.force)]):
                self._add_point(self._floor_of(load.story, load.at.z), load.pattern, self._at(load.at), load.force)

    def _add_frame(self, frame: Frame) -> None:
        first, last = frame.ends
        section = self._model.frame_sections.get(frame.section)
        weight = self._weight(frame.section, section.weight if section else 0) * frame.weight_factor
        loads = [(load.pattern, load.force(frame.length)) for load in frame.loads]
        if not frame.length or not self._counts(frame.label, max(first.z, last.z), weight * frame.length, loads):
            return
        floor = self._floor_of(frame.story, max(first.z, last.z))
        start, end = self._at(first), self._at(last)
        upright = frame.plan_length < _UPRIGHT * frame.length
        if section and frame.kind != "BRACE" and (upright or frame.kind == "COLUMN") and first.z != last.z:
            self._add_column(frame, weight)
            start = end = self._at(max(frame.ends, key=lambda spot: spot.z))
        elif frame.kind != "BRACE" and math.dist(start, end) > TOLERANCE and not upright:
            self._add_beam(frame, floor, weight)
            return
        elif section:
            text = Text("Braces carry no floor in a takeoff. Their weight and loads were put at their two ends.")
            self._note("mended", text, frame.label, floor)
            for at in (start, end):
                self._add_point(floor, None, at, weight * frame.length / 2)
        for pattern, force in loads:
            for at in (start, end):
                self._add_point(floor, pattern, at, force / 2)

    def _add_column(self, frame: Frame, weight: float) -> None:
        foot, head = sorted(frame.ends, key=lambda spot: spot.z)
        for floor, height in self._passed(foot.z, head.z):
            if frame.plan_length > NEAR_MISS:
                self._note("check", Text("Leaning columns were stood upright under their heads."), frame.label, floor)
            spread = weight * frame.length / (head.z - foot.z) * height / self.contents[floor].height
            founded = floor > 0 and foot.z >= self._levels[floor] - TOLERANCE and self._is_founded(foot)
            at_top = head.z >= self._levels[floor + 1] - NEAR_MISS
            post = Post(frame.label, self._at(head), frame.section, tidy(spread), founded, at_top)
            self.contents[floor].posts.append(post)

    def _add_beam(self, frame: Frame, floor: int, weight: float) -> None:
        contents, (first, last) = self.contents[floor], frame.ends
        start, end, stretch = self._at(first), self._at(last), frame.length / frame.plan_length
        drop = round(self._levels[floor + 1] - (first.z + last.z) / 2, 3)
        if abs(drop) > NEAR_MISS:
            self._note("mended", _FLATTENED, frame.label, floor)
        if frame.section:
            contents.bars.append(
                Bar(frame.label, start, end, frame.section, tidy(weight * stretch), frame.hinges, drop, frame.run)
            )
        for load in sorted(frame.loads):
            a, b = between(start, end, load.start), between(start, end, load.end)
            if math.dist(a, b) <= 2 * TOLERANCE:
                self._add_point(floor, load.pattern, between(a, b, 0.5), load.force(frame.length))
            elif (role := self._roles[load.pattern]) != SKIP:
                sizes = tidy(load.start_load * stretch), tidy(load.end_load * stretch)
                contents.lines.append(LineForce(load.pattern, a, b, role, *sizes))

    def _add_shell(self, shell: Shell) -> None:
        section, top = self._model.shell_sections.get(shell.section), max(corner.z for corner in shell.corners)
        weight = self._weight(shell.section, section.weight if section else 0) * shell.weight_factor
        floor, outline = self._floor_of(shell.story, top), tuple(map(self._at, shell.corners))
        upright = shell.flatness < _UPRIGHT
        ground = shapely.make_valid(shapely.Polygon(outline), method="structure", keep_collapsed=False)
        if shell.opening:
            self._note_opened(shell, floor, 0)
            if upright:
                self._add_wall(shell, 0)
            elif ground.area:
                self._holes[floor].append((shell, ground))
                self.contents[floor].holes += [Hole(shell.label, outline)] * (top > self._levels[0] + TOLERANCE)
            return
        area = shell.area if upright else ground.area / shell.flatness
        if not upright and not math.isclose(area, shell.area, rel_tol=0.05) and not shapely.Polygon(outline).is_valid:
            text = Text("Slabs whose outlines cross themselves were taken as the ground that they cover. Check them.")
            self._note("check", text, shell.label, floor)
        # A stair or a landing under an opening is not cut by it.
        holes = {
            hole.label: void
            for hole, void in self._holes[floor]
            if not upright and shapely.intersects(void, ground) and shell.is_in_plane_of(hole, NEAR_MISS)
        }
        if holes and ground.area:
            area *= ground.difference(shapely.union_all(list(holes.values()))).area / ground.area
            if area < TOLERANCE**2 or not shell.section:
                self._note_opened(shell, floor, area)
        loads = [(pattern, load * area) for pattern, load in shell.loads]
        if not area or not self._counts(shell.label, top, weight * area, loads):
            return
        if upright:
            self._add_wall(shell, weight)
        elif section or any(self._roles[pattern] != SKIP for pattern, _ in loads):
            self._add_slab(shell, floor, outline, weight, tuple(holes))

    def _note_opened(self, shell: Shell, floor: int, area_left: float) -> None:
        pressure = sum(load for pattern, load in shell.loads if self._roles[pattern] != SKIP)
        if pressure and (lost := shell.area - area_left) > 0.01 * shell.area:
            text = Text("Loads on an opening, or on an area inside one, are left out. If it is a stair, add it.")
            self._notes.add("left_out", text, [shell.label], self._model.stories[floor + 1].name, pressure * lost)

    def _add_slab(
        self, shell: Shell, floor: int, outline: tuple[XY, ...], weight: float, holes: tuple[str, ...]
    ) -> None:
        section, stretch = self._model.shell_sections.get(shell.section), 1 / shell.flatness
        drop = round(self._levels[floor + 1] - sum(corner.z for corner in shell.corners) / len(outline), 3)
        if abs(drop) > NEAR_MISS:
            self._note("mended", _FLATTENED, shell.label, floor)
        loads: defaultdict[str, float] = defaultdict(float)
        for pattern, load in sorted(shell.loads):
            loads[pattern] += load
        layers = [Layer(shell.section, "dead", tidy(weight * stretch))]
        layers += [Layer(name, self._roles[name], tidy(load * stretch)) for name, load in loads.items()]
        kept = tuple(layer for layer in layers if layer.load and layer.role != SKIP)
        span = round(shell.angle % 180, 4) if section and section.one_way else None
        self.contents[floor].slabs.append(Slab(shell.label, outline, span, kept, drop if section else math.inf, holes))

    def _add_wall(self, shell: Shell, weight: float) -> None:
        corners = sorted({self._at(corner) for corner in shell.corners})
        start, end = max(combinations(corners, 2), key=lambda ends: math.dist(*ends), default=(corners[0], corners[0]))
        low, high = min(corner.z for corner in shell.corners), max(corner.z for corner in shell.corners)
        if (length := math.dist(start, end)) <= TOLERANCE or high == low:
            return
        feet = [corner for corner in shell.corners if corner.z == low]
        for floor, height in self._passed(low, high):
            contents, face = self.contents[floor], shell.area / length * height / (high - low)
            at_bottom = low <= self._levels[floor] + NEAR_MISS
            founded = floor > 0 and abs(low - self._levels[floor]) <= NEAR_MISS and all(map(self._is_founded, feet))
            if shell.section or shell.opening:
                share = tidy(face / contents.height) * (-1 if shell.opening else 1)
                at_top = high >= self._levels[floor + 1] - NEAR_MISS
                contents.walls.append(
                    WallPiece(shell.label, start, end, shell.section, tidy(weight), share, at_top, at_bottom, founded)
                )
            for pattern, load in shell.loads if not shell.opening else ():
                if (role := self._roles[pattern]) != SKIP:
                    contents.lines.append(LineForce(pattern, start, end, role, tidy(load * face), tidy(load * face)))

    def _add_point(self, floor: int, pattern: str | None, at: XY, force: float) -> None:
        role = "dead" if pattern is None else self._roles[pattern]
        if force and role != SKIP:
            self.contents[floor].points.append(PointForce(pattern or SELF_WEIGHT, at, role, tidy(force)))

    def _counts(self, label: str, top: float, weight: float, loads: Iterable[tuple[str, float]]) -> bool:
        """Adds an object's loads to the file's totals, unless it lies at the base."""
        if top <= self._levels[0] + TOLERANCE:
            lost = weight + sum(force for pattern, force in loads if self._roles[pattern] != SKIP)
            self._notes.add("left_out", _ON_THE_GROUND, [label], self._model.stories[0].name, lost)
            return False
        self.own_weight += weight
        for pattern, force in loads:
            self.forces[pattern] += force
        return True

    def _weight(self, section: str, known: float | None) -> float:
        return self.self_weight * (self._weights.get(section, 0) if known is None else known)

    def _floor_of(self, story: int, top: float) -> int:
        """The floor that an object is assigned to, unless it is dropped to the level of a lower one."""
        floor = max(story - 1, 0)
        while floor and top <= self._levels[floor] + TOLERANCE:
            floor -= 1
        return floor

    def _passed(self, low: float, high: float) -> Iterator[tuple[int, float]]:
        """The storeys between two levels, with the height in each. The end storeys take what sticks out."""
        edges = [-math.inf, *self._levels[1:-1], math.inf]
        for floor in range(len(self.contents)):
            if (height := min(high, edges[floor + 1]) - max(low, edges[floor])) > 1e-3:
                yield floor, height

    def _is_founded(self, spot: Spot) -> bool:
        return (self._at(spot), spot.z) in self._supports

    def _at(self, spot: Spot) -> XY:
        return self._moves.get(spot.plan, spot.plan)

    def _note(self, kind: Kind, text: Text, label: str, floor: int) -> None:
        self._notes.add(kind, text, [label], self._model.stories[floor + 1].name)


def _natural(label: str) -> tuple[int, str]:
    return len(label), label
