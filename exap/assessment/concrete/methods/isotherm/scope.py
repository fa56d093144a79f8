"""The range of the isotherm method, and the materials and restraint for which the tests support it."""

from collections.abc import Iterator, Sequence

from exap.assessment.concrete.conditions import MATERIALS, concrete_class, restraint
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.methods.isotherm.resistance import CLAUSE
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.concrete_specification import NORMAL_STRENGTH
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Condition, Finding, Status, Unconfirmed, worst
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Advice, Enter, Justify, NewTest, Redesign

VALIDATION = EN_15080_8.clause("4.2.4")
LEAST_WIDTHS = {60: 90.0, 90: 120.0, 120: 160.0, 180: 200.0, 240: 280.0}  # mm, by the time in minutes.
_WEAKEST_TENDON = 900.0  # N/mm²


def unsuited(section: ConcreteSection) -> str:
    """Why the method does not describe this beam, or ""."""
    beam = section.beam
    reasons = {
        "it has a thin web, and the method heats a plain rectangle": section.web < section.width,
        "it is a cantilever, and the method is for sagging": beam.support == "cantilever",
        "its tendons are unbonded, so they do not reach their strength": beam.prestressed and beam.bonded is False,
    }
    return next((reason for reason, applies in reasons.items() if applies), "")


def least_width(beam: ConcreteBeam, minutes: float) -> float | None:
    """As set, or else for the next tabulated time. None beyond the table."""
    return beam.least_width or next((b for time, b in LEAST_WIDTHS.items() if at_most(minutes, time)), None)


def in_range(section: ConcreteSection, minutes: int) -> Iterator[Finding | Assumption]:
    beam, least = section.beam, least_width(section.beam, minutes)
    if reason := unsuited(section):
        text = f"The isotherm method does not cover the target: {reason}."
        yield not_met(CLAUSE, Topic.RANGE, text, NewTest("of a beam like the target, for the simple rules"))
        return
    if least is None:
        text = f"The isotherm method has least widths up to {max(LEAST_WIDTHS)} min only."
        yield not_met(
            CLAUSE,
            Topic.LEAST_WIDTH,
            text,
            Redesign("a lower class"),
            Enter("Targets", ("Isotherm least width",), "if it can be justified"),
        )
        return
    rule = f"For {minutes} min the isotherm method holds from a width of {show(least, 'mm')}."
    yield (
        Assumption(rule, "This is stated.")
        if beam.least_width
        else Unconfirmed(rule, f"This is the usual figure for {CLAUSE}.")
    )
    # A slab heated from below has no sides to burn.
    size = section.width if beam.exposed_faces == 1 else min(section.width, section.depth)
    text = f"The least dimension, {show(size, 'mm')}, is"
    if at_most(least, size):
        yield met(CLAUSE, Topic.LEAST_WIDTH, f"{text} at least the {show(least, 'mm')} that the method needs.")
    else:
        text = f"{text} under the {show(least, 'mm')} that the isotherm method needs for {minutes} min."
        yield not_met(
            CLAUSE, Topic.LEAST_WIDTH, text, Redesign(f"at least {show(least, 'mm')}"), NewTest("of this section")
        )


def like_the_tests(target: ConcreteSection, tests: Sequence[ConcreteSection]) -> Iterator[Finding | Assumption]:
    """The materials and restraint, each against the test that is nearest in it."""
    beam = target.beam
    yield min((concrete_class(target, test) for test in tests), key=lambda finding: finding.status is not Status.MET)
    # The modelling factor is the mean of all the tests, so any restraint in them is in it.
    held = [list(restraint(beam, test.beam)) for test in tests]
    yield from max(held, key=lambda found: list(Status).index(worst(f for f in found if isinstance(f, Finding))))
    light = beam.concrete_density is not None and beam.concrete_density < 2000  # kg/m³, by EN 206.
    if light or target.aggregate == "lightweight" or target.f_ck > NORMAL_STRENGTH:
        yield needs_judgement(
            CLAUSE,
            Topic.ISOTHERM_CONCRETE,
            "The limit of 500 °C is for normal weight concrete up to C50/60, and the target's is not.",
            Justify("that isotherm for this concrete"),
        )
    elif target.aggregate != "calcareous" and any(test.aggregate in ("calcareous", "lightweight") for test in tests):
        yield needs_judgement(
            MATERIALS,
            Topic.AGGREGATE,
            f"The target's aggregate is {target.aggregate or 'not stated'}, and a test had one that does better in "
            "fire, which the model does not tell apart.",
            Justify("that the modelling factor holds for the target's aggregate"),
        )
    if beam.fire_curve not in (None, "standard"):
        text = f"The isotherm method is for the standard fire, and the tests followed the {beam.fire_curve} curve."
        yield needs_judgement(CLAUSE, Topic.ISOTHERM_FIRE, text, Justify("the method for this curve"))
    if beam.protected:
        yield Assumption("The target's protection adds nothing.", "The thermal model leaves it out, which is safe.")
    if beam.prestressed and not any(test.beam.prestressed for test in tests):
        yield needs_judgement(
            VALIDATION,
            Topic.PRESTRESSING,
            "The target is prestressed and no test was, so none shows how its anchorage, shear and cover behave (E.2).",
            Justify("that the tendons stay anchored and that the compressed concrete does not spall"),
        )
    elif beam.prestressed:
        yield Condition(
            "The tendons are bonded, and anchored as in the tests.", "Stirrups prevent failure there (E.2 d)."
        )
    if beam.prestressed == (target.f_k < _WEAKEST_TENDON):
        yield needs_judgement(
            MATERIALS,
            Topic.REINFORCEMENT_STRENGTH,
            f"{show(target.f_k, 'N/mm²')} is not a usual strength for {beam.reinforcement_type or 'reinforcing bars'}.",
            Advice("give the 'Reinforcement type' and the 'Reinforcement strength' of the target's own steel"),
        )
