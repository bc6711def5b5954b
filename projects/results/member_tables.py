"""The tables about one member: its feeds, cases and combinations, and a column's stack."""

from collections.abc import Sequence

from django.utils.html import format_html
from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from calculations.members.combined import RESULT_KEYS
from calculations.results import Results
from calculations.schema.results.member_details import ColumnData, CombinedFigure, FeedRow, MemberData, PanelData
from projects.common.tables import Cell, Column, Table
from projects.results.members import NOTHING, Member, other_loads
from projects.results.names import KINDS, case_symbol, case_text, detail_text
from projects.results.schedules import UrlOf, fields_of, in_use, set_titles


def loaded_cases(member: Member) -> list[str]:
    return [
        case for case in member.cases if max(abs(member.figure(case)), abs(member.figure(case, "max_moment"))) > NOTHING
    ]


def feeds_table(results: Results, member: Member, detail: Detail, url_of: UrlOf | None = None) -> Table:
    """Unreduced, with snow and wind in the member's worst case."""
    feeds = detail.data_as(MemberData)["feeds"]
    loads = {load: member.case_of(load) for load in ("D", "L0", "Lp", "Lr0", *other_loads(results))}
    loads = {load: case for load, case in loads.items() if any(case in feed["loads"] for feed in feeds)}
    rows = [
        [
            Cell(Text.from_json(feed["title"]), _feed_url(results, feed, url_of)),
            feed["area"] or None,
            *(feed["loads"].get(case) for case in loads.values()),
        ]
        for feed in feeds
        if feed["area"] or any(case in feed["loads"] for case in loads.values())
    ]
    sums = [("area", member.carrier["tributary_area"]), *((f"case-{c}", member.figure(c)) for c in loads.values())]
    total = [_("Total"), *(Cell(value, url_of(member.key, section) if url_of else "") for section, value in sums)]
    columns = [
        Column(_("Comes from")),
        Column("", "m2", "A_T"),
        *(Column("", "kN", case_symbol(x)) for x in loads.values()),
    ]
    return Table(columns, rows, total)


def _feed_url(results: Results, feed: FeedRow, url_of: UrlOf | None) -> str:
    key = (KINDS.get(feed["collection"], ""), feed["floor"], feed["id"])
    return url_of(key, "") if url_of and key in results.details else ""


def cases_table(results: Results, member: Member, url_of: UrlOf | None = None) -> Table:
    worst = {case for load, case in member.worst_cases.items() if len(other_loads(results)[load]) > 1}
    columns = [Column(_("Case")), Column(), *_figure_columns(member)]
    rows = []
    for case in loaded_cases(member):
        title = case_text(results, case)
        title = Text("{case} (worst)", case=title) if case in worst else title
        cells = [
            Cell(value, url_of(*member.worked_in(f"{kind}-{case}")) if url_of else "", case in worst)
            for kind, value in _figures(member, case)
        ]
        rows.append([Cell(title, strong=case in worst), _symbol(case), *cells])
    return Table(columns, rows)


def _symbol(case: str) -> str:
    stem, _underscore, subscript = case_symbol(case).partition("_")
    return format_html('<span dir="ltr">{}<sub>{}</sub></span>', stem, subscript) if case.isalnum() else case


def _figure_columns(member: Member) -> list[Column]:
    if member.collection == "panels":
        return [Column(_("Load"), "kN/m2")]
    if member.collection == "columns":
        return [Column(_("Axial force"), "kN")]
    columns = [Column(_("Whole load"), "kN"), Column(_("Greatest line load"), "kN/m")]
    if member.collection == "beams":
        columns += [Column("", "kN", "R_a"), Column("", "kN", "R_b"), Column("", "kN", "V"), Column("", "kN.m", "M")]
    return columns


def _figures(member: Member, case: str) -> list[tuple[str, float]]:
    """Each with the kind of section that works it out."""
    if "cases" not in member.row:
        return [("case", member.figure(case))]
    if not member.beam:
        return [("case", member.figure(case)), ("case", member.figure(case, "peak"))]
    figures = member.beam["cases"][case]
    statics = (figures["peak"], *figures["reactions"], figures["max_shear"], figures["max_moment"])
    return [("case", figures["total"]), *(("statics", value) for value in statics)]


def combinations_table(member: Member, detail: Detail, urls: Sequence[str] = ()) -> Table:
    """Every combination, with the worst of each set in bold."""
    combinations = detail.data_as(MemberData)["combinations"]
    figures: dict[CombinedFigure, Column] = {
        "axial": Column(_("Axial force"), "kN"),
        "total": Column(_("Whole load"), "kN"),
        "max_shear": Column("", "kN", "V"),
        "max_moment": Column("", "kN.m", "M"),
    }
    figures = {name: column for name, column in figures.items() if name in combinations[0]}
    rows = []
    for number, each in enumerate(combinations):
        which = RESULT_KEYS[each["set"]]
        governs = each["factors"] == member.carrier[which]["factors"]
        cases = ", ".join(case for case in each["factors"] if not case.isalnum())
        name = Cell(each["combination"], urls[number] if urls else "", governs)
        rows.append([set_titles()[which], name, cases, *(Cell(each[figure], strong=governs) for figure in figures)])
    if not any(row[2] for row in rows):
        return Table([Column(), Column(_("Combination")), *figures.values()], [row[:2] + row[3:] for row in rows])
    return Table([Column(), Column(_("Combination")), Column(_("Worst cases")), *figures.values()], rows)


def stack_of(results: Results, detail: Detail) -> list[Member]:
    """Top first."""
    return [Member.at(results, ("column", floor, name)) for floor, name in detail.data_as(ColumnData)["stack"]]


def stack_table(results: Results, member: Member, stack: Sequence[Member], url_of: UrlOf | None = None) -> Table:
    fields = in_use(fields_of(results, "columns"), stack, without=("worst",))
    rows = [
        [Cell(each.floor, url_of(each.key, "") if url_of else ""), *(field.cell(each, url_of) for field in fields)]
        for each in stack
    ]
    current = [each.key for each in stack].index(member.key)
    return Table([Column(_("Under floor")), *(field.column for field in fields)], rows, current=current)


def carriers_table(key: Key, detail: Detail, url_of: UrlOf) -> Table:
    """The beams, walls and columns that a panel rests on."""
    panel = detail.data_as(PanelData)
    keys = [(KINDS[part["collection"]], key[1], part["id"]) for part in panel["tributaries"]]
    keys += [("column", key[1], part["id"]) for part in panel.get("column_tributaries", ())]
    return Table([Column(_("Rests on"))], [[Cell(detail_text(each), url_of(each, ""))] for each in dict.fromkeys(keys)])
