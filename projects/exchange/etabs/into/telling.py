"""A run's preview in a few lines, for a terminal."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.common.display import Display
from projects.exchange.etabs.into.account import Account

_KINDS = {"nowhere": "nowhere to go", "unpaired": "no partner", "left_out": "left out"}


def told(account: Account, display: Display) -> Iterator[str]:
    def force(value: float) -> str:
        return f"{round(display.value(value, 'kN'), 1) + 0.0:.1f} {display.label('kN')}"

    yield "origin: at ({:g}, {:g}) m in the model".format(*account.shift)
    yield "storeys: " + ", ".join(f"{floor}={storey or '?'}" for floor, storey in account.storeys)
    for fate in ("replaced", "added", "kept"):
        named = [
            f"{row.name} ({force(row.before)} to {force(row.after)})" if row.before or row.after else row.name
            for row in account.patterns
            if row.fate == fate
        ]
        if named:
            yield f"patterns {fate}: {', '.join(named)}"
    for case in account.cases:
        yield f"total: {case.title}: was {force(case.before)}, now {force(case.after)}; takeoff {force(case.takeoff)}"
    yield f"lines: {account.lines_removed} out, {account.lines_added} in, with {account.combinations} combinations"
    for note in account.notes:
        yield f"{_KINDS.get(note.kind, note.kind)}: {note.sentence()}"
