import itertools
import logging
import os
import sys
import threading
import time
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandParser
from django.db import connection

from projects.common import jobs

ROUND_SECONDS = 10
ROUNDS_BETWEEN_CLEANINGS = 360


def keep_house() -> None:
    for round_number in itertools.count():
        try:
            jobs.rescue()
            if round_number % ROUNDS_BETWEEN_CLEANINGS == 0:
                jobs.forget_old()
                call_command("clearsessions")
                call_command("prune_db_task_results", verbosity=0)
        except Exception:
            logging.getLogger("loadsite.jobs").exception("Housekeeping failed, and will be tried again")
        connection.close()
        time.sleep(ROUND_SECONDS)


def exit_when_input_closes() -> None:
    while os.read(sys.stdin.fileno(), 1024):
        pass
    os._exit(0)


class Command(BaseCommand):
    help = "Runs background jobs, and picks up those that a dead worker left. Any number may run at once."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--child", action="store_true", help="stop when standard input closes")

    def handle(self, *args: Any, **options: Any) -> None:
        threading.Thread(target=keep_house, daemon=True).start()
        if options["child"]:
            threading.Thread(target=exit_when_input_closes, daemon=True).start()
        call_command("db_worker", "--interval=0.5", "--no-reload", "--no-startup-delay", verbosity=0)
