"""4.5 and A.7: applied protection must be shown to stay in place."""

from collections.abc import Iterator, Sequence

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Target, distinct, equal, names
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.plain_text import cited_part, recorded
from exap.assessment.core.topics import Topic
from exap.assessment.rules.extrapolation import shortest_test
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding
from exap.calculation.numbers import at_most
from exap.calculation.remedies import Enter, Justify, LongerTest, NewTest

CLAUSE = EN_15080_8.clause("4.5")
# The parts of ENV and EN 13381 that deal with each kind of beam. Part 1, on membranes, serves them all, and 0 stands
# for a citation that names no part.
_PARTS = {
    "steel": {0, 1, 4, 8, 9, 10},
    "composite": {0, 1, 3, 4, 5, 6, 8, 9},
    "concrete": {0, 1, 3},
    "timber": {0, 1, 7},
}


def unclear_protection(beams: Sequence[Beam]) -> Iterator[Finding]:
    """A text such as "None (bare steel)" is taken to mean what it seems to, once the engineer confirms it."""
    for beam in beams:
        if beam.protection_unclear:
            taken = "protected" if beam.protected else "unprotected"
            text = f"The protection of {beam.name} is given as “{beam.protection}”, and it is taken as {taken}."
            confirm = Enter(beam.sheet, (beam.label("is_protected"),), f"for {beam.name}")
            yield needs_judgement(CLAUSE, Topic.PROTECTION, text, confirm, Justify(f"that it is {taken}"))


def stickability(target: Target[B], beam_type: str) -> Iterator[Finding]:
    if not (target.beam.protected or any(test.protected for test in target.tests)):
        return
    if target.stated.says_unprotected:
        text = "The tests were protected and the target is not."
        yield not_met(CLAUSE, Topic.STICKABILITY, text, NewTest("of the unprotected beam"))
        return
    # Each product that the target may have needs evidence of its own.
    named = [target.stated.protection] if target.stated.protection else distinct(target.tests, "protection")
    for product in [product for product in named if recorded(product)] or [None]:
        yield _evidence(target, product, beam_type)


def protection_lost(target: Target[B], every_test: Sequence[Beam], more_load: bool) -> Iterator[Finding | Assumption]:
    """A.1.2 and A.7. Protection that came off counts against the target, even in a test that the model leaves out."""
    if not (target.beam.protected or any(test.protected for test in target.tests)) or target.stated.says_unprotected:
        return
    lost = [test for test in every_test if test.protection_stayed is False or test.failure_mode == "protection"]
    if not lost:
        yield Assumption(
            "The protection stays coherent under the target's strain and temperature, so deflection is not checked.",
            "No test records it coming off (A.7).",
        )
        return
    topic, came_off = Topic.PROTECTION_CAME_OFF, f"The protection came off in {names(lost)}"
    justify = Justify("that this does not happen to the target")
    if not at_most(target.minutes, target.longest_test):
        longer = LongerTest(shortest_test(target.minutes), "in which the protection stays in place, and")
        yield not_met(CLAUSE, topic, f"{came_off}, so no more time than was tested can be given (A.1.2).", longer)
    elif early := [test for test in lost if not at_most(target.minutes, test.fire_resistance)]:
        text = f"The protection came off in {names(early)}, before the {target.minutes} min that the target needs."
        yield needs_judgement(CLAUSE, topic, text, justify)
    elif more_load:
        text = f"{came_off}, and the target has more load than was tested, which strains it sooner (A.7)."
        yield needs_judgement(CLAUSE, topic, text, justify)
    else:
        yield met(CLAUSE, topic, f"{came_off}, but the target needs no more time or load than was tested.")


def _cited(beam: Beam) -> tuple[int | None, str]:
    """The part of 13381 that a beam's rows cite, if they plainly cite one, and the citation as it is printed."""
    standard, reference = beam.stickability_standard, beam.stickability_evidence
    reference = reference if recorded(reference) else None
    if standard is None:
        return (cited_part(reference), f"“{reference}”") if reference else (None, "")
    if not recorded(standard):
        return None, ""
    if reference is None:
        return None, f"{standard} with no reference"
    # A reference that is itself a citation must not name another part.
    part = cited_part(standard) if cited_part(reference) in (None, 0, cited_part(standard)) else None
    return part, f"{standard}, “{reference}”"


def cites_assessment(beam: Beam) -> bool:
    """Whether the beam's rows plainly cite a part of ENV 13381. `stickability` checks that it is the right one."""
    return _cited(beam)[0] is not None


def _evidence(target: Target[B], product: str | None, beam_type: str) -> Finding:
    stated, topic = target.stated, Topic.STICKABILITY
    sole = len(distinct(target.tests, "protection")) == 1 and not target.changed("protection")
    tests = [
        test
        for test in target.tests
        if test.protected and (equal(test.protection, product) or (sole and test.protection is None))
    ]
    own = stated.stickability_evidence is not None or stated.stickability_standard is not None
    beams: Sequence[Beam] = [stated] if own or not tests else tests
    cited = [(beam, part, words) for beam in beams for part, words in [_cited(beam)] if words]
    stayed = [test for test in tests if test.protection_stayed]
    if assessed := [words for _, part, words in cited if part in _PARTS[beam_type]]:
        also = f" It stayed in place in {names(stayed)}." if stayed else ""
        return met(CLAUSE, topic, f"The protection has evidence to ENV 13381: {assessed[0]}.{also}")
    if len(stayed) >= 2:
        return met(CLAUSE, topic, f"The protection stayed in place in {len(stayed)} tests, {names(stayed)}.")
    beam = cited[0][0] if cited else beams[0]
    rows = (beam.label("stickability_standard"), beam.label("stickability_evidence"))
    cite = Enter(beam.sheet, rows, f"for {beam.name}, if the product is assessed to ENV 13381")
    if cited:
        text = f"The evidence given, {cited[0][2]}, is not plainly an assessment to ENV 13381 for {beam_type} beams."
        claim = "that it is one, or that it shows this material and fixing staying in place in two fire tests"
        return needs_judgement(CLAUSE, topic, text, cite, Justify(claim))
    text = (
        f"No assessment to ENV 13381 is cited for {product or 'the protection'}, and it is recorded as staying in "
        f"place in {len(stayed)} of the tests used, where two are needed."
    )
    more = "in which it stays in place" + ("" if stayed else ", and a second")
    return not_met(CLAUSE, topic, text, cite, NewTest(more))
