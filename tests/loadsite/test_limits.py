import subprocess
import sys

from django.core.cache import cache

from loadsite import limits, progress
from loadsite.installation import ASSETS
from loadsite.processes import watchdog
from loadsite.processes.pool import Pool, start_django_in_the_background
from projects.common import jobs
from tests.loadsite.processes import stand_ins

API = "/api/v1/takeoff/"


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


def test_a_job_that_runs_on_is_killed_and_fails_with_the_reason(
    transactional_db, project, engineer, monkeypatch, settings
):
    settings.JOBS_IN_CHILDREN = True
    monkeypatch.setattr(watchdog, "JOB_SECONDS", 0.1)
    monkeypatch.setattr(jobs, "_pool", Pool(start_django_in_the_background, kept=0, most=1))
    job = jobs.start(stand_ins.endless, project, engineer)
    assert job.state == "failed" and "too much time or memory" in job.note


def test_a_takeoff_on_the_command_line_that_runs_on_is_stopped():
    program = (
        "import sys, time, projects.exchange.command as takeoff; from loadsite import command;"
        "takeoff.main = lambda arguments: time.sleep(600); command.watchdog.JOB_SECONDS = 0.1;"
        "sys.argv[1:] = ['takeoff', 'building.json']; command.main()"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=ASSETS)
    assert done.returncode == 1 and "too much time or memory" in done.stderr


def test_a_slow_request_tells_its_own_browser_how_far_it_has_come(client_for, rf):
    browsers = [client_for(), client_for()]
    for browser, token in zip(browsers, "ab", strict=True):
        browser.cookies["csrftoken"] = token * 32

    def notes():
        return [browser.get("/progress/").json() for browser in browsers]

    def slow(request):
        progress.report("Writing", 0.4)
        return notes()

    nothing, request = {"percent": None, "note": ""}, rf.get("/", HTTP_COOKIE=f"csrftoken={'a' * 32}")
    assert progress.watch_progress(slow)(request) == [{"percent": 40, "note": "Writing"}, nothing]
    assert notes() == [nothing, nothing]
