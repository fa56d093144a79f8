"""Tests that might lift a refusal, each as a column that could be added to the workbook."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import floor, log10
from typing import Any

import numpy as np

from exap.assessment.core import loads
from exap.assessment.core.beams import BENDING
from exap.assessment.core.case import Case
from exap.assessment.core.judgements import same_name
from exap.assessment.core.temperatures import TEMPERATURES, Temperature
from exap.assessment.rules import stickability
from exap.assessment.rules.extrapolation import shortest_test
from exap.assessment.rules.failure_modes import FAILURE_MODE
from exap.assessment.rules.load import LOAD
from exap.assessment.rules.scenario import SCENARIO
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import at_most, round_down, round_up, show
from exap.calculation.parameters import parameters
from exap.calculation.steps import Work
from exap.studies.confidence import whatif
from exap.studies.confidence.results import ProposedTest
from exap.studies.confidence.whatif import Subject, attempt, loaded, scaled, unloaded, with_rows

MORE_LOAD = (1.02, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3)
_ABOUT_TIME = ("extrapolation", "time", "corrections", "protection came off")
# A new test of these needs temperatures that cannot be foreseen, or a thermal analysis of its own.
_NOT_FORESEEN = (whatif.PLASTIC, whatif.SHIFTED_LAW, whatif.ISOTHERM)
_UNKNOWN = "The model cannot say at what load the beam would last that long."


@dataclass(frozen=True)
class Proposal:
    """`beam` is None if the test cannot be tried. A `repeat` has the measurements of the test that it is like."""

    test: ProposedTest
    load_note: str
    beam: Any = None
    repeat: bool = False


def refusals(result: Any) -> list[Finding]:
    return [finding for finding in result.findings if finding.status is Status.NOT_MET]


def about_time(finding: Finding) -> bool:
    return finding.topic in _ABOUT_TIME


def proposals(subject: Subject) -> Iterator[Proposal]:
    """The least demanding first."""
    found = refusals(subject.result)
    topics = {finding.topic for finding in found}
    counts = (1, 2) if stickability.TOPIC in topics else (1,)
    if subject.used and any(map(about_time, found)):
        # Only 4.2.1 is content with less than the class time.
        whole = any(about_time(finding) and finding.topic != "extrapolation" for finding in found)
        for minutes in (subject.minutes,) if whole else (shortest_test(subject.minutes), subject.minutes):
            if minutes > subject.longest.fire_resistance and (longer := attempt(_longer, subject, minutes)):
                yield from (_times(longer, count) for count in counts)
    if subject.used and stickability.TOPIC in topics:
        yield from (_times(_repeat(subject, 1), count) for count in counts)
    beyond_annex_b = subject.method == whatif.HEATING_RATE and "model range" in topics
    if subject.method not in _NOT_FORESEEN and not beyond_annex_b and (own := attempt(_of_target, subject)):
        yield from (_times(own, count) for count in counts)
        unlike = {SCENARIO, FAILURE_MODE} & {item.clause for item in found if item.topic != LOAD}
        if unlike or not subject.used:
            alone = replace(own, test=replace(own.test, replaces_tests=True))
            yield from (_times(alone, count) for count in (1, 2))
    if subject.used and topics == {LOAD}:
        yield from (_repeat(subject, factor) for factor in MORE_LOAD)


def _times(proposal: Proposal, count: int) -> Proposal:
    return replace(proposal, test=replace(proposal.test, count=count))


def _load(subject: Subject, beam: Any) -> tuple[float | None, float | None]:
    """The degree of utilisation, for steel, and the moment."""
    if subject.kind != "steel":
        return None, loads.actions(Work(), beam).moment
    from exap.assessment.steel.cold_resistance import capacity_of_test

    capacity = capacity_of_test(Work(), beam)
    return capacity.utilisation, capacity.actions.moment


def _rounded(subject: Subject, beam: Any, up: bool) -> Any:
    """With a load of three figures, so that the load which is printed is the one that is tried."""
    utilisation, moment = _load(subject, beam)
    load = utilisation or moment or 1.0
    return loaded(beam, (round_up if up else round_down)(load, 2 - floor(log10(load))) / load)


def _sound(beam: Any) -> Any:
    """A test that goes as planned."""
    stayed, cracked = (True, False) if beam.protected else (None, None)
    return replace(beam, failure_mode=BENDING, protection_stayed=stayed, protection_cracked=cracked)


def _repeat(subject: Subject, factor: float) -> Proposal:
    test = subject.longest
    beam = _rounded(subject, _sound(loaded(test, factor)), up=True)
    note = f"That is about {show(100 * (factor - 1), '%', 2)} more than {test.name} carried for that time."
    proposed = ProposedTest(test.name, 1, test.fire_resistance, *_load(subject, beam))
    return Proposal(proposed, note if factor > 1 else "", beam, repeat=True)


def _longer(subject: Subject, minutes: float) -> Proposal | None:
    test, found = subject.longest, subject.time_model()
    factor = _load_factor(found[1], test, minutes) if found else None
    beam = scaled(_sound(replace(test, fire_resistance=minutes)), minutes / test.fire_resistance, "char_depth")
    foreseen = subject.method not in _NOT_FORESEEN
    if found is None or factor is None:
        # Any load serves to try a rule on time, except in a steel model, whose fit a made-up load would move.
        if subject.kind == "steel" and foreseen:
            return None
        if subject.method == whatif.SIMPLE_RULES and subject.result.applied_moment_kNm:
            return None
        return Proposal(ProposedTest(test.name, 1, minutes), _UNKNOWN, loaded(beam, 0.5) if foreseen else None)
    beam = _rounded(subject, loaded(beam, factor), up=False)
    note = f"At that load the method '{found[0]}' expects failure at that time, so a test at it has no margin."
    if found[0] == whatif.EXPONENTIAL:
        note = "That load is the exponential model's, taken beyond the tests, where it may be too high (C.2.3.1)."
    return Proposal(ProposedTest(test.name, 1, minutes, *_load(subject, beam)), note, beam if foreseen else None)


def _load_factor(model: Any, test: Any, minutes: float) -> float | None:
    """The share of a test's load at which the model fails at this time."""

    def time(factor: float) -> float | None:
        return attempt(model.failure_time, loaded(test, factor))

    # No time at a lighter load means that the model's range has ended, so the search counts it as lasting.
    low, high = 0.02, 1.0 if (time(1) or np.inf) < minutes else 1.3
    for _ in range(14):
        middle = (low + high) / 2
        found = time(middle)
        low, high = (middle, high) if (middle < 1 if found is None else found >= minutes) else (low, middle)
    return low if minutes <= (time(low) or 0) < 1.05 * minutes else None


def _of_target(subject: Subject) -> Proposal:
    beam, result = subject.target.beam, subject.result
    if subject.kind == "steel":
        from exap.assessment.steel.target_section import own_beam

        beam = own_beam(subject.target)
    only: dict[str, Any] = {name: None for name, item in parameters(type(beam)).items() if item.only == "Targets"}
    beam = _sound(replace(beam, **only, fire_resistance=float(subject.minutes)))
    if subject.kind == "steel" and result.applied_utilisation:
        beam = replace(unloaded(beam), utilisation=result.applied_utilisation)
    shear = loads.actions(Work(), beam).shear if subject.kind == "concrete" else None
    if beam.loaded:
        beam = _rounded(subject, beam, up=True)
        shear = shear and round_up(loads.actions(Work(), beam).shear or shear, 1)
        proposed = ProposedTest(beam.name, 1, subject.minutes, *_load(subject, beam), shear)
        return Proposal(proposed, "That is the target's own load, rounded up.", beam)
    utilisation, moment = _load(subject, subject.longest)
    beam = replace(beam, utilisation=utilisation) if utilisation else replace(beam, applied_moment=0.5 * (moment or 0))
    note = "The target states no bending load, and the model can give none: use the load that is to be claimed."
    return Proposal(ProposedTest(beam.name, 1, subject.minutes, shear_kN=shear), note, beam)


def with_proposal(subject: Subject, proposal: Proposal) -> Case[Any]:
    """The case once the tests are done."""
    case, test = subject.assessor.case, proposal.test
    added = [replace(proposal.beam, name=f"proposed test {number + 1}") for number in range(test.count)]
    sheets: dict[str, list[Any]] = {name: list(rows) for name, rows in case.tables.records.items()}
    logs = dict(case.logs)
    for beam in added:
        for name in sheets if proposal.repeat else sheets.keys() & {"Bars"}:
            rows: Any = case.tables.records[name]
            sheets[name] += [
                replace(row, **{field: beam.name})
                for row in rows
                for field in ("beam", "test")
                if same_name(getattr(row, field, None) or "", test.like)
            ]
        if proposal.repeat and test.like in logs:
            logs[beam.name] = logs[test.like]
        elif not proposal.repeat and subject.method == whatif.FITTED_PROTECTION and subject.used:
            sheets.setdefault(TEMPERATURES.name, []).extend(_expected_readings(subject, beam))
    if not proposal.repeat and subject.kind == "steel":
        added = [replace(beam, steel_temperature=None) for beam in added]
    # Tests that are set aside keep their names among the targets, since other sheets still have their rows.
    kept, aside = ((), case.tests) if test.replaces_tests else (case.tests, ())
    return with_rows(replace(case, tests=(*kept, *added), targets=(*case.targets, *aside), logs=logs), sheets)


def _expected_readings(subject: Subject, beam: Any) -> Iterator[Temperature]:
    from exap.assessment.steel.section import section_factor

    times, model = np.linspace(0, beam.fire_resistance, 7)[1:], subject.model
    member = model.heating.law.protection.on(section_factor(Work(), beam) or 0, beam.protection_thickness or 0)
    for time, theta in zip(times, model.corrected(member, model.fire, times), strict=True):
        if at_most(theta, 1200):
            yield Temperature(beam=beam.name, part="steel", time=float(time), measured=float(theta))
