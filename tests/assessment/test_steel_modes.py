"""Shear, openings, redistribution and sections by their dimensions, against calculations by hand."""

import math

import pytest

import exap
from exap.calculation.remedies import Enter
from tests.steel_books import (
    ANNEX_HRP,
    LOAD,
    R90,
    annex_b,
    best_hrp,
    critical,
    load_for,
    open_topics,
    outcome,
    reference,
)

R60 = {"Classification": "R 60"}
UNIFORM = {"Load distribution": "uniform"}
# On four faces, so that no slab comes into it. Published for IPE 400: W_pl 1307 cm³, A_v 4269 mm².
IPE_400 = {"Section": "IPE 400", "Steel grade": "S275", "Exposed faces": 4}
BENDING = load_for(90, ANNEX_HRP)
STEEL = critical(BENDING)
GAS = 20 + 345 * math.log10(8 * 90 + 1)
GIRDER = {
    "Section": "Plate girder",
    "Depth [mm]": 860,
    "Width [mm]": 300,
    "Web thickness [mm]": 10,
    "Flange thickness [mm]": 20,
    "Steel grade": "S275",
    "Exposed faces": 4,
    "Span [m]": 20,
}


def k_y(theta):
    """EN 1993-1-2 Table 3.1, from 500 to 800 °C."""
    table, low = {500: 0.78, 600: 0.47, 700: 0.23, 800: 0.11}, int(theta // 100 * 100)
    return table[low] + (table[low + 100] - table[low]) * (theta - low) / 100


def web(h, b, t_w, t_f):
    """The web's temperature at 90 min under a spray."""
    own, x = 2 / t_w / ((2 * b + 2 * t_f - t_w) / (b * t_f)), (h / 2 - t_f) / math.sqrt(420 * 45)
    return GAS - (GAS - 20) * ((GAS - STEEL) / (GAS - 20)) ** (1 + (own - 1) * (1 - math.tanh(x) / x))


IPE_SHEAR = k_y(web(400, 180, 8.6, 13.5)) * 4269 * 302.5 / math.sqrt(3) / 1000
IPE_MOMENT = BENDING * 1307 * 0.3025


def test_with_no_section_the_tested_shear_sets_the_load_on_a_shorter_span(tmp_path):
    assert outcome(tmp_path, target=R90 | {"Span [m]": 9}).utilisation == pytest.approx(BENDING)
    assert outcome(tmp_path, target=R90 | {"Span [m]": 3}).utilisation == pytest.approx(BENDING * 3 / 4.2)
    assert open_topics(outcome(tmp_path, target=R90 | {"Span [m]": 3, LOAD: 0.45})) == {"shear"}


def test_shear_is_resisted_at_the_webs_own_temperature(tmp_path):
    target = outcome(tmp_path, annex_b(IPE_400), R90 | UNIFORM | {"Span [m]": 1.5})
    assert 0.8 * k_y(STEEL) * 4269 * 0.3025 / math.sqrt(3) > IPE_SHEAR
    assert (target.verdict, target.shear_resistance_kN) == ("extended", pytest.approx(IPE_SHEAR, rel=0.005))
    assert target.moment_resistance_kNm == pytest.approx(IPE_SHEAR * 1.5 / 4, rel=0.005)


def test_a_measured_web_counts_for_shear(tmp_path):
    rows = [
        {"Beam": name, "Part": part, "Time [min]": minutes, "Measured [°C]": theta + hotter}
        for name, minutes, theta in (("T1", 86, 560), ("T2", 75, 520))
        for part, hotter in (("Lower flange", 0), ("Web", 90))
    ]
    target = outcome(tmp_path, annex_b(IPE_400), R90 | UNIFORM | {"Span [m]": 1.5}, sheets={"Temperatures": rows})
    assert target.shear_resistance_kN == pytest.approx(k_y(STEEL + 90) * 4269 * 0.3025 / math.sqrt(3), rel=0.005)


def left_by_shear(shear):
    return IPE_MOMENT * (1 - (2 * shear / IPE_SHEAR - 1) ** 2 * 4269**2 / (4 * 8.6) / 1307e3)


def test_high_shear_lowers_the_moment_under_a_point_load(tmp_path):
    short = R90 | {"Span [m]": 1.6, "Load distribution": "central point load"}
    moment = outcome(tmp_path, annex_b(IPE_400), short).moment_resistance_kNm
    assert moment < 0.95 * IPE_MOMENT
    assert moment == pytest.approx(left_by_shear(2 * moment / 1.6), rel=0.005)
    assert outcome(tmp_path, annex_b(IPE_400), short | {"Applied moment [kNm]": 1.02 * moment}).refused_by == ("4.2.3",)


def test_the_greatest_moment_beside_a_stated_shear(tmp_path):
    target = outcome(tmp_path, annex_b(IPE_400), R90 | {"Applied shear [kN]": 0.9 * IPE_SHEAR})
    assert target.verdict == "extended"
    assert target.moment_resistance_kNm == pytest.approx(left_by_shear(0.9 * IPE_SHEAR), rel=0.01)


def test_a_stated_shear_below_that_of_the_moment_is_not_believed(tmp_path):
    target = R90 | {"Span [m]": 0.8, "Applied moment [kNm]": 150, "Applied shear [kN]": 20}
    assert "4.2.3" in outcome(tmp_path, annex_b(IPE_400), target).refused_by


def test_a_plate_girder_by_its_dimensions_buckles_in_shear(tmp_path):
    target = outcome(tmp_path, annex_b(GIRDER), R90 | UNIFORM | {"Span [m]": 5})
    area = 0.83 * 86.4 * 0.85 * math.sqrt(235 / 302.5) * 10**2
    assert area < 0.7 * 820 * 10
    expected = k_y(web(860, 300, 10, 20)) * area * 0.3025 / math.sqrt(3)
    assert (target.verdict, target.shear_resistance_kN) == ("extended", pytest.approx(expected, rel=0.005))
    elastic = (300 * 860**3 - 290 * 820**3) / 12 / 430
    assert outcome(tmp_path, annex_b(GIRDER)).moment_resistance_kNm == pytest.approx(BENDING * elastic * 302.5e-6)


@pytest.mark.parametrize(("section_class", "share"), [(1, 1), (2, 71.7 / 83), (3, 71.7 / 124), (None, 71.7 / 124)])
def test_a_web_of_unknown_size_is_as_slender_as_its_class_allows(tmp_path, section_class, share):
    values = {"Section modulus [cm3]": 1307, "Shear area [mm2]": 4000, "Section class": section_class}
    tests = annex_b(IPE_400 | {"Section": None} | values)
    target = outcome(tmp_path, tests, R90 | UNIFORM | {"Span [m]": 1.5})
    assert target.shear_resistance_kN == pytest.approx(share * k_y(STEEL) * 4000 * 0.3025 / math.sqrt(3), rel=0.002)


def test_a_thinner_web_keeps_the_other_dimensions_and_is_another_section(tmp_path):
    target = outcome(tmp_path, annex_b(GIRDER), R60 | {"Web thickness [mm]": 9})
    assert (target.beam.depth, open_topics(target)) == (860, {"section factor"})


@pytest.mark.parametrize(
    ("tests", "target", "message"),
    [
        (GIRDER | {"Width [mm]": None}, {}, "needs 'Width'"),
        (IPE_400, {"Section": "welded I", "Depth [mm]": 500}, "Targets.*needs 'Width'"),
        (IPE_400 | {"Depth [mm]": 600}, {}, "IPE 400 has 400 mm"),
        ({"Opening positions [m]": 5}, {}, "beyond the span"),
    ],
)
def test_dimensions_and_positions_that_cannot_be_are_errors(tmp_path, tests, target, message):
    with pytest.raises(exap.InputError, match=message):
        outcome(tmp_path, annex_b(tests), R90 | target)


def test_flange_thickness_alone_stands_for_the_thickest_plate(tmp_path):
    tests = annex_b({"Section modulus [cm3]": 1000, "Steel grade": "S275", "Flange thickness [mm]": 12})
    target = R90 | {"Section modulus [cm3]": 1500, "Flange thickness [mm]": 20}
    assert "plate thickness" in open_topics(outcome(tmp_path, tests, target))


THIRDS = IPE_400 | {LOAD: None, "Point loads [kN]": 150, "Load positions [m]": "1.4; 2.8", "Has openings": "yes"}


@pytest.mark.parametrize(
    ("opening", "load", "topics"),
    [
        (None, 150, {"openings"}),
        (2.1, 150, {"openings"}),
        # At 3.5 m the test had 150 kN and 105 kNm, and the target has a third of its load and 0.7 m of that.
        (3.5, 150, set()),
        # At 0.7 m the test had 150 kN, and the target has two thirds of its load.
        (0.7, 220, set()),
        (0.7, 228, {"openings"}),
    ],
)
def test_the_forces_at_an_opening_are_held_against_the_test(tmp_path, opening, load, topics):
    tests = {name: reference(86, None, THIRDS | {"Opening positions [m]": opening}) for name in ("T1", "T2")}
    target = R60 | {"Point loads [kN]": load, "Load positions [m]": 1.4}
    assert open_topics(outcome(tmp_path, tests, target)) == topics


def test_the_greatest_load_with_a_splice_is_the_one_at_which_it_has_its_tested_moment(tmp_path):
    tests = annex_b(IPE_400 | {"Splice positions [m]": 1.05, "Load distribution": "central point load"})
    target = outcome(tmp_path, tests, R60 | {"Splice positions [m]": 1.89})
    # The moment is taken 2 % of the span nearer the middle: at 0.27 L in the test, and 0.47 L in the target.
    assert (target.verdict, target.utilisation) == ("extended", pytest.approx(0.7 * 0.27 / 0.47))


@pytest.mark.parametrize(
    ("support", "change", "share"),
    [
        ("fixed", {}, 1),
        ("fixed", {"Load distribution": "third points"}, 1),
        ("fixed", {"Load distribution": "central point load"}, 3 / 4),
        ("fixed", {"Section class": 2}, 3 / 4),
        ("continuous", {"Load distribution": "central point load"}, 1 / 2),
    ],
)
def test_no_credit_for_redistribution_that_the_target_lacks(tmp_path, support, change, share):
    tests = annex_b(IPE_400 | UNIFORM | {"Support": support})
    assert outcome(tmp_path, tests, R90 | change).utilisation == pytest.approx(share * BENDING)


def test_a_simple_span_that_is_held_against_rotation_redistributes_too(tmp_path):
    tests = annex_b(IPE_400 | UNIFORM | {"Rotational restraint": "full"})
    assert outcome(tmp_path, tests).utilisation == pytest.approx(BENDING)
    central = R90 | {"Load distribution": "central point load"}
    assert outcome(tmp_path, tests, central).utilisation == pytest.approx(BENDING / 2)


def test_an_opening_in_a_hotter_beam_carries_less_than_in_the_test(tmp_path):
    """On half the span, the opening's shear is as tested at half the load. Both fall with the steel's strength."""
    tests = {name: reference(86, 0.6, IPE_400 | UNIFORM | {"Has openings": "yes"}) for name in ("T1", "T2")}
    judged = [("A", "openings", "The opening is stiffened as in the tests.")]
    at_90 = load_for(90, best_hrp([(86, 0.6)]))
    target = outcome(tmp_path, tests, R90 | {"Span [m]": 2.1}, judged)
    assert target.utilisation == pytest.approx(at_90 / 2)


@pytest.mark.parametrize(("measured", "topics"), [(260, set()), (235, {"test T1", "test T2"})])
def test_a_measured_strength_far_below_the_grade_is_questioned(tmp_path, measured, topics):
    assert open_topics(outcome(tmp_path, annex_b(IPE_400 | {"Measured yield strength [MPa]": measured}))) == topics


def test_class_3_tests_give_a_class_2_target_no_second_plastic_gain(tmp_path):
    # Published for HEA 300: W_el 1260 cm³, W_pl 1383 cm³. It is Class 3 in S355 and Class 2 in S235.
    target = outcome(tmp_path, annex_b({"Section": "HEA 300", "Steel grade": "S355"}), R90 | {"Steel grade": "S235"})
    assert target.moment_resistance_kNm == pytest.approx(BENDING * 1260 * 0.235 * 1.1, rel=0.002)


def test_four_faces_do_not_keep_the_gain_of_a_slab(tmp_path):
    factor = {"Section factor [1/m]": 150}
    target = outcome(tmp_path, annex_b(factor), R90 | factor | {"Exposed faces": 4})
    assert target.utilisation == pytest.approx(0.85 * BENDING)


def test_a_much_deeper_section_loses_the_cooling_of_its_lower_flange_by_the_slab(tmp_path):
    tests = annex_b(UNIFORM | {"Section": "IPE 200", "Steel grade": "S275"})
    deeper = R90 | {"Span [m]": 15, "Mean yield strength [MPa]": 300}
    shares = [outcome(tmp_path, tests, deeper | {"Section": f"IPE {h}"}).utilisation / BENDING for h in (240, 360, 550)]
    assert shares == pytest.approx([1, 0.85 ** math.log2(360 / 250), 0.85], rel=0.015)


def test_a_twin_that_just_reached_the_class_does_not_undo_the_tested_load(tmp_path):
    tests = {"T1": reference(60, 0.6), "T2": reference(60, 0.66)}
    assert outcome(tmp_path, tests, R60 | {LOAD: 0.66}).verdict == "extended"
    tests["T1"] = reference(59, 0.6)
    assert outcome(tmp_path, tests, R60 | {LOAD: 0.66}).verdict != "extended"


def test_a_slab_adds_less_to_a_column_section(tmp_path):
    tests = annex_b(IPE_400 | UNIFORM | {"Exposed faces": 3})
    target = outcome(tmp_path, tests, R90 | {"Section": "HEB 240", "Span [m]": 9, "Mean yield strength [MPa]": 300})
    # A (h - t_f) / 2 over W_pl, from the published properties.
    share = (10600 * 223 / 2 / 1053e3) / (8446 * 386.5 / 2 / 1307e3)
    assert target.utilisation == pytest.approx(share * BENDING, rel=0.005)


@pytest.mark.parametrize(("mean", "verdict"), [(330, "extended"), (400, "needs_judgement"), (600, "not_possible")])
def test_a_stated_mean_strength_stays_near_the_evidence_and_within_the_code(tmp_path, mean, verdict):
    assert outcome(tmp_path, annex_b(IPE_400), R90 | {"Mean yield strength [MPa]": mean}).verdict == verdict


def test_with_no_grade_the_lowest_measured_strength_is_taken(tmp_path):
    row = "Measured yield strength [MPa]"
    target = outcome(tmp_path, annex_b({"Section modulus [cm3]": 1000, row: 390}, {row: 360}))
    assert target.moment_resistance_kNm == pytest.approx(BENDING * 360)


@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize("change", [{"Span [m]": 7}, {"Section": "IPE 450", "Span [m]": 9}])
def test_an_ordinary_job_is_extended_at_the_first_run(tmp_path, count, change):
    beam = IPE_400 | {"Exposed faces": 3, "Load distribution": "four point loads", "Protection thickness [mm]": 20}
    tests = dict(list(annex_b(beam).items())[:count])
    target, as_tested = outcome(tmp_path, tests, R90 | change), outcome(tmp_path, tests)
    assert (target.verdict, target.utilisation) == ("extended", pytest.approx(as_tested.utilisation))


def test_a_heavier_section_gets_credit_only_by_a_judgement(tmp_path):
    tests, heavier = annex_b(IPE_400 | UNIFORM), R90 | {"Section": "IPE 450", "Span [m]": 9}
    assert open_topics(outcome(tmp_path, tests, heavier | {LOAD: 0.55})) == {"section factor"}
    judged = [("A", "section factor", "The product is assessed for these section factors.")]
    target = outcome(tmp_path, tests, heavier, judged)
    # Published section factors on four faces: 173.7 and 162.4 1/m.
    assert target.verdict == "extended"
    assert target.utilisation == pytest.approx(load_for(90, ANNEX_HRP * 173.7 / 162.4), rel=0.005)


def test_measured_temperatures_count_against_annex_b(tmp_path):
    rows = [
        {"Beam": "T1", "Part": "Lower flange", "Time [min]": minutes, "Measured [°C]": theta}
        for minutes, theta in ((60, 540), (86, critical(0.6)))
    ]
    target = outcome(tmp_path, annex_b(), R60 | {"Critical temperature [°C]": 500}, sheets={"Temperatures": rows})
    assert (target.verdict, target.steel_temperature_C) == ("not_possible", 540)
    assert critical(target.utilisation) == pytest.approx(540)


VALUES = {"Section": "IPE 400", "Steel grade": "S275", "Span": 4.2, "Laterally restrained": "yes"}


@pytest.mark.parametrize(
    ("tested", "change", "topic"),
    [
        ({}, {"Span [m]": 3, LOAD: 0.4}, "shear"),
        ({"Section": "IPE 400", "Load distribution": "four point loads"}, {"Span [m]": 3, LOAD: 0.4}, "shear"),
        ({"Laterally restrained": None}, {"Span [m]": 9, LOAD: 0.05}, "lateral torsional buckling"),
        ({}, {"Applied moment [kNm]": 160, LOAD: 0.405}, "applied moment"),
    ],
)
def test_entering_what_a_remedy_asks_for_closes_its_finding(tmp_path, tested, change, topic):
    (finding,) = [item for item in outcome(tmp_path, annex_b(tested), R90 | change).findings if item.topic == topic]
    remedies = [remedy for remedy in finding.remedies if isinstance(remedy, Enter)]
    assert finding.status == "needs_judgement"
    assert remedies
    for remedy in remedies:
        rows = {row: VALUES[row] for row in remedy.rows}
        assert all(tested.get(row) is None for row in rows)
        tests, target = (tested | rows, change) if remedy.sheet == "Tests" else (tested, change | rows)
        assert topic not in open_topics(outcome(tmp_path, annex_b(tests), R90 | target))
