"""The channels that have no role yet, each with its proposed role and a small plot."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from exap.assessment.core.case import Case
from exap.assessment.core.logs import TestLog, Trace
from exap.calculation.numbers import show
from exap.logs.plotting import thinned
from exap.logs.roles import is_summary

_SIZE = 1000  # Of the plot's own coordinates, each way.


@dataclass(frozen=True)
class ProposedRole:
    """`role` is empty for a channel that only sums up others. `points` are those of an SVG line."""

    trace: Trace
    role: str
    points: str
    low: str
    high: str
    peak: str


@dataclass(frozen=True)
class UnnamedChannels:
    """One test's. `parts` are names that the workbook already uses."""

    test: str
    start: str
    end: str
    proposals: tuple[ProposedRole, ...]
    parts: tuple[str, ...]


def unnamed_channels(case: Case[Any]) -> Iterator[UnnamedChannels]:
    rows = (row for records in case.tables.records.values() for row in records)
    parts = tuple(dict.fromkeys(part for row in rows if (part := getattr(row, "part", None))))
    for test, log in case.logs.items():
        if read := [trace for trace in log.proposed if not np.isnan(trace.values).all()]:
            proposals = tuple(_proposal(log, trace, read) for trace in read)
            yield UnnamedChannels(test, show(log.times[0], digits=3), show(log.times[-1], "min", 3), proposals, parts)


def _proposal(log: TestLog, trace: Trace, others: list[Trace]) -> ProposedRole:
    """Temperatures share one scale, on which the furnace stands out from the beam."""
    alike = [other for other in others if other.is_temperature] if trace.is_temperature else [trace]
    low = min(0.0, *(float(np.nanmin(other.values)) for other in alike))
    high = max(0.0, *(float(np.nanmax(other.values)) for other in alike))
    line = thinned(trace.name, log.times, trace.values, bins=60)
    across = np.interp(line.x, log.times[[0, -1]], (0, _SIZE))
    down = np.interp(line.y, (low, high), (_SIZE, 0))
    return ProposedRole(
        trace,
        "" if is_summary(trace.name) else trace.role,
        " ".join(f"{x:.0f},{y:.0f}" for x, y in zip(across, down, strict=True)),
        show(low, digits=3),
        show(high, trace.unit, 3),
        show(max(line.y, key=abs), trace.unit, 3),
    )
