"""The whole building from two opposite corners, so that no side of it is unseen."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.common.drawing.canvas import Drawing
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.results.massing.scene import Scene
from projects.results.massing.still import still


def whole_building(report: Report) -> Iterator[str]:
    scene = Scene(report.results)
    if not any(layer.points for layer in scene.layers):
        return
    corners = {_("From the bottom right of the plan"): -35, _("From the top left of the plan"): 145}
    height = 520 if len(scene.layers) > 15 else 300
    views = [still(scene, title, degrees, 275, height) for title, degrees in corners.items()]
    key = Drawing("", (0, 0, 0, 0))
    for words, colour in (scene.colouring.uses_seen | scene.colouring.types_seen).items():
        key.legend(words, colour)
    yield report.html("reports/massing.html", views=views, key=key)


CHAPTERS = [Chapter(gettext_lazy("The whole building"), 22, whole_building, key="massing", in_short=False)]
