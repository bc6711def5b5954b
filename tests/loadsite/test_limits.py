import time

import pytest
from django.core.cache import cache
from django.urls import reverse

from loadsite import command, limits, watchdog
from projects.common import jobs
from projects.models.projects import Project

API = "/api/v1/takeoff/"


def endless(*arguments, **options):
    for _ in range(6000):
        time.sleep(0.01)


def test_the_api_is_refused_in_json_and_in_its_own_language(client_for, settings, monkeypatch):
    client = client_for(language="fa")
    response = client.post(API, CONTENT_LENGTH=str(65 * 2**20))
    error = {"code": "too_large", "message": "This upload is too large. The limit is 64 MB.", "problems": []}
    assert (response.status_code, response.json()) == (413, {"error": error})

    settings.REQUESTS_A_MINUTE = 1
    monkeypatch.setattr(limits, "time", lambda: 0)
    cache.clear()
    client.get(API)
    response = client.get(f"{API}?language=fa")
    assert (response.status_code, response["Retry-After"]) == (429, "60")
    assert response.json()["error"]["code"] == "too_many_requests"
    assert not response.json()["error"]["message"].isascii()


def test_growing_memory_is_stopped(monkeypatch):
    readings = iter([100, 150, 301])
    monkeypatch.setattr(watchdog, "_resident_megabytes", lambda: next(readings))
    with pytest.raises(watchdog.TooCostly), watchdog.bounded(0, 200):
        endless()
    assert next(readings, None) is None


def test_a_request_that_runs_on_is_stopped_and_its_edit_rolled_back(
    transactional_db, project, engineer_client, settings, monkeypatch
):
    address = reverse("project_units", args=[project.pk])
    engineer_client.get("/inbox/")
    with monkeypatch.context() as slow:
        slow.setattr("projects.building.changes.service.remember", endless)
        settings.REQUEST_SECONDS = 1
        response = engineer_client.post(address, {"units": "kgf"})
    assert response.status_code == 503 and "too much time or memory" in response.text
    assert Project.objects.get().units == "kN"
    settings.REQUEST_SECONDS = 0
    engineer_client.post(address, {"units": "kgf"})
    assert Project.objects.get().units == "kgf"


def test_a_job_that_runs_on_fails_with_the_reason(transactional_db, project, engineer, monkeypatch):
    monkeypatch.setattr(watchdog, "JOB_SECONDS", 0.1)
    monkeypatch.setattr(jobs, "import_string", lambda name: endless)
    job = jobs.start(endless, project, engineer)
    assert job.state == "failed" and "too much time or memory" in job.note


def test_a_takeoff_on_the_command_line_that_runs_on_is_stopped(monkeypatch):
    monkeypatch.setattr("projects.exchange.command.main", endless)
    monkeypatch.setattr("loadsite.watchdog.JOB_SECONDS", 0.1)
    monkeypatch.setattr("sys.argv", ["loadsite", "takeoff", "building.json"])
    with pytest.raises(SystemExit, match="too much time or memory"):
        command.main()
