import json
import socket
from urllib.request import ProxyHandler, build_opener

from loadsite import libraries
from loadsite.installation import ASSETS


def test_takeoff_needs_no_database_and_writes_nothing(make_installation):
    fresh = make_installation()
    status, output = fresh.run("takeoff", ASSETS / "calculations/examples/apartment.json", "--json")
    assert status == 0 and json.loads(output)["format"] == "loadsite-results/1"
    assert not fresh.data.exists()


def test_serving_a_new_installation_migrates_it_and_offers_the_first_account(make_installation):
    fresh = make_installation()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        status, output = fresh.run("serve", "--port", port)
    assert status == 1 and "Cannot listen" in output and "Traceback" not in output
    with fresh.start("serve", "--port", port) as server:
        try:
            link = next(line for line in server.stdout if "first account" in line).split()[-1]
            with build_opener(ProxyHandler({})).open(link) as page:
                assert 'name="password_again"' in page.read().decode()
        finally:
            server.kill()
        # The worker shares this pipe, so it reaches its end only when the worker has stopped too.
        assert "Traceback" not in server.stdout.read()


def test_a_missing_system_library_is_named(tmp_path, monkeypatch, capsys):
    (tmp_path / "weasyprint.py").write_text("raise OSError(\"cannot load library 'libpango-1.0-0': not found\")")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(libraries.sys.modules, "weasyprint", raising=False)
    libraries.report_missing()
    assert "libpango-1.0-0 is missing" in capsys.readouterr().err
