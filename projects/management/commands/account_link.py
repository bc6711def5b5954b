from typing import Any

from django.conf import settings
from django.core.management.base import CommandError, CommandParser

from projects.management.base import DatabaseCommand
from projects.models.offices import User
from projects.offices import founding, resets


class Command(DatabaseCommand):
    help = "Prints a link that resets an account's password or, while there is no account, creates the first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email", nargs="?", default="")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        if founding.is_unclaimed():
            path = founding.first_account_path()
        elif user := User.objects.filter(email=email.lower()).first():
            path = resets.reset_path(user)
        else:
            raise CommandError("Give the email of an existing account.")
        self.stdout.write((settings.SITE_URL or "http://127.0.0.1:8000") + path)
