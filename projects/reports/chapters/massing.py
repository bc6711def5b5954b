"""The whole building from two opposite corners, so that no side of it is unseen."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.common.drawing.canvas import Drawing
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.results.massing.scene import Scene
from projects.results.massing.still import still
from projects.results.wall_types import wall_types


def whole_building(report: Report) -> Iterator[str]:
    scene = Scene(report.results)
    if not any(layer.points for layer in scene.layers):
        return
    corners = {_("From the bottom right of the plan"): -35, _("From the top left of the plan"): 145}
    height = 520 if len(scene.layers) > 15 else 260
    views = [still(scene, title, degrees, 275, height) for title, degrees in corners.items()]
    key = Drawing("", (0, 0, 0, 0))
    for words, colour in scene.colouring.uses_seen.items():
        key.legend(words, colour)
    marks = {wall: each.mark for each in wall_types(report.results) for wall in each.walls}
    for mark, kind in sorted(
        {(marks.get(wall, ""), kind) for wall, kind in scene.colouring.walls_seen.items()}, key=str
    ):
        key.legend(f"\u2066{mark}\u2069 {kind.title}", kind.colour)
    yield report.html("reports/massing.html", views=views, key=key)


CHAPTERS = [Chapter(gettext_lazy("The whole building"), 22, whole_building, key="massing", in_short=False)]
