"""A steel target set beside one test, with no model."""

from math import inf
from typing import Any

import numpy as np

from exap.assessment.core.case import Case, Target
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.assessment.core.loads import estimate_shear
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_target, capacity_of_test, design_moment
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import other_section, own_beam, section_factor
from exap.calculation.names import same_name
from exap.calculation.numbers import at_most
from exap.calculation.steps import QUIET, Work
from exap.calculation.units import Values

_ALIKE = 1.01  # Values within this ratio count as the same (4.2.2).


class SteelComparer:
    def __init__(self, case: Case[SteelBeam]) -> None:
        self.case = case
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
        typed = any(same_name(row.beam, stated.name) for row in self.case.tables.of(TEMPERATURES))
        same = not (weaker or typed) and stated.steel_temperature is None and stated.critical_temperature is None
        if (gain := _gain(beam, test)) == inf:
            return Likeness(carried, same)
        alone, utilisation, shear = Target.of(stated, [test], target.minutes), carried.utilisation, None
        cold, as_tested = capacity_of_target(QUIET, target, beam).cold_moment, not other_section(alone)
        if cold and carried.moment and as_tested and at_most(target.minutes, test.fire_resistance):
            # A beam of the tested grade is granted the tested moment, though the specimen's steel was above the mean.
            same_steel = stated.mean_yield is None and not alone.changed("grade")
            utilisation = max(utilisation or 0, carried.moment / cold * same_steel)
        moment = cold and utilisation and cold * utilisation
        if carried.shear is not None and as_tested:
            shear = carried.shear * (moment / carried.moment if moment and carried.moment else 1)
        return Likeness(carried, same).failing_at(
            Load(moment, shear, utilisation), gain, test.fire_resistance, target.minutes
        )


def _carried(test: ColdBeam) -> Load:
    moment, shear = test.moment, test.actions.shear
    if shear is None and moment and test.beam.load_distribution:
        shear = estimate_shear(QUIET, test.beam, moment)
    return Load(moment, shear, test.utilisation)


def better_in_fire(beam: SteelBeam, test: SteelBeam) -> bool:
    """Whether the workbook shows that the beam heats more slowly than the test, or is spared what it failed by."""
    return _gain(beam, test) > 1


def _gain(beam: SteelBeam, test: SteelBeam) -> float:
    """How many times as well insulated as the test the beam may be. Infinite if the test says nothing of it."""
    if beam.protected != test.protected:
        return inf if beam.protected else 0
    braced = beam.laterally_restrained and not test.laterally_restrained
    if test.failure_mode == "lateral torsional buckling" and braced:
        return inf
    if beam.fire_curve == "external" and test.fire_curve != "external":
        return inf
    own, tested = section_factor(QUIET, beam), section_factor(QUIET, test)
    return _insulation(own, beam.protection_thickness, tested, test.protection_thickness)


def heats_more_slowly(factor: float | None, mm: float | None, tested: float | None, tested_mm: float | None) -> bool:
    return _insulation(factor, mm, tested, tested_mm) > 1


def _insulation(factor: float | None, mm: float | None, tested: float | None, tested_mm: float | None) -> float:
    """By the section factors and the thicknesses of protection. One that is not known is taken as tested."""
    ratio = factor / tested if factor and tested else 1.0
    return float((mm / tested_mm if mm and tested_mm else 1.0) / better_thickness(ratio))


def better_thickness(factor_ratio: Values) -> Any:
    """The multiple of a test's thickness above which a beam of this multiple of its section factor may be the cooler.

    Products differ in which of the two counts for more, so either may count three times as much as the other.
    """
    return np.minimum((factor_ratio * _ALIKE) ** 3, factor_ratio ** (1 / 3) * _ALIKE)
