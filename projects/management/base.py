import sys
from argparse import Namespace
from types import ModuleType
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection

from loadsite.console import speak_utf8
from projects.models.offices import User


def has_tables() -> bool:
    return User._meta.db_table in connection.introspection.table_names()


class DatabaseCommand(BaseCommand):
    """A command that only makes sense on an installation that has been started before."""

    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        if not has_tables():
            raise CommandError(f"There is no installation in {settings.DATA_DIR}. Set LOADSITE_DATA, or start one.")
        return super().execute(*args, **options)


class FileCommand(BaseCommand):
    """Django's way in to a command that needs no database. Its `module` has `add_arguments` and `run`."""

    module: ModuleType
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        self.module.add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        speak_utf8()
        if status := self.module.run(Namespace(**options), self.stdout.write, self.stderr.write):
            sys.exit(status)
