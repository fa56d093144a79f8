"""The furnace, the load and the failure time, against values worked by hand."""

import numpy as np
import pytest

from exap.assessment.core.beams import Beam
from exap.assessment.core.logs import TestLog, Trace
from exap.assessment.rules.log_review.furnace import allowed_deviation
from exap.assessment.rules.log_review.review import KnownOfTest, review_log
from exap.calculation.exhibits import Chart
from exap.calculation.findings import Status

T = np.arange(-2, 80.01, 0.25)
STANDARD = 20 + 345 * np.log10(8 * np.maximum(T, 0) + 1)
MET, OPEN = Status.MET, Status.NEEDS_JUDGEMENT


def review(role, *values, known=None, times=T, **inputs):
    """L = 4.2 m and d = 245 mm: D_lim = 180 mm, R_lim = 8 mm/min, L/30 = 140 mm and L/20 = 210 mm."""
    test = Beam(**{"name": "T1", "span": 4.2, "deflection_depth": 245, "fire_resistance": 60} | inputs)
    traces = tuple(Trace(f"C{index}", role, np.asarray(v, float)) for index, v in enumerate(values, 1))
    return review_log(test, TestLog("log.csv", times, traces), known)


def statuses(workings):
    return {finding.topic.removesuffix(" T1"): finding.status for finding in workings.findings}


def result(workings, symbol):
    return next((step.result.value for step in workings.steps if step.result.symbol == symbol), None)


def test_the_limits_on_the_area():
    assert allowed_deviation(np.array([7, 10, 20, 30, 45, 61])) == pytest.approx([15, 15, 10, 5, 3.755, 2.5])


@pytest.mark.parametrize(("factor", "status"), [(1, MET), (0.976, MET), (1.024, MET), (0.974, OPEN), (1.03, OPEN)])
def test_area_deviation(factor, status):
    workings = review("furnace", factor * STANDARD)
    assert statuses(workings) == {"furnace area": status, "furnace band": MET}
    assert result(workings, "d_e") == pytest.approx(100 * (factor - 1), abs=1e-9)


def test_the_area_under_the_curve_is_its_integral():
    exact = 20 * 60 + 345 / (8 * np.log(10)) * (481 * np.log(481) - 480)
    assert result(review("furnace", 0.98 * STANDARD), "A_s") == pytest.approx(exact, rel=2e-4)


@pytest.mark.parametrize(("offset", "until", "status"), [(99, 80, MET), (101, 80, OPEN), (150, 10, MET)])
def test_each_channel_is_held_to_the_band_after_ten_minutes(offset, until, status):
    away = np.where(until >= T, offset, 0)
    assert statuses(review("furnace", STANDARD + away, STANDARD - away)) == {
        "furnace area": MET,
        "furnace band": status,
    }


def test_cooling_after_the_result_does_not_count_and_the_curve_does():
    assert set(statuses(review("furnace", np.where(T > 60, 300, STANDARD))).values()) == {MET}
    assert set(statuses(review("furnace", STANDARD, fire_curve="hydrocarbon")).values()) == {OPEN}


@pytest.mark.parametrize("lost", [T > 50, T < 5, (T > 20) & (T < 25), T > -9])
def test_a_furnace_that_is_not_logged_throughout(lost):
    assert statuses(review("furnace", np.where(lost, np.nan, STANDARD)))["furnace record"] is OPEN


@pytest.mark.parametrize(
    ("load", "inputs", "status"),
    [
        (np.interp(T, [-2, 0, 30, 60, 61], [0, 100, 95, 104, 0]), {}, MET),
        (np.interp(T, [0, 30, 60], [100, 94, 100]), {}, OPEN),
        (np.interp(T, [0, 30, 60], [100, 97, 100]), {"load_tolerance": 0.02}, OPEN),
        (np.interp(T, [0, 5], [0, 100]), {}, OPEN),
    ],
)
def test_steadiness_of_the_load(load, inputs, status):
    assert statuses(review("load", load, **inputs)) == {"load steadiness": status}


# 2 mm/min to 100 mm at 50 min, then 12 mm/min. Over a minute the rate passes 8 at 50.6 min;
# 140 mm comes at 53.33 min and 180 mm at 56.67 min.
RUNAWAY = np.interp(T, [0, 50, 80], [0, 100, 460])
# 4.4 mm/min throughout: 180 mm at 40.9 min, 210 mm at 47.7 min and 270 mm at 61.4 min.
CREEP = np.interp(T, [0, 80], [0, 352])
# 20 mm in the third minute, and little after.
BEDDING = np.interp(T, [2, 3, 80], [0, 20, 60])


@pytest.mark.parametrize(
    ("deflection", "criteria", "inputs", "minutes"),
    [
        (RUNAWAY, "EN 1363-1:1999", {}, 56),
        (RUNAWAY, "EN 1363-1:2012", {}, 50),
        (RUNAWAY, "EN 1363-1:2020", {}, 56),
        (RUNAWAY, "BS 476-20", {}, 53),
        (RUNAWAY, None, {}, 50),
        (35 - RUNAWAY, "BS 476-20", {}, 53),
        (np.where(T < 70, RUNAWAY, -900), "BS 476-20", {}, 53),
        (CREEP, "EN 1363-1:1999", {}, None),
        (CREEP, "EN 1363-1:2012", {}, 40),
        (CREEP, "EN 1363-1:2020", {}, 61),
        (CREEP, "BS 476-20", {}, 47),
        (3 * np.maximum(T, 0), "EN 1363-1:2012", {}, 60),
        (BEDDING, "EN 1363-1:2012", {}, None),
        (BEDDING, "EN 1363-1:2012", {"rate_from": 0}, 2),
        (CREEP, "EN 1363-1:2020", {"deflection_cap": 230}, 52),
        (CREEP, "EN 1363-1:2012", {"deflection_limit": 100, "rate_limit": 9, "deflection_depth": None}, 22),
    ],
)
def test_failure_time(deflection, criteria, inputs, minutes):
    workings = review("deflection", deflection / 2, deflection, deflection_criteria=criteria, **inputs)
    assert result(workings, "t_log") == minutes


@pytest.mark.parametrize(
    ("deflection", "inputs", "status", "said"),
    [
        (RUNAWAY, {"fire_resistance": 50}, MET, "agrees"),
        (RUNAWAY, {"fire_resistance": 51}, OPEN, "50 completed minutes, earlier than the stated 51 min"),
        (RUNAWAY, {"fire_resistance": 45}, MET, "disagrees on the safe side"),
        (BEDDING, {}, MET, "no failure"),
        (np.where(T < 45, RUNAWAY, np.nan), {}, OPEN, "does not bear out"),
        (RUNAWAY, {"deflection_depth": None}, OPEN, "Depth for deflection limits"),
        (np.where(T < 5, np.nan, RUNAWAY), {}, OPEN, "from the start"),
    ],
)
def test_against_the_stated_result(deflection, inputs, status, said):
    (finding,) = review("deflection", deflection, **inputs).findings
    assert (finding.status, finding.topic) == (status, "failure time T1")
    assert said in finding.text


def test_plots_and_what_is_not_checked():
    traces = (Trace("F", "furnace", STANDARD), Trace("W", "part", STANDARD / 2, "web"), Trace("D", "deflection", CREEP))
    test = Beam(name="T1", span=4.2, deflection_depth=245, fire_resistance=40, load_tolerance=0.02)
    workings = review_log(test, TestLog("log.csv", T, traces))
    charts = [item for item in workings.items if isinstance(item, Chart)]
    assert [chart.caption.split()[1] for chart in charts] == ["furnace", "specimen", "deflection", "rate"]
    assert charts[0].bands[0].high[0] - charts[0].bands[0].low[0] == pytest.approx(200)
    assert [guide.value for guide in charts[2].guides] == pytest.approx([40, 180])
    assert any("not used: 'Load tolerance'" in assumption.reason for assumption in workings.assumptions)


TWO = {"point_loads": (218,), "load_positions": (1.4, 2.8)}


@pytest.mark.parametrize(
    ("logged", "inputs", "moment", "status"),
    [
        ([436], TWO, None, MET),
        ([218], TWO, None, MET),
        ([-218, -220], TWO, None, MET),
        ([218, 218, 436], TWO, None, MET),
        ([160], TWO, None, OPEN),
        ([320], TWO, None, OPEN),
        ([218, 160], TWO, None, OPEN),
        ([109, 109, 218], TWO, None, OPEN),
        # 280 kNm on 4.2 m takes 400 kN at the third points, and 267 kN at mid-span.
        ([400], {"load_distribution": "third points"}, 280, MET),
        ([200], {"load_distribution": "third points"}, 280, MET),
        ([300], {"load_distribution": "third points"}, 280, OPEN),
        ([267], {}, 280, MET),
        ([150], {}, 280, OPEN),
        ([150], {}, None, None),
    ],
)
def test_the_logged_load_is_held_against_the_stated_one(logged, inputs, moment, status):
    test = Beam(name="T1", span=4.2, fire_resistance=60, **inputs)
    traces = tuple(Trace(f"J{n}", "load", np.full(len(T), 1000.0 * kN), unit="N") for n, kN in enumerate(logged))
    workings = review_log(test, TestLog("log.csv", T, traces), KnownOfTest(moment=moment))
    assert statuses(workings).get("logged load") is status


@pytest.mark.parametrize(("stated", "minutes", "questioned"), [(None, 40, False), (250, 40, False), (122, 40, True)])
def test_the_depth_comes_from_the_section(stated, minutes, questioned):
    workings = review("deflection", CREEP, known=KnownOfTest(depth=245), deflection_depth=stated)
    assert result(workings, "t_log") == minutes
    assert (statuses(workings).get("deflection depth") is OPEN) == questioned


TENS = np.arange(0.0, 61, 10)


@pytest.mark.parametrize(
    ("role", "values", "stated", "found"),
    [
        ("furnace", np.interp(TENS, T, STANDARD), 64, {MET}),
        ("furnace", np.interp(TENS, T, STANDARD), 80, {MET, OPEN}),
        ("furnace", np.interp(TENS, T, 0.8 * STANDARD), 60, {OPEN}),
        ("load", np.full(7, 100), 64, {MET}),
        ("deflection", [0, 10, 20, 35, 50, 80, 200], 59, {MET}),
        ("deflection", [0, 10, 20, 35, 50, 80, 120], 64, {MET}),
        ("deflection", [0, 10, 20, 35, 80, 200, 300], 59, {OPEN}),
    ],
)
def test_a_table_at_ten_minute_steps_is_not_held_to_a_loggers_tolerances(role, values, stated, found):
    assert set(statuses(review(role, values, times=TENS, fire_resistance=stated)).values()) == found
