"""4.4.1: no load is allowed in fire that the beam may not carry at normal temperature."""

from exap.assessment.core.comparison import Demand, Load
from exap.calculation.findings import Condition

CONDITION = Condition(
    "The beam is also designed for its load at normal temperature.",
    "An extended application covers the fire situation only, and that resistance was not calculated.",
)


def cold_limit(demand: Demand) -> Load:
    """The design resistance where it is known. Otherwise a degree of utilisation of 1, where the type has one."""
    if demand.design_moment is None:
        return Load(utilisation=1.0)
    return Load(demand.design_moment, None, demand.design_moment / demand.cold_moment if demand.cold_moment else None)
