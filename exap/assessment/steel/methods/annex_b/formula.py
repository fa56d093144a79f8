"""The equations and limits of Annex B, and the fit of its one parameter."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exap.assessment.steel.equations import HRP_UNIT, fire_resistance
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Reading
from exap.calculation.numbers import at_most, show
from exap.codes.en1993_1_2.critical_temperature import critical_temperature


@dataclass(frozen=True)
class ValidRange:
    number: str
    what: str
    low: float
    high: float
    unit: str = ""

    def holds(self, value: float) -> bool:
        return at_most(self.low, value) and at_most(value, self.high)

    def says(self, value: float) -> str:
        where = "within" if self.holds(value) else "outside"
        limits = f"{show(self.low)} to {show(self.high, self.unit)}"
        return f"{self.what}, {show(value, self.unit)}, is {where} the range of ({self.number}), {limits}"


TIME = ValidRange("B.2a", "the time", 30, 240, "min")
HRP = ValidRange("B.2b", "the heating rate parameter", 33e-5, 1000e-5, HRP_UNIT)
TEMPERATURE = ValidRange("B.2c", "the steel temperature", 400, 600, "°C")
UTILISATION = ValidRange("B.2d", "the degree of utilisation", 0.45, 1.0)
_EXPONENT = 0.77  # Of the parameter, in (B.4).

READINGS = (
    Reading(
        EN_15080_8.clause("(B.3), (B.4)"),
        "The annex prints 0,9647 and the exponent −3,833. Its source, EN 1993-1-2 (4.22), has 0.9674 and +3.833, "
        "which are used.",
    ),
    Reading(
        EN_15080_8.clause("(B.5), Table B.1, B.3"),
        "The parameter is fitted by least squares on time, and F/R is applied over predicted utilisation at each "
        "test's time. The figures printed for the annex's example (0,0103, which breaks (B.2b), and a utilisation of "
        "0,459) do not follow from its equations. For that example the equations give a parameter a tenth as large "
        "and a load about 8 % higher than the printed one.",
    ),
    Reading(EN_15080_8.clause("(B.7)"), "The annex prints a maximum. The minimum is taken, as (2) and (3) require."),
)
EDGE_READING = Reading(
    EN_15080_8.clause("(B.2a) to (B.2d)"),
    "The ends of each range count as inside it. A class that falls below a range gets the load at the range's edge, "
    "which is less than the model would give.",
)


def outside_range(minutes: float, utilisation: float) -> str:
    """Why the model does not hold for a test, or "" if it does."""
    for limit, value in ((TIME, minutes), (UTILISATION, utilisation)):
        if not limit.holds(value):
            return limit.says(value)
    critical = critical_temperature(utilisation)
    return "" if TEMPERATURE.holds(critical) else TEMPERATURE.says(critical)


@dataclass(frozen=True)
class HrpFit:
    """`standard_error` is None when there is one test."""

    hrp: float
    standard_error: float | None


def fit_hrp(minutes: Sequence[float], utilisations: Sequence[float], scales: Sequence[float]) -> HrpFit:
    """Least squares on time. A test's own parameter is the fitted one times its scale."""
    times = np.array(minutes)
    # The time is in proportion to a power of the parameter, so the fit is linear in that power.
    slopes = fire_resistance(np.array(utilisations), np.array(scales))
    power = float(slopes @ times / (slopes @ slopes))
    hrp, misfit = power ** (1 / _EXPONENT), power * slopes - times
    if len(times) == 1:
        return HrpFit(hrp, None)
    error = float(np.sqrt(misfit @ misfit / (len(times) - 1) / (slopes @ slopes)))
    return HrpFit(hrp, hrp * error / (_EXPONENT * power))
