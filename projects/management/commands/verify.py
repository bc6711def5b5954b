from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils import translation

from projects import wording
from projects.management.base import DatabaseCommand
from projects.models.revisions import IN_FORCE
from projects.reviews import verification

NOT_GENUINE, NOT_IN_FORCE = 1, 3


class Command(DatabaseCommand):
    help = (
        "Checks that a PDF is exactly a report that this installation stamped. "
        f"Exits with {NOT_GENUINE} if it is not, and with {NOT_IN_FORCE} if it is but its revision is not in force."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    @translation.override("en")
    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            pdf = file.read_bytes()
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
        revision = verification.revision_of(pdf)
        if revision is None:
            raise CommandError("This installation did not stamp this file, or its signatures were removed.")
        verdict = verification.verify(revision, pdf)
        if not verdict.genuine:
            raise CommandError(f"{revision}: {verdict.text}", returncode=NOT_GENUINE)
        self.stdout.write(
            f"{verdict.text}\n{revision}, {revision.title_block['office']}, {wording.day(revision.created)}"
        )
        for signature in verdict.signatures:
            key = "this installation" if signature.by_this_installation else f"{signature.issuer} (not checked)"
            self.stdout.write(f"{signature.field}: {signature.signer}, certified by {key}")
        self.stdout.write(f"State: {revision.get_state_display()}")
        if revision.state not in IN_FORCE:
            raise CommandError("The file is genuine, but its revision is not in force.", returncode=NOT_IN_FORCE)
