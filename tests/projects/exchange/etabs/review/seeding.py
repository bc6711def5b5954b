"""A block of flats, its export, and ways to put a slip into that.

Two bays of 6 by 5 m, four floors under a roof, 3 m apart. A floor is 5 kN/m² dead, 2 live and 1 of partitions. Its
outer beams carry 6 kN/m of wall, and the roof's 2 kN/m of parapet. B1 and B2 lie along y = 0, and F1 is the first bay.
"""

import re
from functools import cache

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.exchange.etabs.exporter import export_model
from projects.exchange.etabs.review.checking import Submitted, review_model
from projects.exchange.etabs.review.given import read_given

SITE = {"zone": 1, "soil": "II", "system": "moment_rc_intermediate"}
_OUTER = [("A/1", "B/1"), ("B/1", "C/1"), ("A/2", "B/2"), ("B/2", "C/2"), ("A/1", "A/2"), ("C/1", "C/2")]


def _plan(use, wall):
    return {
        "columns": [{"id": x + y, "at": f"{x}/{y}", "section": "frame"} for y in "12" for x in "ABC"],
        "beams": [
            {"id": f"G{number}", "from": start, "to": end, "section": "frame"}
            for number, (start, end) in enumerate([*_OUTER, ("B/1", "B/2")], 1)
        ],
        "panels": [
            {"id": f"P{a}", "outline": [f"{a}/1", f"{b}/1", f"{b}/2", f"{a}/2"], "span": "y"}
            | {"assembly": "floor", "occupancy": use}
            for a, b in ("AB", "BC")
        ],
        "line_loads": [
            {"id": f"W{number}", "from": start, "to": end, "case": "D", "load": wall}
            for number, (start, end) in enumerate(_OUTER)
        ],
    }


def block():
    partitions = [{"id": "PT", "assembly": "partition", "length": 10, "height": 2.8}]
    return {
        "name": "Block",
        "structure": "concrete",
        "gravity": 10,
        "grid": {"x": {"A": 0, "B": 6, "C": 12}, "y": {"1": 0, "2": 5}},
        "assemblies": {"floor": {"weight": 5}, "partition": {"kind": "partition", "weight": 0.6}},
        "sections": {"frame": {"width": 0.4, "depth": 0.4}},
        "plans": {"typical": _plan("residential", 6) | {"partitions": partitions}, "roof": _plan("roof_ordinary", 2)},
        "floors": [{"name": f"S{n}", "height": 3, "plan": "typical" if n < 5 else "roof"} for n in range(1, 6)],
        "site": {"snow": {"zone": 4}, "seismic": SITE | {"redundancy": 1}},
    }


@cache
def taken():
    return takeoff(read_building(block()))


@cache
def exported(on_beams=False):
    """With single spaces, and for speed with only a few of the combinations that are not for strength."""
    text = re.sub(" +", " ", export_model(taken(), on_beams=on_beams).content.decode()).replace("\r", "")
    return re.sub(r'.*COMBO "(?!(U\d+|U17-OS|ASD1|ASD39)" (?!DESIGN)).*\n', "", text)


def changed(*edits, text=None):
    """Each edit is a pattern, then what replaces it."""
    text = text or exported()
    for pattern, replacement in zip(edits[::2], edits[1::2], strict=True):
        text, count = re.subn(pattern, replacement, text)
        assert count, pattern
    return text


def reviewed(text, results=None, roles=None, **answers):
    given = read_given(answers, roles=roles or {})
    return review_model(Submitted.of(text if isinstance(text, bytes) else text.encode()), given, results)


def digest(file):
    """For each finding: its kind, storeys, labels, and the worst object's two figures."""
    return [
        (
            each["kind"],
            " ".join(each["storeys"]),
            " ".join(sorted({one["label"] for one in each["objects"]})),
            *(
                None if each["figures"][key] is None else round(each["figures"][key], 3)
                for key in ("model", "expected")
            ),
        )
        for each in file["findings"]
    ]


def states(file):
    return {each["check"]: each["state"] for each in file["checks"]}
