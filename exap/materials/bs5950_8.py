"""Strength retention factors of BS 5950-8 (6.2 and Annex A), and its material strength factors (7.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from exap.calculation.clauses import BS_5950_8, Clause
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.calculation.tables import interpolate
from exap.calculation.units import Values
from exap.errors import OutOfRange

STRAINS = (0.5, 1.5, 2.0)  # %
GAMMA_STEEL, GAMMA_CONCRETE = 1.0, 1.1

# °C, then 0.5, 1.5 and 2 % strain.
TABLE_1 = (
    (100, 0.97, 1.000, 1.000),
    (150, 0.959, 1.000, 1.000),
    (200, 0.946, 1.000, 1.000),
    (250, 0.884, 1.000, 1.000),
    (300, 0.854, 1.000, 1.000),
    (350, 0.826, 0.968, 1.000),
    (400, 0.798, 0.956, 0.971),
    (450, 0.721, 0.898, 0.934),
    (500, 0.622, 0.756, 0.776),
    (550, 0.492, 0.612, 0.627),
    (600, 0.378, 0.460, 0.474),
    (650, 0.269, 0.326, 0.337),
    (700, 0.186, 0.223, 0.232),
    (750, 0.127, 0.152, 0.158),
    (800, 0.071, 0.108, 0.115),
    (850, 0.045, 0.073, 0.079),
    (900, 0.030, 0.059, 0.062),
    (950, 0.024, 0.046, 0.052),
)
# °C, normal weight, lightweight.
TABLE_2 = (
    (20, 1.00, 1.00),
    (100, 0.95, 1.00),
    (200, 0.90, 1.00),
    (300, 0.85, 1.00),
    (400, 0.75, 0.88),
    (500, 0.60, 0.76),
    (600, 0.45, 0.64),
    (700, 0.30, 0.52),
    (800, 0.15, 0.40),
    (900, 0.08, 0.28),
    (1000, 0.04, 0.16),
    (1100, 0.01, 0.04),
    (1200, 0.00, 0.00),
)
TABLE_3 = (
    (20, 1.00),
    (100, 1.00),
    (200, 1.00),
    (300, 1.00),
    (400, 0.94),
    (500, 0.67),
    (600, 0.40),
    (700, 0.12),
    (800, 0.11),
    (900, 0.08),
    (1000, 0.05),
    (1100, 0.03),
    (1200, 0.00),
)
# °C, bolts, welds.
TABLE_4 = (
    (20, 1.00, 1.00),
    (100, 0.97, 1.00),
    (150, 0.95, 1.00),
    (200, 0.94, 1.00),
    (300, 0.90, 1.00),
    (400, 0.78, 0.88),
    (500, 0.55, 0.63),
    (600, 0.22, 0.38),
    (700, 0.10, 0.13),
    (800, 0.07, 0.07),
    (900, 0.03, 0.02),
    (1000, 0.00, 0.00),
)
# °C, then 0.5, 1.5 and 2 % strain.
TABLE_A1 = (
    (200, 0.945, 1.000, 1.000),
    (250, 0.890, 0.985, 1.000),
    (300, 0.834, 0.949, 1.000),
    (350, 0.758, 0.883, 0.935),
    (400, 0.680, 0.815, 0.867),
    (450, 0.575, 0.685, 0.730),
    (500, 0.471, 0.556, 0.590),
    (550, 0.370, 0.453, 0.490),
    (600, 0.269, 0.349, 0.390),
)

STEEL, COLD_FORMED = "steel", "cold formed steel"
NORMAL, LIGHTWEIGHT = "normal weight concrete", "lightweight concrete"
HOT_ROLLED, COLD_WORKED = "hot rolled reinforcement", "cold worked reinforcement"
MATERIALS = (STEEL, COLD_FORMED, NORMAL, LIGHTWEIGHT, HOT_ROLLED, COLD_WORKED, "bolts", "welds")


@dataclass(frozen=True)
class Retention:
    """One column of a table: the share of the design strength that is left at each temperature."""

    name: str
    clause: Clause
    temperatures: tuple[float, ...]
    factors: tuple[float, ...]

    def at(self, theta: Values) -> Any:
        return interpolate(theta, self.temperatures, self.factors, self.clause, "the temperature", "°C")

    def record(self, work: Work, theta: float, title: str = "Strength retention factor") -> float:
        """`at`, as a step."""
        return work.look_up(
            title, self.clause, "k_r", float(self.at(theta)), f"For {self.name}, at {show(theta, '°C')}."
        )

    def limit(self, factor: float) -> float:
        """The highest temperature at which `factor` is left."""
        for (cool, strong), (hot, weak) in reversed(list(pairwise(zip(self.temperatures, self.factors, strict=True)))):
            if strong > weak and at_most(weak, factor) and at_most(factor, strong):
                return cool + (hot - cool) * (strong - factor) / (strong - weak)
        raise OutOfRange(
            f"a retention factor of {show(factor)} is outside {self.clause}, which covers {show(self.factors[-1])} to "
            f"{show(self.factors[0])}"
        )


def _column(name: str, table: str, rows: Sequence[Sequence[float]], index: int) -> Retention:
    clause = BS_5950_8.clause(f"Table {table}")
    return Retention(name, clause, tuple(row[0] for row in rows), tuple(row[index] for row in rows))


# The factors are shares of the strength at room temperature, and note 2 takes them to zero at 1300 °C.
_STEEL = ((20, 1.0, 1.0, 1.0), *TABLE_1, (1300, 0.0, 0.0, 0.0))
_BY_STRAIN = {
    (material, strain): _column(f"{material} at {strain:g} % strain", table, rows, index)
    for material, table, rows in ((STEEL, "1", _STEEL), (COLD_FORMED, "A.1", TABLE_A1))
    for index, strain in enumerate(STRAINS, 1)
}
_OTHERS = {
    law.name: law
    for law in (
        _column(NORMAL, "2", TABLE_2, 1),
        _column(LIGHTWEIGHT, "2", TABLE_2, 2),
        _column(HOT_ROLLED, "1", _STEEL, 3),
        _column(COLD_WORKED, "3", TABLE_3, 1),
        _column("bolts", "4", TABLE_4, 1),
        _column("welds", "4", TABLE_4, 2),
    )
}


def retention_law(material: str, strain: float = 0.5) -> Retention:
    """For one of `MATERIALS`. The `strain`, in %, counts only for steel and cold formed steel."""
    if material not in MATERIALS:
        raise OutOfRange(f"'{material}' is not a material of BS 5950-8 6.2. Use one of {', '.join(MATERIALS)}")
    if material in _OTHERS:
        return _OTHERS[material]
    if strain not in STRAINS:
        raise OutOfRange(f"a strain of {strain:g} % is not in BS 5950-8 Tables 1 and A.1, which have 0.5, 1.5 and 2 %")
    return _BY_STRAIN[material, strain]


def retention_factor(material: str, theta: Values, strain: float = 0.5) -> Any:
    """k_r at `theta` °C, a number or an array. The `strain`, in %, counts only for steel and cold formed steel."""
    return retention_law(material, strain).at(theta)
