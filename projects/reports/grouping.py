"""How a report keeps short: floors and members that are alike are printed once, and long lists are cut."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

from calculations.common.text import Text
from calculations.results import Results
from projects.reports.description import Report
from projects.results.members import Member, members_of
from projects.results.names import floor_list
from projects.results.schedules import Field

T = TypeVar("T")


def alike(items: Iterable[T], likeness: Callable[[T], Hashable]) -> list[list[T]]:
    groups: dict[Hashable, list[T]] = {}
    for item in items:
        groups.setdefault(likeness(item), []).append(item)
    return list(groups.values())


def rounded(values: Iterable[Any]) -> tuple[Any, ...]:
    """Past the digits that are printed, so that only round-off is taken for likeness."""
    return tuple(round(value, 6) if isinstance(value, float) else value for value in values)


def figures_of(member: Member, fields: Sequence[Field]) -> tuple[Any, ...]:
    return rounded(field.value(member) for field in fields)


def cut(report: Report, items: Sequence[T], most: int) -> tuple[Sequence[T], int]:
    """At the standard depth, the first `most`, and how many that leaves out."""
    return (items, 0) if report.full else (items[:most], max(len(items) - most, 0))


def floors_title(results: Results, floors: Iterable[str]) -> Text:
    names = set(floors)
    listed = floor_list(results, names)
    return Text("Floors {floors}", floors=listed) if len(names) > 1 else Text("Floor {floors}", floors=listed)


def like_panels(results: Results, floor: str = "") -> list[list[Member]]:
    """Panels with the same build-up, use and gravity loads."""
    plans = {key: {panel.id: panel for panel in plan.panels} for key, plan in results.building.plans.items()}
    plan_of = {each["name"]: each["plan"] for each in results.data["floors"]}

    def likeness(member: Member) -> Hashable:
        panel = plans[plan_of[member.floor]][member.id]
        return panel.assembly, panel.occupancy, rounded(member.figure(case) for case in ("D", "L0", "Lp", "Lr0"))

    return alike(
        (
            panel
            for panel in members_of(results, "panels", floor)
            if panel.figure("D") or panel.figure("L0") or panel.figure("Lr0")
        ),
        likeness,
    )


def assembly_of(results: Results, panel: Member) -> str:
    """The name of a panel's build-up."""
    building = results.building
    key = next(
        each.assembly for each in building.plans[results.floor(panel.floor)["plan"]].panels if each.id == panel.id
    )
    return building.assemblies[key].name or key
