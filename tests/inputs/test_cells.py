from datetime import date, datetime, time, timedelta

import pytest

from exap.calculation import units
from exap.calculation.names import name_key
from exap.calculation.parameters import parameters
from exap.inputs.cells import BadCell, CellReader
from exap.spreadsheets.conversions import WrongUnit, convert, is_unit
from exap.spreadsheets.formats.base import ErrorCell, UnsavedFormula
from exap.spreadsheets.text import Percentage
from tests.inputs.samples import Beam

DAY = date(2026, 3, 16)
FORMS = {
    ("span", 4.2): [4.2, "4.2", " 4,2 ", "4.2 m", "4200mm", "4\u00a0200 mm", "420 cm", "4,2\u202fM", "４.２", "42e-1"],
    ("width", 1200.5): ["1,200.5", "1.200,5", "1 200,5", "1'200.5", "1200,5", "+1200.50", "1.2005×10³"],
    ("width", 1234567): ["1,234,567", "1.234.567"],
    ("depth", -5): ["−5", "-5", "– 5"],
    ("span", None): ["", " ", "\u00a0", "-", "—", "n/a", "N/A"],
    ("utilisation", 0.6): ["60%", "60 %", "0,600", ",6", Percentage(0.6)],
    ("moisture", 2): [2.0, "2%", "2 per cent", Percentage(0.02)],
    ("time", 90): ["1.5 h", "5400 s", "90 mins", "1:30:00", "1 h 30 min", time(1, 30), timedelta(minutes=90)],
    ("faces", 3): [3.0, "3", "3,0"],
    ("times", (30, 60)): ["30; 60", "30;60;", "30, 60", "30; 60 min", "0,5; 1 h", "30\n60"],
    ("times", (30,)): [30.0, "30"],
    ("rating", "R 90"): ["R 90", "r90", "R-90", 90.0, "90"],
    ("restrained", True): ["yes", "Y", " TRUE ", True, 1.0, "ja", "oui"],
    ("restrained", False): ["No", "n", False, 0.0, "nein"],
    ("tested", DAY): [
        *(DAY, datetime(2026, 3, 16, 9), 46097.0, 20260316.0, "2026-03-16", "2026/3/16", "16/03/2026", "3/16/2026"),
        *("16.03.26", "16 March 2026", "March 16th, 2026", "16-Mar-26", "16. März 2026", "16 de marzo de 2026"),
        *("Monday, 16 March 2026", "2026-03-16T00:00:00", "2026年3月16日"),
    ],
    ("tested", date(2026, 4, 3)): ["03.04.2026"],
    ("protection", "123"): [123.0, " 123 "],
    ("protection", "Plâtre 耐火 Ω"): ["Pla\u0302tre 耐火\u00a0Ω"],
    ("protection", None): ["-", "n/a"],
}


@pytest.mark.parametrize(("field", "cell", "value"), [(f, c, v) for (f, v), cells in FORMS.items() for c in cells])
def test_a_value_is_read_however_it_is_typed(field, cell, value):
    assert CellReader(parameters(Beam)[field]).read(cell) == value


@pytest.mark.parametrize(
    ("field", "cell", "words"),
    [
        ("width", "1,200", "ambiguous: it could be 1.2 or 1200"),
        ("tested", "03/04/2026", "ambiguous: it could be 3 April or 4 March"),
        ("width", "2.500", "ambiguous: it could be 2.5 or 2500"),
        ("time", "1:30", "ambiguous"),
        ("times", "30,60", "ambiguous"),
        ("times", "90 120", "ambiguous"),
        *[("width", cell, "Expected a number in mm") for cell in ("about 75", "NaN", "inf", "1e999", "4..2", "1,2,3")],
        *[("width", cell, "Expected a number in mm") for cell in ("4-5", "4 5", ">75", "4½", "10²", "4/", True)],
        ("width", float("nan"), "not a finite number"),
        ("width", float("inf"), "not a finite number"),
        ("width", 0.0, "above 0"),
        ("width", "4 kN", "'kN' is the unit of a force. Expected a length in mm"),
        ("width", Percentage(0.5), "'%'"),
        ("width", DAY, "stored as a date"),
        ("utilisation", 60.0, "at most 1"),
        ("faces", 2.5, "whole number"),
        ("rating", "R 900", "Did you mean 'R 90'"),
        ("rating", "9.0", "one of: R 30, R 60, R 90"),
        ("restrained", "partly", "yes or no"),
        ("tested", "31/02/2026", "not a date"),
        ("protection", ErrorCell("#N/A"), "spreadsheet error"),
        ("span", "#DIV/0!", "spreadsheet error"),
        ("protection", UnsavedFormula("=A1"), "no stored value"),
    ],
)
def test_a_doubtful_value_is_refused_with_the_reason(field, cell, words):
    with pytest.raises(BadCell) as caught:
        CellReader(parameters(Beam)[field]).read(cell)
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("cell", "remarks"), [("0.525; 1.575", 0), ("0,525; 1,575", 0), ("1.2; 1.575", 0), ("1; 1.575", 1)]
)
def test_one_number_of_a_list_shows_the_decimal_mark_of_the_others(cell, remarks):
    reader = CellReader(parameters(Beam)["times"])
    assert (reader.read(cell)[1], len(reader.remarks)) == (1.575, remarks)


@pytest.mark.parametrize(
    ("value", "unit", "declared", "expected"),
    [
        (4200, "Millimetres", "m", 4.2),
        (1, "in", "mm", 25.4),
        (2, "cm2", "mm²", 200),
        (2, "cm^3", "mm³", 2e3),
        (2, "cm⁴", "mm⁴", 2e4),
        (2, "dm6", "mm⁶", 2e12),
        (150, "m-1", "1/m", 150),
        (0.15, "mm⁻¹", "1/m", 150),
        (2500, "N", "kN", 2.5),
        (2, "MN", "kN", 2000),
        (3e6, "Nmm", "kNm", 3),
        (3000, "N·m", "kNm", 3),
        (3, "KN.M", "kNm", 3),
        (5, "N/mm", "kN/m", 5),
        (5, "kPa", "kN/m²", 5),
        (275, "MPa", "N/mm²", 275),
        (210, "GPa", "N/mm²", 210e3),
        (275, "N mm-2", "N/mm²", 275),
        (90, "sec", "min", 1.5),
        (1, "1/s", "1/min", 60),
        (1, "m/s", "mm/min", 60e3),
        (293.15, "K", "°C", 20),
        (212, "°F", "°C", 100),
        (20, "deg C", "°C", 20),
        (20, "ºC", "°C", 20),
        (20, "℃", "°C", 20),
        (100, "°C", "K", 100),
        (18, "°F", "K", 10),
        (2.3, "g/cm3", "kg/m³", 2300),
        (0.2, "W/(m·K)", "W/mK", 0.2),
        (0.2, "W m⁻¹ K⁻¹", "W/mK", 0.2),
        (0.2, "W/m°C", "W/mK", 0.2),
        (1.7, "kJ/kg/K", "J/kgK", 1700),
        (500, "kJ/m2", "MJ/m²", 0.5),
        (25, "W/m2K", "W/m²K", 25),
        (0.1, "K m2/W", "m²K/W", 0.1),
        (60, "%", "", 0.6),
        (45, "degrees", "°", 45),
        (3, "-", "m", 3),
        (3, "j/m2s0.5k", "J/m²s0.5K", 3),
    ],
)
def test_units_convert_exactly(value, unit, declared, expected):
    assert convert(float(value), unit, declared) == expected


@pytest.mark.parametrize(("unit", "declared"), [("kN", "kNm"), ("m", "min"), ("cm3", "mm⁴"), ("m", ""), ("m", "bits")])
def test_a_unit_of_another_kind_is_refused(unit, declared):
    with pytest.raises(WrongUnit):
        convert(1.0, unit, declared)


def test_every_unit_inside_exap_can_be_converted_to():
    declared = [alias.__metadata__[0] for alias in vars(units).values() if hasattr(alias, "__metadata__")]
    assert len(declared) > 20
    assert [unit for unit in declared if not is_unit(unit)] == []


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("R 90", "r90", True),
        ("T-1", "T1", True),
        ("1.5", "15", False),
        ("B1-1", "B11", False),
        ("Level -1", "Level 1", False),
        ("A", "A'", False),
    ],
)
def test_names_are_the_same_only_where_a_person_would_say_so(first, second, same):
    assert (name_key(first) == name_key(second)) is same


@pytest.mark.parametrize(
    ("name", "cell", "hint"),
    [("span", 4200.0, "4200 mm."), ("utilisation", 60.0, "60%."), ("span", "4200 m", ""), ("utilisation", 2.5, "")],
)
def test_a_bare_number_that_is_too_large_suggests_its_likely_unit(name, cell, hint):
    with pytest.raises(BadCell, match="out of range") as caught:
        CellReader(parameters(Beam)[name]).read(cell)
    assert str(caught.value).partition(", type ")[2] == hint
