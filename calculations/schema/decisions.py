"""What the engineer decided about an open item."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import Element, Words


class Decision(Element):
    """Its id is the `key` of an item in the results' `completeness`."""

    choice: Literal["accepted", "left_out"]
    reason: Words = Field(default="", description="Needed for what is left out. The report prints it.")
    covers: tuple[Annotated[str, Field(max_length=200)], ...] = Field(
        default=(), max_length=20_000, description="The item's `subjects` when it was decided. If empty, all of them."
    )

    @model_validator(mode="after")
    def _has_a_reason(self) -> Self:
        if self.choice == "left_out" and not self.reason.strip():
            raise InputError(Text("Give the reason for leaving it out. The report prints it."))
        return self
