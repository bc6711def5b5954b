"""Tables of the combinations for the analysis model."""

from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.part6.combinations import SETS
from calculations.schema.results.file import ResultsFile
from projects.common.tables import Column, Table


def combination_rules(data: ResultsFile, kind: str) -> Table:
    """One set, before its lateral loads are written out."""
    rows = [[row["number"], row["name"], row["count"]] for row in data["analysis"]["rules"] if row["set"] == kind]
    return Table([Column(_("No.")), Column(SETS[kind]), Column(_("Times"), "")], rows)


def combinations(data: ResultsFile, kind: str) -> Table:
    rows = [[row["number"], row["name"]] for row in data["analysis"]["combinations"] if row["set"] == kind]
    return Table([Column(_("No.")), Column(SETS[kind])], rows)


def overstrength(data: ResultsFile) -> Table:
    listed = data["analysis"]["overstrength"]["combinations"] if "overstrength" in data["analysis"] else []
    rows = [[SETS[row["set"]], row["number"], row["name"]] for row in listed]
    return Table([Column(_("Kind")), Column(_("No.")), Column(_("Overstrength"))], rows)


def patterns(data: ResultsFile) -> Table:
    rows = [[name, Text.from_json(title)] for name, title in data["analysis"]["patterns"].items()]
    return Table([Column(_("Pattern")), Column(_("Load"))], rows)
