import os
import threading
from contextlib import nullcontext

import pytest

from calculations.reading import read_building
from calculations.results import Results
from calculations.takeoff import takeoff
from loadsite.processes.child import ChildStopped
from loadsite.processes.sharing import side_by_side
from projects.management.benchmark.towers import tower
from projects.results import freezing


@pytest.fixture(autouse=True)
def _two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def test_tasks_come_back_in_order_and_one_that_the_helper_drops_is_done_here():
    dropped, taken = threading.Event(), []

    def here(task):
        assert dropped.wait(60)
        return f"here {task}"

    def there(task):
        taken.append(task)
        if len(taken) == 2:
            dropped.set()
            raise ChildStopped("crash")
        return f"there {task}"

    made = list(side_by_side(range(6), here, lambda: nullcontext(there)))
    assert made == [f"{'there' if task == taken[0] else 'here'} {task}" for task in range(6)]


def test_results_frozen_by_two_processes_equal_those_frozen_by_one(monkeypatch):
    def only_there(tasks, here, helper):
        with helper() as there:
            return [there(task) for task in tasks]

    monkeypatch.setattr(freezing, "_FEWEST_WORTH_A_PROCESS", 0)
    monkeypatch.setattr(freezing, "_DETAILS_IN_A_TASK", 7)
    monkeypatch.setattr(freezing, "side_by_side", only_there)
    results = takeoff(read_building(tower(2, 2)))
    frozen = freezing.freeze(results)
    assert frozen == results.freeze() and list(Results.thaw(frozen).details) == list(results.details)
