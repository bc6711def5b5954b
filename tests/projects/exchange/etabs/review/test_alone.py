"""Each slip is put into a clean export, and must give its own finding and no other.

By hand, for H = 15 m on soil II in zone 1 with Ru = 5: T = 0.572 s, C = 0.155 and k = 1.036. At 1.25 T, C = 0.128 and
k = 1.108. The vertical earthquake is 0.6 × 0.35 = 0.21 of the dead load.
"""

import pytest

from calculations.common.text import InputError
from tests.projects.exchange.etabs.review.seeding import SITE, changed, digest, exported, reviewed, states

FLOORS = "S1 S2 S3 S4"
QUAKES = "EXN EXP EYN EYP"
ALL_QUAKES = "EX EXN EXP EY EYN EYP"  # with those that give the 30 percent


def on(label, storey, pattern):
    return rf'(LOAD "{label}" "{storey}" .* LC "{pattern}" FVAL )\S+'


def without(label, storey, pattern):
    return rf'.*LOAD "{label}" "{storey}" .* LC "{pattern}" .*\n', ""


def added(*records):
    return r"\n ?END\n", "\n" + "\n".join(records) + "\nEND\n"


SLIPS = {
    "no dead": (without("F1", "S2", "SD"), ("slab_without_dead", "S2", "F1", 0, None)),
    "no live": (without("F2", "S3", "LRED"), ("slab_without_live", "S3", "F2", 0, 2)),
    "no live beside a stair": (
        (*without("F1", "S1", "LRED"), *added('LINELOAD "B5" "S1" TYPE "UNIFF" DIR "GRAV" LC "LRED" FVAL 15')),
        ("slab_without_live", "S1", "F1", 0, 2),
    ),
    "light live": ((on("F.", "S.", "LRED"), r"\g<1>1.5"), ("live_below_table", FLOORS, "F1 F2", 1.5, 2)),
    "light roof": ((on("F1", "S5", "LROOF"), r"\g<1>0.5"), ("live_below_table", "S5", "F1", 0.5, 1.5)),
    "no wall": (without("B2", "S[1-4]", "SD"), ("edge_without_wall", FLOORS, "B2", 0, None)),
    "no parapet": (without("B5", "S5", "SD"), ("edge_without_wall", "S5", "B5", 0, None)),
    "a wall in kN in a file of kgf": (
        (on("B2", "S[1-4]", "SD"), r"\g<1>0.06"),
        ("edge_without_wall", FLOORS, "B2", 0, None),
    ),
    "light parking": (
        ('"LRED" TYPE "Reducible Live"', '"LRED" TYPE "Live"', '"LRED"', '"LPARK"'),
        ("live_below_table", FLOORS, "F1 F2", 2, 3),
    ),
    "no partitions": (without("F.", "S.", "LPART"), ("partitions_missing", FLOORS, "F1 F2", 0, 1)),
    "light partitions": ((on("F1", "S.", "LPART"), r"\g<1>0.3"), ("partitions_below_minimum", FLOORS, "F1", 0.3, 0.5)),
    "no self-weight": (("SELFWEIGHT 1", "SELFWEIGHT 0"), ("self_weight_missing", "", "Dead", 0, 1)),
    "weightless beam": (
        ('(LINEASSIGN "B7" "S1" .*)', r"\1 PROPMODW 0"),
        ("self_weight_missing", "S1", "B7", 0, None),
    ),
    "self-weight in two patterns": (
        ('"Super Dead" SELFWEIGHT 0', '"Super Dead" SELFWEIGHT 1'),
        ("self_weight_twice", "", "Dead SD", 2, 1),
    ),
    "self-weight in live load": (
        ('"Roof Live" SELFWEIGHT 0', '"Roof Live" SELFWEIGHT 1'),
        ("self_weight_twice", "", "LROOF", 1, 0),
    ),
    "slab weighed twice": (
        ('MATERIAL "Weightless" MODEL', 'MATERIAL "Concrete" MODEL', on("F.", "S[1-4]", "SD"), r"\g<1>6"),
        ("self_weight_twice", FLOORS, "F1 F2", 8.5, 6),
    ),
    "reducible partitions": (
        ('"LPART" TYPE "Live"', '"LPART" TYPE "Reducible Live"'),
        ("reduction_not_allowed", "", "LPART", None, None),
    ),
    "reducible store": ((on("F1", "S.", "LRED"), r"\g<1>6"), ("reduction_not_allowed", FLOORS, "F1", 6, 0)),
    "reducible roof": (('LC "LROOF"', 'LC "LRED"'), ("reduction_not_allowed", "S5", "F1 F2", 1.5, 0)),
    "reducible snow": (
        ('"SNOW" TYPE "Snow"', '"SNOW" TYPE "Reducible Live"'),
        ("reduction_not_allowed", "", "SNOW", None, None),
    ),
    "odd storey over a low one": (
        ('"S1" HEIGHT 3', '"S1" HEIGHT 2.8', on("F1", "S2", "SD"), r"\g<1>3.5"),
        ("storey_unlike_twins", "S2", "F1", 3.5, 5),
    ),
    "loaded twice on the highest twin": (
        (r'(.*AREALOAD "F1" "S4" .*"SD".*\n)', r"\1\1"),
        ("storey_unlike_twins", "S4", "F1", 10, 5),
    ),
    "deleted slab": ((r'.*AREA\w+ "F1" "S2".*\n', ""), ("storey_unlike_twins", "S2", "F1", None, None)),
    "odd storey": ((on("F1", "S3", "SD"), r"\g<1>4"), ("storey_unlike_twins", "S3", "F1", 4, 5)),
    "odd lowest storey": ((on("B1", "S1", "SD"), r"\g<1>0.6"), ("storey_unlike_twins", "S1", "B1", 0.6, 6)),
    "kgf typed for kN": ((on("F1", "S1", "SD"), r"\g<1>500"), ("storey_unlike_twins", "S1", "F1", 500, 5)),
    "left out of design": (
        added(*(f'COMBO "U{n}" DESIGN "Concrete" COMBOTYPE "Strength"' for n in range(2, 38))),
        ("combination_not_designed", "", "U1", None, None),
    ),
    "mass without a pattern": ((r'.*MASSSOURCELOAD .* "SD".*\n', ""), ("mass_short", "", "SD", 0, 1)),
    "mass with a low share": (('"LPART" 1\n', '"LPART" 0.2\n'), ("mass_short", "", "LPART", 0.2, 1)),
    "mass without live load": ((r'.*MASSSOURCELOAD .* "LRED".*\n', ""), ("mass_short", "", "LRED", 0, 0.2)),
    "mass without snow": ((r'.*MASSSOURCELOAD .* "SNOW".*\n', ""), ("mass_short", "", "SNOW", 0, 0.2)),
    "no lateral mass": (('LATERALMASS "Yes"', 'LATERALMASS "No"'), ("mass_short", "", "", None, None)),
    "members' mass twice": (('ELEMENTS "No"', 'ELEMENTS "Yes"'), ("mass_excess", "", "Dead", 2, 1)),
    "no earthquake along y": ((r'.*"EY[PND]*".*\n', ""), ("earthquake_missing", "", "Y", None, None)),
    "short earthquake": (('TOPSTORY "S5"', 'TOPSTORY "S4"'), ("earthquake_storeys", "S4", QUAKES, 12, 15)),
    "raised base": (
        ('BOTTOMSTORY "Base"', 'BOTTOMSTORY "S1"', r"SHEARCOEFF .*", "SHEARCOEFF 0.175 HEIGHTEXPONENT 1"),
        ("earthquake_storeys", "S1", QUAKES, 3, None),
    ),
    "low C in the 30 percent": (
        (r'(SEISMIC "EX" .*SHEARCOEFF) .*', r"\1 0.1 HEIGHTEXPONENT 1.1"),
        ("coefficient_low", "", "EX", 0.1, 0.128),
    ),
    "low C": (
        (r"SHEARCOEFF \S+ HEIGHTEXPONENT \S+", "SHEARCOEFF 0.1 HEIGHTEXPONENT 1.1"),
        ("coefficient_low", "", ALL_QUAKES, 0.1, 0.128),
    ),
    "C halved by its case": (
        ('(LOADPAT "E[XY][PN]?" SF) 1', r"\1 0.5"),
        ("coefficient_low", "", ALL_QUAKES, 0.078, 0.128),
    ),
    "high C": ((r"SHEARCOEFF \S+", "SHEARCOEFF 0.3"), ("coefficient_high", "", ALL_QUAKES, 0.3, 0.155)),
    "k of another period": (
        (r"SHEARCOEFF \S+ HEIGHTEXPONENT \S+", "SHEARCOEFF 0.125 HEIGHTEXPONENT 1"),
        ("exponent_wrong", "", ALL_QUAKES, 1, 1.108),
    ),
    "small eccentricity": (("ECC 0.05", "ECC 0.02"), ("eccentricity_missing", "", QUAKES, 0.02, 0.05)),
    "one-sided eccentricity": (("X-ECC", "X+ECC"), ("eccentricity_missing", "", "EXN EXP", 0, 0.05)),
    "no 1.4D": ((r'.*COMBO "U1" .*\n', ""), ("combination_missing", "", "1.4D", None, None)),
    "no uplift": (
        (r'.*COMBO "U(2[2-9]|3[0-7])" .*\n', ""),
        ("combination_missing", "", "0.9D + E", None, None),
    ),
    "one direction of sixteen": (
        (r'.*COMBO "U7" .*\n', ""),
        ("combination_missing", "", "1.2D + E + L + 0.2S: +Ex(+e) −Ey", None, None),
    ),
    "low live factor": (('("U2" LOADCASE "LRED" SF) 1.6', r"\1 1.2"), ("combination_wrong", "", "U2", 1.2, 1.6)),
    "low live factor with no roof load": (
        (
            r'.*"U[345]" .*\n',
            "",
            r'.*"(LROOF|SNOW)".*\n',
            "",
            '("U2" LOADCASE "L(RED|PART)" SF) 1.6',
            r"\1 1.3",
            *added(*(f'AREALOAD "F{at}" "S5" TYPE "UNIFF" DIR "GRAV" LC "LRED" FVAL 2' for at in (1, 2))),
        ),
        ("combination_wrong", "", "U2", 1.3, 1.6),
    ),
    "one slip in two combinations": (
        ('("U[67]" LOADCASE "LRED" SF) 1', r"\1 0.3"),
        ("combination_wrong", "", "U6 U7", 0.3, 1),
    ),
    "dead pattern left out": ((r'.*"U8" LOADCASE "SD".*\n', ""), ("combination_wrong", "", "U8", 0, 1.2)),
    "low earthquake factor": (('("U6" LOADCASE "EXP" SF) 1', r"\1 0.7"), ("combination_wrong", "", "U6", 0.7, 1)),
    "reduced and halved": (('("U4" LOADCASE "LRED" SF) 1', r"\1 0.5"), ("combination_wrong", "", "U4", 0.5, 1)),
    "no vertical earthquake": (
        ("SF 1.41", "SF 1.2"),
        ("vertical_earthquake_missing", "", "1.2D + E + L + 0.2S", 1.2, 1.41),
    ),
    "unused pattern": ((r'.*COMBO .* "LPART".*\n', ""), ("pattern_unused", "", "LPART", 240, None)),
}

ONE_PATTERN_FOR_ALL = (r'"X[+-]ECC"', '"X X+ECC X-ECC"', r'"Y[+-]ECC"', '"Y Y+ECC Y-ECC"')
OTHER_WAYS = {
    "as exported": (),
    "C as the factor of its case": (r"SHEARCOEFF \S+", "SHEARCOEFF 1", '(LOADPAT "E[XY][PND]*" SF) 1', r"\1 0.155"),
    "every eccentricity in one pattern": ONE_PATTERN_FOR_ALL,
    "the longest period": (r"SHEARCOEFF \S+ HEIGHTEXPONENT \S+", "SHEARCOEFF 0.128 HEIGHTEXPONENT 1.11"),
    "other names": ('"SD"', '"Kafsazi"', '"LRED"', '"Zende"', '"LPART"', '"Tighe"', '"MASS"', '"WALL"'),
    "the members' mass as elements": ('ELEMENTS "No"', 'ELEMENTS "Yes"', r'.*MASSSOURCELOAD .* "Dead".*\n', ""),
    "half of an unreduced light load": (
        "Reducible Live",
        "Live",
        '"LRED"',
        '"Live"',
        '("U4" LOADCASE "Live" SF) 1',
        r"\1 0.5",
    ),
    "a heavy slab that is half of a floor": (
        'MATERIAL "Weightless" MODEL',
        'MATERIAL "Concrete" MODEL',
        on("F1", "S.", "SD"),
        r"\g<1>7",
    ),
    "a stair well against the outer wall": (r'.*AREA\w+ "F1" .*\n', ""),
    "walls on the columns of a flat slab": (
        r'.*LINE\w+ "B\d" .*\n',
        "",
        *added(*(f'POINTLOAD "{at}" "S{n}" TYPE "FORCE" LC "SD" FZ -30' for at in range(1, 7) for n in range(1, 6))),
    ),
    "parking under shops": (on("F.", "S[2-4]", "LRED"), r"\g<1>5", on("F.", "S1", "LRED"), r"\g<1>3"),
    "shops on the lowest floor": (on("F.", "S1", "LRED"), r"\g<1>5", *without("F.", "S1", "LPART")),
}


@pytest.mark.parametrize("name", SLIPS)
def test_a_slip_is_found(name):
    edits, finding = SLIPS[name]
    assert digest(reviewed(changed(*edits), snow_zone=4, **SITE)) == [finding]


@pytest.mark.parametrize("name", OTHER_WAYS)
def test_a_sound_model_has_no_finding(name):
    assert digest(reviewed(changed(*OTHER_WAYS[name]), snow_zone=4, **SITE)) == []


def test_a_damaged_combination_is_not_taken_for_another_that_is_missing():
    found = digest(reviewed(changed(*SLIPS["no 1.4D"][0], *SLIPS["low live factor"][0])))
    assert found == [SLIPS["no 1.4D"][1], SLIPS["low live factor"][1]]


def test_a_root_of_squares_does_not_add_up_gravity_loads():
    found = digest(reviewed(changed('"U2" TYPE "Linear Add"', '"U2" TYPE "SRSS"')))
    assert found[0] == ("combination_missing", "", "1.2D + 1.6L + 0.5Lr", None, None)


def test_a_share_of_mass_need_not_be_made_up_under_the_base():
    masses = (f'AREALOAD "F{at}" "S{n}" TYPE "UNIFF" DIR "GRAV" LC "MASS" FVAL 5' for at in (1, 2) for n in (2, 3, 4))
    text = changed(*SLIPS["mass without live load"][0], "ELEV 0", "ELEV -3", *added(*masses))
    assert [each[0] for each in digest(reviewed(text))] == ["mass_short"]
    assert digest(reviewed(changed('BOTTOMSTORY "Base"', 'BOTTOMSTORY "S1"', text=text))) == []


def test_floor_loads_on_the_beams_are_checked_by_their_mean():
    assert digest(reviewed(exported(on_beams=True))) == []
    # One-way slabs of 5 m put 5 kN/m on each long beam.
    lighter = changed(on("B.", "S.", "LRED"), r"\g<1>2.5", text=exported(on_beams=True))
    assert digest(reviewed(lighter)) == [("live_below_table", FLOORS, "F1 F2", 1, 2)]


def test_a_check_that_lacks_an_answer_is_said_not_to_be_made():
    text = changed(*SLIPS["low C"][0], *SLIPS["mass without snow"][0], "SF 1.41", "SF 1.2")
    file = reviewed(text)
    unmade = [states(file)[check] for check in ("coefficients", "mass_source", "combinations", "totals")]
    assert (digest(file), unmade) == ([], ["not_made", "partly", "partly", "not_made"])


def test_a_longer_period_is_allowed_only_until_the_analysed_one_is_given():
    text = changed(*OTHER_WAYS["the longest period"])
    assert states(reviewed(text, **SITE))["coefficients"] == "partly"
    # At 0.6 s, B = 2.5 × 0.5 / 0.6 × 1.02.
    assert digest(reviewed(text, period=0.6, **SITE))[0] == ("coefficient_low", "", "EX EXN EXP", 0.128, 0.149)


def test_redundancy_must_be_in_c_or_in_the_combinations():
    assert {each[0] for each in digest(reviewed(exported(), redundancy=1.2, period=0.572, period_y=0.572, **SITE))} == {
        "combination_wrong"
    }
    assert digest(reviewed(changed(r"SHEARCOEFF \S+", "SHEARCOEFF 0.187"), redundancy=1.2, **SITE)) == []


def test_a_spectrum_stands_for_the_earthquake_in_both_senses():
    spectra = [
        record
        for axis, direction in (("X", "U1"), ("Y", "U2"))
        for record in (
            f'LOADCASE "SP{axis}" TYPE "Response Spectrum"',
            f'LOADCASE "SP{axis}" ACCEL "{direction}" FUNC "II" SF 0.69',
            f'LOADCASE "SP{axis}" ECCENRATIOTYPICAL 0.05',
        )
    ]
    text = changed(r'(COMBO .* LOADCASE )"E([XY])[PN]?" SF -?', r'\1"SP\2" SF ', *added(*spectra))
    assert (digest(file := reviewed(text, **SITE)), states(file)["coefficients"]) == ([], "partly")
    assert digest(reviewed(changed(r".*ECCENRATIO.*\n", "", text=text)))[0][0] == "eccentricity_missing"


def test_combinations_of_an_older_edition_are_one_finding():
    terms = {"A": {"Dead": 1.25, "SD": 1.25, "LRED": 1.5, "LPART": 1.5, "LROOF": 1.5, "SNOW": 1.5}}
    for quake in QUAKES.split():
        for sign in (1, -1):
            terms[f"B{quake}{sign}"] = {name: 1 if by == 1.25 else 1.2 for name, by in terms["A"].items()} | {
                quake: 0.84 * sign
            }
            terms[f"C{quake}{sign}"] = {"Dead": 0.85, "SD": 0.85, quake: 0.84 * sign}
    records = [f'COMBO "{name}" LOADCASE "{case}" SF {by}' for name in terms for case, by in terms[name].items()]
    text = changed(r".*COMBO .*\n", "", *added(*records))
    [finding] = reviewed(text)["findings"]
    assert finding["message"] == "The combinations are those of the 1392 edition, and the check is by that of 1398."
    assert digest(reviewed(text, edition="1392")) == []


def test_two_hundred_kgf_is_the_table_s_two_kilonewtons():
    text = changed(
        'UNITS "KN"',
        'UNITS "KGF"',
        r".*TITLE2.*\n",
        "",
        r"((?:FVAL|VOLUME) )(\S+)",
        lambda found: f"{found[1]}{float(found[2]) * 100}",
    )
    assert (digest(file := reviewed(text)), file["units"], file["gravity"]) == ([], "kgf", 9.81)


def test_a_wrong_guess_of_a_pattern_is_corrected():
    text = changed('"SD" TYPE "Super Dead"', '"SD" TYPE "Construction"', '"SD"', '"Q7"')
    assert digest(reviewed(text))[0][0] == "slab_without_dead"
    assert digest(reviewed(text, roles={"Q7": "dead"})) == []


def test_a_finding_has_its_clause_consequence_and_place():
    file = reviewed(changed(*SLIPS["no wall"][0], *SLIPS["light roof"][0]))
    live, wall = file["findings"]
    assert (live["clause"], live["basis"], live["effect"], wall["effect"]) == ("Table 6-5-1", "C", "under", "doubt")
    assert (wall["storey"], wall["objects"][0]["points"]) == ("S1", [[6, 0], [12, 0]])
    assert "seismic weight is low" in wall["consequence"]
    assert [plan["storeys"] for plan in file["plans"]] == [["S1", "S2", "S3", "S4", "S5"]]


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        (added('COMBO "U1" LOADCOMBO "U1" SF 1'), "contains itself"),
        (added('COMBO "U1" LOADCASE "Gone" SF 1'), "“Gone”, which the model does not define"),
        (('"LRED" 0.2', '"LRED" a'), "is not a number"),
        (('BOTTOMSTORY "Base"', 'BOTTOMSTORY "S5"'), "is not under the roof"),
        (
            added('COMBO "N" TYPE "Envelope" LOADCOMBO "U1" LOADCOMBO "U2"', 'COMBO "M"' + ' LOADCOMBO "N"' * 40),
            "nested too deeply",
        ),
    ],
)
def test_a_refusal_names_its_cause(edits, words):
    with pytest.raises(InputError, match=words):
        reviewed(changed(*edits), **SITE)
