import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from calculations.building import Grid
from calculations.common.display import Display
from projects.common.fields import CountField, OutlineField, PointField, QuantityField, QuantityListField, UnitsForm

KGF = Display("kgf", 10)
GRID = Grid(x={"A": 0, "B": 6}, y={"1": 0, "2": 5})


class LoadForm(UnitsForm):
    load = QuantityField("kN/m2", min_value=0, max_value=50)


@pytest.mark.parametrize(
    ("unit", "typed", "value"),
    [
        ("m", "۲/۵", 2.5),
        ("m", "2٫5", 2.5),
        ("m", "2,5", 2.5),
        ("m", "20 cm", 0.2),
        ("m", "0", 0),
        ("kN", "1.5 ton", 15),
        ("kN/m2", "550 kg/m2", 5.5),
        ("kN/m2", "550", 5.5),
        ("kN/m2", "2 kN/m2", 2),
    ],
)
def test_typed_forms_in_an_office_that_reckons_in_kgf(unit, typed, value):
    assert QuantityField(unit, KGF).clean(typed) == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "message"),
    [("1,250", "could mean 1250 or 1.250"), ("nan", "not a number"), ("3 m", "not a unit"), ("5001", "5000 kgf/m²")],
)
def test_refusals_name_the_cause(typed, message):
    assert message in LoadForm({"load": typed}, display=KGF).errors["load"][0]


def test_an_untouched_figure_keeps_every_digit():
    display = Display("kgf", 9.81)
    assert 'value="550.459"' in str(LoadForm(initial={"load": 5.4}, display=display))
    form = LoadForm({"load": "550.459"}, initial={"load": 5.4}, display=display)
    assert form.is_valid() and form.cleaned_data["load"] == 5.4 and not form.has_changed()


def test_a_bare_number_keeps_the_unit_it_was_typed_under_when_the_project_switches():
    assert 'name="load__in" value="kN"' in str(LoadForm())
    form = LoadForm({"load": "2", "load__in": "kN"}, display=KGF)
    assert form.is_valid() and form.cleaned_data["load"] == 2


@pytest.mark.parametrize(
    ("typed", "point"),
    [
        ("A/1", "A/1"),
        ("b / ۲", "B/2"),
        ("2/A", "A/2"),
        ("4.5, 3", (4.5, 3)),
        ("4,5 3", (4.5, 3)),
        ("۲/۵ -۳/۵", (2.5, -3.5)),
        ("B+0.6/2", (6.6, 5)),
        ("b-۰/۵ / ۲+۳۰ cm", (5.5, 5.3)),
        ("2-1/A", (0, 4)),
        ("(2,5)", (2, 5)),
        ("450 cm, 3 m", (4.5, 3)),
    ],
)
def test_points(typed, point):
    assert PointField(GRID).clean(typed) == point


@pytest.mark.parametrize("typed", ["C/1", "2/5", "1,2,3", "4.5", "C+1/2", "B+1 kg/2", "B+1+1/2"])
def test_what_is_no_point_is_refused(typed):
    with pytest.raises(ValidationError, match="not a crossing"):
        PointField(GRID).clean(typed)


def test_a_figure_is_shown_in_persian_digits_and_keeps_its_exact_value_if_left_alone():
    class Form(UnitsForm):
        length = QuantityField("m", initial=1 / 3)

    with translation.override("fa"):
        assert 'value="۰٫۳۳۳۳۳۳"' in str(Form()["length"])
        form = Form({"length": "۰٫۳۳۳۳۳۳"})
        assert (form.is_valid(), form.cleaned_data["length"], form.has_changed()) == (True, 1 / 3, False)


def test_outlines_lists_and_counts():
    assert OutlineField(GRID).clean("A/1 B/1 B/2") == ["A/1", "B/1", "B/2"]
    assert OutlineField(GRID).clean("A/1\r\n6, 0; B/2") == ["A/1", (6, 0), "B/2"]
    assert QuantityListField("m").clean("4, 20 cm ۲/۵") == [4, 0.2, 2.5]
    assert CountField().clean("۱۲") == 12


def test_the_hint_says_how_text_is_read(client_for):
    question = {"unit": "kN/m2", "units": "kgf", "gravity": 10}
    assert client_for().get("/understand/", question | {"text": "2 kPa"}).json()["understood"] == "= 200 kgf/m²"
    assert client_for().get("/understand/", question | {"text": "1,250"}).json()["refused"]
