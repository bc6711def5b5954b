import sys
from argparse import Namespace
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from loadsite.console import speak_utf8
from projects.exchange.model_check import command


class Command(BaseCommand):
    help = command.DESCRIPTION
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        command.add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        speak_utf8()
        if status := command.run(Namespace(**options), self.stdout.write, self.stderr.write):
            sys.exit(status)
