import io
import json
import os
import uuid
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from loadsite.processes import front, pool
from tests.fixtures.installations import wait_until
from tests.loadsite.processes import stand_ins


@pytest.fixture
def ask(monkeypatch, settings):
    monkeypatch.setattr(front, "_answer", stand_ins.answer)
    settings.REQUEST_MEGABYTES = 200
    server = front.Front()
    server.pool = pool.Pool(stand_ins.prepare, kept=2, most=2)

    def ask(path, body=b""):
        environ = {"REQUEST_METHOD": "POST", "PATH_INFO": path, "CONTENT_LENGTH": str(len(body))}
        started = []
        content = server(environ | {"wsgi.input": io.BytesIO(body)}, lambda status, headers: started.append(status))
        return int(started[0][:3]), b"".join(content).decode()

    ask.server = server
    yield ask
    server.pool.close()


def test_a_costly_request_is_stopped_while_another_goes_on(ask, tmp_path):
    with ThreadPoolExecutor() as threads:
        ordinary = threads.submit(ask, "/wait/", bytes(tmp_path))
        wait_until((tmp_path / "begun").exists)
        status, refusal = ask("/api/v1/hoard/")
        (tmp_path / "go on").touch()
    assert (status, json.loads(refusal)["error"]["code"]) == (503, "too_costly")
    assert ordinary.result()[0] == 200


def test_a_request_that_runs_on_or_crashes_costs_only_its_process(ask, settings, tmp_path):
    assert ask("/die/")[0] == 500
    settings.REQUEST_SECONDS = 0.2
    status, page = ask("/wait/", bytes(tmp_path))
    assert status == 503 and 'lang="fa"' in page
    settings.REQUEST_SECONDS = 0
    status, processes = ask("/")
    child, parent = map(int, processes.split())
    assert status == 200 and child != parent == os.getpid()


def test_a_project_returns_to_its_process_until_that_has_grown(ask, monkeypatch):
    ask.server.pool.fill()
    wait_until(lambda: len(ask.server.pool._members) == 2)
    paths = [f"/projects/{uuid.uuid4()}/" for _ in range(2)]
    first = [ask(path)[1] for path in paths]
    assert first[0] != first[1] and [ask(path)[1] for path in paths[::-1]] == first[::-1]

    monkeypatch.setattr(pool, "_MOST_MEGABYTES_KEPT", -1000)
    assert not psutil.pid_exists(int(ask(paths[0])[1].split()[0]))


def test_a_server_whose_processes_cannot_start_says_so(ask):
    ask.server.pool = pool.Pool(stand_ins.refuse_to_start, kept=0, most=1)
    assert ask("/")[0] == 500
