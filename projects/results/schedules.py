"""The columns of each schedule. A page sorts and filters by them, and the report groups by them."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.common.trace import Key
from calculations.envelope.figures import SECTION
from calculations.part6.code import Code
from calculations.part6.reduction import uses_element_factor
from calculations.results import Results
from calculations.schema.results.members import CombinationKey, Inclusion, Measure, SetKey
from projects.common.tables import Cell, Column
from projects.results.members import GRAVITY_LOADS, NOTHING, Member, other_loads
from projects.results.names import case_symbol
from projects.wording import digits

UrlOf = Callable[[Key, str], str]
MEASURE_UNITS = {"total": "kN", "peak": "kN/m", "max_shear": "kN", "max_moment": "kN.m"}
_SUBSCRIPTS = {"governing": "u", "allowable": "a", "service": "s"}


@dataclass(frozen=True)
class Field:
    name: str
    column: Column
    value: Callable[[Member], Any]
    section: str | Callable[[Member], str] = ""  # of the member's detail, where the figure is worked out
    strong: bool = False

    def cell(self, member: Member, url_of: UrlOf | None = None) -> Cell:
        value = self.value(member)
        section = self.section if isinstance(self.section, str) else self.section(member)
        return Cell(value, url_of(*member.worked_in(section)) if url_of and section and value else "", self.strong)


def collection_titles() -> dict[str, str]:
    return {"beams": _("Beams"), "columns": _("Columns"), "bearing_walls": _("Bearing walls"), "panels": _("Panels")}


def set_titles() -> dict[SetKey, str]:
    return {
        "governing": pgettext("combinations", "Strength"),
        "allowable": _("Allowable stress"),
        "service": pgettext("combinations", "Service"),
    }


def combination_titles(member: Member | None) -> dict[CombinationKey, str]:
    """The sets, and the least downward load if this member has one."""
    titles: dict[CombinationKey, str] = dict(set_titles().items())
    if member and member.under("least"):
        titles["least"] = _("Least downward load")
    return titles


def measure_titles() -> dict[Measure, str]:
    return {
        "total": _("Whole load"),
        "peak": _("Greatest line load"),
        "max_shear": _("Greatest shear"),
        "max_moment": _("Greatest moment"),
    }


def fields_of(
    results: Results, collection: str, which: SetKey = "governing", measure: Measure = "total"
) -> list[Field]:
    """`which` is the set of combinations; `measure` is what a beam's column for each load shows."""
    if collection == "panels":
        area = Field("area", Column(_("Area"), "m2"), lambda each: each.panel["area"], "area")
        slab = Field("slab", Column(_("Slab"), "kN/m2", "L"), lambda each: each.panel["slab"]["L"], "slab")
        return [area, *_loads(results, "kN/m2", measure, ("D", "L0", "Lp", "Lr0")), slab]
    by_element = uses_element_factor(Code(results.building.edition))
    measure = measure if collection == "beams" else "total"
    fields = [
        Field("framing", Column(_("Framing")), framing_words),
        Field("length", Column("", "m", "l"), lambda each: each.length),
        Field("area", Column("", "m2", "A_T"), lambda each: each.carrier["tributary_area"], "area"),
        Field(
            "kll",
            Column("", "", "K_LL"),
            lambda each: each.carrier["kll"] if by_element and not each.spans else None,
            "area",
        ),
        Field("reduction", Column("", "", "L/L_0"), lambda each: each.reduction, "case-L"),
        *_loads(results, MEASURE_UNITS[measure], measure, GRAVITY_LOADS),
        Field("worst", Column(_("Worst cases")), _worst_cases),
        Field("combination", Column(_("Combination")), lambda each: _combination(each, which), section_of(which)),
        Field(
            "includes", Column(_("Together with")), lambda each: _included_words(each) if which == "governing" else ""
        ),
        *_combined(collection, which),
    ]
    return [
        *fields,
        Field(
            "torque", Column("", "kN.m", "T_u"), lambda each: each.torque if which == "governing" else None, "torque"
        ),
        Field("uplift", Column(_("Net uplift"), "kN"), lambda each: each.uplift, _uplift_section, strong=True),
    ]


def framing_words(member: Member) -> str:
    """Empty for a plain span between two supports."""
    if not (beam := member.beam):
        return ""
    if "on_wall" in beam:
        return _("On a wall")
    if "spans" in beam:
        return _("%(count)s spans") % {"count": digits(len(beam["spans"]))}
    return _("Grillage") if "grillage" in beam else pgettext("beam", "Overhang") if "overhang" in beam else ""


def section_of(which: CombinationKey, figure: Measure | None = None, otherwise: str = "") -> Callable[[Member], str]:
    """Where a member's figure under a set of combinations is worked out."""
    return lambda each: SECTION if each.enveloped(which, figure) else otherwise or which


def included(member: Member) -> list[Inclusion]:
    """What its greatest figures take besides a combination, whose own name shows the earthquake."""
    figures = (
        worst for name, worst in member.envelope.items() if name in ("max_moment", "max_shear", "axial", "total")
    )
    return list(dict.fromkeys(kind for worst in figures for kind in worst.includes if kind != "vertical_earthquake"))


def _included_words(member: Member) -> str:
    words = {"pattern": _("Pattern loading"), "concentrated": _("Concentrated load"), "balcony_edge": _("Edge load")}
    return _(", ").join(words[kind] for kind in included(member))


def _combination(member: Member, which: SetKey) -> str:
    return member.worst.combination if which == "governing" else member.carrier[which]["combination"]


def _uplift_section(member: Member) -> str:
    return SECTION if member.pull else "least"


def in_use(fields: Sequence[Field], members: Sequence[Member], without: Collection[str] = ()) -> list[Field]:
    """Leaves out the fields that hold nothing for any of these members."""
    return [
        field
        for field in fields
        if field.name not in without and any(_holds_something(field.value(member)) for member in members)
    ]


def _holds_something(value: Any) -> bool:
    return abs(value) > NOTHING if isinstance(value, float) else bool(value)


def _loads(results: Results, unit: str, measure: Measure, gravity: Sequence[str]) -> Iterator[Field]:
    kind = "case" if measure == "total" else "statics"

    def field(load: str) -> Field:
        return Field(
            load,
            Column("", unit, case_symbol(load)),
            lambda each: each.figure(each.case_of(load), measure),
            lambda each: f"{kind}-{each.case_of(load)}",
        )

    return map(field, (*gravity, *other_loads(results)))


def _worst_cases(member: Member) -> str:
    return ", ".join(case for load, case in member.worst_cases.items() if case != load)


def _combined(collection: str, which: SetKey) -> list[Field]:
    def field(
        name: Measure, letter: str, unit: str, section: str | Callable[[Member], str] = which, strong: bool = False
    ) -> Field:
        column = Column("", unit, f"{letter}_{_SUBSCRIPTS[which]}")

        def where(each: Member) -> str:
            return section_of(which, name, section if isinstance(section, str) else section(each))(each)

        return Field(name, column, lambda each: each.combined(which, name), where, strong)

    def local(name: Literal["max_shear", "max_moment"], letter: str, unit: str) -> Field:
        return Field(
            f"local_{name}",
            Column("", unit, f"{letter}_{_SUBSCRIPTS[which]},P"),
            lambda each: each.under_local_load(which, name),
            lambda each: each.local_loads[0][0] if each.local_loads else "",
            strong=True,
        )

    def least_force(member: Member) -> float | None:
        return member.combined("least") if which == "governing" and member.enveloped("least") else None

    least = Field("least", Column("", "kN", "P_u,min"), least_force, SECTION)
    if collection == "columns":
        column = Column("", "kN", f"P_{_SUBSCRIPTS[which]}")
        return [Field("axial", column, lambda each: each.combined(which), section_of(which), True), least]
    if collection == "bearing_walls":
        return [field("peak", "w", "kN/m"), field("total", "P", "kN", strong=True), least]
    statics = "statics-governing" if which == "governing" else which

    def shear_statics(member: Member) -> str:
        return "statics-shear" if which == "governing" and "shear" in member.carrier[which] else statics

    return [
        field("peak", "w", "kN/m", statics),
        field("max_shear", "V", "kN", shear_statics),
        field("max_moment", "M", "kN.m", statics, strong=True),
        local("max_shear", "V", "kN"),
        local("max_moment", "M", "kN.m"),
    ]
