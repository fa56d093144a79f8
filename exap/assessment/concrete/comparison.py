"""A concrete beam beside one test, with no model: whether it is the same beam, and whether it is no better in fire."""

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad, read_test, target_actions
from exap.assessment.concrete.bars import check_names, rows_for, same_bars, with_bars
from exap.assessment.concrete.failure_modes import proven_shear
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection, read_section
from exap.assessment.concrete.tabulated_data import tabulated_axis_distance
from exap.assessment.core import loads
from exap.assessment.core.case import Case, Target
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.calculation.numbers import at_most
from exap.calculation.steps import QUIET, Work
from exap.errors import InputError

_SAME_AXIS = 1.0  # mm. A smaller gain in axis distance does not make a better beam.
_PERIOD = 90  # min. The row of Table 5.5 that trades width against axis distance.


class ConcreteComparer:
    def __init__(self, case: Case[ConcreteBeam]) -> None:
        check_names(case)
        self.case = case

    def demand(self, work: Work, target: Target[ConcreteBeam]) -> Demand:
        applied = target_actions(work, target)
        return Demand(Load(applied.moment, applied.shear))

    def likeness(self, target: Target[ConcreteBeam], test: ConcreteBeam) -> Likeness:
        own, tested = rows_for(self.case, target.name), rows_for(self.case, test.name)
        count = target.stated.bar_count
        same = same_bars(own, tested) if own else count in (None, test.bar_count or len(tested))
        beam, test = with_bars(target.beam, own), with_bars(test, tested)
        carried = _carried(test)
        if better_in_fire(beam, test):
            return Likeness(carried, same)
        try:
            return Likeness(carried, same, as_severe(read_section(QUIET, beam, beam.need), read_test(QUIET, test)))
        except InputError:
            # Without both sections the load cannot be scaled.
            return Likeness(carried, same, carried)


def _carried(test: ConcreteBeam) -> Load:
    found = loads.actions(QUIET, test)
    if found.shear is None and found.moment is not None and test.load_distribution is not None:
        return Load(found.moment, loads.estimate_shear(QUIET, test, found.moment))
    return Load(found.moment, found.shear)


def as_severe(section: ConcreteSection, proven: ProvenLoad) -> Load:
    """The load that gives a section the test's load level in its steel, and the test's shear ratio."""
    stress = proven.stress() * section.f_k / proven.steel_strength()
    return Load(eq.greatest_moment(stress, section.area, section.lever_arm()), proven_shear(QUIET, section, proven))


def better_in_fire(beam: ConcreteBeam, test: ConcreteBeam) -> bool:
    """Whether the workbook shows that a beam's main steel keeps its strength for longer than the test's."""
    thicker = (
        beam.protection_thickness is not None
        and test.protection_thickness is not None
        and not at_most(beam.protection_thickness, 1.01 * test.protection_thickness)
    )
    return (
        _steel_lies_deeper(beam, test)
        or (beam.protected and (thicker or not test.protected))
        or (test.prestressed and beam.reinforcement_type is not None and not beam.prestressed)
        or (beam.exposed_faces == 1 and test.exposed_faces not in (None, 1))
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
