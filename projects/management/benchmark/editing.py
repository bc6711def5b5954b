"""Edits in the plan editor, sent over HTTP to a real server on a scratch installation."""

import contextlib
import socket
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils.crypto import get_random_string

from calculations.reading import read_building
from projects.building.changes.service import create_project
from projects.building.examples import add_example
from projects.building.storage.database import load
from projects.common import jobs
from projects.management.benchmark.computing import TURNED_PANEL
from projects.management.benchmark.towers import tower
from projects.models.jobs import Job
from projects.models.offices import Membership, Office, Role, User
from projects.models.projects import Project
from projects.reports.drafts import make_draft

_HOST = "127.0.0.1"
_ENGINEERS, _EDITS_EACH, _SECONDS_BETWEEN_EDITS = 20, 9, 3


class Engineer:
    def __init__(self, office: Office, number: int) -> None:
        self.user = User.objects.create(email=f"engineer{number}@{office.pk}.example", name=f"Engineer {number}")
        Membership.objects.create(office=office, user=self.user, role=Role.ENGINEER)
        self.client = Client(SERVER_NAME=_HOST)
        self.client.force_login(self.user)

    def turn_joists(self, port: int, project: Project, floor: str, panel: str) -> tuple[int, float]:
        """The answer's status, and the seconds until the last byte of the redrawn plan and its results."""
        token, session = get_random_string(32), self.client.cookies[settings.SESSION_COOKIE_NAME].value
        headers = {
            "Cookie": f"{settings.SESSION_COOKIE_NAME}={session}; {settings.CSRF_COOKIE_NAME}={token}",
            "X-CSRFToken": token,
            "HX-Request": "true",
            "Content-Type": "application/x-www-form-urlencoded",
        }
        start = time.perf_counter()
        with contextlib.closing(HTTPConnection(_HOST, port, timeout=120)) as server:
            server.request("POST", reverse("plan_act", args=[project.pk]), urlencode(_turn(floor, panel)), headers)
            answer = server.getresponse()
            answer.read()
        return answer.status, time.perf_counter() - start


def one_engineer() -> dict[str, Any]:
    office = _install()
    engineer = Engineer(office, 1)
    project = add_example(office, engineer.user)
    with _server() as port:
        answers = [engineer.turn_joists(port, project, "2", TURNED_PANEL) for _ in range(105)][5:]
    if refused := [status for status, _ in answers if status != 200]:
        raise RuntimeError(f"The edits were answered with {refused[0]}.")
    cuts = statistics.quantiles([seconds for _, seconds in answers], n=20)
    queries = {f"queries at {storeys} storeys": _queries(engineer, office, storeys) for storeys in (2, 20)}
    return {"median seconds": cuts[9], "95th percentile": cuts[18], **queries}


def twenty_engineers() -> dict[str, Any]:
    """Each turns a panel of their own an odd number of times, all in one project."""
    office = _install()
    engineers = [Engineer(office, number) for number in range(_ENGINEERS)]
    project = add_example(office, engineers[0].user)
    before, version = load(project), project.version
    floors = {floor.plan: floor for floor in before.floors}.values()
    panels = [(floor, panel) for floor in floors for panel in before.plans[floor.plan].panels][:_ENGINEERS]

    def work(number: int) -> list[tuple[int, float]]:
        floor, panel = panels[number]
        return [engineers[number].turn_joists(port, project, floor.name, panel.id) for _ in range(_EDITS_EACH)]

    with _server() as port, ThreadPoolExecutor(_ENGINEERS) as pool:
        answers = [answer for each in pool.map(work, range(_ENGINEERS)) for answer in each]
    project.refresh_from_db()
    after = {(key, panel.id): panel.span for key, plan in load(project).plans.items() for panel in plan.panels}
    unturned = sum(after[floor.plan, panel.id] == panel.span for floor, panel in panels)
    return {
        "database": connection.vendor,
        "edits": len(answers),
        "errors": sum(status != 200 for status, _ in answers),
        "lost": max(unturned, len(answers) - (project.version - version)),
        "median seconds": statistics.median(seconds for _, seconds in answers),
    }


def large_plan() -> dict[str, Any]:
    """The lower of two floors of 20 × 20 bays."""
    office = _install()
    engineer = Engineer(office, 1)
    project = create_project(office, engineer.user, read_building(tower(2, 20)))
    with _server() as port:
        answers = [engineer.turn_joists(port, project, "1", "X3Y3") for _ in range(23)][2:]
    times = [seconds for _, seconds in answers]
    errors = sum(status != 200 for status, _ in answers)
    return {"errors": errors, "median seconds": statistics.median(times), "longest": max(times)}


def twenty_projects() -> dict[str, Any]:
    """Each engineer edits their own copy of the example at a steady pace, while the worker makes reports."""
    office = _install()
    engineers = [Engineer(office, number) for number in range(_ENGINEERS)]
    projects = [add_example(office, engineer.user) for engineer in engineers]
    versions = sum(project.version for project in projects)

    def edit(number: int) -> tuple[int, float]:
        return engineers[number].turn_joists(port, projects[number], "2", TURNED_PANEL)

    def work(number: int) -> list[tuple[int, float]]:
        moments = [start + _SECONDS_BETWEEN_EDITS * (turn + number / _ENGINEERS) for turn in range(_EDITS_EACH)]
        answers = []
        for moment in moments:
            time.sleep(max(moment - time.monotonic(), 0))
            answers.append(edit(number))
        return answers

    with _server(with_worker=True) as port, ThreadPoolExecutor(_ENGINEERS) as pool:
        opening = list(pool.map(edit, range(_ENGINEERS)))
        reports = [
            jobs.start(make_draft, projects[0], engineers[0].user, language=each, depth="standard")
            for each in ("fa", "en")
        ]
        while not Job.objects.filter(percent__gt=0).exists():
            time.sleep(0.1)
        start = time.monotonic()
        answers = [answer for each in pool.map(work, range(_ENGINEERS)) for answer in each]
        made = Job.objects.filter(pk__in=[job.pk for job in reports], state=Job.State.DONE).count()
    cuts = statistics.quantiles([seconds for _, seconds in answers], n=20)
    saved = sum(Project.objects.filter(office=office).values_list("version", flat=True)) - versions
    return {
        "edits": len(answers),
        "errors": sum(status != 200 for status, _ in answers),
        "lost": len(opening) + len(answers) - saved,
        "reports made meanwhile": made,
        "median seconds": cuts[9],
        "95th percentile": cuts[18],
    }


def _turn(floor: str, panel: str) -> dict[str, str]:
    return {"floor": floor, "action": "turn", "subject": f"panels:{panel}"}


def _queries(engineer: Engineer, office: Office, storeys: int) -> int:
    project = create_project(office, engineer.user, read_building(tower(storeys, 3)))
    with CaptureQueriesContext(connection) as queries:
        engineer.client.post(reverse("plan_act", args=[project.pk]), _turn("1", "X0Y0"))
    return len(queries)


def _install() -> Office:
    call_command("migrate", interactive=False, verbosity=0)
    return Office.objects.create(name="Benchmark")


@contextlib.contextmanager
def _server(*, with_worker: bool = False) -> Iterator[int]:
    with socket.create_server((_HOST, 0)) as spare:
        port = spare.getsockname()[1]
    command = [sys.executable, "-m", "loadsite", "serve", "--port", str(port), "--no-migrate"]
    command += [] if with_worker else ["--no-worker"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout is not None
            if not server.stdout.readline():
                raise RuntimeError("The server did not start.")
            yield port
        finally:
            server.terminate()
