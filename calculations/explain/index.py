"""The keys under which the details of floors, panels and members are found."""

from __future__ import annotations

from functools import partial

from calculations.explain.feeds import DETAIL_KINDS
from calculations.explain.floors import floor_detail, landings_detail, panel_detail, walls_detail
from calculations.explain.members import column_detail, span_detail
from calculations.members.takedown import Takedown


def explain_members(takedown: Takedown) -> None:
    run = takedown.run
    for level, floor in zip(run.levels, takedown.floors, strict=True):
        name = level.name
        run.details["floor", name] = partial(floor_detail, run, level)
        run.details["landings", name] = partial(landings_detail, level)
        run.details["walls", name] = partial(walls_detail, run, level)
        for panel in level.deck.slabs:
            run.details["panel", name, panel] = partial(panel_detail, run, level, panel)
        for index, span in enumerate(level.frame.spans.all):
            run.details[DETAIL_KINDS[span.collection], name, span.id] = partial(span_detail, takedown, floor, index)
        for index, post in enumerate(level.frame.columns):
            run.details["column", name, post.id] = partial(column_detail, takedown, floor, index)
