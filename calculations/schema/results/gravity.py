"""Build-ups and sections."""

from typing_extensions import TypedDict


class AssemblyData(TypedDict):
    layers: list[float]  # the weight of each, in kN/m²


class AssemblyRow(AssemblyData):
    """A build-up's weight, and that of each layer, in kN/m²."""

    weight: float


class SectionRow(TypedDict):
    """A section's weight in kN/m."""

    weight: float
