"""A still of the building, coloured by use. `static/js/massing/painting.js` draws the same scene in the same order."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import shapely

from projects import wording
from projects.building.geometry.plane import XY, shifted
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, bounds_of
from projects.results.massing.scene import XYZ, Face, Layer, Scene

_TILT = math.radians(25)
_MOST_PARTS = 3000  # in a building with more, what the floor above hides is not drawn


class _Camera:
    def __init__(self, degrees: float) -> None:
        self._sin, self._cos = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))

    def depth(self, at: Sequence[float]) -> float:
        return at[0] * self._sin + at[1] * self._cos

    def __call__(self, at: XYZ) -> XY:
        return at[0] * self._cos - at[1] * self._sin, at[2] * math.cos(_TILT) + self.depth(at) * math.sin(_TILT)

    def far_to_near(self, faces: Sequence[Face]) -> list[Face]:
        return sorted(faces, key=lambda face: -sum(map(self.depth, face.points)) / len(face.points))

    def sight_line(self, at: Sequence[float], rise: float) -> XY:
        """Where the line from a point to the eye is, on plan, once it has risen so far."""
        return shifted((at[0], at[1]), (self._sin, self._cos), -rise / math.tan(_TILT))


def still(scene: Scene, title: str, degrees: float, width: float, height: float) -> Drawing:
    """At 0° it is seen from the bottom of the plan, and at −90° from its right."""
    camera, layers = _Camera(degrees), scene.layers
    drawing = Drawing(title, bounds_of(camera(at) for layer in layers for at in layer.points), width, height)
    is_crowded = sum(len(layer.flats) + len(layer.standing) for layer in layers) > _MOST_PARTS
    for layer, above in zip(layers, [*layers[1:], None], strict=True):
        is_seen = _seen_under(camera, layer, above if is_crowded else None)
        _draw_faces(drawing, camera, [rim for rim in layer.rims if is_seen([at[:2] for at in rim.points])])
        by_colour: dict[str, list[list[XY]]] = {}
        for ring, fill in (flat for flat in layer.flats if is_seen(flat.ring)):
            by_colour.setdefault(fill.use, []).append([camera((*at, layer.level)) for at in ring])
        for colour, rings in by_colour.items():
            drawing.polygon(*rings, fill=colour, stroke=colours.FAINT, width=0.3)
        beams = [[camera((*end, layer.level)) for end in beam] for beam in layer.beams if is_seen(beam)]
        drawing.lines(beams, colours.MUTED, 0.4)
        _draw_faces(drawing, camera, layer.roofs)
        _draw_faces(drawing, camera, [face for face in layer.standing if is_seen([at[:2] for at in face.points])])
    for layer in layers:
        feet = [camera(at) for at in layer.points if abs(at[2] - layer.level) < 0.01]
        if feet:
            at = drawing.bounds[0], min(feet)[1]
            drawing.text(at, wording.name(layer.name), -5, size=8, anchor="end", optional=True)
    return drawing


def _seen_under(camera: _Camera, layer: Layer, above: Layer | None) -> Callable[[Sequence[XY]], bool]:
    corners = [at for flat in above.flats for at in flat.ring] if above else []
    if not above or not corners:
        return lambda points: True
    cover, rise = shapely.MultiPoint(corners).convex_hull, above.level - layer.level
    shapely.prepare(cover)
    return lambda points: not all(shapely.contains_xy(cover, *camera.sight_line(at, rise)) for at in points)


def _draw_faces(drawing: Drawing, camera: _Camera, faces: Sequence[Face]) -> None:
    for points, fill in camera.far_to_near(faces):
        seen = [camera(at) for at in points]
        if len(seen) == 2:
            drawing.line(*seen, stroke=colours.INK, width=min(max(drawing.scale * 0.15, 0.3), 1.4))
        else:
            squareness = abs(seen[1][0] - seen[0][0]) / (math.dist(points[0], points[1]) or 1)
            is_upright = points[0][:2] == points[-1][:2]
            shade = _shaded(fill.use, 0.74 + 0.24 * squareness if is_upright else 1)
            drawing.polygon(seen, fill=shade, stroke=colours.MUTED, width=0.2)


def _shaded(colour: str, light: float) -> str:
    return "#" + "".join(f"{round(part * light):02x}" for part in bytes.fromhex(colour[1:]))
