"""What goes wrong round a running server: folders, consoles, idle browsers, mail and locks."""

import io
import json
import os
import socket
from contextlib import ExitStack
from urllib.request import ProxyHandler, build_opener

import openpyxl
import pytest
from django.core import mail as outgoing
from django.db import OperationalError
from django_tasks_db.models import DBTaskResult

from loadsite import installation
from projects.common import mail
from projects.exchange.workbooks.writing import _styled
from projects.management.commands import worker
from tests.fixtures.installations import Installation, wait_until


def test_a_server_started_elsewhere_on_a_legacy_console_has_a_worker_and_outlasts_idle_browsers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fresh = Installation(tmp_path / "داده", {"PYTHONIOENCODING": "cp1252", "PYTHONPATH": ""})
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    def health():
        with build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/health/", timeout=20) as answer:
            return json.load(answer)

    with fresh.start("serve", "--port", str(port)) as server, ExitStack() as idle:
        try:
            assert "داده" in next(line for line in server.stdout if "Loadsite is at" in line)
            for _ in range(150):
                idle.enter_context(socket.create_connection(("127.0.0.1", port)))
            wait_until(lambda: health()["worker_alive"], 120)
        finally:
            server.kill()


def test_mail_is_sealed_in_the_queue_and_tried_again(db, settings, monkeypatch):
    settings.EMAIL_HOST, settings.TASKS = "mail.invalid", {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    mail.send("engineer@example.com", "Invitation", "https://loads.example.com/invitations/secret")
    [queued] = DBTaskResult.objects.all()
    assert "secret" not in json.dumps(queued.args_kwargs)

    def refuse(*arguments):
        raise ConnectionRefusedError

    with monkeypatch.context() as broken:
        broken.setattr(mail, "send_mail", refuse)
        mail.deliver_sealed.call(*queued.args_kwargs["args"])
    again = DBTaskResult.objects.exclude(pk=queued.pk).get()
    assert again.run_after > queued.enqueued_at and not outgoing.outbox
    mail.deliver_sealed.call(*again.args_kwargs["args"])
    [sent] = outgoing.outbox
    assert "secret" in sent.body and "@" in sent.from_email


def test_a_worker_outlasts_a_locked_database(monkeypatch):
    answers = [OperationalError("database is locked"), None]

    def db_worker(*arguments, **options):
        if error := answers.pop(0):
            raise error

    monkeypatch.setattr(worker, "call_command", db_worker)
    monkeypatch.setattr(worker, "RETRY_SECONDS", 0)
    worker.work()
    assert answers == []


def test_a_secret_is_kept_in_a_folder_that_has_no_links(tmp_path, monkeypatch):
    def no_links(*arguments):
        raise PermissionError

    monkeypatch.setenv("LOADSITE_DATA", str(tmp_path))
    monkeypatch.setattr(os, "link", no_links)
    assert [installation.stored_secret("key", lambda each=each: each) for each in (b"one", b"two")] == [b"one", b"one"]


def test_too_many_fields_are_named_as_that(owner_client, project, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 2
    form = "application/x-www-form-urlencoded"
    answer = owner_client.post(f"/projects/{project.pk}/floors/", "a=1&b=2&c=3&d=4", content_type=form)
    assert (answer.status_code, "too many fields" in answer.text) == (400, True)


@pytest.mark.parametrize("character", ["\uffff", "\ufffe", "\x0b"])
def test_a_character_that_xml_forbids_does_not_break_a_workbook(character):
    book, content = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    sheet.append([_styled(sheet, f"a{character}b")])
    book.save(content)
    assert openpyxl.load_workbook(content).active["A1"].value == "a b"
