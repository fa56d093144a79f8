"""Lateral buckling in every method. The test beam is 140 × 400 GL24h on 6 m, and carried 26 kNm for 60 min."""

import pytest

approx = pytest.approx
UNBRACED = {"laterally_restrained": False}
BUCKLED = {"failure_mode": "lateral torsional buckling"}
CLAD = {"cladding": "gypsum plasterboard type A", "cladding_thickness": 15}


def open_topics(result):
    return {finding.topic for finding in result.findings if finding.status != "met"}


@pytest.mark.parametrize("target", [{}, CLAD])
@pytest.mark.parametrize("test", [UNBRACED, UNBRACED | BUCKLED, BUCKLED])
def test_twice_the_span_halves_the_moment(assess, target, test):
    result = assess(60, target | {"span": 12}, test)
    assert (result.verdict, result.moment_resistance_kNm) == ("extended", approx(13))
    assert open_topics(assess(60, target | {"span": 12, "applied_moment": 26}, test)) == {"laterally restrained"}


@pytest.mark.parametrize(
    ("target", "test"), [({"strength_class": "GL32h"}, UNBRACED), ({}, UNBRACED | {"bending_strength": 24})]
)
def test_strength_is_no_gain_to_a_slender_unbraced_beam(assess, target, test):
    assert assess(60, target, test).moment_resistance_kNm == approx(26)


def test_a_stocky_beam_keeps_its_gain(assess):
    # 300 × 300 after 60 min leaves 188 × 244: σ_crit = 0.78 × 188² × 14 200 / (244 × 6488) = 247, so λ = 0.41.
    stocky = UNBRACED | {"width": 300, "depth": 300, "applied_moment": 60}
    assert assess(60, {"strength_class": "GL32h"}, stocky).moment_resistance_kNm == approx(80)


def test_the_calculated_resistance_counts_where_it_is_the_greater(assess):
    # 14 mm and the char off 240 × 400 leave 127.76 × 343.88.
    result = assess(60, {"span": 12}, UNBRACED | {"width": 240, "applied_moment": 85})
    slenderness = (31.2 * 343.88 * (12000 + 2 * 343.88) / (0.78 * 127.76**2 * 11500)) ** 0.5
    assert result.moment_resistance_kNm == approx((1.56 - 0.75 * slenderness) * 85)


def test_a_narrower_beam_loses_by_the_cube_of_its_width(assess):
    # With the deeper layer the tests keep 27.76 × 343.88 mm. The target chars 4 % deeper, and keeps 14.390 × 342.195.
    result = assess(60, {"width": 130}, UNBRACED, UNBRACED)
    moment = 26 * (14.3904 / 27.76) ** 3 * 342.1952 / 343.88
    assert (result.method, result.moment_resistance_kNm) == ("reduced section", approx(moment))


def test_a_less_stiff_beam_and_a_more_even_moment(assess):
    assert assess(60, {"stiffness": 9200}, UNBRACED).moment_resistance_kNm == approx(26 * 0.8)
    central = UNBRACED | {"load_distribution": "central point load"}
    assert assess(60, {"load_distribution": "uniform"}, central).moment_resistance_kNm == approx(26 * 0.8 / 0.9)


@pytest.mark.parametrize(("tested", "share"), [("third points", 1), ("other", 0.8 / 0.9)])
def test_a_tested_pattern_is_not_taken_for_a_constant_moment(assess, tested, share):
    result = assess(60, {"span": 12, "load_distribution": "uniform"}, UNBRACED | {"load_distribution": tested})
    assert result.moment_resistance_kNm == approx(13 * share)


def test_bracing_that_is_not_stated_is_not_counted(assess):
    silent = {"laterally_restrained": None}
    greatest = assess(60, {"span": 12}, silent)
    assert (greatest.verdict, greatest.moment_resistance_kNm) == ("extended", approx(13))
    loaded = assess(60, {"span": 12, "applied_moment": 20}, silent)
    (finding,) = (item for item in loaded.findings if item.status != "met")
    assert "enter 'laterally restrained' on the targets sheet" in finding.remedy.lower()
    braced = assess(60, {"span": 12, "laterally_restrained": True}, silent)
    assert (braced.verdict, braced.moment_resistance_kNm) == ("extended", approx(26))
