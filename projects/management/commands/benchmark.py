import json
import subprocess
import tempfile
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from loadsite.processes.child import python_command
from projects.management.benchmark.works import WORKS, YARDSTICK

# Without its cache of compiled modules, Python would spend every start compiling, as it does for no user.
_NOT_INHERITED = ("LOADSITE_", "PYTHONDONTWRITEBYTECODE")


class Command(BaseCommand):
    help = "Measures speed and memory on a scratch installation. Your own data is not touched."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("works", nargs="*", metavar="WORK", help=f"any of {', '.join(WORKS)} (default: all)")
        parser.add_argument("--database-url", help="an empty scratch database for the edits, in place of SQLite")

    def handle(self, *args: Any, works: list[str], database_url: str | None, **options: Any) -> None:
        if unknown := [name for name in works if name not in WORKS]:
            raise CommandError(f"There is no work {unknown[0]}. Choose from: {', '.join(WORKS)}")
        for name in works or WORKS:
            measured, compared = _measure(name, database_url), WORKS[name].in_yardsticks
            if compared and (yardstick := _measure(YARDSTICK, None).get("seconds")):
                measured |= {"PyNiteFEA": yardstick, f"{compared} / PyNiteFEA": measured[compared] / yardstick}
            figures = ", ".join(f"{key} {_shown(value)}" for key, value in measured.items())
            self.stdout.write(f"{name}: {figures}  (target: {WORKS[name].target})")
            self.stdout.flush()


def _measure(name: str, database_url: str | None) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        command, environment = python_command("-m", "projects.management.benchmark.works", name)
        inherited = {key: value for key, value in environment.items() if not key.startswith(_NOT_INHERITED)}
        scratch = {"LOADSITE_DATA": folder, "LOADSITE_LOG_LEVEL": "ERROR", "DATABASE_URL": database_url or ""}
        done = subprocess.run(command, env=inherited | scratch, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise CommandError(f"{name} failed:\n{done.stderr[-3000:]}")
    figures: dict[str, Any] = json.loads(done.stdout.splitlines()[-1])
    return figures


def _shown(value: Any) -> str:
    return (f"{value:.0f}" if value >= 100 else f"{value:.3g}") if isinstance(value, float) else str(value)
