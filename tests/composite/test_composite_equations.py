import pytest

from exap.assessment.composite import equations as eq
from exap.assessment.rules import temperature_correction as thermocouples
from exap.calculation.equations import Equation
from exap.errors import OutOfRange
from exap.materials import en1992_1_2, en1994_1_2
from exap.materials.designations import designation

# From Annex D where it has the figure, and otherwise by hand.
EQUATIONS = [
    (thermocouples.correction, (710, 698), 12),
    (thermocouples.correction, (67, 75), 0),
    (thermocouples.corrected_temperature, (470, 18), 488),
    (eq.required_resistance, (427.5, 0.894), 478.2),
    (eq.width_for_span, (10,), 2500),
    (eq.width_for_spacing, (10, 6), 2500),
    (eq.width_for_spacing, (10, 2), 2000),
    (eq.concrete_modulus, (38,), 32837),
    (eq.lightweight_modulus, (33000, 1650), 18562.5),
    (eq.shank_resistance, (450, 19), 102.07),
    (eq.shank_resistance, (600, 19), 113.41),
    (eq.crushing_resistance, (100, 19, 30, 33000), 104.17),
    (eq.crushing_resistance, (57, 19, 30, 33000), 83.33),
    (eq.share_of_flange, (0.8, 700), 560),
    (eq.share_of_flange, (0.4, 30), 20),
    (eq.stud_in_fire, (0.85, 0.8, 0.5, 100, 0.9, 100), 34),
    (eq.stud_in_fire, (1, 0.8, 1.25, 100, 0.9, 100), 90),
    (eq.connection_force, (5, 250, 80), 1600),
    (eq.force_from_degree, (0.5, 4000, 0.8, 0.5, 0.9), 800),
    (eq.shear_as_tested, (200, 800, 600), 150),
    (eq.shear_as_tested, (600, 800, 600), 346.4),
    (eq.greatest_moment, (300, 0.75), 400),
    (eq.even_spacing, (6, 40), 150),
    (eq.degree_of_connection, (5, 200, 100, 4000, 9000), 0.5),
    (eq.degree_of_connection, (5, 200, 100, 4000, 6000), 2000 / 3400),
    (eq.least_degree_equal_flanges, (355, 20), 0.85),
    (eq.least_degree_equal_flanges, (275, 6), 0.4),
    (eq.least_degree_equal_flanges, (355, 26), 1),
    (eq.least_degree_unequal_flanges, (355, 10), 0.85),
    (eq.least_degree, (0.55, 0.85, 2), 0.7),
    (eq.least_degree, (0.55, 0.85, 3.5), 1),
    (eq.scaled_rate, (1000, 1.2, 1.5, 1.1), 1980),
    (eq.scaled_rate, (1000, 0.8, 0.5, 1), 1000 * 0.4**0.7),
    (eq.scaled_rate, (1000, 0.3, 1, 1), 752.9),
    (eq.web_shear, (1000, 0.9), 519.6),
]


@pytest.mark.parametrize(("equation", "arguments", "expected"), EQUATIONS)
def test_equation(equation, arguments, expected):
    assert equation(*arguments) == pytest.approx(expected, rel=5e-4)
    assert equation.expression


def test_every_equation_is_listed():
    assert {item for item in (vars(eq) | vars(thermocouples)).values() if isinstance(item, Equation)} == {
        row[0] for row in EQUATIONS
    }


@pytest.mark.parametrize(
    ("law", "arguments", "expected"),
    [
        (en1992_1_2.k_c, (550,), 0.525),
        (en1992_1_2.k_c, (500, "calcareous"), 0.74),
        (en1992_1_2.k_s, (550,), 0.625),
        (en1992_1_2.k_s, (500, "cold worked"), 0.67),
        (en1992_1_2.k_p, (400,), 0.46),
        (en1992_1_2.k_p, (400, "cold worked A"), 0.5),
        (en1994_1_2.k_c, (300,), 0.85),
        (en1994_1_2.k_c, (450, True), 0.82),
        (en1994_1_2.k_u, (350,), 1.125),
        (en1994_1_2.k_u, (600,), 0.47),
    ],
)
def test_strength_in_fire(law, arguments, expected):
    assert law(*arguments) == pytest.approx(expected)
    with pytest.raises(OutOfRange):
        law(1201, *arguments[1:])


@pytest.mark.parametrize(
    ("name", "expect", "meaning"),
    [
        ("s 355 J2", "concrete", ("steel", 355, "carbon")),
        ("C30/37", "timber", ("concrete", 30, "normal")),
        ("C30", "concrete", ("concrete", 30, "normal")),
        ("C30", "timber", ("timber", 30, "softwood")),
        ("C24", "concrete", ("timber", 24, "softwood")),
        ("LC 25/28", "concrete", ("concrete", 25, "lightweight")),
        ("B500B", "concrete", ("reinforcement", 500, "hot rolled")),
        ("B500A", "concrete", ("reinforcement", 500, "cold worked")),
        ("B500 cold worked", "concrete", ("reinforcement", 500, "cold worked")),
        ("Y1860S7", "concrete", ("prestressing", 1860, "strand")),
        ("Y1030H", "concrete", ("prestressing", 1030, "bar")),
        ("gl24H", "concrete", ("timber", 24, "glulam")),
        ("Void", "concrete", ("void", None, "")),
        ("C37/30", "concrete", None),
        ("S257", "concrete", None),
        ("", "concrete", None),
    ],
)
def test_designation(name, expect, meaning):
    found = designation(name, expect)
    assert (found and (found.family, found.strength, found.kind)) == meaning
