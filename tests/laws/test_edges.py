"""The edges of the six laws: beams that are nearly a tested one, and judgements that nearly fit."""

import math
from dataclasses import replace

import pytest

from exap.assessment.steel.inputs import SteelBeam
from tests.laws.series import MOMENT, SEEDS, TIME, benches, extended
from tests.laws.test_laws import with_weak_test

SENTENCE = "This was considered with all due care."


def series_of(kind, number=0):
    return benches(kind)[number * len(SEEDS)][0]


def judged(series, *topics):
    return replace(series, sheets=series.sheets | {"Judgements": [_row(topic) for topic in topics]})


def _row(topic):
    return {"Target": "X", "Topic": topic, "Justification": SENTENCE}


def open_topics(result):
    return {item.topic for item in result.findings if item.status != "met"}


def test_a_hair_more_protection_does_not_silence_a_failed_test():
    weak = with_weak_test(series_of("steel", 2), 57, 408, {})
    allowed = weak.greatest(None, 60, protection_thickness=20.4)
    assert allowed == pytest.approx(408 * math.sqrt(57 / 60) * 1.02 / 1.01, rel=1e-3)
    assert not extended(weak.ask(None, 60, 408, protection_thickness=20.4))
    assert extended(weak.ask(None, 60, 408, protection_thickness=20.9))


def test_nor_does_it_on_a_composite_beam():
    weak = with_weak_test(judged(series_of("composite", 1), "protection thickness"), 57, 400, {})
    topics = [item.text for item in weak.ask(None, 60, 400, protection_thickness=15.3).findings if item.status != "met"]
    assert any(f"{400 * 1.02 / 1.01:.0f} kNm" in text for text in topics)


def test_nor_does_a_hair_more_concrete_or_cladding():
    weak = with_weak_test(series_of("concrete"), 78, 140, {})
    assert 0 < weak.greatest("isotherm", 90, axis_distance=47.0) < 140
    board = "gypsum plasterboard type F"
    weak = with_weak_test(series_of("timber"), 50, 34, {"Cladding": board, "Cladding thickness [mm]": 15})
    assert open_topics(weak.ask(None, 60, 34, cladding=board, cladding_thickness=15.5)) == {"test Weak"}


def test_a_judgement_on_a_joint_allows_no_more_than_the_load_that_it_was_given_for():
    series = judged(series_of("composite"), "connections").every_test({"Connections": "A splice"})
    load = 1.05 * series.tests["T2"][MOMENT]
    result = series.bench().ask(None, 45, load)
    assert extended(result)
    assert result.moment_resistance_kNm == pytest.approx(load)


@pytest.mark.parametrize("kind", ["steel", "timber", "concrete"])
def test_bracing_with_which_a_test_buckled_covers_no_longer_span(kind):
    series = series_of(kind)
    minutes, load = series.classes[-1], 0.8 * series.tests["T1"][MOMENT]
    weak = with_weak_test(series, 0.9 * minutes, load, {"Failure mode": "lateral torsional buckling"})
    assert extended(weak.ask(None, minutes, 0.95 * load))
    assert not extended(weak.ask(None, minutes, 0.95 * load, span=8.0))


def test_a_weak_specimen_counts_at_its_own_moment_in_direct_application():
    series = series_of("steel").every_test({"Measured yield strength [N/mm²]": 360})
    weak = with_weak_test(series, 85, 200, {})
    assert weak.greatest(None, 90) == pytest.approx(200, rel=0.002)
    assert not extended(weak.ask(None, 90, 205))


@pytest.mark.parametrize("kind", ["steel", "timber", "composite", "concrete"])
def test_a_load_alone_gets_the_class_that_no_test_contradicts(kind):
    series = series_of(kind)
    shorter, longer = series.classes[-2:]
    load = 0.95 * series.tests["T1"][MOMENT]
    assessor = with_weak_test(series, 0.9 * longer, load, {}).assessor
    result = assessor.assess(assessor.beam_type.beam(name="X", applied_moment=load))
    assert result.classification == f"R {shorter}"


@pytest.mark.parametrize(
    ("topic", "mode", "share", "closed"),
    [
        ("test Weak", "connection", 0.5, True),
        ("4.2.3", "connection", 0.5, False),
        ("scatter", "connection", 0.5, False),
        ("scatter", "bending", 1, True),
    ],
)
def test_a_judgement_that_does_not_name_a_test_does_not_set_its_failure_aside(topic, mode, share, closed):
    series = series_of("timber")
    load = 0.98 * series.tests["T1"][MOMENT]
    weak = with_weak_test(judged(series, topic), 55, load, {"Failure mode": mode})
    assert extended(weak.ask(None, 60, share * load)) == closed


def test_a_judgement_on_the_section_factor_leaves_the_shape_open():
    result = judged(series_of("steel"), "section factor").bench().ask("heating rate", 60, section="RHS 400x200x10")
    assert open_topics(result) == {"shape"}


def test_the_tested_beam_heated_from_below_only_is_granted():
    series, bench = benches("steel")[0]
    assert extended(bench.ask(None, 90, series.tests["T1"][MOMENT], exposed_faces=1))


@pytest.mark.parametrize("method", [None, "heating rate", "fitted protection", "shifted material law"])
def test_a_test_that_is_stated_to_have_been_hotter_counts_against_every_method(method):
    series = series_of("steel", 2)
    assert series.tests["T2"][TIME] < 90
    assessor = series.changed(T2=series.tests["T2"] | {"Steel temperature [°C]": 700}).bench().assessor
    assert not extended(
        assessor.assess(SteelBeam(name="X", classification="R 90", method=method, critical_temperature=685))
    )


def test_a_named_composite_section_gives_the_depth_for_the_deflection_limits():
    case = benches("composite")[len(SEEDS)][1].assessor.case
    assert case.tests[0].section_depth(case.tables) == 400 + 120


@pytest.mark.parametrize("kind", ["steel", "timber", "composite", "concrete"])
@pytest.mark.parametrize("doubt", [{"Connections": "A splice"}, {"Protection stayed in place": "no"}])
def test_the_greatest_load_beside_a_light_one_is_no_more_than_a_weak_point_carried(kind, doubt):
    series = series_of(kind)
    if "Protection" not in series.tests["T1"]:
        doubt = {"Has openings": "yes"} if "Connections" not in doubt else doubt
    result = series.every_test(doubt).bench().ask(None, series.classes[-2], 0.8 * series.tests["T1"][MOMENT])
    assert extended(result)
    assert result.moment_resistance_kNm == pytest.approx(series.tests["T2"][MOMENT])


def test_the_density_of_lightweight_concrete_is_not_passed_over():
    bench = benches("concrete")[0][1]
    assert open_topics(bench.ask("isotherm", 60, width=280.0, concrete_density=1400.0)) == {
        "isotherm for this concrete"
    }
