"""The weight of a model's frame sections, from the sizes in their records."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

import shapely

from projects.exchange.etabs.model import NAMELESS, STAND_IN, FrameSection
from projects.exchange.etabs.records import Record
from projects.exchange.etabs.rolled import rolled_shape
from projects.exchange.etabs.sections import Units, density_of

_UNKNOWN_SHAPES = ("ENCASE", "SD ", "NONPRISMATIC", "COLD", "JOIST", "AUTO", "COVER", "BUILT", "CASTELL", "CELLULAR")
# One channel is never wider than this share of its depth, and a pair always is.
_WIDEST_CHANNEL = 0.57


def frame_section(
    record: Record, drawn: Sequence[Record], materials: Mapping[str, Record], units: Units
) -> FrameSection:
    """`drawn` are its records from Section Designer."""
    material = materials.get(record.word("MATERIAL"))
    steel = material is not None and "STEEL" in (material.word("TYPE").upper(), material.word("DESIGNTYPE").upper())
    shape, factor = record.word("SHAPE").upper(), record.number("WMOD", default=1)
    depth, width = (record.number(key, default=0) * units.length for key in "DB")
    weight = _drawn_weight(drawn, materials, units) if drawn else _weight(record, shape, materials, units)
    if weight is None:
        rolled = rolled_shape(shape) or (rolled_shape(record.name()) if steel and not drawn else None)
        if rolled:
            return FrameSection(rolled[0] * factor, True, depth=rolled[1], from_name=True)
        return FrameSection(None, steel, depth=depth or None)
    section, area = FrameSection(weight * factor, steel, depth=depth or None), _area(record, shape) * units.length**2
    if re.search(f"{STAND_IN}(-[0-9]+)?$", record.name()):
        return section._replace(depth=None) if record.name().startswith(NAMELESS) else section
    if "RECT" in shape and math.isclose(area, width * depth):
        return section._replace(width=width)
    return section._replace(diameter=depth) if depth and math.isclose(area, math.pi * depth**2 / 4) else section


def _weight(record: Record, shape: str, materials: Mapping[str, Record], units: Units) -> float | None:
    parts = [(_area(record, shape), record.word("MATERIAL"))]
    if "FILLED" in shape:
        depth, width = record.number("D", default=0), record.number("B", default=0)
        whole = math.pi * depth**2 / 4 if "PIPE" in shape else depth * width
        parts.append((whole - parts[0][0], record.word("FILLMATERIAL")))
    weight = 0.0
    for area, material in parts:
        density = density_of(materials.get(material), units)
        if area <= 0 or density is None:
            return None
        weight += area * units.length**2 * density
    return weight


def _drawn_weight(records: Sequence[Record], materials: Mapping[str, Record], units: Units) -> float | None:
    """The sum of its shapes, if all are known and of one material; one within another would be counted twice."""
    shapes: defaultdict[str, list[Record]] = defaultdict(list)
    for record in records:
        if record.word("SHAPE"):
            shapes[record.word("SHAPE")].append(record)
    weights, used = [], set()
    for head, *others in shapes.values():
        kind = head.word("SHAPETYPE").upper()
        if "REBAR" in kind or "REINF" in kind or kind.startswith("REF"):
            continue
        used.add(head.word("MATERIAL"))
        corners = [
            (each.number("X", default=0), each.number("Y", default=0)) for each in others if each.word("POLYCORNER")
        ]
        density = density_of(materials.get(head.word("MATERIAL")), units)
        if kind == "POLYGON" and len(corners) > 2 and density is not None:
            weights.append(shapely.Polygon(corners).area * units.length**2 * density)
        elif (weight := _weight(head, kind, materials, units)) is not None:
            weights.append(weight)
        elif rolled := rolled_shape(head.word("SECTION")):
            weights.append(rolled[0])
        else:
            return None
    is_steel = all("STEEL" in materials[name].word("TYPE").upper() for name in used if name in materials)
    return sum(weights) if len(weights) == 1 or (weights and len(used) == 1 and is_steel) else None


def _area(record: Record, shape: str) -> float:
    """In the file's units, without any filling; zero for a shape that is not known."""
    depth, width, flange, web = (record.number(key, default=0) for key in ("D", "B", "TF", "TW"))
    words = set(re.split("[ /]", shape))
    if record.word("AREA") and "FILLED" not in shape:
        return record.number("AREA")
    if any(word in shape for word in _UNKNOWN_SHAPES):
        return 0
    if "RECT" in shape or "PLATE" in words:
        return depth * width
    if words & {"CIRCLE", "ROD"}:
        return math.pi * depth**2 / 4
    if "PIPE" in shape:
        wall = record.number("T", "TW", default=0)
        return math.pi * wall * (depth - wall)
    if not (flange and web):
        return 0
    if words & {"TUBE", "BOX"}:
        return 2 * width * flange + 2 * web * (depth - 2 * flange)
    count = 2 if words & {"DOUBLE", "DBL"} else 1
    if count == 2 and width > depth * (_WIDEST_CHANNEL if "CHANNEL" in words else 1):
        width = (width - record.number("DIS", default=0)) / 2  # it was the width over both
    if words & {"FLANGE", "I", "CHANNEL"}:
        lower_width, lower = record.number("BB", "B2", default=width), record.number("TFB", default=flange)
        return count * (width * flange + lower_width * lower + web * (depth - flange - lower))
    if words & {"TEE", "T", "ANGLE", "L"}:
        stem = (web + record.number("TWT", "TWB", default=web)) / 2
        return count * (width * flange + stem * (depth - flange))
    return 0
