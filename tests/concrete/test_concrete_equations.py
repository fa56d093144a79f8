import pytest

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.tabulated_data import tabulated_axis_distance
from exap.calculation.equations import Equation

EQUATIONS = [
    (eq.tendon_strength, (0.9, 2000), 1800),
    (eq.isotherm_moment, (400, 350), 140),
    (eq.beyond_tests, (100, 0.45, 0.5), 100),
    (eq.beyond_tests, (100, 0.288, 0.5), 80),
    (eq.hot_shear, (100, 120, 200, 225, 300, 0.6, 0.5), 80),
    (eq.hot_shear, (100, 150, 200, 225, 300, 0.3, 0.5), 60),
    (eq.hot_shear, (100, 190, 200, 225, 300, 0.9, 0.5), 100),
    (eq.effective_depth, (450, 45), 405),
    (eq.steel_share, (15, 1000, 250, 400), 0.15),
    # With ω = 0.25 the neutral axis of a cracked section is at half its depth.
    (eq.lever_arm, (600, 0.25), 500),
    (eq.steel_stress, (100, 1000, 400), 250),
    (eq.allowed_stress, (300, 400, 500), 240),
    (eq.allowed_stress, (300, 600, 500), 300),
    (eq.equivalent_steel_strength, (550,), 500),
    (eq.equivalent_concrete_strength, (38,), 30),
    (eq.greatest_moment, (250, 1000, 400), 100),
    (eq.design_strength, (30, 1.5), 20),
    (eq.shear_ratio, (100, 20, 250, 400), 0.05),
    (eq.greatest_shear, (0.05, 20, 250, 400), 100),
    (eq.compression_ratio, (160, 250, 400, 40), 0.1),
    (eq.crushing_moment, (0.1, 250, 400, 40), 160),
    # h/b = 2 and L/b = 39.7 lie on the limit of EN 1992-1-1 (5.40a). Twice that span halves the moment.
    (eq.buckling_moment, (100, 200, 400, 7.937), 100),
    (eq.buckling_moment, (100, 200, 400, 0.2 * 100 / 2 ** (1 / 3)), 50),
    (eq.buckling_moment, (100, 200, 1000, 10), 100 * 50 * 2.5 ** (2 / 3) / 250),
    (eq.scaled_buckling_moment, (100, 400, 900, 12, 200, 600, 4), 400),
    (eq.stirrup_shear, (100, 150, 100, 600, 100, 200, 400, 0.5), 225),
    (eq.load_for_bending, (100, 4), 50),
    (eq.load_for_shear, (120, 4), 60),
    (eq.crossover_span, (100, 80), 5),
]


@pytest.mark.parametrize(("equation", "arguments", "expected"), EQUATIONS)
def test_equation(equation, arguments, expected):
    assert equation(*arguments) == pytest.approx(expected)
    assert equation.expression


def test_every_equation_is_listed():
    assert {item for item in vars(eq).values() if isinstance(item, Equation)} == {row[0] for row in EQUATIONS}


@pytest.mark.parametrize(
    ("period", "width", "axis"),
    [(30, 80, 25), (60, 180, 32.5), (90, 250, 42.5), (120, 900, 50), (180, 300, 70), (240, 500, 75)],
)
def test_table_5_5(period, width, axis):
    assert tabulated_axis_distance(period, width) == axis
