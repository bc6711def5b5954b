from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from loadsite import backups
from projects.management.base import DatabaseCommand


class Command(DatabaseCommand):
    help = "Writes the database, the stored files and the keys to one zip file. The server may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if file.exists():
            raise CommandError(f"{file} already exists. Choose another name.")
        try:
            backups.write(file)
        except (backups.BackupError, OSError) as error:
            raise CommandError(f"No backup was made: {error}") from None
        self.stdout.write(f"Wrote {file}. It holds the signing key: keep it private.")
