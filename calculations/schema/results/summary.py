"""What the results say of the run as a whole: its cases, its basis and its problems."""

from typing import Literal, NotRequired, TypeAlias

from typing_extensions import TypedDict

from calculations.common.mends import JsonValue
from calculations.common.text import TextJson


class CaseRow(TypedDict):
    """A load case, with its letter in the combinations."""

    load: str
    title: TextJson
    local: NotRequired[bool]  # it loads secondary members, and is not handed to the frames


class CombinationRow(TypedDict):
    """A combination of the edition, with its factors by load, and any lower factor on light live load."""

    set: str
    number: str
    name: str
    factors: dict[str, float]
    lower_live: float | None
    clause: str
    basis: str


class FigureRow(TypedDict):
    """A figure of the code, or a rule, which has no value. `corrected` is the building's own figure."""

    key: str
    title: TextJson
    value: float | None
    unit: str
    basis: str
    clause: str
    statement: list[str]  # the rule in symbols
    corrected: float | None


class OverrideRow(TypedDict):
    """A figure put in place of the code's or the geometry's."""

    title: TextJson
    value: float
    replaces: float | None
    unit: str
    key: str


ItemKind: TypeAlias = Literal["load", "weight", "question", "guess"]
ITEM_KINDS: tuple[ItemKind, ...] = ("load", "weight", "question", "guess")


class ItemRow(TypedDict):
    """A load or weight that is missing, a question that changes a load, or a guess. `message` says it in English."""

    key: str
    kind: ItemKind
    state: Literal["open", "accepted", "left_out"]
    reason: str
    title: TextJson
    text: TextJson
    message: str
    floors: list[str]
    plan: str  # with `collection`, `part` and the first of `elements`, where it is entered
    collection: str
    part: str
    elements: list[str]
    subjects: list[str]  # what a decision on it covers


class MendRow(TypedDict):
    """A change that would settle a problem: keys to set on an element of its plan. With none, the element goes."""

    title: TextJson
    collection: str
    element: str
    changes: dict[str, JsonValue]


class ProblemRow(TypedDict):
    """A fault or a warning with its place. `message` is both in one English sentence."""

    severity: Literal["error", "warning"]
    text: TextJson
    floors: list[str]
    plan: str
    collection: str
    element: str
    message: str
    mend: NotRequired[MendRow]
    alike: NotRequired[list["ProblemRow"]]  # the other warnings that this one stands for
