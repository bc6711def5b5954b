"""A member's total in each case, from its feeds through its reduction to its combinations."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from calculations.common.text import Text
from calculations.common.trace import Section, Step, derive, found, total
from calculations.members import channels as channel
from calculations.members.case_titles import case_title
from calculations.members.combined import RESULT_KEYS, SET_OF_KEY
from calculations.members.explain.feeds import Feed
from calculations.members.kinds import WALL
from calculations.members.reduced import Group
from calculations.members.takedown import Takedown
from calculations.part6.combinations import SETS
from calculations.part6.reduction import floor_factor, roof_live_load
from calculations.schema.results.members import CarrierRow, Chosen, CombinationKey

_SYMBOLS = {"L0": "L_0", "Lp": "L_p", "Lr0": "L_r0", "Lr": "L_r", "Lh": "L_h", "Di": "D_i", "Wi": "W_i"}
_COMBINATION_TITLES: dict[CombinationKey, Text] = {
    **{RESULT_KEYS[name]: title for name, title in SETS.items()},
    "least": Text("Strength combination with the least downward load"),
}


def _never_negative(area: Step) -> Step:
    return area if area.value >= 0 else derive(area.symbol, "max(A, 0)", "m2", area.title, A=area)


class Totals:
    def __init__(self, takedown: Takedown, group: Group, index: int, feeds: list[Feed], kll: Step | None) -> None:
        self._takedown, self._run = takedown, takedown.run
        self._group, self._index, self._feeds, self._kll = group, index, feeds, kll
        self._cases: dict[str, Step] = {}

    def sections(self, row: CarrierRow, cases: list[str]) -> Iterator[Section]:
        area = self._area("A", channel.AREA, Text("Tributary area"))
        yield Section(Text("Tributary area"), [area, *filter(None, [self._kll])], name="area")
        for case in cases:
            step = self._cases[case] = self._case(case)
            if abs(step.value) > 1e-9:
                yield Section(step.title, [step], name=f"case-{case}")
        for key, title in _COMBINATION_TITLES.items():
            if key in row:
                yield Section(title, [self._combination(row[key], SET_OF_KEY.get(key, "strength"))], name=key)

    def _case(self, case: str) -> Step:
        channels, title = self._takedown.channels, case_title(self._run, case)
        load = self._run.cases[case].load if case in self._run.cases else case
        symbol = _SYMBOLS.get(load, load)
        if case == "L0":
            return self._sum(symbol, [channel.LIGHT, channel.NORMAL, channel.HEAVY, channel.FIXED], title)
        if case == "Lr0":
            return self._sum(symbol, [*channels.roofs, channel.ROOF_FIXED], title)
        if case in ("L", "Lr") and self._group.kinds[self._index] == WALL:
            note = Text("Live load is not reduced on a bearing wall.")
            return derive(symbol, "L", "kN", title, note=note, L=self._cases[f"{case}0"])
        if case == "L":
            return self._reduced(symbol, title, self._cases["L0"], list(self._floor_parts()))
        if case == "Lr":
            return self._reduced(symbol, title, self._cases["Lr0"], list(self._roof_parts()))
        if case == channel.LIGHT_CASE:
            factor = found("R", self._group.factors.light[self._index], "", Text("Reduction factor"))
            light = self._sum("L_0h", [channel.LIGHT], Text("Light live load"))
            return derive(symbol, "R * L", "kN", title, R=factor, L=light)
        return self._sum(symbol, [channels.of_case[case]], title)

    def _sum(self, symbol: str, channels: list[int], title: Text) -> Step:
        forces = (feed.force(f"P_{number}", channels) for number, feed in enumerate(self._feeds, 1))
        return total(symbol, [force for force in forces if force], "kN", title)

    def _area(self, symbol: str, of: int, title: Text) -> Step:
        areas = (feed.area(f"A_{number}", of) for number, feed in enumerate(self._feeds, 1))
        return total(symbol, [area for area in areas if area], "m2", title)

    def _has(self, *channels: int) -> bool:
        return bool(abs(self._group.channels[self._index, list(channels)].sum()) > 1e-9)

    def _floor_parts(self) -> Iterator[tuple[Step | None, str, list[int], Text]]:
        classes = (
            ([channel.LIGHT, channel.NORMAL], channel.NORMAL_AREA, "n", Text("Live load of the normal class")),
            ([channel.HEAVY], channel.HEAVY_AREA, "h", Text("Heavy and parking live load")),
        )
        for heavy, (channels, of, letter, title) in enumerate(classes):
            if self._has(*channels):
                area = _never_negative(self._area("A_T", of, Text("Tributary area of that class")))
                count = max(self._group.floors[self._index, heavy], 1)
                floors = found("n", count, "", Text("Floors of that class carried"))
                yield (
                    floor_factor(self._run.code, self._kll, area, floors, bool(heavy)),
                    f"L_0{letter}",
                    channels,
                    title,
                )
        if self._has(channel.FIXED):
            yield None, "L_0u", [channel.FIXED], Text("Live load that is never reduced")

    def _roof_parts(self) -> Iterator[tuple[Step | None, str, list[int], Text]]:
        area = _never_negative(self._area("A_T", channel.ROOF_AREA, Text("Tributary area of roof")))
        for number, (of, roof) in enumerate(self._takedown.channels.roofs.items(), 1):
            if self._has(of):
                load = roof_live_load(self._run.code, roof.live.uniform, roof.slope, area)
                factor = derive("R", "a / b", "", Text("Reduction factor"), a=load, b=roof.live.uniform)
                yield factor, f"L_r0_{number}", [of], Text("Roof live load, unreduced")
        if self._has(channel.ROOF_FIXED):
            yield None, "L_r0u", [channel.ROOF_FIXED], Text("Live load that is never reduced")

    def _reduced(
        self, symbol: str, title: Text, whole: Step, parts: list[tuple[Step | None, str, list[int], Text]]
    ) -> Step:
        terms, inputs = [], {}
        for number, (factor, part_symbol, channels, part_title) in enumerate(parts):
            inputs[f"L{number}"] = whole if len(parts) == 1 else self._sum(part_symbol, channels, part_title)
            if factor:
                inputs[f"R{number}"] = factor
            terms.append(f"R{number} * L{number}" if factor else f"L{number}")
        return derive(symbol, " + ".join(terms) or "0", "kN", title, inputs)

    def _combination(self, chosen: Chosen, set_name: str) -> Step:
        terms, inputs = "", {}
        for number, (case, factor) in enumerate(chosen["factors"].items()):
            if case in self._cases and abs(self._cases[case].value) > 1e-9:
                inputs[f"c{number}"] = self._cases[case]
                terms += (
                    f" {'-' if factor < 0 else '+'} "
                    + ("" if abs(factor) == 1 else f"{abs(factor):g} * ")
                    + f"c{number}"
                )
        step = derive("P", terms.removeprefix(" + ").strip() or "0", "kN", Text.literal(chosen["combination"]), inputs)
        instances = (each for each in self._takedown.combined.instances if each.combination.set == set_name)
        rule = next(each for each in instances if each.factors == chosen["factors"])
        return replace(step, clause=rule.combination.clause, basis=rule.combination.basis)
