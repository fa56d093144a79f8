from math import nan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exap import OutOfRange
from exap.design import en1993_1_2 as en

TABLE_4_1 = (
    711, 698, 685, 674, 664, 654, 645, 636, 628, 620, 612, 605, 598, 591, 585,
    578, 572, 566, 560, 554, 549, 543, 537, 531, 526, 520, 514, 508, 502, 496,
)  # fmt: skip
STAINLESS = {
    "1.4301": (210, 520),
    "1.4401": (220, 520),
    "1.4571": (220, 520),
    "1.4003": (250, 450),
    "1.4462": (460, 640),
}


def test_table_4_1_to_one_degree():
    assert en.critical_temperature(np.linspace(0.22, 0.8, 30)) == pytest.approx(TABLE_4_1, abs=1)
    assert en.critical_temperature(0) == en.critical_temperature(0.013)


def test_reduction_factors():
    assert (en.k_y(550), en.k_p(550), en.k_E(550), en.k_p02(550)) == pytest.approx((0.625, 0.27, 0.455, 0.415))
    assert en.stainless_factors("1.4404", 650) == pytest.approx((0.735, 0.56, 0.635, 0.215, 0.02, 0.35))


@pytest.mark.parametrize(
    ("grade", "thickness", "f_y"),
    [("S275", 16, 275), ("S275", 16.1, 265), ("s 355 J2+N", 41, 335), ("S355J2H", 8, 355), ("S235JR", 140, 195)],
)
def test_yield_strength_by_thickness(grade, thickness, f_y):
    assert en.yield_strength(grade, thickness) == f_y


def test_elongation():
    assert en.thermal_elongation(np.array([20, 500, 800, 1000])) == pytest.approx([0, 6.7584e-3, 0.011, 0.0138])
    assert en.stainless_elongation("1.4301", 520) == pytest.approx(9.077e-3, rel=1e-4)


def test_the_carbon_curve_at_500_degrees():
    # f_p = 127.8, f_y = 276.9, E = 126000: c = 10.62, a = 0.019028, b = 159.72.
    strains = np.array([0, 0.0005, 0.01, 0.02, 0.15, 0.175, 0.2])
    assert en.carbon_stress(strains, 500, 355) == pytest.approx([0, 63, 253.07, 276.9, 276.9, 138.45, 0], abs=0.02)
    assert en.carbon_stress(0.01, 20, 355) == pytest.approx(355)
    assert en.carbon_stress(0.01, 1200, 355) == 0


@pytest.mark.parametrize(
    ("theta", "strain", "ratio"), [(200, 0.03, 1.125), (200, 0.1, 1.25), (350, 0.1, 1.125), (400, 0.1, 1)]
)
def test_strain_hardening(theta, strain, ratio):
    assert en.carbon_stress(strain, theta, 235, hardening=True) == pytest.approx(235 * ratio)


@given(st.floats(20, 1199), st.sampled_from([235, 355, 460]))
def test_the_carbon_curve_rises_without_a_jump(theta, f_y):
    rises = np.diff(en.carbon_stress(np.linspace(0, 0.02, 401), theta, f_y))
    assert rises.min() > -1e-6
    assert rises.max() <= en.k_E(theta) * 210_000 * 5e-5 * (1 + 1e-6)


@pytest.mark.parametrize("grade", STAINLESS)
@pytest.mark.parametrize("theta", [20, 300, 600, 900])
def test_the_stainless_curve_meets_its_proof_and_tensile_strengths(grade, theta):
    (f_y, f_u), found = STAINLESS[grade], en.stainless_factors(grade, theta)
    proof, E = found.k_p02 * f_y, found.k_E * (220_000 if grade == "1.4003" else 200_000)
    strains = np.array([0, proof / E + 0.002, proof / E + 0.002001, found.epsilon_u])
    assert en.stainless_stress(strains, theta, grade, f_y, f_u) == pytest.approx(
        [0, proof, proof, found.k_u * f_u], 1e-3
    )


@pytest.mark.parametrize(
    "call",
    [
        lambda: en.k_y(1201),
        lambda: en.k_E(nan),
        lambda: en.k_p02(np.array([100, 19])),
        lambda: en.thermal_elongation(1300),
        lambda: en.critical_temperature(-0.1),
        lambda: en.critical_temperature(1.005),
        lambda: en.yield_strength("S690", 10),
        lambda: en.yield_strength("S355", 151),
        lambda: en.carbon_stress(0.21, 500, 355),
        lambda: en.stainless_stress(0.3, 900, "1.4301", 210, 520),
        lambda: en.stainless_factors("S355", 500),
        lambda: en.stainless_elongation("1.4462", 500),
        lambda: en.load_level(nan, 1, "B", en.UK),
        lambda: en.bending_resistance("IPE 300", "S275", 1300, en.UK),
        lambda: en.bending_resistance("IPE 300", "S275", 500, en.UK, kappa_1=0.5),
    ],
)
def test_a_value_outside_a_rule_is_refused(call):
    with pytest.raises(OutOfRange):
        call()


@pytest.mark.parametrize(
    ("typed", "strengths"),
    [
        ("S355J2+N", (355, 345)),
        ("S235JRG2", (235, 225)),
        ("EN 10025-2 S355 J2G3", (355, 345)),
        ("43A", (275, 265)),
        ("Grade 50B", (355, 345)),
        ("St 37", (235, 225)),
        ("RSt 37-2", (235, 225)),
        ("St 52-3", (355, 345)),
        ("Fe 430 B", (275, 265)),
        ("A992", (345, 345)),
        ("ASTM A572 Gr. 50", (345, 345)),
        ("A36", (250, 250)),
    ],
)
def test_grades_as_laboratories_write_them(typed, strengths):
    assert (en.yield_strength(typed, 10), en.yield_strength(typed, 30)) == strengths


@pytest.mark.parametrize("typed", ["Grade 50", "St 50", "A572", "S690", "355"])
def test_a_grade_that_could_be_another_is_refused(typed):
    with pytest.raises(OutOfRange, match="not a known steel grade"):
        en.yield_strength(typed, 10)
