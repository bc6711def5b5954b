"""One building's results under two editions, side by side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.common.text import Text, some
from calculations.envelope.figures import Worst, leading_figure
from calculations.reading import read_building
from calculations.results import Results
from calculations.schema.results.base import AXES
from calculations.takeoff import takeoff
from projects.building.changes.edition import Answers, switch_edition
from projects.building.kinds import document_of
from projects.common.tables import Cell, Column, Table
from projects.loads.live.tables import Linker
from projects.results.base_shears import LateralLoad, base_shear
from projects.results.names import case_text, floor_list
from projects.wording import digits

_MOST_MEMBERS = 25
_MOST_NAMED = 5
_CASES = ("D", "L0", "Lp", "Lr0", "S")


def results_under(building: Building, edition: str, answers: Answers) -> Results:
    document = document_of(building)
    switch_edition(document, edition, answers)
    return takeoff(read_building(document), partial=True)


class _Row(NamedTuple):
    heads: Sequence[object]
    now: float | None
    other: float | None

    @property
    def change(self) -> float | None:
        """In percent."""
        if not self.now or self.other is None:
            return None
        return round(100 * (self.other - self.now) / abs(self.now), 1)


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

    def _table(self, heads: Sequence[str], unit: str, rows: Sequence[_Row]) -> Table:
        editions = [Column(digits(results.building.edition), unit) for results in self._both]
        columns = [*map(Column, heads), *editions, Column(_("Change"), "%")]
        return Table(columns, [[*row.heads, row.now, row.other, Cell(row.change, strong=True)] for row in rows])

    def _panels(self) -> Table:
        alike: dict[tuple[str, float, float], list[tuple[str, str]]] = {}
        for floor, other in zip(*(results.data["floors"] for results in self._both), strict=True):
            for name in (name for name in floor["panels"] if name in other["panels"]):
                loads = [each["panels"][name]["loads"] for each in (floor, other)]
                for case in _CASES:
                    before, after = (round(each.get(case, 0.0), 6) for each in loads)
                    if before != after:
                        alike.setdefault((case, before, after), []).append((floor["name"], name))
        rows = []
        for (case, before, after), panels in sorted(alike.items(), key=lambda item: _CASES.index(item[0][0])):
            names = list(dict.fromkeys(name for _floor, name in panels))
            words = some(names, _MOST_NAMED)
            floors = floor_list(self._both[0], (floor for floor, _name in panels))
            heads = [self._case(case), floors, Cell(words, self._link(("panel", *panels[0]), ""))]
            rows.append(_Row(heads, before, after))
        return self._table([_("Load"), _("Floors"), _("Panels")], "kN/m2", rows)

    def _case(self, case: str) -> Text:
        return case_text(next(results for results in self._both if case in results.data["cases"]), case)

    def _totals(self) -> Iterator[_Row]:
        balances = [results.data["balance"] for results in self._both]
        for case in _CASES:
            now, other = (balance[case]["applied"] if case in balance else None for balance in balances)
            if now or other:
                yield _Row([self._case(case)], now, other)
        titles: dict[LateralLoad, str] = {"wind": _("Wind base shear"), "seismic": _("Seismic base shear")}
        for load, title in titles.items():
            for axis in AXES:
                now, other = (base_shear(results.data, load, axis) for results in self._both)
                if now or other:
                    yield _Row([f"{title} ({axis})"], now, other)

    def _foundation(self) -> Table:
        rows = []
        for support in self._both[0].data["foundation"]:
            floor, name = support["floor"], support["id"]
            columns = [results.floor(floor)["columns"].get(name) for results in self._both]
            if support["collection"] == "columns" and all(columns):
                now, other = (leading_figure(column) for column in columns if column)
                heads = [self._member("column", floor, name), floor, now.combination, other.combination]
                rows.append(_Row(heads, now.value, other.value))
        return self._table([_("Column"), _("Floor"), *self._combination_heads()], "kN", rows)

    def _beams(self) -> Table:
        alike: dict[tuple[str, float, float], list[tuple[str, Worst, Worst]]] = {}
        for floor, other_floor in zip(*(results.data["floors"] for results in self._both), strict=True):
            for name in (name for name in floor["beams"] if name in other_floor["beams"]):
                now, other = leading_figure(floor["beams"][name]), leading_figure(other_floor["beams"][name])
                if abs(other.value - now.value) > 1e-6:
                    key = (name, round(now.value, 6), round(other.value, 6))
                    alike.setdefault(key, []).append((floor["name"], now, other))
        rows = []
        for (name, *_moments), beams in alike.items():
            first, now, other = beams[0]
            floors = floor_list(self._both[0], [beam[0] for beam in beams])
            heads = [self._member("beam", first, name), floors, now.combination, other.combination]
            rows.append(_Row(heads, now.value, other.value))
        chosen = sorted(rows, key=lambda row: -abs(row.change or 0))[:_MOST_MEMBERS]
        return self._table([_("Beam"), _("Floors"), *self._combination_heads()], "kN.m", chosen)

    def _member(self, kind: str, floor: str, name: str) -> Cell:
        return Cell(name, self._link((kind, floor, name), ""))

    def _combination_heads(self) -> list[str]:
        return [f"{_('Combination')} {digits(results.building.edition)}" for results in self._both]
