"""The reference tests under the plastic model: D.2.1 to D.2.8."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from exap.assessment.composite.failure_modes import HotWebs
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.methods.plastic.part_temperatures import PartTemperatures
from exap.assessment.composite.plastic_resistance import PlasticResistance, record_resistance, resistance
from exap.assessment.composite.section import CompositeSection, read_section
from exap.assessment.core import loads
from exap.assessment.core.case import Case
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.rules.modelling_factor import load_ratio
from exap.assessment.rules.temperature_correction import ADJUSTMENT, Comparison, Value
from exap.calculation.exhibits import Paragraph, table
from exap.calculation.findings import Finding
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.remedies import Advice, Justify, listed
from exap.calculation.steps import Work


@dataclass(frozen=True)
class AnalysedTest:
    webs: HotWebs
    plastic: PlasticResistance
    moment: float
    resistance: float
    ratio: float
    comparisons: tuple[Comparison, ...]

    @property
    def section(self) -> CompositeSection:
        return self.webs.section


def analyse(
    work: Work, heating: PartTemperatures, test: CompositeBeam, case: Case[CompositeBeam], first: bool
) -> AnalysedTest:
    """The thermal model and the stress blocks are shown in full for the `first` test only."""
    minutes = test.fire_resistance
    work.heading(f"Reference test {test.name}")
    applied = loads.actions(work, test)
    moment = applied.moment or test.need("applied_moment", "for the modelling factor, unless the loads are given")
    section = read_section(work, test, case)
    known = heating.of_test(section, minutes)
    values = heating.complete(known, section, minutes, "'Measured' or 'Predicted'")
    if heating.solver:
        work.add(heating.solver.workings(section, minutes, full=first))
        work.heading(f"Resistance of {test.name}")
    rows = ((section.parts[name].part, value.theta, value.source) for name, value in values.items())
    subject = f"{test.name} at {show(minutes, 'min')}"
    work.add(table(f"Temperatures of {subject}", ("Part", "Temperature [°C]", "Source"), rows))
    if heating.fitted:
        heating.fitted.note_on(work, section)
    elif not any(heating.readings(section, row.part, minutes) for row in section.parts.values()):
        work.assume(
            f"The predicted temperatures of {subject} stand for measured ones.",
            "None was measured, and 4.4.2 allows computed ones to supplement them.",
        )
    work.add(*_unused_channels(heating, section, values))

    temperatures = {name: value.theta for name, value in values.items()}
    found = resistance(work, section, temperatures, test.hogging)
    calculated = record_resistance(work, found, subject, drawn=first)
    if calculated < 1e-6:
        raise test.error("fire_resistance", f"{subject} has no strength left at its temperatures. Check them.")
    times = sorted({*heating.times(section), minutes})
    comparisons = tuple(item for time in times for item in heating.comparisons(section, time))
    ratio = work.apply(load_ratio, moment, calculated)
    webs = HotWebs(section, temperatures, loads.tested_actions(test).shear)
    return AnalysedTest(webs, found, moment, calculated, ratio, comparisons)


def _unused_channels(
    heating: PartTemperatures, section: CompositeSection, used: Mapping[str, Value]
) -> Iterator[Paragraph | Finding]:
    """Channels on a part that the section lacks matter if they are the only ones, or hotter than any part."""
    test, log = section.beam, heating.logs.get(section.beam.name)
    if log is None or not (unused := [part for part in log.parts if name_key(part) not in section.parts]):
        return
    text = f"The channels of {test.name} on {listed(unused)} are not used, because its section has no such part."
    hottest = max(value.theta for value in used.values())
    hotter = any((log.part_temperature(part, test.fire_resistance) or 0) > hottest for part in unused)
    if hotter or not any(heating.readings(section, name, test.fire_resistance) for name in section.steel_parts):
        parts = listed([f"'{row.part}'" for row in section.parts.values()])
        remedies = Advice(f"give those channels a part from {parts}"), Justify("that they do not show the steel")
        yield needs_judgement(ADJUSTMENT, Topic.TEMPERATURES, text, *remedies)
    else:
        yield Paragraph(text)
