"""4.5 and A.7: applied protection must be shown to stay in place."""

import re
from collections.abc import Iterator, Sequence

from exap.assessment.core.beams import Beam, recorded
from exap.assessment.core.case import B, Target, distinct, equal, names
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.topics import Topic
from exap.assessment.rules.extrapolation import shortest_test
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding
from exap.calculation.numbers import at_most
from exap.calculation.remedies import Enter, Justify, LongerTest, NewTest

CLAUSE = EN_15080_8.clause("4.5")
TOPIC = Topic.STICKABILITY
_DENIAL = re.compile(r"^\W*(none|not|no(?!\W*\d)(?!\.))\b", re.IGNORECASE)
_DOUBT = re.compile(
    r"\b(not|never|none|no(?!\W*\w*\d)(?!\.)|no\W+env?|without|pending|awaiting|awaited|planned|fail\w*|tb[acd]|to be"
    r"|in progress|expired|withdrawn|scheduled|unavailable|missing|unknown|will|expected|intended|ongoing|under ?way"
    r"|requested|required|draft)\b|\?",
    re.IGNORECASE,
)
_PART = re.compile(r"13381\W{0,3}(?:part\s*)?(\d{1,2})\b", re.IGNORECASE)
# The parts of ENV and EN 13381 that deal with each kind of beam. Part 1, on membranes, serves them all.
_PARTS = {
    "steel": {1, 4, 8, 9, 10},
    "composite": {1, 3, 4, 5, 6, 8, 9},
    "concrete": {1, 3},
    "timber": {1, 7},
}


def stickability(target: Target[B], every_test: Sequence[Beam], beam_type: str) -> Iterator[Finding | Assumption]:
    """`every_test` includes those that the model left out: protection that came off in one still counts against it."""
    if not (target.beam.protected or any(test.protected for test in target.tests)):
        return
    if target.stated.protection is not None and not target.stated.protected:
        yield not_met(
            CLAUSE, TOPIC, "The tests were protected and the target is not.", NewTest("of the unprotected beam")
        )
        return
    # Each product that the target may have needs evidence of its own.
    named = [target.stated.protection] if target.stated.protection else distinct(target.tests, "protection")
    for product in [product for product in named if recorded(product)] or [None]:
        yield _evidence(target, product, beam_type)
    lost = [test for test in every_test if test.protection_stayed is False or test.failure_mode == "protection"]
    if not lost:
        yield Assumption(
            "The protection stays coherent under the target's strain and temperature, so deflection is not checked.",
            "No test records it coming off, and the finding on 4.5 gives the evidence (A.7).",
        )
    elif not at_most(target.minutes, target.longest_test):
        yield not_met(
            CLAUSE,
            Topic.PROTECTION_CAME_OFF,
            f"The protection came off in {names(lost)}, so no more time than was tested can be given (A.1.2).",
            LongerTest(shortest_test(target.minutes), "in which the protection stays in place, and"),
        )
    elif early := [test for test in lost if not at_most(target.minutes, test.fire_resistance)]:
        yield needs_judgement(
            CLAUSE,
            Topic.PROTECTION_CAME_OFF,
            f"The protection came off in {names(early)}, before the {target.minutes} min that the target needs.",
            Justify("that this does not happen to the target"),
        )
    else:
        text = f"The protection came off in {names(lost)}, but the target needs no more time than it lasted."
        yield met(CLAUSE, Topic.PROTECTION_CAME_OFF, text)


def _is_assessment(text: str, beam_type: str) -> bool:
    parts = {int(part) for part in _PART.findall(text)}
    return "13381" in text and not _DOUBT.search(text) and (not parts or bool(parts & _PARTS[beam_type]))


def _evidence(target: Target[B], product: str | None, beam_type: str) -> Finding:
    sole = len(distinct(target.tests, "protection")) == 1 and not target.changed("protection")
    tests = [
        test
        for test in target.tests
        if test.protected and (equal(test.protection, product) or (sole and test.protection is None))
    ]
    beams = [target.stated] if target.stated.stickability_evidence else tests
    cited = [text for text in distinct(beams, "stickability_evidence") if recorded(text) and not _DENIAL.search(text)]
    stayed = [test for test in tests if test.protection_stayed]
    if assessed := [text for text in cited if _is_assessment(text, beam_type)]:
        also = f" It stayed in place in {names(stayed)}." if stayed else ""
        return met(CLAUSE, TOPIC, f"The protection has evidence to ENV 13381: “{assessed[0]}”.{also}")
    if len(stayed) >= 2:
        return met(CLAUSE, TOPIC, f"The protection stayed in place in {len(stayed)} tests, {names(stayed)}.")
    if cited:
        return needs_judgement(
            CLAUSE,
            TOPIC,
            f"The evidence given, “{cited[0]}”, is not plainly to a part of ENV 13381 for {beam_type} beams.",
            Justify("that it is one, or that it shows this material and fixing staying in place in two fire tests"),
        )
    return not_met(
        CLAUSE,
        TOPIC,
        f"No assessment to ENV 13381 is cited for {product or 'the protection'}, and it is recorded as staying in "
        f"place in {len(stayed)} of the tests used, where two are needed.",
        Enter("Tests", ("Stickability evidence",), "with an assessment to ENV 13381"),
        NewTest("in which it stays in place, to make two"),
    )
