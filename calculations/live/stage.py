"""Special loads in the takeoff."""

from functools import partial

from calculations.gravity.catalogue import Catalogue
from calculations.gravity.uses import Uses
from calculations.live.balconies import check_balconies
from calculations.live.concentrated import check_beams
from calculations.live.fittings import list_older_partitions, work_out_fitting
from calculations.live.listing import floors_by_plan, work_out
from calculations.live.machines import work_out_crane, work_out_machine
from calculations.live.point_loads import PointLoads
from calculations.live.runs import pattern_runs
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


def check_live_load(takedown: Takedown) -> None:
    """Pattern loading first, since the other loads are compared with its envelopes."""
    run, point_loads = takedown.run, PointLoads(takedown.run)
    for levels in floors_by_plan(run):
        ways = point_loads.check_plan(levels)
        with run.checking(None, "code_values"):
            for alike in loaded_alike(takedown, levels):
                pattern_runs(takedown, alike)
                check_beams(takedown, alike, ways)
            check_balconies(takedown, levels)
    point_loads.list_uses()
