"""E.3.1 and E.3.2.2: the shear that a test proves for a target's section and stirrups."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad, as_simple_span
from exap.assessment.concrete.conditions import SHEAR_RULE
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core import loads
from exap.assessment.core.case import NEAR, Target
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.modes import ModeCheck, ShearCheck
from exap.assessment.core.topics import Topic
from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.findings import Condition
from exap.calculation.numbers import at_most, round_up, show
from exap.calculation.remedies import Advice, Enter, Justify, Redesign
from exap.calculation.steps import Quantity, Work

_LARGER = Redesign("a larger section")
STIRRUP_COVERS = dict.fromkeys(("stirrup_area", "stirrup_spacing"), "The stress in the stirrups does not increase")


@dataclass(frozen=True)
class ProvenShear:
    """In kN, by the shear ratio and by the stress in the stirrups. `stirrups` is None unless both beams state them."""

    proven: ProvenLoad
    ratio: float
    stirrups: float | None

    @property
    def limit(self) -> float:
        return self.ratio if self.stirrups is None else min(self.ratio, self.stirrups)


def proven_shear(work: Work, section: ConcreteSection, proven: ProvenLoad, kept: float = 1.0) -> ProvenShear:
    """`kept` is the strength in fire of the target's stirrups over that of the test's, at most 1."""
    beam, test = section.beam, proven.test
    tested = work.given("Shear ratio in the test", Quantity("ν_test", proven.shear_ratio), f"Analysis of {test.name}")
    f_cd = work.apply(eq.design_strength, section.f_ck, eq.GAMMA_C)
    ratio = work.apply(eq.greatest_shear, tested, f_cd, section.web, section.d)
    if not (beam.stirrup_area and beam.stirrup_spacing and test.stirrup_area and test.stirrup_spacing):
        return ProvenShear(proven, ratio, None)
    own = beam.stirrup_area, beam.stirrup_spacing, section.d
    theirs = test.stirrup_area, test.stirrup_spacing, proven.section.d
    return ProvenShear(proven, ratio, work.apply(eq.stirrup_shear, proven.shear, *own, *theirs, kept))


def shear_checks(
    work: Work,
    target: Target[ConcreteBeam],
    section: ConcreteSection,
    applied: loads.Actions,
    bending: float,
    allowed: ProvenShear,
) -> Iterator[ModeCheck]:
    """`bending` is the greatest moment that bending allows, in kNm."""
    beam, test = as_simple_span(section.beam), allowed.proven.test
    moment, shear = applied.moment or bending, applied.shear
    if shear is None and target.stated.load_distribution is not None:
        shear = loads.estimate_shear(work, beam, moment)
    follows_moment = shear is not None and beam.applied_shear is None
    check = ShearCheck(action=shear, proven=allowed.limit, clause=SHEAR_RULE, scales=follows_moment or beam.has_loads)
    if allowed.limit < allowed.ratio and (shear is None or applied.shear is None or at_most(shear, allowed.ratio)):
        basis = f"At that limit the stirrups are stressed as they were in {test.name}."
        yield replace(check, topic=Topic.STIRRUPS, basis=basis, cures=(Redesign("more stirrups"),))
    else:
        yield replace(check, basis=f"The limit rests on the shear in {test.name}.", refuses=True, cures=(_LARGER,))
    if not check.scales:
        yield from _implied_shear(target, beam, moment, bending, allowed)
    if allowed.stirrups is None:
        work.add(_stirrup_condition(section, allowed))
    if section.beam.support == "continuous" and beam.applied_shear is None and applied.shear is not None:
        text = "The shear is that of a simple span, and continuity can raise it by a quarter."
        in_place = Advice("give 'Applied moment' and the true 'Applied shear' in place of the loads")
        work.add(needs_judgement(SHEAR_RULE, Topic.SHEAR_AT_SUPPORT, text, in_place, Justify("the margin")))


def _implied_shear(
    target: Target[ConcreteBeam], beam: ConcreteBeam, moment: float, bending: float, allowed: ProvenShear
) -> Iterator[ModeCheck]:
    """The shear that comes with a moment on the target's span, where it reaches the limit before bending does."""
    span, proven = beam.span, allowed.proven
    if span is None or not beam.simply_supported or (beam.applied_shear and target.stated.span is None):
        return
    ratio = beam.shear_ratio if target.stated.load_distribution else None
    shear = loads.shear_from_moment(ratio or loads.LEAST_SHEAR_RATIO, moment, span)
    least = ModeCheck(
        topic=Topic.SHEAR,
        what="shear force that comes with the moment",
        unit="kN",
        action=shear,
        proven=allowed.limit,
        basis="It follows from the stated distribution." if ratio else "No load gives this moment with less shear.",
        clause=SHEAR_RULE,
        refuses=True,
        cures=(_LARGER,),
    )
    check, tested_span = least, proven.test.span
    impossible = target.stated.loaded and not at_most(shear, allowed.limit)
    # The tested section on a longer span always passes this, as E.3.1 says.
    if tested_span and not (beam.applied_shear or impossible):
        shear = max(proven.shear * moment / proven.moment * tested_span / span, shear)
        basis = f"No shear is stated, so the target is taken to be loaded as {proven.test.name} was."
        cures = (Enter("Targets", ("Applied shear",)),)
        check = replace(least, topic=Topic.UNSTATED_SHEAR, action=shear, basis=basis, refuses=False, cures=cures)
    if not at_most(shear * max(bending / moment, 1), allowed.limit):
        yield check


def _stirrup_condition(section: ConcreteSection, allowed: ProvenShear) -> Condition:
    proven = allowed.proven
    times = round_up(allowed.limit / section.d / (proven.shear / proven.section.d) - NEAR, 1)
    amount = "no less than" if times <= 1 else f"at least {show(times)} times that"
    return Condition(
        f"The area of the stirrups for each metre is {amount} in {proven.test.name}.",
        "The stirrups of one beam or both are not stated. With that area they are no more highly stressed than tested.",
    )


def span_curve(work: Work, beam: ConcreteBeam, moment: float, shear: float, applied_moment: float | None) -> None:
    """Figure E.1. `moment` and `shear` are the greatest that the beam's section may carry."""
    span = beam.span
    crossover = work.apply(eq.crossover_span, moment, shear)
    ends = (crossover, span or crossover)
    spans = np.linspace(0.5 * min(ends), 1.8 * max(ends), 40)
    lines = [
        series("Bending", spans, eq.load_for_bending(moment, spans)),
        series("Shear", spans, eq.load_for_shear(shear, spans), "dashed"),
    ]
    if span is not None:
        limit = min(eq.load_for_bending(moment, span), eq.load_for_shear(shear, span))
        load = limit if applied_moment is None else eq.load_for_bending(applied_moment, span)
        label = "Greatest load" if applied_moment is None else "Target, as a uniform load of the same moment"
        lines.append(series(label, [span], [load], "target"))
    caption = f"Uniform load against span for the section of {beam.name}. The lower curve governs"
    guide = Guide(f"Bending governs above {show(crossover, 'm', 3)}", "x", crossover)
    top = 1.15 * max(line.y[0] for line in lines[1:])
    work.add(Chart(caption, "Span [m]", "Load [kN/m]", tuple(lines), guides=(guide,), y_limits=(0, top)))
