"""4.2.3 and A.1: a way of failing other than the one that the method models."""

from collections.abc import Iterator, Sequence

from exap.assessment.core.beams import BENDING, STOPPED, Beam
from exap.assessment.core.case import B, Target, distinct, names
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.modes import FAILURE_MODE
from exap.assessment.core.plain_text import recorded
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding
from exap.calculation.numbers import at_most
from exap.calculation.remedies import Enter, Justify, NewTest


def failed_in_bending(tests: Sequence[Beam], method: str) -> Iterator[Finding | Assumption]:
    """4.2.3, for a method that models bending alone: each test failed in bending or was stopped."""
    other = [test for test in tests if test.failure_mode not in (None, BENDING, STOPPED)]
    unknown = [test for test in tests if test.failure_mode is None]
    stopped = [test for test in tests if test.failure_mode == STOPPED]
    if other:
        modes = "; ".join(f"{test.name}: {test.failure_mode}" for test in other)
        yield not_met(
            FAILURE_MODE,
            Topic.FAILURE_MODE,
            f"{method[0].upper()}{method[1:]} models bending, but a test failed in another way ({modes}).",
            NewTest("that fails in bending, or is stopped before failure"),
        )
    elif unknown:
        yield needs_judgement(
            FAILURE_MODE,
            Topic.FAILURE_MODE,
            f"{method[0].upper()}{method[1:]} models bending, but no failure mode is stated for {names(unknown)}.",
            Enter("Tests", ("Failure mode",), f"for {names(unknown)}"),
        )
    else:
        how = "failed in bending or was stopped" if stopped else "failed in bending"
        yield met(FAILURE_MODE, Topic.FAILURE_MODE, f"Each test {how}, and bending is what {method} models.")
    if stopped:
        yield Assumption(
            f"{names(stopped)} failed when the test was stopped.", "The beam was still standing, so this is safe (C.1)."
        )


def _described(target: Target[B], name: str) -> list[str]:
    """The target's openings or connections: as it states them, or else as any test had them."""
    beams = [target.stated] if getattr(target.stated, name) is not None else [*target.tests, target.stated]
    if found := [text for text in distinct(beams, name) if recorded(text)]:
        return found
    return ["not described"] if any(b.has_openings if name == "openings" else b.has_connections for b in beams) else []


def weak_points(target: Target[B], every_test: Sequence[Beam], more_load: bool) -> Iterator[Finding | Assumption]:
    """A.1.2 to A.1.4: something that held in the tests may govern after more time or under more load."""
    more_time = not at_most(target.minutes, target.longest_test)
    if not (more_time or more_load):
        return
    demand = "more time" if more_time else "more load"
    cracked = [test for test in every_test if test.protection_cracked] if more_time else []
    if cracked:
        yield needs_judgement(
            EN_15080_8.clause("A.1.2"),
            Topic.PROTECTION_CRACKED,
            f"The protection cracked in {names(cracked)}, and the target needs more time than was tested.",
            Justify(f"that the protection stays effective for {target.minutes} min"),
        )
    features = {name: _described(target, name) for name in ("openings", "connections")}
    for (name, found), clause in zip(features.items(), ("A.1.3", "A.1.4"), strict=True):
        if found:
            yield needs_judgement(
                EN_15080_8.clause(clause),
                Topic(name),
                f"The beam has {name} ({'; '.join(found)}), and the target needs {demand} than was tested.",
                Justify(f"that the {name} do not fail before the beam does in bending"),
            )
    if not cracked and not any(features.values()):
        what = "connection, opening or cracked protection" if more_time else "connection or opening"
        yield Assumption(
            f"No {what} becomes the cause of failure with {demand} than was tested.",
            "None is recorded (4.2.3, A.1.2 to A.1.4).",
        )
