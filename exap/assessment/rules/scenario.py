"""4.1: the tests and the target share one fire curve and one set of boundary conditions."""

from collections.abc import Iterator, Mapping, Sequence

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Target, by_test, distinct, shown
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.loads import SIMPLY_SUPPORTED
from exap.assessment.core.topics import ParameterTopic, Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Advice, Enter, Justify, NewTest
from exap.thermal.fires import CurveName

SCENARIO = EN_15080_8.clause("4.1")
SCENARIO_FIELDS = ("fire_curve", "support", "axial_restraint", "rotational_restraint", "laterally_restrained")
# What a test to EN 1365-3 has unless it says otherwise.
USUAL = {"fire_curve": "standard", "support": SIMPLY_SUPPORTED}


def same_scenario(tests: Sequence[Beam]) -> Iterator[Finding]:
    """4.1: the tests share a fire curve and boundary conditions."""
    agreed = True
    for name in SCENARIO_FIELDS:
        label, values = tests[0].label(name), distinct(tests, name)
        if len(values) > 1:
            agreed = False
            yield not_met(
                SCENARIO,
                ParameterTopic.of(tests[0], name),
                f"The tests differ in '{label}' ({by_test(tests, name)}).",
                Advice("assess each set of like tests in its own workbook"),
                NewTest("under the same conditions"),
            )
        elif values and any(getattr(test, name) is None for test in tests):
            agreed = False
            yield needs_judgement(
                SCENARIO,
                ParameterTopic.of(tests[0], name),
                f"'{label}' is stated for some tests only ({by_test(tests, name)}).",
                Enter("Tests", (label,), "for every test"),
                Justify("that it was the same in all"),
            )
    if agreed:
        stated = ", ".join(filter(None, (shown(tests[0], name) for name in USUAL))) or "none stated"
        subject = "The tests share" if len(tests) > 1 else "There is one test, and so"
        yield met(
            SCENARIO, Topic.REFERENCE_TESTS, f"{subject} one fire curve and one set of boundary conditions ({stated})."
        )


def target_scenario(target: Target[B], covers: Mapping[str, str]) -> Iterator[Finding | Assumption]:
    """4.1: a target under another curve or support needs a model that covers it."""
    for name, usual in USUAL.items():
        label, stated = target.beam.label(name).lower(), getattr(target.stated, name)
        tested = distinct(target.tests, name)
        if not tested:
            yield Assumption(f"The {label} of the tests is '{usual}'.", "None is stated, and EN 1365-3 tests are so.")
        was = tested[0] if tested else usual
        if stated not in (None, was) and name not in covers:
            yield not_met(
                SCENARIO,
                ParameterTopic.of(target.beam, name),
                f"The target's {label} is '{stated}' but the tests' was '{was}', and this model does not cover that.",
                NewTest(f"to EN 1365-3 with the {label} '{stated}'"),
            )
    if isinstance(curve := target.beam.fire_curve, CurveName) and not at_most(target.minutes, curve.ends):
        yield needs_judgement(
            SCENARIO,
            Topic.FIRE_CURVE,
            f"The curve '{curve}' ends at {show(curve.ends, 'min')}. From then to {target.minutes} min the fire is "
            "taken to stay at its last temperature.",
            Advice(f"give the curve up to {target.minutes} min"),
            Justify("that the fire gets no hotter"),
        )
