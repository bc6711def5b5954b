"""One plan of a building document, with its points located on the grid."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from itertools import count
from typing import Any, TypeAlias

from pydantic_core import to_json
from shapely import Polygon

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import TOLERANCE, XY, Segment, same

Document: TypeAlias = dict[str, Any]
Element: TypeAlias = dict[str, Any]
Properties: TypeAlias = Mapping[str, Any]
Selection: TypeAlias = Sequence[tuple[str, str]]  # the collection and id of each element

GEOMETRY_KEYS = ("at", "from", "to", "outline")
GRID = {"grid.x": "x", "grid.y": "y"}  # grid lines are selected as if these were collections
CARRIERS = ("beams", "bearing_walls")
_PREFIXES = {"columns": "COL", "beams": "BM", "patch_loads": "PA", "continuous": "RUN"}
_LONGEST_STEM = 70


def properties_of(element: Properties) -> Element:
    """What an element is, apart from its name and place."""
    return {key: deepcopy(value) for key, value in element.items() if key not in ("id", *GEOMETRY_KEYS)}


def written_points(element: Properties) -> list[Any]:
    return list(element.get("outline") or (element[key] for key in GEOMETRY_KEYS if element.get(key)))


def write_points(element: Element, points: Sequence[Any]) -> None:
    if "outline" in element:
        element["outline"] = list(points)
    else:
        element.update(zip([key for key in GEOMETRY_KEYS if element.get(key)], points, strict=True))


def _lists(element: Properties, collection: str, name: str) -> bool:
    """A wall's `openings` is a share, not a list of them."""
    return isinstance(element.get(collection), list | tuple) and name in element[collection]


def sheets_of(document: Document) -> list[Sheet]:
    return [Sheet(document, key) for key in document.get("plans", {})]


class Sheet:
    def __init__(self, document: Document, key: str) -> None:
        if key not in document.get("plans", {}):
            raise InputError(Text("The plan “{plan}” is no longer in the building. Choose a floor again.", plan=key))
        self.document, self.key = document, key
        self.plan: dict[str, list[Element]] = document["plans"][key]

    @property
    def framed(self) -> Sheet:
        """The plan whose beams and columns mark out this one: for the ground, that of the floor over it."""
        floors = self.document.get("floors")
        return Sheet(self.document, floors[0]["plan"]) if floors and self.key == self.document.get("ground") else self

    def lines(self, axis: str) -> dict[str, float]:
        lines: dict[str, float] = self.document.get("grid", {}).get(axis, {})
        return lines

    def line_at(self, axis: str, position: float) -> str | None:
        return next((label for label, at in self.lines(axis).items() if abs(at - position) <= TOLERANCE), None)

    def locate(self, point: Any) -> XY | None:
        if not isinstance(point, str):
            return point[0], point[1]
        x, _, y = point.partition("/")
        xs, ys = self.lines("x"), self.lines("y")
        return (xs[x], ys[y]) if x in xs and y in ys else None

    def write(self, point: XY) -> str | list[float]:
        """As a grid crossing if it is on one, so that it follows its lines; else to the millimetre."""
        x, y = self.line_at("x", point[0]), self.line_at("y", point[1])
        return f"{x}/{y}" if x and y else [round(point[0], 3) + 0.0, round(point[1], 3) + 0.0]

    def corners(self, element: Properties) -> list[XY]:
        """Empty for an element that has no place, or that names a crossing which the grid lacks."""
        located = [self.locate(point) for point in written_points(element)]
        return [] if None in located else [point for point in located if point is not None]

    def place(self, element: Element, corners: Iterable[XY]) -> None:
        write_points(element, [self.write(corner) for corner in corners])

    def elements(self, *collections: str) -> list[Element]:
        return [element for collection in collections for element in self.plan.get(collection, ())]

    def placed(self, *collections: str) -> Iterator[tuple[Element, list[XY]]]:
        """Of these collections, or of all."""
        for element in self.elements(*(collections or self.plan)):
            if corners := self.corners(element):
                yield element, corners

    def segments(self, *collections: str) -> list[tuple[Element, Segment]]:
        return [(element, Segment(*corners)) for element, corners in self.placed(*collections)]

    def carriers(self) -> list[Segment]:
        """What can hold a level floor."""
        return [line for element, line in self.segments(*CARRIERS) if not element.get("lower_end")]

    def level_beams(self) -> list[tuple[Element, Segment]]:
        return [(beam, line) for beam, line in self.segments("beams") if not beam.get("lower_end")]

    def supports_under(self, line: Segment) -> list[XY]:
        """Between its ends: the columns, and where it crosses a beam or meets a bearing wall or a cantilever's tip."""
        walls = [end for _, wall in self.segments("bearing_walls") for end in wall]
        tips = [other.end for beam, other in self.level_beams() if beam.get("cantilever")]
        crossings = [point for carrier in self.carriers() if (point := line.crossing(carrier))]
        return [point for point in (*self.column_points(), *walls, *tips, *crossings) if line.passes(point)]

    def areas(self, *collections: str) -> list[tuple[Element, Polygon]]:
        shapes = [(element, Polygon(corners)) for element, corners in self.placed(*collections) if len(corners) > 2]
        return [(element, shape) for element, shape in shapes if shape.is_valid]

    def column_points(self) -> list[XY]:
        return [corners[0] for _, corners in self.placed("columns")]

    def has_column(self, point: XY) -> bool:
        return any(same(point, column) for column in self.column_points())

    def find(self, collection: str, name: str) -> Element:
        for element in self.elements(collection):
            if element.get("id") == name:
                return element
        raise InputError(Text("“{name}” is no longer on this plan. Select again.", name=name))

    def fingerprints(self) -> dict[str, int]:
        """Of everything that can be selected, by key, to tell whether it has changed since someone saw it."""
        things: dict[str, object] = {
            f"{collection}:{label}": at for collection, axis in GRID.items() for label, at in self.lines(axis).items()
        }
        for collection, elements in self.plan.items():
            things |= {f"{collection}:{element['id']}": element for element in elements if element.get("id")}
        return {key: zlib.crc32(to_json(thing)) for key, thing in things.items()}

    def chosen(self, selection: Selection, collection: str) -> list[Element]:
        return [self.find(collection, name) for kind, name in selection if kind == collection]

    def add(self, collection: str, properties: Properties, corners: Sequence[XY] = ()) -> Element:
        """One corner is stored as `at`, two as `from` and `to`, more as `outline`."""
        points = [self.write(corner) for corner in corners]
        keys = ("at",) if len(points) == 1 else ("from", "to")
        place = {"outline": points} if len(points) > 2 else dict(zip(keys, points, strict=False))
        element = {"id": self._new_id(collection, corners), **place, **properties_of(properties)}
        self.plan.setdefault(collection, []).append(element)
        return element

    def remove(self, collection: str, element: Element) -> None:
        self.plan[collection] = [other for other in self.plan[collection] if other is not element]

    def hand_over(self, collection: str, name: str, heirs: Sequence[str]) -> None:
        """Make whatever lists this element (partitions their panels, a run its beams) list its heirs instead."""
        for holder, elements in list(self.plan.items()):
            for element in [element for element in elements if _lists(element, collection, name)]:
                names = [heir for old in element[collection] for heir in (heirs if old == name else [old])]
                element[collection] = list(dict.fromkeys(names))
                # An empty list would mean every panel of the plan.
                if not element[collection] or (holder == "continuous" and not self._has_spans(element["beams"])):
                    self.remove(holder, element)

    def _has_spans(self, beams: Sequence[str]) -> bool:
        lines = (line for beam, line in self.segments("beams") if beam["id"] in beams)
        return len(beams) > 1 or any(map(self.supports_under, lines))

    def _new_id(self, collection: str, corners: Sequence[XY]) -> str:
        taken = {element.get("id") for element in self.elements(collection)}
        stem = self._grid_name(corners)[:_LONGEST_STEM] if collection in ("columns", "beams") else ""
        if stem and stem not in taken:
            return stem
        initials = "".join(word[0] for word in collection.split("_")).upper()
        prefix = f"{stem}." if stem else _PREFIXES.get(collection, initials)
        return next(name for number in count(2 if stem else 1) if (name := f"{prefix}{number}") not in taken)

    def _grid_name(self, corners: Sequence[XY]) -> str:
        """`A1` for a column; `1:A-B`, `A:1-2` or `A1-B2` for a beam; nothing off the grid."""
        crossings = [self.write(corner) for corner in sorted(corners)]
        labels = [crossing.split("/") for crossing in crossings if isinstance(crossing, str)]
        if len(labels) < len(corners):
            return ""
        (x1, y1), (x2, y2) = labels[0], labels[-1]
        if len(labels) == 1:
            return f"{x1}{y1}"
        return f"{y1}:{x1}-{x2}" if y1 == y2 else f"{x1}:{y1}-{y2}" if x1 == x2 else f"{x1}{y1}-{x2}{y2}"
