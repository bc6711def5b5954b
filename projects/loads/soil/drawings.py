"""The pressure on a basement wall, and where the walls are."""

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.schema.results.soil import Soil, SoilWall
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, bounds_of
from projects.common.drawing.symbols import between, ground, load_block
from projects.loads.soil.tables import wall_title

_WIDEST = 130  # pixels, of the static and the seismic diagram together
_SLAB, _GAP = 26, 44


def pressure_diagram(wall: SoilWall, display: Display, greatest: float = 0) -> Drawing:
    """A section, with the soil on the right. Diagrams that share their `greatest` pressure share a scale."""
    points, height = wall["ordinates"], wall["height"]
    top = max(-wall["storeys"][0]["depth"], 0)
    drawing = Drawing(wording.say(wall_title(wall)), (0, -height, 0, top), height=min(100 + 12 * height, 220))
    scale = _WIDEST / max(greatest, *(point["total"] + point["seismic"] for point in points))
    face = [(0.0, -point["depth"]) for point in points]

    def figures(edge: list[tuple[float, float]], pressures: list[float], colour: str) -> None:
        for at, pressure in reversed(list(zip(edge, pressures, strict=True))):
            if pressure:
                # Clear of the ground's hatching, and of the water's line.
                right, up = (14, -11) if at[1] == 0 else (6, 6 if -at[1] == wall["water_depth"] else 0)
                words = wording.number(pressure, "kN/m2", display)
                drawing.text(at, words, right, up, size=9, anchor="start", colour=colour, bold=True, optional=True)

    static = [point["total"] for point in points]
    edge = load_block(drawing, face, [each * scale for each in static], (1, 0), colours.ACCENT, colours.ACCENT_SOFT)
    figures(edge, static, colours.ACCENT)
    unit, reach = display.label("kN/m2"), max(static) * scale + _GAP
    drawing.legend(f"{_('Static pressure')} (\u2066{unit}\u2069)", colours.ACCENT_SOFT, colours.ACCENT)
    if wall["seismic_thrust"]:
        added, base = [point["seismic"] for point in points], [drawing.moved(at, reach) for at in face]
        edge = load_block(drawing, base, [each * scale for each in added], (1, 0), colours.WARM, colours.WARM_SOFT)
        figures([edge[0], edge[-1]], [added[0], added[-1]], colours.WARM)
        drawing.legend(_("Added in an earthquake"), colours.WARM_SOFT, colours.WARM)
        reach += max(added) * scale + _GAP / 2
    _draw_setting(drawing, wall, display, reach)
    drawing.line((0, top), (0, -height), width=3.5)
    return drawing


def _draw_setting(drawing: Drawing, wall: SoilWall, display: Display, reach: float) -> None:
    """The floors with their depths, the ground with its surcharge, and the water."""
    floors = [(storey["floor"], storey["depth"]) for storey in wall["storeys"]] + [(_("Foundation"), wall["height"])]
    for name, depth in floors:
        end = drawing.moved((0, -depth), -_SLAB)
        drawing.line(end, (0, -depth), width=2.5)
        drawing.text(end, wording.name(name), -4, size=9, anchor="end", colour=colours.MUTED)
        if depth > 0:
            words = f"\u2066{wording.quantity(depth, 'm', display)}\u2069"
            drawing.text((0, -depth), words, -4, 8, size=8, anchor="end", colour=colours.MUTED)
    far = drawing.moved((0, 0), reach)
    ground(drawing, (0, 0), far)
    if wall["surcharge"]:
        load_block(drawing, [(0, 0), far], [10, 10], (0, 1), colours.MUTED, colours.SHADE)
        words = f"\u2066q = {wording.quantity(wall['surcharge'], 'kN/m2', display)}\u2069"
        drawing.text(between((0, 0), far), words, 0, 18, size=9)
    if wall["water_depth"] is not None:
        level = (0, -wall["water_depth"])
        mark = drawing.moved(level, reach + 8)
        drawing.line(level, drawing.moved(mark, 8), stroke=colours.ACCENT, dash="4 2")
        drawing.polygon([mark, drawing.moved(mark, -4, 7), drawing.moved(mark, 4, 7)], stroke=colours.ACCENT)
        drawing.legend(_("Groundwater"), stroke=colours.ACCENT, dash="4 2")


def key_plan(soil: Soil) -> Drawing:
    """The lowest storey's walls that have soil behind them, with the names of the sides."""
    faces = [face for face in soil["faces"] if face["floor"] == soil["faces"][0]["floor"]]
    bounds = bounds_of(end for face in faces for end in (face["from"], face["to"]))
    drawing = Drawing(_("Walls with soil behind them"), bounds, 130, 130)
    for face in faces:
        ground(drawing, face["from"], face["to"])
    for side in dict.fromkeys(face["side"] for face in faces):
        own = [face for face in faces if face["side"] == side]
        longest = max(own, key=lambda face: drawing.heading(face["from"], face["to"])[2])
        along_x, along_y, _length = drawing.heading(longest["from"], longest["to"])
        middle = between(longest["from"], longest["to"])
        drawing.text(middle, f"\u2066{side.replace('-', '−')}\u2069", 17 * along_y, -14 * along_x, bold=True)
    return drawing
