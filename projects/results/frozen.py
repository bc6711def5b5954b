"""A revision's files, and its results read back from them without the engine."""

import hashlib
import os
import uuid
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from calculations.results import Results
from projects.models.revisions import Revision


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def keep(content: bytes, suffix: str) -> str:
    """Stores a file under a new name, so that nothing is ever overwritten. It is on the disk before a row names it."""
    name = default_storage.save(f"revisions/{uuid.uuid4()}.{suffix}", ContentFile(content))
    path = Path(default_storage.path(name))
    _sync(path, os.O_RDWR)
    with suppress(OSError):  # Windows and some shared folders cannot sync a folder
        _sync(path.parent, os.O_RDONLY)
    return name


def _sync(path: Path, flags: int) -> None:
    descriptor = os.open(path, flags)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def read(name: str | None) -> bytes:
    with default_storage.open(name or "") as file:
        content: bytes = file.read()
    return content


@lru_cache(maxsize=4)
def _thawed(name: str) -> Results:
    return Results.thaw(read(name))


def results_of_revision(revision: Revision) -> Results:
    return _thawed(revision.archive.name)
