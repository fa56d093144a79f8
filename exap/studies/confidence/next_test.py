"""What would unlock a refused target. A proposed test is tried, by assessing the target with it added."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from exap.assessment.core.case import Target, names, shown
from exap.assessment.core.results import TargetResult, Verdict
from exap.assessment.core.topics import Topic
from exap.assessment.core.varying import attempt, only_tests
from exap.assessment.rules.extrapolation import shortest_test
from exap.assessment.rules.scenario import SCENARIO_FIELDS
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import show, show_limit
from exap.calculation.remedies import CarryLoad, LongerTest, NewTest
from exap.studies.assessors import adviser_of, supposing
from exap.studies.confidence.proposals import Proposal, about_time, proposals, with_expectation, with_proposal
from exap.studies.confidence.results import NextTest
from exap.studies.confidence.subject import Subject, refusals


def next_test(subject: Subject) -> NextTest | None:
    """None unless the target is refused."""
    found = refusals(subject.result)
    if not found:
        return None
    if not subject.method:
        return NextTest((*dict.fromkeys(finding.remedy for finding in found), *_like_sets(subject)))
    measurement = subject.adviser.missing_measurement(subject.assessed)
    subject = replace(subject, result=replace(subject.result, method=_method_to_serve(subject)))
    advice = attempt(_advice, subject, found) or NextTest(tuple(dict.fromkeys(finding.remedy for finding in found)))
    return replace(advice, text=(*measurement, *advice.text))


def _method_to_serve(subject: Subject) -> str:
    """A further test serves the method that exap tries first, even if direct application or another stood in."""
    assessor, stated = subject.assessor, subject.stated
    chosen = stated.method or assessor.beam_type.choose(
        assessor.case, Target.of(stated, assessor.case.tests, subject.minutes)
    )
    first = chosen if isinstance(chosen, str) else chosen[0]
    own = subject.result.set_aside or subject.method
    usable = (adviser := attempt(adviser_of, assessor, first)) and adviser.used
    return first if usable and not assessor.beam_type.advice.of(own).foresees_tests else own


def _key(finding: Finding) -> tuple[str, str]:
    return finding.clause.number, finding.topic


def _advice(subject: Subject, found: Sequence[Finding]) -> NextTest:
    before = set(map(_key, found))
    best: tuple[Proposal, TargetResult | None] | None = None
    fewest = (len(before), 0)
    for proposal in proposals(subject):
        if proposal.beam is None:
            best = best or (proposal, None)
        elif after := attempt(_tried, subject, proposal):
            left = set(map(_key, refusals(after)))
            if any(subject.adviser.beyond_any_test(item) and _key(item) in left for item in found):
                continue
            # A load that is too high may only come to light once the model applies. Any other new refusal is no gain.
            if all(topic == Topic.LOAD for _, topic in left - before) and (len(left & before), len(left)) < fewest:
                best, fewest = (proposal, after), (len(left & before), len(left))
            if not left:
                break
    if best is None:
        return NextTest(tuple(dict.fromkeys(_without_a_test(subject, found))))
    proposal, after = with_expectation(subject, best[0]), best[1]
    if after is None:
        others = [finding for finding in found if not about_time(finding)]
        clauses = ", ".join(dict.fromkeys(finding.clause.number for finding in found if about_time(finding)))
        untried = f"It answers {clauses}. The result will depend on what it measures, so it is not predicted."
        lines = [f"{_described(subject, proposal)} {untried}", *_without_a_test(subject, others)]
        return NextTest(tuple(dict.fromkeys(lines)), proposal.test)
    left = set(map(_key, refusals(after)))
    lifted = [finding for finding in found if _key(finding) not in left]
    lifts = tuple(dict.fromkeys(finding.clause.number for finding in lifted))
    result = f"Tried with {'it' if proposal.test.count == 1 else 'them'} added, this lifts {', '.join(lifts)}"
    lines = [
        f"{_described(subject, proposal)} {result}, and the target {_verdict(after)}.",
        *(_remedy(finding, "What meets") for finding in lifted if _has_other_ways(finding)),
        *_without_a_test(replace(subject, result=after), refusals(after)),
    ]
    if any(finding.topic == Topic.LOAD for finding in lifted) and (limit := _allowed(subject.result)):
        lines.append(f"With no further test, the load must be within {limit}.")
    return NextTest(tuple(dict.fromkeys(lines)), replace(proposal.test, lifts=lifts))


def _has_other_ways(finding: Finding) -> bool:
    """Whether the rule's own remedy offers anything but a test."""
    tests = (NewTest, LongerTest, CarryLoad)
    return finding.topic != Topic.LOAD and not all(isinstance(remedy, tests) for remedy in finding.remedies)


def _tried(subject: Subject, proposal: Proposal) -> TargetResult:
    return subject.with_case(with_proposal(subject, proposal)).assess(subject.stated)


def _verdict(result: TargetResult) -> str:
    if result.verdict is Verdict.NOT_POSSIBLE:
        return f"is refused by {', '.join(result.refused_by)}"
    topics = dict.fromkeys(item.topic for item in result.findings if item.status is Status.NEEDS_JUDGEMENT)
    return f"needs judgement on {', '.join(topics)}" if topics else "is extended"


def _described(subject: Subject, proposal: Proposal) -> str:
    test = proposal.test
    what = "One test" if test.count == 1 else "Two tests"
    beam = "the target beam itself" if test.like == subject.stated.name else f"a beam like {test.like}"
    loads = (
        ("a degree of utilisation", test.utilisation, ""),
        ("a moment", test.moment_kNm, "kNm"),
        ("a shear force", test.shear_kN, "kN"),
    )
    load = " and ".join(f"{name} of {show(value, unit)}" for name, value, unit in loads if value)
    stays = ", with the protection staying in place" if subject.assessed.target.beam.protected else ""
    sentences = (
        f"{what} of {beam}, lasting at least {show(test.duration_min, 'min')}{load and f' at {load}'}{stays}.",
        proposal.load_note,
        subject.adviser.measure,
        "The present tests must then be left out of the assessment." if test.replaces_tests else "",
    )
    return " ".join(filter(None, sentences))


def _remedy(finding: Finding, opening: str = "For") -> str:
    remedy = finding.remedy
    return f"{opening} {finding.clause.number}: {remedy[:1].lower()}{remedy[1:]}"


def _allowed(result: TargetResult) -> str:
    limits = (
        ("a degree of utilisation", result.utilisation, ""),
        ("a moment", result.moment_resistance_kNm, "kNm"),
        ("a shear force", result.shear_resistance_kN, "kN"),
    )
    return " and ".join(f"{name} of {show_limit(value, unit)}" for name, value, unit in limits if value)


def _without_a_test(subject: Subject, found: Sequence[Finding]) -> Iterator[str]:
    """Advice on the refusals that no proposed test lifts."""
    adviser = subject.adviser
    beyond = adviser.out_of_reach(replace(subject.assessed, refusals=tuple(found))) if adviser.used else ()
    yield from beyond
    for finding in found:
        if beyond and (about_time(finding) or adviser.beyond_any_test(finding)):
            continue
        if finding.topic == Topic.LOAD and finding.offers(CarryLoad):
            limit = _allowed(subject.result)
            yield (
                f"For {finding.clause.number}: a lower load{limit and f', within {limit}'}, or a stronger or better "
                "protected beam. No single test was found that makes this method allow the load. A test of the target "
                f"that carries it for {subject.minutes} min would classify that beam directly, to EN 13501-2."
            )
        elif finding.offers(NewTest) and not finding.offers(LongerTest, CarryLoad):
            minutes = shortest_test(subject.minutes) if adviser.extrapolates else subject.minutes
            length = f"The longest test must last at least {show(minutes, 'min')}, and this model cannot give its load."
            yield f"{_remedy(finding)} {length} {adviser.note_on(finding)}".rstrip()
        else:
            yield _remedy(finding)


def _like_sets(subject: Subject) -> Iterator[str]:
    """4.1: what each set of like tests would give on its own."""
    case = subject.assessor.case
    sets: dict[tuple[str, ...], list[Any]] = {}
    for test in case.tests:
        sets.setdefault(tuple(shown(test, name) for name in SCENARIO_FIELDS), []).append(test)
    for tests in sets.values():
        alone = supposing(subject.assessor, only_tests(case, tests))
        if result := attempt(alone.assess, subject.stated):
            yield f"With {names(tests)} alone, the target {_verdict(result)}."
