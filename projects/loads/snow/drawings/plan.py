"""The roofs from above, with the snow or rain that lies on them."""

from collections.abc import Sequence
from itertools import pairwise

import shapely
from django.utils.translation import gettext as _

from calculations.loadpath.geometry import Ring, clip
from calculations.results import Results
from calculations.schema.results.member_details import FloorData
from calculations.schema.results.snow import Cut, PlanPatch, RoofsData
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, Point, bounds_of
from projects.common.drawing.grid import draw_grid
from projects.loads.snow.drawings.sections import SECTION_NAMES

_BANDS = 5


class RoofPlans:
    """Draws any number of cases over one building's frame."""

    def __init__(self, results: Results) -> None:
        self._results, self._display = results, results.display
        self._beams: dict[str, list[Sequence[Point]]] = {}

    def of(self, data: RoofsData, width: float = 420, height: float = 380) -> Drawing | None:
        """From the data of a snow case's detail, or of the roofs' shapes."""
        tops, patches = data.get("tops", ()), data.get("patches", ())
        if not tops:
            return None
        bounds = bounds_of(point for top in tops for ring in top["rings"] for point in ring)
        drawing = Drawing(_("Roof plan"), bounds, width, height)
        draw_grid(drawing, self._results.building.grid, 20, least_spacing=17)
        peak = max((_extremes(patch)[1] for patch in patches), default=0)
        for floor in dict.fromkeys(top["floor"] for top in reversed(tops)):
            own = [top for top in tops if top["floor"] == floor]
            for top in own:
                drawing.polygon(*top["rings"], fill=colours.WHITE if top["open"] else colours.SHADE, stroke="none")
            for patch in patches:
                if patch["floor"] == floor:
                    _shade(drawing, patch, peak)
            drawing.lines(self._beams_of(floor), colours.MUTED, 0.5, opacity=0.7)
            for top in own:
                drawing.polygon(*top["rings"], width=1.2 if top["open"] else 0.4)
                drawing.lines(top["ridges"], colours.INK, 0.8, "6 3")
        drawing.lines([(edge["from"], edge["to"]) for edge in data["edges"]], colours.WARM, 2)
        for cut, name in zip((cut for cut in data["sections"] if cut["roofs"]), SECTION_NAMES, strict=False):
            _cut(drawing, cut, name)
        self._figures(drawing, patches)
        if data["edges"]:
            drawing.legend(_("Step, parapet or neighbour"), stroke=colours.WARM)
        return drawing

    def _beams_of(self, floor: str) -> list[Sequence[Point]]:
        if floor not in self._beams:
            spans = self._results.detail("floor", floor).data_as(FloorData)["spans"]
            self._beams[floor] = [(span["from"], span["to"]) for span in spans]
        return self._beams[floor]

    def _figures(self, drawing: Drawing, patches: Sequence[PlanPatch]) -> None:
        unit, written = self._display.label("kN/m2"), set()
        places = 3 if self._display.units == "kgf" else 2
        for patch in sorted(patches, key=lambda patch: (not patch["extra"], -_ground(patch).area)):
            least, most = (wording.number(round(load, places), "kN/m2", self._display) for load in _extremes(patch))
            words = f"+{most}" if patch["extra"] else most if least == most else f"{least}–{most}"
            point = _label_place(drawing, _ground(patch))
            key = (patch["floor"], words, *((round(point.x / 4), round(point.y / 4)) if patch["extra"] else ()))
            if key not in written and drawing.text(
                (point.x, point.y), words, size=8.5, bold=True, optional=True, backed=True
            ):
                written.add(key)
            if patch["extra"]:
                drawing.legend(_("Added to it, at its deepest (%(unit)s)") % {"unit": unit}, colours.WARM_SOFT, "none")
        if patches:
            entries, drawing.legend_entries = drawing.legend_entries, {}
            drawing.legend(_("Load on plan (%(unit)s)") % {"unit": unit}, colours.ramp(0.7), "none")
            drawing.legend_entries |= entries


def _ground(patch: PlanPatch) -> shapely.Polygon:
    outer = max(patch["rings"], key=lambda ring: shapely.Polygon(ring).area)
    holes = [ring for ring in patch["rings"] if shapely.Polygon(outer).contains_properly(shapely.Point(ring[0]))]
    return shapely.Polygon(outer, holes)


def _label_place(drawing: Drawing, ground: shapely.Polygon) -> shapely.Point:
    """Off the middle if there is room, because ridges and section lines run through it."""
    middle = ground.point_on_surface()
    places = [shapely.Point(drawing.moved((middle.x, middle.y), *off)) for off in ((-22, 12), (0, 12), (-22, 0))]
    return next(
        (at for at in places if ground.contains(at) and ground.boundary.distance(at) * drawing.scale > 5), middle
    )


def _extremes(patch: PlanPatch) -> tuple[float, float]:
    a, b = patch["gradient"]
    loads = [patch["level"] + a * x + b * y for ring in patch["rings"] for x, y in ring]
    return max(min(loads), 0.0), max(loads)


def _shade(drawing: Drawing, patch: PlanPatch, peak: float) -> None:
    """A load that varies is shown in bands."""
    (a, b), (least, most) = patch["gradient"], _extremes(patch)
    count = _BANDS if most - least > 1e-3 else 1
    for low, high in pairwise(least + (most - least) * band / count for band in range(count + 1)):
        rings: Sequence[Ring] = [[(x, y) for x, y in ring] for ring in patch["rings"]]
        share = (low + high) / 2 / peak
        if count > 1:
            rings = [clip(clip(ring, a, b, high - patch["level"]), -a, -b, patch["level"] - low) for ring in rings]
        if patch["extra"]:
            drawing.polygon(*rings, fill=colours.WARM_SOFT, stroke="none")
            drawing.polygon(*rings, fill=colours.WARM, stroke="none", opacity=round(0.45 * min(share, 1), 2))
        else:
            drawing.polygon(*rings, fill=colours.ramp(0.1 + 0.6 * share), stroke="none")


def _cut(drawing: Drawing, cut: Cut, name: str) -> None:
    dx, dy, _length = drawing.heading(cut["from"], cut["to"])
    start, end = drawing.moved(cut["from"], -dx * 5, -dy * 5), drawing.moved(cut["to"], dx * 5, dy * 5)
    drawing.line(start, end, stroke=colours.DANGER, width=0.7, dash="10 3 2 3")
    for at, sign in ((start, -1), (end, 1)):
        # Beside the line, since an I in line with it looks like one more dash.
        drawing.text(at, name, sign * dx * 3 + dy * 7, sign * dy * 3 + dx * 7, size=9, colour=colours.DANGER, bold=True)
