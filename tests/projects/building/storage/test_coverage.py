"""Every key of the building file can be stored and entered."""

import pytest

from projects.building.kinds import all_kinds
from projects.building.storage.layout import layout_of


@pytest.mark.parametrize("kind", all_kinds(), ids=lambda kind: kind.name or "building")
def test_every_key_has_a_column(kind):
    assert list(layout_of(kind).unstored) == []


@pytest.mark.parametrize("kind", [kind for kind in all_kinds() if kind.address], ids=lambda kind: kind.name)
def test_no_field_takes_the_name_of_a_bookkeeping_column(kind):
    assert not {"key", "position", "project"} & set(kind.fields)


@pytest.mark.parametrize("kind", [kind for kind in all_kinds() if kind.on_plan], ids=lambda kind: kind.name)
def test_every_key_of_a_plan_has_a_form_field(kind):
    asked = {ask.name for ask in kind.asks} | {kind.id_field, *kind.children}
    assert set(kind.fields) - asked == set()
