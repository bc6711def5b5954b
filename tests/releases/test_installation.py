"""An installation that release 1.0.0 left behind is upgraded, and used through its commands and addresses alone.

`1.0.0/installation.tar.xz` was made by a script run on that release's code, and is never remade. It has an office with
a demo account for each role, and a two-storey project with snow, wind, earthquake, a stair, an attached calculation and
a picked member. The engineer weighed the roof (6 to 6.5), confirmed the checklist and submitted revision 1, which the
reviewer commented on and approved. The engineer then weighed the floor (5 to 5.5), added a partition and undid that.
With the worker stopped, the approval's mail, a draft report and revision 2 were left in the queue.

- `loadsite.sqlite3` and `files/` are the installation.
- `postgresql.sql` has the same rows, put into that release's PostgreSQL tables by `loaddata`, then through `pg_dump`.
- `certificate.pem` is its certificate. The private key was thrown away, and no account has a password.
- `facts.json` has ids, the pages that answered, and a cookie, API token and secret key that open nothing else.
"""

import json
import os
import re
import shutil
import socket
import sys
import tarfile
import time
import zipfile
from contextlib import contextmanager
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path
from threading import Thread
from urllib.parse import urlencode

import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.utils import translation
from pypdf import PdfReader

from tests.fixtures.installations import Installation, database_url, wait_until

pytestmark = pytest.mark.database

ARCHIVE = Path(__file__).parent / "1.0.0/installation.tar.xz"
TASKS = "django_tasks_database.DBTaskResult"
CSRF_TOKEN = "x" * 32
MAIL_TO_FILES = """
from loadsite.settings import *
EMAIL_BACKEND, EMAIL_FILE_PATH = "django.core.mail.backends.filebased.EmailBackend", DATA_DIR / "mail"
"""


class Site:
    """The running installation, as its engineer sees it."""

    def __init__(self, installation, port, facts):
        self.installation, self.port, self.facts = installation, port, facts
        self.project, self.approved = f"/projects/{facts['project']}/", f"/revisions/{facts['approved']}/"

    def ask(self, address, body=None, language="en", **headers):
        cookies = f"sessionid={self.facts['session']}; csrftoken={CSRF_TOKEN}; django_language={language}"
        server = HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            headers = {"Cookie": cookies, "X-CSRFToken": CSRF_TOKEN} | headers
            server.request("GET" if body is None else "POST", address, body, headers)
            answer = server.getresponse()
            return answer.status, answer.read()
        finally:
            server.close()

    def get(self, address, **headers):
        status, content = self.ask(address, **headers)
        assert status == 200, address
        return content

    def text(self, address):
        return self.get(address).decode()

    def post(self, address, **fields):
        status, content = self.ask(address, encode_multipart(BOUNDARY, fields), **{"Content-Type": MULTIPART_CONTENT})
        assert status in (200, 302), address
        return content.decode()

    def api(self, address):
        return json.loads(self.get(f"/api/v1{address}", Authorization=f"Bearer {self.facts['token']}"))

    def building(self):
        return json.loads(self.get(f"{self.project}building.json"))

    def rows(self, model):
        status, output = self.installation.run("dumpdata", model)
        assert status == 0, output
        return {row["pk"]: row["fields"] for row in json.loads(output)}

    def stored(self, name):
        return self.installation.data / self.facts[name]


@contextmanager
def database_of(data):
    """The variables that lead to the old database, of the kind that the tests run on."""
    if connection.vendor == "sqlite":
        yield {}
        return
    import psycopg

    name = f"release_{os.getpid()}"
    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as server:
        server.execute(f'CREATE DATABASE "{name}"')
        try:
            with psycopg.connect(database_url(name)) as database:
                database.execute((data / "postgresql.sql").read_bytes())
            (data / "loadsite.sqlite3").unlink()
            yield {"DATABASE_URL": database_url(name)}
        finally:
            server.execute(f'DROP DATABASE "{name}" WITH (FORCE)')


@contextmanager
def running(installation, *arguments):
    with installation.start(*arguments) as process:
        try:
            yield process
        finally:
            process.kill()


def unpack(data):
    with tarfile.open(ARCHIVE) as archive:
        for member in archive:
            if member.isfile():
                (data / member.name).parent.mkdir(parents=True, exist_ok=True)
                (data / member.name).write_bytes(archive.extractfile(member).read())
    # Old signatures are checked against the certificate alone, so any key may stand beside it.
    key = ec.generate_private_key(ec.SECP256R1()).private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    (data / "signing-key.pem").write_bytes(key + (data / "certificate.pem").read_bytes())
    (data / "mail_to_files.py").write_text(MAIL_TO_FILES)
    return json.loads((data / "facts.json").read_text())


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    data = tmp_path_factory.mktemp("release")
    facts = unpack(data)
    variables = {
        "LOADSITE_SECRET_KEY": facts["secret_key"],
        "LOADSITE_LOG_LEVEL": "warning",
        "DJANGO_SETTINGS_MODULE": "mail_to_files",
        "PYTHONPATH": os.pathsep.join(filter(None, [str(data), os.environ.get("PYTHONPATH")])),
    }
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with database_of(data) as database:
        installation = Installation(data, variables | database)
        # Serving migrates first.
        with running(installation, "serve", "--no-worker", "--port", str(port)) as server:
            said = []
            while line := server.stdout.readline():
                said.append(line)
                if line.startswith("Loadsite is at"):
                    break
            assert line, "".join(said)
            # A full pipe would stall the server, and pytest shows what is printed here with a failure.
            echo = Thread(target=shutil.copyfileobj, args=(server.stdout, sys.stderr, 1))
            echo.start()
            yield Site(installation, port, facts)
            server.kill()
            echo.join()


@pytest.mark.parametrize("language", ["en", "fa"])
def test_every_page_opens_for_someone_still_signed_in(site, language):
    statuses = {page: site.ask(page, language=language)[0] for page in site.facts["pages"]}
    assert {page: status for page, status in statuses.items() if status != 200} == {}


def test_the_project_keeps_what_was_chosen_for_it(site):
    assert "Snow on the porch" in site.text(f"{site.project}calculations/")
    report = site.text(f"{site.project}report/")
    assert "key=beam&amp;key=1&amp;key=1%3AA-B" in report
    assert site.facts["draft"] in report
    tables = re.findall(r'href="[^"]*/checklist/([\w-]+)/"', site.text(f"{site.project}checklist/"))
    rows = "".join(site.text(f"{site.project}checklist/{table}/").partition("<fieldset")[2] for table in tables)
    # Of the 38 that 1.0.0 asked, only the seismic weight has another formula now.
    assert (rows.count('"badge success"'), rows.count("Changed since it was confirmed")) == (37, 1)


def test_the_revision_keeps_its_review_and_shows_every_kind_of_step(site):
    overview = site.text(site.approved)
    assert "Reviewed and approved" in overview
    assert "who checked them: 38" in overview and "Not checked against print" not in overview
    assert "Is the stair on this beam?" in site.text(f"{site.approved}comments/")
    assert "Approved and stamped" in site.text(f"{site.approved}history/")
    with zipfile.ZipFile(site.stored("archive")) as frozen:
        assert site.api(f"{site.approved}results/") == json.loads(frozen.read("results.json"))
        one_of_each = {key[0]: key for key in json.loads(frozen.read("index.json"))}
    for key in one_of_each.values():
        assert site.ask(f"{site.approved}results/steps/?{urlencode({'key': key}, doseq=True)}")[0] == 200, key


def test_every_message_in_the_revision_is_still_translated(site):
    templates = set()

    def note(part):
        templates.add(part.get("template", ""))
        return part

    with zipfile.ZipFile(site.stored("archive")) as frozen:
        for name in frozen.namelist():
            json.loads(frozen.read(name), object_hook=note)
    worded = [template for template in templates if re.search("[a-z]{2}", re.sub(r"{\w+}", "", template))]
    assert worded
    with translation.override("fa"):
        assert [template for template in worded if translation.gettext(template) == template] == []


def test_old_edits_are_undone_and_redone_and_a_new_one_is_made(site, filled):
    def after(step):
        site.post(f"{site.project}history/", step=step)
        return state()

    def state():
        building = site.building()
        weights = (building["assemblies"][name]["weight"] for name in ("roof", "floor"))
        return *weights, [partition["id"] for partition in building["plans"]["typical"]["partitions"]]

    def dead_load():
        return site.api(f"{site.project}results/")["balance"]["D"]["foundation"]

    assert state() == (6.5, 5.5, ["PT1"])
    assert after("redo") == (6.5, 5.5, ["PT1", "PT2"])
    assert after("undo") == (6.5, 5.5, ["PT1"])
    assert after("undo") == (6.5, 5, ["PT1"])
    assert after("undo") == (6, 5, ["PT1"])
    assert after("redo") == (6.5, 5, ["PT1"])

    before, table = dead_load(), f"{site.project}elements/table/?kind=panels&in=typical"
    site.post(table, **dict(filled(site.text(f"{table}&key=P1"), assembly="roof").lists()))
    assert dead_load() - before == pytest.approx((6.5 - 5) * 6 * 5)


def test_the_stamped_report_is_the_stored_one_and_verifies(site):
    pdf = site.get(f"{site.approved}report.pdf")
    assert pdf == site.stored("pdf").read_bytes()

    status, output = site.installation.run("verify", str(site.stored("pdf")))
    assert status == 0, output
    assert "Engineer: Demo engineer, certified by this installation" in output
    assert "Reviewer: Demo reviewer, certified by this installation" in output

    page = f"/verify/{site.facts['code']}/"
    assert "its signatures hold" in site.post(page, file=SimpleUploadedFile("report.pdf", pdf))
    assert "Something was added" in site.post(page, file=SimpleUploadedFile("report.pdf", pdf + b"\n"))


def test_the_api_token_still_works(site):
    assert site.api(site.project)["building"] == site.building()
    assert site.ask(f"/api/v1{site.project}")[0] == 401


def test_the_worker_finishes_what_was_queued(site):
    try:
        import weasyprint  # noqa: F401
    except OSError:
        pytest.skip("Pango is not installed")
    queued = {key for key, task in site.rows(TASKS).items() if task["status"] == "READY"}
    assert len(queued) == 3
    draft, revision = f"{site.project}reports/{site.facts['draft']}/", f"/revisions/{site.facts['submitting']}/"

    def outcomes():
        return {task["status"] for key, task in site.rows(TASKS).items() if key in queued}

    def finished():
        assert worker.poll() is None, worker.stdout.read()
        time.sleep(0.5)
        ended = site.api(draft)["state"] in ("done", "failed") and "<progress" not in site.text(f"{revision}progress/")
        return ended and not outcomes() & {"READY", "RUNNING"}

    with running(site.installation, "worker") as worker:
        wait_until(finished)
    # The worker queues a silent job afresh, so a finished job does not show that its old task could be read.
    assert outcomes() == {"SUCCESSFUL"}

    assert site.api(draft)["state"] == "done"
    printed = PdfReader(BytesIO(site.get(f"{site.project}jobs/{site.facts['draft']}/file/")))
    assert any("Snow on the porch" in page.extract_text() for page in reversed(printed.pages))

    overview = site.text(revision)
    assert "Waiting for review" in overview
    # Today's engine computed it, with figures that 1.0.0 did not ask about.
    assert re.search("Not checked against print:</b>[^<]*Earthquake on walls and parapets", overview)
    signed = PdfReader(BytesIO(site.get(f"{revision}report.pdf")))
    assert [name for name, field in signed.get_fields().items() if "/V" in field] == ["Engineer"]

    [mail] = (site.installation.data / "mail").iterdir()
    assert "Demo reviewer: Approved and stamped" in mail.read_text(encoding="utf-8")
