from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exap
from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import Temperature
from exap.assessment.engine import Assessor
from exap.assessment.steel import BEAM_TYPE
from exap.assessment.steel.correction import Correction, Residuals
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.parameters import Tables
from tests.steel_books import R90, SCATTER, assess, by_method, critical, modelled, open_topics, outcome, reference
from tests.steel_thermal.by_hand import carried, protected, typed

EXAMPLES = Path(__file__).parents[2] / "reference_tests"
# Section factor, thickness and minutes.
BEAMS = {"T1": (220, 15, 55), "T2": (100, 30, 160), "T3": (220, 30, 105)}
HISTORIES = {name: protected(*beam) for name, beam in BEAMS.items()}
# Published for IPE 400 on four faces: 174 1/m.
TARGET = SteelBeam(name="A", classification="R 90", section="IPE 400", protection_thickness=22, span=8)


def beam(name, ratio=1.0, history=None):
    factor, mm, minutes = BEAMS[name]
    return SteelBeam(
        name=name,
        fire_resistance=minutes,
        utilisation=ratio * carried((HISTORIES[name] if history is None else history)[-1]),
        failure_mode="bending",
        section_factor=factor,
        thickest_plate=15,
        grade="S275",
        exposed_faces=4,
        laterally_restrained=True,
        load_distribution="uniform",
        protection="spray",
        protection_thickness=mm,
        protection_density=350,
        protection_specific_heat=1100,
        protection_stayed=True,
    )


def engine_of(tests, histories=HISTORIES):
    rows = tuple(
        Temperature(beam=test.name, part="flange", time=row["Time [min]"], measured=row["Measured [°C]"])
        for test in tests
        for row in typed(test.name, histories[test.name], 5)
    )
    return Assessor(BEAM_TYPE, Case(tuple(tests), (), Tables({"Temperatures": rows})))


@cache
def engine(ratio=0.95):
    return engine_of([beam(name, ratio) for name in BEAMS])


def result(**changes):
    return engine().assess(replace(TARGET, **changes))


def test_another_section_and_thickness_within_the_tests():
    target, expected = result(), protected(173.7, 22, 90)[-1]
    assert (target.method, target.verdict) == ("fitted protection", "extended")
    assert expected - 0.5 < target.steel_temperature_C < expected + 2
    assert target.modelling_factor == pytest.approx(0.95)
    assert target.utilisation == pytest.approx(0.95 * carried(expected), rel=0.015)
    assert {"shear", "lateral torsional buckling"} <= {finding.topic for finding in target.findings}


def test_the_class_and_the_time_for_a_load():
    target = result(classification=None, utilisation=0.6)
    expected = np.interp(critical(0.6 / 0.95), protected(173.7, 22, 90)[30:], range(30, 91))
    assert (target.classification, target.fire_resistance_min) == ("R 60", pytest.approx(expected, abs=0.4))


@pytest.mark.parametrize(
    ("changes", "topic"),
    [
        ({"protection_thickness": 31}, "protection thickness"),
        ({"protection_thickness": 14, "classification": "R 30"}, "protection thickness"),
        ({"section": "IPE 200", "protection_thickness": 30}, "section factor"),
        ({"protection_thickness": 15, "classification": "R 120"}, "temperature range"),
        ({"exposed_faces": 3}, "exposed faces"),
        ({"encasement": "box"}, "encasement"),
        ({"section": "RHS 300x200x8"}, "shape"),
        ({"protection_density": 200}, "protection density"),
    ],
)
def test_beyond_the_tests_needs_judgement(changes, topic):
    assert open_topics(result(**changes)) == {topic}


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        ({"fire_curve": "hydrocarbon"}, "4.1"),
        ({"classification": "R 180"}, "4.2.1"),
        ({"span": 1.0, "utilisation": 0.45}, "4.2.3"),
        ({"laterally_restrained": False, "utilisation": 0.45}, "4.2.3"),
        ({"protection": "none", "protection_thickness": None}, "4.3"),
        ({"utilisation": 0.9}, "4.4.2"),
    ],
)
def test_what_is_refused(changes, clause):
    assert clause in result(**changes).refused_by


@pytest.mark.parametrize("empty", ["section", "protection_thickness"])
def test_a_target_must_choose_where_the_tests_differ(empty):
    with pytest.raises(exap.InputError, match="the tests differ"):
        result(**{empty: None})


def test_a_test_above_1_3_is_dropped_and_the_rest_refitted():
    histories = HISTORIES | {"T2": 1.25 * HISTORIES["T2"]}
    assessor = engine_of([beam("T1"), beam("T2", 1.4, histories["T2"]), beam("T3")], histories)
    target = assessor.assess(replace(TARGET, section=None, section_factor=220))
    assert [test.used for test in assessor.model(target.method).calibration.tests] == [True, False, True]
    assert target.steel_temperature_C == pytest.approx(protected(220, 22, 90)[-1] + SCATTER / 2**0.5, abs=2)
    assert assessor.assess(TARGET).steel_temperature_C == pytest.approx(target.steel_temperature_C)


@pytest.mark.parametrize(("conductivity", "topics"), [(0.09, set()), (0.3, {"fit"})])
def test_no_reading_is_under_predicted_and_like_tests_far_apart_need_judgement(conductivity, topics):
    histories = {"T3": HISTORIES["T3"], "T4": protected(*BEAMS["T3"], at_20=conductivity)}
    tests = [replace(beam("T3", 1, history), name=name, failure_mode="none") for name, history in histories.items()]
    assessor, times = engine_of(tests, histories), np.arange(5, 106, 5)
    for history in histories.values():
        assert (assessor.model("fitted protection").temperature(220, 30, times) >= history[times] - 1e-9).all()
    assert open_topics(by_method(assessor, "fitted protection", SteelBeam(name="A", classification="R 60"))) == topics


@given(st.lists(st.tuples(st.floats(20, 900), st.floats(20, 900)), min_size=1, max_size=8), st.floats(20, 900))
def test_the_correction_covers_every_reading_and_can_be_undone(pairs, limit):
    measured, predicted = np.array(pairs).T
    correction = Correction.of([Residuals("T", "", np.arange(len(pairs)), measured, predicted)])
    assert (correction.apply(predicted) >= np.maximum(measured, predicted) - 1e-9).all()
    assert correction.apply(correction.undo(limit)) <= limit + 1e-9 < correction.apply(correction.undo(limit) + 0.01)


def test_failure_time_of_a_test_that_the_model_has_not_seen():
    model = engine_of([beam("T1"), beam("T2")]).model("fitted protection")
    assert model.failure_time(beam("T3")) == pytest.approx(105, abs=0.5)


@cache
def coated():
    """A coating whose effect grows with the 0.7th power of its thickness."""
    histories = {name: protected(factor, 20 * (mm / 20) ** 0.7, time) for name, (factor, mm, time) in BEAMS.items()}
    return engine_of([beam(name, 0.95, histories[name]) for name in BEAMS], histories)


@pytest.mark.parametrize("series", [engine, coated])
@pytest.mark.parametrize(("factor", "minutes", "limit"), [(100, 120, 500), (150, 60, 550), (220, 90, 620)])
def test_the_least_thickness_is_the_least_that_a_single_assessment_passes(series, factor, minutes, limit):
    model = series().model("fitted protection")
    strength, factors = model.strength(4), np.r_[factor, np.linspace(100, 220, 12)]
    least = model.least_thickness(factors, minutes, strength.limit_for_load(carried(limit)))[0]
    cell = replace(TARGET, section=None, section_factor=factor, classification=f"R {minutes}")
    enough, thinner = (
        by_method(series(), "fitted protection", replace(cell, critical_temperature=limit, protection_thickness=mm))
        for mm in (least, least - 0.1)
    )
    assert (enough.refused_by, bool(thinner.refused_by)) == ((), True)
    assert enough.steel_temperature_C == pytest.approx(model.temperature(factors, least, minutes)[0], abs=1e-9)


def test_a_fitted_power_of_the_thickness_is_safe_between_and_beyond_the_tests():
    model = coated().model("fitted protection")
    assert model.heating.law.protection.thickness_power == pytest.approx(0.7, abs=0.05)
    for mm in (10, 15, 22, 30, 40):
        assert 0 < model.temperature(220, mm, 60) - protected(220, 20 * (mm / 20) ** 0.7, 60)[-1] < 70


def test_a_low_critical_temperature_stands_for_no_more_than_the_cold_beam_may_carry():
    target = result(classification="R 30", critical_temperature=350, protection_thickness=25)
    assert (target.verdict, target.applied_utilisation) == ("extended", pytest.approx(1 / 1.1))


def test_a_critical_temperature_is_not_exceeded_where_the_load_alone_would_allow_it():
    assessor = engine_of([replace(beam(name, 1 / 0.85), exposed_faces=3) for name in BEAMS])
    target = replace(TARGET, section=None, section_factor=150)
    reached = protected(150, 22, 90)[-1]
    assert assessor.assess(replace(target, critical_temperature=reached + 3)).refused_by == ()
    assert assessor.assess(replace(target, critical_temperature=reached - 3)).refused_by == ("4.3",)


def test_a_class_long_before_the_first_reading_needs_judgement(tmp_path):
    tests = {"T1": reference(105, 0.5, {"Section factor [1/m]": 220, "Protection thickness [mm]": 30})}
    sheets = {"Temperatures": typed("T1", HISTORIES["T3"], 5)[-5:]}
    assert open_topics(outcome(tmp_path, tests, R90, sheets=sheets)) == set()
    assert open_topics(modelled(tmp_path, "fitted protection", tests, {"Classification": "R 60"}, sheets)) == {
        "temperature range"
    }


@pytest.mark.parametrize(("share", "mode"), [(0.5, "bending"), (0.05, "none")])
def test_readings_too_cool_to_be_the_hottest_part_need_judgement(share, mode):
    assessor = engine_of([replace(beam("T3"), failure_mode=mode)], {"T3": 20 + share * (HISTORIES["T3"] - 20)})
    assert "cool steel" in open_topics(assessor.assess(SteelBeam(name="A", classification="R 120")))


def test_annex_b_stays_the_default_unless_every_test_has_a_history(tmp_path):
    known = {"Section factor [1/m]": 220, "Protection thickness [mm]": 30}
    tests = {"T1": reference(105, 0.5, known), "T2": reference(100, 0.55, known)}
    first, second = typed("T1", HISTORIES["T3"], 15), typed("T2", HISTORIES["T3"][:101], 15)
    assert outcome(tmp_path, tests, R90, sheets={"Temperatures": first + second}).method == "fitted protection"
    assert outcome(tmp_path, tests, sheets={"Temperatures": first}).method == "heating rate"
    chosen = assess(tmp_path, tests, R90 | {"Method": "fitted protection"}, sheets={"Temperatures": first})
    assert [test.used for test in chosen.tests] == [True, False]
    assert modelled(tmp_path, "fitted protection", tests).refused_by == ("4.3",)


@pytest.mark.parametrize(
    ("gain", "stated", "method"),
    [
        (1.2, {}, "heating rate"),
        (1.05, {}, "fitted protection"),
        (1.2, {"Critical temperature [°C]": 620}, "fitted protection"),
    ],
)
def test_a_test_that_was_stronger_than_its_readings_passes_that_on_by_annex_b(tmp_path, gain, stated, method):
    """`gain` is the load over what (4.22) and the slab's 0.85 give."""
    steel = protected(150, 20, 96)
    load = gain * carried(steel[96]) / 0.85
    tests = {"T1": reference(96, load, {"Section factor [1/m]": 150, "Protection thickness [mm]": 20})}
    target = R90 | {"Section factor [1/m]": 140} | stated
    found = outcome(tmp_path, tests, target, sheets={"Temperatures": typed("T1", steel, 6)})
    assert found.method == method
    if method == "heating rate":
        assert load < found.utilisation < gain * carried(steel[90]) / 0.85


def test_beyond_its_readings_such_a_test_gives_no_cooler_steel_than_it_would_have_had(tmp_path):
    steel = protected(150, 20, 82)
    load = 1.2 * carried(steel[82]) / 0.85
    tests = {"T1": reference(82, load, {"Section factor [1/m]": 150, "Protection thickness [mm]": 20})}
    found = outcome(tmp_path, tests, R90, sheets={"Temperatures": typed("T1", steel, 2)})
    assert found.steel_temperature_C >= protected(150, 20, 90)[-1] - 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "method"),
    [("fitted-protection", "fitted protection"), ("unprotected", "unprotected"), ("logged", "heating rate")],
)
def test_the_examples(name, method):
    targets = exap.assess(EXAMPLES / f"steel-{name}.xlsx").targets
    assert {(target.method, target.verdict) for target in targets} == {(method, "extended")}
