"""4.2.3: the ways in which a timber beam may fail before it does in bending, for every method."""

from collections.abc import Sequence
from dataclasses import replace

from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.case import names
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.loads import Actions
from exap.assessment.core.model import Prediction
from exap.assessment.core.modes import FAILURE_MODE
from exap.assessment.core.topics import Topic
from exap.assessment.timber.buckling import BUCKLED, buckling_check
from exap.assessment.timber.scope import Scope
from exap.assessment.timber.shear import more_load, shear_check
from exap.assessment.timber.specimens import TimberSpecimen
from exap.calculation.remedies import Justify
from exap.calculation.steps import Work

_CALCULATED = (None, BENDING, STOPPED, BUCKLED, "shear", "horizontal shear")


def with_other_modes(
    work: Work,
    bending: Prediction,
    scope: Scope,
    specimens: Sequence[TimberSpecimen],
    applied: Actions,
    loss: float | None,
    minutes: float,
    *,
    annex_c: bool = True,
    time_only: bool = False,
) -> Prediction:
    """The `bending` prediction with its checks on shear and buckling, and with the finished `work`.

    `loss` is the target's effective char depth, which a bare beam has at `minutes`. With `time_only` the target is
    the tested beam under C.2.3.
    """
    beam, moment = scope.beam, bending.moment_resistance_kNm
    assert moment is not None
    shear = shear_check(work, beam, specimens, applied, moment, loss, time_only, minutes=minutes)
    buckling = buckling_check(work, scope, specimens, applied.moment, moment, loss, minutes, annex_c=annex_c)
    other = [item.test for item in specimens if item.test.failure_mode not in _CALCULATED]
    if (other or not beam.rectangular) and scope.target.changed("span", "load_distribution"):
        why = f"{names(other)} failed in a way that is not calculated" if other else "A built-up beam has joints"
        text = f"{why}, so the moment and shear may not describe the load, and the span or the loading has changed."
        work.add(needs_judgement(FAILURE_MODE, Topic.SPAN, text, Justify("that the change is no more severe")))
    return replace(
        bending,
        workings=work.done(),
        modes=(shear, buckling) if buckling else (shear,),
        applied_moment_kNm=applied.moment,
        # An opening or a joint weighs more in a lesser beam, whatever its load.
        more_load=more_load(beam, specimens, applied, moment) or not scope.tests,
    )
