"""Refusing a move that would count a load twice, or take a beam from under what stands on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeAlias

import shapely
from shapely import LineString, Point, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import TOLERANCE, XY, Segment, polygons, same
from projects.building.geometry.sheet import CARRIERS, Document, Sheet, sheets_of

Places: TypeAlias = dict[str, list[XY]]  # corners, by id

_NEVER_SHARED = ("columns", *CARRIERS, "walls", "panels", "stairs")
_RIDERS = ("walls", "line_loads", "point_loads", "machines")
_SAMPLES = (0, 0.25, 0.5, 0.75, 1)


@contextmanager
def kept_sound(document: Document) -> Iterator[None]:
    """Round a move. What was already wrong before it is let be, so that it can still be mended by moving."""
    before = {sheet.key: _places(sheet) for sheet in sheets_of(document)}
    yield
    for sheet in sheets_of(document):
        old, new = before[sheet.key], _places(sheet)
        _refuse_folding(old["panels"], new["panels"])
        for collection in _NEVER_SHARED:
            _refuse_sharing(old[collection], new[collection])
        _refuse_stranding(old, new)


def overlap(first: Sequence[XY], second: Sequence[XY]) -> bool:
    """Whether two points, two lines or two areas have more in common than an end or an edge."""
    if len(first) == 1:
        return same(first[0], second[0])
    if len(first) == 2:
        return Segment(*first).less([Segment(*second)]) != [Segment(*first)]
    return bool(polygons(shapely.make_valid(Polygon(first)).intersection(shapely.make_valid(Polygon(second)))))


def _places(sheet: Sheet) -> dict[str, Places]:
    return {
        collection: {each["id"]: corners for each, corners in sheet.placed(collection) if not each.get("lower_end")}
        for collection in {*_NEVER_SHARED, *_RIDERS}
    }


def _moved(old: Places, new: Places) -> list[str]:
    return [name for name, corners in new.items() if old.get(name) != corners]


def shape_through(corners: Sequence[XY]) -> BaseGeometry:
    return Point(corners[0]) if len(corners) == 1 else LineString(corners) if len(corners) == 2 else Polygon(corners)


def _refuse_folding(old: Places, new: Places) -> None:
    for name in (name for name in _moved(old, new) if name in old):
        was, now = Polygon(old[name]), Polygon(new[name])
        if was.is_valid and (not now.is_valid or was.exterior.is_ccw != now.exterior.is_ccw):
            raise InputError(Text("This would fold panel “{name}” over itself. Move it less far.", name=name))


def _refuse_sharing(old: Places, new: Places) -> None:
    if not (moved := _moved(old, new)):
        return
    names = list(new)
    tree = STRtree([shape_through(corners) for corners in new.values()])
    for first, second in tree.query([shape_through(new[name]) for name in moved], "dwithin", TOLERANCE).T:
        name, other = moved[first], names[second]
        if name == other or not overlap(new[name], new[other]):
            continue
        if not (name in old and other in old and overlap(old[name], old[other])):
            raise InputError(
                Text(
                    "This would put “{name}” on top of “{other}”, and count its load twice. Nothing was moved.",
                    name=name,
                    other=other,
                )
            )


def _refuse_stranding(old: dict[str, Places], new: dict[str, Places]) -> None:
    left = [corners for kind in CARRIERS for name, corners in old[kind].items() if new[kind].get(name) != corners]
    if not left or not any(old[kind] for kind in _RIDERS):
        return
    gone = STRtree([LineString(corners) for corners in left])
    before, after = (
        STRtree([LineString(line) for kind in CARRIERS for line in each[kind].values()]) for each in (old, new)
    )
    for kind in _RIDERS:
        for name, was in old[kind].items():
            stood_on_one = _held(gone, was, TOLERANCE) and _held(before, was, TOLERANCE) == 1
            if stood_on_one and _held(after, new[kind].get(name, was), 2 * TOLERANCE) < 1:
                raise InputError(
                    Text("This would take the beam from under “{name}”. Move or delete that first.", name=name)
                )


def _held(carriers: STRtree, corners: Sequence[XY], within: float) -> float:
    """The share of a point or a line that lies on these carriers."""
    line = Segment(corners[0], corners[-1])
    samples = shapely.points([line.at(line.length * share) for share in _SAMPLES])
    return len(set(carriers.query(samples, "dwithin", within)[0])) / len(_SAMPLES)
