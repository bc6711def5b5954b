"""Steps arranged for reading: a line for each formula, with the figures that it takes listed small beside it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from calculations.common.display import Display, format_symbol
from calculations.common.text import Text
from calculations.common.trace import Key, Section, Step, in_order
from calculations.part6.edition import BASES, UNCONFIRMED
from projects.common.figures import subscripts
from projects.results.addresses import anchor

_POWER = re.compile(r"\^(?:([0-9.]+)|\(([0-9. /−]+)\))")
_UNREDUCED = {"L": "L0", "Lr": "Lr0", "Lh": "L0"}
BASIS_MARKS = {"I": "‡", "U": "†"} | dict.fromkeys(UNCONFIRMED, "*")


@dataclass(frozen=True)
class Entry:
    step: Step
    name: str  # its symbol, numbered where the section uses that symbol again
    anchor: str
    working: SafeString  # all before the result
    result: str
    url: str

    @property
    def symbol(self) -> SafeString:
        return mathematics(format_symbol(self.step.symbol))

    @property
    def basis(self) -> Text | None:
        return BASES.get(self.step.basis)

    @property
    def mark(self) -> str:
        return BASIS_MARKS.get(self.step.basis, "")


@dataclass(frozen=True)
class Row:
    entry: Entry
    takes: list[Entry]
    is_result: bool


@dataclass(frozen=True)
class Worked:
    section: Section
    name: str
    rows: list[Row]

    @property
    def anchor(self) -> str:
        return anchor(self.name)

    @property
    def needs_heading(self) -> bool:
        """Not where its one line bears the same title."""
        return [row.entry.step.title for row in self.rows] != [self.section.title]

    @property
    def results(self) -> list[Row]:
        order = list(self.section.steps)
        return sorted((row for row in self.rows if row.is_result), key=lambda row: order.index(row.entry.step))


def mathematics(formula: str) -> SafeString:
    return mark_safe(_POWER.sub(r"<sup>\1\2</sup>", subscripts(formula)))


def work_out(
    sections: Iterable[Section], display: Display, url_of: Callable[[Key, str], str] | None = None
) -> list[Worked]:
    """A step is printed once, in the first section that needs it; a section's own results are always printed."""
    seen: set[Step] = set()
    return [_section(section, number, seen, display, url_of) for number, section in enumerate(sections, 1)]


def _section(
    section: Section, number: int, seen: set[Step], display: Display, url_of: Callable[[Key, str], str] | None
) -> Worked:
    name, symbols = section.name or f"section-{number}", Counter[str]()

    def entry(step: Step) -> Entry:
        symbols[step.symbol] += 1
        own = step.symbol if symbols[step.symbol] == 1 else f"{step.symbol}-{symbols[step.symbol]}"
        url = url_of(step.link, _section_there(step.link, name)) if url_of and step.link else ""
        return Entry(step, own, anchor(name, own), *printed(step, display), url)

    seen.difference_update(section.steps)
    fresh = list(in_order(section.steps, seen))
    waiting = {step for step in fresh if not (step.formula or step.inputs or step in section.steps)}
    lines = [step for step in fresh if step not in waiting]
    rows = []
    for step in lines:
        takes = list(dict.fromkeys(used for _, used in step.inputs if used in waiting))
        waiting.difference_update(takes)
        rows.append(Row(entry(step), [entry(used) for used in takes], step in section.steps))
    return Worked(section, name, rows)


def printed(step: Step, display: Display) -> tuple[SafeString, str]:
    """All before the result, and the result with its unit."""
    line = display.line(step)
    sides = dict.fromkeys(
        side for side in (line.symbol, line.formula, line.substitution) if side not in ("", line.result)
    )
    result = line.result + ("" if line.unit in ("", "°") else "\xa0") + line.unit
    working = mathematics("".join(f"{side} = " for side in sides))
    return working, escape(f"{result} = {line.converted}" if line.converted else result)


def _section_there(link: Key, section: str) -> str:
    """The section of the linked detail that works out a figure used in this one."""
    if link[0] not in ("beam", "bearing_wall", "column", "panel"):
        return "weight" if link[0] in ("assembly", "section") else ""
    if not section.startswith("case-"):
        return "area"
    case = section.removeprefix("case-")
    return f"{'statics' if link[0] == 'beam' else 'case'}-{_UNREDUCED.get(case, case)}"
