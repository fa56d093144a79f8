"""The methods, against figures worked here from the standard's formulas."""

from math import exp, log

import pytest

from exap.assessment.timber import TimberBeam
from exap.calculation.findings import Status
from exap.calculation.remedies import Enter

approx = pytest.approx
COLD, CHAR, RATE = 116.48, 42.12, 0.702
K1 = log(COLD / 26) / 60
A, F = "gypsum plasterboard type A", "gypsum plasterboard type F"
EVIDENCE = "Synthetic report to EN 13381-7"
TABLE_C1 = [
    {"depth": 600, "char_depth": None, "applied_moment": ratio * 262.08, "fire_resistance": minutes}
    for ratio, minutes in ((0.35, 69), (0.30, 62), (0.25, 70))
]
I_BEAM = {"construction": "glued I-beam", "strength_class": None, "cold_capacity": 104, "char_depth": None}


def modulus(b, h, loss, n=1):
    return (b - 2 * loss) * (h - n * loss) ** 2 / 6


def size_ratio(b, h, n=1, n_ref=1, loss=CHAR + 7):
    return modulus(b, h, loss, n) / modulus(140, 400, loss, n_ref)


def open_topics(result):
    return {finding.topic for finding in result.findings if finding.status is Status.NEEDS_JUDGEMENT}


def open_or_refused(result):
    return {finding.topic for finding in result.findings if finding.status is not Status.MET}


def test_table_c1(assessor):
    model = assessor(*TABLE_C1)
    calibration = model.model("exponential").calibration
    assert calibration.k1_per_min == approx(0.0181, abs=5e-5)
    assert [test.ratio for test in calibration.tests] == approx([1.2203, 0.9215, 0.8875], rel=2e-3)
    result = model.assess(TimberBeam(name="X", classification="R 30"))
    assert (result.verdict, result.modelling_factor) == ("extended", 1)
    assert result.moment_resistance_kNm == approx(262.08 * exp(-0.0181 * 30), rel=1e-3)


def test_modelling_factor_below_one(assess):
    tests = [(0.5, 30), (0.3, 60)], [(0.4, 30), (0.35, 60)]
    for points in tests:
        k1 = -sum(t * log(ratio) for ratio, t in points) / sum(t * t for _, t in points)
        k_mf = min(sum(min(ratio / exp(-k1 * t), 1.2) for ratio, t in points) / 2, 1)
        result = assess(
            20, {}, *({"applied_moment": r * COLD, "fire_resistance": t, "char_depth": None} for r, t in points)
        )
        assert result.modelling_factor == approx(k_mf)
        assert k_mf < 1
        assert result.moment_resistance_kNm == approx(k_mf * exp(-k1 * 20) * COLD)


def test_an_outlier_counts_for_nothing(assessor):
    model = assessor({}, {"fire_resistance": 62}, {"fire_resistance": 95, "applied_moment": 40})
    assert [test.used for test in model.model("exponential").calibration.tests] == [True, True, False]
    assert "C.2.3.1" in model.assess(TimberBeam(name="X", classification="R 90", bending_strength=31.2)).refused_by


@pytest.mark.parametrize(
    ("minutes", "target", "test", "method", "moment"),
    [
        (60, {}, {}, "exponential", 26),
        (30, {}, {}, "exponential", COLD * exp(-K1 * 30)),
        (30, {}, {"failure_mode": "shear"}, "exponential", COLD * exp(-K1 * 30)),
        (30, {}, I_BEAM, "exponential", 52),
        (60, {"strength_class": "GL32h"}, {}, "scaling", 26 * 32 / 24),
        (60, {"strength_class": "GL32h"}, {"bending_strength": 36}, "scaling", 26 * 41.6 / 36),
        (60, {}, {"bending_strength": 36}, "direct application", 26),
        (60, {}, {"bending_strength": 28, "failure_mode": "shear"}, "exponential", 26),
        (60, {"bending_strength": 39}, {}, "scaling", 26 * 39 / 31.2),
        (60, {}, {"strength_class": "C45", "bending_strength": 66}, "exponential", 26),
        (60, {"width": 180, "depth": 720, "span": 12}, {}, "scaling", 26 * (400 / 600) ** 0.1 * size_ratio(180, 720)),
        (60, {"width": 180}, {"exposed_faces": 4}, "scaling", 26 * size_ratio(180, 400, 2, 2)),
        (60, {"exposed_faces": 3}, {"exposed_faces": 4}, "scaling", 26 * size_ratio(140, 400, 1, 2)),
        (60, {"depth": 500}, {"strength_class": "C24"}, "scaling", 26 * size_ratio(140, 500, loss=1.23 * 39 + 7)),
        (60, {"width": 180, "strength_class": "GL30c"}, {}, "scaling", 26 * 30 / 24 * size_ratio(180, 400)),
        (30, {"width": 180, "strength_class": "GL30c"}, {}, "exponential", COLD * exp(-K1 * 30) * 30 / 24 * 180 / 140),
        (
            60,
            {"characteristic_strength": 48, "shear_strength": 4},
            {"strength_class": None, "timber_type": "LVL", "characteristic_strength": 44, "shear_strength": 4},
            "scaling",
            26 * 48 / 44,
        ),
    ],
)
def test_annex_c(assess, minutes, target, test, method, moment):
    result = assess(minutes, target, test)
    assert (result.verdict, result.method) == ("extended", method)
    assert result.moment_resistance_kNm == approx(moment)


def test_less_time_does_not_use_the_size_ratio_of_the_full_char(assess):
    allowed = assess(15, {"width": 280}).moment_resistance_kNm
    assert allowed < 2 * COLD < COLD * exp(-K1 * 15) * size_ratio(280, 400)


def test_the_lowest_test_that_lasted_governs(assess):
    tests = {"applied_moment": 28, "fire_resistance": 61}, {"applied_moment": 25, "fire_resistance": 66}
    early = {"applied_moment": 20, "fire_resistance": 50, "failure_mode": "none"}
    result = assess(60, {"strength_class": "GL32h"}, *tests, early)
    assert (result.verdict, result.moment_resistance_kNm) == ("extended", approx(25 * 32 / 24))
    failed = assess(60, {"strength_class": "GL32h"}, *tests, early | {"failure_mode": "bending"})
    assert failed.moment_resistance_kNm == approx((50 / 60) ** 0.5 * 20 * 32 / 24)


def test_a_low_test_that_lasted_governs_despite_a_longer_one(assess):
    low, long = {"applied_moment": 20, "fire_resistance": 62}, {"applied_moment": 22, "fire_resistance": 92}
    stronger = {"strength_class": "GL32h"}
    assert assess(60, stronger, low, long).moment_resistance_kNm == approx(20 * 32 / 24)
    assert "test T1" in open_topics(assess(90, stronger | {"applied_moment": 28}, low, long))
    stopped = assess(60, stronger, low | {"failure_mode": "none"}, long)
    assert stopped.moment_resistance_kNm == approx(22 * 32 / 24)


def test_scaling_questions_a_test_that_the_model_leaves_out(assess):
    tests = {}, {"fire_resistance": 62}, {"fire_resistance": 95, "applied_moment": 25}
    assert assess(90, {}, *tests).method == "direct application"
    assert open_topics(assess(90, {"strength_class": "GL28h"}, *tests)) == {"unreliable test"}
    assert assess(60, {"strength_class": "GL28h"}, *tests).verdict == "extended"


@pytest.mark.parametrize(("moment", "topics"), [(25, {"test T2"}), (35, set())])
def test_a_better_beam_that_failed_under_less(assess, moment, topics):
    better = {"strength_class": "GL32h", "applied_moment": moment, "fire_resistance": 59}
    result = assess(60, {"strength_class": "GL28h", "applied_moment": 30}, {}, better)
    assert open_topics(result) == topics


def test_a_stated_load_is_held_to_the_greatest_moment(assess):
    """(C.14) allows 88.6 kNm for 60 min. Only the very beam of T1 gets the 91.7 kNm that it carried."""
    for moment, refused_by in ((88.5, ()), (91.728, ("C.2.3",))):
        result = assess(60, {"applied_moment": moment, "bending_strength": 31.2}, *TABLE_C1)
        assert (result.refused_by, result.moment_resistance_kNm) == (refused_by, approx(88.59, abs=0.01))
    assert assess(60, {}, *TABLE_C1).moment_resistance_kNm == approx(91.728)


def test_the_model_stands_below_the_only_test_that_lasted(assess):
    points = (0.30, 62), (0.35, 40)
    k1 = -sum(t * log(ratio) for ratio, t in points) / sum(t * t for _, t in points)
    k_mf = sum(ratio * exp(k1 * t) for ratio, t in points) / 2
    result = assess(
        60, {"bending_strength": 31.2}, *({"applied_moment": r * COLD, "fire_resistance": t} for r, t in points)
    )
    assert (result.modelling_factor, result.moment_resistance_kNm) == approx((k_mf, k_mf * exp(-k1 * 60) * COLD))


def test_the_exponential_model_credits_the_time_to_spare(assess):
    target, test = {"strength_class": "GL26h", "applied_moment": 32}, {"fire_resistance": 58}
    assert assess(45, target | {"method": "exponential"}, test).verdict == "extended"


def test_a_short_test_shows_no_shear_for_a_longer_class(assess):
    short = {"fire_resistance": 30, "applied_moment": 55, "char_depth": None}
    result = assess(60, {"span": 3}, short, {"char_depth": None})
    shear = 0.67 * 4.55 * 42 * 351 / 1500
    assert shear < 4 * 55 / 6
    assert (result.shear_resistance_kN, result.moment_resistance_kNm) == approx((shear, shear * 3 / 4))


def test_class_and_time_for_a_load(assess):
    result = assess(None, {"applied_moment": 36})
    assert (result.classification, result.fire_resistance_min) == ("R 45", approx(log(COLD / 36) / K1))
    assert assess(None, {"applied_moment": 5}).fire_resistance_min == 60
    refused = assess(60, {"applied_moment": 36})
    assert (refused.verdict, refused.moment_resistance_kNm) == ("not_possible", approx(26))


def test_tests_of_different_sizes(assess):
    big = {"width": 200, "applied_moment": 64, "fire_resistance": 62}
    small = assess(30, {"width": 140}, {}, big)
    assert (small.verdict, small.moment_resistance_kNm) == ("extended", approx(COLD * exp(-K1 * 30)))
    cold = COLD * 200 / 140
    assert assess(30, {"width": 200}, {}, big).moment_resistance_kNm == approx(cold * (64 / cold) ** (30 / 62))


K_MF = 26e6 / (31.2 * modulus(140, 400, CHAR + 7))
KEPT = modulus(140, 400, CHAR + 14) / modulus(140, 400, CHAR + 7)
OWN = 1.08 * RATE  # The rate that one test gives a target.


def reduced(b, h, char, strength=31.2, n=1, layer=7):
    """The lesser of the usual layer, and twice that layer held against the test."""
    return K_MF * strength * min(modulus(b, h, char + layer, n), modulus(b, h, char + 2 * layer, n) / KEPT) / 1e6


@pytest.mark.parametrize(
    ("minutes", "target", "moment"),
    [
        (30, {"width": 100, "depth": 300}, reduced(100, 300, OWN * 30)),
        (15, {"width": 100}, reduced(100, 400, OWN * 15, layer=5.25)),
        (60, {"strength_class": "GL20h"}, reduced(140, 400, OWN * (420 / 370) ** 0.5 * 60, 26)),
        (60, {"density": 350}, reduced(140, 400, OWN * (420 / 350) ** 0.5 * 60)),
        (45, {"width": 120, "depth": 500}, reduced(120, 500, OWN * 45, 0.8**0.1 * 31.2)),
        (60, {"exposed_faces": 4}, reduced(140, 400, OWN * 60, n=2)),
        (30, {"charring_rate": 0.9}, reduced(140, 400, 27)),
        (30, {"charring_rate": 0.5}, reduced(140, 400, OWN * 30)),
        (30, {"width": 100, "cladding": A, "cladding_thickness": 12.5}, reduced(100, 400, 18 * OWN)),
    ],
)
def test_reduced_section(assess, minutes, target, moment):
    result = assess(minutes, target)
    assert (result.verdict, result.method, result.modelling_factor) == ("extended", "reduced section", approx(K_MF))
    assert result.moment_resistance_kNm == approx(moment)


def test_two_tests_halve_the_allowance_on_their_rate(assess):
    assert assess(30, {"width": 120}, {}, {}).moment_resistance_kNm == approx(reduced(120, 400, 1.04 * RATE * 30))


@pytest.mark.parametrize(
    ("target", "test"),
    [
        ({"characteristic_strength": 20}, {"strength_class": "GL32h"}),
        ({"bending_strength": 26}, {"strength_class": "GL32h"}),
        ({"strength_class": "GL20h"}, {"strength_class": None, "timber_type": "glulam", "bending_strength": 41.6}),
    ],
)
def test_weaker_timber_of_unknown_density_chars_no_more_slowly_than_table_3_1(assess, target, test):
    result = assess(30, target, test | {"char_depth": 30, "applied_moment": 50})
    assert result.calculated_resistance_kNm == approx(26 * modulus(140, 400, 0.7 * 30 + 7) / 1e6)


@pytest.mark.parametrize("minutes", [40, 48])
def test_reduced_section_time(assess, minutes):
    moment = reduced(120, 400, OWN * minutes)
    assert assess(30, {"width": 120, "applied_moment": moment}).fire_resistance_min == approx(minutes)


def test_solid_timber_from_a_glulam_test_chars_faster(assess):
    result = assess(30, {"strength_class": "C30"})
    assert open_topics(result) == {"timber type"}
    assert result.moment_resistance_kNm == approx(reduced(140, 400, OWN * 8 / 7 * 30, 45))


@pytest.mark.parametrize(("tested", "wanted", "strength"), [("GL32h", "GL20h", 26), ("GL26h", "GL28c", 36.4)])
def test_a_lighter_class_chars_no_slower_than_table_3_1(assess, tested, wanted, strength):
    test = {"strength_class": tested, "char_depth": 30, "applied_moment": 45}
    result = assess(30, {"strength_class": wanted}, test)
    assert (result.verdict, result.method) == ("extended", "reduced section")
    assert result.calculated_resistance_kNm == approx(strength * modulus(140, 400, 28) / 1e6)


def test_a_dense_specimen_is_a_condition_of_annex_c(assess):
    for density, printed in ((440, False), (540, True)):
        result = assess(60, {"width": 180}, {"density": density})
        assert any("540 kg/m³" in item.text for item in result.conditions) is printed


def test_a_sliver_carries_nothing_unless_a_test_was_as_thin(assess):
    # 125 − 2 × 44.2 leaves 36.5 mm. The narrow test was left with 120 − 2 × 42.1 = 35.8 mm.
    assert open_or_refused(assess(60, {"width": 125})) == {"section"}
    assert assess(60, {"width": 128, "depth": 380}, {"width": 120, "applied_moment": 13}).verdict == "extended"


def test_a_size_between_two_tests_gets_the_time_of_the_larger(assess):
    small = {"width": 120, "depth": 280, "applied_moment": 10, "fire_resistance": 48, "char_depth": 31}
    large = {"width": 240, "depth": 600, "applied_moment": 150, "fire_resistance": 95, "char_depth": 60}
    found = [assess(minutes, {"width": 180, "depth": 440}, small, large) for minutes in (45, 60, 90)]
    assert [(item.verdict, item.method) for item in found[:2]] == [
        ("extended", "scaling"),
        ("extended", "reduced section"),
    ]
    assert found[0].moment_resistance_kNm > found[1].moment_resistance_kNm > found[2].moment_resistance_kNm


def test_a_larger_beam_needs_no_char_depth(assess):
    result = assess(60, {"width": 180, "depth": 440}, {"char_depth": None})
    assert (result.verdict, result.method) == ("extended", "scaling")
    assert result.moment_resistance_kNm == approx(26 * (400 / 440) ** 0.1 * 180 / 140 * 1.1**2)


def test_cladding_without_a_char_depth_keeps_what_the_bare_beam_has(assess):
    result = assess(30, {"cladding": A, "cladding_thickness": 15}, {"char_depth": None})
    assert (result.verdict, result.moment_resistance_kNm) == ("extended", approx(COLD * exp(-K1 * 30)))


@pytest.mark.parametrize("target", [{"width": 130}, {"width": 160, "depth": 380}])
def test_a_test_without_char_speaks_against_the_reduced_section(assess, target):
    weak = {"char_depth": None, "fire_resistance": 41, "applied_moment": 14}
    assert assess(45, target).verdict == "extended"
    assert "test T2" in open_topics(assess(45, target, {}, weak))


def test_a_class_does_not_pass_to_other_timber(assess):
    assert assess(60, {"timber_type": "LVL"}).refused_by == ("4.4.3",)
    assert assess(
        60, {"timber_type": "LVL", "characteristic_strength": 44, "shear_strength": 4}
    ).moment_resistance_kNm == approx(26 * 55 / 31.2)


BARE = {"fire_resistance": 56, "char_depth": 39.2 / 1.08}  # 0.7 mm/min
STAYS = {"cladding": F, "cladding_thickness": 15, "cladding_failure": 50, "stickability_evidence": EVIDENCE}


@pytest.mark.parametrize(
    ("target", "minutes"),
    [
        ({"cladding": A, "cladding_thickness": 15}, 28 + 25 / 1.4 + 14.2 / 0.7),
        (
            {"cladding": "gypsum plasterboard type H", "cladding_thickness": 18, "cladding_joints": "open"},
            27.4 + 26.7 / 0.7,
        ),
        ({"cladding": A, "cladding_thickness": 12.5, "inner_thickness": 12.5}, 38.5 + 26.7 / 0.7),
        ({"cladding": F, "cladding_thickness": 12.5, "inner_thickness": 12.5}, 49 + 26.7 / 0.7),
        ({"cladding": "plywood", "cladding_thickness": 24}, 24 + 26.7 / 0.7),
        ({"cladding": "wood-based panel", "cladding_thickness": 18, "cladding_density": 600}, 21.9089 + 26.7 / 0.7),
        (STAYS | {"cladding_fastener_length": 50}, 50 + (25 - 22 * 0.511) / 1.4 + 14.2 / 0.7),
        (STAYS | {"cladding_fastener_length": 30}, 28 + 5 / 0.511 + 20 / 1.4 + 14.2 / 0.7),
        (
            STAYS
            | {"cladding": "other", "charring_start": 20, "cladding_failure": 200, "insulation_factor": 0.5}
            | {"cladding_fastener_length": 100},
            20 + 39.2 / 0.35,
        ),
    ],
)
def test_cladding(assess, target, minutes):
    result = assess(60, target, BARE)
    assert (result.verdict, result.moment_resistance_kNm) == ("extended", 26)
    assert result.fire_resistance_min == approx(minutes, rel=1e-5)


def test_cladding_on_shallow_char(assess):
    result = assess(30, {"cladding": A, "cladding_thickness": 12.5}, {"fire_resistance": 28, "char_depth": 18})
    assert result.fire_resistance_min == approx(21 + 28 / 2)


def test_thin_cladding_loses_nothing(assess):
    thin = {"cladding": A, "cladding_thickness": 6}
    assert assess(60, thin).moment_resistance_kNm == approx(26)
    assert assess(45, thin, BARE).fire_resistance_min == approx(56)
    # Where the class does not hang on it, (C.22) stands.
    assert assess(60, thin, BARE).fire_resistance_min == approx(2.8 + 26.7 / 0.7)


def test_cladding_gives_its_time_for_the_class_that_was_tested(assess):
    result = assess(60, {"cladding": A, "cladding_thickness": 15})
    assert (result.moment_resistance_kNm, result.fire_resistance_min) == approx((26, 28 + (CHAR - 12.5) / RATE))


def test_cladding_gives_no_full_strength_before_charring(assess):
    result = assess(30, {"cladding": F, "cladding_thickness": 20})
    assert result.moment_resistance_kNm == approx(COLD * exp(-K1 * 20))


def test_cladding_with_a_larger_beam(assess):
    result = assess(60, {"cladding": A, "cladding_thickness": 15, "width": 180}, BARE)
    assert result.moment_resistance_kNm == approx(26 * size_ratio(180, 400, loss=46.2))
    assert any("act independently" in item.text for item in result.workings.assumptions)


CLAD = {"cladding": A, "cladding_thickness": 15}


@pytest.mark.parametrize(
    ("minutes", "target", "test", "clause"),
    [
        (60, {}, BARE, "C.2.3.1"),
        (60, {"width": 300}, BARE, "C.2.3.1"),
        (60, {"width": 130, "applied_moment": 1}, BARE, "C.2.3.1"),
        (90, {"cladding": F, "cladding_thickness": 25}, {}, "4.2.1"),
        (60, {"cladding": A, "cladding_thickness": 9.5}, BARE, "C.3"),
        (60, CLAD | {"method": "scaling"}, BARE | {"char_depth": None}, "C.3"),
        (60, CLAD, BARE | {"fire_curve": "hydrocarbon"}, "C.3"),
        (60, CLAD | {"cladding_fastener_length": 20}, BARE, "3.4.3.4"),
        (60, CLAD | {"cladding": "other", "charring_start": 40}, BARE, "4.5"),
        (60, {"cladding": "none"}, CLAD, "C.1"),
        (60, {"cladding_thickness": 12.5}, CLAD, "C.1"),
        (60, {"width": 180}, {"laterally_restrained": False}, "C.2.2"),
        (30, {"laterally_restrained": False}, {}, "4.2.3"),
        (60, {"strength_class": "GL32h"}, {"failure_mode": "shear"}, "4.2.3"),
        (60, {"strength_class": "C50"}, {"strength_class": "C24"}, "4.4.3"),
        (30, {"width": 120, "method": "reduced section"}, {"char_depth": None}, "4.2.4"),
        (30, {"width": 120}, {"fire_curve": "hydrocarbon"}, "4.2.4"),
        (30, {"width": 120}, {"applied_moment": 36}, "4.4.2"),
        (60, {"width": 90}, {}, "4.2.4"),
        (30, {"width": 120, "method": "exponential"}, {}, "C.1"),
        (30, {"depth": 450}, I_BEAM, "C.1"),
        (30, {"fire_curve": "hydrocarbon"}, {}, "4.1"),
    ],
)
def test_refusals(assess, minutes, target, test, clause):
    result = assess(minutes, target, test)
    assert clause in result.refused_by
    assert result.moment_resistance_kNm is None


@pytest.mark.parametrize(
    ("minutes", "target", "test", "topics"),
    [
        (60, {"width": 180}, {"laterally_restrained": None}, {"laterally restrained"}),
        (30, {"span": 14, "applied_moment": 40}, {"laterally_restrained": None}, {"laterally restrained"}),
        (60, {"applied_shear": 500}, {}, {"shear"}),
        (30, {}, {"laterally_restrained": False}, set()),
        (60, {"strength_class": "GL32h", "span": 2, "applied_moment": 34}, {}, {"shear"}),
        (30, {"span": 1.5, "applied_moment": 50}, {}, {"shear"}),
        (15, {}, {"span": 1.5}, set()),
        (60, {"span": 5, "applied_moment": 26}, {"failure_mode": "shear"}, {"shear"}),
        (
            60,
            {"span": 7, "applied_moment": 26},
            {"failure_mode": "connection", "laterally_restrained": None},
            {"span", "laterally restrained"},
        ),
        (30, {"applied_moment": 40}, {"fire_curve": "hydrocarbon"}, {"exponential model"}),
        (60, {}, {"fire_curve": "hydrocarbon"}, set()),
        (60, {"density": 350}, {"char_depth": None}, {"density"}),
        (30, {"density": 280}, {}, {"density"}),
        (60, {"width": 180}, {"shape": "Rectangular, 140 x 400 mm"}, set()),
        (60, {"width": 180}, {"shape": "Tapered"}, {"construction"}),
        (60, {"width": 180}, {"shape": "Tapered", "construction": "rectangular"}, set()),
        (60, {"width": 180}, {"charring_rate": 0.8}, {"char depth"}),
        (60, CLAD | {"is_protected": True}, BARE | {"is_protected": False}, set()),
        (60, {"strength_class": "GL32h"}, {"density": 500}, set()),
        (60, {"adhesive": "PUR"}, {"adhesive": "PRF"}, {"adhesive"}),
        (30, {"fastener_spacing": 150}, I_BEAM | {"fastener_spacing": 100}, {"fastener spacing"}),
        (30, {}, CLAD, set()),
        (60, STAYS | {"stickability_evidence": None}, BARE, {"cladding", "cladding fasteners"}),
    ],
)
def test_judgements(assess, minutes, target, test, topics):
    result = assess(minutes, target, test)
    assert (open_topics(result), result.refused_by) == (topics, ())


def test_shear_resistance(assess):
    result = assess(60, {"strength_class": "GL32h"})
    assert result.shear_resistance_kN == approx(0.67 * 1.3 * 3.5 * 41.76 * 350.88 / 1500)


@pytest.mark.parametrize("pattern", ["two point loads", "other"])
def test_a_pattern_that_does_not_fix_the_shear_is_checked_as_uniform(assess, pattern):
    result = assess(60, {"span": 2}, {"load_distribution": pattern})
    assert result.moment_resistance_kNm == approx(0.67 * 4.55 * 41.76 * 350.88 / 1500 * 2 / 4)


def test_time_of_a_test_that_was_left_out(assessor):
    unseen = assessor({"applied_moment": 40, "fire_resistance": 45, "char_depth": 29}).case.tests[0]
    assert assessor().model("exponential").failure_time(unseen) == approx(log(COLD / 40) / K1)
    minutes = assessor().model("reduced section").failure_time(unseen)
    assert K_MF * 31.2 * modulus(140, 400, RATE * minutes + 7) == approx(40e6)


def test_a_target_takes_no_tested_times_from_another_cladding(assess):
    clad = STAYS | {"charring_start": 40, "fire_resistance": 80, "char_depth": None}
    result = assess(30, {"width": 130, "cladding": A, "cladding_thickness": 9.5}, {}, clad)
    assert result.moment_resistance_kNm == approx(reduced(130, 400, OWN * 30))


def test_a_weak_specimen_gives_no_gain_unless_it_failed_in_bending(assess):
    assert assess(60, {}, {"bending_strength": 24}).moment_resistance_kNm == approx(26 * 31.2 / 24)
    assert assess(60, {}, {"bending_strength": 24, "failure_mode": None}).moment_resistance_kNm == approx(26)


@pytest.mark.parametrize("char", [None, 39])
@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize("target", [{"span": 8}, {"width": 160, "depth": 440, "span": 7}])
def test_an_ordinary_job_is_extended_at_the_first_run(assess, char, count, target):
    tests = [
        {"char_depth": char, "fire_resistance": 62},
        {"char_depth": char, "fire_resistance": 65, "applied_moment": 24},
    ]
    assert assess(60, target | {"applied_moment": 24}, *tests[:count]).verdict == "extended"


def enter(finding):
    return {(item.sheet, item.rows) for item in finding.remedies if isinstance(item, Enter)}


NO_CHAR = {"char_depth": None}
CITED = {"stickability_standard": "EN 13381-7", "stickability_evidence": "Report 12"}


@pytest.mark.parametrize(
    ("target", "test", "topic", "in_target", "in_test"),
    [
        ({"strength_class": "C30", "width": 200}, {}, "timber type", {"charring_rate": 0.8}, {}),
        ({"density": 280, "width": 200}, {}, "density", {"charring_rate": 0.9}, {}),
        ({"strength_class": "C50"}, {"strength_class": "C24"}, "mean strength", {"bending_strength": 70}, {}),
        ({"width": 180}, {"laterally_restrained": None}, "laterally restrained", {"laterally_restrained": True}, {}),
        ({"width": 180}, {"shape": "Tapered"}, "construction", {}, {"construction": "rectangular"}),
        (CLAD | {"method": "scaling"}, BARE | NO_CHAR, "char depth", {}, {"char_depth": 36}),
        ({"width": 135, "method": "reduced section"}, NO_CHAR, "no test to calibrate", {}, {"char_depth": 39}),
        (STAYS, BARE, "cladding fasteners", {"cladding_fastener_length": 50}, {}),
        (STAYS | {"stickability_evidence": None, "cladding_fastener_length": 50}, BARE, "cladding", CITED, {}),
    ],
)
def test_entering_what_a_remedy_names_gives_the_extension(assess, target, test, topic, in_target, in_test):
    (finding,) = (item for item in assess(60, target, test).findings if item.topic == topic and item.status != "met")
    labels = tuple(TimberBeam(name="X").label(name) for name in in_target or in_test)
    assert enter(finding) == {("Targets" if in_target else "Tests", labels)}
    assert assess(60, target | in_target, test | in_test).verdict == "extended"


def test_the_tested_beam_on_a_longer_span_states_the_shear_that_it_may_take(assess):
    """By EN 1995-1-1 6.1.7 the effective section takes 0.67 × 4.55 × 41.76 × 350.88 / 1500 = 29.78 kN."""
    conditions = [item.text for item in assess(60, {"span": 9}).workings.assumptions]
    assert "The shear force in fire is at most 29.7 kN." in conditions
