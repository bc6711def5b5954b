"""What is measured, and its target. Run as a module, this measures one work and prints its figures as JSON."""

import json
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import django

import calculations
from calculations.reading import read_building
from projects.management.benchmark import computing
from projects.management.benchmark.towers import tower

_EXAMPLE = Path(calculations.__file__).with_name("examples") / "apartment.json"


class Work(NamedTuple):
    target: str
    measure: Callable[[], dict[str, Any]]
    needs_django: bool = False


def _editing(name: str) -> Callable[[], dict[str, Any]]:
    """Its module can be imported only once Django is set up."""
    return lambda: getattr(import_module("projects.management.benchmark.editing"), name)()


WORKS = {
    "frame": Work("10 times as fast as PyNiteFEA", computing.against_frame_analysis),
    "tenth": Work("a tenth of the tower's s and MB", lambda: computing.large_takeoff(4)),
    "tower": Work("3 s and 400 MB", lambda: computing.large_takeoff(40)),
    "command": Work("1.2 s", computing.small_command),
    "edit": Work("0.2 s at the 95th percentile", _editing("one_engineer"), True),
    "crowd": Work("no error and no lost edit", _editing("twenty_engineers"), True),
    "report": Work("20 s and 400 MB", lambda: computing.report(read_building(_EXAMPLE.read_bytes())), True),
    "tower-report": Work("120 s and 600 MB", lambda: computing.report(read_building(tower(40, 10))), True),
}


def _peak_megabytes() -> dict[str, float]:
    """Where the system tells it. `getrusage` will not do: it counts the process that started this one."""
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    peak = next((line.split()[1] for line in lines if line.startswith("VmHWM")), None)
    return {"MB": int(peak) / 1024} if peak else {}


if __name__ == "__main__":
    work = WORKS[sys.argv[1]]
    if work.needs_django:
        django.setup()
    figures = work.measure()
    print(json.dumps(figures | (_peak_megabytes() if "MB" in work.target else {})))
