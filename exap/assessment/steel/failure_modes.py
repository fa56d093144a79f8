"""4.2.3 for steel: the numbers for shear and for lateral torsional buckling."""

from dataclasses import dataclass, replace
from math import inf

from exap.assessment.core.case import Target, distinct
from exap.assessment.core.loads import estimate_shear
from exap.assessment.core.modes import ModeCheck, ShearCheck
from exap.assessment.core.topics import Topic
from exap.assessment.rules.modelling_factor import effective_moment
from exap.assessment.steel.cold_resistance import ColdBeam
from exap.assessment.steel.equations import effective_shear
from exap.assessment.steel.hot_resistance import retention
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import catalogue_section, other_section
from exap.calculation.clauses import EN_1993_1_1
from exap.calculation.numbers import at_most
from exap.calculation.remedies import Enter, Redesign
from exap.calculation.steps import QUIET, Work
from exap.codes.en1993_1_1.classification import epsilon_in_fire
from exap.codes.en1993_1_1.cross_section import shear_resistance
from exap.codes.en1993_1_1.elastic_buckling import lateral_slenderness
from exap.codes.en1993_1_2.cross_section import shear_in_fire
from exap.codes.en1993_1_2.lateral_buckling import elastic_critical_moment, lateral_buckling_resistance
from exap.codes.en1993_1_5.shear_buckling import slender_section_area

_E = 210_000.0


@dataclass(frozen=True)
class HotBeam:
    """A target at its class time: its `allowed` utilisation in bending, modelling factor and steel temperature."""

    target: Target[SteelBeam]
    capacity: ColdBeam
    tested: tuple[ColdBeam, ...]
    allowed: float
    factor: float
    temperature: float

    @property
    def utilisation(self) -> float:
        return self.capacity.utilisation or self.allowed

    @property
    def moment(self) -> float | None:
        cold = self.capacity.cold_moment
        return self.capacity.actions.moment or (None if cold is None else self.utilisation * cold)

    def span_within(self, *, shorter: bool) -> bool:
        """Whether the span is no shorter (or no longer) than in some test. Unstated, it is as tested."""
        span, spans = self.target.stated.span, distinct(self.target.tests, "span")
        if span is None or not spans:
            return span is None
        return at_most(min(spans), span) if shorter else at_most(span, max(spans))


def _proven_shear_per_moment(test: ColdBeam) -> float:
    """V/M that a test is known to have carried, in 1/m. On a simple span it is never below 2/L."""
    beam, applied = test.beam, test.actions
    if applied.shear and applied.moment:
        return applied.shear / applied.moment
    known = estimate_shear(QUIET, beam, 1.0) if beam.load_distribution else None
    return known or (2 / beam.span if beam.span and beam.simply_supported else 0.0)


def _limit_by_tests(situation: HotBeam) -> float:
    """The utilisation up to which the tests themselves show shear not to govern; zero if they show nothing."""
    target, capacity = situation.target, situation.capacity
    if other_section(target) or target.changed("web_stiffeners"):
        return 0.0
    shear, moment = capacity.actions.shear, situation.moment
    if shear is None and not target.changed("load_distribution"):
        return inf if situation.span_within(shorter=True) else 0.0
    if shear is None:
        shear, moment = estimate_shear(QUIET, capacity.beam, 1.0), 1.0
    if shear is None or moment is None:
        return 0.0
    excess = shear / moment / max(max(map(_proven_shear_per_moment, situation.tested)), 1e-9)
    return inf if at_most(excess, 1) else situation.allowed / excess


def _shear_resistance(work: Work, situation: HotBeam) -> float | None:
    beam, strength = situation.capacity.beam, situation.capacity.yield_strength
    section = catalogue_section(beam)
    if strength is None or (beam.shear_area is None and section is None):
        return None
    area = work.entered(beam, "shear_area", "A_v")
    if section is not None:
        method, clause = f"From the dimensions of {section.name}", EN_1993_1_1.clause("6.2.6")
        area = area or work.look_up("Shear area", clause, "A_v", section.properties.A_v, method, "mm²")
        area = min(area, slender_section_area(work, section, epsilon_in_fire(strength, _E)) or area)
    cold = work.apply(shear_resistance, area, strength, 1.0)
    hot = work.apply(shear_in_fire, retention(work, situation.temperature), cold, 1.0, 1.0)
    return work.apply(effective_shear, hot, situation.factor)


def _uniformly_loaded(beam: SteelBeam) -> bool:
    uniform = not beam.point_loads if beam.has_loads else beam.load_distribution == "uniform"
    return uniform and beam.simply_supported


def shear_check(work: Work, situation: HotBeam) -> ModeCheck:
    capacity, moment = situation.capacity, situation.moment
    trial = Work()
    trial.heading("Shear")
    shear = capacity.actions.shear or (moment and estimate_shear(trial, capacity.beam, moment))
    resistance = _shear_resistance(trial, situation) if shear else None
    if resistance:
        work.add(trial.done())
    limit = _limit_by_tests(situation)
    missing = (Enter("Targets", ("Section", "Steel grade", "Applied shear")),)
    by_tests = "The section is the tested one, and its shear and bending resistances fall with the same yield strength."
    if not shear:
        if limit in (0, inf):
            return ShearCheck(action=None, proven=limit or None, basis=by_tests if limit else "", missing=missing)
        what = "degree of utilisation"
        return ModeCheck(topic=Topic.SHEAR, what=what, unit="", action=situation.utilisation, proven=limit)
    # Above half its resistance, shear reduces the bending resistance (EN 1993-1-1 6.2.8). Under a uniform load on
    # a simple span the moment falls away faster than that, so the whole shear resistance may be used.
    uniform = _uniformly_loaded(capacity.beam)
    share = 1.0 if uniform else 0.5
    proven = shear * (max(situation.allowed, situation.utilisation) if limit == inf else limit) / situation.utilisation
    if resistance is None or proven > share * resistance:
        basis = by_tests if proven else ""
    elif uniform:
        basis = "Under a uniform load, the moment is small where the shear is high."
    else:
        basis = "That is half the shear resistance, above which shear reduces the bending resistance."
    return ShearCheck(
        action=shear, resistance=resistance, proven=proven or None, share=share, basis=basis, missing=missing
    )


def _buckling_resistance(work: Work, situation: HotBeam) -> float | None:
    capacity = situation.capacity
    beam, strength, cold = capacity.beam, capacity.yield_strength, capacity.cold_moment
    section = catalogue_section(beam)
    if not (section and (section.is_I or section.is_hollow) and beam.span and strength and cold):
        return None
    if not beam.simply_supported:
        return None
    work.heading("Lateral torsional buckling")
    work.assume(
        "For buckling, the beam is free over its whole span with its ends held against twisting, under a uniform "
        "moment with the load on the top flange.",
        "These factors (1.0 and 0.63) are on the safe side of a uniform load and of a central point load.",
    )
    modulus = cold * 1e6 / strength
    critical = elastic_critical_moment(work, section, beam.span, 1.0, 0.63, section.h / 2)
    slenderness = work.apply(lateral_slenderness, modulus, strength, critical)
    retained = retention(work, situation.temperature), retention(work, situation.temperature, stiffness=True)
    resistance = lateral_buckling_resistance(work, slenderness, modulus, strength, *retained)
    return work.apply(effective_moment, resistance, situation.factor)


def buckling_check(work: Work, situation: HotBeam) -> ModeCheck | None:
    target, restrained = situation.target, situation.capacity.beam.laterally_restrained
    check = ModeCheck(topic=Topic.BUCKLING, what="moment for lateral buckling", unit="kNm", action=situation.moment)
    if restrained:
        return replace(check, proven=inf, basis="The beam is laterally restrained.")
    as_tested = not other_section(target) and situation.span_within(shorter=False)
    if restrained is None and as_tested:
        work.assume(
            "The beam is held sideways as it was in the tests, and does not buckle.",
            "Lateral restraint is not stated. The section is the tested one and the span is no longer.",
        )
        return None
    doubtful = restrained is None or (as_tested and all(test.laterally_restrained is False for test in target.tests))
    restrain = (Enter("Targets", ("Laterally restrained",)) if restrained is None else Redesign("lateral restraint"),)
    return replace(
        check,
        resistance=_buckling_resistance(work, situation),
        basis="The beam is not laterally restrained." if restrained is False else "No lateral restraint is stated.",
        refuses=not doubtful,
        missing=restrain,
        cures=restrain,
    )
