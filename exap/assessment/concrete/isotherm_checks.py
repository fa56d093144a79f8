"""The range of the isotherm method, and the ways other than yielding steel in which its target could fail."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.conditions import MATERIALS, MODES, SHEAR_RULE, concrete_class, restraint
from exap.assessment.concrete.hot import CLAUSE, Core, Hot, retained
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import Evidence, Section
from exap.assessment.core import loads
from exap.assessment.core.concrete_specification import NORMAL_STRENGTH
from exap.assessment.rules.load import LOAD
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding, Status, met, needs_judgement, not_met, worst
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Quantity, Work

VALIDATION = EN_15080_8.clause("4.2.4")
LEAST_WIDTHS = {60: 90.0, 90: 120.0, 120: 160.0, 180: 200.0, 240: 280.0}  # mm, by the time in minutes.
DUCTILE = 0.45  # The deepest neutral axis, over the effective depth.
STIRRUP_INSET = 15.0  # mm from the axis of a main bar out to that of its stirrup.
_WEAKEST_TENDON = 900.0  # N/mm²


def unsuited(section: Section) -> str:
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


def in_range(section: Section, minutes: int) -> Iterator[Finding | Assumption]:
    beam, least = section.beam, least_width(section.beam, minutes)
    if reason := unsuited(section):
        text = f"The isotherm method does not cover the target: {reason}."
        yield not_met(CLAUSE, "range", text, "The simple rules, with a test of a beam like the target.")
        return
    if least is None:
        text = f"The isotherm method has least widths up to {max(LEAST_WIDTHS)} min only."
        yield not_met(CLAUSE, "least width", text, "A lower class, or a justified 'Isotherm least width'.")
        return
    reason = f"Entered at {beam.cite('least_width')}."
    if beam.least_width is None:
        reason = f"The usual figure for {CLAUSE}, not confirmed against its text. 'Isotherm least width' sets it."
    yield Assumption(f"For {minutes} min the isotherm method holds from a width of {show(least, 'mm')}.", reason)
    # A slab heated from below has no sides to burn.
    size = section.width if beam.exposed_faces == 1 else min(section.width, section.depth)
    text = f"The least dimension, {show(size, 'mm')}, is"
    if at_most(least, size):
        yield met(CLAUSE, "least width", f"{text} at least the {show(least, 'mm')} that the method needs.")
    else:
        text = f"{text} under the {show(least, 'mm')} that the isotherm method needs for {minutes} min."
        yield not_met(CLAUSE, "least width", text, f"At least {show(least, 'mm')}, or a test of this section.")


def like_the_tests(target: Section, tests: Sequence[Section]) -> Iterator[Finding | Assumption]:
    """The materials and restraint, each against the test that is nearest in it."""
    beam = target.beam
    yield min((concrete_class(target, test) for test in tests), key=lambda finding: finding.status is not Status.MET)
    # The modelling factor is the mean of all the tests, so any restraint in them is in it.
    held = [list(restraint(beam, test.beam)) for test in tests]
    yield from max(held, key=lambda found: list(Status).index(worst(f for f in found if isinstance(f, Finding))))
    if target.aggregate == "lightweight" or target.f_ck > NORMAL_STRENGTH:
        yield needs_judgement(
            CLAUSE,
            "isotherm for this concrete",
            "The limit of 500 °C is for normal weight concrete up to C50/60, and the target's is not.",
            "Justify that isotherm for this concrete.",
        )
    elif target.aggregate != "calcareous" and any(test.aggregate in ("calcareous", "lightweight") for test in tests):
        yield needs_judgement(
            MATERIALS,
            "aggregate",
            f"The target's aggregate is {target.aggregate or 'not stated'}, and a test had one that does better in "
            "fire, which the model does not tell apart.",
            "Justify that the modelling factor holds for the target's aggregate.",
        )
    if beam.fire_curve not in (None, "standard"):
        text = f"The isotherm method is for the standard fire, and the tests followed the {beam.fire_curve} curve."
        yield needs_judgement(CLAUSE, "isotherm for this fire", text, "Justify the method for this curve.")
    if beam.protected:
        yield Assumption("The target's protection adds nothing.", "The thermal model leaves it out, which is safe.")
    if beam.prestressed and not any(test.beam.prestressed for test in tests):
        yield needs_judgement(
            VALIDATION,
            "prestressing",
            "The target is prestressed and no test was, so none shows how its anchorage, shear and cover behave (E.2).",
            "Justify that the tendons stay anchored and that the compressed concrete does not spall.",
        )
    elif beam.prestressed:
        yield Assumption(
            "The tendons are bonded, and anchored as in the tests.", "Stirrups prevent failure there (E.2 d)."
        )
    if beam.prestressed == (target.f_k < _WEAKEST_TENDON):
        yield needs_judgement(
            MATERIALS,
            "reinforcement strength",
            f"{show(target.f_k, 'N/mm²')} is not a usual strength for {beam.reinforcement_type or 'reinforcing bars'}.",
            "Enter the 'Reinforcement type' and the 'Reinforcement strength' of the target's own steel.",
        )


def compression(hot: Hot, tests: Sequence[Hot]) -> Finding:
    ratio, tested = hot.axis_ratio, max(test.axis_ratio for test in tests)
    text = f"The neutral axis is at x/d = {show(ratio, digits=3)}, against {show(tested, digits=3)} tested"
    if at_most(ratio, max(DUCTILE, tested)):
        return met(MODES, "compression", f"{text}, so the steel yields before the concrete crushes.")
    remedy = "Justify that the concrete does not crush first, by compression steel or a flange for example."
    return needs_judgement(
        MODES, "compression", f"{text}. Beyond {DUCTILE} the steel may not reach its strength.", remedy
    )


@dataclass(frozen=True)
class Web:
    """What carries shear in fire: the width below 500 °C, and the stirrups at `theta`, `axis` mm from the side."""

    width: float
    axis: float
    theta: float

    @classmethod
    def of(cls, section: Section, left: Core, axis: float) -> "Web":
        # A shear crack crosses the stirrups above the main steel, at the top of the tension zone round it.
        level = max(section.depth - 2.5 * section.axis, section.depth / 2)
        return cls(left.web, axis, left.field.temperature(max(section.width / 2 - axis, 0), level))


def stirrup_axis(work: Work, beam: ConcreteBeam, side: float) -> float:
    if beam.stirrup_axis_distance is not None:
        return beam.stirrup_axis_distance
    axis = max(side - STIRRUP_INSET, side / 2)
    work.assume(
        f"The stirrups of {beam.name} lie {show(axis, 'mm')} from the sides.",
        "Their axis distance is not stated, and they pass outside the main steel.",
    )
    return axis


def proved_shear(work: Work, section: Section, web: Web, evidence: Evidence, tested: Web) -> float:
    """E.3.2.2's shear, less for any more of the web or of the stirrups' strength that the fire takes."""
    name = evidence.test.name
    work.given("Shear ratio in the test", Quantity("ν_test", evidence.shear_ratio), f"Analysis of {name}")
    f_cd = work.apply(eq.design_strength, section.f_ck, eq.GAMMA_C)
    cold = work.apply(eq.greatest_shear, evidence.shear_ratio, f_cd, section.web, section.d)
    kept = []
    for who, symbol, item in ((section.beam.name, "k_w", web), (name, "k_w,test", tested)):
        inputs = [Quantity("a_w", item.axis, "mm"), Quantity("θ_w", item.theta, "°C")]
        ratio = Quantity(symbol, retained(item.theta))
        method = "Hot rolled, at the predicted temperature of the stirrup's leg above the main steel"
        kept.append(work.record("look-up", f"Strength ratio of the stirrups of {who}", CLAUSE, ratio, method, inputs))
    work.assume(
        "The target's stirrups are in the same proportion to its section as the test's, unless both are stated.",
        "E.3.2.2 compares shear by the ratio on the concrete. A hotter web or hotter stirrups reduce the result.",
    )
    widths = web.width, section.width, max(tested.width, 1e-9), evidence.section.width
    return work.apply(eq.hot_shear, cold, *widths, kept[0], max(kept[1], 1e-9))


def check_shear(work: Work, section: Section, allowed: float, test: str, applied: loads.Actions) -> None:
    proved, shear, what = f"the {show(allowed, 'kN')} that {test} proves for this section", applied.shear, "The shear"
    if shear is None and applied.moment and section.beam.span:
        least = work.apply(eq.least_shear, applied.moment, section.beam.span)
        if not at_most(least, allowed):
            shear, what = least, "The least shear that goes with this moment"
    if shear is None:
        work.add(met(SHEAR_RULE, "shear", f"No shear is stated, and it may be up to {proved}."))
        reason = "No shear is stated, so this is a condition of the result (E.3.2.2)."
        work.assume(f"The shear in fire is at most {show(allowed, 'kN')}.", reason)
    elif at_most(shear, allowed):
        work.add(met(SHEAR_RULE, "shear", f"{what}, {show(shear, 'kN')}, is within {proved}."))
    else:
        text = f"{what}, {show(shear, 'kN')}, is above {proved}, so shear may become the mode of failure."
        remedy = f"A shear of at most {show(allowed, 'kN')}, a larger section, or a test at the higher shear ratio."
        work.add(not_met(SHEAR_RULE, LOAD, text, remedy))
