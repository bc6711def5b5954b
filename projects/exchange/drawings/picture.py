"""An underlay as the browser's script draws it, and the shapes that the drawing page puts over it."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from django.utils.translation import gettext as _

from projects.building.geometry.plane import XY, rectangle
from projects.building.geometry.sheet import Sheet
from projects.exchange.drawings import underlays
from projects.exchange.drawings.finding.walls import FoundWall
from projects.exchange.drawings.linework import Box
from projects.exchange.drawings.model.proposal import Offers, Proposal
from projects.models.drawings import Underlay
from projects.wording import digits, number

SCALE = 100  # the page's SVG is in centimetres
_JOISTS = {"x": 0.0, "y": 90.0}


class Mark(NamedTuple):
    kind: str
    path: str
    key: str = ""  # of something that can be struck out
    title: str = ""
    struck: bool = False
    detail: str = ""  # a second path: joists, or openings
    words: str = ""
    x: str = ""
    y: str = ""


def as_json(underlay: Underlay, picture_url: str) -> dict[str, Any]:
    """In the plan's metres."""
    placement, drawing = underlays.placement_of(underlay), underlay.drawing
    linework = underlays.boxed_linework(underlay).placed(placement)
    layers: dict[int, dict[str, Any]] = {
        index: {"name": layer.name, "off": layer.off, "strokes": [], "labels": []}
        for index, layer in enumerate(linework.layers)
    }
    for index, points in zip(linework.layer.tolist(), linework.strokes(), strict=True):
        layers[index]["strokes"].append(points.round(4).ravel().tolist())
    for label in linework.labels:
        layers[label.layer]["labels"].append([*(round(figure, 4) for figure in label[:4]), label.words])
    return {
        "drawing": str(drawing.pk),
        "layers": [each for each in layers.values() if each["strokes"] or each["labels"]],
        "window": placement.to_plan(underlay.window).tolist() if underlay.window else None,
        "picture": {
            "url": f"{picture_url}&drawing={drawing.pk}",
            "corners": placement.to_plan(_corners(drawing.picture_box)).tolist(),
        }
        if drawing.picture
        else None,
    }


def _corners(box: Sequence[float]) -> list[XY]:
    return rectangle((box[0], box[1]), (box[2], box[3]))


def view_box(underlay: Underlay | None, sheet: Sheet) -> str:
    left, bottom, right, top = (
        _frame(underlay) if underlay else shapely.MultiPoint([*sheet.column_points(), (0, 0)]).bounds
    )
    margin = 0.06 * max(right - left, top - bottom) or 5
    box = (left - margin, -top - margin, right - left + 2 * margin, top - bottom + 2 * margin)
    return " ".join(f"{side * SCALE:.2f}" for side in box)


def _frame(underlay: Underlay) -> Box:
    placement = underlays.placement_of(underlay)
    if underlay.drawing.picture:
        return shapely.MultiPoint(placement.to_plan(underlay.window or _corners(underlay.drawing.picture_box))).bounds
    return underlays.boxed_linework(underlay).placed(placement).frame()


def model_marks(sheet: Sheet) -> Iterator[Mark]:
    for kind, collections in (("wall", ("walls",)), ("beam", ("beams", "bearing_walls"))):
        yield Mark(f"model-{kind}", "".join(_path(line) for _element, line in sheet.segments(*collections)))
    voids = (corners for _element, corners in sheet.placed("openings", "stairs"))
    yield Mark("model-void", "".join(_path(corners) + "Z" for corners in voids))
    yield Mark("model-column", "".join(_path([at, at]) for at in sheet.column_points()))


def proposal_marks(proposal: Proposal) -> Iterator[Mark]:
    def mark(offers: Offers[Any], key: str, path: str, title: str, **more: str) -> Mark:
        return Mark(key.partition(":")[0], path, key, title, key in offers.struck, **more)

    for key, panel in proposal.panels.by_key.items():
        shape = shapely.Polygon(panel.corners)
        angle = np.radians(_JOISTS[panel.span] if isinstance(panel.span, str) else panel.span)
        middle, step = np.array(shape.point_on_surface().coords[0]), 0.4 * np.array([np.cos(angle), np.sin(angle)])
        title = f"{_('Panel')} {number(shape.area)} m²"
        joists = _path([middle - step, middle + step])
        yield mark(proposal.panels, key, _path(panel.corners) + "Z", title, detail=joists)
    for key, axis in proposal.axes.by_key.items():
        x, y = _figures(axis.line.end if axis.across == "x" else axis.line.start)
        yield mark(proposal.axes, key, _path(axis.line), f"{_('Axis')} {axis.label}", words=axis.label, x=x, y=y)
    for key, wall in proposal.walls.by_key.items():
        title = f"{_('Wall')} {digits(round(wall.thickness * 100))} cm, {number(wall.line.length)} m"
        yield mark(proposal.walls, key, _path(wall.shape.exterior.coords), title, detail=_openings(wall))
    for key, beam in proposal.beams.by_key.items():
        yield mark(proposal.beams, key, _path(beam), f"{_('Beam')} {number(beam.length)} m")
    for key, column in proposal.columns.by_key.items():
        size = digits(f"{column.width * 100:.0f}×{column.depth * 100:.0f}")
        yield mark(proposal.columns, key, _path(column.outline) + "Z", f"{_('Column')} {size} cm")


def numbered_marks(places: Sequence[XY]) -> Iterator[Mark]:
    for count, at in enumerate(places, 1):
        x, y = _figures(at)
        yield Mark("difference", _path([at, at]), words=digits(count), x=x, y=y)


def _openings(wall: FoundWall) -> str:
    return "".join(_path([wall.line.at(end) for end in ends]) for ends in (*wall.doors, *wall.windows))


def _figures(point: Any) -> tuple[str, str]:
    return f"{point[0] * SCALE:.1f}", f"{-point[1] * SCALE:.1f}"


def _path(points: Any) -> str:
    return "M" + "L".join(" ".join(_figures(point)) for point in points)
