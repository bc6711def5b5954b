"""Steps arranged for reading: a line for each formula, with the figures that it takes listed small beside it."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.html import escape, strip_tags
from django.utils.safestring import SafeString, mark_safe

from calculations.common.display import Display, format_symbol
from calculations.common.lines import line_of
from calculations.common.text import Text
from calculations.common.trace import Key, Section, Step, in_order
from calculations.part6.edition import BASES, UNCONFIRMED
from projects.common.figures import subscripts
from projects.results.addresses import anchor
from projects.results.mathematics import MATHEMATICS, explained

_LONGEST_LINE = 70  # letters; on paper a longer one is broken before its figures
_WORDS_FOR_SYMBOLS = ("zone",)  # the line's title says it, in the reader's language
_UNREDUCED = {"L": "L0", "Lr": "Lr0", "Lh": "L0"}
BASIS_MARKS = {"I": "‡", "U": "†"} | dict.fromkeys(UNCONFIRMED, "*")


class Printed(NamedTuple):
    working: SafeString  # all before the result
    result: str  # with its unit
    reasons: list[tuple[str, SafeString]]  # why this branch of the formula applies


@dataclass(frozen=True)
class Entry:
    step: Step
    name: str  # its symbol, numbered where the section uses that symbol again
    anchor: str
    working: SafeString
    result: str
    reasons: list[tuple[str, SafeString]]
    url: str

    @property
    def symbol(self) -> SafeString:
        return subscripts(format_symbol(self.step.symbol))

    @property
    def lead(self) -> SafeString:
        """The working, with its last sign tied to the result."""
        return mark_safe(self.working.removesuffix(" ") + "\xa0")

    @property
    def unbroken(self) -> SafeString:
        """Whole, with no place to break a line, not even in its unit."""
        return mark_safe(self.working + self.result.replace("/", "/\u2060"))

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
        """Not where its one line bears the same title, nor where it has none."""
        titles = [row.entry.step.title for row in self.rows]
        return self.section.title != Text.literal("") and titles != [self.section.title]

    @property
    def results(self) -> list[Row]:
        order = list(self.section.steps)
        return sorted((row for row in self.rows if row.is_result), key=lambda row: order.index(row.entry.step))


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
    given_reasons: set[tuple[str, str]] = set()

    def entry(step: Step) -> Entry:
        symbols[step.symbol] += 1
        own = step.symbol if symbols[step.symbol] == 1 else f"{step.symbol}-{symbols[step.symbol]}"
        url = url_of(step.link, _section_there(step.link, name)) if url_of and step.link else ""
        working, result, reasons = printed(step, display)
        fresh_reasons = [reason for reason in reasons if reason not in given_reasons]
        given_reasons.update(reasons)
        return Entry(step, own, anchor(name, own), working, result, fresh_reasons, url)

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


def printed(step: Step, display: Display) -> Printed:
    line = line_of(step, display, MATHEMATICS)
    unsaid = ("", line.result, *_WORDS_FOR_SYMBOLS)
    sides = list(dict.fromkeys(each for each in (line.symbol, line.formula, line.substitution) if each not in unsaid))
    result = line.result + ("" if line.unit in ("", "°") else "\xa0") + line.unit
    working = "".join(f"{side} = " for side in sides)
    if len(sides) == 3 and _length(working + result) > _LONGEST_LINE:
        # WeasyPrint makes room for a result that does not fit by breaking its line at the first spaces.
        last = "<br>= " if _length(sides[2] + result) > _LONGEST_LINE else "= "
        working = f"{sides[0]} = {sides[1]} <br>= {sides[2]} {last}"
    result = f"{result} = {line.converted}" if line.converted else result
    return Printed(mark_safe(working), escape(result), [explained(reason) for reason in line.reasons])


def _length(html: str) -> float:
    """Roughly, in letters: the two parts of a fraction share their room."""
    return len(strip_tags(html)) * (0.9 if "fraction" in html else 1)


def _section_there(link: Key, section: str) -> str:
    """The section of the linked detail that works out a figure used in this one."""
    if link[0] not in ("beam", "bearing_wall", "column", "panel"):
        return "weight" if link[0] in ("assembly", "section") else ""
    if not section.startswith("case-"):
        return "area"
    case = section.removeprefix("case-")
    return f"{'statics' if link[0] == 'beam' else 'case'}-{_UNREDUCED.get(case, case)}"
