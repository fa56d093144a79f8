"""Predicted bar temperatures held against measured ones, and adjusted as in A.6."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from exap.assessment.concrete.bars import Bar
from exap.assessment.concrete.inputs import CORNER, INNER, ConcreteBeam
from exap.assessment.concrete.methods.isotherm.resistance import cool_core
from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import TEMPERATURES, Temperature
from exap.assessment.rules.temperature_correction import (
    Comparison,
    Measured,
    Value,
    corrections_made,
    part_correction,
)
from exap.calculation.names import name_key, nearest_name, same_name
from exap.calculation.steps import Work

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection

ALL = "Bars"
_ALL = ("bar", "reinforcement", "rebar", "steel", "mainsteel", "mainbar", "mainreinforcement", "tendon", "strand")


def _name(part: str) -> str:
    """Equal for "Corner bar" and "corner bars", and for the usual words for all the main steel."""
    name = name_key(part).removesuffix("s")
    return "bar" if name in _ALL else name


def _members(part: str, bars: Sequence[Bar]) -> list[int]:
    own = [place for place, bar in enumerate(bars) if _name(bar.part) == _name(part)]
    return own or (list(range(len(bars))) if _name(part) == _name(ALL) else [])


class BarThermocouples:
    """The measured temperatures of the main steel, from the Temperatures sheet or else from a test's log."""

    def __init__(self, case: Case[ConcreteBeam]) -> None:
        self.rows = [row for row in case.tables.of(TEMPERATURES) if row.measured is not None]
        self.readings, self.logs = Measured(case), case.logs
        self.stated = [row for row in case.tables.of(TEMPERATURES) if row.predicted is not None]

    def parts(self, test: ConcreteBeam) -> list[str]:
        log = self.logs.get(test.name)
        typed = (row.part for row in self.rows if same_name(row.beam, test.name))
        return list({name_key(part): part for part in (*(log.parts if log else ()), *typed)}.values())

    def _check_parts(self, beam: ConcreteBeam, bars: Sequence[Bar], rows: Sequence[Temperature]) -> list[str]:
        """Refuse a row whose part names no bar. Returns the names that a part may have."""
        names = list(dict.fromkeys((*(bar.part for bar in bars), ALL)))
        for row in rows:
            if same_name(row.beam, beam.name) and not _members(row.part, bars):
                raise row.error(
                    "part",
                    f"found '{row.part}', but the main steel of {beam.name} has the parts {', '.join(names)}. Is it "
                    f"'{nearest_name(row.part, names, 0)}'? To name single bars, list them on the Bars sheet.",
                )
        return names

    def stated_excess(self, target: ConcreteBeam, bars: Sequence[Bar], heated: "HeatedSection") -> dict[str, float]:
        """By part, in K: the most by which a temperature that is stated for a target is above the model's."""
        rows = [row for row in self.stated if same_name(row.beam, target.name) and row.time <= heated.times[-1]]
        # One layout that is tried may have no inner bars.
        self._check_parts(target, bars, [row for row in rows if _name(row.part) != _name(INNER)])
        excess: dict[str, float] = {}
        for row in rows:
            members = [bars[place] for place in _members(row.part, bars)]
            if members and row.predicted is not None:
                mean = np.average(cool_core(heated, row.time).at(members), weights=[bar.area for bar in members])
                excess |= {bar.part: max(row.predicted - float(mean), excess.get(bar.part, 0.0)) for bar in members}
        return excess

    def check(self, work: Work, test: ConcreteBeam, bars: Sequence[Bar]) -> None:
        """A typed part that names no bar is an error. Such a part of a log is only noted."""
        names = self._check_parts(test, bars, self.rows)
        if others := [part for part in self.parts(test) if not _members(part, bars)]:
            work.assume(
                f"The channels on {', '.join(others)} in the log of {test.name} are not used.",
                f"The parts of its main steel are {', '.join(names)}.",
            )

    def compare(
        self, test: ConcreteBeam, bars: Sequence[Bar], predicted: Sequence[float], minutes: float
    ) -> list[Comparison]:
        found = []
        for part in self.parts(test):
            if (members := _members(part, bars)) and (measured := self.readings.at(test, part, minutes)):
                mean = np.average([predicted[i] for i in members], weights=[bars[i].area for i in members])
                found.append(Comparison(test.name, part, minutes, measured, Value(float(mean), "Thermal model")))
        return found


def as_measured(
    bars: Sequence[Bar], predicted: Sequence[float], comparisons: Sequence[Comparison]
) -> tuple[list[float], list[str]]:
    """A test's bars, moved so that each measured part has its measured mean, with the source of each."""
    theta, sources = list(predicted), ["Predicted"] * len(bars)
    # A mean of all the bars comes first, so that a reading on some of them overrides it.
    for item in sorted(comparisons, key=lambda item: -len(_members(item.part, bars))):
        for place in _members(item.part, bars):
            theta[place] = predicted[place] + item.shortfall
            sources[place] = f"Predicted {item.shortfall:+.1f} K, to agree with {item.measured.source}"
    return theta, sources


def corrections(work: Work, bars: Sequence[Bar], comparisons: Sequence[Comparison]) -> dict[str, float]:
    """In K, by part of the target. A part that no test measured takes the greatest correction found on any."""
    if not comparisons:
        work.assume(
            "The predicted temperatures of the bars need no correction.",
            "None was measured. The properties are those of EN 1992-1-2 (4.2.4), and the modelling factor holds the "
            "thermal and the structural model together against the tests.",
        )
        return {}
    added = {}
    for part in dict.fromkeys(bar.part for bar in bars):
        # Only corner and inner bars are sure to be the same thing in another beam.
        alike = _name(part) in map(_name, (CORNER, INNER)) and any(_name(c.part) == _name(part) for c in comparisons)
        own = [item for item in comparisons if not alike or _name(item.part) in (_name(part), _name(ALL))]
        added[part] = part_correction(work, part, own)
    work.add(corrections_made(added))
    return added
