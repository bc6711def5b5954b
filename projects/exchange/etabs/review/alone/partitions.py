"""Partition load on the floors whose live load is that of rooms."""

from __future__ import annotations

import re

from calculations.common.text import Text
from calculations.part6.live.uses import uses
from projects.exchange.etabs.review.alone.patches import pressures
from projects.exchange.etabs.review.alone.slabs import slab_mark
from projects.exchange.etabs.review.findings import Findings
from projects.exchange.etabs.review.floors import NOTHING, Floor, Slab
from projects.exchange.etabs.review.subject import FLOOR_LIVE, ROUNDING, Subject

_LIGHTEST_FINISHES = 1.0  # kN/m²; no figure of the code
_SMALLEST_ROOM = 6.0  # m²
_DEAD_PARTITIONS = re.compile(r"(?!.*APART).*PART|TIGH", re.IGNORECASE)


def check_partitions(subject: Subject, findings: Findings) -> None:
    code, dead = subject.code, subject.patterns("dead")
    patterns = subject.patterns("partitions") + [name for name in dead if _DEAD_PARTITIONS.match(name)]
    rule, usual = code.rule("partition.minimum"), code.value("partition.minimum")
    least = code.value("partition.light_minimum")
    rooms = {floor: slabs for floor in subject.floors if (slabs := _rooms(subject, floor))}
    if not rooms:
        findings.not_made("partitions", Text("No floor has a live load as light as that of rooms."))
    for floor, slabs in rooms.items():
        partitions, weights = pressures(floor, patterns), pressures(floor, dead)
        for slab in slabs:
            load = partitions[slab]
            if NOTHING < load.value < least * (1 - ROUNDING) and load.is_on_the_slab:
                text = Text("The partition load is under the least for even the lightest partitions.")
                findings.add("partitions_below_minimum", text, rule, slab_mark(floor, slab, load.value, least))
            elif load.value > NOTHING:
                continue
            elif patterns:
                text = Text("The model has a pattern for partitions, and these slabs of rooms have none of it.")
                findings.add("partitions_missing", text, rule, slab_mark(floor, slab, 0, usual))
            elif weights[slab].value < (_LIGHTEST_FINISHES + usual) * (1 - ROUNDING):
                text = Text("The model has no pattern for partitions, and the dead load is too light to include them.")
                findings.add("partitions_missing", text, rule, slab_mark(floor, slab, 0, usual))
            else:
                text = Text("The model has no pattern for partitions. Ask whether its dead load includes them.")
                findings.not_made("partitions", text)


def _rooms(subject: Subject, floor: Floor) -> list[Slab]:
    """Parking and balconies take no partitions, so a live load that may be theirs does not count as that of rooms."""
    table = uses(subject.code.edition.name).values()
    parking = min(row.uniform for row in table if row.uniform and row.key.startswith("parking"))
    most = max(row.uniform for row in table if row.kind == "rooms" and row.uniform and row.uniform < parking)
    live = pressures(floor, subject.patterns(*FLOOR_LIVE))
    slabs = [slab for slab in floor.slabs if slab.is_covered and NOTHING < live[slab].value <= most * (1 + ROUNDING)]
    return slabs if sum(slab.shape.area for slab in slabs) >= _SMALLEST_ROOM else []
