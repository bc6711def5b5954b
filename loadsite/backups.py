"""A backup is one zip: the database, every stored file, and the installation's keys."""

import json
import os
import shutil
import sqlite3
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import connection

from loadsite import installation

FORMAT = "loadsite-backup/1"
MANIFEST, DATABASE, FILES = "manifest.json", "database", "files/"


class BackupError(Exception):
    pass


def _stored_files(folder: str = "") -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in files)
    for name in folders:
        yield from _stored_files(f"{folder}{name}/")


def _postgres_tool(*command: str) -> None:
    database = connection.settings_dict
    names = {"PGHOST": "HOST", "PGPORT": "PORT", "PGUSER": "USER", "PGPASSWORD": "PASSWORD"}
    environment = os.environ | {variable: str(database[key]) for variable, key in names.items() if database[key]}
    try:
        subprocess.run([*command, f"--dbname={database['NAME']}"], env=environment, check=True)
    except FileNotFoundError:
        raise BackupError(f"{command[0]} is not installed. It comes with PostgreSQL's client programs.") from None
    except subprocess.CalledProcessError:
        raise BackupError(f"{command[0]} failed; its own message is above.") from None


def _copy_database(path: Path, *, restoring: bool) -> None:
    """Both ways of copying take a consistent snapshot while the server runs."""
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        with closing(sqlite3.connect(path)) as copy:
            source, target = (copy, connection.connection) if restoring else (connection.connection, copy)
            source.backup(target)
    elif restoring:
        _postgres_tool("pg_restore", "--no-owner", "--no-privileges", "--single-transaction", str(path))
    else:
        _postgres_tool("pg_dump", "--format=custom", f"--file={path}")


def write(path: Path) -> None:
    # Private from the start, since it holds the keys; and under its real name only once it is whole.
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        draft, database = Path(scratch, "backup"), Path(scratch, DATABASE)
        _copy_database(database, restoring=False)
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as backup:
            backup.writestr(MANIFEST, json.dumps({"format": FORMAT, "database": connection.vendor}))
            backup.write(database, DATABASE)
            for name in installation.SECRET_FILES:
                if (settings.DATA_DIR / name).exists():
                    backup.write(settings.DATA_DIR / name, name)
            for name in _stored_files():
                _add_file(backup, name)
        draft.chmod(0o600)
        draft.replace(path)


def _add_file(backup: zipfile.ZipFile, name: str) -> None:
    try:
        source = default_storage.open(name)
    except FileNotFoundError:
        return  # replaced or expired since the folder was listed
    with source, backup.open(FILES + name, "w", force_zip64=True) as target:
        shutil.copyfileobj(source, target)


def _check(backup: zipfile.ZipFile) -> None:
    manifest = json.loads(backup.read(MANIFEST)) if MANIFEST in backup.namelist() else {}
    if manifest.get("format") != FORMAT:
        raise BackupError("This file is not a Loadsite backup, or a later version made it.")
    if manifest["database"] != connection.vendor:
        raise BackupError(f"This is a backup of {manifest['database']}; this installation uses {connection.vendor}.")
    if damaged := backup.testzip():
        raise BackupError(f"The backup is damaged at {damaged}.")


def restore(path: Path) -> None:
    """Fills an installation that has no tables. The database comes last, so an interrupted restore can be repeated."""
    with zipfile.ZipFile(path) as backup, tempfile.TemporaryDirectory() as scratch:
        _check(backup)
        for name in backup.namelist():
            if name in installation.SECRET_FILES:
                (settings.DATA_DIR / name).touch(0o600)
                (settings.DATA_DIR / name).write_bytes(backup.read(name))
            elif name.startswith(FILES) and not name.endswith("/"):
                default_storage.delete(name.removeprefix(FILES))
                with backup.open(name) as source:
                    default_storage.save(name.removeprefix(FILES), File(source))
        _copy_database(Path(backup.extract(DATABASE, scratch)), restoring=True)
