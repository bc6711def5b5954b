"""Every field that takes a figure takes it as people type it."""

import pkgutil
from copy import deepcopy
from importlib import import_module

import pytest
from django import forms

import projects
from calculations.common.display import Display
from projects.building.current import building_of
from projects.building.forms.questions import Asker
from projects.building.kinds import Place, all_kinds, document_of
from projects.common.fields import CountField, QuantityField, QuantityListField
from projects.common.views.quantities import Question

DISPLAY = Display("kN", 10)
BARE = {"۲/۵": 2.5, "2٫5": 2.5, "2,5": 2.5}
WITH_UNITS = {"m": {"20 cm": 0.2}, "kN": {"1.5 ton": 15}, "kN/m2": {"550 kg/m2": 5.5}}


def descendants(form):
    return [each for child in form.__subclasses__() for each in (child, *descendants(child))]


@pytest.fixture
def fields(project):
    """Those that forms declare, and those that are made for each key of the building file."""
    for module in pkgutil.walk_packages(projects.__path__, "projects."):
        import_module(module.name)
    ours = [form for form in descendants(forms.BaseForm) if form.__module__.startswith("projects.")]
    ours.remove(Question)  # filled in by a script, not by a person
    found = {
        f"{form.__name__}.{name}": field for form in ours for name, field in getattr(form, "base_fields", {}).items()
    }
    building = building_of(project)
    for kind in all_kinds():
        asker = Asker(building, document_of(building), Place(kind, ("typical", "", "")), DISPLAY)
        found |= {f"{kind.name}.{ask.name}": asker.field(ask) for ask in kind.asks}
    return deepcopy(found)


def test_no_field_is_a_plain_number_input(fields):
    numeric = {name: field for name, field in fields.items() if isinstance(field, forms.IntegerField)}
    shown = {name: field for name, field in numeric.items() if not field.widget.is_hidden}
    assert [name for name, field in shown.items() if not isinstance(field, CountField)] == []
    assert {field.to_python("۱۲") for field in shown.values()} == {12}


def test_every_quantity_is_read_in_every_form_and_an_ambiguous_one_is_asked_about(fields):
    quantities = {name: field for name, field in fields.items() if isinstance(field, QuantityField)}
    assert len(quantities) > 100
    for name, field in quantities.items():
        field.use(DISPLAY)
        field.min_value = field.max_value = None
        # A field of a special kind may ask for the unit of a bare figure, as one for a thickness does.
        unit = "" if type(field) is QuantityField else field.unit
        typed = {f"{text} {unit}": value for text, value in BARE.items()} | WITH_UNITS.get(field.unit, {})
        for text, value in typed.items():
            expected = [value] if isinstance(field, QuantityListField) else value
            assert field.to_python(text) == pytest.approx(expected), (name, text)
        with pytest.raises(forms.ValidationError, match="could mean"):
            field.to_python("1,250")
