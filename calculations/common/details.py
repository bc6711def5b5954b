"""How each detail of a takeoff is worked out when it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from calculations.common.trace import Detail, Key, Section

Builder: TypeAlias = Callable[[], Detail]


class Details(Mapping[Key, Builder]):
    """The members of a floor share one entry, so that a large takeoff makes no builder that is never asked for."""

    def __init__(self) -> None:
        self._single: dict[Key, Builder] = {}
        # Both by the key without its last word, which is the member's id.
        self._families: dict[Key, tuple[Callable[[Any], Detail], Mapping[str, Any]]] = {}
        self._added: dict[Key, list[tuple[Callable[[Any], Section], Mapping[str, Any], bool]]] = {}

    def __setitem__(self, key: Key, build: Builder) -> None:
        self._single[key] = build

    def add_family(self, head: Key, build: Callable[[Any], Detail], arguments: Mapping[str, Any]) -> None:
        """The detail `(*head, id)` is `build(arguments[id])`."""
        self._families[head] = build, arguments

    def add_sections(
        self, head: Key, section: Callable[[Any], Section], arguments: Mapping[str, Any], first: bool = False
    ) -> None:
        """Extend the detail `(*head, id)` with `section(arguments[id])`, whatever builder it has or is later given."""
        self._added.setdefault(head, []).append((section, arguments, first))

    def plain(self, key: Key) -> Builder:
        """Without the added sections."""
        if key in self._single:
            return self._single[key]
        if key[:-1] not in self._families or key[-1] not in self._families[key[:-1]][1]:
            raise KeyError(key)
        build, arguments = self._families[key[:-1]]
        return partial(build, arguments[key[-1]])

    def __getitem__(self, key: Key) -> Builder:
        build, added = self.plain(key), self._added.get(key[:-1], ())
        sections = [
            (partial(section, arguments[key[-1]]), first) for section, arguments, first in added if key[-1] in arguments
        ]
        return partial(_extended, build, sections) if sections else build

    def __iter__(self) -> Iterator[Key]:
        members = ((*head, name) for head, (_, arguments) in self._families.items() for name in arguments)
        yield from self._single
        yield from (key for key in members if key not in self._single)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _extended(build: Builder, sections: Sequence[tuple[Callable[[], Section], bool]]) -> Detail:
    detail = build()
    before = [section() for section, first in sections if first]
    after = [section() for section, first in sections if not first]
    return replace(detail, sections=[*before, *detail.sections, *after])
