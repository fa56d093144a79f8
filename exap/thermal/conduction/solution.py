"""A section's temperatures through a fire."""

from dataclasses import dataclass

import numpy as np

from exap.calculation.numbers import at_most, show
from exap.calculation.units import Array
from exap.errors import OutOfRange
from exap.thermal.conduction.field import TemperatureField, locate_one
from exap.thermal.conduction.layout import BlockLayout
from exap.thermal.conduction.mesh import Mesh
from exap.thermal.conduction.solver import History


@dataclass(frozen=True, eq=False)
class Solution:
    """Every step is kept, so any time up to the last can be read, not only those that were asked for."""

    layout: BlockLayout
    mesh: Mesh
    history: History

    @property
    def minutes(self) -> Array:
        """The time of each step."""
        return self.history.seconds / 60

    def at(self, minutes: float) -> TemperatureField:
        if minutes < 0 or not at_most(minutes, self.minutes[-1]):
            raise OutOfRange(
                f"The section was heated for {show(self.minutes[-1], 'min')}, so it has no temperatures at "
                f"{show(minutes, 'min')}"
            )
        steps = self.history.temperatures
        position = float(np.interp(minutes, self.minutes, np.arange(len(steps))))
        step = min(int(position), len(steps) - 2)
        return self._field(minutes, steps[step] + (position - step) * (steps[step + 1] - steps[step]))

    def highest(self, minutes: float) -> TemperatureField:
        """The highest temperature that each point has reached by this time: what char and damage depend on."""
        now = self.at(minutes).values
        return self._field(minutes, np.maximum(now, self.history.temperatures[self.minutes <= minutes].max(axis=0)))

    def at_point(self, offset: float, top: float) -> Array:
        """The temperature of one point at each of `minutes`."""
        unknowns, weights = locate_one(self.mesh, offset, top)
        return self.history.temperatures[:, unknowns] @ weights

    def _field(self, minutes: float, values: Array) -> TemperatureField:
        values.flags.writeable = False
        return TemperatureField(minutes, self.mesh, self.layout.boxes, values)
