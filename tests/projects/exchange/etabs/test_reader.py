import pytest
from pytest import approx

from calculations.common.text import InputError
from projects.exchange.etabs import records
from projects.exchange.etabs.patterns import guess_roles
from projects.exchange.etabs.reader import read_model, without_private_parts
from tests.projects.exchange.etabs.drafting import FLATS, UNTIDY, Draft, box


@pytest.mark.parametrize(
    ("force", "length", "kilonewtons", "metres"),
    [
        ("KN", "M", 1, 1),
        ("N", "MM", 0.001, 0.001),
        ("KGF", "CM", 0.00981, 0.01),
        ("TON", "M", 9.81, 1),
        ("Tonf", "m", 9.81, 1),
        ("KIP", "FT", 4.448222, 0.3048),
        ("LB", "IN", 0.004448222, 0.0254),
    ],
)
def test_every_figure_is_in_the_units_of_the_file(force, length, kilonewtons, metres):
    text = Draft().area(box(0, 0, 400, 300), D=2).text.replace("HEIGHT 3", "HEIGHT 100")
    model = read_model(text.replace('"KN" "M"', f'"{force}" "{length}"'))
    assert model.stories[1].elevation == approx(100 * metres)
    assert model.shells[0].area == approx(120_000 * metres**2)
    assert model.shells[0].loads == [("D", approx(2 * kilonewtons / metres**2))]
    assert model.shell_sections["TWO"].weight == approx(5 * kilonewtons / metres**2)


def test_a_decimal_comma_and_odd_spacing_change_nothing():
    odd = UNTIDY.replace("0.002", "0,002").replace("2.5E-05", '"2,5e-05"').replace('"  SECTION', '"SECTION')
    assert read_model(odd.replace("  ", "\t")) == read_model(UNTIDY)


def test_a_grid_line_with_no_label_is_passed_over():
    assert read_model(UNTIDY.replace('LABEL "A"', 'LABEL ""')).grid == {"x": {}, "y": {"1": 0}}


def test_what_is_kept_of_a_file_has_no_log_title_or_path_and_means_the_same():
    assert FLATS.count("Private") == 5
    assert "Private" not in without_private_parts(FLATS)
    for text in (FLATS, UNTIDY):
        assert read_model(without_private_parts(text)) == read_model(text)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('POINT "2"  4000 0', 'POINT "2"  4OOO 0', "“4OOO” is not a number"),
        ('POINT "2"  4000 0', 'POINT "2"  nan 0', "“nan” is not a number"),
        ('POINT "2"  4000 0', 'POINT "2"  1E14 0', "too far"),
        ('POINT "2"  4000 0', 'POINT "2  4000 0', "quote is not closed"),
        ('POINT "2"  4000 0', 'POINT "2"  4000', "cut short"),
        ('POINT "2"  4000 0', 'POINT "1"  4000 0', "“1” is defined twice"),
        ('BEAM  "1"  "3"', 'BEAM  "1"  "33"', "“33”, which the model does not define"),
        ('"N"  "MM"', '"DYNE"  "MM"', "units DYNE, MM are unknown"),
        ("HEIGHT 3000", "HEIGHT 0", "no height"),
        ("FLOOR  4", "FLOOR  5", "as many corners"),
        ('LC "SD"  FZ', 'LC "Lost"  FZ', "“Lost”"),
        ('"UNIFLOADSET"  "Flat"', '"UNIFLOADSET"  "Hall"', "“Hall”"),
        ("RDEND 0.5", "RDEND 1.5", "between the ends"),
        ("FVAL 6000", "", "lacks FVAL"),
    ],
)
def test_a_damaged_record_refuses_the_file_by_its_line(old, new, cause):
    line = UNTIDY[: UNTIDY.index(old)].count("\n") + 1
    with pytest.raises(InputError, match=f"Line {line}: .*{cause}"):
        read_model(UNTIDY.replace(old, new, 1))


def test_a_file_that_is_cut_off_is_refused_rather_than_read_without_its_loads():
    with pytest.raises(InputError, match="stops before its END"):
        read_model(UNTIDY[: UNTIDY.index("$ SHELL OBJECT LOADS")])


def test_too_many_lines_are_refused(monkeypatch):
    monkeypatch.setattr(records, "MOST_LINES", 50)
    with pytest.raises(InputError, match="over 50 lines"):
        read_model(UNTIDY)


@pytest.mark.parametrize(
    ("shape", "weight"),
    [
        ('"Concrete Circle" D 0.4', 25 * 0.125664),
        ('"Steel I/Wide Flange" D 0.3 B 0.15 TF 0.01 TW 0.005', 25 * (0.003 + 0.0014)),
        ('"Steel Tube" D 0.2 B 0.2 TF 0.01 TW 0.01', 25 * (0.04 - 0.0324)),
        ('"Steel Pipe" D 0.2 T 0.01', 25 * 3.14159265 * (0.01 - 0.0081)),
        ('"Steel Angle" D 0.1 B 0.1 TF 0.01 TW 0.01', 25 * 0.0019),
        ('"General" D 0.3 B 0.3 AREA 0.02 WMOD 0.5', 0.25),
        ('"W24X55"', 0.80266),
        ('"W310X97"', 0.95157),
        ('"IPE180"', 0.184428),
        ('"HE200B"', 0.601353),
        ('"HE200A"', 42.3 * 0.00981),
        ('"UPN140"', 16 * 0.00981),
        ('"2IPE16"', 2 * 15.8 * 0.00981),
        ('"IPE170"', None),
        ('"L80X8"', 8 * 152e-6 * 7.85 * 9.81),
        ('"2L100X75X8"', 2 * 8 * 167e-6 * 7.85 * 9.81),
        ('"TUBO100X100X5"', 1900e-6 * 7.85 * 9.81),
        ('"L8X8X1"', None),
        ('"Cover Plated I" ISECTION "R" TOPPLATEMATERIAL "Light" TOPPLATEWIDTH 0.2 TOPPLATETHICK 0.01', 1.02),
        ('"Castellated" TOPROOTSECTION "R" BOTTOMROOTSECTION "R"', 1),
        ('"Castellated" TOPROOTSECTION "X"', None),
        ('"Concrete Encasement Rectangle" D 0.5 B 0.5 ENCASEMENTMATERIAL "Light" EMBEDDEDSECTION "R"', 1 + 10 * 0.21),
        ('"Concrete Tee" D 0.5 B 0.8 TF 0.1 TW 0.3', 25 * (0.08 + 0.12)),
        ('"Steel Plate" D 0.3 B 0.01', 25 * 0.003),
        ('"Steel Double Channel" D 0.2 B 0.17 TF 0.01 TW 0.005 DIS 0.01', 25 * 2 * (0.0016 + 0.0009)),
        ('"Steel Double Channel" D 0.2 B 0.08 TF 0.01 TW 0.005 DIS 0.01', 25 * 2 * (0.0016 + 0.0009)),
        ('"Steel Double Angle" D 0.1 B 0.21 TF 0.01 TW 0.01 DIS 0.01', 25 * 2 * 0.0019),
        ('"Filled Steel Tube" D 0.2 B 0.2 TF 0.01 TW 0.01 FILLMATERIAL "Light"', 25 * 0.0076 + 10 * 0.0324),
        ('"Filled Steel Pipe" D 0.2 T 0.01 FILLMATERIAL "Light"', 3.14159265 * (25 * 0.0019 + 10 * 0.0081)),
        ('"SD Section"', None),
        ('"Filled Steel Tube" D 0.2 B 0.2 TF 0.01 TW 0.01', None),
    ],
)
def test_the_weight_of_a_frame_section(shape, weight):
    draft = Draft().add(f'FRAMESECTION "X" MATERIAL "C" SHAPE {shape}').line((0, 0), (4, 0), section="X")
    draft.add('MATERIAL "Light" TYPE "Concrete" WEIGHTPERVOLUME 10')
    assert read_model(draft.text).frame_sections["X"].weight == (weight and approx(weight, rel=1e-5))


def test_tapered_layered_and_overwritten_objects_have_their_own_weights():
    draft = Draft(self_weight=1).add(
        'MATERIAL "Light" TYPE "Concrete" WEIGHTPERVOLUME 10',
        'FRAMESECTION "Deep" MATERIAL "C" SHAPE "Concrete Rectangular" D 0.6 B 0.2',
        'FRAMESECTION "T" SHAPE "Nonprismatic"',
        'NONPRISMATICSECTION "T" STARTSEC "Deep" ENDSEC "R" VLENGTH 1',
        'NONPRISMATICSECTION "T" STARTSEC "R" ENDSEC "R" VLENGTH 3',
        'AUTOSECTION "Any" "R" "Deep"',
        'SHELLPROP "LAY" PROPTYPE "Slab" MODELINGTYPE "Layered"',
        'SHELLPROP "LAY" LAYERNAME "1" LAYERTHICK 0.1 LAYERMATERIAL "C"',
        'SHELLPROP "LAY" LAYERNAME "2" LAYERTHICK 0.05 LAYERMATERIAL "Light"',
    )
    draft.bay(0, 0, 6, 4).line((2, 0), (2, 4), section="T").line((3, 0), (3, 4), more='MATERIALOVERWRITE "Light"')
    draft.line((4, 0), (4, 4), section="Any").area(box(0, 0, 6, 4), 'SECTION "LAY" AREATHICKNESSOVERWRITE "Yes"')
    outcome = draft.imported()
    assert outcome.total() == approx(32 + 4 * (2 + 3) / 4 + 4 * 0.4 + 24 * 3)
    assert outcome.imported.unweighed == ["Any"]
    assert "thickness of their own, which is not read" in outcome.notes


@pytest.mark.parametrize(("plate", "weight"), [("S", 78.5 * (0.0044 + 0.002)), ("C", None)])
def test_a_drawn_section_is_the_sum_of_its_steel_shapes(plate, weight):
    draft = Draft().add(
        'MATERIAL "S" TYPE "Steel" WEIGHTPERVOLUME 78.5',
        'FRAMESECTION "X" MATERIAL "S" SHAPE "SD Section"',
        'SDSECTION "X" TYPE "FRAME" NUMSHAPES 2',
        'SDSECTION "X" SHAPE 1 MATERIAL "S" SHAPETYPE "STEEL I" D 0.3 B 0.15 TF 0.01 TW 0.005',
        f'SDSECTION "X" SHAPE 2 MATERIAL "{plate}" SHAPETYPE "POLYGON" NUMCORNERPTS 4',
        *(f'SDSECTION "X" SHAPE 2 POLYCORNER {n} X {x} Y {y}' for n, (x, y) in enumerate(box(0, 0, 0.2, 0.01), 1)),
    )
    model = read_model(draft.line((0, 0), (4, 0), section="X").text)
    assert model.frame_sections["X"].weight == (weight and approx(weight))


def test_general_moved_and_turned_grids_give_their_lines_along_x_and_y():
    draft = Draft().add(
        'GRIDSYSTEM "G2" TYPE "CARTESIAN" UX 10 UY 2 RZ 90',
        'GENGRID "G1" LABEL "A" X1 3 Y1 -2.84E-14 X2 3 Y2 20',
        'GENGRID "G1" LABEL "S" X1 0 Y1 0 X2 10 Y2 2',
        'GRID "G2" LABEL "1" DIR "X" COORD 5',
        'GRID "G2" LABEL "A" DIR "Y" COORD 4',
    )
    model = read_model(draft.text)
    assert ({axis: set(lines.values()) for axis, lines in model.grid.items()}) == {"x": {3, 6}, "y": {7}}
    assert (set(model.grid["x"]), model.skew_grid) == ({"A", "A'"}, {"S": (0, 0, 10, 2)})


def test_a_turned_grid_system_gives_skew_lines_across_its_own_extent():
    lines = [f'GRID "G2" LABEL "{label}" DIR "{axis}" COORD {at}' for label, axis, at in ("PX5", "1Y0", "2Y9")]
    model = read_model(Draft().add('GRIDSYSTEM "G2" TYPE "CARTESIAN" UX 10 UY 2 RZ 36.8699', *lines).text)
    # A 3-4-5 turn: (5, 0) goes to (4, 3), and 9 m along the system's y is (-5.4, 7.2).
    assert model.skew_grid["P"] == pytest.approx((14, 5, 8.6, 12.2), abs=1e-4)


@pytest.mark.parametrize("junk", ["\0" * 30, '\x1b[1mLINEASSIGN "C1"'])
def test_a_record_that_is_wiped_out_is_not_passed_over(junk):
    with pytest.raises(InputError, match="Line 58: Part of the file is wiped out"):
        read_model("\n".join(line if at != 58 else junk for at, line in enumerate(UNTIDY.split("\n"), 1)))


@pytest.mark.parametrize(
    ("record", "weight"),
    [
        (
            '"Slab" MATERIAL "C" SLABTYPE "Ribbed" OVERALLDEPTH 0.3 SLABTHICKNESS 0.05 '
            "SLABRIBWIDTHTOP 0.1 SLABRIBSPACING 0.5",
            2.5,
        ),
        (
            '"Slab" MATERIAL "C" SLABTYPE "Waffle" OVERALLDEPTH 0.3 SLABTHICKNESS 0.05 '
            "SLABRIBWIDTHTOP 0.1 SLABRIBSPACING1 0.5",
            3.5,
        ),
        ('"Deck" DECKTYPE "Unfilled" DECKSLABDEPTH 0.1 DECKUNITWEIGHT 0.11', 0.11),
        ('"Slab" MODELINGTYPE "Layered"', None),
    ],
)
def test_the_weight_of_a_shell_section(record, weight):
    draft = Draft().add(f'SHELLPROP "X" PROPTYPE {record}').area(box(0, 0, 1, 1), 'SECTION "X"')
    assert read_model(draft.text).shell_sections["X"].weight == (weight and approx(weight))


@pytest.mark.parametrize(
    ("name", "kind", "role"),
    [
        ("S-DEAD", "Super Dead", "dead"),
        ("DPARTITION", "Dead", "dead"),
        ("Live", "Live", "live"),
        ("LRED0.5", "Reducible Live", "reducible"),
        ("REDL05", "Live", "reducible"),
        ("PARTITION", "Live", "partitions"),
        ("L-Parking", "Live", "parking"),
        ("LROOF", "Live", "roof"),
        ("S", "Snow", "snow"),
        ("SD", "Other", "dead"),
        ("QWALL", "Other", "skip"),
        ("Mass", "Dead", "skip"),
        ("EV", "Other", "skip"),
        ("EXDRIFT", "Seismic (Drift)", "skip"),
    ],
)
def test_the_usual_names_are_guessed(name, kind, role):
    assert guess_roles(read_model(Draft().add(f'LOADPATTERN "{name}" TYPE "{kind}"').text))[name] == role


def test_a_pattern_that_is_never_combined_with_its_kind_is_taken_as_an_alternative():
    kinds = {
        "Finish": "Dead",
        "Pushover": "Dead",
        "SD": "Dead",
        "S1": "Snow",
        "Drift": "Snow",
        "S2": "Snow",
        "D": "Dead",
    }
    draft = Draft()
    for name, kind in kinds.items():
        draft.add(f'LOADPATTERN "{name}" TYPE "{kind}"', f'LOADCASE "{name}" LOADPAT "{name}" SF 1')
    draft.add('COMBO "G" LOADCASE "D" SF 1', 'COMBO "U" LOADCOMBO "G" SF 1.2')
    model = read_model(draft.add(*(f'COMBO "U" LOADCASE "{name}" SF 1' for name in ("Finish", "S1", "Drift"))).text)
    assert [name for name, role in guess_roles(model).items() if role == "skip"] == ["Pushover", "S2"]
    assert guess_roles(model, {"dead": "PUSHOVER"})["Pushover"] == "dead"
