"""A findings file as the cards and tables that pages and print share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.part6.edition import BASES, UNCONFIRMED
from projects import wording
from projects.common.figures import isolate
from projects.common.tables import Cell, Column, Table
from projects.exchange.etabs.review.file import Comparison, Finding, FindingsFile
from projects.exchange.etabs.review.subject import ALL_ROLES
from projects.exchange.model_check.drawing import marked_plans

_EFFECTS = {
    "under": (gettext_lazy("Unsafe side"), "error"),
    "doubt": (gettext_lazy("Needs an explanation"), "warning"),
    "over": (gettext_lazy("Too much load"), "accent"),
}
_STATES = {
    "passed": (gettext_lazy("Nothing found"), "success"),
    "partly": (gettext_lazy("Partly checked"), "warning"),
    "failed": (gettext_lazy("Has findings"), "error"),
    "not_made": (gettext_lazy("Not checked"), "warning"),
    "replaced": (gettext_lazy("Compared with the takeoff"), ""),
}
_CASES = {
    "D": Text("Dead load"),
    "L": Text("Floor live load"),
    "Lp": Text("Partition live load"),
    "Lr": Text("Roof live load"),
    "S": Text("Snow"),
}
_MOST_ROWS, _MOST_LABELS, _MOST_PLANS = 30, 60, 4


def shown(file: FindingsFile, with_plans: bool = True) -> dict[str, Any]:
    """A template's context."""
    compared = file["comparison"]
    checks = [check | {"badge": _STATES[check["state"]]} for check in file["checks"]]
    return {
        "file": file,
        "display": Display(file["units"], file["gravity"]),
        "cards": [_card(file, finding, with_plans) for finding in file["findings"]],
        "checks": checks,
        "unmade": sum(check["state"] in ("not_made", "partly") for check in checks),
        "tolerance": compared and compared["tolerance"] * 100,
        "totals": compared and _totals(compared),
        "patterns": _patterns(file),
    }


def _card(file: FindingsFile, finding: Finding, with_plans: bool) -> dict[str, Any]:
    order, title = file["model"]["storeys"], wording.say(Text.from_json(finding["texts"]["title"]))
    plans = marked_plans(file, finding | {"title": title}, _MOST_PLANS * with_plans)
    table = _objects(finding, order)
    return {
        "finding": finding,
        "title": title,
        "badge": _EFFECTS[finding["effect"]],
        "basis": BASES[finding["basis"]] if finding["basis"] in UNCONFIRMED else None,
        "table": Table(table.columns, table.rows[:_MOST_ROWS]),
        "more_rows": max(len(table.rows) - _MOST_ROWS, 0),
        "plans": [(_storeys(storeys, order), drawing) for storeys, drawing in plans],
    }


def _objects(finding: Finding, order: Sequence[str]) -> Table:
    """Objects with the same figures on the same storeys share a row."""
    storeys: defaultdict[tuple[str, tuple[float | None, ...]], dict[str, None]] = defaultdict(dict)
    for each in finding["objects"]:
        measured = (each["figures"]["model"], each["figures"]["expected"]) if "figures" in each else (None, None)
        label = each["label"] + (f"\N{NO-BREAK SPACE}({each['pattern']})" if "pattern" in each else "")
        named = storeys[
            "" if each["type"] == "storey" and each["storey"] else label,
            tuple(value and float(f"{value:.4g}") for value in measured),
        ]
        named.update(dict.fromkeys([each["storey"]] if each["storey"] else []))
    labels: defaultdict[tuple[tuple[str, ...], tuple[float | None, ...]], list[str]] = defaultdict(list)
    for (label, figures), named in storeys.items():
        labels[tuple(named), figures] += [label] if label else []
    unit = finding["figures"]["unit"]
    columns = [Column(_("Storeys")), Column(_("Objects")), Column(_("In the model"), unit), Column(_("Expected"), unit)]
    rows = [
        [_storeys(named, order) or None, _labels(names) or None, *figures] for (named, figures), names in labels.items()
    ]
    kept = [at for at in range(len(columns)) if any(row[at] is not None for row in rows)]
    return Table([columns[at] for at in kept], [[row[at] for at in kept] for row in rows])


def _labels(names: Sequence[str]) -> SafeString:
    more = [f"+{len(names) - _MOST_LABELS}"] if len(names) > _MOST_LABELS else []
    return _joined(isolate(name) for name in [*names[:_MOST_LABELS], *more])


def _storeys(names: Iterable[str], order: Sequence[str]) -> SafeString:
    """Three or more in a row are a range."""
    places = sorted(order.index(name) for name in names)
    parts: list[str] = []
    for _gap, group in groupby(enumerate(places), lambda pair: pair[1] - pair[0]):
        run = [isolate(order[place]) for _at, place in group]
        parts += [format_html(_("{first} to {last}"), first=run[0], last=run[-1])] if len(run) > 2 else run
    return _joined(parts)


def _joined(parts: Iterable[str]) -> SafeString:
    return format_html_join("، " if wording.is_persian() else ", ", "{}", ((part,) for part in parts))


def _totals(compared: Comparison) -> Table:
    """Those that differ come first, the most under-loaded at their head."""
    columns = [Column(_("Storey")), Column(_("Floor")), Column(_("Load case")), Column(_("Takeoff"), "kN")]
    columns += [Column(_("In the model"), "kN"), Column(_("Difference"), "%"), Column(_("Outcome"))]
    rows = []
    for row in sorted(
        compared["totals"], key=lambda row: (row["agrees"], not row["agrees"] and row["model"] - row["takeoff"])
    ):
        change = round(100 * (row["model"] / row["takeoff"] - 1), 1) if row["takeoff"] else None
        outcome = Cell(_("They agree") if row["agrees"] else _("They differ"), strong=not row["agrees"])
        rows.append([row["storey"], row["floor"], _CASES[row["case"]], row["takeoff"], row["model"], change, outcome])
    return Table(columns, rows)


def _patterns(file: FindingsFile) -> Table:
    columns = [Column(_("Load pattern")), Column(_("Type in ETABS")), Column(_("Taken as"))]
    rows = [
        [
            each["name"],
            each["type"],
            ALL_ROLES[each["role"]]
            if each["is_guessed"]
            else Text("{role} (set by hand)", role=ALL_ROLES[each["role"]]),
            each["self_weight"] or None,
            each["force"] or None,
        ]
        for each in file["patterns"]
    ]
    return Table([*columns, Column(_("Self-weight"), ""), Column(_("Vertical load"), "kN")], rows)
