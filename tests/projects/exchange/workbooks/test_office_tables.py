import pytest
from pytest import approx

from calculations.common.text import InputError
from calculations.problems import BuildingError
from projects.exchange.office_tables import TABLES
from projects.exchange.workbooks.office_tables import read_table
from tests.projects.exchange.workbooks.editing import saved, workbook

CLEAN = "Material,Unit mass,Unit\nبلوک سیمانی,1250.5,kg/m3\nکاشی,18,kg/m2\n"
MATERIALS = [{"name": "بلوک سیمانی", "value": 1250.5, "unit": "kg/m3"}, {"name": "کاشی", "value": 18, "unit": "kg/m2"}]


def rows(table, content):
    content = content.encode() if isinstance(content, str) else content
    return [values for _, values in read_table(TABLES[table], content, "1398", 10).rows]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("ی", "ي").replace("\n", "\r\n").encode("cp1256"),
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r"),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("1250.5", "۱۲۵۰٫۵").replace("18", "١٨"),
        CLEAN.replace("1250.5", "۱۲۵۰/۵"),
        CLEAN.replace("1250.5", '"1,250.5"'),
        "Materials of the office, 1404\n,,\n\n" + CLEAN.replace("\n", "\n,,\n"),
        CLEAN.replace("Material,Unit mass,Unit", " MATERIAL , unit_mass ,UNIT"),
        CLEAN.replace("Material,Unit mass,Unit", "نام مصالح,جرم مخصوص,واحد").replace("kg/m3", "کیلوگرم بر متر مکعب"),
        "ردیف,Density,Name,Notes\n1,12.505 kN/m3,بلوک سیمانی,x\n2,0.18 kPa,كاشي,\n",
        saved(
            workbook(
                ["Our materials"],
                [],
                [None, "نام", "مقدار", "یکا"],
                [None, *MATERIALS[0].values()],
                [None, "کاشی", "۱۸", "kg/m²"],
            )
        ),
    ],
    ids=range(15),
)
def test_files_as_people_save_them_give_the_same_rows(content):
    assert rows("materials", content) == MATERIALS


def test_the_other_tables():
    assert rows("cities", "شهر;منطقه;ویرایش\nکلاردشت;۵;\nکلاردشت;4,0;۱۳۹۲") == [
        {"name": "کلاردشت", "name_en": "", "zone": 5, "edition": "1398"},
        {"name": "کلاردشت", "name_en": "", "zone": 4, "edition": "1392"},
    ]
    assert rows("speeds", "Station,Speed (m/s)\nKish,30") == [
        {"station": "Kish", "speed": approx(108), "edition": "1398"}
    ]
    assert rows("uses", "Use,Live load (kgf/m2),Reduction\nGym,400,Reduced as a floor") == [
        {"name": "Gym", "live": 4, "concentrated": None, "reduction": "normal", "edition": "1398"}
    ]


@pytest.mark.parametrize(
    ("table", "content", "words"),
    [
        ("materials", 'Name,Density (kg/m3)\nA,"1,250"', "Row 2: Density .*could mean 1250 or 1.250"),
        ("materials", "Name;Density (kg/m3)\nA;1.250", "Row 2: .*could mean 1250 or 1.2500"),
        ("materials", "Name,Density (kg/m3)\nA,12,5", "Row 2: Column C has a value and no header"),
        ("materials", "Name,Density\nA,1200", "Row 2: .*kg/m3 or kg/m2"),
        ("materials", "Name,Density (kg/m3)\n\n,1200", "Row 3: Name: This is missing"),
        ("materials", "Name,Density (kg/m3)\n????,1200", "Row 2: .*lost its letters"),
        ("materials", 'Density (kg/m3),Name\n1200,"A\n900,B', "Row 2: .*several lines"),
        ("materials", "Name,Density (kg/m3)\nكف,1\nکف,2", "Row 3: Row 2 has the same name"),
        ("materials", "Name,Colour\nA,red", "No column is headed “Unit mass”"),
        ("materials", "Name,Density (kg/m3)\n", "from 1 to 5000 rows"),
        ("uses", "Use,Live load\nGym,4\nShop,5\nجمع کل,9", "Row 4: .*row of totals"),
        ("cities", "City,Zone\nМосква,4".encode("cp1251"), "code page other than Persian"),
        ("cities", "City,Zone\nA,7\nB,2.5", "(?s)Row 2: Zone: Give one of: 1, 2.*Row 3"),
        ("speeds", "Station,Speed\nA,30", "Row 2: Speed: 30 km/h is not between"),
        ("uses", "Use,Live load\nFlat,200", "Row 2: Live load: 200 kN/m2 is not between"),
        ("uses", saved(workbook(["Use", "Live load"], ["Flat", "2 m"])), "Sheet “Sheet”, row 2: .*“m” is not a unit"),
    ],
    ids=range(16),
)
def test_what_is_ambiguous_or_wrong_is_named(table, content, words):
    with pytest.raises((BuildingError, InputError), match=words):
        rows(table, content)
