"""A target set beside one test, with no model. Each beam type gives these numbers in its own `comparison.py`."""

from dataclasses import dataclass, replace
from typing import Protocol

from exap.assessment.core.case import B, Target
from exap.calculation.findings import Finding
from exap.calculation.steps import Work


@dataclass(frozen=True)
class Load:
    """The greatest moment (kNm), shear (kN) and degree of utilisation. Each is None where it is not known."""

    moment: float | None = None
    shear: float | None = None
    utilisation: float | None = None

    def times(self, factor: float) -> "Load":
        return Load(
            *(None if value is None else value * factor for value in (self.moment, self.shear, self.utilisation))
        )

    def share_of(self, other: "Load") -> float | None:
        """This bending load over another. None if no measure of bending is known for both."""
        for own, theirs in ((self.utilisation, other.utilisation), (self.moment, other.moment)):
            if own is not None and theirs:
                return own / theirs
        return None


NO_LOAD = Load()
# The method of a result that a test gives with no model.
DIRECT_APPLICATION = "direct application"


@dataclass(frozen=True)
class Demand:
    """What a target asks, and what it may carry cold."""

    applied: Load  # As stated or derived from the stated loads. A shear that is only estimated is left None.
    cold_moment: float | None = None  # kNm at a degree of utilisation of 1, for a type that has one.
    design_moment: float | None = None  # kNm: the design resistance at normal temperature, if it can be calculated.


@dataclass(frozen=True)
class Likeness:
    """How a target stands to one test."""

    # What the test carried. Its shear is stated, or follows from its loads or stated distribution.
    carried: Load
    # False if something outside the beam's own column (its Section or Bars rows, a stated mean strength below its
    # grade's, a stated temperature) makes it another beam. The engine itself compares the parameters of clause 5.
    same: bool = True
    # Set if the target is no better in fire than the test: it heats no more slowly, as far as the workbook tells.
    # This is the load on the target that is as severe as the test's was. An unknown difference counts as no better.
    as_severe: Load | None = None
    # Open findings on the test's own data, such as a shear that no such beam carries. They stop direct application.
    doubts: tuple[Finding, ...] = ()
    carried_over: bool = False  # True if `as_severe` is for a target that is a little better than the test.

    def failing_at(self, load: Load, gain: float, lasted: float, minutes: float) -> "Likeness":
        """With `as_severe`, for a target that is `gain` times as well insulated as a test that `lasted` so long.

        No beam lasts longer by more than the square of that, so a failure does not stop counting at the first step
        towards a better beam.
        """
        if gain <= 1:
            return replace(self, as_severe=load)
        return self if lasted * gain**2 > minutes else replace(self, as_severe=load.times(gain), carried_over=True)


class Comparer(Protocol[B]):
    """Built once for a case. It needs no thermal analysis, and raises `InputError` only for data that no method can do
    without."""

    def demand(self, work: Work, target: Target[B]) -> Demand: ...

    def likeness(self, target: Target[B], test: B) -> Likeness:
        """Called for every test, whether or not any method can use it."""
