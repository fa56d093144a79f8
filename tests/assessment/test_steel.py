import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exap
from exap.assessment.core.case import Case
from exap.assessment.engine import Assessor
from exap.assessment.steel import BEAM_TYPE
from exap.assessment.steel.inputs import SteelBeam
from tests.steel_books import (
    ANNEX_HRP,
    LOAD,
    R90,
    SCATTER,
    TIME,
    annex_b,
    assess,
    best_hrp,
    critical,
    load_for,
    modelled,
    open_topics,
    outcome,
    reference,
    steel_book,
)

IPE_400 = {"Section": "IPE 400", "Steel grade": "S275"}
# Published for IPE 400: W_pl 1307 cm³.
IPE_400_MOMENT = 1307e3 * 302.5 / 1e6


def test_annex_b(tmp_path):
    result = assess(tmp_path)
    target = result.targets[0]
    assert result.model.hrp_m2K_W == pytest.approx(0.001037, abs=5e-7)
    assert result.model.hrp_m2K_W == pytest.approx(ANNEX_HRP, rel=1e-7)
    assert [test.ratio for test in result.tests] == pytest.approx([0.6 / 0.557, 0.7 / 0.747], abs=2e-3)
    assert (target.verdict, target.classification, target.modelling_factor) == ("extended", "R 90", 1)
    assert target.utilisation == pytest.approx(0.494, abs=5e-4)
    assert target.utilisation == pytest.approx(load_for(90, ANNEX_HRP))


@pytest.mark.parametrize(
    ("load", "reached"), [(0.3, "R 90"), (0.49, "R 90"), (0.5, "R 60"), (0.96, "R 45"), (0.99, None)]
)
def test_the_class_for_a_utilisation(tmp_path, load, reached):
    assert outcome(tmp_path, target={LOAD: load}).classification == reached


def test_a_load_that_is_too_great_is_refused_but_shows_the_resistance_and_time(tmp_path):
    target = outcome(tmp_path, target=R90 | {LOAD: 0.55})
    assert (target.verdict, target.refused_by) == ("not_possible", ("4.4.2",))
    assert target.utilisation == pytest.approx(load_for(90, ANNEX_HRP))
    assert target.fire_resistance_min == pytest.approx(40 * (critical(0.55) - 140) * ANNEX_HRP**0.77)


@pytest.mark.parametrize("period", [15, 30, 45])
def test_a_short_class_gets_the_load_at_the_edge_of_the_range(tmp_path, period):
    target = outcome(tmp_path, target={"Classification": f"R {period}"})
    assert target.verdict == "extended"
    assert critical(target.utilisation) == pytest.approx(400)


def test_a_target_hotter_than_600_is_refused(tmp_path):
    target = outcome(tmp_path, {"T1": reference(79, 0.5), "T2": reference(77, 0.55)})
    assert (target.refused_by, target.utilisation) == (("B.2c",), None)


@pytest.mark.parametrize("odd", [reference(110, 0.4), reference(110, 0.452), reference(25, 0.9), reference(250, 0.5)])
def test_a_test_outside_the_range_counts_for_nothing(tmp_path, odd):
    result = assess(tmp_path, annex_b() | {"T3": odd}, {"Classification": "R 120"})
    assert [test.used for test in result.tests] == [True, True, False]
    assert result.model.hrp_m2K_W == pytest.approx(ANNEX_HRP, rel=1e-7)
    assert (
        "4.2.1" in modelled(tmp_path, "heating rate", annex_b() | {"T3": odd}, {"Classification": "R 120"}).refused_by
    )


def test_a_test_above_1_3_is_dropped_and_the_rest_refitted(tmp_path):
    first_fit = best_hrp([(86, 0.6), (75, 0.7), (110, 0.8)])
    assert 0.8 / load_for(110, first_fit) > 1.3
    result = assess(tmp_path, annex_b() | {"T3": reference(110, 0.8)}, {"Classification": "R 120"})
    assert (result.tests[2].used, result.tests[2].ratio) == (False, pytest.approx(0.8 / load_for(110, first_fit)))
    assert result.model.hrp_m2K_W == pytest.approx(ANNEX_HRP, rel=1e-7)
    assert "4.2.1" in result.targets[0].refused_by


def test_the_modelling_factor_caps_each_ratio_and_reduces_the_load(tmp_path):
    points = [(93, 0.58), (80, 0.58), (70, 0.76)]
    hrp = best_hrp(points)
    ratios = [load / load_for(minutes, hrp) for minutes, load in points]
    assert 1.2 < max(ratios) < 1.3
    factor = sum(min(ratio, 1.2) for ratio in ratios) / 3
    assert factor < 1
    tests = {f"T{i}": reference(*point, {"Failure mode": "none"}) for i, point in enumerate(points)}
    target = modelled(tmp_path, "heating rate", tests)
    assert target.modelling_factor == pytest.approx(factor)
    assert target.utilisation == pytest.approx(factor * load_for(90, hrp))


@pytest.mark.parametrize(
    "change", [{"Fire curve": "hydrocarbon"}, {"Section class": 4}, {"Steel grade": "1.4301"}, {LOAD: 0.3}]
)
def test_no_test_left(tmp_path, change):
    assert outcome(tmp_path, annex_b(change)).refused_by == ("B.2.1",)


def test_utilisation_from_the_measured_strength_and_the_answer_from_the_mean(tmp_path):
    section = {"Section modulus [cm3]": 1000, "Steel grade": "S275", "Measured yield strength [MPa]": 320, LOAD: None}
    tests = annex_b(section | {"Applied moment [kNm]": 192}, {"Applied moment [kNm]": 224})
    result = assess(tmp_path, tests)
    assert result.model.hrp_m2K_W == pytest.approx(ANNEX_HRP, rel=1e-7)
    assert result.tests[0].calculated_resistance_kNm == pytest.approx(320 * load_for(86, ANNEX_HRP))
    assert result.targets[0].moment_resistance_kNm == pytest.approx(302.5 * load_for(90, ANNEX_HRP))
    assert outcome(tmp_path, tests, R90 | {"Applied moment [kNm]": 149}).verdict == "extended"
    assert outcome(tmp_path, tests, R90 | {"Applied moment [kNm]": 150}).verdict == "not_possible"
    stronger = outcome(tmp_path, tests, R90 | {"Mean yield strength [MPa]": 330})
    assert stronger.moment_resistance_kNm == pytest.approx(330 * load_for(90, ANNEX_HRP))


@pytest.mark.parametrize(
    ("row", "tested", "wanted", "topic"),
    [
        ("Protection thickness [mm]", 20, 16, "protection thickness"),
        ("Section factor [1/m]", 200, 250, "section factor"),
    ],
)
def test_scaling_the_parameter_needs_judgement(tmp_path, row, tested, wanted, topic):
    target = outcome(tmp_path, annex_b({row: tested}), {"Classification": "R 60", row: wanted})
    assert topic in open_topics(target)
    assert target.utilisation == pytest.approx(load_for(60, ANNEX_HRP / 1.25))


def test_a_scaled_parameter_outside_its_range_is_refused(tmp_path):
    row = "Protection thickness [mm]"
    assert outcome(tmp_path, annex_b({row: 20}), {"Classification": "R 30", row: 5}).refused_by == ("B.2b",)


def test_tests_of_different_thickness_are_brought_to_one_basis(tmp_path):
    row = "Protection thickness [mm]"
    tests = annex_b({row: 20}, {row: 10, TIME: 40 * (critical(0.7) - 140) * (best_hrp([(86, 0.6)]) / 2) ** 0.77})
    assert assess(tmp_path, tests, R90 | {row: 20}).model.hrp_m2K_W == pytest.approx(best_hrp([(86, 0.6)]))
    with pytest.raises(exap.InputError, match=r"Targets.*the tests differ"):
        assess(tmp_path, tests)


def test_another_section_does_not_inherit_the_tested_modulus_or_factor(tmp_path):
    tests = annex_b(
        {"Section": "IPE 300", "Steel grade": "S275", "Section modulus [cm3]": 628, "Section factor [1/m]": 188}
        | {"Encasement": "contour"}
    )
    target = outcome(
        tmp_path, tests, R90 | {"Section": "IPE400", "Span [m]": 9, "Load distribution": "uniform", LOAD: 0.6}
    )
    # Published for IPE 400 on three sides: 152 1/m.
    deeper = 0.85 ** math.log2(400 / (1.25 * 300))
    assert target.utilisation == pytest.approx(deeper * load_for(90, ANNEX_HRP * 188 / 152), rel=5e-3)
    assert target.moment_resistance_kNm == pytest.approx(target.utilisation * IPE_400_MOMENT, rel=1e-3)
    assert open_topics(target) == {"section factor"}


def test_one_test_gets_an_allowance_for_scatter(tmp_path):
    target = outcome(tmp_path, {"T1": reference(86, 0.6)})
    assert critical(target.utilisation) == pytest.approx(140 + (critical(0.6) - 140) * 90 / 86 + SCATTER)
    assert target.fire_resistance_min == pytest.approx(90)


def test_losing_lateral_restraint_is_calculated_where_the_section_is_known(tmp_path):
    free = R90 | {"Laterally restrained": "no"}
    assert open_topics(outcome(tmp_path, target=free)) == {"lateral torsional buckling"}
    assert "4.2.3" in outcome(tmp_path, annex_b(IPE_400), free | {"Applied moment [kNm]": 150}).refused_by
    # Published for IPE 400: I_z 1318 cm⁴, I_t 51.1 cm⁴, I_w 490e3 cm⁶.
    euler = math.pi**2 * 210e3 * 1318e4 / 4200**2
    elastic = euler * (math.sqrt(490e9 / 1318e4 + 81e3 * 51.1e4 / euler + 126**2) - 126) / 1e6
    hot = (critical(load_for(90, ANNEX_HRP)) - 500) / 100
    k_y, k_e = 0.78 - 0.31 * hot, 0.6 - 0.29 * hot
    slenderness = math.sqrt(IPE_400_MOMENT / elastic * k_y / k_e)
    phi = 0.5 * (1 + 0.65 * math.sqrt(235 / 302.5) * slenderness + slenderness**2)
    # The fit has absorbed the slab's benefit, which does not help against buckling.
    expected = 0.85 * k_y * IPE_400_MOMENT / (phi + math.sqrt(phi**2 - slenderness**2))
    light = outcome(tmp_path, annex_b(IPE_400), free | {"Applied moment [kNm]": 30})
    assert (light.verdict, light.moment_resistance_kNm) == ("extended", pytest.approx(expected, rel=0.015))


SHIFTED = {"Method": "shifted material law"}


def test_shifted_law_uses_the_least_shift(tmp_path):
    # Table 3.1: 0.563 at 570 °C, 0.625 at 550 °C and 0.47 at 600 °C. The shifts are 0.037 and 0.075.
    tests = annex_b({"Steel temperature [°C]": 570}, {"Steel temperature [°C]": 550})
    target = outcome(tmp_path, tests, R90 | SHIFTED | {"Steel temperature [°C]": 600})
    assert target.utilisation == pytest.approx(0.507)
    assert open_topics(target) == {"steel temperature"}


def test_shifted_law_reads_the_measured_history(tmp_path):
    history = [
        {"Beam": "T1", "Part": part, "Time [min]": minutes, "Measured [°C]": value - cooler}
        for part, cooler in (("Top flange", 100), ("Bottom flange", 0))
        for minutes, value in ((55, 445), (65, 495), (86, 570))
    ]
    target = outcome(
        tmp_path, {"T1": reference(86, 0.6)}, {"Classification": "R 60"} | SHIFTED, sheets={"Temperatures": history}
    )
    assert (target.verdict, target.utilisation) == ("extended", pytest.approx(1 - 0.22 * 0.7 + 0.037))


def test_shifted_law_needs_a_temperature_and_has_no_thermal_model(tmp_path):
    with pytest.raises(exap.InputError, match="Steel temperature"):
        assess(tmp_path, target=R90 | SHIFTED)
    tests = annex_b({"Steel temperature [°C]": 560, "Protection thickness [mm]": 20})
    assert outcome(tmp_path, tests, R90 | SHIFTED | {"Protection thickness [mm]": 15}).refused_by == ("4.3",)


def test_units_change_nothing(tmp_path):
    other = {"Span [m]": None, "Span [mm]": 4200, TIME: None, LOAD: None}
    tests = annex_b(
        other | {"Fire resistance [s]": 5160, f"{LOAD} [%]": 60}, {"Fire resistance [s]": 4500, f"{LOAD} [%]": 70}
    )
    tests = {name: {row: value for row, value in test.items() if value is not None} for name, test in tests.items()}
    target = outcome(tmp_path, tests, R90 | {"Span [m]": 4.2})
    assert (target.verdict, target.utilisation) == ("extended", pytest.approx(load_for(90, ANNEX_HRP)))
    assert not any(change.changed for change in target.changes if change.label == "Span")


def test_every_problem_is_listed_at_once(tmp_path):
    tests = annex_b({"Fire curv": "standard"}, {TIME: "about 75", "Span [m]": -1})
    with pytest.raises(exap.InputError) as caught:
        exap.assess(steel_book(tmp_path / "b.xlsx", tests, {"A": {"Classification": "R 95"}}))
    assert len(caught.value.problems) == 4
    assert all(problem.sheet and problem.cell for problem in caught.value.problems)
    assert "Fire curve" in str(caught.value)


def assessor(points):
    tests = tuple(
        SteelBeam(
            name=name,
            fire_resistance=minutes,
            utilisation=load,
            failure_mode="bending",
            protection="spray",
            stickability_evidence="EN 13381-4",
        )
        for name, minutes, load in points
    )
    return Assessor(BEAM_TYPE, Case(tests, ()))


POINTS = st.lists(st.tuples(st.floats(31, 239), st.floats(0.46, 0.97)), min_size=1, max_size=5).map(
    lambda points: [(f"T{index}", *point) for index, point in enumerate(points)]
)


@settings(max_examples=15)
@given(POINTS)
def test_more_time_never_allows_more_load_and_the_factor_never_exceeds_1(points):
    engine = assessor(points)
    results = [
        engine.assess(SteelBeam(name="A", classification=f"R {t}")) for t in (15, 20, 30, 45, 60, 90, 120, 180, 240)
    ]
    loads = [round(result.utilisation or 0, 9) for result in results]
    assert loads == sorted(loads, reverse=True)
    assert all(0 < result.modelling_factor <= 1 for result in results if result.modelling_factor is not None)


@given(POINTS, st.randoms())
def test_the_order_of_the_tests_changes_nothing(points, random):
    target = SteelBeam(name="A", classification="R 60")
    first, second = assessor(points).assess(target), assessor(random.sample(points, len(points))).assess(target)
    assert first.verdict == second.verdict
    assert (first.utilisation or 0) == pytest.approx(second.utilisation or 0, rel=1e-12)
