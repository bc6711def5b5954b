"""Wind on a building: its pressures and storey forces on an elevation, and its zones on a plan."""

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.schema.results.base import Axis
from calculations.schema.results.wind import WindAlong, WindOnBody, WindStorey
from calculations.shapes.body import Sense
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, bounds_of, text_width
from projects.common.drawing.symbols import arrow, ground, label_along, load_block

_DEEPEST_BLOCK, _LONGEST_ARROW, _LINE = 40, 34, 12


def elevation(data: WindOnBody, axis: Axis, display: Display, height: float = 230) -> Drawing:
    """The wind always blows from the left."""
    along = data[axis]
    sign = _sense(along).sign
    rings = [[(sign * t, z) for t, z in ring] for ring in along["side_view"]]
    left, _bottom, right, top = bounds = bounds_of(point for ring in rings for point in ring)
    drawing = Drawing(wording.say(Text("Elevation, wind towards {sense}", sense=along["sense"])), bounds, 210, height)
    drawing.polygon(*rings, fill=colours.SHADE)
    ground(drawing, drawing.moved((left, 0), -_DEEPEST_BLOCK - 10), drawing.moved((right, 0), _DEEPEST_BLOCK + 10))
    deepest = max(abs(pressure) for row in along["profile"] for pressure in row[1:])
    for column, edge, side in ((1, left, -1), (2, right, 1)):
        pressures = [row[column] for row in along["profile"]]
        base = [drawing.moved((edge, row[0]), 3 * side) for row in along["profile"]]
        if not any(pressures):
            continue
        outer = load_block(drawing, base, [_DEEPEST_BLOCK * each / deepest for each in pressures], (side, 0))
        for end, up in ((-1, -5), (0, 7)) if pressures[0] != pressures[-1] else ((-1, -5),):
            words = wording.number(pressures[end], "kN/m2", display)
            drawing.text(
                outer[end], words, 3 * side, up, size=9, anchor="end" if side < 0 else "start", colour=colours.ACCENT
            )
    _storey_forces(drawing, along["storeys"], left, right, display)
    drawing.text(((left + right) / 2, top), drawing.title, 0, 21, bold=True)
    drawing.legend(
        wording.say(Text("Pressure, {unit}", unit=display.label("kN/m2"))), colours.ACCENT_SOFT, colours.ACCENT
    )
    drawing.legend(wording.say(Text("Storey force, {unit}", unit=display.label("kN"))), stroke=colours.WARM)
    return drawing


def zone_plan(data: WindOnBody, axis: Axis, display: Display, height: float = 200) -> Drawing:
    along = data[axis]
    sense, zones = _sense(along), along["zones"]
    bounds = bounds_of(
        point for ring in (*data["plan"], *(ring for zone in zones for ring in zone["outline"])) for point in ring
    )
    drawing = Drawing(wording.say(Text("Zones, wind towards {sense}", sense=along["sense"])), bounds, 220, height)
    drawing.polygon(*data["plan"], stroke=colours.FAINT)
    strongest = max(abs(zone["pressure"]) for zone in zones) or 1
    for zone in zones:
        fill = colours.WARM_SOFT if zone["pressure"] > 0 else colours.ramp(-0.8 * zone["pressure"] / strongest)
        drawing.polygon(*zone["outline"], fill=fill, stroke=colours.MUTED, width=0.6)
    for zone in zones:
        x0, y0, x1, y1 = bounds_of(point for ring in zone["outline"] for point in ring)
        room, figure = (
            ((x1 - x0) * drawing.scale, (y1 - y0) * drawing.scale),
            wording.number(zone["pressure"], "kN/m2", display),
        )
        has_room = room[0] > text_width(figure, 8) and room[1] > 2 * _LINE
        if min(room) > 10:
            drawing.text(zone["label_at"], zone["zone"], 0, 5 * has_room, size=9, bold=True)
        if has_room:
            drawing.text(zone["label_at"], figure, 0, -6, size=8)
    _walls(drawing, along, sense, display)
    drawing.text(
        ((bounds[0] + bounds[2]) / 2, bounds[3]), drawing.title, 0, 46 if along["sense"] == "-y" else 28, bold=True
    )
    drawing.legend(wording.say(Text("Suction, {unit}", unit=display.label("kN/m2"))), colours.ramp(0.6), colours.MUTED)
    if any(zone["pressure"] > 0 for zone in zones):
        drawing.legend(_("Pressure"), colours.WARM_SOFT, colours.MUTED)
    if along["end_zone"]:
        drawing.legend(_("End zone of the walls"), stroke=colours.WARM)
    return drawing


def _storey_forces(drawing: Drawing, rows: list[WindStorey], left: float, right: float, display: Display) -> None:
    """Where floors are too close for a label each, the higher ones get them."""
    greatest, labelled = max(abs(row["force"]) for row in rows) or 1, float("inf")
    for row in reversed(rows):
        level = row["elevation"]
        if level < drawing.bounds[3]:
            drawing.line((left, level), (right, level), stroke=colours.FAINT, width=0.5)
        tail = drawing.moved((left, level), 3, 0 if level else 4)
        tip = drawing.moved(tail, 6 + (_LONGEST_ARROW - 6) * abs(row["force"]) / greatest)
        arrow(drawing, *((tail, tip) if row["force"] >= 0 else (tip, tail)), colours.WARM, 1.4, 5)
        if (labelled - level) * drawing.y_scale >= _LINE:
            words = wording.number(row["force"], "kN", display)
            drawing.text(
                tip, words, 2, 5 if level else 2, size=9, anchor="start", colour=colours.WARM, bold=True, backed=True
            )
            labelled = level


def _walls(drawing: Drawing, along: WindAlong, sense: Sense, display: Display) -> None:
    (near, far), (low, high) = sense.reach(drawing.bounds), sense.breadth(drawing.bounds)

    def point(reach: float, breadth: float, outward: float = 0) -> tuple[float, float]:
        """`outward` is in pixels, along the wind."""
        return sense.box((reach + outward / drawing.scale,) * 2, (breadth, breadth))[:2]

    faces, gap = along["faces"][:: 2 if along["end_zone"] else 1], 10 / drawing.scale
    lines = (
        (point(near, low, -10), point(near, high, -10)),
        (point(far, low, 10), point(far, high, 10)),
        (point(near, low - gap), point(far, low - gap)),
    )
    for face, line in zip(faces, lines, strict=False):
        label_along(drawing, *line, f"{face['zone']}: {wording.number(face['pressure'], 'kN/m2', display)}", 0)
    arrow(drawing, point(near, (low + high) / 2, -38), point(near, (low + high) / 2, -19), colours.INK, 2, 8)
    if end := along["end_zone"]:
        strip = (max(high - end["width"], low), high) if end["high"] else (low, min(low + end["width"], high))
        drawing.lines([[point(reach, at) for at in strip] for reach in (near, far)], colours.WARM, 3)


def _sense(along: WindAlong) -> Sense:
    return Sense(along["sense"][1], 1 if along["sense"][0] == "+" else -1)
