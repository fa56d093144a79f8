"""What every steel method says of its tests once 4.4.2 has screened them."""

from collections.abc import Iterator, Mapping, Sequence

from exap.assessment.core.findings import met, not_met
from exap.assessment.core.model import TestResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules.modelling_factor import Fit, Screened
from exap.assessment.steel.cold_resistance import ColdBeam
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.clauses import Clause
from exap.calculation.findings import Assumption, Finding
from exap.calculation.remedies import Remedy

DOES_NOT_APPLY = "It does not apply: none of the tests can be used, for the reasons below."


def unsuitable_tests(
    clause: Clause, method: str, reasons: Mapping[str, str], remedies: Sequence[Remedy]
) -> Iterator[Finding]:
    """`reasons` says, by test, why the method cannot use it, or is "" where it can."""
    if all(reasons.values()):
        why = "; ".join(f"{name}: {reason}" for name, reason in reasons.items())
        yield not_met(clause, Topic.NO_TEST_LEFT, f"{method} holds for none of the tests ({why}).", *remedies)
        return
    for name, reason in reasons.items():
        if reason:
            yield met(clause, Topic.TEST_LEFT_OUT, f"Test {name} is left out: {reason}.")


def results_of(
    capacities: Mapping[str, ColdBeam],
    reasons: Mapping[str, str],
    screened: Screened[SteelBeam, Fit],
    others: Mapping[str, float],
) -> tuple[TestResult, ...]:
    """`others` has F/R of the tests that the method cannot use but can calculate."""
    results = []
    for name, capacity in capacities.items():
        found, moment = screened.ratios.get(name, others.get(name)), capacity.cold_moment
        resistance = moment * (capacity.utilisation or 0) / found if found and moment else None
        reason = reasons[name] or screened.reason(capacity.beam)
        results.append(TestResult(name, not reason, found, resistance, reason))
    return tuple(results)


def assumed_stocky(capacities: Mapping[str, ColdBeam], used: Sequence[SteelBeam]) -> Iterator[Assumption]:
    if any(capacities[test.name].section_class is None for test in used):
        yield Assumption(
            "The beams are of carbon steel, and not Class 4 in fire.",
            "No section class is stated. EN 1993-1-2 (4.22) holds only for such beams.",
        )
