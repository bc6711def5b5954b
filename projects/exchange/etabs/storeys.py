"""A model's objects sorted into storeys and flattened onto their plans."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations

import shapely

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE, between, merge_points
from calculations.loadpath.loads import XY
from projects.exchange.etabs.contents import (
    SAME_LEVEL,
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
    rounded,
    tidy,
)
from projects.exchange.etabs.ground import Ground
from projects.exchange.etabs.lines import weight_along
from projects.exchange.etabs.model import LINK, UPRIGHT, Frame, Model, Shell, Spot
from projects.exchange.etabs.notes import Kind, Notes
from projects.exchange.etabs.patterns import SKIP
from projects.exchange.etabs.slopes import find_ramps, flights_of, rafters_of
from projects.exchange.etabs.uprights import (
    add_bearings,
    add_brackets,
    add_footings,
    carry_loose_lines,
    note_missing_columns,
    place_loose_points,
    stack_posts,
)
from projects.exchange.etabs.walls import less_doors, span_gaps, take_low_walls

_ON_THE_GROUND = Text("What lies at the base level, or in a raft, rests on the ground and loads no member.")
_FLATTENED = Text(
    "Members and slabs that slope, or lie between floors, were put on their storey's plan with their load."
)


class Storeys:
    """`contents` has the floors from the bottom up; `forces` has what each pattern puts on them, by the file alone."""

    def __init__(self, model: Model, roles: Mapping[str, str], weights: Mapping[str, float], notes: Notes) -> None:
        self._model, self._roles, self._weights, self._notes = model, roles, weights, notes
        self.self_weight = sum(each.self_weight for name, each in model.patterns.items() if roles[name] == "dead")
        self._levels = [story.elevation for story in model.stories]
        spots = [end for frame in model.frames for end in frame.ends] + [
            at for shell in model.shells for at in shell.corners
        ]
        columns = (end.plan for frame in model.frames if frame.kind == "COLUMN" for end in frame.ends)
        self._moves = {point: rounded(at) for point, at in merge_points((spot.plan for spot in spots), columns).items()}
        self._ground = Ground(model)
        self.contents = [
            Contents(round(top - low, 4)) for low, top in zip(self._levels, self._levels[1:], strict=False)
        ]
        self.forces: defaultdict[str, float] = defaultdict(float)
        self.own_weight = 0.0
        self._holes: defaultdict[int, list[tuple[Shell, shapely.Geometry]]] = defaultdict(list)
        self._rafters, self._flights = rafters_of(model), flights_of(model.frames, self._is_lowered)
        self._doors: list[Shell] = []
        for shell in sorted(model.shells, key=lambda shell: (not shell.opening, _natural(shell.label))):
            self._add_shell(shell)
        for frame in sorted(model.frames, key=lambda frame: _natural(frame.label)):
            self._add_frame(frame)
        for load in sorted(model.joint_loads, key=lambda load: (_natural(load.label), load.pattern)):
            if self._counts(load.label, load.story, [load.at], 0, [(load.pattern, load.force)]):
                self._add_point(self._floor_of(load.story, load.at.z), load.pattern, self._at(load.at), load.force)
        self._check_uprights()

    def _check_uprights(self) -> None:
        self._stand_on_bearings()
        for floor, contents in enumerate(self.contents):
            low, top = (level + TOLERANCE for level in self._levels[floor : floor + 2])
            footings = [self._at(spot) for spot in sorted(self._model.supports) if low < spot.z <= top]
            add_footings(contents, footings, self.contents[floor + 1 : floor + 2])
            self._set_down_low_walls(floor)
            if floor:
                add_brackets(contents, self.contents[floor - 1])
        places = [[post.at for post in contents.posts if not post.founded] for contents in self.contents]
        supports = [self._at(spot) for spot in self._model.supports if spot.z <= self._levels[0]]
        # Some models have a support under every joint, which then says nothing of their columns.
        if len(set(supports).difference(places[0])) > max(2, len(places[0]) / 4):
            supports = []
        for floor, (contents, below, above) in enumerate(
            zip(self.contents, [supports, *places], [*places[1:], []], strict=False)
        ):
            own, under = Notes(), self.contents[floor - 1] if floor else None
            contents.posts_above = above
            if under:
                span_gaps(contents, under, own)
            stack_posts(contents, own)
            carry_loose_lines(contents, own)
            place_loose_points(contents, own)
            note_missing_columns(contents, below + above, own)
            find_ramps(contents, under)
            if flattened := [slab.label for slab in contents.slabs if slab.foot]:
                own.add("mended", _FLATTENED, flattened)
            self._notes.take(own, self._model.stories[floor + 1].name)

    def _stand_on_bearings(self) -> None:
        """Links and isolators are not read, so a frame on them has no member at all down to its supports."""
        lowest, *above = self.contents
        if not above or lowest.posts or lowest.walls or lowest.diagonals or not (lowest.bars or lowest.slabs):
            return
        supports = [self._at(spot) for spot in sorted(self._model.supports) if spot.z <= self._levels[0] + TOLERANCE]
        if add_bearings(lowest, supports, above[0]):
            text = Text(
                "No column or wall reaches the supports, so the frame was stood on them, as on isolators or links. "
                "Check that no storey of columns is missing."
            )
            self._notes.add("check", text, storey=self._model.stories[1].name)

    def _set_down_low_walls(self, floor: int) -> None:
        for wall in take_low_walls(self.contents[floor]):
            weight = wall.weight * wall.share * self.contents[floor].height
            if floor and not wall.founded:
                self.contents[floor - 1].lines.append(weight_along(wall.start, wall.end, weight, False))
                self._note(
                    "mended", Text("Parapets and sills became line loads on the floor under them."), wall.label, floor
                )
            else:
                self.own_weight -= (force := weight * math.dist(wall.start, wall.end))
                self._notes.add("left_out", _ON_THE_GROUND, [wall.label], self._model.stories[floor + 1].name, force)

    def _is_lowered(self, frame: Frame, end: Spot) -> bool:
        """Whether an end stands on the floor below that of its beam."""
        top = max(spot.z for spot in frame.ends)
        return end.z <= self._levels[self._floor_of(frame.story, top)] + SAME_LEVEL < top

    def _add_frame(self, frame: Frame) -> None:
        first, last = frame.ends
        section = self._model.frame_sections.get(frame.section)
        weight = self._weight(frame.section, section.weight if section else 0) * frame.weight_factor
        loads = [(load.pattern, load.force(frame.length)) for load in frame.loads]
        if not frame.length or not self._counts(frame.label, frame.story, frame.ends, weight * frame.length, loads):
            return
        if frame.section == LINK and not (weight or loads):
            return
        floor = self._floor_of(frame.story, max(first.z, last.z))
        start, end = self._at(first), self._at(last)
        if section and first.z != last.z and math.dist(start, end) > TOLERANCE:
            stands_on_a_floor = any(self._is_lowered(frame, each) for each in frame.ends)
            for contents in self.contents[max(floor - stands_on_a_floor, 0) : floor + 1]:
                contents.diagonals.append((start, end))
        upright = frame.plan_length < UPRIGHT * frame.length
        is_a_beam = frame.kind != "BRACE" or (frame.label, frame.story) in self._rafters
        if section and is_a_beam and (upright or frame.kind == "COLUMN") and first.z != last.z:
            self._add_column(frame, weight)
            start = end = self._at(max(frame.ends, key=lambda spot: spot.z))
        elif is_a_beam and math.dist(start, end) > TOLERANCE and not upright:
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
            if frame.plan_length > SAME_LEVEL:
                self._note("check", Text("Leaning columns were stood upright under their heads."), frame.label, floor)
            spread = weight * frame.length / (head.z - foot.z) * height / self.contents[floor].height
            founded = floor > 0 and foot.z >= self._levels[floor] - TOLERANCE and self._ground.holds(foot)
            at_bottom = foot.z <= self._levels[floor] + SAME_LEVEL or self._ground.holds(foot)
            at_top = head.z >= self._levels[floor + 1] - SAME_LEVEL
            post = Post(frame.label, self._at(head), frame.section, tidy(spread), founded, at_top, at_bottom)
            if frame.plan_length > SAME_LEVEL and foot.z >= self._levels[floor] - SAME_LEVEL:
                post = post._replace(foot=self._at(foot))
            self.contents[floor].posts.append(post)

    def _add_beam(self, frame: Frame, floor: int, weight: float) -> None:
        contents, (first, last) = self.contents[floor], frame.ends
        start, end, stretch = self._at(first), self._at(last), frame.length / frame.plan_length
        drop = round(self._levels[floor + 1] - (first.z + last.z) / 2, 3)
        flight = self._flights.get(frame.ends, 0)
        if abs(drop) > SAME_LEVEL and not flight:
            self._note("mended", _FLATTENED, frame.label, floor)
        if frame.section:
            lowered = self._is_lowered(frame, first), self._is_lowered(frame, last)
            bar = Bar(frame.label, start, end, frame.section, tidy(weight * stretch), frame.hinges, drop, frame.run)
            contents.bars.append(bar._replace(lowered=lowered, flight=flight))
        for load in sorted(frame.loads):
            a, b = between(start, end, load.start), between(start, end, load.end)
            if math.dist(a, b) <= 2 * TOLERANCE:
                self._add_point(floor, load.pattern, between(a, b, 0.5), load.force(frame.length), flight > 0)
            elif (role := self._roles[load.pattern]) != SKIP:
                sizes = tidy(load.start_load * stretch), tidy(load.end_load * stretch)
                contents.lines.append(LineForce(load.pattern, a, b, role, *sizes, flight > 0))

    def _add_shell(self, shell: Shell) -> None:
        section, top = self._model.shell_sections.get(shell.section), max(corner.z for corner in shell.corners)
        weight = self._weight(shell.section, section.weight if section else 0) * shell.weight_factor
        floor, outline = self._floor_of(shell.story, top), tuple(map(self._at, shell.corners))
        upright = shell.flatness < UPRIGHT
        ground = shapely.make_valid(shapely.Polygon(outline), method="structure", keep_collapsed=False)
        if shell.opening:
            self._note_opened(shell, floor, 0)
            if upright:
                self._doors.append(shell)
            elif ground.area:
                self._holes[floor].append((shell, ground))
                self.contents[floor].holes += [Hole(shell.label, outline)] * (not self._ground.buries(shell.corners))
            return
        area = self._face_of(shell, floor) if upright else ground.area / shell.flatness
        if not upright and not math.isclose(area, shell.area, rel_tol=0.05) and not shapely.Polygon(outline).is_valid:
            text = Text("Slabs whose outlines cross themselves were taken as the ground that they cover. Check them.")
            self._note("check", text, shell.label, floor)
        # A stair or a landing under an opening is not cut by it.
        holes = {
            hole.label: void
            for hole, void in self._holes[floor]
            if not upright and shapely.intersects(void, ground) and shell.is_in_plane_of(hole, SAME_LEVEL)
        }
        if holes and ground.area:
            area *= ground.difference(shapely.union_all(list(holes.values()))).area / ground.area
            if area < TOLERANCE**2 or not shell.section:
                self._note_opened(shell, floor, area)
        loads = [(pattern, load * area) for pattern, load in shell.loads]
        if not area or not self._counts(shell.label, shell.story, shell.corners, weight * area, loads):
            return
        if upright:
            self._add_wall(shell, weight, area / shell.area)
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
        levels = {round((self._levels[floor + 1] - at.z) / self.contents[floor].height, 2) for at in shell.corners}
        foot = tuple(self._at(at) for at in shell.corners if at.z <= self._levels[floor] + SAME_LEVEL)
        is_a_ramp = section and min(levels) == 0 and max(levels) == 1
        if abs(drop) > SAME_LEVEL and not is_a_ramp:
            self._note("mended", _FLATTENED, shell.label, floor)
        loads: defaultdict[str, float] = defaultdict(float)
        for pattern, load in sorted(shell.loads):
            loads[pattern] += load
        layers = [Layer(shell.section, "dead", tidy(weight * stretch))]
        layers += [Layer(name, self._roles[name], tidy(load * stretch)) for name, load in loads.items()]
        kept = tuple(layer for layer in layers if layer.load and layer.role != SKIP)
        span = round(shell.angle % 180, 4) if section and section.one_way else None
        slab = Slab(shell.label, outline, span, kept, drop if section else math.inf, holes, foot if is_a_ramp else ())
        self.contents[floor].slabs.append(slab._replace(bends=bool(section and section.bends)))

    def _face_of(self, wall: Shell, floor: int) -> float:
        """Its area, less the openings in it."""
        area, doors = less_doors(wall, self._doors)
        for label in doors:
            text = Text("Openings in walls only lighten them: the wall still carries the floor over the opening.")
            self._note("mended", text, label, floor)
        return area

    def _add_wall(self, shell: Shell, weight: float, solid: float) -> None:
        """`solid` is the share of its face that is not openings."""
        corners = sorted({self._at(corner) for corner in shell.corners})
        start, end = max(combinations(corners, 2), key=lambda ends: math.dist(*ends), default=(corners[0], corners[0]))
        low, high = min(corner.z for corner in shell.corners), max(corner.z for corner in shell.corners)
        if (length := math.dist(start, end)) <= TOLERANCE or high == low:
            return
        feet = [corner for corner in shell.corners if corner.z == low]
        for floor, height in self._passed(low, high):
            contents, face = self.contents[floor], shell.area / length * height / (high - low)
            at_bottom = low <= self._levels[floor] + SAME_LEVEL
            founded = floor > 0 and abs(low - self._levels[floor]) <= SAME_LEVEL and all(map(self._ground.holds, feet))
            if shell.section:
                share = tidy(face / contents.height)
                at_top = high >= self._levels[floor + 1] - SAME_LEVEL
                contents.walls.append(
                    WallPiece(
                        shell.label, start, end, shell.section, tidy(weight * solid), share, at_top, at_bottom, founded
                    )
                )
            for pattern, load in shell.loads:
                if (role := self._roles[pattern]) != SKIP:
                    size = tidy(load * face * solid)
                    contents.lines.append(LineForce(pattern, start, end, role, size, size))

    def _add_point(self, floor: int, pattern: str | None, at: XY, force: float, is_on_a_flight: bool = False) -> None:
        role = "dead" if pattern is None else self._roles[pattern]
        if force and role != SKIP:
            self.contents[floor].points.append(
                PointForce(pattern or SELF_WEIGHT, at, role, tidy(force), is_on_a_flight)
            )

    def _counts(
        self, label: str, story: int, spots: Sequence[Spot], weight: float, loads: Iterable[tuple[str, float]]
    ) -> bool:
        """Adds an object's loads to the file's totals, unless it rests on the ground."""
        if self._ground.buries(spots):
            lost = weight + sum(force for pattern, force in loads if self._roles[pattern] != SKIP)
            self._notes.add("left_out", _ON_THE_GROUND, [label], self._model.stories[story].name, lost)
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

    def _at(self, spot: Spot) -> XY:
        return self._moves.get(spot.plan, spot.plan)

    def _note(self, kind: Kind, text: Text, label: str, floor: int) -> None:
        self._notes.add(kind, text, [label], self._model.stories[floor + 1].name)


def _natural(label: str) -> tuple[int, str]:
    return len(label), label
