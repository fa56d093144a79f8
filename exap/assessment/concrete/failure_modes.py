"""E.2 and E.3.2.2: shear and crushing, as numbers for the common rule on other modes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad, as_simple_span
from exap.assessment.concrete.conditions import MODES, SHEAR_RULE
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core import loads
from exap.assessment.core.case import Target
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.modes import ModeCheck, ShearCheck
from exap.assessment.core.topics import Topic
from exap.assessment.rules.strengths import concrete_mean
from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Advice, Enter, Justify, Redesign
from exap.calculation.steps import Quantity, Work

# M / (b d² f_c) of a rectangular stress block that reaches 0.45 d, the usual limit for a ductile section.
_DUCTILE = 0.295
_LARGER = Redesign("a larger section")


def proven_shear(work: Work, section: ConcreteSection, proven: ProvenLoad) -> float:
    """The shear, in kN, at which the target has the test's shear ratio."""
    work.given("Shear ratio in the test", Quantity("ν_test", proven.shear_ratio), f"Analysis of {proven.test.name}")
    f_cd = work.apply(eq.design_strength, section.f_ck, eq.GAMMA_C)
    return work.apply(eq.greatest_shear, proven.shear_ratio, f_cd, section.web, section.d)


def stirrups_covered(section: ConcreteSection, proven: ProvenLoad, shear: float) -> bool:
    """Whether both beams state their stirrups, and the target's are no more highly stressed."""
    beam, test = section.beam, proven.test
    if not (beam.stirrup_area and beam.stirrup_spacing and test.stirrup_area and test.stirrup_spacing):
        return False
    stress = shear * beam.stirrup_spacing / (beam.stirrup_area * section.lever_arm())
    return at_most(stress, proven.shear * test.stirrup_spacing / (test.stirrup_area * proven.section.lever_arm()))


def shear_checks(
    work: Work, target: Target[ConcreteBeam], applied: loads.Actions, bending: float, allowed: float, proven: ProvenLoad
) -> Iterator[ModeCheck]:
    """`bending` is the greatest moment, and `allowed` the greatest shear, which rests on the `proven` load."""
    basis = f"The limit rests on the shear in {proven.test.name}."
    check = ShearCheck(
        action=applied.shear,
        proven=allowed,
        clause=SHEAR_RULE,
        basis=basis,
        scales=False,
        refuses=True,
        cures=(_LARGER,),
    )
    yield check
    if target.beam.support == "continuous" and target.beam.applied_shear is None and applied.shear is not None:
        work.add(
            needs_judgement(
                SHEAR_RULE,
                Topic.SHEAR_AT_SUPPORT,
                "The shear is that of a simple span, and continuity can raise it by a quarter.",
                Advice("give 'Applied moment' and the true 'Applied shear' in place of the loads"),
                Justify("the margin"),
            )
        )
    if applied.shear is None and applied.moment is not None:
        yield from _unstated_shear(as_simple_span(target.beam), applied.moment, allowed, proven)


def _unstated_shear(beam: ConcreteBeam, moment: float, allowed: float, proven: ProvenLoad) -> Iterator[ModeCheck]:
    """E.3.1 rules out shear on longer spans only. On a shorter one, an unstated shear cannot pass as a condition."""
    if beam.span is None or not beam.simply_supported:
        return
    least, tested_span = eq.least_shear(moment, beam.span), proven.test.span
    check = ModeCheck(topic=Topic.SHEAR, what="shear force", unit="kN", action=least, proven=allowed, clause=SHEAR_RULE)
    if not at_most(least, allowed):
        basis = "No load that gives this moment has less shear."
        yield replace(check, basis=basis, scales=False, refuses=True, cures=(_LARGER,))
    # A distribution that is taken from the test fixes the shear on any span.
    elif tested_span and (beam.load_distribution or not at_most(tested_span, beam.span)):
        shear = proven.shear * moment / proven.moment * tested_span / beam.span
        if not at_most(shear, allowed):
            basis = f"No shear is stated, so the target is taken to be loaded as {proven.test.name} was."
            cures = (Enter("Targets", ("Applied shear",)),)
            yield replace(check, topic=Topic.UNSTATED_SHEAR, action=shear, basis=basis, scales=False, cures=cures)


def crushing(moment: float, limit: float, basis: str) -> ModeCheck:
    """`limit` is the moment up to which the steel yields before the concrete crushes."""
    return ModeCheck(
        topic=Topic.COMPRESSION,
        what="moment on the compression zone",
        unit="kNm",
        action=moment,
        proven=limit,
        basis=basis,
        clause=MODES,
        cures=(_LARGER,),
    )


def crushing_by_ratio(work: Work, section: ConcreteSection, proven: ProvenLoad, moment: float) -> ModeCheck:
    """M/(b d² f) may be that of the test, or that of a ductile section."""
    tested = proven.section
    ratio = eq.compression_ratio(proven.moment, tested.width, tested.d, concrete_mean(tested.f_ck))
    ductile, zone = _DUCTILE, "a ductile section"
    if section.beam.exposed_faces == 4:
        # The test's steel was at about 500 °C when it failed, so the fire takes about that much concrete from a face.
        lost, zone = tested.axis, f"a ductile section that has lost {show(tested.axis, 'mm')} from its top and sides"
        ductile *= max(1 - 2 * lost / section.width, 0) * max(1 - lost / section.d, 0) ** 2
    if ratio > ductile:
        zone = proven.test.name
    ratio, strength = max(ratio, ductile), work.apply(concrete_mean, section.f_ck)
    limit = work.apply(eq.crushing_moment, ratio, section.width, section.d, strength)
    return crushing(moment, limit, f"At that limit M/(b d² f) is {show(ratio, digits=3)}, as in {zone}.")


def span_curve(work: Work, beam: ConcreteBeam, moment: float, shear: float, applied_moment: float | None) -> None:
    """Figure E.1. `moment` and `shear` are the greatest that the beam's section may carry."""
    span = beam.span
    work.heading("Span against load")
    crossover = work.apply(eq.crossover_span, moment, shear)
    ends = (crossover, span or crossover)
    spans = np.linspace(0.5 * min(ends), 1.8 * max(ends), 40)
    lines = [
        series("Bending", spans, eq.load_for_bending(moment, spans)),
        series("Shear", spans, eq.load_for_shear(shear, spans), "dashed"),
    ]
    if span is not None:
        limit = min(work.apply(eq.load_for_bending, moment, span), work.apply(eq.load_for_shear, shear, span))
        load = limit if applied_moment is None else eq.load_for_bending(applied_moment, span)
        label = "Greatest load" if applied_moment is None else "Target, as a uniform load of the same moment"
        lines.append(series(label, [span], [load], "target"))
    caption = f"Uniform load against span for the section of {beam.name}. The lower curve governs"
    guide = Guide(f"Bending governs above {show(crossover, 'm', 3)}", "x", crossover)
    top = 1.15 * max(line.y[0] for line in lines[1:])
    work.add(Chart(caption, "Span [m]", "Load [kN/m]", tuple(lines), guides=(guide,), y_limits=(0, top)))
