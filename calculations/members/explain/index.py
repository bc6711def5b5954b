"""The keys under which the details of floors, panels and members are found."""

from __future__ import annotations

from functools import partial

from calculations.members.explain.floors import floor_detail, landings_detail, panel_detail, walls_detail
from calculations.members.explain.members import column_detail, span_detail
from calculations.members.explain.whole_beams import whole_beam_detail
from calculations.members.takedown import Takedown


def explain_members(takedown: Takedown) -> None:
    run = takedown.run
    for level, floor in zip(run.levels, takedown.floors, strict=True):
        name = level.name
        run.details["floor", name] = partial(floor_detail, run, level)
        run.details["landings", name] = partial(landings_detail, level)
        run.details["walls", name] = partial(walls_detail, run, level)
        run.details.add_family(
            ("panel", name), partial(panel_detail, run, level), {key: key for key in level.deck.slabs}
        )
        for kind, is_wall in (("beam", False), ("bearing_wall", True)):
            spans = {span.id: index for index, span in enumerate(level.frame.spans.all) if span.wall == is_wall}
            run.details.add_family((kind, name), partial(span_detail, takedown, floor), spans)
        for beam in level.frame.parts:
            run.details["beam", name, beam] = partial(whole_beam_detail, takedown, floor, beam)
        posts = {post.id: index for index, post in enumerate(level.frame.columns)}
        run.details.add_family(("column", name), partial(column_detail, takedown, floor), posts)
