"""4.2.1: how far a class may go beyond the longest test."""

from exap.assessment.core.classes import CLASS_MINUTES
from exap.assessment.core.findings import met, not_met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.equations import equation
from exap.calculation.findings import Finding, Reading
from exap.calculation.maths import minimum
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import LongerTest
from exap.calculation.steps import Work
from exap.calculation.units import Minutes

EXTRAPOLATION = EN_15080_8.clause("4.2.1")


@equation(EN_15080_8, "4.2.1", symbol="Δt_max")
def greatest_increase(t_target: Minutes) -> Minutes:
    """Greatest increase in fire resistance."""
    return minimum(15, 0.2 * t_target)


@equation(EN_15080_8, "4.2.1", symbol="Δt")
def increase(t_target: Minutes, t_ref: Minutes) -> Minutes:
    """Increase over the longest test that is used."""
    return t_target - t_ref


def shortest_test(minutes: float) -> float:
    """How long the longest test must last for a class: Table A.1."""
    return float(minutes - greatest_increase(minutes))


def classes_in_reach(longest: float) -> list[int]:
    """The periods that 4.2.1 allows from a test this long; the lowest class if it allows none."""
    return [period for period in CLASS_MINUTES if at_most(shortest_test(period), longest)] or [CLASS_MINUTES[0]]


def extrapolation(work: Work, minutes: float, longest: float) -> Finding:
    """4.2.1: the increase over the longest test is at most 15 min and 20 % of the target."""
    wanted, tested = show(minutes, "min"), show(longest, "min")
    if at_most(minutes, longest):
        return met(EXTRAPOLATION, Topic.EXTRAPOLATION, f"{wanted} is within the longest test, {tested}.")
    added, allowed = work.apply(increase, minutes, longest), work.apply(greatest_increase, minutes)
    work.add(Reading(EXTRAPOLATION, "The increase counts from the longest test that is used, and may equal its limit."))
    text = f"{wanted} is {show(added, 'min')} beyond the longest test, {tested}; the limit is {show(allowed, 'min')}."
    if at_most(added, allowed):
        return met(EXTRAPOLATION, Topic.EXTRAPOLATION, text)
    remedy = LongerTest(shortest_test(minutes))
    return not_met(EXTRAPOLATION, Topic.EXTRAPOLATION, text, remedy)
