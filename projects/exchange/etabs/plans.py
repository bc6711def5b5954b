"""A flattened storey as a plan of the building file, and the build-ups, sections and uses that plans share."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.building import Grid, Plan
from calculations.common.text import Text
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span, common_length
from calculations.run.layout import Layout
from calculations.schema.catalogue import Section
from projects.exchange.etabs.beams import Beam
from projects.exchange.etabs.contents import (
    SELF_WEIGHT,
    Bar,
    Contents,
    Layer,
    LineForce,
    PointForce,
    Post,
    rounded,
    tidy,
)
from projects.exchange.etabs.floors import Panel, Patch, lay_floor
from projects.exchange.etabs.joints import mark_joints
from projects.exchange.etabs.lines import resolve_lines
from projects.exchange.etabs.loose_ends import hold_loose_ends
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.patterns import CASES, REDUCTIONS

Values: TypeAlias = dict[str, Any]

_USE_NAMES = {"reducible": "Lred", "parking": "Lpark", "roof": "Lr", "live": "L"}
_FRAME_AND_SLABS = ("columns", "beams", "bearing_walls", "panels", "openings")
_END_NAMES = ("from", "to")
_MOST_ROUNDS = 6
_UPWARD = Text("Upward loads were left out: a building takes only downward ones.")


class _Framing(NamedTuple):
    uprights: Values
    beams: list[Beam]
    frame: Frame
    weights: list[LineForce]  # of what the beams and walls do not weigh themselves
    notes: Notes


class PlanWriter:
    def __init__(self, model: Model, weights: Mapping[str, float]) -> None:
        self._model, self._weights = model, weights
        self.assemblies: dict[str, Values] = {}
        self.sections: dict[str, Values] = {}
        self.occupancies: dict[str, Values] = {}
        self._labels = [{at: label for label, at in model.grid[axis].items()} for axis in "xy"]

    def plan(self, contents: Contents, notes: Notes) -> Values:
        framing = self._framing(contents)
        for _ in range(_MOST_ROUNDS):
            if (held := hold_loose_ends(contents, framing.beams, framing.frame, notes)) is None:
                break
            contents, framing = held, self._framing(held)
        uprights, beams, frame, weights, of_the_framing = framing
        notes.take(of_the_framing, "")
        members = [(span.start, span.end) for span in frame.spans.all if not span.bedded]
        floor = lay_floor(contents, members, notes)
        plan = uprights | {
            "beams": [self._beam(beam, contents.height) for beam in beams],
            "panels": [self._panel(panel) for panel in floor.panels],
            "openings": [{"id": hole.label, "outline": self._outline(hole.outline)} for hole in floor.holes],
            "patch_loads": self._patch_loads(floor.patches, notes),
        }
        for elements in plan.values():
            _make_ids_unique(elements)
        flights = {
            written["id"]: beam.line for beam, written in zip(beams, plan["beams"], strict=True) if beam.bars[0].flight
        }
        plan["point_loads"] = self._point_loads(contents.points, flights, notes)
        plan["line_loads"] = self._line_loads([*contents.lines, *weights], flights, notes)
        _make_ids_unique(plan["point_loads"])
        _make_ids_unique(plan["line_loads"])
        runs: defaultdict[str, list[Values]] = defaultdict(list)
        for beam, written in zip(beams, plan["beams"], strict=True):
            runs[beam.run].append(written)
        plan["continuous"] = [
            {"id": run, "beams": [beam["id"] for beam in listed]}
            for run, listed in runs.items()
            if run and not all(beam["cantilever"] for beam in listed)
        ]
        self._hand_to_the_nearest(plan, notes)
        loads: list[LineForce | PointForce | Layer] = [*contents.lines, *contents.points]
        if any(
            load.role in ("reducible", "parking", "roof") for load in loads + [each.layer for each in floor.patches]
        ):
            notes.add(
                "check", Text("Live load on beams, at points or in patches has no tributary area, and is not reduced.")
            )
        plan["beams"].sort(key=lambda beam: (len(beam["id"]), beam["id"]))
        return plan

    def _framing(self, contents: Contents) -> _Framing:
        notes = Notes()
        resolved = resolve_lines(contents, notes)
        uprights = {
            "columns": [
                {"id": post.label, "at": self._point(post.at), **self._member(post), "founded": post.founded}
                for post in contents.posts
            ],
            "bearing_walls": [
                {"id": wall.label, **self._ends(wall.start, wall.end), "founded": wall.founded}
                | {"assembly": self._assembly([Layer(wall.section, "dead", wall.weight)], "wall")}
                for wall in resolved.walls
            ],
        }

        def frame_of(beams: Sequence[Beam]) -> Frame:
            numbered = [self._beam(beam, contents.height) | {"id": str(number)} for number, beam in enumerate(beams)]
            return self._layout(uprights | {"beams": numbered}).frame

        beams, frame = mark_joints(resolved.chains, frame_of, notes)
        weights = resolved.loads + [load for beam in beams for load in beam.extra_weights()]
        return _Framing(uprights, beams, frame, weights, notes)

    def _layout(self, plan: Values) -> Layout:
        sections = {name: Section.model_validate(section) for name, section in self.sections.items()}
        return Layout(Plan.model_validate(plan), Grid.model_validate(self._model.grid), sections)

    def _hand_to_the_nearest(self, plan: Values, notes: Notes) -> None:
        """A model's deck stands even where its ribs reach no beam, and holds a slab that hangs from it."""
        for _ in range(2):
            one_way = [panel for panel in plan["panels"] if panel["span"] != "two-way"]
            if not one_way or not (plan["beams"] or plan["bearing_walls"]):
                return
            layout = self._layout({key: plan[key] for key in _FRAME_AND_SLABS})
            slabs = layout.deck.slabs
            faulty = {each.element for each in layout.faults if (each.collection, each.severity) == ("panels", "error")}
            hanging = [slab.shape for slab in slabs.values() if slab.id in faulty and not slab.direction]
            if not faulty:
                return
            for panel in one_way:
                if (slab := slabs.get(panel["id"])) and (slab.id in faulty or _adjoins(slab.shape, hanging)):
                    panel["span"] = "two-way"
                    text = Text(
                        "Joists that reach no beam, or that hold a slab, were made two-way, so their load goes to the "
                        "nearest support."
                    )
                    notes.add("check", text, [slab.id])

    def _beam(self, beam: Beam, height: float) -> Values:
        marks: Values = {"cantilever": beam.cantilever, "joined": beam.joined}
        bar = beam.lightest
        if beam.lower_end is not None:
            marks["lower_end"] = _END_NAMES[beam.lower_end]
            # The takeoff weighs it over the length of a beam that climbs the whole storey.
            bar = bar._replace(weight=tidy(bar.weight * beam.line.length / math.hypot(beam.line.length, height)))
        return {"id": beam.labels[0], **self._ends(*beam.ends), **self._member(bar), **marks}

    def _member(self, member: Post | Bar) -> Values:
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
        as_typed = panel.live.load * (1000 / self._model.gravity if self._model.in_kgf else 1)
        use = f"{_USE_NAMES[panel.live.role]} {as_typed:.7g}"
        self.occupancies[use] = {"live": panel.live.load, "reduction": REDUCTIONS[panel.live.role]}
        assembly = self._assembly(panel.dead, "roof" if panel.live.role == "roof" else "floor")
        outline = self._outline(panel.outline)
        return {
            "id": panel.label,
            "outline": outline,
            "span": _span(panel.span),
            "assembly": assembly,
            "occupancy": use,
            "climbs": panel.climbs,
        }

    def _assembly(self, layers: Iterable[Layer], kind: str) -> str:
        listed = [{"name": layer.name, "weight": layer.load} for layer in layers]
        assembly: Values = {"kind": kind, "layers": listed} if listed else {"kind": kind, "weight": 0}
        key = next((key for key, known in self.assemblies.items() if known == assembly), None)
        key = key or f"{kind}-{sum(known['kind'] == kind for known in self.assemblies.values()) + 1}"
        self.assemblies[key] = assembly
        return key

    def _point_loads(self, loads: list[PointForce], flights: Mapping[str, Span], notes: Notes) -> list[Values]:
        summed: defaultdict[tuple[XY, str, bool, bool], dict[str, float]] = defaultdict(dict)
        for load in loads:
            parts = summed[rounded(load.at), CASES[load.role], load.is_on_a_flight, load.name == SELF_WEIGHT]
            parts[load.name] = parts.get(load.name, 0) + load.force
        written = []
        for (at, case, is_on_a_flight, _), parts in summed.items():
            if (force := tidy(sum(parts.values()))) < 0:
                notes.add("left_out", _UPWARD, force=force)
            elif force:
                name = " + ".join(parts)[:300]
                under = [beam for beam, line in flights.items() if is_on_a_flight and line.distance(at) <= TOLERANCE]
                written.append(
                    {"id": "PL", "name": name, "case": case, "at": self._point(at), "load": force, "beams": under}
                )
        return written

    def _line_loads(self, loads: list[LineForce], flights: Mapping[str, Span], notes: Notes) -> list[Values]:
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
                own = Span.joining("", load.start, load.end)
                under = [beam for beam, line in flights.items() if load.is_on_a_flight and common_length(own, line, 0)]
                head = {"id": "LL", "name": load.name, "case": CASES[load.role], "beams": under}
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


def _adjoins(shape: BaseGeometry, others: Sequence[BaseGeometry]) -> bool:
    return any(
        shapely.intersection(shape.boundary, shapely.buffer(other, TOLERANCE)).length > 5 * TOLERANCE
        for other in others
    )


def _summed(loads: list[LineForce]) -> Iterable[LineForce]:
    """Loads of one role over the same stretch are one, so that a negative one can cancel."""
    summed: dict[tuple[XY, XY, str, bool, bool], LineForce] = {}
    for load in loads:
        key = rounded(load.start), rounded(load.end), CASES[load.role], load.name == SELF_WEIGHT, load.is_on_a_flight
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
