"""Logged readings as chart series of a size that a report can carry."""

import numpy as np

from exap.calculation.exhibits import Series, SeriesStyle, series
from exap.calculation.units import Array

TIME_AXIS = "Time [min]"


def thinned(label: str, times: Array, values: Array, style: SeriesStyle = "line", bins: int = 300) -> Series:
    """The readings, cut down to the lowest and highest of each of `bins` stretches so that no peak is lost."""
    known = ~np.isnan(values)
    times, values = times[known], values[known]
    if len(times) > 2 * bins:
        size = -(-len(times) // bins)
        rows = np.pad(values, (0, -len(values) % size), mode="edge").reshape(-1, size)
        starts = size * np.arange(len(rows))
        keep = np.unique(np.concatenate([starts + rows.argmin(1), starts + rows.argmax(1), [0, len(times) - 1]]))
        times, values = times[keep], values[keep]
    return series(label, times, values, style)
