"""The critical temperature of members: by (4.22) where nothing buckles, otherwise where resistance equals action."""

from collections.abc import Callable
from typing import Any

import numpy as np

from exap.calculation.steps import UNGUARDED
from exap.calculation.units import Array
from exap.codes.en1993_1_2.critical_temperature import critical_temperature
from exap.design.en1993_1_2.member_values import MemberValues, Rules
from exap.design.en1993_1_2.resistance import FULL, cold_modes, greatest, hot_modes, modes_with
from exap.materials.en1993_1_2 import TEMPERATURES

# At 1200 °C itself steel has no strength, and a utilisation has no value.
ALMOST_1200 = 1199.99


def _bisect(holds: Callable[[Array], Any], good: Array, bad: Array) -> Array:
    """The greatest step from `good` towards `bad` at which the condition still holds."""
    for _ in range(24):
        middle = (good + bad) / 2
        fine = holds(middle)
        good, bad = np.where(fine, middle, good), np.where(fine, bad, middle)
    return good


def initial_utilisation(rules: Rules, m: MemberValues) -> Any:
    """μ_0: the share of its strength that the steel must keep. High shear raises it above each force's own."""
    apart = greatest(modes_with(UNGUARDED, rules._replace(interaction=False), m, 1.0, 1.0))
    if not rules.interaction:
        return apart
    low = np.maximum(apart, 1e-9)
    together = _bisect(lambda k_y: greatest(modes_with(UNGUARDED, rules, m, k_y, 1.0)) <= 1, 2 * low, low)
    return np.where(greatest(modes_with(UNGUARDED, rules, m, low, 1.0)) <= FULL, apart, together)[()]


def solved_temperature(rules: Rules, m: MemberValues) -> Array:
    """The first temperature at which a resistance falls to its action."""

    def holds(theta: Any) -> Any:
        return greatest(hot_modes(UNGUARDED, rules, m, theta)) <= FULL

    rows = np.minimum(TEMPERATURES, ALMOST_1200)
    standing = np.logical_and.accumulate([holds(theta) for theta in rows]).sum(axis=0)
    return _bisect(holds, rows[np.maximum(standing - 1, 0)], rows[np.minimum(standing, len(rows) - 1)])


def web_buckling_temperature(m: MemberValues) -> Array:
    """The temperature at which a slender web buckles in shear. (4.22) does not cover an instability."""
    return solved_temperature(Rules(shear=True), m)


def critical_temperatures(rules: Rules, m: MemberValues) -> tuple[Array, Array]:
    """For arrays of members: the critical temperature, NaN if one fails cold, and the utilisation when cold."""
    cold = np.maximum(greatest(cold_modes(rules, m)), greatest(hot_modes(UNGUARDED, rules, m, 20.0)))
    if rules.fully_used and rules.limited:
        found = m.class_4_temperature
    elif rules.by_formula:
        found = critical_temperature(np.minimum(initial_utilisation(rules, m), 1))
        if rules.web_buckles:
            found = np.minimum(found, web_buckling_temperature(m))
    else:
        found = np.minimum(solved_temperature(rules, m), m.class_4_temperature if rules.limited else ALMOST_1200)
    return np.where(cold <= FULL, found, np.nan), cold


def utilisation(rules: Rules, m: MemberValues, theta: Any) -> Any:
    """Action over resistance at a temperature, with no resistance taken above its value when cold."""
    hot = greatest(hot_modes(UNGUARDED, rules, m, np.clip(theta, 20, ALMOST_1200)))
    return np.maximum(hot, greatest(cold_modes(rules, m)))
