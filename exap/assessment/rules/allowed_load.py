"""From a method's bending resistance to the allowed load: the least that any mode or any failed test leaves."""

from collections.abc import Sequence
from dataclasses import replace

from exap.assessment.core.case import B, Target
from exap.assessment.core.comparison import Load
from exap.assessment.core.model import Prediction
from exap.assessment.core.modes import ShearCheck
from exap.assessment.rules.contrary_tests import Failure, contradiction
from exap.assessment.rules.load import load_carried
from exap.assessment.rules.other_modes import judge_mode
from exap.calculation.exhibits import Paragraph
from exap.calculation.numbers import at_most, show_limit
from exap.calculation.steps import Work


def allowed_load(work: Work, target: Target[B], prediction: Prediction, failures: Sequence[Failure]) -> Prediction:
    """Add the findings on the modes, the failed tests and the load, and return the prediction with what they allow."""
    bending = Load(prediction.moment_resistance_kNm, None, prediction.utilisation)
    applied = Load(prediction.applied_moment_kNm, None, prediction.applied_utilisation)
    acting = applied.share_of(bending)
    reach, greatest_shear, shear = 1.0, prediction.shear_resistance_kN, None
    for check in prediction.modes:
        judged = judge_mode(check, target.minutes, loaded=acting is not None)
        work.add(judged.finding, *filter(None, [judged.condition]))
        reach = min(reach, judged.reach * (acting or 1))
        if isinstance(check, ShearCheck):
            greatest_shear, shear = judged.limit, check.action
    if bending == Load():
        return prediction

    allowed = replace(bending.times(reach), shear=greatest_shear)
    if shear is not None and acting is None:
        shear *= reach
    for failure in failures:
        finding, lowered = contradiction(failure, replace(applied, shear=shear), allowed, target.minutes)
        work.add(*filter(None, [finding]))
        if shear is not None and acting is None:
            shear *= lowered.share_of(allowed) or 1
        allowed = lowered

    in_bending = at_most(1, allowed.share_of(bending) or 1)
    if not in_bending:
        most = show_limit(allowed.moment, "kNm") if allowed.moment else show_limit(allowed.utilisation or 0)
        work.add(Paragraph(f"Another mode of failure, or a test that failed, limits the load to {most}."))
    if prediction.clause is not None:
        # A mode that the load passes has its own finding, so the load is then held against bending alone.
        shown = allowed if at_most(acting or 0, allowed.share_of(bending) or 1) or in_bending else bending
        by_moment = target.stated.has_loads or target.stated.applied_moment is not None
        if applied.moment is not None and shown.moment is not None and (by_moment or applied.utilisation is None):
            work.add(load_carried(prediction.clause, "moment", applied.moment, shown.moment, "kNm", target.minutes))
        elif applied.utilisation is not None and shown.utilisation is not None:
            what = "degree of utilisation"
            work.add(load_carried(prediction.clause, what, applied.utilisation, shown.utilisation, "", target.minutes))
    return replace(
        prediction,
        utilisation=allowed.utilisation,
        moment_resistance_kNm=allowed.moment,
        shear_resistance_kN=allowed.shear,
        # The model's time is that of bending.
        fire_resistance_min=prediction.fire_resistance_min if in_bending else None,
    )
