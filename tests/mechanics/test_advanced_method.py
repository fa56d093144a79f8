"""The method 'advanced', the deflection of the tests in the report, and that of a proposed test. Synthetic data."""

import random

import numpy as np
import pytest

import exap
from exap.assessment.core.description import Description
from exap.assessment.core.logs import TestLog, Trace
from exap.assessment.core.spans import equal_loads
from exap.assessment.rules.log_review.deflection import greatest_deflection
from exap.assessment.steel.methods.advanced import _evenly, replayed
from exap.calculation.exhibits import Chart, Paragraph, Table
from exap.calculation.remedies import UseMethod
from exap.mechanics import capacity, elements
from exap.report.assessment.deflections import deflections
from exap.studies.results import ReferenceTest
from tests.books import columns, report, rows, write_book
from tests.laws.series import MOMENT, TIME, Series, _named_composite, extended
from tests.mechanics import by_hand
from tests.mechanics.by_hand import AREA, PLASTIC, E, H, free_strain, retained
from tests.mechanics.test_closed_forms import BLOCKS
from tests.steel_books import ALIKE, assess, outcome

# The beam of `by_hand`, protected, and heated on four faces so that no slab helps it.
SIZES = {"Depth [mm]": H, "Width [mm]": by_hand.B, "Web thickness [mm]": 8.6, "Flange thickness [mm]": 13.5}
BEAM = ALIKE | SIZES | {"Section": "welded I", "Steel grade": "S355", "Measured yield strength [N/mm²]": 355}
BEAM |= {"Exposed faces": 4, "Span [m]": 6, "Load distribution": "uniform", "Protection thickness [mm]": 20}
TESTS = {"T1": BEAM | {TIME: 64, MOMENT: 0.47 * PLASTIC}}
READINGS = [{"Beam": "T1", "Part": "Flange", "Time [min]": t, "Measured [°C]": 20 + 9 * t} for t in range(0, 65, 4)]
SHEETS = {"Temperatures": READINGS}
HELD = {"span": 9.0, "mean_yield": 355.0, "laterally_restrained": True}


@pytest.fixture(scope="module")
def steel():
    return Series("steel", TESTS, (), (), (), SHEETS).bench()


@pytest.fixture(scope="module")
def composite():
    return _named_composite(random.Random(1)).bench()


def open_topics(result):
    return {finding.topic for finding in result.findings if finding.status != "met"}


def condition(result, word):
    return next(item.text for item in result.conditions if word in item.text)


def share_by_hand(theta):
    """Of the hot plastic moment, at a deflection of L²/400d under a uniform load."""
    moments = np.linspace(0.93, 0.995, 14) * retained(theta)[0] * PLASTIC
    moved = [by_hand.deflection(theta, moment, 6) - by_hand.deflection(20, moment, 6) for moment in moments]
    return np.interp(225, moved, moments) / (retained(theta)[0] * PLASTIC)


def test_the_modelling_factor_is_that_of_the_whole_beam(steel):
    (test,) = steel.assessor.model("advanced").calibration.tests
    by_section = (1 / (0.9674 * (1 + np.exp((596 - 482) / 39.19)))) ** (1 / 3.833)
    assert test.ratio == pytest.approx(0.47 / by_section / share_by_hand(596), rel=0.005)


def test_a_simple_span_gets_the_lesser_of_the_section_and_the_whole_beam(steel):
    usual, result = (steel.ask(method, 60, **HELD) for method in (None, "advanced"))
    whole = share_by_hand(usual.steel_temperature_C) * usual.calculated_resistance_kNm
    assert (result.method, result.verdict) == ("advanced", "extended")
    assert result.moment_resistance_kNm == pytest.approx(min(whole, usual.moment_resistance_kNm), rel=0.005)


@pytest.mark.parametrize(("support", "shear_ratio"), [("fixed", 6), ("continuous", 5), ("cantilever", 2)])
def test_other_supports_gain_nothing_by_redistribution(steel, support, shear_ratio):
    usual, result = steel.ask(None, 60, **HELD), steel.ask("advanced", 60, 100.0, support=support, **HELD)
    assert steel.ask(None, 60, 100.0, support=support, **HELD).refused_by == ("4.1",)
    assert extended(result)
    assert result.moment_resistance_kNm <= usual.moment_resistance_kNm * (1 + 1e-9)
    assert result.applied_shear_kN == pytest.approx(shear_ratio * 100 / 9)
    assert result.shear_resistance_kN == pytest.approx(usual.shear_resistance_kN / 2)
    assert "100 kNm" in condition(result, "hogging")
    assert "end restraint" not in condition(result, "as tested")


def test_shear_at_a_clamped_end_refuses_a_short_span(steel):
    result = steel.ask("advanced", 60, 180.0, support="fixed", **HELD | {"span": 2.0})
    assert (result.verdict, open_topics(result)) == ("not_possible", {"shear"})


def test_a_pattern_that_is_not_known_still_has_the_shear_of_a_central_load(steel):
    """A fixed span under a central load has PL/8 and P/2."""
    other = HELD | {"span": 2.0, "load_distribution": "other", "applied_shear": 20.0}
    result = steel.ask("advanced", 60, 180.0, support="fixed", **other)
    assert not extended(result)
    assert result.applied_shear_kN == pytest.approx(4 * 180 / 2)


def test_the_share_within_the_limiting_rate():
    """By moment and curvature, the load under which the last minute adds L²/9000d, which is 10 mm."""
    found = capacity.share_by_rate(_evenly(tuple(BLOCKS), 590), equal_loads(6, "simply supported", ()), 57)
    for share, within in ((found - 0.02, True), (found + 0.03, False)):
        moment = share * retained(590)[0] * PLASTIC
        assert (by_hand.deflection(590, moment, 6) - by_hand.deflection(580, moment, 6) < 10) == within


def test_the_rate_of_deflection_counts_where_it_could_fail_the_tests(steel):
    """A thrust bows the beam ever faster, long before it reaches L²/400d."""
    both = Series("steel", {"T1": TESTS["T1"] | {"Deflection criteria": "EN 1363-1:2020"}}, (), (), (), SHEETS).bench()
    either, both = (bench.ask("advanced", 60, axial_stiffness=4.0, **HELD) for bench in (steel, both))
    assert either.moment_resistance_kNm < 0.85 * both.moment_resistance_kNm


def test_the_bracing_of_the_tests_does_not_hold_a_bottom_flange(steel):
    assert open_topics(steel.ask("advanced", 60, 100.0, support="fixed")) == {"lateral torsional buckling"}


def test_protection_that_only_stayed_in_sagging_needs_judgement():
    tests = dict.fromkeys(("T1", "T2"), TESTS["T1"] | {"Stickability evidence": None})
    bench = Series("steel", tests, (), (), (), SHEETS).bench()
    assert extended(bench.ask("advanced", 60, 100.0, **HELD))
    assert open_topics(bench.ask("advanced", 60, 100.0, support="fixed", **HELD)) == {"stickability"}


def test_a_soft_spring_costs_load_and_its_thrust_is_a_condition(steel):
    free, result = (steel.ask("advanced", 60, axial_stiffness=k, **HELD | {"span": 6.0}) for k in (None, 2.0))
    theta = result.steel_temperature_C
    thrust = 6000 * free_strain(theta) / (1 / 2 + 6e6 / (retained(theta)[2] * E * AREA))
    assert extended(result)
    assert result.moment_resistance_kNm < free.moment_resistance_kNm
    assert float(condition(result, "thrust").split()[8]) == pytest.approx(thrust, abs=1.5)
    assert open_topics(steel.ask(None, 60, axial_stiffness=1.0, **HELD)) == {"axial restraint stiffness"}


def test_rigid_restraint_buckles_a_thin_web(steel):
    assert "local buckling" in open_topics(steel.ask("advanced", 45, 50.0, axial_restraint="full", **HELD))


def test_no_convergence_is_no_pass(steel, monkeypatch):
    steel.assessor.model("advanced")
    monkeypatch.setattr(elements, "_MOST_ITERATIONS", 0)
    result = steel.ask("advanced", 60, 10.0, support="fixed", **HELD | {"span": 8.25})
    capacity.capacity.cache_clear()
    assert (result.verdict, result.moment_resistance_kNm) == ("not_possible", None)


def test_a_beam_with_no_plates_is_asked_for_them(tmp_path):
    with pytest.raises(Exception, match="needs the plates of A"):
        outcome(tmp_path, target={"Classification": "R 90", "Method": "advanced", "Support": "fixed"})


def test_a_composite_span_has_no_hogging_resistance(composite):
    """Under a uniform load, a fixed span sags by wL²/24 and a simple one by wL²/8."""
    held = {"span": 9.0, "laterally_restrained": True}
    simple, fixed = (composite.ask("advanced", 60, support=support, **held) for support in (None, "fixed"))
    assert extended(fixed)
    assert 0.8 * simple.moment_resistance_kNm < 3 * fixed.moment_resistance_kNm <= simple.moment_resistance_kNm * 1.0001
    half = 0.55 * simple.moment_resistance_kNm
    assert composite.ask("advanced", 60, half, hogging_moment=half, support="fixed", **held).verdict == "not_possible"
    assert composite.ask("advanced", 60, support="cantilever", span=2.0).verdict == "not_possible"


@pytest.mark.parametrize(("moment", "offered"), [(100, True), (400, False)])
def test_the_method_is_offered_only_if_it_would_help(tmp_path, moment, offered):
    target = {"Classification": "R 60", "Support": "fixed", "Laterally restrained": "yes", MOMENT: moment}
    (finding,) = (item for item in outcome(tmp_path, TESTS, target, sheets=SHEETS).findings if item.topic == "support")
    assert (UseMethod("advanced") in finding.remedies) == offered
    followed = outcome(tmp_path, TESTS, target | {"Method": "advanced"}, sheets=SHEETS)
    assert extended(followed) == offered


def test_the_report_plots_each_test_or_says_why_not(tmp_path):
    tests = TESTS | {"T2": TESTS["T1"] | {"Load distribution": "other"}}
    sheets = {"Temperatures": [*READINGS, *(row | {"Beam": "T2"} for row in READINGS)]}
    result = assess(tmp_path, tests, {"Classification": "R 60", "Method": "advanced", "Span [m]": 8}, sheets=sheets)
    blocks = {type(block): block for block in deflections(result.reference_tests)}
    predicted, recorded = blocks[Chart].series
    expected = by_hand.deflection(560, 0.47 * PLASTIC, 6) - by_hand.deflection(20, 0.47 * PLASTIC, 6)
    assert np.interp(60, predicted.x, predicted.y) == pytest.approx(expected, rel=0.04)
    assert (recorded.x, recorded.y) == ((64,), (225,))
    assert [row[0] for row in blocks[Table].rows] == ["T1"]
    assert "T2, because the places of its loads" in blocks[Paragraph].text


def test_a_proposed_test_has_its_expected_time_and_deflection(tmp_path):
    tests = {"T1": BEAM | {TIME: 70, MOMENT: 0.87 * PLASTIC, "Deflection criteria": "EN 1363-1:1999"}}
    advice = assess(tmp_path, tests, {"Classification": "R 90"}).targets[0].next_test
    test = advice.test
    # The proposed load has no margin, so the beam is expected at its limit shortly before the proposed time.
    assert 0.93 * test.duration_min < test.expected_failure_min < 1.02 * test.duration_min
    assert test.expected_deflection_mm == pytest.approx(225, rel=0.1)
    assert f"{test.expected_deflection_mm:.0f} mm" in advice.text[0]


@pytest.mark.slow
def test_a_field_table_asks_for_the_greatest_thrust(tmp_path):
    target = {"Classification": "R 60", "Method": "advanced", "Laterally restrained": "yes"}
    sheets = {"Report": report("steel"), "Tests": columns(TESTS), "Temperatures": rows(READINGS)}
    sheets["Targets"] = columns({"A": target | {"Axial restraint stiffness [kN/mm]": 2}})
    sheets["Field"] = columns({"F": {"Based on": "A", "Classification": "R 45; R 60"}})
    result = exap.assess(write_book(tmp_path / "book.xlsx", sheets))
    forces = [item.text for item in result.fields[0].assumptions if "thrust" in item.text]
    assert forces == [condition(result.targets[0], "thrust")]


def test_a_logged_deflection_is_plotted_from_the_start_of_heating(steel):
    times, (beam,) = np.arange(65.0), steel.assessor.case.tests
    gauges = (Trace(name, "deflection", 30 - rate * times, unit="mm") for name, rate in (("End", 1), ("Middle", 3)))
    logged = greatest_deflection(TestLog("Log", times, tuple(gauges)), 64)
    test = ReferenceTest(beam, None, Description(), (), replayed(steel.assessor.case, beam), logged)
    (chart,) = (block for block in deflections([test]) if isinstance(block, Chart))
    assert [item.label for item in chart.series] == ["T1, predicted", "T1, measured"]
    assert chart.series[1].y == pytest.approx(3 * times)
