"""How much the answer changes on a mesh and with time steps that are twice as coarse."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exap.thermal.conduction.field import TemperatureField
from exap.thermal.conduction.inputs import Probe

# The scheme is of second order, so the error that remains is about a third of a change.
MOST_CHANGE, MOST_SHARE = 10.0, 0.03  # K, or this share of the temperature if that is more.
MOST_IMBALANCE = 1e-3


@dataclass(frozen=True)
class Refinement:
    """The change in one result, in K, at the time when it comes nearest to its limit."""

    what: str
    minutes: float
    change: float
    limit: float

    @property
    def met(self) -> bool:
        return abs(self.change) <= self.limit


def worst_change(
    finer: Sequence[TemperatureField], coarser: Sequence[TemperatureField], probes: Sequence[Probe]
) -> Refinement:
    """Among the probes, the parts' means and the whole field, over pairs of fields at the same times."""
    changes = []
    offset, top = np.array([[probe.offset for probe in probes], [probe.top for probe in probes]], dtype=float)
    for fine, coarse in zip(finer, coarser, strict=True):
        pairs = [(f"the mean of '{name}'", mean, coarse.means[name]) for name, mean in fine.means.items()]
        names = (f"the probe '{probe.name}'" for probe in probes)
        pairs += zip(names, fine.temperatures(offset, top), coarse.temperatures(offset, top), strict=True)
        # The coarse mesh's points are all points of the fine one, so this compares nodes and not interpolations.
        rows, columns = np.searchsorted(fine.mesh.y, coarse.mesh.y), np.searchsorted(fine.mesh.x, coarse.mesh.x)
        same = fine.grid[np.ix_(rows, columns)]
        level, spread = float(np.nanmean(same)), np.sqrt(np.nanmean((same - coarse.grid) ** 2))
        pairs.append(("the root mean square over all nodes", level, level + spread))
        changes += [
            Refinement(what, fine.minutes, float(other - value), max(MOST_CHANGE, MOST_SHARE * float(value)))
            for what, value, other in pairs
        ]
    return max(changes, key=lambda found: abs(found.change) / found.limit)
