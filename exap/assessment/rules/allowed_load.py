"""From a method's bending resistance to the allowed load: the least that any mode or any failed test leaves."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from exap.assessment.core.case import B, Target
from exap.assessment.core.comparison import NO_LOAD, Demand, Load
from exap.assessment.core.model import Prediction
from exap.assessment.core.modes import FAILURE_MODE, ShearCheck
from exap.assessment.rules.cold_resistance import CONDITION, cold_limit
from exap.assessment.rules.contrary_tests import Failure, contradiction
from exap.assessment.rules.load import load_carried
from exap.assessment.rules.other_modes import judge_mode
from exap.calculation.clauses import EN_1993_1_1
from exap.calculation.exhibits import Paragraph
from exap.calculation.numbers import at_most, show_limit
from exap.calculation.steps import Quantity, Work


@dataclass(frozen=True)
class AllowedLoad:
    """`in_bending` says whether bending in fire sets the limit, so that the model's time holds."""

    applied: Load
    greatest: Load
    in_bending: bool = True


def allowed_load(
    work: Work, target: Target[B], prediction: Prediction, demand: Demand, failures: Sequence[Failure]
) -> AllowedLoad:
    """Add the findings on the other modes, the failed tests and the load."""
    bending = prediction.bending
    applied = Load(prediction.applied_moment_kNm, demand.applied.shear, prediction.applied_utilisation)
    acting = applied.share_of(bending)
    cold = min(cold_limit(demand).share_of(bending) or 1, 1)
    reach, greatest_shear, shear = cold, prediction.shear_resistance_kN, applied.shear
    for check in prediction.modes:
        # With no load stated, the actions are those of the most that the cold beam may carry.
        check = check.at(cold if acting is None else 1)
        judged = judge_mode(check, target.minutes, loaded=acting is not None)
        work.add(judged.finding, *filter(None, [judged.condition]))
        reach = min(reach, judged.reach * (acting or cold))
        if isinstance(check, ShearCheck):
            greatest_shear, shear = judged.limit, check.action
    if bending == NO_LOAD:
        return AllowedLoad(applied, NO_LOAD)
    if acting is not None:
        applied = replace(applied, shear=shear)

    allowed = replace(bending.times(reach), shear=greatest_shear)
    for failure in failures:
        # With no load stated, the shear falls with the greatest moment.
        scale = 1 if acting or demand.applied.shear else (allowed.share_of(bending) or 0) / cold
        load = replace(applied, shear=shear and shear * scale)
        findings, allowed = contradiction(failure, load, allowed, target.minutes)
        work.add(*findings)

    share = allowed.share_of(bending) or 0
    _record_limit(work, demand, allowed, by_cold=cold < 1 and at_most(cold, share), lowered=not at_most(1, share))
    # A mode that the load passes has its own finding, so the load is then held against bending alone.
    _compare(work, target, prediction, applied, allowed if at_most(acting or 0, share) else bending.times(cold))
    return AllowedLoad(applied, allowed, at_most(cold, share))


def _record_limit(work: Work, demand: Demand, allowed: Load, *, by_cold: bool, lowered: bool) -> None:
    most = show_limit(allowed.moment, "kNm") if allowed.moment else show_limit(allowed.utilisation or 0)
    if demand.design_moment is None:
        work.add(CONDITION)
    elif by_cold:
        resistance = Quantity("M_c,Rd", demand.design_moment, "kNm")
        method = "The section's modulus times the nominal yield strength of its grade"
        work.record("solution", "Design resistance at 20 °C", EN_1993_1_1.clause("6.2.5"), resistance, method)
    if by_cold:
        work.add(Paragraph(f"No more is allowed in fire than at normal temperature, so the load is limited to {most}."))
    elif lowered:
        work.add(Paragraph(f"Another mode of failure, or a test that failed, limits the load to {most}."))


def _compare(work: Work, target: Target[B], prediction: Prediction, applied: Load, limit: Load) -> None:
    clause, minutes = prediction.clause or FAILURE_MODE, target.minutes
    if applied.moment is not None and limit.moment is not None and target.stated.has_moment:
        work.add(load_carried(clause, "moment", applied.moment, limit.moment, "kNm", minutes))
        # A utilisation that is stated beside a moment may be the greater of the two.
        if at_most(applied.share_of(limit) or 0, 1) or not at_most(applied.moment, limit.moment):
            return
    if applied.utilisation is not None and limit.utilisation is not None:
        work.add(load_carried(clause, "degree of utilisation", applied.utilisation, limit.utilisation, "", minutes))
    elif applied.moment is not None and limit.moment is not None:
        work.add(load_carried(clause, "moment", applied.moment, limit.moment, "kNm", minutes))
