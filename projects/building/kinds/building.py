"""The building itself, its floors, and what its plans refer to by name."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.building import Building
from calculations.part6.code import Code
from calculations.part6.dead import member_weight
from calculations.part6.live.uses import live_load
from calculations.schema import catalogue
from projects.building import choices
from projects.building.kinds import GUESSED, Ask, Kind, Values, Worked
from projects.common.size_fields import size_field
from projects.models import building as rows
from projects.models.projects import Project
from projects.models.rows import Plan


def code_of(building: Building) -> Code:
    return Code(building.edition, building.gravity, building.code_values)


def _section_weight(building: Building, section: Values) -> float:
    return member_weight(code_of(building), catalogue.Section(**section)).value


def _live_load(building: Building, values: Values) -> float:
    code, use = code_of(building), catalogue.Occupancy(**values)
    room = building.occupancies.get(use.serves) or catalogue.Occupancy(use=use.serves) if use.serves else None
    return live_load(code, use, live_load(code, room) if room else None).uniform.value


_DENSITY = Ask("density", _("Density"), _("Only if it differs from the table's."), column=False)

KINDS = [
    Kind(
        "",
        Project,
        _("Settings"),
        _("Settings"),
        order=0,
        page="project_settings",
        asks=[
            Ask("name", _("Project name"), wide=True),
            Ask(
                "structure",
                _("Frame"),
                _("Members keep their weights: change those under Sections."),
                choices.STRUCTURES,
            ),
            Ask(
                "gravity",
                _("Newtons in one kgf"),
                _("10 as most offices reckon, or 9.81. Weights already typed keep their value in kN."),
            ),
            Ask("risk_group", _("Risk group"), choices=choices.RISK_GROUPS, radio=True),
            Ask(
                "half_live",
                _("Use the lower factor on live load where the edition allows it"),
                wide=True,
                rule="combination.half_live_below",
            ),
            Ask(
                "ground",
                _("Plan on the ground"),
                _("It holds the walls, partitions and uses of the lowest storey."),
                choices=lambda building: {key: key for key in building.plans},
                names="plans",
            ),
        ],
    ),
    Kind(
        "cover",
        rows.Cover,
        _("Cover data"),
        _("Cover data"),
        order=1,
        page="project_settings",
        asks=[
            Ask("client", _("Client")),
            Ask("address", _("Address"), wide=True),
            Ask("plot", _("Plot number")),
            Ask("permit", _("Permit number")),
        ],
    ),
    Kind(
        "code_values",
        rows.CodeValue,
        _("Corrections to the code's figures"),
        _("Correction"),
        order=2,
        page="project_settings",
        asks=[Ask("value", _("Value"), _("In the unit of the code's table."))],
    ),
    Kind(
        "decisions",
        rows.Decision,
        _("Decisions"),
        _("Decision"),
        order=3,
        page="open_items",
        asks=[
            Ask("choice", _("State"), choices={"accepted": _("Accepted"), "left_out": _("Left out")}),
            Ask("reason", _("Reason or assumption")),
        ],
    ),
    Kind("plans", Plan, _("Plans"), _("Plan"), order=6, page="floors", row_actions="building/plan_actions.html"),
    Kind(
        "floors",
        rows.Floor,
        _("Floors"),
        _("Floor"),
        order=7,
        page="floors",
        keyed_by="name",
        last_first=True,
        row_actions="building/floor_actions.html",
        asks=[
            Ask("height", _("Height above the floor below"), _("From top of slab to top of slab."), column=False),
            Ask("plan", _("Plan"), _("Floors on one plan change together.")),
            Ask("basement", _("Over a basement"), _("The storey under this floor is below ground.")),
        ],
    ),
    Kind("assemblies", rows.Assembly, _("Build-ups"), _("Build-up"), order=8, page="build_ups"),
    Kind("assemblies.*.layers", rows.Layer, _("Layers"), _("Layer"), order=9, page="build_ups"),
    Kind(
        "sections",
        rows.Section,
        pgettext_lazy("member", "Sections"),
        pgettext_lazy("member", "Section"),
        order=10,
        prefix="S",
        page="sections",
        asks=[
            Ask("material", _("Material"), choices=choices.structural_materials),
            Ask("width", _("Width"), field=size_field),
            Ask("depth", pgettext_lazy("section", "Depth"), field=size_field),
            Ask(
                "slab_depth",
                _("Depth counted in the floor"),
                _("Left out of a beam's weight, to count it once."),
                field=size_field,
            ),
            Ask(
                "diameter",
                _("Diameter"),
                _("Of a round section, in place of width and depth."),
                column=False,
                field=size_field,
            ),
            Ask("area", _("Area of the section"), _("Of a rolled or built-up section."), column=False),
            Ask("weight", _("Weight per metre"), _("Takes the place of the size."), column=False),
            _DENSITY,
            GUESSED,
        ],
        worked=[Worked(_("Weight per metre"), "kN/m", _section_weight)],
    ),
    Kind(
        "occupancies",
        rows.Occupancy,
        _("Uses"),
        _("Use"),
        order=11,
        prefix="U",
        page="uses",
        asks=[
            Ask("name", _("Description")),
            Ask(
                "use", _("Row of the table"), _("Leave empty for a custom use."), choices=choices.listed_uses, wide=True
            ),
            Ask(
                "serves",
                _("Serves"),
                _("For a balcony, a corridor or an assembly roof: the use that it serves."),
                choices=choices.all_uses,
                names="occupancies",
            ),
            Ask("height", _("Stack height"), _("Of library shelves or a cold store."), column=False),
            Ask("live", _("Live load"), _("Takes the place of the table's."), column=False),
            Ask("concentrated", _("Concentrated load"), _("Takes the place of the table's."), column=False),
            Ask(
                "reduction",
                _("Reduction"),
                _("If empty: as the table's row says, and none for a custom use."),
                choices=choices.REDUCTIONS,
            ),
        ],
        worked=[Worked(_("Live load"), "kN/m2", _live_load)],
    ),
]
