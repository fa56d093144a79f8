"""How a protected member's heating changes with its properties, from one march instead of one for each property.

Each step of (4.27) is taken as linear about the heating that was found, so all the steps are evaluated at once.
"""

from collections.abc import Sequence

import numpy as np

from exap.calculation.units import Array
from exap.codes.en1993_1_2.steel_heating import capacity_ratio, protected_rise
from exap.materials.steel_thermal import CARBON, HOTTEST
from exap.thermal.fires import Fire
from exap.thermal.lumped import Heated, Protected
from exap.thermal.stepping import BOILING, heat_capacity

_NUDGE = 0.01  # K


def history_changes(member: Protected, heated: Heated, fire: Fire, others: Sequence[Protected]) -> Array | None:
    """What each of `others`, which differ only slightly, would add to the history of one carbon steel member.

    None where the steps do not follow (4.27): for very heavy or very thin protection, or past 1200 °C.
    """
    from scipy.linalg.lapack import dtbtrs

    history, step = heated.history, 60 * float(heated.times[1])
    if member.conducts(fire) or not history.max() < HOTTEST:
        return None
    gas = fire.temperature(np.minimum(heated.times, fire.duration))
    theta, taken, gas_rise = history[:-1], np.diff(history), np.diff(gas)

    def rise(one: Protected, theta: Array, c_a: Array) -> Array:
        sizes, law = (float(one.thickness), float(one.section_factor)), one.conductivity
        phi = capacity_ratio.function(one.specific_heat, one.density, c_a, CARBON.density, *sizes)
        lambda_p = law((theta + gas[:-1]) / 2) if callable(law) else law
        found = protected_rise.function(
            lambda_p, *sizes[::-1], c_a, CARBON.density, phi, gas[:-1], theta, gas_rise, step
        )
        return np.asarray(found)

    around = theta + np.array([[-_NUDGE], [0], [_NUDGE]])
    c_a = heat_capacity(CARBON)(around) / CARBON.density
    below, own, above = rise(member, around, c_a)
    damping = (above - below) / (2 * _NUDGE)
    if damping.min() < -0.5:
        return None
    # The share of each step that was taken: none while the steel waits at 100 °C, or may not cool.
    share = np.clip(np.divide(taken, own, out=np.ones_like(own), where=own != 0), 0, 1)
    # The last source is a unit change in the step in which the steel leaves 100 °C.
    sources = np.array([*(share * (rise(other, theta, c_a[1]) - own) for other in others), 0 * own])
    reaches, leaves = (
        int(np.argmax(history[1:] > level)) for level in (BOILING - 1e-6, max(history[0], BOILING) + 1e-6)
    )
    sources[-1, leaves] = 1
    band = np.array([np.ones_like(own), -1 - np.roll(share * damping, -1)])
    solved = dtbtrs(band, sources.T, uplo="L")[0].T
    changes, echo = solved[:-1], solved[-1]
    if history.max() > BOILING - 1e-6:
        if history[leaves + 1] > BOILING + 1e-6:
            # Steel that reached 100 °C sooner leaves it as much sooner, unless it has longer to wait.
            waits = np.array([other.total_delay() - member.total_delay() for other in others]) * 60 / step
            lead = changes[:, reaches] / own[reaches] if reaches < leaves else 0
            changes += np.outer(lead * (own[leaves] - own[reaches]) - waits * own[leaves], echo)
        changes[:, np.abs(history[1:] - BOILING) < 1e-6] = 0
    return np.hstack([np.zeros((len(others), 1)), changes])
