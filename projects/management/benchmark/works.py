"""What is measured, and its target. Run as a module, this measures one work and prints its figures as JSON."""

import json
import sys
import threading
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import django
import psutil

import calculations
from calculations.building import Building
from calculations.reading import read_building
from loadsite.processes.child import resident_megabytes
from projects.management.benchmark import computing
from projects.management.benchmark.towers import tower

_EXAMPLE = Path(calculations.__file__).with_name("examples") / "apartment.json"


class Work(NamedTuple):
    target: str
    measure: Callable[[], dict[str, Any]]
    needs_django: bool = False
    in_yardsticks: str = ""  # the figure whose target is a multiple of PyNiteFEA's time


def _example() -> Building:
    return read_building(_EXAMPLE.read_bytes())


def _editing(name: str) -> Callable[[], dict[str, Any]]:
    """Its module can be imported only once Django is set up."""
    return lambda: getattr(import_module("projects.management.benchmark.editing"), name)()


WORKS = {
    "frame": Work("10 times as fast as PyNiteFEA", computing.against_frame_analysis),
    "tenth": Work("a tenth of the tower's s and MB", lambda: computing.large_takeoff(4)),
    "tower": Work("3 s and 400 MB", lambda: computing.large_takeoff(40)),
    "command": Work("1.2 s", computing.small_command),
    "edit": Work("0.15 of PyNiteFEA's time", _editing("one_engineer"), True, "95th percentile"),
    "large-edit": Work("0.5 of PyNiteFEA's time", _editing("large_plan"), True, "median seconds"),
    "crowd": Work("no error and no lost edit", _editing("twenty_engineers"), True),
    "offices": Work("0.6 of PyNiteFEA's time, and none lost", _editing("twenty_projects"), True, "95th percentile"),
    "report": Work("11 times PyNiteFEA's time, and 600 MB", lambda: computing.report(_example()), True, "seconds"),
    "report-again": Work("5 times PyNiteFEA's time", lambda: computing.report_again(_example()), True, "seconds"),
    "freeze": Work("20 times PyNiteFEA's time", computing.freeze_tower, False, "seconds"),
    "tower-report": Work("120 s and 600 MB", lambda: computing.report(read_building(tower(40, 10))), True),
}


YARDSTICK = "yardstick"


def _with_peak_megabytes(measure: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """Of this process and its children together."""
    process, peaks = psutil.Process(), [0.0]

    def watch() -> None:
        while True:
            peaks.append(resident_megabytes([process, *process.children(recursive=True)]))
            time.sleep(0.1)

    threading.Thread(target=watch, daemon=True).start()
    figures = measure()
    # Linux also tells this process's own peak, which the samples may miss.
    status = Path("/proc/self/status")
    lines = status.read_text(encoding="utf-8").splitlines() if status.exists() else []
    own = [int(line.split()[1]) / 1024 for line in lines if line.startswith("VmHWM")]
    return figures | {"MB": max(peaks + own)}


if __name__ == "__main__":
    work = Work("", computing.yardstick) if sys.argv[1] == YARDSTICK else WORKS[sys.argv[1]]
    if work.needs_django:
        django.setup()
    print(json.dumps(_with_peak_megabytes(work.measure) if "MB" in work.target else work.measure()))
