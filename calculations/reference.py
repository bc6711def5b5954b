"""The pages of the manual that are written from the source. `python -m calculations.reference` rewrites them."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from calculations.building import Building
from calculations.corrections import corrections
from calculations.part6.edition import BASES, EDITIONS, UNCONFIRMED, edition, figure_tables, read_table
from calculations.schema.results.json_schema import results_schema

_SUBJECTS = {
    "gravity": "Dead load, partitions, live load and reduction",
    "live": "Concentrated loads, impact, cranes and fittings",
    "snow": "Snow, rain and ice",
    "wind": "Wind",
    "wind_cladding": "Wind on cladding",
    "wind_structures": "Wind on other structures",
    "analysis": "Combinations for the analysis model",
    "soil": "Soil and water",
    "seismic": "Earthquake (Standard 2800, 4th edition)",
    "seismic5": "Earthquake (Standard 2800, 5th edition)",
}
_LISTS = {
    "occupancies.csv": "Live loads by use",
    "materials.csv": "Unit weights",
    "combinations.csv": "Combinations",
    "snow_zones.csv": "Snow zones of cities",
    "wind_speeds.csv": "Wind stations",
}
_INTRODUCTION = """# Clauses covered, and the basis of each

Loadsite's figures were compiled from teaching texts and from the transcriptions of Part 6 in
[iran-building-regulations](https://github.com/MaxLightner/iran-building-regulations). No engineer has checked them
against the printed book. The 1392 text was read in a clean copy. The 1398 text was read by character
recognition of a scan, in which many table figures are illegible. The 1388 text and the rules of Standard 2800 were not
seen at all. So every figure carries a basis, the results list the unconfirmed ones that a building used, and the
[checklist](guide/en/checklist.md) has the engineer confirm or correct each before stamping,
or say that it was not checked.

This page is written from the `tables/` of `calculations/part6/` and `calculations/standard2800/`
by `python -m calculations.reference`."""
_CORRECTIONS = """# Results that are corrected

A stored revision never changes. Recompute, on its page, shows what today's engine gives for the same building, and
which of these corrections may touch it.

This page is written from `calculations/corrections/corrections.csv` by `python -m calculations.reference`."""


def pages() -> dict[str, str]:
    schemas = {"building.schema.json": Building.model_json_schema(), "results.schema.json": results_schema()}
    written = {name: json.dumps(schema, indent=1, ensure_ascii=False) + "\n" for name, schema in schemas.items()}
    tables = {"clauses.md": _clauses(), "corrections.md": _corrections()}
    return written | {name: "\n".join(lines) + "\n" for name, lines in tables.items()}


def _corrections() -> Iterator[str]:
    yield _CORRECTIONS
    for engine in dict.fromkeys(each.engine for each in corrections()):
        yield from _table(f"Results of {engine}", "Case", f"{engine} gave", "Now")
        yield from (
            _row(*map(str, (each.case, each.before, each.now))) for each in corrections() if each.engine == engine
        )


def _clauses() -> Iterator[str]:
    yield _INTRODUCTION
    yield from _table("Marks", "Mark", "Basis", "On the checklist")
    for mark, meaning in BASES.items():
        yield _row(mark, str(meaning), "yes" if mark in UNCONFIRMED else "")
    yield from _table("Lists, by the count of rows with each basis", "List", *EDITIONS)
    for name, title in _LISTS.items():
        yield _row(f"{title} (`{name}`)", *(_count(name, each) for each in EDITIONS))
    for path in sorted(figure_tables(), key=lambda path: list(_SUBJECTS).index(path.stem)):
        yield from _table(_SUBJECTS[path.stem], "Key", "Figure or rule", *EDITIONS)
        for row in read_table(path):
            name = f"{row['name_en']}, {row['unit']}" if row["unit"] else row["name_en"]
            yield _row(f"`{row['key']}`", name, *(_cell(row["key"], each) for each in EDITIONS))


def _count(table: str, name: str) -> str:
    marks = (row.get(f"basis_{name}") or (row.get("edition") == name and row["basis"]) for row in read_table(table))
    return ", ".join(f"{count} {mark}" for mark, count in Counter(filter(None, marks)).most_common())


def _cell(key: str, name: str) -> str:
    figure = edition(name).figures.get(key)
    if figure is None:
        return ""
    value = f"{figure.value:g}" if isinstance(figure.value, float) else figure.value
    return " ".join(filter(None, (value, f"**{figure.basis}**", figure.clause and f"({figure.clause})")))


def _table(title: str, *headings: str) -> list[str]:
    return ["", f"## {title}", "", _row(*headings), _row(*["---"] * len(headings))]


def _row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


if __name__ == "__main__":
    for file_name, content in pages().items():
        Path("docs", file_name).write_text(content, encoding="utf-8", newline="\n")
