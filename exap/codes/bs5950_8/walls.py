"""8.10.3: a beam above a fire-resisting wall."""

from exap.calculation.clauses import BS_5950_8
from exap.calculation.equations import equation
from exap.calculation.units import Metres, Mm


@equation(BS_5950_8, "8.10.3", symbol="δ")
def wall_movement(L: Metres) -> Mm:
    """Movement of the beam at midspan."""
    return 1000 * L / 100
