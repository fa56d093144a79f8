"""Tests that might lift a refusal, each as a column that could be added to the workbook."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import floor, inf, log10
from typing import Any

import numpy as np

from exap.assessment.core.beams import BENDING
from exap.assessment.core.case import Case
from exap.assessment.core.model import Model
from exap.assessment.core.modes import FAILURE_MODE
from exap.assessment.core.topics import Topic
from exap.assessment.core.varying import attempt, only_tests, scaled, scaled_load, with_rows
from exap.assessment.rules.extrapolation import shortest_test
from exap.assessment.rules.scenario import SCENARIO
from exap.calculation.findings import Finding
from exap.calculation.names import same_name
from exap.calculation.numbers import round_down, round_up, show
from exap.calculation.parameters import parameters
from exap.studies.confidence.results import ProposedTest
from exap.studies.confidence.subject import Subject

MORE_LOAD = (1.02, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3)
_ABOUT_TIME = (Topic.EXTRAPOLATION, Topic.TIME, Topic.CORRECTIONS, Topic.PROTECTION_CAME_OFF)
_UNKNOWN = "The model cannot say at what load the beam would last that long."


@dataclass(frozen=True)
class Proposal:
    """`beam` is None if the test cannot be tried. A `repeat` has the measurements of the test that it is like.

    `loaded` is the beam under its proposed load, if that load is more than a guess.
    """

    test: ProposedTest
    load_note: str
    beam: Any = None
    repeat: bool = False
    loaded: Any = None


def about_time(finding: Finding) -> bool:
    return finding.topic in _ABOUT_TIME


def proposals(subject: Subject) -> Iterator[Proposal]:
    """The least demanding first."""
    adviser, found = subject.adviser, subject.assessed.refusals
    topics = {finding.topic for finding in found}
    counts = (1, 2) if Topic.STICKABILITY in topics else (1,)
    if adviser.used and any(map(about_time, found)):
        # Only 4.2.1 is content with less than the class time.
        whole = any(about_time(finding) and finding.topic != Topic.EXTRAPOLATION for finding in found)
        for minutes in (subject.minutes,) if whole else (shortest_test(subject.minutes), subject.minutes):
            if minutes > subject.longest.fire_resistance and (longer := attempt(_longer, subject, minutes)):
                yield from (_times(longer, count) for count in counts)
    if adviser.used and Topic.STICKABILITY in topics:
        yield from (_times(_repeat(subject, 1), count) for count in counts)
    if adviser.may_test_target(subject.assessed) and (own := attempt(_of_target, subject)):
        yield from (_times(own, count) for count in counts)
        unlike = {SCENARIO, FAILURE_MODE} & {item.clause for item in found if item.topic != Topic.LOAD}
        if unlike or not adviser.used:
            alone = replace(own, test=replace(own.test, replaces_tests=True))
            yield from (_times(alone, count) for count in (1, 2))
    if adviser.used and topics == {Topic.LOAD}:
        yield from (_repeat(subject, factor) for factor in MORE_LOAD)


def _times(proposal: Proposal, count: int) -> Proposal:
    return replace(proposal, test=replace(proposal.test, count=count))


def _load(subject: Subject, beam: Any) -> tuple[float | None, float | None]:
    """The degree of utilisation, for a type that has one, and the moment."""
    load = subject.adviser.load_of(beam)
    return load.utilisation, load.moment


def _rounded(subject: Subject, beam: Any, up: bool) -> Any:
    """The beam with its load rounded to three figures, so that the printed load is the one that is tried."""
    utilisation, moment = _load(subject, beam)
    load = utilisation or moment or 1.0
    return scaled_load(beam, (round_up if up else round_down)(load, 2 - floor(log10(load))) / load)


def _sound(beam: Any) -> Any:
    """The beam, as a test that fails in bending with its protection in place."""
    stayed, cracked = (True, False) if beam.protected else (None, None)
    return replace(beam, failure_mode=BENDING, protection_stayed=stayed, protection_cracked=cracked)


def _repeat(subject: Subject, factor: float) -> Proposal:
    test = subject.longest
    beam = _rounded(subject, _sound(scaled_load(test, factor)), up=True)
    note = f"That is about {show(100 * (factor - 1), '%', 2)} more than {test.name} carried for that time."
    proposed = ProposedTest(test.name, 1, test.fire_resistance, *_load(subject, beam))
    return Proposal(proposed, note if factor > 1 else "", beam, repeat=True, loaded=beam)


def _longer(subject: Subject, minutes: float) -> Proposal | None:
    test, timer, foreseen = subject.longest, subject.timer(), subject.adviser.foresees_tests
    factor = _load_factor(timer[1].model, test, minutes) if timer else None
    beam = scaled(_sound(replace(test, fire_resistance=minutes)), minutes / test.fire_resistance, "char_depth")
    if timer is None or factor is None:
        if foreseen and not subject.adviser.any_load_serves(subject.assessed):
            return None
        return Proposal(ProposedTest(test.name, 1, minutes), _UNKNOWN, scaled_load(beam, 0.5) if foreseen else None)
    beam = _rounded(subject, scaled_load(beam, factor), up=False)
    note = timer[1].load_caveat or (
        f"At that load the method '{timer[0]}' expects failure at that time, so a test at it has no margin."
    )
    proposed = ProposedTest(test.name, 1, minutes, *_load(subject, beam))
    return Proposal(proposed, note, beam if foreseen else None, loaded=beam)


def _load_factor(model: Model[Any], test: Any, minutes: float) -> float | None:
    """The share of a test's load at which the model fails at this time."""

    def time(factor: float) -> float | None:
        return attempt(model.failure_time, scaled_load(test, factor))

    # No time at a lighter load means that the model's range has ended, so the search counts it as lasting.
    low, high = 0.02, 1.0 if (time(1) or inf) < minutes else 1.3
    for _ in range(14):
        middle = (low + high) / 2
        found = time(middle)
        low, high = (middle, high) if (middle < 1 if found is None else found >= minutes) else (low, middle)
    return low if minutes <= (time(low) or 0) < 1.05 * minutes else None


def _of_target(subject: Subject) -> Proposal:
    adviser = subject.adviser
    beam = adviser.as_test(subject.assessed)
    only: dict[str, Any] = {name: None for name, item in parameters(type(beam)).items() if item.only == "Targets"}
    beam = _sound(replace(beam, **only, fire_resistance=float(subject.minutes)))
    shear = adviser.shear_to_test(beam)
    if beam.loaded:
        beam = _rounded(subject, beam, up=True)
        shear = shear and round_up(adviser.shear_to_test(beam) or shear, 1)
        proposed = ProposedTest(beam.name, 1, subject.minutes, *_load(subject, beam), shear)
        return Proposal(proposed, "That is the target's own load, rounded up.", beam, loaded=beam)
    utilisation, moment = _load(subject, subject.longest)
    beam = replace(beam, utilisation=utilisation) if utilisation else replace(beam, applied_moment=0.5 * (moment or 0))
    note = "The target states no bending load, and the model can give none: use the load that is to be claimed."
    return Proposal(ProposedTest(beam.name, 1, subject.minutes, shear_kN=shear), note, beam)


def with_expectation(subject: Subject, proposal: Proposal) -> Proposal:
    """The proposal, with the time and the deflection that the mechanical response model expects."""
    timer = subject.timer()
    adviser, longest = timer[1] if timer else subject.adviser, subject.longest
    modelled = proposal.loaded and attempt(adviser.foreseen, proposal.loaded)
    if not modelled:
        return proposal
    response = modelled.response()
    failure, minutes = response.failure, min(proposal.test.duration_min, response.failure or inf)
    if failure == 0 or minutes > response.minutes[-1]:
        return proposal
    deflection = float(np.interp(minutes, response.minutes, response.movement))
    expects = f"a deflection of {deflection:.0f} mm at {show(minutes, 'min', 3)}"
    if failure == minutes:
        expects = f"failure by the deflection criteria at {show(minutes, 'min', 3)}, at {deflection:.0f} mm"
    elif failure is not None:
        expects += f", and failure by the deflection criteria at {show(failure, 'min', 3)}"
    note = f"{proposal.load_note} The mechanical response model expects {expects}.".lstrip()
    # The same calculation for a test that was done shows the reader which way it errs.
    if failure and (done := attempt(adviser.foreseen, longest)) and (earlier := done.response().failure):
        lasted = show(longest.fire_resistance, "min")
        note += f" For {longest.name}, which lasted {lasted}, it gives {show(earlier, 'min', 3)}."
    test = replace(proposal.test, expected_failure_min=failure, expected_deflection_mm=deflection)
    return replace(proposal, test=test, load_note=note)


def with_proposal(subject: Subject, proposal: Proposal) -> Case[Any]:
    """The case once the tests are done."""
    case, test = subject.assessor.case, proposal.test
    sheets: dict[str, list[Any]] = {name: list(rows) for name, rows in case.tables.records.items()}
    copied = list(sheets) if proposal.repeat else [name for name in subject.adviser.beam_sheets if name in sheets]
    logs, added = dict(case.logs), []
    for number in range(1, test.count + 1):
        beam = replace(proposal.beam, name=f"proposed test {number}")
        for name in copied:
            sheets[name] += [
                replace(row, **{field: beam.name})
                for row in sheets[name]
                for field in ("beam", "test")
                if same_name(getattr(row, field, None) or "", test.like)
            ]
        if not proposal.repeat:
            beam, measured = subject.adviser.expected(beam)
            for name, rows in measured.items():
                sheets.setdefault(name, []).extend(rows)
        elif test.like in logs:
            logs[beam.name] = logs[test.like]
        added.append(beam)
    tests = added if test.replaces_tests else [*case.tests, *added]
    return with_rows(replace(only_tests(case, tests), logs=logs), sheets)
