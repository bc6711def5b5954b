"""What the commands that need no database share."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from io import BufferedReader
from pathlib import Path
from typing import TypeAlias

from calculations.common.text import InputError, Text
from loadsite.console import speak_utf8

Say: TypeAlias = Callable[[str], None]


def run_in_the_shell(
    parser: argparse.ArgumentParser, run: Callable[[argparse.Namespace, Say, Say], int], arguments: Sequence[str]
) -> int:
    speak_utf8()
    try:
        return run(parser.parse_args(arguments), print, lambda line: print(line, file=sys.stderr))
    except BrokenPipeError:
        return 1


@contextmanager
def opened(path: Path) -> Iterator[BufferedReader]:
    try:
        with path.open("rb") as file:
            yield file
    except OSError as error:
        text = Text("{path} cannot be read: {cause}. Check the path.", path=str(path), cause=error.strerror or "")
        raise InputError(text) from None


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        text = Text(
            "{path} cannot be written: {cause}. Check the folder, and close the file.",
            path=str(path),
            cause=error.strerror or "",
        )
        raise InputError(text) from None


@contextmanager
def with_django(language: str) -> Iterator[None]:
    import django
    from django.apps import apps
    from django.utils import translation

    if not apps.ready:
        django.setup()
    with translation.override(language):
        yield


def pair(argument: str) -> tuple[str, str]:
    name, equals, value = argument.rpartition("=")
    if not (name and equals and value):
        raise argparse.ArgumentTypeError(f"{argument} is not a name and a value with = between them")
    return name, value
