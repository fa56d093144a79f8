"""The one search that the composite checks share."""

from collections.abc import Callable


def greatest(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The greatest value up to `high` at which a condition still holds, or `low` if it holds at none."""
    if holds(high):
        return high
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
