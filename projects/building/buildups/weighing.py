"""A build-up as its pages show it: weighed by the engine, and drawn."""

from typing import NamedTuple

from calculations.common.text import InputError, Text
from calculations.part6.code import Code
from calculations.part6.dead import build_up
from calculations.schema.catalogue import Assembly
from projects.building.buildups.section import draw
from projects.building.choices import ASSEMBLY_KINDS


class Weighed(NamedTuple):
    key: str
    name: str
    kind: str
    weight: float | None
    fault: Text | None
    drawing: str


def weigh(code: Code, key: str, assembly: Assembly) -> Weighed:
    try:
        weight, fault = build_up(code, assembly).weight.value, None
    except InputError as error:
        weight, fault = None, error.text
    kind = str(ASSEMBLY_KINDS.get(assembly.kind or "", ""))
    return Weighed(key, assembly.name or key, kind, weight, fault, draw(assembly))
