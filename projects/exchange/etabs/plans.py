"""A flattened storey as a plan of the building file, and the build-ups, sections and uses that plans share."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import shapely

from calculations.building import Grid, Plan
from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.run.layout import Layout
from projects.exchange.etabs.contents import SELF_WEIGHT, Contents, Layer, LineForce, PointForce, Post, tidy
from projects.exchange.etabs.flat_slabs import column_lines
from projects.exchange.etabs.floors import Panel, Patch, lay_floor
from projects.exchange.etabs.framing import Beam, frame_beams
from projects.exchange.etabs.lines import resolve_lines
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.patterns import CASES, REDUCTIONS
from projects.exchange.etabs.snapping import rounded, snap_to_members

Values: TypeAlias = dict[str, Any]

_USE_NAMES = {"reducible": "Lred", "parking": "Lpark", "roof": "Lr", "live": "L"}
_WIDEST_TRIM = 0.6
_UPWARD = Text("Upward loads were left out: a building takes only downward ones.")


class PlanWriter:
    def __init__(self, model: Model, weights: Mapping[str, float]) -> None:
        self._model, self._weights = model, weights
        self.assemblies: dict[str, Values] = {}
        self.sections: dict[str, Values] = {}
        self.occupancies: dict[str, Values] = {}
        self._labels = [{at: label for label, at in model.grid[axis].items()} for axis in "xy"]

    def plan(self, contents: Contents, notes: Notes) -> Values:
        snap_to_members(contents, notes)
        posts = _stacked(contents.posts)
        if short := [post.label for post in posts if not post.at_top]:
            text = Text("Columns that stop below their floor were taken up to it. Check what now rests on them.")
            notes.add("check", text, short)
        contents.bars += column_lines(contents, notes)
        resolved = resolve_lines(contents, notes)
        beams, beam_weights = frame_beams(resolved, [post.at for post in posts], notes)
        members = [(beam.start, beam.end) for beam in beams] + [(wall.start, wall.end) for wall in resolved.walls]
        floor = lay_floor(contents, members, notes)
        plan = {
            "columns": [
                {"id": post.label, "at": self._point(post.at), **self._member(post), "founded": post.founded}
                for post in posts
            ],
            "beams": [
                {"id": beam.label, **self._ends(beam.start, beam.end), **self._member(beam)}
                | {"cantilever": beam.cantilever}
                for beam in beams
            ],
            "bearing_walls": [
                {"id": wall.label, **self._ends(wall.start, wall.end), "founded": wall.founded}
                | {"assembly": self._assembly([Layer(wall.section, "dead", wall.weight)], "wall")}
                for wall in resolved.walls
            ],
            "panels": [self._panel(panel) for panel in floor.panels],
            "openings": [{"id": hole.label, "outline": self._outline(hole.outline)} for hole in floor.holes],
            "point_loads": self._point_loads(contents.points, notes),
            "line_loads": self._line_loads([*contents.lines, *resolved.loads, *beam_weights], notes),
            "patch_loads": self._patch_loads(floor.patches, notes),
        }
        for elements in plan.values():
            _make_ids_unique(elements)
        runs: defaultdict[str, list[str]] = defaultdict(list)
        for beam, written in zip(beams, plan["beams"], strict=True):
            runs[beam.run].append(written["id"])
        plan["continuous"] = [{"id": run, "beams": ids} for run, ids in runs.items() if run and len(ids) > 1]
        loads: list[LineForce | PointForce | Layer] = [*contents.lines, *contents.points]
        if any(
            load.role in ("reducible", "parking", "roof") for load in loads + [each.layer for each in floor.patches]
        ):
            notes.add(
                "check", Text("Live load on beams, at points or in patches has no tributary area, and is not reduced.")
            )
        plan["beams"].sort(key=lambda beam: (len(beam["id"]), beam["id"]))
        return plan

    def mend_spans(self, plan: Values, notes: Notes) -> None:
        """Joists that reach no beam are turned where there is just one other way for their load to go."""
        frame = {key: plan[key] for key in ("columns", "beams", "bearing_walls", "panels", "openings")}
        layout = Layout(Plan.model_validate(frame), Grid.model_validate(self._model.grid), {})
        faulty = {each.element for each in layout.faults if (each.collection, each.severity) == ("panels", "error")}
        for panel in plan["panels"]:
            slab = layout.deck.slabs.get(panel["id"])
            if slab is None or slab.direction is None or slab.id not in faulty:
                continue
            reach, (dx, dy) = slab.shape.buffer(TOLERANCE), slab.direction
            under = [
                span
                for span in layout.frame.spans.all
                if reach.intersection(shapely.LineString([span.start, span.end])).length > 5 * TOLERANCE
            ]
            if under and all(abs(span.direction[0] * dy - span.direction[1] * dx) < 0.01 for span in under):
                panel["span"] = _span((math.degrees(math.atan2(dy, dx)) + 90) % 180)
                text = Text("Joists that run parallel to all of their beams were turned to bear on them.")
                notes.add("check", text, [slab.id])
            elif under and slab.shape.buffer(-_WIDEST_TRIM / 2, join_style="mitre").is_empty:
                panel["span"] = "two-way"
                notes.add(
                    "mended", Text("Narrow strips of slab beyond the edge beams go to the nearest beam."), [slab.id]
                )

    def _member(self, member: Post | Beam) -> Values:
        if not member.section:
            return {"self_weight": member.weight}
        known = self._model.frame_sections[member.section]
        weight = tidy(self._weights.get(member.section, 0) if known.weight is None else known.weight)
        area = math.pi * known.diameter**2 / 4 if known.diameter else (known.width or 0) * (known.depth or 0)
        section: Values = {"material": "steel"} if known.steel else {}
        if area:
            section["density"] = tidy(weight / area * 1000 / self._model.gravity)
        else:
            section["weight"] = weight
        sizes = {"diameter": known.diameter} if known.diameter else {"width": known.width, "depth": known.depth}
        self.sections[member.section] = section | {key: tidy(size) for key, size in sizes.items() if size and size > 0}
        own = {} if math.isclose(member.weight, weight, rel_tol=1e-5) else {"self_weight": member.weight}
        return {"section": member.section} | own

    def _panel(self, panel: Panel) -> Values:
        use = f"{_USE_NAMES[panel.live.role]} {panel.live.load:.7g}"
        self.occupancies[use] = {"live": panel.live.load, "reduction": REDUCTIONS[panel.live.role]}
        assembly = self._assembly(panel.dead, "roof" if panel.live.role == "roof" else "floor")
        outline = self._outline(panel.outline)
        return {
            "id": panel.label,
            "outline": outline,
            "span": _span(panel.span),
            "assembly": assembly,
            "occupancy": use,
        }

    def _assembly(self, layers: Iterable[Layer], kind: str) -> str:
        listed = [{"name": layer.name, "weight": layer.load} for layer in layers]
        assembly: Values = {"kind": kind, "layers": listed} if listed else {"kind": kind, "weight": 0}
        key = next((key for key, known in self.assemblies.items() if known == assembly), None)
        key = key or f"{kind}-{sum(known['kind'] == kind for known in self.assemblies.values()) + 1}"
        self.assemblies[key] = assembly
        return key

    def _point_loads(self, loads: list[PointForce], notes: Notes) -> list[Values]:
        summed: defaultdict[tuple[XY, str], dict[str, float]] = defaultdict(dict)
        for load in loads:
            parts = summed[rounded(load.at), CASES[load.role]]
            parts[load.name] = parts.get(load.name, 0) + load.force
        written = []
        for (at, case), parts in summed.items():
            if (force := tidy(sum(parts.values()))) < 0:
                notes.add("left_out", _UPWARD, force=force)
            elif force:
                name = " + ".join(parts)[:300]
                written.append({"id": "PL", "name": name, "case": case, "at": self._point(at), "load": force})
        return written

    def _line_loads(self, loads: list[LineForce], notes: Notes) -> list[Values]:
        written = []
        for load in _summed(loads):
            first, last = tidy(load.start_load), tidy(load.end_load)
            if first * last < 0:
                text = Text("Line loads that change sign keep their total, but not their shape. Check them.")
                notes.add("check", text, [load.name])
            if first + last < 0:
                notes.add("left_out", _UPWARD, force=(first + last) / 2 * math.dist(load.start, load.end))
            elif first + last and math.dist(rounded(load.start), rounded(load.end)) > TOLERANCE:
                # One that dips below zero at an end keeps its total.
                first, last = max(first + min(last, 0), 0), max(last + min(first, 0), 0)
                sizes = {"load": first} | ({} if first == last else {"end_load": last})
                head = {"id": "LL", "name": load.name, "case": CASES[load.role]}
                written.append(head | self._ends(load.start, load.end) | sizes)
        return written

    def _patch_loads(self, patches: list[Patch], notes: Notes) -> list[Values]:
        for outline, layer in patches:
            if layer.load < 0:
                notes.add("left_out", _UPWARD, force=layer.load * shapely.Polygon(outline).area)
        return [
            {"id": "PA", "name": name, "case": CASES[role], "outline": self._outline(outline), "load": load}
            for outline, (name, role, load) in patches
            if load > 0
        ]

    def _point(self, point: XY) -> str | list[float]:
        x, y = rounded(point)
        across, up = self._labels[0].get(x), self._labels[1].get(y)
        return f"{across}/{up}" if across and up else [x, y]

    def _ends(self, start: XY, end: XY) -> Values:
        return {"from": self._point(start), "to": self._point(end)}

    def _outline(self, outline: Iterable[XY]) -> list[str | list[float]]:
        return [self._point(point) for point in outline]


def _stacked(posts: list[Post]) -> list[Post]:
    """A column in pieces within one storey is one column."""
    stacked: dict[XY, Post] = {}
    for post in posts:
        first = stacked.get(post.at)
        stacked[post.at] = (
            first._replace(
                weight=tidy(first.weight + post.weight),
                founded=first.founded or post.founded,
                at_top=first.at_top or post.at_top,
            )
            if first
            else post
        )
    return list(stacked.values())


def _summed(loads: list[LineForce]) -> Iterable[LineForce]:
    """Loads of one role over the same stretch are one, so that a negative one can cancel."""
    summed: dict[tuple[XY, XY, str, bool], LineForce] = {}
    for load in loads:
        key = rounded(load.start), rounded(load.end), CASES[load.role], load.name == SELF_WEIGHT
        first = summed.get(key)
        summed[key] = (
            first._replace(start_load=first.start_load + load.start_load, end_load=first.end_load + load.end_load)
            if first
            else load
        )
    return summed.values()


def _span(angle: float | None) -> str | float:
    return "two-way" if angle is None else {0.0: "x", 90.0: "y", 180.0: "x"}.get(round(angle, 4), round(angle, 4))


def _make_ids_unique(elements: list[Values]) -> None:
    """Parts of B7 become B7-1, B7-2…"""
    named: defaultdict[str, list[Values]] = defaultdict(list)
    for element in elements:
        named[element["id"]].append(element)
    taken = set(named)
    for label, parts in named.items():
        number = 0
        for part in parts if len(parts) > 1 else ():
            while part["id"] in taken:
                number += 1
                part["id"] = f"{label}-{number}"
            taken.add(part["id"])
