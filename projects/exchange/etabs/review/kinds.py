"""The checks, and the kinds of finding. Their keys are public."""

from typing import NamedTuple

from calculations.common.text import Text
from projects.exchange.etabs.review.file import Effect

CHECKS = {
    "slab_loads": Text("Dead and live load on every slab"),
    "live_minimum": Text("Live loads against the table"),
    "outer_walls": Text("Walls on the outer beams"),
    "partitions": Text("Partition load"),
    "self_weight": Text("Self-weight"),
    "reduction": Text("Reducible live load"),
    "twins": Text("Like storeys against each other"),
    "mass_source": Text("Mass source"),
    "earthquake": Text("Earthquake in both directions, over the whole height"),
    "coefficients": Text("C and k against the site and system"),
    "eccentricity": Text("Accidental eccentricity"),
    "combinations": Text("Load combinations"),
    "patterns": Text("Every pattern in a combination"),
    "totals": Text("Totals against the takeoff"),
    "members": Text("Slabs and beams against the takeoff"),
    "lateral_forces": Text("Size of wind, soil and temperature loads"),
}


class Kind(NamedTuple):
    check: str
    effect: Effect
    title: Text
    consequence: Text


_WEAK = Text("The members that carry it are designed for too little load.")
_WEAK_AND_LIGHT = Text("The members that carry it are designed for too little load, and the seismic weight is low.")
_LOW_SHEAR = Text("The earthquake forces are too low, in members and in drift.")
_HEAVY = Text("Members come out heavier than they need be, and uplift or overturning may be hidden.")
_UNSEEN_CASE = Text("Members are not designed for a case that may govern them.")
_OTHER_BUILDING = Text("The model and the takeoff are not of the same structure, so their loads cannot agree.")

KINDS = {
    "slab_without_dead": Kind("slab_loads", "under", Text("Slabs with no dead load"), _WEAK_AND_LIGHT),
    "slab_without_live": Kind("slab_loads", "under", Text("Slabs with no live load"), _WEAK),
    "live_below_table": Kind("live_minimum", "under", Text("Live load under the table's least"), _WEAK),
    "edge_without_wall": Kind("outer_walls", "doubt", Text("Outer edges with no wall load"), _WEAK_AND_LIGHT),
    "partitions_missing": Kind("partitions", "doubt", Text("Rooms with no partition load"), _WEAK_AND_LIGHT),
    "partitions_below_minimum": Kind("partitions", "under", Text("Partition load under the least"), _WEAK_AND_LIGHT),
    "self_weight_missing": Kind("self_weight", "under", Text("Self-weight is not counted"), _WEAK_AND_LIGHT),
    "self_weight_twice": Kind("self_weight", "over", Text("Self-weight is counted twice"), _HEAVY),
    "reduction_not_allowed": Kind(
        "reduction",
        "under",
        Text("Reducible load where the code allows no such reduction"),
        Text("ETABS reduces this load in design, so beams and columns are designed for too little of it."),
    ),
    "storey_unlike_twins": Kind(
        "twins",
        "doubt",
        Text("A storey unlike its twins"),
        Text("If the storeys are meant to be alike, a load was missed or typed wrongly."),
    ),
    "mass_short": Kind("mass_source", "under", Text("The seismic mass is too low"), _LOW_SHEAR),
    "mass_excess": Kind("mass_source", "over", Text("The seismic mass is too high"), _HEAVY),
    "earthquake_missing": Kind("earthquake", "under", Text("No earthquake load"), _UNSEEN_CASE),
    "earthquake_storeys": Kind("earthquake", "under", Text("The earthquake leaves storeys out"), _LOW_SHEAR),
    "coefficient_low": Kind("coefficients", "under", Text("C is too low"), _LOW_SHEAR),
    "coefficient_high": Kind("coefficients", "over", Text("C is higher than it need be"), _HEAVY),
    "exponent_wrong": Kind(
        "coefficients",
        "doubt",
        Text("k does not fit the period"),
        Text("The base shear is shared wrongly among the storeys. A low k understates the overturning moment."),
    ),
    "eccentricity_missing": Kind(
        "eccentricity",
        "under",
        Text("Accidental eccentricity is missing or low"),
        Text("The outer frames are designed for too little torsion."),
    ),
    "combination_missing": Kind("combinations", "under", Text("Missing combinations"), _UNSEEN_CASE),
    "combination_wrong": Kind("combinations", "under", Text("Combinations with a wrong factor"), _UNSEEN_CASE),
    "combination_not_designed": Kind("combinations", "doubt", Text("Combinations left out of design"), _UNSEEN_CASE),
    "vertical_earthquake_missing": Kind(
        "combinations", "under", Text("The vertical earthquake is missing or low"), _UNSEEN_CASE
    ),
    "pattern_unused": Kind(
        "patterns", "under", Text("Patterns in no combination"), Text("No member is designed for their load.")
    ),
    "storey_unmatched": Kind("totals", "doubt", Text("Storeys with no partner"), _OTHER_BUILDING),
    "total_under": Kind("totals", "under", Text("Storeys with less load than the takeoff"), _WEAK),
    "total_over": Kind("totals", "over", Text("Storeys with more load than the takeoff"), _HEAVY),
    "member_missing": Kind("members", "doubt", Text("Members that the model lacks"), _OTHER_BUILDING),
    "joists_turned": Kind(
        "members",
        "under",
        Text("Joists that run another way"),
        Text("ETABS puts their load on other beams, so those that carry them are designed for too little."),
    ),
    "slab_under": Kind("members", "under", Text("Slabs with less load than the takeoff"), _WEAK),
    "slab_over": Kind("members", "over", Text("Slabs with more load than the takeoff"), _HEAVY),
    "beam_under": Kind("members", "under", Text("Beams with less load than the takeoff"), _WEAK),
    "beam_over": Kind("members", "over", Text("Beams with more load than the takeoff"), _HEAVY),
}
