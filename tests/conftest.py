"""Loads each module of tests/fixtures as a plugin, and turns a skip into a failure in CI."""

import gc
import os
from pathlib import Path

import pytest
from django.utils import translation

pytest_plugins = [f"tests.fixtures.{path.stem}" for path in sorted(Path(__file__).parent.glob("fixtures/[!_]*.py"))]
LONG = ("tests/browser/", "tests/releases/", "tests/projects/reports/", "tests/projects/reviews/")


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    """Marks the tests that CI repeats on PostgreSQL, and starts with the long ones, so that no worker ends alone."""
    for item in items:
        uses_database = {"db", "transactional_db"} & set(item.fixturenames) or item.get_closest_marker("django_db")
        if uses_database and "browser" not in item.fixturenames:
            item.add_marker("database")
    yield
    items.sort(key=lambda item: (not item.nodeid.startswith(LONG), item.nodeid.startswith("tests/calculations/")))


def pytest_collection_finish():
    """The collector would walk every module and test again and again, for a tenth of the run."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(50_000)


def _refuse_skip_in_ci(report):
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"CI skips nothing: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip_in_ci((yield))
