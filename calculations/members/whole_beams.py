"""A beam that is cut into spans, as one row again.

The stages work on spans. Last of all, the rows of a beam's spans move under the id that it was drawn with.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

from calculations.loadpath.frame import Frame, Part
from calculations.members.takedown import Takedown
from calculations.schema.results.members import (
    BEAM_FIGURES,
    COMBINATION_KEYS,
    BeamCombination,
    BeamEnvelope,
    BeamFigures,
    BeamRow,
    BeamSupport,
    CombinationKey,
)


def gather_spans(takedown: Takedown) -> None:
    for level, floor in zip(takedown.run.levels, takedown.run.data["floors"], strict=True):
        frame, rows = level.frame, floor["beams"]
        _note_framing(frame, rows)
        if frame.parts:
            names = dict.fromkeys(span.member for span in frame.spans.all if not span.wall)
            floor["beams"] = {
                name: _whole(frame, frame.parts[name], rows) if name in frame.parts else rows[name] for name in names
            }


def _note_framing(frame: Frame, rows: Mapping[str, BeamRow]) -> None:
    """Of each span that is not simply held at both ends."""
    spans = frame.spans.all
    for part in (part for parts in frame.parts.values() for part in parts if spans[part.span].cantilever):
        rows[spans[part.span].id]["overhang"] = True
    for index, bed in frame.beds.items():
        rows[spans[index].id]["on_wall"] = spans[bed.wall].id
    for index, grillage in frame.grillage_of.items():
        row = rows[spans[index].id]
        row["grillage"] = min(line.id for line in grillage.lines)
        row["supports"] = list(_supports(frame, [Part(index, 0.0, spans[index].length)], [row]))


def _whole(frame: Frame, parts: Sequence[Part], rows: Mapping[str, BeamRow]) -> BeamRow:
    """Its reduction and its combinations are those of its worst span."""
    spans = {frame.spans.all[part.span].id: rows[frame.spans.all[part.span].id] for part in parts}
    own = list(spans.values())
    whole = _greatest(own, lambda row: row["governing"]["max_moment"]).copy()
    whole.pop("overhang", None)
    if not all("on_wall" in row for row in own):
        whole.pop("on_wall", None)
    if groups := [row["grillage"] for row in own if "grillage" in row]:
        whole["grillage"] = groups[0]
    whole["length"] = sum(row["length"] for row in own)
    whole["tributary_area"] = sum(row["tributary_area"] for row in own)
    whole["cases"] = {case: _case(parts, own, case) for row in own for case in row["cases"]}
    for key in COMBINATION_KEYS:
        if key in whole:
            whole[key] = _combination(own, key, whole["cases"])
    if twisted := [row["torque"] for row in own if "torque" in row]:
        whole["torque"] = max(twisted, key=lambda torque: round(torque["max_torque"], 6))
    if checks := [row["concentrated"] for row in own if "concentrated" in row]:
        whole["concentrated"] = max(checks, key=lambda check: round(check["governing"]["max_moment"], 6))
    if edges := [row["balcony_edge"] for row in own if "balcony_edge" in row]:
        whole["balcony_edge"] = max(edges, key=lambda check: round(check["governing"]["max_moment"], 6))
    whole["envelope"] = _envelope({name: row["envelope"] for name, row in spans.items()})
    whole["supports"] = list(_supports(frame, parts, own))
    whole["spans"] = spans
    return whole


def _envelope(spans: Mapping[str, BeamEnvelope]) -> BeamEnvelope:
    whole: BeamEnvelope = {"max_moment": 0.0, "max_shear": 0.0, "causes": {}}
    for key in BEAM_FIGURES:
        if figures := {name: span[key] for name, span in spans.items() if key in span}:
            name = next(name for name, size in figures.items() if size > max(figures.values()) - 1e-6)
            cause = spans[name]["causes"][key].copy()
            cause["span"] = name
            whole[key], whole["causes"][key] = figures[name], cause
    return whole


def _greatest(rows: Sequence[BeamRow], figure: Callable[[BeamRow], float]) -> BeamRow:
    """Equal figures differ by rounding, which must not decide which span is named."""
    return max(rows, key=lambda row: round(figure(row), 6))


def _case(parts: Sequence[Part], rows: Sequence[BeamRow], case: str) -> BeamFigures:
    figures = [row["cases"][case] for row in rows if case in row["cases"]]
    ends = ((parts[0], rows[0], 0), (parts[-1], rows[-1], 1))
    return {
        "total": sum(each["total"] for each in figures),
        "peak": max((each["peak"] for each in figures), key=abs),
        "reactions": [_reaction(row, case, end if part.first < part.last else 1 - end) for part, row, end in ends],
        "max_moment": max(each["max_moment"] for each in figures),
        "max_shear": max(each["max_shear"] for each in figures),
    }


def _reaction(row: BeamRow, case: str, end: int) -> float:
    return row["cases"][case]["reactions"][end] if case in row["cases"] else 0.0


def _combination(rows: Sequence[BeamRow], key: CombinationKey, cases: Mapping[str, BeamFigures]) -> BeamCombination:
    worst = _greatest(rows, lambda row: -row[key]["total"] if key == "least" else row[key]["max_moment"])[key].copy()
    acting = [(factor, cases[case]) for case, factor in worst["factors"].items() if case in cases]
    worst["total"] = sum(factor * figures["total"] for factor, figures in acting)
    worst["reactions"] = [sum(factor * figures["reactions"][end] for factor, figures in acting) for end in (0, 1)]
    worst["peak"] = max((row[key]["peak"] for row in rows), key=abs)
    sheared = _greatest(rows, lambda row: row[key]["max_shear"])[key]
    if key != "least" and sheared["max_shear"] > worst["max_shear"] + 1e-6:
        cause = sheared.get("shear", sheared)
        worst["max_shear"] = sheared["max_shear"]
        worst.pop("shear", None)
        if cause["factors"] != worst["factors"]:
            worst["shear"] = {"combination": cause["combination"], "factors": cause["factors"]}
    return worst


def _supports(frame: Frame, parts: Sequence[Part], rows: Sequence[BeamRow]) -> Iterator[BeamSupport]:
    supports: dict[float, BeamSupport] = {}
    for part, row in zip(parts, rows, strict=True):
        for end, position in enumerate((part.first, part.last)):
            if (name := frame.support_name(part.span, end)) or (part.span, end) in frame.lowered:
                reactions = supports.setdefault(position, {"position": position, "on": name, "cases": {}})["cases"]
                for case in row["cases"]:
                    reactions[case] = reactions.get(case, 0.0) + _reaction(row, case, end)
    return (supports[position] for position in sorted(supports))
