"""A timber target beside one test, with no model: whether it is the tested beam, or no better in fire."""

from exap.assessment.core.beams import BENDING
from exap.assessment.core.case import Case, Target
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.assessment.core.loads import actions, estimate_shear
from exap.assessment.timber.char_depth import check_names
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.specimens import strength
from exap.calculation.numbers import at_most
from exap.calculation.steps import QUIET, Work

_COVERING = ("cladding_thickness", "inner_thickness", "protection_thickness")
_MARGIN = 1.01  # A size within 1 % of the tested one is that size (4.2.2).


class TimberComparer:
    def __init__(self, case: Case[TimberBeam]) -> None:
        check_names(case)

    def demand(self, work: Work, target: Target[TimberBeam]) -> Demand:
        applied = actions(work, target.beam)
        return Demand(Load(applied.moment, applied.shear))

    def likeness(self, target: Target[TimberBeam], test: TimberBeam) -> Likeness:
        applied = actions(QUIET, test)
        shear = applied.shear
        if shear is None and applied.moment and test.load_distribution:
            shear = estimate_shear(QUIET, test, applied.moment)
        carried, beam = Load(applied.moment, shear), target.beam
        return Likeness(carried, as_severe=None if _better_in_fire(beam, test) else _as_severe(beam, test, carried))


def _more(beam: TimberBeam, test: TimberBeam, name: str) -> bool:
    """Whether both state a size, and the target's is the greater."""
    ours, theirs = getattr(beam, name), getattr(test, name)
    return ours is not None and theirs is not None and not at_most(ours, _MARGIN * theirs)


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
    gain = ours / theirs if ours and theirs and test.failure_mode == BENDING else 1.0
    return Load(carried.moment and carried.moment * gain * width * depth**2, carried.times(width * depth).shear)
