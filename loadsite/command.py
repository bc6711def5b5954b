"""The `loadsite` command: serves the application, or runs the management command named."""

import os
import sys

from loadsite import installation

COMMANDS_WITHOUT_DATA = {"takeoff", "benchmark", "translations", "help", "--help", "-h", "version", "--version"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "loadsite.settings")
    from django.core.management import execute_from_command_line

    arguments = sys.argv[1:] or ["serve"]
    if arguments[0] not in COMMANDS_WITHOUT_DATA:
        installation.make_data_directory()
    execute_from_command_line([sys.argv[0], *arguments])
