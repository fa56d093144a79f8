"""A steel beam's temperature against time, from the Temperatures sheet, a log, or the Tests sheet."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import TEMPERATURES, Temperature
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.names import name_key, nearest_name, same_name
from exap.calculation.numbers import at_most
from exap.calculation.units import Array


@dataclass(frozen=True, eq=False)
class PartHistory:
    """One part's temperatures at rising times. `source` cites them."""

    part: str
    times: Array
    temperatures: Array
    source: str

    def at(self, minutes: float) -> float | None:
        """Linear between readings, and None outside them."""
        inside = at_most(self.times[0], minutes) and at_most(minutes, self.times[-1])
        return float(np.interp(minutes, self.times, self.temperatures)) if inside else None


def typed_histories(case: Case[SteelBeam], beam: str, column: str) -> Iterator[PartHistory]:
    """Each part's weighted means of the column "measured" or "predicted"."""
    names = [item.name for item in (*case.tests, *case.targets)]
    parts: dict[str, dict[float, list[Temperature]]] = defaultdict(lambda: defaultdict(list))
    for row in case.tables.of(TEMPERATURES):
        if not any(same_name(row.beam, name) for name in names):
            nearest = nearest_name(row.beam, names, 0)
            raise row.error("beam", f"found '{row.beam}', which is neither a test nor a target. Is it '{nearest}'?")
        if same_name(row.beam, beam) and getattr(row, column) is not None and row.weight > 0:
            parts[name_key(row.part)][row.time].append(row)
    for by_time in parts.values():
        times = sorted(by_time)
        means = [
            np.average([getattr(row, column) for row in by_time[time]], weights=[row.weight for row in by_time[time]])
            for time in times
        ]
        first = by_time[times[0]][0]
        yield PartHistory(first.part, np.array(times), np.array(means), f"{first.part}, from {first.cite(column)} on")


def measured_histories(case: Case[SteelBeam], test: SteelBeam) -> list[PartHistory]:
    """The typed parts of a test, then those that only its log has."""
    found = list(typed_histories(case, test.name, "measured"))
    typed = {name_key(history.part) for history in found}
    log = case.logs.get(test.name)
    for part in log.parts if log else ():
        assert log is not None
        times, temperatures = log.part_history(part)
        if name_key(part) not in typed and len(times):
            found.append(PartHistory(part, times, temperatures, f"{part}, {log.cite(part)}"))
    return found
