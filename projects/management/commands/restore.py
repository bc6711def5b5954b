import zlib
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser

from loadsite import backups
from projects.management.base import has_tables


class Command(BaseCommand):
    help = "Fills a new installation, which has never been started, from a backup."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if has_tables():
            raise CommandError("This database is in use. Point LOADSITE_DATA (and DATABASE_URL) at an empty one.")
        try:
            backups.restore(file)
        except (backups.BackupError, BadZipFile, zlib.error, OSError) as error:
            raise CommandError(f"{file} was not restored: {error}") from None
        call_command("migrate", interactive=False, verbosity=0)
        self.stdout.write(f"Restored {file}.")
