"""3.2: what a test covers with no model. Annex B cannot use these tests, whose loads are below (B.2d)."""

import pytest

from tests.steel_books import LOAD, open_topics, outcome, reference

SECTION = {"Section": "IPE 400", "Steel grade": "S355", "Load distribution": "uniform"}
COLD = 1307e3 * 1.1 * 355 / 1e6  # kNm, from the published plastic modulus.
R60 = {"Classification": "R 60"}


def light(changes=None):
    return {"T1": reference(95, 0.4, SECTION | (changes or {}))}


def test_the_tested_beam_gets_its_tested_load_with_no_model(tmp_path):
    result = outcome(tmp_path, light(), R60)
    assert (result.verdict, result.method, result.modelling_factor) == ("extended", "direct application", None)
    assert result.moment_resistance_kNm == pytest.approx(0.4 * COLD, rel=2e-3)
    assert result.shear_resistance_kN == pytest.approx(4 * 0.4 * COLD / 4.2, rel=2e-3)
    assert any("span and the pattern" in condition.text for condition in result.conditions)


@pytest.mark.parametrize(
    ("target", "share"),
    [
        ({"Span [m]": 8}, 1),
        ({"Span [m]": 2.1}, 0.5),  # Half the span has twice the shear for a moment.
        ({"Span [m]": 2.1, "Load distribution": "central point load"}, 1),  # V L / M is 2, not 4.
        ({"Exposed faces": 1}, 1),
        ({"Has openings": "no"}, 1),
    ],
)
def test_another_span_or_pattern_gets_no_more_shear(tmp_path, target, share):
    assert outcome(tmp_path, light(), R60 | target).utilisation == pytest.approx(0.4 * share)


@pytest.mark.parametrize(
    ("tested", "target"),
    [
        ({}, {LOAD: 0.41}),
        ({}, {"Classification": "R 120", LOAD: 0.3}),
        ({}, {"Exposed faces": 4}),
        ({}, {"Section": "IPE 360"}),
        ({}, {"Protection": "Another spray"}),
        ({}, {"Has openings": "yes"}),
        ({}, {"Laterally restrained": "no"}),
        ({}, {"Applied moment [kNm]": 100, "Applied shear [kN]": 200}),
        ({"Protection thickness [mm]": 20}, {"Protection thickness [mm]": 25}),
        ({"Laterally restrained": None}, {"Span [m]": 8}),
        ({"Openings": "200 mm at mid-span"}, {"Span [m]": 8}),
        ({"Exposed faces": None}, {"Exposed faces": 4}),
    ],
)
def test_what_is_not_the_tested_beam_and_load(tmp_path, tested, target):
    result = outcome(tmp_path, light(tested), R60 | target)
    assert result.verdict != "extended" or result.method != "direct application"


def test_empty_cells_that_fit_two_tested_beams_get_what_both_show(tmp_path):
    thick, thin = SECTION | {"Protection thickness [mm]": 30}, SECTION | {"Protection thickness [mm]": 20}
    tests = {"T1": reference(95, 0.42, thick), "T2": reference(65, 0.3, thin)}
    assert outcome(tmp_path, tests, R60 | {"Method": "heating rate"}).utilisation == pytest.approx(0.3)
    chosen = R60 | {"Method": "heating rate", "Protection thickness [mm]": 30.2}
    assert outcome(tmp_path, tests, chosen).utilisation == pytest.approx(0.42)


def test_a_like_beam_that_failed_sooner_stops_it(tmp_path):
    tests = light() | {"T2": reference(50, 0.4, SECTION)}
    assert outcome(tmp_path, tests, R60 | {LOAD: 0.4}).verdict != "extended"
    assert open_topics(outcome(tmp_path, tests, R60 | {LOAD: 0.4})) >= {"test T2"}
