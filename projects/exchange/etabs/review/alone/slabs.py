"""Each slab's dead and live load, against the least that the code allows."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.part6.edition import Figure
from calculations.part6.live.uses import uses
from projects.exchange.etabs.review.alone.patches import pressures
from projects.exchange.etabs.review.file import ModelObject
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.floors import NOTHING, Floor, Slab
from projects.exchange.etabs.review.subject import FLOOR_LIVE, ROUNDING, Subject

LIGHT_ROOF = 1.5  # kN/m² of dead load; no figure of the code
_NO_FLOOR = "ceiling_storage"


def slab_mark(floor: Floor, slab: Slab, model: float | None, expected: float | None) -> ModelObject:
    return marked(slab.label, "slab", floor.name, slab.outline, figures(model, expected, "kN/m2"))


def check_slabs(subject: Subject, findings: Findings) -> None:
    if not any(floor.slabs for floor in subject.floors):
        for check in ("slab_loads", "live_minimum"):
            findings.not_made(check, Text("The model has no slabs."))
        return
    findings.note("live_minimum", Text("A model does not name its uses, so only the table's least row is required."))
    for floor in subject.floors:
        dead = pressures(floor, subject.patterns("dead"))
        live = pressures(floor, subject.patterns(*FLOOR_LIVE, "roof"))
        loads_its_slabs = any(slab.pressure(subject.patterns("dead")) for slab in floor.slabs)
        for slab in floor.slabs:
            # Dead load on the beams is that of walls, unless the slab's live load is there too.
            is_of_walls = (
                not dead[slab].is_on_the_slab and live[slab].is_on_the_slab and (loads_its_slabs or live[slab].value)
            )
            if dead[slab].value < NOTHING or is_of_walls:
                _no_dead_load(subject, findings, floor, slab)
            least = _least_live(
                subject, floor, slab, dead[slab].value + (slab.own_weight or 0), live[slab].is_on_the_slab
            )
            mark = slab_mark(floor, slab, live[slab].value, float(least.value or 0))
            if live[slab].value < NOTHING:
                text = Text("No live load is on these slabs, or on the beams around them.")
                findings.add("slab_without_live", text, subject.code.rule("live.table"), mark)
            elif live[slab].value < float(least.value or 0) * (1 - ROUNDING):
                text = Text("The live load is under the least that the table gives here: “{use}”.", use=least.title)
                findings.add("live_below_table", text, least, mark)
        if floor.slabs and not any(each.is_on_the_slab for each in live.values()):
            for check in ("slab_loads", "live_minimum"):
                findings.partly(check, Text("Where floor loads are on beams or joints, only their mean is checked."))


def _no_dead_load(subject: Subject, findings: Findings, floor: Floor, slab: Slab) -> None:
    if subject.self_weight and slab.own_weight != 0:
        text = Text("These slabs carry their own weight alone, with no finishes, ceiling or roofing.")
    else:
        text = Text("These slabs weigh nothing, and carry no dead load.")
    findings.add("slab_without_dead", text, subject.code.rule("dead.layers"), slab_mark(floor, slab, 0, None))


def _least_live(subject: Subject, floor: Floor, slab: Slab, dead: float, is_on_the_slab: bool) -> Figure:
    of_roofs, of_floors = subject.patterns("roof"), subject.patterns(*FLOOR_LIVE)
    # A roof may lie under a canopy or a balcony, and a mean may be taken over floors and roofs together.
    is_a_roof = slab.pressure(of_roofs) > slab.pressure(of_floors) if is_on_the_slab else floor.force(of_roofs) > 0
    is_a_roof |= not slab.is_covered
    if is_a_roof and dead > LIGHT_ROOF:
        return subject.listed_load("roof_ordinary")
    rows = [row for row in uses(subject.code.edition.name).values() if row.uniform and row.key != _NO_FLOOR]
    alike = [row for row in rows if (row.kind == "roof") == is_a_roof]
    if not is_a_roof and slab.pressure(subject.patterns("parking")) > NOTHING:
        alike = [row for row in rows if row.key.startswith("parking")]
    return subject.listed_load(min(alike, key=lambda row: (row.uniform or 0, row.kind != "rooms")).key)
