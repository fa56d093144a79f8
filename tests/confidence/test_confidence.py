"""Leave-one-out, bands, errors, strength and sensitivity, against closed forms."""

import json
import math

import pytest

import exap
from exap.calculation.exhibits import Chart, RankedBars
from exap.jobs.assess import as_json, document, summary
from exap.resources import EXAMPLES
from exap.studies import application
from exap.studies.confidence.study import MOST_TARGETS
from tests.confidence.cases import COLD, concrete, timber, timber_test
from tests.steel_books import ANNEX_HRP, LOAD, R90, annex_b, assess, best_hrp, critical, load_for, reference, steel_book
from tests.steel_thermal.by_hand import carried, protected, typed

THREE = {"T1": (86, 0.6), "T2": (75, 0.7), "T3": (88, 0.52)}
TIMBER = {"T1": (45, 42), "T2": (60, 26), "T3": (30, 55)}
T_2 = 4.302653  # Student's t at 97.5 % for two degrees of freedom, from tables.


def b4(utilisation, hrp):
    return 40 * (critical(utilisation) - 140) * hrp**0.77


def k1(points):
    return -sum(t * math.log(moment / COLD) for t, moment in points) / sum(t * t for t, _ in points)


def others(points, name):
    return [point for other, point in points.items() if other != name]


def charts(result):
    return [item for item in result.calibrations[0][1].workings.items if isinstance(item, Chart)]


def bands(result):
    return [band for chart in charts(result) for band in chart.bands if "confidence" in band.label]


def sensitivities(result, index=0):
    return {item.name: item for item in result.confidence.targets[index].sensitivity}


@pytest.fixture(scope="module")
def steel(tmp_path_factory):
    tests = {name: reference(*point) for name, point in THREE.items()}
    return assess(tmp_path_factory.mktemp("steel"), tests, {"Classification": "R 60", LOAD: 0.65})


@pytest.fixture(scope="module")
def wood(tmp_path_factory):
    tests = {name: timber_test(*point) for name, point in TIMBER.items()}
    return timber(tmp_path_factory.mktemp("timber"), tests, {"Classification": "R 20"})


@pytest.fixture(scope="module")
def two(tmp_path_factory):
    return assess(tmp_path_factory.mktemp("two"))


def test_annex_b_predicts_each_test_from_the_others(steel):
    expected = {name: b4(load, best_hrp(others(THREE, name))) for name, (_, load) in THREE.items()}
    assert as_json(steel)["model"]["leave_one_out"] == [
        {"name": name, "measured_min": t, "predicted_min": pytest.approx(expected[name]), "unsafe": expected[name] > t}
        for name, (t, _) in THREE.items()
    ]
    assert {item.unsafe for item in steel.model.leave_one_out} == {True, False}
    assert any("overestimates T2" in line for line in summary(steel))


def test_timber_predicts_each_test_from_the_others_with_no_factor(wood):
    expected = [-math.log(moment / COLD) / k1(others(TIMBER, name)) for name, (_, moment) in TIMBER.items()]
    assert [item.predicted_min for item in wood.model.leave_one_out] == pytest.approx(expected)


def test_a_test_that_is_left_out_neither_predicts_nor_is_predicted(tmp_path):
    result = assess(tmp_path, annex_b() | {"Light": reference(120, 0.3)})
    assert {item.name: item.predicted_min for item in result.model.leave_one_out} == pytest.approx(
        {"T1": b4(0.6, best_hrp([(75, 0.7)])), "T2": b4(0.7, best_hrp([(86, 0.6)]))}
    )


def test_one_test_or_no_time_model_gives_a_reason(tmp_path):
    for result, reason in (
        (assess(tmp_path, {"T1": reference(86, 0.6)}), "Only one test"),
        (concrete(tmp_path), "no model of time"),
        (assess(tmp_path, annex_b(second={"Fire curve": "hydrocarbon"})), "4.1"),
    ):
        model = as_json(result)["model"]
        assert model["leave_one_out"] == []
        assert reason in model["leave_one_out_note"]


def test_composite_test_that_the_other_outlasts_is_unsafe_without_a_time():
    # Annex D: F/R is 0.91 in test 1 and 0.88 in test 2, so test 1 alone gives test 2 more than it carried.
    first, second = exap.assess(EXAMPLES / "composite-annex-d.xlsx").model.leave_one_out
    assert (first.unsafe, second.unsafe, second.predicted_min) == (False, True, None)
    assert 60 < first.predicted_min < 69


def test_annex_b_band(steel):
    slopes = [40 * (critical(load) - 140) for _, load in THREE.values()]
    power = best_hrp(list(THREE.values())) ** 0.77
    squares = sum((t - power * slope) ** 2 for slope, (t, _) in zip(slopes, THREE.values(), strict=True))
    spread = T_2 * math.sqrt(squares / 2 / sum(slope**2 for slope in slopes))
    (band,) = bands(steel)
    for load, low, high in zip(band.x, band.low, band.high, strict=True):
        slope = 40 * (critical(load) - 140)
        assert (low, high) == pytest.approx((slope * (power - spread), slope * (power + spread)), rel=1e-5)


def test_timber_band(wood):
    rate = k1(TIMBER.values())
    squares = sum((math.log(moment / COLD) + rate * t) ** 2 for t, moment in TIMBER.values())
    spread = T_2 * math.sqrt(squares / 2 / sum(t * t for t, _ in TIMBER.values()))
    (band,) = bands(wood)
    expected = (60, math.exp(-60 * (rate + spread)), math.exp(-60 * (rate - spread)))
    assert (band.x[-1], band.low[-1], band.high[-1]) == pytest.approx(expected, rel=1e-5)


def test_two_tests_get_a_sentence_and_no_band(two):
    assert not bands(two)
    assert "too few tests" in two.confidence.models[0].band_note


def test_fitted_protection_band_and_predictions():
    result = exap.assess(EXAMPLES / "steel-fitted-protection.xlsx")
    (chart,) = (chart for chart in charts(result) if chart.y_label.startswith("Conductivity"))
    (band,), (cold, hot, _) = chart.bands, result.confidence.models[0].intervals
    assert (band.low[0], band.high[0], band.low[-1], band.high[-1]) == pytest.approx(
        (cold.low, cold.high, hot.low, hot.high)
    )
    assert len(bands(result)) == 2
    # The example's readings are made from one protection, so any three tests predict the fourth.
    assert all(item.predicted_min == pytest.approx(item.measured_min, rel=0.06) for item in result.model.leave_one_out)


def test_errors_in_time_and_resistance(two, wood):
    for error, (t, load) in zip(two.confidence.models[0].errors, ((86, 0.6), (75, 0.7)), strict=True):
        assert error.time_error_min == pytest.approx(b4(load, ANNEX_HRP) - t, abs=1e-5)
        assert error.time_error_percent == pytest.approx(100 * (b4(load, ANNEX_HRP) / t - 1), abs=1e-5)
        assert error.resistance_error_percent == pytest.approx(100 * (load_for(t, ANNEX_HRP) / load - 1), abs=1e-4)
    rate = k1(TIMBER.values())
    for error, (t, moment) in zip(wood.confidence.models[0].errors, TIMBER.values(), strict=True):
        assert error.time_error_min == pytest.approx(-math.log(moment / COLD) / rate - t)
        assert error.resistance_error_percent == pytest.approx(100 * (COLD * math.exp(-rate * t) / moment - 1))


def test_characteristic_strength_of_steel(two):
    effect, load = two.confidence.targets[0].characteristic_strength, load_for(90, ANNEX_HRP)
    assert effect.utilisation == pytest.approx(load / 1.1)
    assert effect.time_change_min == pytest.approx(b4(1.1 * load, ANNEX_HRP) - 90, abs=1e-4)


def test_characteristic_strength_of_timber(tmp_path):
    tests = {name: timber_test(*point, {"Char depth [mm]": None}) for name, point in TIMBER.items()}
    effect = timber(tmp_path, tests, {"Classification": "R 20"}).confidence.targets[0].characteristic_strength
    assert effect.load_change_percent == pytest.approx(100 * (1 / 1.3 - 1))
    assert effect.time_change_min == pytest.approx(-math.log(1.3) / k1(TIMBER.values()))


def test_characteristic_strength_of_a_composite_beam_lies_between_those_of_its_materials():
    effect = exap.assess(EXAMPLES / "composite-annex-d.xlsx").confidence.targets[0].characteristic_strength
    assert 100 * (30 / 38 - 1) < effect.load_change_percent < 100 * (1 / 1.1 - 1)
    assert effect.time_change_min < 0


def test_sensitivity_of_annex_b_and_the_verdict_that_flips(two):
    found, base = sensitivities(two), load_for(90, ANNEX_HRP)
    times, hrp = found["Times of the tests"], found["Heating rate parameter"]
    # T1 then lasts 90.3 min, so its own load is granted directly.
    assert times.higher.change_percent == pytest.approx(100 * (0.6 / base - 1), abs=1e-3)
    assert hrp.higher.change_percent == pytest.approx(100 * (load_for(90, 1.05 * ANNEX_HRP) / base - 1), abs=1e-3)
    # 140 + 447 / 0.95 is above 600 °C.
    assert (times.lower.verdict, times.lower.reason, times.lower.change_percent) == ("not_possible", "B.2c", None)
    (chart,) = (block for block in document(two).blocks if isinstance(block, RankedBars))
    assert [bar[2] for bar in chart.bars] == sorted(
        (item.higher.change_percent for item in found.values()), reverse=True
    )


def test_sensitivity_of_concrete_to_its_load_and_depth(tmp_path):
    found = sensitivities(concrete(tmp_path, target={"Classification": "R 90", "Applied moment [kNm]": 127}))
    load = found["Load on the target"]
    assert (load.lower.change_percent, load.higher.change_percent) == pytest.approx(
        (100 / 0.95 - 100, 100 / 1.05 - 100)
    )
    assert (load.lower.verdict, load.higher.verdict) == ("extended", "not_possible")
    assert found["Axis distance of the target"].lower.reason == "E.3.2.1"


def test_a_change_that_is_no_valid_input_is_not_available(tmp_path):
    # 5 % more load is above the capacity at 20 °C, which is an input error in a workbook.
    result = timber(
        tmp_path, {"T1": timber_test(16, 0.97 * COLD, {"Char depth [mm]": None})}, {"Classification": "R 15"}
    )
    shift = sensitivities(result)["Loads in the tests"].higher
    assert (shift.verdict, shift.change_percent) == (None, None)
    assert "not available" in repr(document(result).blocks)


def test_only_the_tightest_targets_are_studied(tmp_path):
    targets = {f"L{n}": {"Classification": "R 60", LOAD: 0.5 + n / 50} for n in range(MOST_TARGETS + 2)}
    assert exap.assess(steel_book(tmp_path / "book.xlsx", targets=targets)).confidence.omitted == ("L0", "L1")


def by_4_27(hrp, limit):
    """Light protection, in steps of a second, with the specific heat of EN 1993-1-2 (3.2a)."""
    theta, seconds = 20.0, 0
    while theta < limit:
        heat = 425 + 0.773 * theta - 1.69e-3 * theta**2 + 2.22e-6 * theta**3
        theta += (20 + 345 * math.log10(8 * seconds / 60 + 1) - theta) / (hrp * 7850 * heat)
        seconds += 1
    return seconds / 60


def test_b1_against_4_27(two):
    row = two.confidence.heating[-1]
    assert row.annex_b_min == pytest.approx(90)
    assert row.en1993_min == pytest.approx(by_4_27(ANNEX_HRP, 140 + 90 / (40 * ANNEX_HRP**0.77)), abs=0.2)
    assert not any(item.warning for item in two.confidence.heating)


def test_a_scaled_parameter_is_warned_of(tmp_path):
    row = "Section factor [1/m]"
    result = assess(tmp_path, annex_b({row: 100}), {"Classification": "R 45", row: 200})
    found = result.confidence.heating[-1]
    theta, low, high = 140 + 45 / (40 * (ANNEX_HRP / 2) ** 0.77), ANNEX_HRP, 1.3 * ANNEX_HRP
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (middle, high) if by_4_27(middle, theta) < 45 * 2**0.77 else (low, middle)
    assert found.rescaled_min == pytest.approx(by_4_27(low / 2, theta), abs=0.2)
    assert "0.5 times" in found.warning
    assert any(found.warning in line for line in summary(result))


@pytest.mark.parametrize("name", ["steel-annex-b", "timber-annex-c", "composite-annex-d"])
def test_the_study_changes_no_result(name, monkeypatch):
    def bare(found):
        results = json.loads(json.dumps(as_json(found), allow_nan=False))
        return results["tests"], [target | {"next_test": None} for target in results["targets"]], results["draft"]

    studied = bare(exap.assess(EXAMPLES / f"{name}.xlsx"))
    monkeypatch.setattr(application, "studied", lambda assessor, result, progress: result)
    assert bare(exap.assess(EXAMPLES / f"{name}.xlsx")) == studied


def test_a_judgement_that_only_a_what_if_needs_stays_unused(tmp_path):
    tests = annex_b({"Protection thickness [mm]": 20})
    result = assess(tmp_path, tests, R90, [("A", "protection thickness", "It insulates in proportion.")])
    assert "Protection thickness of the target" in sensitivities(result)
    assert len(result.unused_judgements) == 1


def test_both_errors_of_a_heated_model_are_of_one_prediction(tmp_path):
    """Each beam fails at its measured critical temperature, but the model is corrected up to the hotter of the two."""
    beam = {"Section factor [1/m]": 150, "Protection thickness [mm]": 20, "Exposed faces": 4}
    heated = {"Hot": protected(150, 20, 70), "Cool": protected(140, 20, 70)}
    tests = {name: reference(70, carried(steel[-1]), beam) for name, steel in heated.items()}
    rows = [row for name, steel in heated.items() for row in typed(name, steel, 5)]
    hot, cool = (
        assess(tmp_path, tests, {"Classification": "R 60"}, sheets={"Temperatures": rows}).confidence.models[0].errors
    )
    expected = 100 * (carried(heated["Hot"][-1]) / carried(heated["Cool"][-1]) - 1)
    assert (hot.resistance_error_percent, cool.resistance_error_percent) == pytest.approx((0, expected), abs=2)
    assert expected < -4
    assert cool.time_error_min < 0
