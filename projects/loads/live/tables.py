"""The tables of continuous beams, cranes and concentrated loads."""

from collections.abc import Callable, Iterator
from typing import Final, NamedTuple

from django.utils.translation import gettext as _

from calculations.common.text import Text, some
from calculations.common.trace import Key
from calculations.results import Results
from calculations.schema.results.live import CraneData, RunData
from calculations.schema.results.members import BeamRow, Effects, LocalCheck, StripCheck
from projects.common.tables import Cell, Column, Table
from projects.results.names import floor_list

Linker = Callable[[Key, str], str]  # the address of a detail's section
_MOST_NAMED = 4
_EFFECTS: Final = ("max_moment", "max_shear")
_LOCAL_LOADS: Final = ("concentrated", "balcony_edge")


class _Excess(NamedTuple):
    """What beams must share to be listed together."""

    plan: str
    key: str
    load: float | None
    combination: str
    figures: tuple[float, ...]  # the moment under the uniform and the local load, then the shear


def no_link(key: Key, section: str) -> str:
    return ""


def run_tables(data: RunData) -> list[Table]:
    """The envelope by span and by support, then each pattern. All are factored."""
    spans = Table(
        [
            Column(_("Span")),
            Column(_("Length"), "m"),
            Column(_("Greatest sagging moment"), "kN.m"),
            Column(_("Greatest hogging moment"), "kN.m"),
            Column(_("Greatest shear"), "kN"),
            Column(_("Worst loading")),
        ],
        [
            [
                span["id"],
                span["length"],
                span["sagging"],
                span["hogging"],
                span["shear"],
                Text.from_json(span["loading"]),
            ]
            for span in data["spans"]
        ],
    )
    supports = Table(
        [
            Column(_("Support")),
            Column(_("Support moment"), "kN.m"),
            Column(_("Reaction with all spans loaded"), "kN"),
            Column(_("Greatest reaction"), "kN"),
            Column(_("Least reaction"), "kN"),
        ],
        [
            [support["id"], support["moment"], support["all_spans"], support["greatest"], support["least"]]
            for support in data["supports"]
        ],
    )
    return [spans, supports, *_pattern_tables(data)]


def _pattern_tables(data: RunData) -> Iterator[Table]:
    patterns, supports = data["patterns"], list(enumerate(data["supports"]))
    held = [(n, support) for n, support in supports if any(abs(each["support_moments"][n]) > 1e-6 for each in patterns)]
    head = [Column(_("Pattern")), Column(_("Combination"))]
    names = [[Text.from_json(pattern["title"]), pattern["combination"]] for pattern in patterns]
    yield Table(
        head
        + [Column(Text("Moment at support {id}", id=support["id"]), "kN.m") for _n, support in held]
        + [Column(Text("Reaction at {id}", id=support["id"]), "kN") for _n, support in supports],
        [
            [*name, *(pattern["support_moments"][n] for n, _support in held), *pattern["reactions"]]
            for name, pattern in zip(names, patterns, strict=True)
        ],
    )


def crane_table(data: CraneData) -> Table:
    alike: dict[tuple[float, ...], list[str]] = {}
    for support in data["supports"]:
        alike.setdefault((support["dead"], support["live"], support["bracket"]), []).append(support["id"])
    columns = [
        Column(_("Supports of the runway")),
        Column(_("Runway's weight"), "kN", "D"),
        Column(_("Crane load handed on"), "kN", "L"),
        Column(_("On the bracket, with impact"), "kN", "R"),
    ]
    return Table(columns, [[", ".join(names), *figures] for figures, names in alike.items()])


def governed_beams(results: Results, link: Linker = no_link) -> Table:
    """The beams in which a concentrated or an edge load gives more than the uniform load, the greatest excess first."""
    alike: dict[_Excess, list[tuple[str, str]]] = {}
    for floor in results.data["floors"]:
        for name, row in floor["beams"].items():
            for key in _LOCAL_LOADS:
                if key in row and row[key]["governs"]:
                    other, uniform = _exceeding(row, row[key])
                    figures = tuple(round(each[effect], 6) for effect in _EFFECTS for each in (uniform, other))
                    load = row["concentrated"]["load"] if key == "concentrated" else None
                    excess = _Excess(floor["plan"], key, load, other["combination"], figures)
                    alike.setdefault(excess, []).append((floor["name"], name))
    rows = []
    for (_plan, section, load, combination, figures), beams in sorted(
        alike.items(), key=lambda item: item[0].figures[0] - item[0].figures[1]
    ):
        names = ", ".join(dict.fromkeys(name for _floor, name in beams))
        address = link(("beam", *beams[0]), section.replace("_", "-"))
        cells = [Cell(figure, strong=n % 2 == 1 and figure > figures[n - 1]) for n, figure in enumerate(figures)]
        floors = floor_list(results, (floor for floor, _name in beams))
        rows.append([floors, Cell(names, address), _("Edge load") if load is None else load, combination, *cells])
    columns = [Column(_("Floors")), Column(_("Beams")), Column(_("Load"), "kN", "P"), Column(_("Combination"))]
    return Table(columns + _effect_columns(), rows)


def _exceeding(row: BeamRow, check: LocalCheck) -> tuple[Effects, Effects]:
    """The strength figures, unless it governs only in the allowable-stress combinations."""
    other, uniform = check["governing"], row["governing"]
    if any(other[effect] > uniform[effect] + 1e-6 for effect in _EFFECTS):
        return other, uniform
    return check["allowable"], row["allowable"]


def slab_strips(results: Results, link: Linker = no_link, *, longest_only: bool = False) -> Table:
    """`longest_only` keeps one row for each load on each plan: that of its longest span."""
    alike: dict[tuple[float, ...], list[tuple[str, str, StripCheck]]] = {}
    for floor in results.data["floors"]:
        for name, row in floor["panels"].items():
            for strip in row["concentrated"]["strips"] if "concentrated" in row else ():
                size = () if longest_only else (round(strip["span"], 3), round(strip["uniform_moment"], 3))
                key = (row["concentrated"]["load"], row["loads"]["L0"], strip["cantilever"], strip["governs"], *size)
                alike.setdefault(key, []).append((floor["name"], name, strip))
    rows = []
    for (load, *_rest), strips in alike.items():
        floor_name, name, strip = max(strips, key=lambda each: each[2]["span"])
        names = [name] if longest_only else list(dict.fromkeys(each[1] for each in strips))
        floors = [each[0] for each in strips if each[1] in names]
        words = some(names, _MOST_NAMED)
        rows.append(
            [
                floor_list(results, floors),
                Cell(
                    f"{words} ({_('overhang')})" if strip["cantilever"] else words,
                    link(("panel", floor_name, name), "concentrated"),
                ),
                load,
                strip["span"],
                strip["uniform_moment"],
                Cell(strip["moment"], strong=strip["moment"] > strip["uniform_moment"]),
                strip["uniform_shear"],
                Cell(load, strong=load > strip["uniform_shear"]),
            ]
        )
    columns = [Column(_("Floors")), Column(_("Panels")), Column(_("Load"), "kN", "P"), Column(_("Span"), "m", "l")]
    return Table(columns + _effect_columns(), rows)


def _effect_columns() -> list[Column]:
    return [
        Column(_("Uniform"), "kN.m", "M"),
        Column(_("Concentrated"), "kN.m", "M"),
        Column(_("Uniform"), "kN", "V"),
        Column(_("Concentrated"), "kN", "V"),
    ]
