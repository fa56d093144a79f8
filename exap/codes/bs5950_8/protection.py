"""8.2 and 8.3: section factors, and thicknesses of protection."""

from exap.calculation.clauses import BS_5950_8
from exap.calculation.equations import equation
from exap.calculation.maths import minimum
from exap.calculation.units import Mm, Mm2, PerMetre, Values


@equation(BS_5950_8, "8.2.1", symbol="A_m/V")
def perimeter_over_area(P: Mm, A_g: Mm2) -> PerMetre:
    """Section factor."""
    return 1000 * P / A_g


@equation(BS_5950_8, "8.2.1", symbol="(A_m/V)_f")
def flange_factor(B: Mm, T: Mm, t: Mm) -> PerMetre:
    """Section factor of the exposed flange."""
    return 1000 * (2 * B + 2 * T - t) / (B * T)


@equation(BS_5950_8, "7.4", symbol="A_m/V", symbols={"factor": "A_m/V"})
def bracing_factor(factor: PerMetre) -> PerMetre:
    """Section factor for the protection of bracing."""
    return minimum(factor, 200)


@equation(BS_5950_8, "Table 7", symbol="P")
def blocked_perimeter(B: Mm, T: Mm) -> Mm:
    """Heated perimeter of a column filled with blockwork."""
    return 2 * B + 4 * T


@equation(BS_5950_8, "Table 9, note 2", symbol="T")
def hollow_thickness(t: Mm) -> Mm:
    """Flange thickness that stands for the wall of a hollow section."""
    return 2.05 * t


@equation(BS_5950_8, "8.3.3.4", symbol="k_t", symbols={"factor": "A_m/V"})
def hollow_increase(factor: PerMetre) -> Values:
    """Factor on the thickness of a spray, for a hollow section."""
    return minimum(1 + factor / 1000, 1.25)


@equation(BS_5950_8, "8.3.3", symbol="t_p")
def needed_thickness(k_t: Values, t: Mm) -> Mm:
    """Least thickness on this section."""
    return k_t * t


@equation(BS_5950_8, "8.3.3", symbol="t")
def equivalent_thickness(t_p: Mm, k_t: Values) -> Mm:
    """Equivalent thickness on a plain section."""
    return t_p / k_t
