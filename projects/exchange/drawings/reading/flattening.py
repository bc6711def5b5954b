"""Turns a DXF's model space into linework. Each block is flattened once, and copied to where it is inserted."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Matrix44, Vec3

from calculations.common.text import InputError, Text
from loadsite.processes.child import Progress
from projects.exchange.drawings.finding.names import role_of_block, role_of_layer
from projects.exchange.drawings.linework import Floats, Form, Label, Layer, Linework, Stroke
from projects.exchange.drawings.reading import limits

_INHERITS = 0  # the index of layer 0, which in a block stands for the layer of the insertion
_CURVES = {"LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE", "3DFACE"}
_NOTES = {"DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER"}
_COMPOUNDS = {"MLINE", "ACAD_PROXY_ENTITY"}
_UNDRAWN = {"POINT", "ATTDEF", "VIEWPORT", "WIPEOUT", "RAY"}
_OUTSIDE_FILES = {"IMAGE", "PDFUNDERLAY", "PDFREFERENCE", "DWFUNDERLAY", "DGNUNDERLAY", "OLE2FRAME"}
_SAG = 0.004  # how far a chord may leave its curve, as a share of the curve's size
_LETTER_WIDTH = 0.7
_LONGEST_LABEL = 120
_FARTHEST = 1e12


@dataclass
class _Flat:
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    points: int = 0
    depth: int = 0  # of the blocks within it

    def add(self, points: Floats, layer: int, form: Form) -> None:
        self.strokes.append(Stroke(points, layer, form))
        self.points += len(points)


class Flattener:
    """`references` and `unread` then say what the linework lacks: other files, and entities by type."""

    def __init__(self, document: Drawing) -> None:
        self.document = document
        self.references: set[str] = set()
        self.unread: dict[str, int] = {}
        self._layers: list[Layer] = []
        self._indices: dict[str, int] = {}
        self._blocks: dict[str, _Flat] = {}
        self._table = {str(layer.dxf.name).casefold(): layer for layer in document.layers}
        self._dashed = {
            str(linetype.dxf.name).casefold()
            for linetype in document.linetypes
            if len(linetype.simplified_line_pattern()) > 1
        }
        self._index_of("0")

    def linework(self, progress: Progress) -> Linework:
        flat, entities = _Flat(), list(self.document.modelspace())
        step = max(len(entities) // 10, 500)
        for start in range(0, len(entities), step):
            progress(start / len(entities))
            self._add_all(flat, entities[start : start + step], 0)
        labels = [label for label in flat.labels if all(abs(figure) < _FARTHEST for figure in label[:4])]
        whole = Linework.of(flat.strokes, self._layers, labels)
        if not len(whole):
            return whole
        sound = (np.abs(whole.points) < _FARTHEST).all(axis=1)
        return whole.only(np.logical_and.reduceat(sound, np.cumsum(whole.sizes) - whole.sizes))

    def _index_of(self, name: str, off: bool = False) -> int:
        key = name.casefold()
        if key not in self._indices:
            entry = self._table.get(key)
            self._indices[key] = len(self._layers)
            off = off or (entry is not None and (entry.is_off() or entry.is_frozen()))
            self._layers.append(Layer(_clean(name), off))
        return self._indices[key]

    def _add_all(self, flat: _Flat, entities: Iterable[Any], depth: int) -> None:
        for entity in entities:
            try:
                if not entity.dxf.get("invisible", 0):
                    self._add(flat, entity, depth)
            except InputError:
                raise
            except (DXFError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
                self._skip(entity)
            limits.check_count(len(flat.strokes) + len(flat.labels), flat.points)

    def _skip(self, entity: Any) -> None:
        kind = _clean(entity.dxftype())
        self.unread[kind] = self.unread.get(kind, 0) + 1

    def _add(self, flat: _Flat, entity: Any, depth: int) -> None:
        kind, layer = entity.dxftype(), self._index_of(entity.dxf.layer)
        if kind == "LINE":
            start, end = entity.dxf.start, entity.dxf.end
            flat.add(np.array([(start.x, start.y), (end.x, end.y)]), layer, self._line_form(entity))
        elif kind == "POLYLINE" and (entity.is_poly_face_mesh or entity.is_polygon_mesh):
            self._add_all(flat, entity.virtual_entities(), depth)  # a solid of a 3D export, seen from above
        elif kind in _CURVES:
            self._add_curve(flat, entity, layer)
        elif kind in ("HATCH", "MPOLYGON"):
            for boundary in paths.from_hatch(entity):
                for ring in _chords(boundary):
                    flat.add(np.vstack([ring, ring[:1]]), layer, Form.FILL)
        elif kind in ("TEXT", "ATTRIB", "MTEXT"):
            flat.labels += _label(entity, layer)
        elif kind == "INSERT":
            self._insert(flat, entity, layer, depth)
        elif kind in _NOTES or kind in _COMPOUNDS:
            parts = _Flat()
            self._add_all(parts, (part for part in entity.virtual_entities() if part.dxftype() != "INSERT"), depth)
            if not parts.strokes and kind in _COMPOUNDS:
                self._skip(entity)
            for stroke in parts.strokes:
                flat.add(stroke.points, layer, Form.NOTE if kind in _NOTES else stroke.form)
            flat.labels += [label._replace(layer=layer) for label in parts.labels]
        elif kind in _OUTSIDE_FILES:
            self.references.add(kind)
        elif kind not in _UNDRAWN:
            self._skip(entity)

    def _line_form(self, entity: Any) -> Form:
        linetype = entity.dxf.linetype.casefold()
        if linetype == "bylayer" and (layer := self._table.get(entity.dxf.layer.casefold())):
            linetype = layer.dxf.linetype.casefold()
        is_dashed = linetype in self._dashed or re.search("cent|dash|hidden", linetype)
        return Form.DASHED if is_dashed else Form.LINE

    def _add_curve(self, flat: _Flat, entity: Any, layer: int) -> None:
        kind = entity.dxftype()
        for points in _chords(paths.make_path(entity)):
            closed = len(points) > 3 and math.dist(points[0], points[-1]) <= 1e-6 * np.ptp(points, axis=0).max()
            if kind in ("SOLID", "TRACE"):
                form = Form.FILL
            elif kind == "ARC" and 60 <= (entity.dxf.end_angle - entity.dxf.start_angle) % 360 <= 120:
                form = Form.SWING
            else:
                form = Form.OUTLINE if closed else self._line_form(entity)
            flat.add(points, layer, form)
            if kind == "LWPOLYLINE" and (width := _width(entity)) > 0:
                band = shapely.LineString(points).buffer(width / 2, cap_style="flat", join_style="mitre")
                for ring in shapely.get_rings(shapely.get_parts(band)):
                    flat.add(shapely.get_coordinates(ring), layer, Form.FILL)

    def _insert(self, flat: _Flat, insert: Any, layer: int, depth: int) -> None:
        block = self._block(insert.dxf.name, depth + 1)
        flat.depth = max(flat.depth, block.depth + 1)
        copies = insert.mcount
        size = len(flat.strokes) + len(flat.labels) + copies * max(len(block.strokes) + len(block.labels), 1)
        limits.check_count(size, flat.points + copies * block.points)
        layers = {
            own: self._layer_in(insert.dxf.name, layer if own == _INHERITS else own)
            for own in {each.layer for each in block.strokes} | {each.layer for each in block.labels}
        }
        for copy in insert.multi_insert() if copies > 1 else [insert]:
            matrix: Matrix44 = copy.matrix44()
            rows = np.array(list(matrix.rows()))
            turning, shift = rows[:2, :2], rows[3, :2]
            for stroke in block.strokes:
                flat.add(stroke.points @ turning + shift, layers[stroke.layer], stroke.form)
            for label in block.labels:
                x, y, _z = matrix.transform((label.x, label.y, 0))
                height, angle = label.height * matrix.uy.magnitude, label.angle + copy.dxf.rotation
                flat.labels.append(Label(x, y, height, angle, layers[label.layer], label.words))
        for attribute in insert.attribs:
            if not attribute.is_invisible:
                flat.labels += _label(attribute, self._index_of(attribute.dxf.layer) or layer)

    def _layer_in(self, block: str, index: int) -> int:
        """A block that is named as a column or a door, on a layer that is not, counts as a layer of its own."""
        layer = self._layers[index]
        if role_of_layer(layer.name) or not (role := role_of_block(block)):
            return index
        return self._index_of(f"{layer.name} [{role}]", layer.off)

    def _block(self, name: str, depth: int) -> _Flat:
        known = self._blocks.get(name)
        if depth + (known.depth if known else 0) > limits.NESTING:
            raise InputError(
                Text(
                    "The block “{name}” contains itself, or lies over {most} blocks deep. Explode it in CAD.",
                    name=_clean(name),
                    most=limits.NESTING,
                )
            )
        if known is None:
            known, layout = _Flat(), self.document.blocks[name]
            if layout.block is not None and (layout.block.is_xref or layout.block.is_xref_overlay):
                self.references.add(_clean(name))
            self._add_all(known, layout, depth)
            self._blocks[name] = known
        return known


def _chords(curve: paths.Path) -> Iterator[Floats]:
    for part in curve.sub_paths():
        in_space = np.array([point.xyz for point in part.control_vertices()]).reshape(-1, 3)
        controls, reach = in_space[:, :2], np.abs(in_space).max(initial=0)
        if not reach < _FARTHEST:
            raise ValueError("it lies nowhere")
        if len(controls) > 1 and (size := np.ptp(controls, axis=0).max()) > 0:
            # A sag finer than the coordinates can tell would never be met.
            chords = part.flattening(max(size * _SAG, reach * 1e-12, np.ptp(in_space[:, 2]) * _SAG), segments=2)
            yield np.array([(point.x, point.y) for point in chords]) if part.has_curves else controls


def _width(polyline: Any) -> float:
    """Zero unless it is the same throughout, which leaves out arrows."""
    widths = {width for pair in polyline.get_points("se")[:-1] for width in pair}
    return float(polyline.dxf.const_width or (widths.pop() if len(widths) == 1 else 0))


def _label(text: Any, layer: int) -> list[Label]:
    words = _clean(text.plain_text())[:_LONGEST_LABEL]
    if not words:
        return []
    if text.dxftype() == "MTEXT":
        height, angle, anchor = text.dxf.char_height, text.get_rotation(), Vec3(text.dxf.insert)
        row, column = divmod(text.dxf.attachment_point - 1, 3)
        right, up = (1 - column) / 2, (row - 1) / 2
    else:
        height, angle, (_align, first, second) = text.dxf.height, text.dxf.rotation, text.get_placement()
        anchor = text.ocs().to_wcs(first if second is None else first.lerp(second))
        right = {0: 0.5, 2: -0.5}.get(text.dxf.halign, 0)
        up = 0 if text.dxf.halign == 4 else {2: 0, 3: -0.5}.get(text.dxf.valign, 0.5)
    middle = anchor + Vec3(right * len(words) * _LETTER_WIDTH * height, up * height).rotate_deg(angle)
    return [Label(middle.x, middle.y, float(height), float(angle), layer, words)]


def _clean(words: str) -> str:
    """Without control characters and the halves of characters that a wrong code page leaves."""
    decoded = decode_dxf_unicode(words) if re.search(r"\\U\+[0-9A-F]{4}", words) else words
    return " ".join(re.sub("[\x00-\x1f\x7f\ud800-\udfff]", " ", decoded).split())
