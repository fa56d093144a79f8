"""The linear changes of a heating, against the differences between whole heatings."""

from dataclasses import replace

import numpy as np
import pytest

from exap.thermal.fires import measured, nominal
from exap.thermal.lumped import Protected, heat
from exap.thermal.slopes import history_changes

SPRAY = Protected(180.0, 18.0, lambda theta: 0.08 + 1e-4 * theta, 350.0, 1100.0)
COOLING = measured("cools", [0, 15, 70, 150], [20, 800, 1000, 200])


def heated(member, fire, initial=20.0):
    return heat(member, fire, 150, history=True, step=15, initial=initial)


@pytest.mark.parametrize("fire", [nominal(), COOLING], ids=["standard", "cooling"])
@pytest.mark.parametrize(("delay", "initial"), [(0, 20), (0.05, 20), (7.3, 20), (200, 20), (4.1, 130)])
def test_the_changes_are_those_of_heating_each_member(fire, delay, initial):
    member = replace(SPRAY, delay=delay, density=200.0)
    others = [
        replace(member, thickness=18.0001),
        replace(member, section_factor=180.001),
        replace(member, delay=delay + 1e-4),
        replace(member, conductivity=lambda theta: 0.08 + 1.00001e-4 * theta),
    ]
    own = heated(member, fire, initial)
    for other, change in zip(others, history_changes(member, own, fire, others), strict=True):
        expected = heated(other, fire, initial).history - own.history
        # At 735 °C the specific heat has a sharp peak, where no slope is exact.
        share = np.where(np.maximum.accumulate(own.history) < 730, 0.005, 0.05)
        assert (np.abs(change - expected) <= share * np.abs(expected).max() + 1e-12).all()


@pytest.mark.parametrize("change", [{"thickness": 0.01}, {"thickness": 60.0, "density": 2000.0}])
def test_there_are_none_where_the_steps_do_not_follow_the_formula(change):
    member = replace(SPRAY, **change)
    assert history_changes(member, heated(member, nominal()), nominal(), [member]) is None
