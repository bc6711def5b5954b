import itertools
import logging
import os
import sys
import threading
import time
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandParser
from django.db import OperationalError, connection

from projects.common import jobs
from projects.models.exchange import PendingImport

ROUND_SECONDS = 10
RETRY_SECONDS = 2
ROUNDS_BETWEEN_CLEANINGS = 360


def keep_house() -> None:
    for round_number in itertools.count():
        try:
            jobs.show_a_sign_of_life()
            jobs.rescue()
            if round_number % ROUNDS_BETWEEN_CLEANINGS == 0:
                jobs.forget_old()
                PendingImport.forget_old()
                call_command("clearsessions")
                call_command("prune_db_task_results", verbosity=0)
        except Exception:
            logging.getLogger("loadsite.jobs").exception("Housekeeping failed, and will be tried again")
        connection.close()
        time.sleep(ROUND_SECONDS)


def take_input() -> int:
    """On Windows, a compiled library hangs as it loads while a thread waits on standard input itself."""
    pipe = os.dup(sys.stdin.fileno())
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), sys.stdin.fileno())
    return pipe


def exit_when_closed(pipe: int) -> None:
    while os.read(pipe, 1024):
        pass
    os._exit(0)


def work() -> None:
    while True:
        try:
            call_command("db_worker", "--interval=0.5", "--no-reload", "--no-startup-delay", verbosity=0)
        except OperationalError as error:
            logging.getLogger("loadsite.jobs").warning("The database is locked or away (%s); trying again", error)
            connection.close()
            time.sleep(RETRY_SECONDS)
        else:
            return


class Command(BaseCommand):
    help = "Runs background jobs, and picks up those that a dead worker left. Any number may run at once."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--child", action="store_true", help="stop when standard input closes")

    def handle(self, *args: Any, **options: Any) -> None:
        threading.Thread(target=keep_house, daemon=True).start()
        if options["child"]:
            threading.Thread(target=exit_when_closed, args=[take_input()], daemon=True).start()
        work()
