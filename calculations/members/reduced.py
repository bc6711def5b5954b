"""Each member's own reduction of the live load that it carries."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.geometry import Floats
from calculations.members.carried import Carried
from calculations.members.channels import DEAD, HEAVY_AREA, NORMAL_AREA, ROOF_AREA, Channels, Factors
from calculations.members.kinds import WALL, member_kinds
from calculations.part6.code import Code, Override
from calculations.part6.reduction import ELEMENT_FACTORS, floor_factors, roof_factors
from calculations.run.layout import Layout
from calculations.run.state import Run


@dataclass
class Group:
    """The spans of a floor, or its columns."""

    channels: Floats  # member × channel, unreduced
    floors: Floats  # member × (normal, heavy)
    kinds: list[str]
    kll: Floats
    factors: Factors


@dataclass
class Reduced:
    carried: Carried
    spans: Group
    columns: Group
    channels: Channels

    @cached_property
    def diagrams_by_case(self) -> Floats:
        """The five layers × station × case, reduced. Treat it as read-only."""
        diagrams = self.carried.diagrams
        return self.channels.to_cases(diagrams.values, self.spans.factors, diagrams.span)


def reduce_floors(run: Run, channels: Channels, floors: list[Carried]) -> list[Reduced]:
    """Top floor first, since a column takes the smallest K_LL of the floors that it carries."""
    kinds: dict[Layout, tuple[list[str], list[str]]] = {}
    reduced = []
    smallest: dict[int, Floats] = {}  # by floor and column
    for carried in floors:
        layout = carried.level.layout
        if layout not in kinds:
            kinds[layout] = member_kinds(layout)
        span_kinds, column_kinds = kinds[layout]
        span_kll, column_kll = (np.array([ELEMENT_FACTORS[kind][0] for kind in each], float) for each in kinds[layout])
        from_above = _smallest_carried(carried, smallest)
        column_kll = np.minimum(column_kll, from_above)
        for members, factors in ((layout.members, span_kll), (layout.columns, column_kll)):
            for index, member in enumerate(members):
                if (stated := vars(member).get("kll")) is not None:
                    title = Text("K_LL of {id} on plan {plan}", id=member.id, plan=carried.level.floor.plan)
                    run.code.override(Override(title, stated, float(factors[index]), ""))
                    factors[index] = stated
        smallest[carried.level.index] = np.minimum(column_kll, from_above)
        spans = _group(run.code, channels, carried.statics.totals, carried.span_floors, span_kinds, span_kll)
        columns = _group(run.code, channels, carried.axial, carried.column_floors, column_kinds, column_kll)
        reduced.append(Reduced(carried, spans, columns, channels))
    return reduced


def _smallest_carried(carried: Carried, smallest: dict[int, Floats]) -> Floats:
    """For each column, the smallest K_LL of the columns above whose load it takes, directly or through beams."""
    frame = carried.level.frame
    on_spans, on_columns = np.full(len(frame.spans.all), -np.inf), np.full(len(frame.columns), -np.inf)
    if carried.column_above:
        on_columns[list(carried.column_above)] = -smallest[carried.level.index + 1][list(carried.column_above.values())]
    planted = [handed for handed in carried.handed if handed.stand.collection == "columns"]
    for handed in planted:
        for figures, members in ((on_spans, list(handed.spans)), (on_columns, list(handed.columns))):
            figures[members] = np.maximum(figures[members], -smallest[handed.level.index][handed.stand.number])
    if planted:
        frame.pass_on_greatest(on_spans, on_columns)
    return -on_columns


def _group(code: Code, channels: Channels, values: Floats, floors: Floats, kinds: list[str], kll: Floats) -> Group:
    areas = values[:, :DEAD].clip(0)  # a grillage may lift off a support, and so hand it a negative area
    normal = floor_factors(code, kll, areas[:, NORMAL_AREA], np.maximum(floors[:, 0], 1), heavy=False)
    heavy = floor_factors(code, kll, areas[:, HEAVY_AREA], np.maximum(floors[:, 1], 1), heavy=True)
    roofs = np.ones((len(values), len(channels.roofs)))
    for number, roof in enumerate(channels.roofs.values()):
        roofs[:, number] = roof_factors(code, roof.live.uniform.value, roof.slope.value, areas[:, ROOF_AREA])
    # Nothing spreads load along a bearing wall, so its length must not earn it a reduction.
    walls = [index for index, kind in enumerate(kinds) if kind == WALL]
    normal[walls] = heavy[walls] = roofs[walls] = 1
    light = normal
    if channels.lowered and code.has("combination.half_live_unreduced"):
        code.rule("combination.half_live_unreduced")
        light = ((normal == 1) & (heavy == 1)).astype(float)
    return Group(values, floors, kinds, kll, Factors(normal, heavy, roofs, light))
