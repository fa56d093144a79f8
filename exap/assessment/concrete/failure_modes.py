"""E.2 b and 4.4.1: crushing and lateral buckling, as numbers for the common rule on other modes."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf, sqrt

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad
from exap.assessment.concrete.conditions import MODES
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.modes import ModeCheck
from exap.assessment.core.topics import Topic
from exap.assessment.rules.strengths import concrete_mean
from exap.calculation.clauses import EN_15080_8
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Redesign, Remedy
from exap.calculation.steps import QUIET, Work

# M / (b d² f_c) of a rectangular stress block that reaches 0.45 d, the usual limit for a ductile section.
DUCTILE_RATIO = 0.295
# mm/√min. The 500 °C isotherm lies about this deep under a face in the standard fire: 33 mm at 90 min.
_BURN_RATE = 3.5


def _cool_size(section: ConcreteSection, width: float, minutes: float) -> tuple[float, float]:
    """What stays below 500 °C of this width and of the effective depth, in mm, without a thermal analysis."""
    lost, faces = _BURN_RATE * sqrt(minutes), section.beam.exposed_faces
    return width if faces == 1 else max(width - 2 * lost, 1), max(section.d - lost, 1) if faces == 4 else section.d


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
        cures=(Redesign("a larger section"),),
    )


def tested_compression(work: Work, section: ConcreteSection, proven: ProvenLoad) -> float:
    """The moment that puts the test's demand on the target's compression zone, both at the test's time."""
    tested, minutes = proven.section, proven.test.fire_resistance
    cool = _cool_size(tested, tested.width, minutes)
    ratio = work.apply(eq.compression_ratio, proven.moment, *cool, concrete_mean(tested.f_ck))
    return work.apply(
        eq.crushing_moment, ratio, *_cool_size(section, section.width, minutes), concrete_mean(section.f_ck)
    )


def crushing_by_ratio(
    work: Work, section: ConcreteSection, proven: ProvenLoad, minutes: float, moment: float, bending: float
) -> ModeCheck:
    """M/(b d² f) may be that of a ductile section, or the test's. `moment` acts, and `bending` is the greatest."""
    size = *_cool_size(section, section.width, minutes), concrete_mean(section.f_ck)
    ductile = eq.crushing_moment(DUCTILE_RATIO, *size)
    if at_most(bending, ductile):
        ratio = show(eq.compression_ratio(bending, *size), digits=2)
        basis = f"On the concrete below 500 °C, M/(b d² f) is {ratio} at most, against a limit of {DUCTILE_RATIO}."
        return crushing(moment, inf, basis)
    if tested_compression(QUIET, section, proven) > ductile:
        basis = f"At that limit the concrete below 500 °C is stressed as it was in {proven.test.name}."
        return crushing(moment, tested_compression(work, section, proven), basis)
    basis = f"At that limit M/(b d² f) is {DUCTILE_RATIO} on the concrete below 500 °C, as in a ductile section."
    return crushing(moment, work.apply(eq.crushing_moment, DUCTILE_RATIO, *size), basis)


def tested_buckling(work: Work, section: ConcreteSection, proven: ProvenLoad) -> float:
    """The moment that is the same share of the elastic critical moment as the test's was."""
    tested, minutes, spans = proven.section, proven.test.fire_resistance, (section.beam.span, proven.test.span)
    own = _cool_size(section, section.web, minutes)[0], section.depth, spans[0] or spans[1] or 1
    theirs = _cool_size(tested, tested.web, minutes)[0], tested.depth, spans[1] or spans[0] or 1
    return work.apply(eq.scaled_buckling_moment, proven.moment, *own, *theirs)


def lateral_buckling(
    work: Work, section: ConcreteSection, tests: Sequence[ProvenLoad], minutes: float, moment: float
) -> ModeCheck:
    """By the slenderness limit of EN 1992-1-1 5.9, or by a test that was braced no better than the target."""
    beam, topic, clause = section.beam, Topic.BUCKLING, EN_15080_8.clause("4.4.1")
    check = ModeCheck(topic=topic, what="moment for lateral buckling", unit="kNm", action=moment, clause=clause)
    if beam.laterally_restrained:
        return replace(check, proven=inf, basis="The beam is braced along its span.")
    cures: tuple[Remedy, ...] = (Redesign("bracing along the span"),)
    if beam.laterally_restrained is None:
        cures = (Enter("Targets", ("Laterally restrained",), "as yes, if it is so"),)
    unbraced = [
        item
        for item in tests
        if item.test.laterally_restrained in (False, beam.laterally_restrained)
        and at_most(minutes, item.test.fire_resistance)
        and (item.test.span is None) == (beam.span is None)
    ]
    best = max(unbraced, key=lambda item: tested_buckling(QUIET, section, item), default=None)
    by_rule = _slenderness_limit(QUIET, section, minutes)
    if best is not None and (by_rule is None or tested_buckling(QUIET, section, best) > by_rule):
        basis = f"The limit rests on {best.test.name}, scaled by the elastic critical moment."
        return replace(check, proven=tested_buckling(work, section, best), basis=basis, cures=cures)
    if by_rule is None:
        return replace(check, missing=(Enter("Targets", ("Span",)), *cures))
    basis = "The beam is taken as unbraced, with the slenderness limit of EN 1992-1-1 5.9 on its width below 500 °C."
    return replace(check, proven=_slenderness_limit(work, section, minutes), basis=basis, cures=cures)


def _slenderness_limit(work: Work, section: ConcreteSection, minutes: float) -> float | None:
    """(5.40a) holds for a fully loaded section. Beyond it, the moment falls as the critical moment does."""
    beam = section.beam
    if beam.span is None:
        return None
    length = 2 * beam.span if beam.support == "cantilever" else beam.span
    b, d = _cool_size(section, section.web, minutes)
    full = work.apply(eq.crushing_moment, DUCTILE_RATIO, b, d, concrete_mean(section.f_ck))
    return work.apply(eq.buckling_moment, full, b, section.depth, length)
