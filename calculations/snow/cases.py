"""A case of snow or rain: its patches, and the working or the reason for each roof."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from calculations.common.text import Text
from calculations.common.trace import Section, Step
from calculations.part6.snow.method import Profile
from calculations.schema.results.snow import EdgeRow
from calculations.snow.patches import Patch

TITLES = {
    "balanced": Text("Balanced snow"),
    "minimum": Text("Minimum snow"),
    "rain": Text("Rain on snow"),
    "eave": Text("Snow on eave overhangs"),
    "partial": Text("Partial snow"),
    "unbalanced": Text("Unbalanced snow"),
    "drift": Text("Snow drift"),
    "sliding": Text("Sliding snow"),
    "water": Text("Rain"),
}


@dataclass
class RoofCase:
    """It is a complete load: a roof that the case leaves alone has its balanced snow in `patches`."""

    name: str
    kind: str  # a key of `TITLES`
    title: Text
    clause: str = ""
    patches: list[Patch] = field(default_factory=list)  # none where the case does not apply
    notes: list[Text] = field(default_factory=list)
    rows: list[EdgeRow] = field(default_factory=list)  # for each edge that loads it, the greatest first
    _working: dict[tuple[Step, ...], dict[Text, None]] = field(default_factory=dict)
    _reasons: dict[Text, dict[Text, None]] = field(default_factory=dict)

    def work(self, subject: Text, steps: Iterable[Step]) -> str:
        """Gives the name of the section that will hold these steps."""
        key = tuple(dict.fromkeys(steps))
        self._working.setdefault(key, {})[subject] = None
        return f"part-{list(self._working).index(key) + 1}"

    def leave(self, subject: Text, reason: Text) -> None:
        self._reasons.setdefault(reason, {})[subject] = None

    def works_on(self, subject: Text) -> bool:
        return any(subject in subjects for subjects in self._working.values())

    @property
    def is_worked(self) -> bool:
        return bool(self._working)

    @property
    def reasons(self) -> list[Text]:
        """Why the case leaves out what it does. One reason that covers everything names nothing."""
        if len(self._reasons) == 1 and not self._working:
            return list(self._reasons)
        return [
            Text("{subject}: {reason}", subject=listed(list(subjects)), reason=reason)
            for reason, subjects in self._reasons.items()
        ]

    def sections(self) -> list[Section]:
        sections = [
            Section(listed(list(subjects)), steps, name=f"part-{number}")
            for number, (steps, subjects) in enumerate(self._working.items(), 1)
        ]
        if self.notes:
            sections.append(Section(Text("How it is placed"), notes=self.notes, name="placing"))
        if self._reasons:
            sections.append(Section(Text("Where it does not apply"), notes=self.reasons, name="reasons"))
        return sections


def steps_of(profile: Profile) -> list[Step]:
    return [step for stretch in profile for step in (stretch.first, stretch.last)]


def listed(names: list[Text]) -> Text:
    match names:
        case [only]:
            return only
        case [first, second]:
            return Text("{first} and {second}", first=first, second=second)
        case [first, second, third]:
            return Text("{first}, {second} and {third}", first=first, second=second, third=third)
    return Text("{first}, {second} and {count} more", first=names[0], second=names[1], count=len(names) - 2)
