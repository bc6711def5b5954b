"""How a member is held: its spans and supports, the group that it is solved with, and what rests off its centre."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.results import Results
from calculations.schema.results.members import BeamSupport, Eccentricity, ElementName
from projects.building.kinds import kinds_by_name
from projects.common.tables import Cell, Column, Table
from projects.results.members import GRAVITY_LOADS, NOTHING, Member, members_of, reaction, span_by_span
from projects.results.names import KINDS, case_symbol
from projects.results.schedules import UrlOf, fields_of, in_use

_LEFT_TO_EACH_SPAN = ("kll", "worst", *GRAVITY_LOADS)


def framing_of(results: Results, member: Member, url_of: UrlOf | None = None) -> dict[str, Any]:
    """The context of `results/framing.html`."""
    off_centre = [
        (member.floor, row)
        for row in results.floor(member.floor).get("eccentricities", ())
        if (member.collection, member.part_of or member.id) in map(_named, (row, row["on"]))
    ]
    tables = [
        (_("Spans"), _beams_table(results, member.spans, member, url_of)),
        (_("Reactions of its supports"), _supports_table(member)),
        (_("Beams that are solved together"), _beams_table(results, group_of(results, member), member, url_of)),
        (_("Eccentricities"), eccentricity_table(results, off_centre, url_of)),
    ]
    return {
        "framing_tables": [(heading, table) for heading, table in tables if table.rows],
        "low_end": _low_end(results, member),
    }


def _low_end(results: Results, member: Member) -> str:
    """The letter of the end that stands on the floor below, if the beam slopes."""
    plan = results.building.plans.get(results.floor(member.floor)["plan"]) if member.beam else None
    drawn = (beam.lower_end for beam in (plan.beams if plan else ()) if beam.id == member.id)
    return {"from": "a", "to": "b", None: ""}[next(drawn, None)]


def group_of(results: Results, member: Member) -> list[Member]:
    """The spans of its grillage."""
    group = member.beam.get("grillage") if member.beam else None
    spans = span_by_span(members_of(results, "beams", member.floor)) if group else []
    return [span for span in spans if span.beam and span.beam.get("grillage") == group]


def _beams_table(results: Results, beams: Sequence[Member], current: Member, url_of: UrlOf | None) -> Table:
    if not beams:
        return Table([], [])
    fields = in_use(fields_of(results, "beams"), beams, without=_LEFT_TO_EACH_SPAN)
    fields = [field for field in fields if field.name not in results.data["cases"]]
    rows = [
        [Cell(each.id, url_of(each.key, "") if url_of else ""), *(field.cell(each, url_of) for field in fields)]
        for each in beams
    ]
    place = next((place for place, each in enumerate(beams) if each.key == current.key), None)
    return Table([Column(_("Member")), *(field.column for field in fields)], rows, current=place)


def support_name(support: BeamSupport) -> str:
    return support["on"] or _("The floor below")


def _supports_table(member: Member) -> Table:
    """By case, and under the beam's governing combination with every span loaded."""
    supports = member.beam.get("supports", []) if member.beam else []
    if not supports:
        return Table([], [])
    wanted = ("D", "L", "Lp", "Lr", *member.worst_cases.values())
    cases = [case for case in wanted if any(abs(each["cases"].get(case, 0)) > NOTHING for each in supports)]
    governing = member.carrier["governing"]
    loadings: list[Mapping[str, float]] = [*({case: 1} for case in cases), governing["factors"]]
    columns = [
        Column(_("Rests on")),
        Column(_("Distance from end a"), "m"),
        *(Column("", "kN", case_symbol(case)) for case in cases),
        Column(f"\u2066{governing['combination']}\u2069", "kN"),
    ]
    rows = [[support_name(each), each["position"], *(reaction(each, by) for by in loadings)] for each in supports]
    totals = [sum(reaction(each, by) for each in supports) for by in loadings]
    return Table(columns, rows, [_("Total"), None, *totals] if len(rows) > 1 else ())


def eccentricities_of(results: Results, floor: str = "") -> list[tuple[str, Eccentricity]]:
    """Each after its floor."""
    floors = (each for each in results.data["floors"] if floor in ("", each["name"]))
    return [(each["name"], row) for each in floors for row in each.get("eccentricities", ())]


def eccentricity_table(
    results: Results, listed: Sequence[tuple[str, Eccentricity]], url_of: UrlOf | None = None
) -> Table:
    def cell(floor: str, element: ElementName) -> Cell:
        key = (KINDS.get(element["collection"], ""), floor, element["id"])
        return Cell(element_text(element), url_of(key, "") if url_of and key in results.details else "")

    columns = [Column(_("Floor")), Column(_("Element")), Column(_("Rests on")), Column(_("Off centre by"), "m")]
    rows = [[floor, cell(floor, row), cell(floor, row["on"]), row["eccentricity"]] for floor, row in listed]
    return Table(columns, rows)


def element_text(element: ElementName) -> Text:
    kind = kinds_by_name().get(element["collection"])
    return Text("{kind} {name}", kind=str(kind.singular) if kind else "", name=element["id"])


def _named(element: ElementName) -> tuple[str, str]:
    return element["collection"], element["id"]
