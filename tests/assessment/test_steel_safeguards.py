"""Inputs that would give an unsafe "extended" if they were taken at face value."""

import pytest

import exap
from tests.steel_books import LOAD, R90, annex_b, open_topics, outcome, reference

IPE_400 = {"Section": "IPE 400", "Steel grade": "S275"}
R60 = {"Classification": "R 60"}


@pytest.mark.parametrize("readings", [((60, 280), (86, 400)), ((0, 20), (86, 650))])
def test_a_cooler_part_or_a_long_gap_does_not_cool_the_shifted_law(tmp_path, readings):
    rows = [{"Beam": "T1", "Part": "Flange", "Time [min]": t, "Measured [°C]": value} for t, value in readings]
    tests = {"T1": reference(86, 0.6, {"Steel temperature [°C]": 650})}
    target = outcome(tmp_path, tests, R60 | {"Method": "A.5"}, sheets={"Temperatures": rows})
    assert target.utilisation == pytest.approx(0.6)


@pytest.mark.parametrize("change", [{"Steel grade": "S460"}, {"Span [m]": 2.5, "Load distribution": "uniform"}])
def test_greater_forces_on_a_connection_need_judgement(tmp_path, change):
    tests = annex_b(IPE_400 | {"Connections": "bolted splice"})
    assert "connections" in open_topics(outcome(tmp_path, tests, R60 | {LOAD: 0.5} | change))


def test_less_time_and_less_load_with_openings_is_extended_up_to_the_tested_load(tmp_path):
    target = outcome(tmp_path, annex_b({"Openings": "200 mm"}), R60 | {LOAD: 0.5})
    assert (target.verdict, target.utilisation) == ("extended", pytest.approx(0.7))


def test_a_modulus_that_the_named_section_cannot_have_is_an_error(tmp_path):
    with pytest.raises(exap.InputError, match="Check the value and its unit"):
        outcome(tmp_path, annex_b(IPE_400 | {"Section modulus [cm3]": 13070}))


def test_a_grade_that_makes_the_section_class_3_gets_the_elastic_modulus(tmp_path):
    tests = annex_b({"Section": "HEA 300", "Steel grade": "S235", "Section modulus [cm3]": 1383})
    target = outcome(tmp_path, tests, R90 | {"Steel grade": "S355"})
    # Published for HEA 300: W_el 1260 cm³.
    assert target.moment_resistance_kNm == pytest.approx(target.utilisation * 1260 * 0.355 * 1.1, rel=2e-3)


@pytest.mark.parametrize("change", [{"Section": "IPE 200"}, {"Exposed faces": 4}])
def test_a_copied_section_factor_does_not_hide_a_change(tmp_path, change):
    factor = {"Section factor [1/m]": 150}
    assert "section factor" in open_topics(outcome(tmp_path, annex_b(IPE_400 | factor), R90 | factor | change))


def test_restating_the_tested_section_is_no_change(tmp_path):
    target = R90 | {"Section class": 1, "Section modulus [cm3]": 1307}
    assert outcome(tmp_path, annex_b(IPE_400), target).verdict == "extended"


def test_a_test_that_is_left_out_but_contradicts_the_result_needs_judgement(tmp_path):
    assert open_topics(outcome(tmp_path, annex_b() | {"T3": reference(40, 0.44)})) == {"test T3"}


def test_the_greater_of_two_stated_loads_is_checked(tmp_path):
    both = R90 | {LOAD: 0.493, "Applied moment [kNm]": 198.5}
    assert outcome(tmp_path, annex_b(IPE_400), both).verdict == "not_possible"
    assert open_topics(outcome(tmp_path, target=both)) == {"applied moment"}
