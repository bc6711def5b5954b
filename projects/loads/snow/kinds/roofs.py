"""Roof shapes, what stands on a roof, and the parts that gather ice."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.building.fields.site import RidgeField
from projects.building.kinds import Ask, Kind
from projects.building.kinds.elements import ENDS, OUTLINE
from projects.loads.snow.kinds.site import EXPOSURES, THERMALS
from projects.models import site as rows

SHAPES = {
    "flat": pgettext_lazy("roof", "Flat"),
    "monopitch": pgettext_lazy("roof", "Monopitch"),
    "gable": pgettext_lazy("roof", "Gable"),
    "hip": pgettext_lazy("roof", "Hip"),
    "arch": pgettext_lazy("roof", "Arch"),
    "sawtooth": pgettext_lazy("roof", "Sawtooth or folded plate"),
    "dome": pgettext_lazy("roof", "Dome"),
}
_HIGH_SIDES = {"max": _("At the greater x or y"), "min": _("At the lesser x or y")}
_FORMS = {
    "member": _("Bar, pipe, cable or railing"),
    "vertical_plate": _("Upright plate or sign"),
    "horizontal_plate": _("Level plate"),
    "solid": _("Dome, sphere or sloping plate"),
}
_SHAPED = {"shape": [shape for shape in SHAPES if shape != "flat"]}
_MEMBER = {"form": ["member"]}
_AS_THE_SITE = _("If empty, as on the site page.")

KINDS = [
    Kind(
        "plans.*.roofs",
        rows.Roof,
        _("Roof shapes"),
        _("Roof shape"),
        order=120,
        prefix="R",
        page="roofs",
        asks=[
            Ask("shape", _("Shape"), choices=SHAPES),
            Ask(
                "ridge",
                _("Direction of the ridge"),
                _("Of the eave, on a monopitch."),
                when={"shape": ["monopitch", "gable", "hip", "arch", "sawtooth"]},
                field=lambda building, display: RidgeField(),
            ),
            Ask("slope", _("Slope"), _("Or give the rise."), when={"shape": ["monopitch", "gable", "hip", "sawtooth"]}),
            Ask("rise", pgettext_lazy("roof", "Rise"), _("From the eaves to the ridge or the crown."), when=_SHAPED),
            Ask("high_side", _("High edge"), choices=_HIGH_SIDES, when={"shape": ["monopitch"]}, column=False),
            Ask(
                "ridge_at",
                _("Place of the ridge"),
                _("As a share of the span from its lesser x or y: 0.5 is central, and 1 makes a tooth's face upright."),
                when={"shape": ["gable", "sawtooth"]},
                column=False,
            ),
            Ask("bays", _("Bays side by side"), when={"shape": ["gable", "sawtooth", "arch"]}, column=False),
            Ask("overhang", _("Eave overhang"), _("How far its panels reach past the wall face."), column=False),
            Ask("parapet", _("Parapet not drawn as a wall"), _("Its height. It adds no weight."), column=False),
            Ask("raised", _("Eaves above the floor's level"), column=False),
            Ask(
                "slippery",
                _("Slippery roof"),
                _("Smooth metal, slate, glass or membrane, with nothing to stop snow, and room for it below the eave."),
                when=_SHAPED,
                column=False,
            ),
            Ask(
                "rafters",
                _("Simply supported rafters from ridge to eave"),
                when={"shape": ["gable", "hip"]},
                column=False,
            ),
            Ask(
                "open_below",
                _("Open below, as a canopy is"),
                _("It then takes a canopy's wind and unheated snow. If empty, as the walls that are drawn show."),
                column=False,
            ),
            Ask("exposure", _("Shelter of the roof"), _AS_THE_SITE, EXPOSURES, column=False),
            Ask("thermal", _("The space under the roof"), _AS_THE_SITE, THERMALS, column=False),
            Ask("holds_water", _("Holds water if its drains block"), _("If empty, only when flat."), column=False),
            Ask("panels", _("Panels"), _("Tick none for all the open panels left."), names="panels", column=False),
        ],
    ),
    Kind(
        "plans.*.projections",
        rows.Projection,
        _("Projections on the roof"),
        _("Projection"),
        order=121,
        prefix="PR",
        page="roofs",
        asks=[
            Ask("name", _("Description")),
            OUTLINE,
            Ask("height", _("Height above the roof"), _("It only holds snow: give its weight as an extra load.")),
        ],
    ),
    Kind(
        "plans.*.iced_parts",
        rows.IcedPart,
        _("Parts that gather ice"),
        _("Iced part"),
        order=122,
        prefix="I",
        page="roofs",
        asks=[
            Ask("name", _("Description")),
            *ENDS,
            Ask("form", _("Shape"), choices=_FORMS),
            Ask("diameter", _("Diameter"), _("Of the circle round its section."), when=_MEMBER, column=False),
            Ask("length", _("Length of all its bars"), _("If empty, that of its line."), when=_MEMBER, column=False),
            Ask(
                "area",
                _("Area"),
                _("One face of a plate, or the largest section of a dome or sphere."),
                when={"form": [form for form in _FORMS if form != "member"]},
                column=False,
            ),
            Ask("height", _("Height above the floor"), column=False),
            Ask("thickness", _("Ice thickness from a study"), _("If empty, the snow zone's."), column=False),
        ],
    ),
]
