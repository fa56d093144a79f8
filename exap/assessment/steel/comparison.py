"""A steel target set beside one test, with no model."""

from exap.assessment.core.case import Case, Target
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.assessment.core.loads import estimate_shear
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_target, capacity_of_test, design_moment
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import other_section, own_beam, section_factor
from exap.calculation.numbers import at_most
from exap.calculation.steps import QUIET, Work

_ALIKE = 1.01  # Values within this ratio count as the same (4.2.2).


class SteelComparer:
    def __init__(self, case: Case[SteelBeam]) -> None:
        for test in case.tests:
            capacity_of_test(QUIET, test)  # No method can do without a test's load, so its faults are raised here.

    def demand(self, work: Work, target: Target[SteelBeam]) -> Demand:
        cold = capacity_of_target(work, target, own_beam(target))
        applied = Load(cold.actions.moment, cold.actions.shear, cold.utilisation)
        return Demand(applied, cold.cold_moment, design_moment(cold.beam))

    def likeness(self, target: Target[SteelBeam], test: SteelBeam) -> Likeness:
        tested, beam, stated = capacity_of_test(QUIET, test), own_beam(target), target.stated
        carried = _carried(tested)
        weaker = stated.mean_yield is not None and not at_most(tested.yield_strength or 0, _ALIKE * stated.mean_yield)
        same = not weaker and stated.steel_temperature is None and stated.critical_temperature is None
        if _better_in_fire(beam, test):
            return Likeness(carried, same)
        cold, moment, shear = capacity_of_target(QUIET, target, beam).cold_moment, None, None
        if cold is not None and carried.utilisation is not None:
            moment = carried.utilisation * cold
        if carried.shear is not None and not other_section(Target.of(stated, [test], target.minutes)):
            shear = carried.shear * (moment / carried.moment if moment and carried.moment else 1)
        return Likeness(carried, same, Load(moment, shear, carried.utilisation))


def _carried(test: ColdBeam) -> Load:
    moment, shear = test.actions.moment, test.actions.shear
    if moment is None and test.utilisation and test.cold_moment:
        moment = test.utilisation * test.cold_moment
    if shear is None and moment and test.beam.load_distribution:
        shear = estimate_shear(QUIET, test.beam, moment)
    return Load(moment, shear, test.utilisation)


def _clearly_less(first: float | None, second: float | None) -> bool:
    return first is not None and second is not None and not at_most(second, _ALIKE * first)


def _better_in_fire(beam: SteelBeam, test: SteelBeam) -> bool:
    """Whether the workbook shows that the beam heats more slowly than the test, or is spared what it failed by."""
    if beam.protected != test.protected:
        return beam.protected
    if (
        test.failure_mode == "lateral torsional buckling"
        and beam.laterally_restrained
        and not test.laterally_restrained
    ):
        return True
    if beam.fire_curve == "external" and test.fire_curve != "external":
        return True
    own, tested = section_factor(QUIET, beam), section_factor(QUIET, test)
    if own and tested and beam.protection_thickness and test.protection_thickness:
        return _clearly_less(own / beam.protection_thickness, tested / test.protection_thickness)
    return _clearly_less(own, tested) or _clearly_less(test.protection_thickness, beam.protection_thickness)
