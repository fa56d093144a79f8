"""The 300 °C isotherm as the char line. The test beam is 140 × 400 GL24h, with 39 mm of char after 60 min."""

import pytest

from exap.assessment.core.conduction import Furnace
from exap.assessment.timber import BEAM_TYPE
from exap.thermal.conduction.inputs import Heating

ISOTHERM = {"method": "isotherm"}
# No test covers this beam directly, and it chars as the tested one does.
MODELLED = ISOTHERM | {"bending_strength": 31.2}


def step(workings, symbol):
    return [item.result.value for item in workings.steps if item.result.symbol == symbol]


def open_topics(result):
    return {finding.topic for finding in result.findings if finding.status == "needs_judgement"}


def test_the_isotherm_is_near_the_tabulated_charring_rate(assess):
    # EN 1995-1-2 Table 3.1 gives 0.65 mm/min, and Annex B is calibrated on it at 450 kg/m³.
    result = assess(60, MODELLED | {"density": 450}, {"density": 450})
    assert step(result.workings, "d_char")[0] == pytest.approx(0.65 * 60, rel=0.05)


def test_more_char_than_predicted_passes_to_the_target(assess):
    # 1.08 × 46 + 7 mm off each face leaves 26.64 × 343.32 mm, at 31.2 N/mm².
    result = assess(60, ISOTHERM, {"char_depth": 46, "applied_moment": 15})
    assert result.calculated_resistance_kNm == pytest.approx(31.2 * 26.64 * 343.32**2 / 6e6, rel=1e-6)
    assert result.moment_resistance_kNm == pytest.approx(15)
    assert result.verdict == "extended"


def test_less_char_than_predicted_earns_nothing(assess):
    result = assess(60, MODELLED)
    assert step(result.workings, "k_char") == [1]
    assert result.modelling_factor == pytest.approx(26 / (31.2 * 41.76 * 350.88**2 / 6e6))
    assert result.moment_resistance_kNm < 26


def test_lighter_timber_chars_deeper_and_denser_earns_nothing(assess):
    light, tested, dense = (assess(60, ISOTHERM | {"density": density}) for density in (380, 420, 450))
    assert light.moment_resistance_kNm < 0.95 * tested.moment_resistance_kNm
    assert dense.moment_resistance_kNm == tested.moment_resistance_kNm
    assert light.verdict == "extended"


@pytest.mark.parametrize(
    ("minutes", "target"),
    [(30, {"width": 120}), (60, {"cladding": "gypsum plasterboard type A", "cladding_thickness": 15})],
)
def test_it_stands_in_for_char_that_was_not_measured(assess, minutes, target):
    test = {"char_depth": None, "applied_moment": 21, "fire_resistance": 56}
    result = assess(minutes, target, test)
    assert (result.method, result.verdict) == ("isotherm", "needs_judgement")
    assert "char line" in open_topics(result)
    assert assess(minutes, target, test | {"char_depth": 36}).method != "isotherm"


def test_it_is_not_run_where_no_char_is_needed(assess):
    assert assess(30, {}, {"char_depth": None}).method == "exponential"
    assert assess(60, {"strength_class": "GL32h"}, {"char_depth": None}).method == "scaling"


def test_a_prediction_far_from_the_measurement_needs_judgement(assess):
    assert "char line" in open_topics(assess(60, MODELLED, {"char_depth": 28}))


def test_no_more_time_than_was_tested(assess):
    assert "C.2.3.1" in assess(60, ISOTHERM, {"fire_resistance": 55}).refused_by


def test_a_test_that_sets_the_correction_fails_at_its_own_time(assessor):
    engine = assessor({"char_depth": 46, "applied_moment": 15})
    assert engine.model("isotherm").failure_time(engine.case.tests[0]) == pytest.approx(60, abs=1)


def test_settings_that_are_not_used_are_reported(assess):
    result = assess(30, {}, sheets={"Heating": (Heating(timber_density=400),)})
    assert any("heating are not used" in item.text for item in result.workings.assumptions)


def test_tests_of_one_beam_share_a_field_that_the_studies_use_again(assessor, monkeypatch):
    engine = assessor({}, {"fire_resistance": 50, "char_depth": 33, "applied_moment": 35})
    model = engine.model("isotherm")
    assert len(model.fields) == 1
    monkeypatch.setattr(Furnace, "heat", None)
    first, second = engine.case.tests
    adviser = BEAM_TYPE.advice.of("isotherm")(engine.case, model, None)
    # The predicted char is deeper than the measured, and is never lowered.
    assert 50 < adviser.time_from(first, [second]) < 60
