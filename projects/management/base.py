from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connection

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
