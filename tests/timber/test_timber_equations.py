"""Each equation against the annex's figures or a calculation by hand."""

import pytest

from exap.assessment.timber import equations as eq
from exap.calculation.equations import Equation
from exap.materials.timber import STRENGTH_CLASSES

CASES = [
    (eq.isotherm_depth, (42, 40), 42),
    (eq.corrected_char, (1.1, 40), 44),
    (eq.moment_for_strength, (26, 41.6, 31.2), 34.66667),
    (eq.moment_for_size, (26, 0.96, 3e6, 1e6), 74.88),
    (eq.depth_factor, (400, 500), 0.977933),
    (eq.depth_factor, (400, 900), 0.960265),
    (eq.depth_factor, (700, 900), 1),
    (eq.depth_factor, (600, 60), 1.2),
    (eq.residual_modulus, (140, 400, 1, 40), 60 * 360 * 60),
    (eq.residual_modulus, (140, 400, 2, 40), 10 * 320 * 320),
    (eq.notional_depth_solid, (30,), 36.9),
    (eq.notional_depth_laminated, (30,), 32.4),
    (eq.tested_modulus, (140, 400, 1, 33), 1_296_000),
    (eq.target_modulus, (200, 580, 2, 33), 5_000_000),
    (eq.load_ratio_at, (0.0181, 69), 0.28682),  # Table C.1
    (eq.load_ratio_at, (0.0181, 62), 0.32556),
    (eq.decay_rate, (0.25, 70), 0.0198042),
    (eq.load_ratio, (30, 120), 0.25),
    (eq.cold_moment, (31.2, 8.4e6), 262.08),
    (eq.moment_from_one_test, (0.5, 262), 131),
    (eq.moment_from_tests, (0.9, 0.5, 262), 117.9),
    (eq.time_at_moment, (0.8, 250, 100, 0.02), 34.6574),
    (eq.charring_rate, (42, 60), 0.7),
    (eq.start_behind_gypsum, (12.5,), 21),
    (eq.raised_rate, (2, 0.7), 1.4),
    (eq.time_to_shallow_char, (21, 21, 1.4), 36),
    (eq.time_to_deep_char, (21, 40, 0.5), 76),
    (eq.start_at_open_joints, (12.5,), 12),
    (eq.two_layers, (15, 0.8, 12.5), 25),
    (eq.start_behind_panel, (27, 0.9, 450), 30),
    (eq.start_behind_panel, (5, 1, 1800), 5),
    (eq.type_f_factor, (15,), 0.73),
    (eq.pull_out_time, (28, 46, 15, 0.75, 0.7), 68),
    (eq.char_behind_cladding, (0.75, 0.8, 48, 28), 12),
    (eq.time_while_clad, (28, 12, 0.75, 0.8), 48),
    (eq.end_of_fast_charring, (12, 40), 25),
    (eq.end_of_fast_charring, (12, 20), 20),
    (eq.end_of_fast_charring, (30, 40), 30),
    (eq.time_after_falling, (48, 9, 25, 41, 0.8), 78),
    (eq.char_at, (0.7, 30), 21),
    (eq.effective_depth, (21, 30), 28),
    (eq.effective_depth, (7, 10), 10.5),
    (eq.effective_modulus, (140, 400, 1, 40), 1_296_000),
    (eq.effective_area, (140, 400, 2, 40), 19_200),
    (eq.reduced_moment, (0.9, 30, 2e6), 54),
    (eq.rectangle_modulus, (140, 600), 8.4e6),
    (eq.deeper_cold_moment, (0.9, 30, 2e6), 54),
    (eq.shear_resistance, (0.67, 4.5, 20_000), 40.2),
    (eq.rate_for_type, (0.7, 8 / 7), 0.8),
    (eq.rate_from_few_tests, (0.6, 2), 0.624),
    (eq.rate_for_density, (0.6, 484, 400), 0.66),
    (eq.deeper_loss, (28, 30), 35),
    (eq.deeper_loss, (10.5, 10), 14),
    (eq.narrowness_factor, (6e5, 1e6, 0.8), 0.75),
    (eq.narrowness_factor, (9e5, 1e6, 0.8), 1),
    (eq.narrow_moment, (40, 0.9, 0.75), 27),
    (eq.buckling_length, (0.9, 5, 200), 4900),
    (eq.critical_stress, (50, 200, 7400, 4900), 14.72449),
    (eq.bending_slenderness, (36, 25), 1.2),
    (eq.buckling_factor, (0.7,), 1),
    (eq.buckling_factor, (1.2,), 0.66),
    (eq.buckling_factor, (2,), 0.25),
    (eq.buckling_moment, (0.66, 50), 33),
    (eq.buckling_shown, (30, 0.8, 0.9, 0.5), 10.8),
    (eq.shear_shown, (20, 0.9, 30_000, 15_000), 36),
]


@pytest.mark.parametrize(("equation", "inputs", "expected"), CASES, ids=lambda value: getattr(value, "__name__", ""))
def test_value(equation, inputs, expected):
    assert equation(*inputs) == pytest.approx(expected, rel=2e-5)
    assert equation.expression is not None


def test_every_equation_has_a_case():
    assert {item for item in vars(eq).values() if isinstance(item, Equation)} == {case[0] for case in CASES}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("C16", ("EN 338", "solid timber", 16, 3.2, 370)),
        ("C24", ("EN 338", "solid timber", 24, 4.0, 420)),
        ("D40", ("EN 338", "solid timber", 40, None, None)),
        ("GL28c", ("EN 14080", "glulam", 28, 3.5, 420)),
        ("GL36h", ("EN 1194", "glulam", 36, 3.5, None)),
    ],
)
def test_strength_classes(name, expected):
    grade = STRENGTH_CLASSES[name]
    assert (grade.standard.name, grade.timber_type, grade.bending, grade.shear, grade.density) == expected
