"""The greatest load of one cell, found by assessing its beam as a target at one load after another."""

from collections.abc import Callable
from functools import cache
from math import floor, inf
from typing import Any

from exap.assessment.core.case import Target
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.field_rows import LOAD, UTILISATION
from exap.assessment.core.loads import uniform_moment, uniform_shear
from exap.assessment.core.results import TargetResult, Verdict
from exap.assessment.engine import Assessor
from exap.calculation.numbers import TOLERANCE, at_most
from exap.calculation.parameters import parameters
from exap.studies.field.judgements import CellAssessor
from exap.studies.field.plans import Plan, Point


def greatest_load(cells: CellAssessor, plan: Plan, point: Point) -> tuple[float, TargetResult]:
    """The greatest multiple of the step that is extended, with its result. If none is, the first multiple."""
    unloaded = plan.beam(point)
    moment, shear = (0.0, 0.0) if plan.sought is UTILISATION else _unit_actions(cells.assessor, plan, unloaded)

    @cache
    def assessed(count: int) -> TargetResult:
        return cells.assess(plan.beam(point, plan.multiple(count)))

    def allowed(count: int) -> bool:
        result = assessed(count)
        within = at_most(shear * plan.multiple(count), result.shear_resistance_kN or inf)
        return result.verdict is Verdict.EXTENDED and within

    free = cells.assess(unloaded)
    guess = free.utilisation or 0.0
    if moment:
        guess = min((free.moment_resistance_kNm or 0) / moment, (free.shear_resistance_kN or inf) / shear)
    most = floor((parameters(type(unloaded))[plan.sought.parameter].most or 0) / plan.step)
    count = _last(allowed, min(max(floor(guess / plan.step + TOLERANCE), 1), most), most)
    return plan.multiple(count), assessed(count)


def _unit_actions(assessor: Assessor[Any], plan: Plan, beam: Any) -> tuple[float, float]:
    """The moment and the shear for each unit of the table's value."""
    target = Target.of(beam, assessor.case.tests, class_minutes(beam.classification))
    span = target.need("span", "to find the moment and the shear")
    if not (target.beam.simply_supported or assessor.beam_type.advice.rows.any_support):
        message = f"this table is for a simple span, and the beam is {target.beam.support}. Assess it as a target."
        raise plan.column.error("based_on", message)
    moment, shear = uniform_moment(1.0, span), uniform_shear(1.0, span)
    return (moment, shear) if plan.sought is LOAD else (1.0, shear / moment)


def _last(allowed: Callable[[int], bool], guess: int, most: int) -> int:
    """A count that is allowed while the next is not, sought from `guess`; 1 if neither that nor 1 is allowed."""
    if allowed(guess):
        low, stride = guess, 1
        while low + stride <= most and allowed(low + stride):
            low, stride = low + stride, 4 * stride
        high = min(low + stride, most + 1)
    elif allowed(1):
        low, high = 1, guess
    else:
        return 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if allowed(middle) else (low, middle)
    return low
