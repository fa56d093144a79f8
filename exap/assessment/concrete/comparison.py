"""A concrete beam beside one test, with no model: whether it is the same beam, and whether it is no better in fire."""

from dataclasses import replace

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad, as_simple_span, read_test, shear_in_web
from exap.assessment.concrete.bars import check_names, corner_share, rows_for, same_bars, target_with_bars, with_bars
from exap.assessment.concrete.conditions import states_temperatures
from exap.assessment.concrete.failure_modes import tested_buckling, tested_compression
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection, read_section
from exap.assessment.concrete.shear import proven_shear
from exap.assessment.concrete.tabulated_data import tabulated_axis_distance
from exap.assessment.core import loads
from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.case import Case, Target, near
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.assessment.rules import spalling
from exap.calculation.numbers import at_most
from exap.calculation.steps import QUIET, Work
from exap.errors import InputError

_SAME_AXIS = 1.0  # mm. A smaller gain in axis distance does not make a better beam.
_BUCKLED = "lateral torsional buckling"
_PERIOD = 90  # min. The row of Table 5.5 that trades width against axis distance.


class ConcreteComparer:
    def __init__(self, case: Case[ConcreteBeam]) -> None:
        check_names(case)
        self.case = case

    def demand(self, work: Work, target: Target[ConcreteBeam]) -> Demand:
        applied = loads.actions(work, as_simple_span(target.beam))
        return Demand(Load(applied.moment, applied.shear))

    def likeness(self, target: Target[ConcreteBeam], test: ConcreteBeam) -> Likeness:
        tested = rows_for(self.case, test.name)
        beam, test = target_with_bars(self.case, target).beam, with_bars(test, tested)
        found = Likeness(_carried(test), self._same_bars(target, test), None, tuple(spalling.observed(self.case.tests)))
        if better_in_fire(beam, test):
            return found
        try:
            return replace(found, as_severe=as_severe(read_section(QUIET, beam, beam.need), read_test(QUIET, test)))
        except InputError:
            # Without both sections the load cannot be scaled.
            return replace(found, as_severe=found.carried)

    def _same_bars(self, target: Target[ConcreteBeam], test: ConcreteBeam) -> bool:
        stated, own, tested = target.stated, rows_for(self.case, target.name), rows_for(self.case, test.name)
        if states_temperatures(self.case, stated):
            return False
        if own:
            return same_bars(own, tested)
        if stated.bar_count is not None:
            return stated.bar_count == (test.bar_count or len(tested))
        # An empty cell cannot mean the coolest of several tested layouts.
        share = corner_share(test, tested)
        alike = (other for other in self.case.tests if near(other.width, test.width))
        shares = (corner_share(other, rows_for(self.case, other.name)) for other in alike)
        return share is None or all(other is None or at_most(other, share) for other in shares)


def _carried(test: ConcreteBeam) -> Load:
    found = loads.tested_actions(test)
    moment, shear = found.moment, found.shear
    return Load(moment, shear if shear is None or moment is None else shear_in_web(QUIET, test, moment, shear))


def as_severe(section: ConcreteSection, proven: ProvenLoad) -> Load:
    """The load that stresses a section as the test was stressed: in its steel, its web and wherever it failed."""
    stress = proven.stress() * section.f_k / proven.steel_strength()
    moment = eq.greatest_moment(stress, section.area, section.lever_arm())
    if proven.test.failure_mode == "compression":
        moment = min(moment, tested_compression(QUIET, section, proven))
    elif proven.test.failure_mode == _BUCKLED:
        moment = min(moment, tested_buckling(QUIET, section, proven))
    return Load(moment, proven_shear(QUIET, section, proven).limit)


def better_in_fire(beam: ConcreteBeam, test: ConcreteBeam) -> bool:
    """Whether the workbook shows that a beam heats more slowly than the test did, in the part that failed."""
    own, tested = beam.protection_thickness, test.protection_thickness
    thicker = own is not None and tested is not None and own > tested and not near(own, tested)
    if beam.protected and (thicker or not test.protected):
        return True
    if test.protected and not (beam.protected and near(own, tested)):
        return False
    if test.failure_mode == _BUCKLED:
        return bool(beam.laterally_restrained and not test.laterally_restrained)
    if beam.exposed_faces == 1 and test.exposed_faces not in (None, 1):
        return True
    if test.failure_mode not in (BENDING, STOPPED) or (beam.prestressed and not test.prestressed):
        return False
    return _steel_lies_deeper(beam, test) or (
        test.prestressed and bool(beam.reinforcement_type) and not beam.prestressed
    )


def _steel_lies_deeper(beam: ConcreteBeam, test: ConcreteBeam) -> bool:
    if beam.width is None or test.width is None or beam.axis_distance is None or test.axis_distance is None:
        return False
    gain = beam.axis_distance - test.axis_distance
    if beam.side_axis_distance is not None and test.side_axis_distance is not None:
        gain = (gain + beam.side_axis_distance - test.side_axis_distance) / 2
    return (
        gain + tabulated_axis_distance(_PERIOD, test.width) - tabulated_axis_distance(_PERIOD, beam.width) > _SAME_AXIS
    )
