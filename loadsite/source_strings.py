"""Finds the strings that users see: gettext calls and `Text(...)` in Python, and translation tags in templates."""

import ast
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from django.utils.translation.template import templatize

from loadsite.installation import ASSETS

SOURCE_FOLDERS = [ASSETS / name for name in ("calculations", "loadsite", "projects", "templates")]

_SINGULAR, _PLURAL, _CONTEXT = ("text",), ("text", "plural"), ("context", "text")
ARGUMENTS = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop", "Text"), _SINGULAR),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), _PLURAL),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), _CONTEXT),
}
_LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf"\b(?:[np]?gettext|_)\({_LITERAL}(?:, {_LITERAL})*(?:, count)?\)")
_PLACEHOLDER = re.compile(r"%\(\w+\)[sd]|\{[^{}]*\}")


class Message(NamedTuple):
    text: str
    context: str = ""
    plural: str = ""

    @property
    def key(self) -> str:
        return f"{self.context}::{self.text}" if self.context else self.text


def placeholders(text: str) -> set[str]:
    return set(_PLACEHOLDER.findall(text))


def _in_python(code: str) -> Iterator[Message]:
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Call):
            names = ARGUMENTS.get(getattr(node.func, "id", None) or getattr(node.func, "attr", ""), ())
            given = [argument.value for argument in node.args[: len(names)] if isinstance(argument, ast.Constant)]
            strings = [value for value in given if isinstance(value, str)]
            if names and len(strings) == len(names):
                yield Message(**dict(zip(names, strings, strict=True)))


def _in_file(path: Path) -> Iterator[Message]:
    if path.suffix == ".py":
        yield from _in_python(path.read_text(encoding="utf-8"))
    elif path.suffix in {".html", ".txt", ".svg"}:
        for call in _TEMPLATE_CALL.findall(templatize(path.read_text(encoding="utf-8"))):
            yield from _in_python(call)


def find(paths: Iterable[Path] = SOURCE_FOLDERS) -> dict[str, Message]:
    """The messages under some files or folders, by key. One with no words needs no translation."""
    files = [file for path in paths for file in (sorted(path.rglob("*.*")) if path.is_dir() else [path])]
    messages = (message for file in files for message in _in_file(file))
    return {message.key: message for message in messages if re.search("[A-Za-z]", _PLACEHOLDER.sub("", message.text))}
