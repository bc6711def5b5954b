"""Special loads in the takeoff."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from calculations.gravity.catalogue import Catalogue
from calculations.gravity.uses import Uses
from calculations.live.alternatives import LocalLoad
from calculations.live.balconies import check_balconies
from calculations.live.concentrated import check_beams
from calculations.live.fittings import list_older_partitions, work_out_fitting
from calculations.live.listing import floors_by_plan, work_out
from calculations.live.machines import list_crane_forces, work_out_crane, work_out_machine
from calculations.live.point_loads import PointLoads
from calculations.live.runs import Patterned, pattern_runs
from calculations.live.sources import loaded_alike
from calculations.live.stairs import work_out_stair
from calculations.members.takedown import Takedown
from calculations.run.state import Run


def place_equipment(run: Run, catalogue: Catalogue) -> None:
    """Put stairs, machines, cranes and stores on the floors, and list the fittings."""
    work_out(run, "stairs", partial(work_out_stair, run.code, Uses(run)))
    work_out(run, "machines", partial(work_out_machine, run.code))
    work_out(run, "cranes", partial(work_out_crane, run.code))
    work_out(run, "fittings", partial(work_out_fitting, run.code))
    list_older_partitions(run, catalogue)


class LiveChecks(NamedTuple):
    """The other ways in which a floor's live load can stand. Floors that are loaded alike share one."""

    patterned: Sequence[Patterned] = ()
    local_loads: Sequence[LocalLoad] = ()


def check_live_load(takedown: Takedown) -> list[LiveChecks]:
    """For each floor. Pattern loading comes first, since the other loads are compared with its envelopes."""
    run, point_loads = takedown.run, PointLoads(takedown.run)
    checks = [LiveChecks()] * len(run.levels)
    for levels in floors_by_plan(run):
        ways = point_loads.check_plan(levels)
        with run.checking(None, "code_values"):
            for alike in loaded_alike(takedown, levels):
                shared = LiveChecks(pattern_runs(takedown, alike), check_beams(takedown, alike, ways))
                for level in alike:
                    checks[level.index] = shared
            for level, edge in check_balconies(takedown, levels).items():
                patterned, others = checks[level.index]
                checks[level.index] = LiveChecks(patterned, [*others, edge])
    point_loads.list_uses()
    list_crane_forces(run)
    return checks
