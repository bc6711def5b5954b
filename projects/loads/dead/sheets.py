"""The walls' loads in the results workbook, by floor and beam, as they are typed into an analysis program."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculations.results import Results
from calculations.schema.results.member_details import FloorData, LandingsData, PieceRow
from projects.common.tables import Column, Table

_SHORTEST_STRETCH = 0.01


def _wall_loads(results: Results) -> Iterator[tuple[str, Table]]:
    columns = [
        Column(_("Floor")),
        Column(_("Member")),
        Column(_("Wall")),
        Column(_("Starts at"), unit="m"),
        Column(_("Ends at"), unit="m"),
        Column(_("Mean line load"), unit="kN/m"),
        Column(_("Total load"), unit="kN"),
    ]
    rows = [
        row
        for floor in results.data["floors"]
        if "walls" in floor["applied"].get("D", {})
        for row in _rows(results, floor["name"])
    ]
    yield _("Wall loads"), Table(columns, rows)


def _rows(results: Results, floor: str) -> Iterator[list[str | float | None]]:
    plan = results.detail("floor", floor).data_as(FloorData)
    landings = results.detail("landings", floor).data_as(LandingsData)
    on_spans: defaultdict[tuple[int, str], list[PieceRow]] = defaultdict(list)
    on_columns: defaultdict[tuple[int, str], float] = defaultdict(float)
    for load, landing in zip(plan["loads"], landings["loads"], strict=True):
        if load["collection"] == "walls":
            for piece in landing["pieces"]:
                on_spans[int(piece[0]), load["id"]].append(piece)
            for column, force in landing.get("columns", ()):
                on_columns[int(column), load["id"]] += force
    for (index, wall), pieces in sorted(on_spans.items()):
        span, places = plan["spans"][index], [place for piece in pieces for place in piece[1:3]]
        force, length = sum(piece[3] + piece[4] for piece in pieces) / 2, max(places) - min(places)
        mean = force / length if length > _SHORTEST_STRETCH else None
        yield [floor, span.get("span", span["id"]), wall, min(places), max(places), mean, force]
    for (index, wall), force in sorted(on_columns.items()):
        yield [floor, plan["columns"][index]["id"], wall, None, None, None, force]


SHEETS = [_wall_loads]
