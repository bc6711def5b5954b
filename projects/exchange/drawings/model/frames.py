"""Puts a proposal's grid, columns, beams and panels in a building."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from string import ascii_uppercase

from django.utils.translation import gettext as _
from shapely import Polygon

from calculations.common.text import InputError, Text
from projects.building import choices as words
from projects.building.buildups.usual import usual_details
from projects.building.geometry.plane import XY, Segment, same
from projects.building.geometry.sheet import Document, Element, Sheet, properties_of, sheets_of
from projects.editor.defaults import usual
from projects.editor.panels import add_panel
from projects.exchange.drawings.finding.axes import FoundAxis
from projects.exchange.drawings.finding.columns import FoundColumn
from projects.exchange.drawings.model.choices import Account, Choices
from projects.exchange.drawings.model.proposal import Proposal, ProposedPanel

_FRAME = ("columns", "beams", "continuous", "panels")
_MOST_LINES = 500


def replace_grid(document: Document, axes: Sequence[FoundAxis], account: Account) -> None:
    """Nothing that is in the building moves with it."""
    placed = [(sheet, *each) for sheet in sheets_of(document) for each in sheet.placed()]
    for name in "xy":
        lines = [axis for axis in axes if axis.across == name][:_MOST_LINES]
        drawn = {axis.label for axis in axes}
        spare = (label for label in _labels(name) if label not in drawn)
        grid = document["grid"][name] = {}
        for axis in lines:
            label = axis.label if axis.label and axis.label not in grid else next(spare)
            grid[label] = round(axis.position, 3) + 0.0
            if label != axis.label:
                account.note(Text("Axes whose labels could not be read are given new ones."))
    for sheet, element, corners in placed:
        sheet.place(element, corners)


def _labels(axis: str) -> Iterator[str]:
    if axis == "y":
        return map(str, count(1))
    return (f"{letter}{lap or ''}" for lap in count() for letter in ascii_uppercase)


def replace_frame(sheet: Sheet, proposal: Proposal, choices: Choices, account: Account) -> None:
    """A new element is like the old one in its place, if the plan is not begun afresh; else like most of its kind."""
    column, beam, panel = (usual(sheet, collection) for collection in ("columns", "beams", "panels"))
    beam, panel = beam or _first_beam(sheet.document, proposal.beams.kept), _first_panel(sheet.document, panel)
    old = Sheet({**sheet.document, "plans": {sheet.key: {} if choices.afresh else dict(sheet.plan)}}, sheet.key)
    for collection in list(sheet.plan) if choices.afresh else _FRAME:
        if sheet.plan.get(collection) and collection in ("stairs", "openings", "continuous"):
            account.loss(Text("Stairs, openings and continuous runs that went with the old frame must be given again."))
        sheet.plan[collection] = []
    columns, beams, panels = list(old.placed("columns")), old.segments("beams"), old.areas("panels")
    for found in proposal.columns.kept:
        like = next((properties_of(each) for each, [at] in columns if same(at, found.at)), column)
        section = _section(sheet.document, found, account) if choices.drawn_sizes else None
        if not section:
            account.note(Text("Columns that are not given their drawn size keep the plan's usual section, if any."))
        sheet.add("columns", like | {"section": section, "self_weight": None} if section else like, [found.at])
    for line in () if choices.flat_slab else proposal.beams.kept:
        like = next((each for each, was in beams if was.ends_at(line.start) and was.ends_at(line.end)), beam)
        sheet.add("beams", like | {"cantilever": False}, line)
    for proposed in proposal.panels.kept:
        _add_panel(sheet, proposed, panel, panels, choices.flat_slab)
    _hand_over_panels(sheet, panels)
    if choices.flat_slab:
        account.note(Text("No beam is made: the panels are a flat slab on the columns."))
    else:
        _note_beams(proposal, beam, account)
    _note_panels(sheet, proposal, panel, account)


def _add_panel(
    sheet: Sheet, new: ProposedPanel, like: Element, old: Sequence[tuple[Element, Polygon]], flat: bool
) -> None:
    inside = Polygon(new.corners).representative_point()
    properties = like | {"span": like["span"] if like.get("span") == "two-way" else new.span}
    properties = next((each for each, shape in old if shape.covers(inside)), properties)
    if flat or new.overhang:
        properties = properties | {"span": "two-way" if flat else new.span}
    if sheet.elements("stairs"):
        with suppress(InputError):  # the stair fills this bay
            add_panel(sheet, new.corners, properties)
    else:
        sheet.add("panels", properties, new.corners)


def _hand_over_panels(sheet: Sheet, old: Sequence[tuple[Element, Polygon]]) -> None:
    """Whatever listed old panels lists those that now lie there, or else the nearest."""
    new, shapes = sheet.areas("panels"), {panel["id"]: shape for panel, shape in old}
    for element in sheet.elements(*sheet.plan) if new else ():
        if listed := [shapes[name] for name in element.get("panels") or () if name in shapes]:
            heirs = [panel for panel, shape in new if any(was.covers(shape.representative_point()) for was in listed)]
            nearest, _shape = min(new, key=lambda pair: pair[1].distance(listed[0].centroid))
            element["panels"] = [panel["id"] for panel in heirs or [nearest]]


def _section(document: Document, column: FoundColumn, account: Account) -> str | None:
    width, depth = round(column.width, 2), round(column.depth, 2)
    size = f"{width * 100:.0f}x{depth * 100:.0f}"
    section: Element
    if column.shape == "round":
        name, section = f"D{width * 100:.0f}", {"diameter": width}
    elif column.shape == "rectangle":
        name, section = f"C{size}", {"width": width, "depth": depth}
    elif not column.area:
        return None
    elif column.area < 0.3 * width * depth and column.size < 1:
        name, section = f"S{size}", {"area": round(column.area, 6), "material": "steel"}
        account.note(Text("Columns drawn as thin profiles are taken as steel, with the area that is drawn."))
    else:
        name, section = f"A{size}", {"area": round(column.area, 4)}
    if "material" not in section:
        account.note(Text("Columns drawn solid are taken as reinforced concrete, of the size drawn, on every floor."))
    sections = document["sections"]
    while name in sections and {key: value for key, value in sections[name].items() if key in section} != section:
        name += "'"
    # An architect draws a steel profile only roughly.
    sections.setdefault(name, section | {"guessed": "material" in section})
    return name


def _first_beam(document: Document, beams: Sequence[Segment]) -> Element:
    """By rule of thumb, for its weight alone."""
    span = max((beam.length for beam in beams), default=0)
    if document["structure"] == "steel":
        section: Element = {
            "material": "steel",
            "depth": round(max(span / 18, 0.2), 2),
            "weight": round(0.1 + 0.08 * span, 2),
        }
    else:
        section = {"width": 0.4, "depth": round(max(span / 12, 0.4), 1)}
    document["sections"].setdefault(_("Beam"), section | {"guessed": True})
    return {"section": _("Beam")}


def _first_panel(document: Document, usual_panel: Element) -> Element:
    if "assembly" not in usual_panel:
        document["assemblies"].setdefault(
            "floor", usual_details()["joist_polystyrene"].model_dump(exclude_defaults=True) | {"guessed": True}
        )
    return {"assembly": "floor", "occupancy": "residential"} | usual_panel


def _note_beams(proposal: Proposal, beam: Element, account: Account) -> None:
    if proposal.beams.kept:
        account.note(
            Text(
                "Beams are not read from the drawing. They join the centres of neighbouring columns, simply "
                "supported, with the section “{section}”.",
                section=beam.get("section") or "-",
            )
        )
    if alone := sum(not _is_held(column.at, proposal.beams.kept) for column in proposal.columns.kept):
        account.loss(Text("Columns with no beam: {count}. Draw theirs on the plan.", count=alone))


def _note_panels(sheet: Sheet, proposal: Proposal, panel: Element, account: Account) -> None:
    if proposal.panels.kept:
        use = panel["occupancy"] if isinstance(panel["occupancy"], str) else "-"
        account.note(
            Text(
                "The panels of “{plan}” take the build-up “{assembly}” and the use “{use}”.",
                plan=sheet.key,
                assembly=sheet.document["assemblies"][panel["assembly"]].get("name") or panel["assembly"],
                use=str(words.table_uses(sheet.document["edition"]).get(use, use)),
            )
        )
        account.loss(Text("Joists span the short way. Stairs, lifts, voids and balconies are not found: draw them."))


def _is_held(column: XY, beams: Sequence[Segment]) -> bool:
    return any(beam.ends_at(column) for beam in beams)
