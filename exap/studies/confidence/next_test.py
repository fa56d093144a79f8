"""What would unlock a refused target. A proposed test is tried, by assessing the target with it added."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from exap.assessment.core.beams import recorded
from exap.assessment.core.case import names, shown
from exap.assessment.results import TargetResult, Verdict
from exap.assessment.rules.extrapolation import shortest_test
from exap.assessment.rules.load import LOAD
from exap.assessment.rules.scenario import SCENARIO_FIELDS
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import round_down, round_up, show
from exap.studies.confidence import whatif
from exap.studies.confidence.proposals import Proposal, about_time, proposals, refusals, with_proposal
from exap.studies.confidence.results import NextTest
from exap.studies.confidence.whatif import Subject, attempt, branch, same_heating

_ASKS_FOR_A_TEST = re.compile(r"\ba test\b|^tests\b|fire tests\b", re.IGNORECASE)
_MEASURE = {
    whatif.FITTED_PROTECTION: "Measure the steel temperatures throughout.",
    whatif.SHIFTED_LAW: "Measure the steel temperature at the end.",
    whatif.PLASTIC: "Measure the temperature of each part at the class time and at the end.",
}


def next_test(subject: Subject) -> NextTest | None:
    """None unless the target is refused."""
    found = refusals(subject.result)
    if not found:
        return None
    if not subject.method:
        return NextTest((*dict.fromkeys(finding.remedy for finding in found), *_like_sets(subject)))
    advice = attempt(_advice, subject, found) or NextTest(tuple(dict.fromkeys(finding.remedy for finding in found)))
    return replace(advice, text=(*_missing_char(subject), *advice.text))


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
            if subject.method == whatif.HEATING_RATE and any(clause == "B.2c" for clause, _ in left & before):
                continue  # Whatever else it lifts, no test of this beam unlocks the target.
            # A load that is too high may only come to light once the model applies. Any other new refusal is no gain.
            if all(topic == LOAD for _, topic in left - before) and (len(left & before), len(left)) < fewest:
                best, fewest = (proposal, after), (len(left & before), len(left))
            if not left:
                break
    if best is None:
        return NextTest(tuple(dict.fromkeys(_without_a_test(subject, found))))
    proposal, after = best
    if after is None:
        others = [finding for finding in found if not about_time(finding)]
        clauses = ", ".join(dict.fromkeys(finding.clause.number for finding in found if about_time(finding)))
        untried = f"It answers {clauses}. The result will depend on what it measures, so exap has not tried it."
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
    if any(finding.topic == LOAD for finding in lifted) and (limit := _allowed(subject.result)):
        lines.append(f"With no further test, the load must be within {limit}.")
    return NextTest(tuple(dict.fromkeys(lines)), replace(proposal.test, lifts=lifts))


def _has_other_ways(finding: Finding) -> bool:
    """Whether the rule's own remedy offers anything but a test."""
    return finding.topic != LOAD and (" or " in finding.remedy or "test" not in finding.remedy.lower())


def _tried(subject: Subject, proposal: Proposal) -> TargetResult:
    return same_heating(subject.assessor, with_proposal(subject, proposal)).assess(subject.stated)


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
    stays = ", with the protection staying in place" if subject.target.beam.protected else ""
    sentences = (
        f"{what} of {beam}, lasting at least {show(test.duration_min, 'min')}{load and f' at {load}'}{stays}.",
        proposal.load_note,
        _MEASURE.get(subject.method, "Record the char depth." if subject.kind == "timber" else ""),
        "The present tests must then be left out of the workbook." if test.replaces_tests else "",
    )
    return " ".join(filter(None, sentences))


def _remedy(finding: Finding, opening: str = "For") -> str:
    remedy = finding.remedy
    return f"{opening} {finding.clause.number}: {remedy[:1].lower()}{remedy[1:]}"


def _allowed(result: TargetResult) -> str:
    limits = (
        ("a degree of utilisation", result.utilisation, 3, ""),
        ("a moment", result.moment_resistance_kNm, 1, "kNm"),
        ("a shear force", result.shear_resistance_kN, 1, "kN"),
    )
    return " and ".join(
        f"{name} of {show(round_down(value, places), unit, 7)}" for name, value, places, unit in limits if value
    )


def _without_a_test(subject: Subject, found: Sequence[Finding]) -> Iterator[str]:
    """For the refusals that no proposed test lifts."""
    annex_b = subject.method == whatif.HEATING_RATE and subject.used and list(_beyond_annex_b(subject, found))
    yield from annex_b or ()
    for finding in found:
        if annex_b and (about_time(finding) or finding.clause.number == "B.2c"):
            continue
        if finding.topic == LOAD and "or a test that carries" in finding.remedy:
            limit = _allowed(subject.result)
            yield (
                f"For {finding.clause.number}: a lower load{limit and f', within {limit}'}, or a stronger or better "
                "protected beam. exap finds no single test that makes this method allow the load. A test of the target "
                f"that carries it for {subject.minutes} min would classify that beam directly, to EN 13501-2."
            )
        elif finding.topic != LOAD and _ASKS_FOR_A_TEST.search(finding.remedy) and " min" not in finding.remedy:
            yield f"{_remedy(finding)} {_how_long(subject, finding)}"
        else:
            yield _remedy(finding)


def _how_long(subject: Subject, finding: Finding) -> str:
    minutes = shortest_test(subject.minutes) if subject.kind == "steel" else subject.minutes
    text = f"The longest test must last at least {show(minutes, 'min')}, and this model cannot give its load."
    if subject.method == whatif.HEATING_RATE and finding.topic == "fire curve":
        text += (
            " Annex B is for the standard curve only, so assess it in a workbook of its own, with the steel "
            f"temperatures, thickness and section factor that the method '{whatif.FITTED_PROTECTION}' needs."
        )
    return text


def _beyond_annex_b(subject: Subject, found: Sequence[Finding]) -> Iterator[str]:
    from exap.assessment.steel import equations
    from exap.assessment.steel.methods.annex_b import formula as annex_b

    hottest, minutes, fitted = annex_b.TEMPERATURE.high, subject.minutes, subject.model.fit.hrp
    steps = [step.result.value for step in subject.result.workings.steps if step.result.symbol == "HRP"]
    hrp = steps[-1] if steps else fitted
    if minutes > annex_b.TIME.high:
        yield f"No further test would unlock it under Annex B, which ends at {show(annex_b.TIME.high, 'min')}."
        return
    if not any(finding.clause.number == "B.2c" for finding in found):
        return
    yield (
        f"No further test of this beam would unlock it under Annex B: its steel reaches {show(hottest, '°C')}, where "
        f"(B.2c) ends, at {show(equations.heating_time(hottest, hrp), 'min', 3)}, whatever the load."
    )
    needed = (minutes / equations.heating_time(hottest, 1.0)) ** (1 / 0.77)
    lasting = max(shortest_test(minutes), annex_b.TIME.low)
    load = round_up(equations.utilisation_at(equations.steel_temperature(lasting, needed)), 2)
    thickness = subject.target.beam.protection_thickness
    more = f"about {round_up(100 * (needed / hrp - 1), 0):g} % more protection"
    more += f" ({round_up(thickness * needed / hrp, 1):g} mm)" if thickness else ""
    yield (
        f"What would: a beam with {more}, in a test that lasts at least {show(lasting, 'min')} at a degree of "
        f"utilisation of {load:g}, assessed in a workbook of its own.{_own_evidence(subject)}"
    )
    longer = "" if subject.longest.fire_resistance >= lasting else f", one lasting at least {show(lasting, 'min')},"
    yield (
        f"To keep this protection: tests{longer} with the steel temperatures, the thickness and the section factor "
        f"recorded, for the method '{whatif.FITTED_PROTECTION}', which has no such limit. "
        "Annex B gives no load for them."
    )


def _own_evidence(subject: Subject) -> str:
    """The present tests may be all that shows the protection to stay in place, and a new workbook lacks them."""
    beams = (subject.stated, *subject.used)
    if not subject.target.beam.protected or any(recorded(beam.stickability_evidence) for beam in beams):
        return ""
    return " Without an assessment to ENV 13381, 4.5 needs two such tests, with the protection staying in place."


def _missing_char(subject: Subject) -> tuple[str, ...]:
    """exap chooses the isotherm for timber only where the char is needed and was not measured."""
    if (subject.kind, subject.method, subject.stated.method) != ("timber", whatif.ISOTHERM, None):
        return ()
    return (
        "The missing measurement is the char depth at the end of the tests. With 'Char depth' on the Tests sheet, the "
        "target is assessed from the measured char instead of a calculated isotherm.",
    )


def _like_sets(subject: Subject) -> Iterator[str]:
    """4.1: what each set of like tests would give on its own."""
    case = subject.assessor.case
    sets: dict[tuple[str, ...], list[Any]] = {}
    for test in case.tests:
        sets.setdefault(tuple(shown(test, name) for name in SCENARIO_FIELDS), []).append(test)
    for tests in sets.values():
        aside = tuple(test for test in case.tests if test not in tests)
        alone = branch(subject.assessor, replace(case, tests=tuple(tests), targets=(*case.targets, *aside)))
        if result := attempt(alone.assess, subject.stated):
            yield f"With {names(tests)} alone, the target {_verdict(result)}."
