"""The page on which the building is turned, with a table that says in figures what the picture shows."""

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from projects.building.geometry.sheet import Sheet
from projects.building.storeys import Storey
from projects.common.tables import Cell, Column, Table
from projects.results.massing.scene import Scene
from projects.results.source import Source


def whole_building(source: Source) -> HttpResponse:
    if not source.results.building.floors:
        return source.render("results/missing.html")
    scene = Scene(source.results)
    columns = [
        Column(_("Floor")),
        Column(_("Floor area"), "m2"),
        Column(_("Mean dead and live load"), "kN/m2"),
        Column(_("Length of walls"), "m"),
    ]
    table = Table(columns, [_row(source, scene, storey) for storey in reversed(scene.storeys)])
    context = {"layers": scene.layers, "colouring": scene.colouring, "storeys": table}
    return source.render("results/massing.html", context)


def _row(source: Source, scene: Scene, storey: Storey) -> list[object]:
    data, name, sheet = source.results.data, storey.floor_name, scene.sheet_of(storey)
    areas = {
        key: row["area"] for floor in data["floors"] if floor["name"] == name for key, row in floor["panels"].items()
    }
    if name is None and "ground" in data:
        areas = {row["id"]: row["area"] for row in data["ground"]["panels"]}
    area, loads = sum(areas.values()), scene.colouring.panel_loads.get(name, {})
    mean = sum(areas[key] * load for key, load in loads.items()) / area if area else None
    standing = sheet.segments("walls") if sheet else []
    if storey.over and storey.over.plan in scene.document["plans"]:
        standing += Sheet(scene.document, storey.over.plan).segments("bearing_walls")
    walls = sum(line.length for _wall, line in standing) if sheet or standing else None
    query = {"floor": name} if name else {"plan": sheet.key} if sheet else {}
    url = reverse("plan_editor", args=[source.owner.pk], query=query) if query and not source.frozen else ""
    return [Cell(storey.name, url), area or None, mean, walls]
