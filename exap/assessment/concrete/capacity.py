"""The greatest moment and shear that one test proves for a target, and the span against load curve of E.3.1."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.conditions import BENDING_RULE, MATERIALS, MODES, SHEAR_RULE
from exap.assessment.concrete.section import Evidence, Section
from exap.assessment.core import loads
from exap.assessment.rules.load import LOAD
from exap.assessment.rules.strengths import concrete_mean
from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.findings import Finding, met, needs_judgement, not_met
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Quantity, Work

# M / (b d² f_c) of a rectangular stress block that reaches 0.45 d, the usual limit for a ductile section.
_DUCTILE = 0.295


@dataclass(frozen=True)
class Capacity:
    stress: float
    moment: float
    shear: float


def capacity(work: Work, section: Section, evidence: Evidence) -> Capacity:
    source = f"Analysis of {evidence.test.name}"
    work.given("Steel stress in the test", Quantity("σ_test", evidence.stress, "N/mm²"), source)
    stress = work.apply(eq.allowed_stress, evidence.stress, section.f_k, evidence.f_k)
    moment = work.apply(eq.greatest_moment, stress, section.area, section.z)
    work.given("Shear ratio in the test", Quantity("ν_test", evidence.shear_ratio), source)
    f_cd = work.apply(eq.design_strength, section.f_ck, eq.GAMMA_C)
    return Capacity(stress, moment, work.apply(eq.greatest_shear, evidence.shear_ratio, f_cd, section.web, section.d))


def check_bending(work: Work, section: Section, evidence: Evidence, most: Capacity, moment: float | None) -> None:
    tested = f"the {show(evidence.stress, 'N/mm²')} in {evidence.test.name}"
    greatest = show(most.moment, "kNm")
    if moment is None:
        work.add(met(BENDING_RULE, LOAD, f"A moment of up to {greatest} keeps the steel stress within {tested}."))
    else:
        stress = work.apply(eq.steel_stress, moment, section.area, section.z)
        text = f"At {show(moment, 'kNm')} the steel stress, {show(stress, 'N/mm²')}, is"
        remedy = (
            f"A moment of at most {greatest}, more reinforcement or depth, a test at the higher stress, or the "
            "method 'isotherm'."
        )
        if at_most(stress, evidence.stress):
            work.add(met(BENDING_RULE, LOAD, f"{text} within {tested}."))
        else:
            work.add(not_met(BENDING_RULE, LOAD, f"{text} above {tested}.", remedy))
        if section.f_k != evidence.f_k:
            levels = f"The stress is {show(stress / section.f_k)} of the steel's strength, against "
            levels += f"{show(evidence.stress / evidence.f_k)} in the test."
            within = at_most(stress / section.f_k, evidence.stress / evidence.f_k)
            work.add(met(MATERIALS, LOAD, levels) if within else not_met(MATERIALS, LOAD, levels, remedy))
    _compression(work, section, evidence, moment or most.moment)


def _compression(work: Work, section: Section, evidence: Evidence, moment: float) -> None:
    tested = evidence.section
    was = eq.compression_ratio(evidence.moment, tested.width, tested.d, concrete_mean(tested.f_ck))
    ratio = work.apply(eq.compression_ratio, moment, section.width, section.d, work.apply(concrete_mean, section.f_ck))
    text = (
        f"The demand on the compression zone, M/(b d² f), is {show(ratio, digits=3)} against "
        f"{show(was, digits=3)} tested"
    )
    limit, zone = _DUCTILE, "a ductile section"
    if section.beam.exposed_faces == 4:
        # The test's steel was at about 500 °C when it failed, so the fire takes about that much concrete from a face.
        lost, zone = tested.axis, f"a ductile section that has lost {show(tested.axis, 'mm')} from its top and sides"
        limit *= max(1 - 2 * lost / section.width, 0) * max(1 - lost / section.d, 0) ** 2
    if at_most(ratio, max(was, limit)):
        work.add(met(MODES, "compression", f"{text}, so the steel still yields before the concrete crushes."))
    else:
        text += f". That is above the {show(limit, digits=3)} of {zone}, so the mode of failure may change (4.2.3)."
        remedy = "Justify that the concrete does not crush first, by compression steel or a flange for example."
        work.add(needs_judgement(MODES, "compression", text, remedy))


def check_shear(work: Work, section: Section, evidence: Evidence, most: Capacity, applied: loads.Actions) -> None:
    tested = f"the {show(evidence.shear_ratio)} in {evidence.test.name}"
    greatest = show(most.shear, "kN")
    remedy = f"A shear of at most {greatest}, a larger section, or a test at the higher shear ratio."
    if applied.shear is not None:
        ratio = work.apply(
            eq.shear_ratio, applied.shear, eq.design_strength(section.f_ck, eq.GAMMA_C), section.web, section.d
        )
        text = f"At {show(applied.shear, 'kN')} the shear ratio, {show(ratio)}, is"
        if at_most(ratio, evidence.shear_ratio):
            work.add(met(SHEAR_RULE, LOAD, f"{text} within {tested}."))
        else:
            work.add(not_met(SHEAR_RULE, LOAD, f"{text} above {tested}.", remedy))
        return
    span = section.beam.span if section.beam.support != "cantilever" else None
    if applied.moment and span and not at_most(least := work.apply(eq.least_shear, applied.moment, span), most.shear):
        text = (
            f"Any load that gives this moment has a shear of at least {show(least, 'kN')}, above the "
            f"{greatest} allowed."
        )
        work.add(not_met(SHEAR_RULE, LOAD, text, remedy))
        return
    work.add(met(SHEAR_RULE, LOAD, f"A shear of up to {greatest} keeps the shear ratio within {tested}."))
    work.add(*shear_as_tested(section, evidence, most.shear, applied))
    work.assume(
        f"The shear in fire is at most {greatest}.",
        "No shear is stated, so this is a condition of the result (E.3.2.2).",
    )


def shear_as_tested(section: Section, evidence: Evidence, allowed: float, applied: loads.Actions) -> Iterator[Finding]:
    """E.3.1 rules out shear on longer spans only. On a shorter one, an unstated shear may not pass as a condition."""
    beam, tested = section.beam, evidence.test.span
    if applied.shear is not None or not (applied.moment and beam.span and tested):
        return
    shear = evidence.shear * applied.moment / evidence.moment * tested / beam.span
    # A distribution that is taken from the test fixes the shear on any span.
    if (beam.load_distribution or not at_most(tested, beam.span)) and not at_most(shear, allowed):
        yield needs_judgement(
            SHEAR_RULE,
            "unstated shear",
            f"No shear is stated. Loaded as {evidence.test.name} was, a span of {show(beam.span, 'm')} with this "
            f"moment has a shear of {show(shear, 'kN')}, above the {show(allowed, 'kN')} allowed.",
            f"Enter 'Applied shear', or justify that it is at most {show(allowed, 'kN')}.",
        )


def target_actions(work: Work, section: Section, stated_distribution: bool) -> loads.Actions:
    """A span that is held at both ends counts as simply supported (E.3.4)."""
    beam = section.beam
    simple = beam if beam.support == "cantilever" else replace(beam, support=None)
    applied = loads.actions(work, simple)
    if applied.shear is None and applied.moment is not None and stated_distribution:
        applied = replace(applied, shear=loads.estimate_shear(work, simple, applied.moment))
    if beam.support == "continuous" and beam.applied_shear is None and applied.shear is not None:
        work.add(
            needs_judgement(
                SHEAR_RULE,
                "shear at a continuous support",
                "The shear is that of a simple span, and continuity can raise it by a quarter.",
                "Give 'Applied moment' and the true 'Applied shear' in place of the loads, or justify the margin.",
            )
        )
    return applied


def span_curve(work: Work, section: Section, most: Capacity, applied: loads.Actions) -> None:
    """Figure E.1 for the target's section."""
    span = section.beam.span
    work.heading("Span against load")
    crossover = work.apply(eq.crossover_span, most.moment, most.shear)
    ends = (crossover, span or crossover)
    spans = np.linspace(0.5 * min(ends), 1.8 * max(ends), 40)
    lines = [
        series("Bending", spans, eq.load_for_bending(most.moment, spans)),
        series("Shear", spans, eq.load_for_shear(most.shear, spans), "dashed"),
    ]
    if span is not None:
        limit = min(work.apply(eq.load_for_bending, most.moment, span), work.apply(eq.load_for_shear, most.shear, span))
        load = limit if applied.moment is None else eq.load_for_bending(applied.moment, span)
        label = "Greatest load" if applied.moment is None else "Target, as a uniform load of the same moment"
        lines.append(series(label, [span], [load], "target"))
    caption = f"Uniform load against span for the section of {section.beam.name}. The lower curve governs"
    guide = Guide(f"Bending governs above {show(crossover, 'm', 3)}", "x", crossover)
    top = 1.15 * max(lines[1].y[0], *(line.y[0] for line in lines[2:]), 0)
    work.add(Chart(caption, "Span [m]", "Load [kN/m]", tuple(lines), guides=(guide,), y_limits=(0, top)))
