"""A target's temperatures: predicted, then corrected on the tests (A.6, D.2.3, D.2.9)."""

from dataclasses import dataclass

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.methods.plastic.part_temperatures import PartTemperatures
from exap.assessment.composite.section import CompositeSection, Tested
from exap.assessment.core.case import Target
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.topics import Topic
from exap.assessment.rules.temperature_correction import (
    ADJUSTMENT,
    Comparison,
    Value,
    agreement,
    corrected_temperature,
    corrections_made,
    part_correction,
)
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Cell, table
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.remedies import Advice, Enter, Justify
from exap.calculation.steps import Work

THERMAL, TIMES = EN_15080_8.clause("4.3"), EN_15080_8.clause("D.2.9")
# A change in any of these alters the heating of a section that is otherwise as tested.
_EXPOSURE = ("exposed_faces", "protection", "protection_thickness", "slab_type", "slab_thickness", "section_factor")


@dataclass(frozen=True)
class TargetTemperatures:
    """Temperatures by the part's `name_key`. `unchecked` parts are predicted with no measurement to correct them.

    `too_hot` has, for each part that the solver over-predicts in every test, the comparison in which it does so least.
    """

    temperatures: dict[str, float]
    unchecked: frozenset[str] = frozenset()
    greatest_correction: float = 0.0
    too_hot: tuple[Comparison, ...] = ()


def target_temperatures(
    work: Work, heating: PartTemperatures, target: Target[CompositeBeam], section: CompositeSection, tested: Tested
) -> TargetTemperatures | None:
    """None, with a finding that is not met, if the tests say nothing about the target's time."""
    minutes = target.minutes
    # The solver is judged at the target's time, and at the end of each test, where it sets the modelling factor.
    ends = [item for test in tested for item in heating.comparisons(test, test.beam.fire_resistance)]
    twins = [test for test in tested if test.shape == section.shape and not (heating.fitted and test.named)]
    unchanged = twins and not heating.predictor.times(section.beam) and not target.changed(*_EXPOSURE)
    if unchanged and (measured := _as_tested(work, heating, twins, minutes)):
        if heating.solver and measured.unchecked and ends:
            work.add(agreement(ends))
        return TargetTemperatures(measured.temperatures) if heating.fitted else measured

    # A test that has no reading at this time can still show that the predictions fall short.
    nearest = [item for test in tested for item in heating.nearest(test, minutes)]
    if heating.fitted:
        values = heating.fitted.of_target(work, section, tested, minutes)
        return None if values is None else TargetTemperatures(_corrected(work, section, values, nearest, minutes)[0])

    def compared(time: float) -> list[Comparison]:
        return [item for test in tested for item in heating.comparisons(test, time)]

    comparisons = compared(minutes)
    others = sorted({t for test in tested for t in (*heating.times(test), test.beam.fire_resistance) if compared(t)})
    if not comparisons and (others or minutes > target.longest_test):
        derived = f"only at {', '.join(map(show, others))} min" if others else "at no time"
        text = f"The predictions are checked against the tests {derived}, so none is corrected for {minutes} min."
        needed = "measured" if heating.solver else "measured and predicted"
        remedy = Advice(f"{needed} temperatures at {minutes} min, from a test that was heated for that long")
        work.add(not_met(TIMES, Topic.CORRECTIONS, text, remedy))
        return None
    predicted = {name: heating.predictor.temperature(section, row.part, minutes) for name, row in section.parts.items()}
    values = heating.complete(predicted, section, minutes, "'Predicted'")
    if heating.solver:
        work.add(heating.solver.workings(section, minutes, full=False), *heating.solver.unlike(section, tested))
        if comparisons or ends:
            work.add(agreement([*comparisons, *ends]))
    temperatures, added = _corrected(work, section, values, nearest, minutes)
    if not added:
        text = "No part has both a measured and a predicted temperature in a test, so the predictions are unchecked."
        measure = Enter("Temperatures", ("Measured",), f"for the tests at {minutes} min")
        justify = Justify("that the analysis is validated for such beams (4.2.4)")
        work.add(needs_judgement(ADJUSTMENT, Topic.CORRECTIONS, text, measure, justify))
        return TargetTemperatures(temperatures)
    least = {name_key(item.part): item for item in sorted(nearest, key=lambda item: item.shortfall)}
    too_hot = (item for name, item in least.items() if item.shortfall < 0 and name in section.steel_parts)
    unchecked = frozenset(values) - frozenset(least)
    return TargetTemperatures(temperatures, unchecked, max(added), tuple(too_hot) if heating.solver else ())


def _corrected(
    work: Work, section: CompositeSection, predicted: dict[str, Value], comparisons: list[Comparison], minutes: int
) -> tuple[dict[str, float], list[float]]:
    """The temperatures by part, and the corrections that were made."""
    rows: list[tuple[Cell, ...]] = []
    temperatures, added = {}, {}
    for name, value in predicted.items():
        part, temperatures[name] = section.parts[name].part, value.theta
        if own := [item for item in comparisons if name_key(item.part) == name]:
            added[part] = part_correction(work, part, own)
            title = f"Corrected temperature of {part}"
            temperatures[name] = work.apply(corrected_temperature, value.theta, added[part], title=title)
        rows.append((part, value.theta, added.get(part), temperatures[name], value.source))
    if added:
        header = ("Part", "Predicted [°C]", "Correction [K]", "Corrected [°C]", "Source of the prediction")
        note = "A dash: no correction is derived for the part."
        work.add(table(f"Predicted and corrected temperatures at {minutes} min", header, rows, note))
        work.add(corrections_made(added))
    else:
        listed = ((row[0], row[1], row[4]) for row in rows)
        work.add(table(f"Predicted temperatures at {minutes} min", ("Part", "Temperature [°C]", "Source"), listed))
    return temperatures, list(added.values())


def _as_tested(work: Work, heating: PartTemperatures, twins: Tested, minutes: int) -> TargetTemperatures | None:
    """4.3: an unchanged section has the temperatures of its tests, at this time or the first later one on record."""
    found: dict[str, list[Value]] = {}
    checked: set[str] = set()
    shortfalls = [0.0]
    for section in twins:
        test = section.beam
        # Between two readings a straight line runs below the true curve, which is unsafe for a target.
        for time in sorted({minutes, *(time for time in heating.times(section) if time > minutes)}):
            measured = {name: heating.measured(section, row.part, time) for name, row in section.parts.items()}
            values = {
                name: value
                for name, row in section.parts.items()
                if (value := measured[name] or heating.predictor.temperature(section, row.part, time))
            }
            if any(measured.values()) and len(values) == len(measured):
                for name, value in values.items():
                    basis = f"{'Measured in' if measured[name] else 'Predicted for'} {test.name} at {show(time, 'min')}"
                    found.setdefault(name, []).append(Value(value.theta, f"{basis}: {value.source}"))
                checked |= {name for name, value in measured.items() if value}
                shortfalls += [item.shortfall for item in heating.comparisons(section, time)]
                break
    if not found:
        return None
    for section in twins:
        # A test that ended sooner may already have been hotter.
        for name, row in section.parts.items():
            earlier = (item for item in heating.readings(section, row.part, minutes).items() if item[0] < minutes)
            found[name] += [
                Value(value.theta, f"Measured in {section.beam.name} at {show(time, 'min')}: {value.source}")
                for time, value in earlier
            ]
    hottest = {name: max(values, key=lambda value: value.theta) for name, values in found.items()}
    rows = ((section.parts[name].part, value.theta, value.source) for name, value in hottest.items())
    work.add(table(f"Temperatures for {minutes} min, as tested", ("Part", "Temperature [°C]", "Source"), rows))
    text = f"The section is as tested, so each part is as hot as in any such test at {minutes} min or the next reading."
    work.add(met(THERMAL, Topic.TEMPERATURES, text))
    return TargetTemperatures(
        {name: value.theta for name, value in hottest.items()}, frozenset(found) - checked, max(shortfalls)
    )
