"""Ways in which a calculated temperature could give a beam more than the tests support."""

from dataclasses import replace

import pytest

from exap.assessment.steel.methods.target_heating import thicknesses_between
from tests.steel_books import assess, modelled, open_topics, outcome, reference
from tests.steel_thermal.by_hand import bare, carried, protected, typed
from tests.steel_thermal.test_fitted_protection import TARGET, beam, engine, engine_of
from tests.steel_thermal.test_unprotected import BARE, BY_FACTOR, IPE, IPE_3, R15, R20, one

FITTED = {"Classification": "R 60", "Method": "fitted protection"}
SPRAYED = {"Section factor [1/m]": 220, "Protection thickness [mm]": 30, "Exposed faces": 4}


@pytest.mark.parametrize(
    ("factors", "thicknesses", "factor", "expected"),
    [
        ([100, 100, 400, 400], [10, 40, 10, 40], 130, (10, 40)),
        # On the line d = A/V / 10, moved by 1.25 to either side.
        ([100, 400], [10, 40], 200, (16, 25)),
        ([100, 400], [10, 40], 100, (10, 12.5)),
        ([100, 400], [10, 40], 900, (32, 40)),
        ([150], [20], 150, (20, 20)),
    ],
)
def test_the_thicknesses_between_the_tests(factors, thicknesses, factor, expected):
    assert thicknesses_between(factors, thicknesses, factor) == pytest.approx(expected)


@pytest.mark.parametrize(("factor", "topics"), [(100, {"protection thickness"}), (200, set())])
def test_thin_protection_that_was_tested_on_a_light_section_only(factor, topics):
    target = replace(TARGET, section=None, section_factor=factor, protection_thickness=15, classification="R 45")
    assert open_topics(engine().assess(target)) - {"shear"} == topics


@pytest.mark.parametrize(("stated", "topics"), [(40, {"stated section factor"}), (180, set())])
def test_a_section_factor_far_below_that_of_the_named_section(tmp_path, stated, topics):
    target = R15 | {"Section": "IPE 360", "Section factor [1/m]": stated}
    assert open_topics(outcome(tmp_path, one(), target)) == topics


def test_a_section_factor_on_another_basis_than_the_tests():
    # IPE 400 has 174 1/m, and the test states 220.
    tests = [replace(beam("T3"), section="IPE 400"), beam("T2")]
    assert "stated section factor" in open_topics(engine_of(tests).assess(replace(TARGET, protection_thickness=30)))


def test_a_slab_in_one_test_does_not_raise_the_factor_of_a_beam_without_one(tmp_path):
    tests = one(0.8) | {"T2": reference(20, 0.84 * carried(IPE_3[20]) / 0.7, BARE | {"Exposed faces": 3})}
    target = modelled(tmp_path, "unprotected", tests, R20 | {"Section": "IPE 400", "Exposed faces": 4})
    assert target.modelling_factor == pytest.approx(0.82, rel=0.01)


def test_a_hollow_target_from_tests_whose_shadow_is_unknown(tmp_path):
    tests = one(1, BY_FACTOR | {"Thickest plate [mm]": 13.5}, bare(174, 20))
    assert "shape" in open_topics(outcome(tmp_path, tests, R15 | {"Section": "RHS 300x200x8"}))


@pytest.mark.parametrize(
    ("share", "changes", "topics"),
    [
        (0.75, {}, {"test T2"}),
        (0.75, {"Protection thickness [mm]": None}, {"test T2"}),
        (0.75, {"Failure mode": "none"}, set()),
        (1.0, {}, set()),
    ],
)
def test_a_test_without_thermocouples_that_failed_below_the_model(tmp_path, share, changes, topics):
    history = protected(220, 30, 105)
    tests = {
        "T1": reference(105, carried(history[105]), SPRAYED),
        "T2": reference(90, share * carried(history[90]), SPRAYED | changes),
    }
    assert (
        open_topics(modelled(tmp_path, "fitted protection", tests, FITTED, {"Temperatures": typed("T1", history)}))
        == topics
    )


@pytest.mark.parametrize(("ratio", "topics"), [(0.6, {"test T2"}), (0.85, set())])
def test_a_weak_test_is_not_lost_in_the_mean(tmp_path, ratio, topics):
    tests = one(1.15) | {"T2": reference(20, ratio * carried(IPE[20]), BARE)}
    assert open_topics(modelled(tmp_path, "unprotected", tests, R15)) == topics


@pytest.mark.slow
def test_under_heavy_protection_a_lighter_section_is_never_the_cooler(tmp_path):
    heavy = {"Protection density [kg/m3]": 2000, "Protection specific heat [J/kgK]": 1000}
    tests, readings = {}, []
    for name, factor in (("T1", 150), ("T2", 350)):
        history = protected(factor, 40, 150, at_20=0.4, capacity=2e6)
        sizes = {"Section factor [1/m]": factor, "Protection thickness [mm]": 40}
        tests[name] = reference(150, carried(history[-1]), SPRAYED | heavy | sizes)
        readings += typed(name, history, 10)
    sheets, longest = {"Temperatures": readings}, {"Classification": "R 120"}
    targets = [FITTED | longest | {"Section factor [1/m]": factor} for factor in (160, 250, 340)]
    steel = [modelled(tmp_path, "fitted protection", tests, item, sheets).steel_temperature_C for item in targets]
    assert steel == sorted(steel)


def test_a_critical_temperature_is_stated_as_a_condition(tmp_path):
    target = assess(tmp_path, one(), R15 | {"Critical temperature [°C]": 700}).targets[0]
    (finding,) = [item for item in target.findings if item.topic == "critical temperature"]
    assert "700" in finding.text
    assert f"{int(1000 * carried(700)) / 1000}" in finding.text


def test_the_order_of_the_tests_changes_nothing():
    first, second = engine().assess(TARGET), engine_of([beam(name, 0.95) for name in ("T3", "T1", "T2")]).assess(TARGET)
    assert (first.utilisation, first.verdict) == (second.utilisation, second.verdict)
