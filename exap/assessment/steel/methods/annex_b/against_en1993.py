"""Annex B's (B.1) against EN 1993-1-2 (4.27), for the same light, dry protection."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from exap.assessment.core.advice import HeatingComparison
from exap.assessment.steel import equations
from exap.calculation.numbers import same, show
from exap.calculation.units import Array
from exap.thermal.fires import nominal
from exap.thermal.lumped import Protected, heat
from exap.thermal.protection_fit import STEP

# With no heat stored in the protection only d/λ · V/A matters, so any pair will do.
_FACTOR, _CONDUCTIVITY = 100.0, 0.1
# About the fitted parameter, to find the one at which (4.27) agrees with it.
_NEAR = np.geomspace(0.75, 1.5, 13)

Heated: TypeAlias = tuple[str, float, float]  # A name, a heating rate parameter and a steel temperature.


def en1993_time(hrp: Array, temperature: Array) -> Array:
    member = Protected(_FACTOR, 1000 * hrp * _CONDUCTIVITY * _FACTOR, _CONDUCTIVITY)
    return heat(member, nominal("standard"), 0, limit=temperature, step=STEP).time_to_limit


def compare_heating(fitted: float, tests: Sequence[Heated], targets: Sequence[Heated]) -> tuple[HeatingComparison, ...]:
    beams = [*tests, *targets]
    times = en1993_time(*np.array([beam[1:] for beam in beams]).T)
    found = []
    for index, ((name, hrp, theta), time) in enumerate(zip(beams, times.tolist(), strict=True)):
        own, known = float(equations.heating_time(theta, hrp)), bool(np.isfinite(time))
        is_scaled = index >= len(tests) and not same(hrp, fitted)
        rescaled = _rescaled(fitted, hrp, theta) if is_scaled else None
        warning = _warning(name, hrp / fitted, theta, own, rescaled) if is_scaled else ""
        longer = 100 * (own / time - 1) if known else None
        found.append(HeatingComparison(name, hrp, theta, own, time if known else None, longer, rescaled, warning))
    return tuple(found)


def _rescaled(fitted: float, hrp: float, theta: float) -> float | None:
    times = en1993_time(fitted * _NEAR, np.array(theta))
    wanted, known = equations.heating_time(theta, fitted), np.isfinite(times)
    if not known.any() or not times[0] <= wanted <= times[known][-1]:
        return None
    time = float(en1993_time(np.array(hrp * np.interp(wanted, times[known], _NEAR[known])), np.array(theta)))
    return time if np.isfinite(time) else None


def _warning(name: str, scale: float, theta: float, own: float, rescaled: float | None) -> str:
    text = (
        f"The heating rate parameter of {name} is {show(scale, digits=3)} times the fitted one. The fit absorbs the "
        "error of (B.1) only at the tested value."
    )
    if rescaled is None:
        return text
    side = "Annex B is the less safe of the two" if rescaled < own else "Annex B is on the safe side"
    if f"{rescaled:.1f}" == f"{own:.1f}":
        side = "they agree"
    return (
        f"{text} Matched to the fit and scaled alike, EN 1993-1-2 (4.27) reaches {show(theta, '°C', 3)} at "
        f"{rescaled:.1f} min, against {own:.1f} min by (B.1): here {side}."
    )
