"""11.1: when a deflection counts as failure, under an edition of EN 1363-1 or under BS 476-20."""

import math
from dataclasses import dataclass

import numpy as np

from exap.calculation.clauses import BS_476_20, EN_1363_1, Clause, Standard
from exap.calculation.equations import equation
from exap.calculation.numbers import TOLERANCE, show
from exap.calculation.steps import Work
from exap.calculation.units import Array, Metres, Mm, MmPerMin

DEFLECTION_CRITERIA = {
    "EN 1363-1:1999": ("1999", "BS EN 1363-1:1999"),
    "EN 1363-1:2012": ("2012", "BS EN 1363-1:2012"),
    "EN 1363-1:2020": ("2020", "BS EN 1363-1:2020"),
    "BS 476-20": ("BS 476", "BS 476-20:1987", "BS 476 Part 20"),
}
DEFAULT_CRITERIA = "EN 1363-1:2012"
BOTH_LIMITS = ("EN 1363-1:1999", "EN 1363-1:2020")  # Under these, the rate alone is not failure.
RATE_FROM_MIN = 10.0


@equation(EN_1363_1, "11.1", symbol="D_lim")
def limiting_deflection(L: Metres, d: Mm) -> Mm:
    """Limiting deflection."""
    return (1000 * L) ** 2 / (400 * d)


@equation(EN_1363_1, "11.1", symbol="R_lim")
def limiting_rate(L: Metres, d: Mm) -> MmPerMin:
    """Limiting rate of deflection."""
    return (1000 * L) ** 2 / (9000 * d)


@equation(EN_1363_1, "11.1", symbol="D_rate")
def rate_threshold(L: Metres) -> Mm:
    """Deflection beyond which the rate counts."""
    return 1000 * L / 30


@equation(EN_1363_1, "11.1", symbol="D_max")
def deflection_cap(D_lim: Mm) -> Mm:
    """Deflection that is failure whatever the rate."""
    return 1.5 * D_lim


@equation(BS_476_20, "10.2", symbol="D_lim")
def bs_limiting_deflection(L: Metres) -> Mm:
    """Limiting deflection."""
    return 1000 * L / 20


@equation(BS_476_20, "10.2", symbol="R_lim")
def bs_limiting_rate(L: Metres, d: Mm) -> MmPerMin:
    """Limiting rate of deflection."""
    return (1000 * L) ** 2 / (9000 * d)


@equation(BS_476_20, "10.2", symbol="D_rate")
def bs_rate_threshold(L: Metres) -> Mm:
    """Deflection beyond which the rate counts."""
    return 1000 * L / 30


@dataclass(frozen=True)
class DeflectionLimits:
    """The rate counts after `rate_from` minutes and beyond `rate_beyond` mm. With `both`, one limit is not enough."""

    deflection: float
    rate: float
    both: bool
    rate_from: float = 0.0
    rate_beyond: float | None = None
    cap: float | None = None

    def __str__(self) -> str:
        gate = f"after {show(self.rate_from, 'min')}"
        if self.rate_beyond is not None:
            gate = f"once the deflection exceeds {show(self.rate_beyond, 'mm')}"
        return (
            f"{'both' if self.both else 'either of'} a deflection of {show(self.deflection, 'mm')} and a rate of "
            f"{show(self.rate, 'mm/min')} (counted {gate}) {'have' if self.both else 'has'} been exceeded"
            + ("" if self.cap is None else f", or the deflection reaches {show(self.cap, 'mm')}")
        )


def criteria_clause(criteria: str) -> Clause:
    return BS_476_20.clause("10.2") if criteria == "BS 476-20" else Standard(criteria).clause("11.1")


def deflection_limits(
    work: Work,
    criteria: str,
    span: float,
    d: float,
    deflection: float | None = None,
    rate: float | None = None,
    rate_from: float | None = None,
    cap: float | None = None,
) -> DeflectionLimits:
    """For a `span` in m and a depth `d` in mm. A limit that is given replaces the criteria's own."""
    british = criteria == "BS 476-20"
    if deflection is None:
        deflection = work.apply(bs_limiting_deflection, span) if british else work.apply(limiting_deflection, span, d)
    if rate is None:
        rate = work.apply(bs_limiting_rate if british else limiting_rate, span, d)
    beyond = None
    if rate_from is None and (british or criteria.endswith("1999")):
        rate_from, beyond = 0.0, work.apply(bs_rate_threshold if british else rate_threshold, span)
    if cap is None and criteria.endswith("2020"):
        cap = work.apply(deflection_cap, deflection)
    start = RATE_FROM_MIN if rate_from is None else rate_from
    return DeflectionLimits(deflection, rate, criteria in BOTH_LIMITS, start, beyond, cap)


def rates(times: Array, deflections: Array) -> Array:
    """The deflection gained over the minute before each time."""
    return deflections - np.interp(times - 1, times, deflections)


def failure_time(times: Array, deflections: Array, limits: DeflectionLimits) -> float | None:
    """The moment at which the limits are broken, linear between readings. None if they never are."""
    # With these times added, the deflection, its rate and the rate's start are all linear in each step.
    fine = np.unique(np.concatenate([times, times + 1, [limits.rate_from]]))
    fine = fine[(fine >= times[0]) & (fine <= times[-1])]
    moved = np.interp(fine, times, deflections)
    gate = fine - limits.rate_from if limits.rate_beyond is None else moved - limits.rate_beyond
    by_deflection = _first(fine, moved - limits.deflection)
    by_rate = _first(fine, rates(fine, moved) - limits.rate, gate)
    moment = max(by_deflection, by_rate) if limits.both else min(by_deflection, by_rate)
    if limits.cap is not None:
        moment = min(moment, _first(fine, moved - limits.cap * (1 - 2 * TOLERANCE) + TOLERANCE))
    return moment if math.isfinite(moment) else None


def _first(times: Array, *margins: Array) -> float:
    """The first moment at which every margin is above zero, which may lie inside a step and last less than it."""
    opens, closes = np.zeros(len(times) - 1), np.ones(len(times) - 1)
    for margin in margins:
        before, after = margin[:-1], margin[1:]
        crossing = np.clip(np.divide(before, before - after, out=np.zeros_like(before), where=before != after), 0, 1)
        opens = np.maximum(opens, np.where(before > TOLERANCE, 0, np.where(after > TOLERANCE, crossing, 1)))
        closes = np.minimum(closes, np.where(after > TOLERANCE, 1, np.where(before > TOLERANCE, crossing, 0)))
    steps = np.flatnonzero(opens < closes)
    if not len(steps):
        return math.inf
    step = steps[0]
    return float(times[step] + opens[step] * (times[step + 1] - times[step]))
