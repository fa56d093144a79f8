"""A timber target beside one test, with no model: whether it is the tested beam, or no better in fire."""

from collections.abc import Sequence

from exap.assessment.core.beams import BENDING
from exap.assessment.core.case import Case, Target, near
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.assessment.core.loads import actions, tested_actions
from exap.assessment.timber import equations as eq
from exap.assessment.timber.char_depth import check_names
from exap.assessment.timber.charring_rate import tabulated_rate
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.scope import Scope
from exap.assessment.timber.specimens import TimberSpecimen, strength, unfit
from exap.calculation.steps import QUIET, Work

_COVERING = ("cladding_thickness", "inner_thickness", "protection_thickness")


class TimberComparer:
    def __init__(self, case: Case[TimberBeam]) -> None:
        check_names(case)

    def demand(self, work: Work, target: Target[TimberBeam]) -> Demand:
        applied = actions(work, target.beam)
        return Demand(Load(applied.moment, applied.shear))

    def likeness(self, target: Target[TimberBeam], test: TimberBeam) -> Likeness:
        tested = tested_actions(test)
        carried, beam = Load(tested.moment, tested.shear), target.beam
        return Likeness(carried, as_severe=None if _better_in_fire(beam, test) else _as_severe(beam, test, carried))


def _more(beam: TimberBeam, test: TimberBeam, name: str) -> bool:
    """Whether both state a size, and the target's is the greater."""
    ours, theirs = getattr(beam, name), getattr(test, name)
    return ours is not None and theirs is not None and ours > theirs and not near(ours, theirs)


def _better_in_fire(beam: TimberBeam, test: TimberBeam) -> bool:
    """Whether the target keeps a greater share of its section than the test did, at the same time."""
    covered = not beam.bare and (test.bare or any(_more(beam, test, name) for name in _COVERING))
    larger = _more(beam, test, "width") or _more(beam, test, "depth") or (beam.rectangular and not test.rectangular)
    return covered or larger or beam.faces < test.faces


def _as_severe(beam: TimberBeam, test: TimberBeam, carried: Load) -> Load:
    """The load that stresses the target's original section as the test's was stressed."""
    width = depth = 1.0
    if beam.rectangular and test.rectangular and beam.width and beam.depth and test.width and test.depth:
        width, depth = beam.width / test.width, beam.depth / test.depth
    ours, theirs = (strength(QUIET, one, "") for one in (beam, test))
    gain = ours / theirs if ours and theirs else 1.0
    if test.failure_mode != BENDING:
        gain = min(gain, 1)
    return Load(carried.moment and carried.moment * gain * width * depth**2, carried.times(width * depth).shear)


def carried_over(scope: Scope, specimens: Sequence[TimberSpecimen]) -> dict[str, Load]:
    """By test, the moment that stresses a bare target of any size as a bare test was stressed when it failed."""
    beam, found = scope.beam, {}
    for item in specimens:
        test = item.test
        if (
            unfit(beam)
            or unfit(test)
            or test.failure_mode not in (None, BENDING)
            or not (scope.strength and item.strength)
        ):
            continue
        loss = item.loss or float(eq.effective_depth(tabulated_rate(test) * item.minutes, item.minutes))
        if not (beam.burnt_through(loss) or test.burnt_through(loss)):
            ours, theirs = (float(eq.effective_modulus(*one.inside(), one.n, loss)) for one in (beam, test))
            found[item.name] = Load(item.moment * scope.strength / item.strength * ours / theirs)
    return found
