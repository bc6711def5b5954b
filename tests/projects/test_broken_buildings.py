"""Whatever is deleted from an example, the engine, the pages, the report and the exports give results or name faults.

`LOADSITE_SEEDS=200` tries that many buildings, and `LOADSITE_SEEDS=200-400` those seeds.
"""

import math
import os
import random

import pytest
from django.urls import reverse
from django.utils import translation

from calculations.common.text import InputError
from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.examples import examples
from projects.common.navigation import tabs_in
from projects.exchange.etabs.exporter import export_model
from projects.exchange.workbooks.results import write_results
from projects.reports.chapters import chapters
from projects.reports.description import Description, Report
from projects.results.addresses import detail_url

ASKED = range(*map(int, os.environ.get("LOADSITE_SEEDS", "0").split("-")))
FRAME = ("beams", "beams", "columns", "columns", "panels", "walls")


def some_plans(document, chance):
    plans = list(document["plans"].values())
    return plans if chance.random() < 0.4 else [chance.choice(plans)]


def thinned(elements, share, chance):
    return [element for element in elements if chance.random() >= share]


def part_of_the_frame(document, chance):
    collection, share = chance.choice(FRAME), chance.choice([0.1, 0.5, 1])
    for plan in some_plans(document, chance):
        plan[collection] = thinned(plan.get(collection, []), share, chance)


def part_of_everything(document, chance):
    share = chance.choice([0.03, 0.3, 0.9, 1])
    for plan in some_plans(document, chance):
        plan.update({collection: thinned(elements, share, chance) for collection, elements in plan.items()})


def floors(document, chance):
    for _ in range(min(chance.choice([1, 1, 3, 9]), len(document["floors"]))):
        document["floors"].pop(chance.randrange(len(document["floors"])))


def a_part_of_the_building(document, chance):
    parts = [key for key, value in document.items() if isinstance(value, dict | list) and value]
    holder, key = document, chance.choice(parts)
    if key in ("plans", "floors"):
        return
    while isinstance(holder[key], dict) and holder[key] and chance.random() < 0.7:
        holder, key = holder[key], chance.choice(list(holder[key]))
    del holder[key]


DELETIONS = [part_of_the_frame] * 4 + [part_of_everything, floors, floors, a_part_of_the_building]


def broken(seed):
    chance = random.Random(seed)
    names = sorted(examples())
    document = examples()[names[seed % len(names)]].to_document()
    for deletion in chance.choices(DELETIONS, k=chance.randint(1, 3)):
        deletion(document, chance)
    return document, chance


def one_of_each_kind(keys, chance):
    shuffled = sorted(keys)
    chance.shuffle(shuffled)
    return list({key[0]: key for key in shuffled}.values())


def taken_off(seed):
    """A document that is no building any more names its faults, and gives way to the next."""
    while True:
        document, chance = broken(seed)
        try:
            return takeoff(read_building(document), partial=True), chance
        except BuildingError as refusal:
            assert all(str(problem.text) for problem in refusal.problems)
            seed += 100_000


@pytest.mark.parametrize("seed", ASKED or range(12))
def test_the_engine_and_the_exports(seed):
    results, chance = taken_off(seed)
    for case, totals in results.data["balance"].items() if results.ok else ():
        assert totals["foundation"] == pytest.approx(totals["applied"], abs=1e-4), case
    for key in one_of_each_kind(results.details, chance):
        assert all(math.isfinite(step.value) for section in results.detail(*key).sections for step in section.steps)
    on_beams = chance.random() < 0.5
    for export in (write_results, lambda results: export_model(results, on_beams=on_beams).content):
        try:
            assert export(results) and results.ok
        except BuildingError as refusal:
            assert refusal.problems
        except InputError as refusal:
            assert str(refusal.text)


@pytest.mark.parametrize("seed", ASKED or range(12, 14))
def test_the_pages_and_the_report(seed, make_project, client_for, owner):
    results, chance = taken_off(seed)
    language = chance.choice(["en", "fa"])
    with translation.override(language):
        report = Report(results, Description(language))
        assert [piece for chapter in chapters() for piece in chapter.write(report)]
    try:
        project, client = make_project(results.building), client_for(owner, language)
    except BuildingError as refusal:  # rows cannot hold a name that refers to nothing
        assert refusal.problems
        return
    routes = [tab.route for group in ("model", "loads", "results", "issue") for tab in tabs_in(group)]
    pages = [reverse(route, args=[project.pk]) for route in (*routes, "building_workbook")]
    for address in (*pages, *(detail_url(project, key) for key in one_of_each_kind(results.details, chance))):
        assert client.get(address).status_code == 200, address
