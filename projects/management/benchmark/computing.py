"""The speed of the engine, the command and the report."""

import gc
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from calculations.building import Building
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.management.benchmark.frame_analysis import solve_dead_load
from projects.management.benchmark.towers import count_members, tower

Figures = dict[str, Any]

TURNED_PANEL = "C3"  # of the apartment


def median_seconds(work: Callable[[], object], times: int) -> float:
    taken = []
    for _ in range(times):
        gc.collect()  # so that no work pays for the litter of the one before
        start = time.perf_counter()
        made = work()
        taken.append(time.perf_counter() - start)
        del made  # off the clock, like the freeing of PyNiteFEA's model, which waits for the collector
    return statistics.median(taken)


def against_frame_analysis() -> Figures:
    """The two take turns, so that a machine whose speed drifts slows both alike."""
    document = tower(10, 5)
    building = read_building(document)
    figures: Figures = {"members": count_members(document)}
    if find_spec("Pynite") is None:
        return figures | {"seconds": median_seconds(lambda: takeoff(building), 15), "PyNiteFEA": "is not installed"}
    ours, theirs = takeoff(building).data["balance"]["D"]["foundation"], solve_dead_load(document, True)
    if not math.isclose(ours, theirs, rel_tol=1e-6):
        raise ArithmeticError(f"The columns carry {ours} kN, but {theirs} kN in the frame analysis.")
    works: dict[str, Callable[[], object]] = {
        "seconds": lambda: takeoff(building),
        "PyNiteFEA": lambda: solve_dead_load(document, True),
        "PyNiteFEA unchecked": lambda: solve_dead_load(document, False),
    }
    rounds = [
        {name: median_seconds(work, 3 if name == "seconds" else 1) for name, work in works.items()} for _ in range(7)
    ]
    figures |= {name: statistics.median(each[name] for each in rounds) for name in works}
    ratios = {f"times {name}": figures[name] / figures["seconds"] for name in works if name != "seconds"}
    return figures | ratios | {"kN in both": ours}


def large_takeoff(storeys: int) -> Figures:
    """From the file's text to the results."""
    document = tower(storeys, 10)
    text = json.dumps(document)
    return {"members": count_members(document), "seconds": median_seconds(lambda: takeoff(read_building(text)), 3)}


def small_command() -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "small.json")
        file.write_text(json.dumps(tower(2, 2)), encoding="utf-8")
        command = [sys.executable, "-m", "loadsite", "takeoff", str(file), "--json"]
        return {"seconds": median_seconds(lambda: subprocess.run(command, check=True, capture_output=True), 7)}


def yardstick() -> Figures:
    """PyNiteFEA's time for `frame`, of which most targets are multiples."""
    document = tower(10, 5)
    return {"seconds": median_seconds(lambda: solve_dead_load(document, True), 5)} if find_spec("Pynite") else {}


def report(building: Building) -> Figures:
    """The takeoff, and its standard report in Persian."""
    start = time.perf_counter()
    booklet = import_module("projects.reports.booklet")  # here, so that the other measurements do not carry it
    printed = booklet.make_report(takeoff(building), booklet.Description())
    return {"pages": printed.pages, "seconds": time.perf_counter() - start}


def report_again(building: Building) -> Figures:
    """After one panel's joists are turned, on each floor that shares its plan."""
    report(building)
    document = building.to_document()
    panel = next(panel for panel in document["plans"]["typical"]["panels"] if panel["id"] == TURNED_PANEL)
    panel["span"] = "y" if panel.get("span", "x") == "x" else "x"
    return report(read_building(document))


def freeze_tower() -> Figures:
    start = time.perf_counter()
    frozen = import_module("projects.results.freezing").freeze(takeoff(read_building(tower(40, 10))))
    return {"seconds": time.perf_counter() - start, "MB stored": len(frozen) / 2**20}
