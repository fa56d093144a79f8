"""Strengths for an assessment, 4.4.3 and Table 1: measured if known, otherwise the mean. Never the characteristic."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.equations import equation
from exap.calculation.findings import Finding
from exap.calculation.numbers import show
from exap.calculation.remedies import Enter, Justify
from exap.calculation.steps import Work
from exap.calculation.units import Stress, Values

CLAUSE = EN_15080_8.clause("4.4.3")
Material: TypeAlias = Literal[
    "concrete", "reinforcement", "prestressing steel", "structural steel", "solid timber", "glulam", "LVL"
]
_FACTORS: dict[Material, float] = {
    "reinforcement": 1.1,
    "prestressing steel": 1.1,
    "structural steel": 1.1,
    "solid timber": 1.5,
    "glulam": 1.3,
    "LVL": 1.25,
}
# Upper ends of the bands in which EN 10025-2 keeps one yield strength.
_THICKNESS_BANDS = (16, 40, 63, 80, 100, 150, 200, 250)


@equation(EN_15080_8, "Table 1", symbol="f_mean")
def scaled_mean(k: Values, f_k: Stress) -> Stress:
    """Mean strength."""
    return k * f_k


@equation(EN_15080_8, "Table 1", symbol="f_c,mean")
def concrete_mean(f_ck: Stress) -> Stress:
    """Mean strength of concrete."""
    return f_ck + 8


def mean_strength(work: Work, material: Material, characteristic: float, designation: str) -> float:
    """Table 1's mean strength for a grade or class, with its step and assumption."""
    if material == "concrete":
        mean = work.apply(concrete_mean, characteristic)
    else:
        mean = work.apply(scaled_mean, _FACTORS[material], characteristic)
    work.rename(f"Mean strength of {designation}")
    work.assume(
        f"{designation} has a mean strength of {show(mean, 'N/mm²')}.",
        "EN 15080-8 Table 1 applies wherever no measured or mean strength is stated (4.4.3).",
    )
    return mean


def plate_thickness(thickest: float, tested: Iterable[float]) -> Finding:
    """Table 1 ignores thickness, so a target's plates must not fall in a weaker band than any that was tested."""
    thickest_tested = max(tested)
    compared = f"The thickest plate is {show(thickest, 'mm')}, against {show(thickest_tested, 'mm')} tested"
    if sum(thickest > band for band in _THICKNESS_BANDS) <= sum(thickest_tested > band for band in _THICKNESS_BANDS):
        return met(CLAUSE, Topic.PLATE_THICKNESS, f"{compared}, which is in no weaker band of EN 10025-2.")
    return needs_judgement(
        CLAUSE,
        Topic.PLATE_THICKNESS,
        f"{compared}. EN 10025-2 gives it a lower yield strength, which Table 1 does not allow for.",
        Enter("Targets", ("Mean yield strength",)),
        Justify("Table 1 for the thicker plate"),
    )
