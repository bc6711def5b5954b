"""One building's results under two editions, side by side."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.common.text import Text, some
from calculations.reading import read_building
from calculations.results import Results
from calculations.takeoff import takeoff
from projects.building.changes.edition import Answers, switch_edition
from projects.building.kinds import document_of
from projects.common.tables import Cell, Column, Table
from projects.loads.live.tables import Linker
from projects.results.names import case_text, floor_list
from projects.wording import digits

_MOST_MEMBERS = 25
_MOST_NAMED = 5
_CASES = ("D", "L0", "Lp", "Lr0", "S")


def results_under(building: Building, edition: str, answers: Answers) -> Results:
    document = document_of(building)
    switch_edition(document, edition, answers)
    return takeoff(read_building(document), partial=True)


class Comparison:
    def __init__(self, now: Results, other: Results, link: Linker) -> None:
        self._both, self._link = (now, other), link

    def tables(self) -> list[tuple[str, Table]]:
        tables = [
            (_("Loads on the panels"), self._panels()),
            (_("Whole building, unreduced"), self._table([_("Load")], "kN", list(self._totals()))),
            (_("Columns on the foundation: greatest factored load"), self._foundation()),
            (_("Beams whose factored moment changes most"), self._beams()),
        ]
        return [(title, table) for title, table in tables if table.rows]

    def _table(self, heads: Sequence[str], unit: str, rows: Sequence[Sequence[Any]]) -> Table:
        """Each row ends with its two figures, to which the change is added."""
        editions = [Column(digits(results.building.edition), unit) for results in self._both]
        columns = [*map(Column, heads), *editions, Column(_("Change"), "%")]
        return Table(columns, [[*row, Cell(_change(*row[-2:]), strong=True)] for row in rows])

    def _panels(self) -> Table:
        alike: dict[tuple[Any, ...], list[tuple[str, str]]] = {}
        for floor, other in zip(*(results.data["floors"] for results in self._both), strict=True):
            for name in (name for name in floor["panels"] if name in other["panels"]):
                loads = [each["panels"][name]["loads"] for each in (floor, other)]
                for case in _CASES:
                    figures = [round(each.get(case, 0.0), 6) for each in loads]
                    if figures[0] != figures[1]:
                        alike.setdefault((case, *figures), []).append((floor["name"], name))
        rows = []
        for (case, *figures), panels in sorted(alike.items(), key=lambda item: _CASES.index(item[0][0])):
            names = list(dict.fromkeys(name for _floor, name in panels))
            words = some(names, _MOST_NAMED)
            floors = floor_list(self._both[0], (floor for floor, _name in panels))
            rows.append([self._case(case), floors, Cell(words, self._link(("panel", *panels[0]), "")), *figures])
        return self._table([_("Load"), _("Floors"), _("Panels")], "kN/m2", rows)

    def _case(self, case: str) -> Text:
        return case_text(next(results for results in self._both if case in results.data["cases"]), case)

    def _totals(self) -> Iterator[list[Any]]:
        for case in _CASES:
            figures = [results.data["balance"].get(case, {}).get("applied") for results in self._both]
            if any(figures):
                yield [self._case(case), *figures]
        for load, title in (("wind", _("Wind base shear")), ("seismic", _("Seismic base shear"))):
            for axis in "xy":
                figures = [(results.data.get(load, {}).get(axis) or {}).get("base_shear") for results in self._both]
                if any(figures):
                    yield [f"{title} ({axis})", *figures]

    def _foundation(self) -> Table:
        rows = []
        for support in self._both[0].data["foundation"]:
            floor, name = support["floor"], support["id"]
            columns = [results.floor(floor)["columns"].get(name) for results in self._both]
            if support["collection"] == "columns" and all(columns):
                rows.append(self._member("column", floor, name, columns, "axial"))
        return self._table([_("Column"), _("Floor"), *self._combination_heads()], "kN", rows)

    def _beams(self) -> Table:
        alike: dict[tuple[Any, ...], list[Any]] = {}
        for floor, other in zip(*(results.data["floors"] for results in self._both), strict=True):
            for name in (name for name in floor["beams"] if name in other["beams"]):
                row = self._member(
                    "beam", floor["name"], name, [floor["beams"][name], other["beams"][name]], "max_moment"
                )
                if abs(row[-1] - row[-2]) > 1e-6:
                    alike.setdefault((name, round(row[-2], 6), round(row[-1], 6)), [row, []])[1].append(floor["name"])
        chosen = sorted(alike.values(), key=lambda each: -abs(_change(*each[0][-2:]) or 0))[:_MOST_MEMBERS]
        rows = [[row[0], floor_list(self._both[0], floors), *row[2:]] for row, floors in chosen]
        return self._table([_("Beam"), _("Floors"), *self._combination_heads()], "kN.m", rows)

    def _member(self, kind: str, floor: str, name: str, rows: Sequence[Any], effect: str) -> list[Any]:
        figures = (row["governing"][key] for key in ("combination", effect) for row in rows)
        return [Cell(name, self._link((kind, floor, name), "")), floor, *figures]

    def _combination_heads(self) -> list[str]:
        return [f"{_('Combination')} {digits(results.building.edition)}" for results in self._both]


def _change(before: float | None, after: float | None) -> float | None:
    return round(100 * (after - before) / abs(before), 1) if before and after is not None else None
