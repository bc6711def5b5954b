import os

from django.core.cache import cache

from loadsite import installation, limits
from projects.common import jobs


def test_the_deployment_check_is_clean_behind_https(make_installation):
    deployed = make_installation(LOADSITE_URL="https://loads.example.com")
    status, output = deployed.run("check", "--deploy", "--fail-level=WARNING")
    assert status == 0, output


def test_a_secret_is_generated_once_and_kept_private(tmp_path, monkeypatch):
    monkeypatch.setenv("LOADSITE_DATA", str(tmp_path))
    assert installation.secret_key() == installation.secret_key()
    [file] = tmp_path.iterdir()
    assert len(file.read_text()) >= 50 and (os.name == "nt" or file.stat().st_mode & 0o077 == 0)


def test_pages_carry_a_strict_content_security_policy(owner_client):
    policy = owner_client.get("/profile/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "unsafe" not in policy


def test_health_tells_when_no_worker_is_alive(client_for, monkeypatch, settings):
    monkeypatch.setattr("projects.offices.views.front_door.seconds_running", lambda: 1e9)
    jobs.show_a_sign_of_life()
    assert client_for().get("/health/").json() == {"status": "ok", "jobs_waiting": 0, "worker_alive": True}
    os.utime(settings.DATA_DIR / jobs.SIGN_OF_LIFE, (0, 0))
    assert client_for().get("/health/").json()["status"] == "no worker"


def test_an_oversized_upload_is_refused_by_its_declared_size(owner_client):
    response = owner_client.post("/profile/", CONTENT_LENGTH=str(65 * 2**20))
    assert response.status_code == 413 and "64 MB" in response.text


def test_the_rate_limit_is_for_each_account(owner_client, engineer_client, settings, monkeypatch):
    settings.REQUESTS_A_MINUTE = 2
    monkeypatch.setattr(limits, "time", lambda: 0)
    cache.clear()
    assert [owner_client.get("/health/").status_code for _ in range(3)] == [200, 200, 429]
    assert engineer_client.get("/health/").status_code == 200
