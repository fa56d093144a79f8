"""ASTM E119, or a measured curve, as the fire of a test."""

import math

import pytest

from exap.errors import InputError
from exap.thermal.fires import nominal
from tests.steel_books import open_topics, outcome, reference

BARE = {"Protection": "none", "Protection stayed in place": None, "Stickability evidence": None}
BARE |= {"Section": "IPE 400", "Steel grade": "S355"}
TARGET = {"Classification": "R 20"}


def standard(t):
    return 20 + 345 * math.log10(8 * t + 1)


def curve(end, gas=standard):
    return [{"Fire": "Furnace 2", "Time": t / 4, "Gas temperature": gas(t / 4)} for t in range(4 * end + 1)]


def assessed(tmp_path, name, sheets=None, **inputs):
    return outcome(tmp_path, {"T1": reference(18, 0.5, BARE | {"Fire curve": name} | inputs)}, TARGET, sheets=sheets)


@pytest.mark.parametrize(
    ("minutes", "fahrenheit", "within"),
    [(5, 1000, 31), (10, 1300, 25), (30, 1550, 5), (60, 1700, 5), (120, 1850, 5), (240, 2000, 18)],
)
def test_the_formula_against_the_points_that_define_astm_e119(minutes, fahrenheit, within):
    assert nominal("E119").temperature(minutes) == pytest.approx((fahrenheit - 32) / 1.8, abs=within)


def test_a_result_under_astm_e119_says_so(tmp_path):
    target = assessed(tmp_path, "astm e 119")
    assert target.utilisation is not None
    assert any("ASTM E119 curve only" in finding.text for finding in target.findings)


def test_a_curve_through_the_standard_fires_points_gives_about_its_result(tmp_path):
    expected = assessed(tmp_path, "standard").utilisation
    found = assessed(tmp_path, "furnace 2", {"Fire curves": curve(30)})
    assert 0.8 * expected < found.utilisation < 1.02 * expected
    assert "fire curve" not in open_topics(found)


def test_beyond_the_end_of_a_measured_curve_judgement_is_needed(tmp_path):
    log = [{"Time [min]": t, "PT1 [°C]": standard(min(t, 18)) - 40 * max(t - 18, 0)} for t in range(25)]
    sheets = {"Data": log, "Channels": [{"Channel": "PT1", "Role": "furnace"}]}
    assert "fire curve" in open_topics(assessed(tmp_path, "measured", sheets, Log="Data"))
    assert "fire curve" in open_topics(assessed(tmp_path, "Furnace 2", {"Fire curves": curve(18)}))


@pytest.mark.parametrize(
    ("name", "points", "said"),
    [
        ("measured", [], "no furnace temperatures"),
        ("Furnace 3", curve(30), "Did you mean 'Furnace 2'"),
        ("Furnace 2", curve(10), "ends at 10 min"),
        ("Furnace 2", curve(30, lambda t: standard(t) - 20 * max(t - 20, 0)), "cools"),
    ],
)
def test_refusals(tmp_path, name, points, said):
    with pytest.raises(InputError, match=f"Tests, cell C3.*{said}"):
        assessed(tmp_path, name, {"Fire curves": points} if points else None)
