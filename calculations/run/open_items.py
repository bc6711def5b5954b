"""What a building lacks or only guesses, until the engineer enters it or decides about it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calculations.common.text import Text, some
from calculations.run.levels import Level
from calculations.schema.decisions import Decision
from calculations.schema.results.summary import ITEM_KINDS, ItemKind, ItemRow


class Topic(NamedTuple):
    """One entry of the list, however many floors and elements it is about."""

    key: str  # stored in decisions, so it never changes
    kind: ItemKind
    title: Text
    text: Text  # what is lost, and the mend
    collection: str  # where it is entered
    part: str = ""  # such as "wind", in "site"

    @property
    def choice(self) -> str:
        """The one way to settle it without entering it."""
        return "left_out" if self.kind in ("load", "weight") else "accepted"


class OpenItems:
    def __init__(self, decisions: Sequence[Decision]) -> None:
        self._decisions = {decision.id: (decision, frozenset(decision.covers)) for decision in decisions}
        self._places: dict[Topic, dict[tuple[str, str, str], None]] = {}

    def add(self, topic: Topic, level: Level | None = None, *elements: str) -> bool:
        """Gives whether it is still open there."""
        floor, plan = (level.name, level.floor.plan) if level else ("", "")
        places = [(floor, plan, element) for element in elements or ("",)]
        self._places.setdefault(topic, {}).update(dict.fromkeys(places))
        return not all(self._is_decided(topic, *place[1:]) for place in places)

    def rows(self) -> Iterator[ItemRow]:
        for topic in sorted(self._places, key=lambda topic: ITEM_KINDS.index(topic.kind)):
            places = list(self._places[topic])
            undecided = [place for place in places if not self._is_decided(topic, *place[1:])]
            floors, plans, elements = (
                [*filter(None, dict.fromkeys(each))] for each in zip(*(undecided or places), strict=True)
            )
            where = "; ".join(filter(None, (f"floor {some(floors)}" if floors else "", some(elements))))
            yield {
                "key": topic.key,
                "kind": topic.kind,
                "state": "open" if undecided else self._decisions[topic.key][0].choice,
                "reason": "" if undecided else self._decisions[topic.key][0].reason,
                "title": topic.title.to_json(),
                "text": topic.text.to_json(),
                "message": f"{topic.title} ({where}): {topic.text}" if where else f"{topic.title}: {topic.text}",
                "floors": floors,
                "plan": plans[0] if plans else "",
                "collection": topic.collection,
                "part": topic.part,
                "elements": elements,
                "subjects": list(dict.fromkeys(_subject(plan, element) for _, plan, element in places)),
            }

    def _is_decided(self, topic: Topic, plan: str, element: str) -> bool:
        """A decision does not reach what was added after it."""
        if topic.key not in self._decisions:
            return False
        decision, covers = self._decisions[topic.key]
        return decision.choice == topic.choice and (not covers or _subject(plan, element) in covers)


def _subject(plan: str, element: str) -> str:
    return f"{plan}/{element}"
