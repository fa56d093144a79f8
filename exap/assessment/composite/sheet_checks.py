"""The beams and parts that the Section and Temperatures sheets name must exist."""

from collections.abc import Iterator

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import TEMPERATURES
from exap.calculation.names import name_key, nearest_name
from exap.errors import Problem
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION


def unknown_names(case: Case[CompositeBeam]) -> Iterator[Problem]:
    names = [beam.name for beam in (*case.tests, *case.targets)]
    tests, known = {name_key(test.name) for test in case.tests}, set(map(name_key, names))
    parts, temperatures = case.tables.of(SECTION), case.tables.of(TEMPERATURES)
    for target in case.targets:
        if name_key(target.name) in tests:
            yield target.problem(
                "name", f"'{target.name}' is also a test, so their rows cannot be told apart. Rename one."
            )
    strangers = [(row, row.beam) for row in parts + temperatures if row.beam and name_key(row.beam) not in known]
    for row, beam in strangers:
        yield row.problem(
            "beam", f"found '{beam}', which is not a test or a target. Is it '{nearest_name(beam, names, 0)}'?"
        )
    if strangers:
        return

    # A target with no rows has the section of the tests.
    of_beam = {
        name_key(name): {name_key(row.part): row.part for row in rows_of(parts, name) or parts} for name in names
    }
    for item in temperatures if parts else ():
        options = of_beam[name_key(item.beam)]
        if name_key(item.part) not in options:
            guess = nearest_name(item.part, options.values(), 0)
            yield item.problem(
                "part",
                f"found '{item.part}', which is not a part of {item.beam} on the Section sheet. Is it '{guess}'?",
            )
        if item.measured is not None and name_key(item.beam) not in tests:
            yield item.problem(
                "measured",
                f"{item.beam} is a target, so nothing was measured on it. Enter the value under 'Predicted'.",
            )
    for test in case.tests:
        log, options = case.logs.get(test.name), of_beam[name_key(test.name)]
        for part in log.parts if log else ():
            unmeasured = [name for name in options.values() if log and not log.of_part(name)]
            if name_key(part) not in options and (guess := nearest_name(part, unmeasured, cutoff=0.85)):
                yield test.problem(
                    "name",
                    f"the Channels sheet gives {test.name} the part '{part}', which is not on the Section sheet. Is "
                    f"it '{guess}'?",
                )
