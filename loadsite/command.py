"""The `loadsite` command: serves the application, or runs the management command named."""

import os
import sys
from importlib import import_module

from loadsite import installation
from loadsite.console import speak_utf8
from loadsite.processes import watchdog

COMMANDS_WITHOUT_DATA = {"benchmark", "translations", "help", "--help", "-h", "version", "--version"}
# Starting Django would take longer than their calculation.
COMMANDS_WITHOUT_DJANGO = {"takeoff": "projects.exchange.command", "review": "projects.exchange.model_check.command"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "loadsite.settings")
    speak_utf8()
    arguments = sys.argv[1:] or ["serve"]
    if arguments[0] in COMMANDS_WITHOUT_DJANGO:
        run = import_module(COMMANDS_WITHOUT_DJANGO[arguments[0]]).main

        watchdog.end_this_process_past_the_limits(
            "This took too much time or memory. Look for repeated or crossing elements, or split it."
        )
        sys.exit(run(arguments[1:]))

    from django.core.management import execute_from_command_line

    if arguments[0] not in COMMANDS_WITHOUT_DATA:
        installation.make_data_directory()
    execute_from_command_line([sys.argv[0], *arguments])
