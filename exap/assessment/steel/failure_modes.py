"""4.2.3 for steel: whether shear or lateral torsional buckling could take over from bending.

Each check adds its finding, and returns the greatest degree of utilisation at which bending still governs.
"""

from dataclasses import dataclass
from math import inf

from exap.assessment.core.case import Target, distinct
from exap.assessment.core.loads import estimate_shear
from exap.assessment.rules.failure_modes import FAILURE_MODE
from exap.assessment.rules.modelling_factor import effective_moment
from exap.assessment.steel.cold_resistance import ColdBeam
from exap.assessment.steel.comparison import other_section
from exap.assessment.steel.equations import effective_shear
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import catalogue_section
from exap.calculation.clauses import EN_1993_1_1
from exap.calculation.findings import met, needs_judgement, not_met
from exap.calculation.numbers import at_most, round_down, show
from exap.calculation.steps import Quantity, Work
from exap.design.en1993_1_2 import formulas
from exap.design.en1993_1_2.stability import shear_modulus
from exap.materials.en1993_1_2 import TABLE_3_1, k_E, k_y
from exap.sections.steel_classes import epsilon_in_fire

SHEAR, BUCKLING = "shear", "lateral torsional buckling"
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

    def reduction(self, work: Work, stiffness: bool = False) -> float:
        temperature = max(self.temperature, 20)
        value = Quantity("k_E,θ", k_E(temperature)) if stiffness else Quantity("k_y,θ", k_y(temperature))
        title = f"Reduction of the {'elastic modulus' if stiffness else 'yield strength'}"
        inputs = [Quantity("θ_a", temperature, "°C")]
        return work.record("look-up", title, TABLE_3_1, value, "Linear interpolation", inputs)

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
    known = estimate_shear(Work(), beam, 1.0) if beam.load_distribution else None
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
        shear, moment = estimate_shear(Work(), capacity.beam, 1.0), 1.0
    if shear is None or moment is None:
        return 0.0
    excess = shear / moment / max(max(map(_proven_shear_per_moment, situation.tested)), 1e-9)
    return inf if at_most(excess, 1) else situation.allowed / excess


def _shear_resistance(work: Work, situation: HotBeam) -> float | None:
    beam, strength = situation.capacity.beam, situation.capacity.yield_strength
    section = catalogue_section(beam)
    if strength is None or (beam.shear_area is None and section is None):
        return None
    if beam.shear_area is not None:
        area = work.given("Shear area", Quantity("A_v", beam.shear_area, "mm²"), beam.cite("shear_area"))
    else:
        assert section is not None
        quantity, clause = Quantity("A_v", section.properties.A_v, "mm²"), EN_1993_1_1.clause("6.2.6")
        area = work.record("look-up", "Shear area", clause, quantity, f"From the dimensions of {section.name}")
    if section is not None:
        epsilon = epsilon_in_fire(strength, _E)
        if (section.h - 2 * section.t_f) / section.t_w > 72 * epsilon:
            webs = 2 if section.is_hollow else 1
            area = min(area, work.apply(formulas.buckled_shear_area, webs, section.t_w, epsilon))
    cold = work.apply(formulas.shear_resistance, area, strength, 1.0)
    hot = work.apply(formulas.shear_in_fire, situation.reduction(work), cold, 1.0, 1.0)
    return work.apply(effective_shear, hot, situation.factor)


def _uniformly_loaded(beam: SteelBeam) -> bool:
    uniform = not beam.point_loads if beam.has_loads else beam.load_distribution == "uniform"
    return uniform and beam.simply_supported


def shear_limit(work: Work, situation: HotBeam) -> float:
    capacity, moment = situation.capacity, situation.moment
    trial = Work()
    trial.heading("Shear")
    shear = capacity.actions.shear or (moment and estimate_shear(trial, capacity.beam, moment))
    resistance = _shear_resistance(trial, situation) if shear else None
    limit, compared = _limit_by_tests(situation), ""
    # Above half its resistance, shear reduces the bending resistance (EN 1993-1-1 6.2.8). Under a uniform load on
    # a simple span the moment falls away faster than that, so the whole shear resistance may be used.
    share = 1.0 if _uniformly_loaded(capacity.beam) else 0.5
    if shear and resistance:
        work.add(trial.done())
        compared = f"The shear force is {show(shear, 'kN')} and the shear resistance {show(resistance, 'kN')}. "
        limit = max(limit, situation.utilisation * share * resistance / shear)
    if shear and resistance and at_most(shear, 0.5 * resistance):
        work.add(met(FAILURE_MODE, SHEAR, f"{compared}Below half, shear does not affect the bending resistance."))
    elif shear and resistance and at_most(shear, share * resistance):
        work.add(
            met(FAILURE_MODE, SHEAR, f"{compared}Under a uniform load, the moment is small where the shear is high.")
        )
    elif at_most(min(situation.utilisation, situation.allowed), limit):
        text = (
            "With the tested section, and no more shear for each unit of bending resistance than in the tests, shear "
            "does not govern: both resistances fall with the same yield strength."
        )
        work.add(met(FAILURE_MODE, SHEAR, compared + text))
    elif shear and resistance and capacity.utilisation is None and capacity.actions.shear is None:
        most = show(shear * limit / situation.utilisation, "kN")
        text = f"{compared}The load is reduced until the shear is {most}, so that shear does not govern."
        work.add(met(FAILURE_MODE, SHEAR, text))
    elif shear and resistance and not at_most(shear, resistance):
        remedy = f"A shear force of at most {round_down(share * resistance, 1):g} kN, or a test that fails in shear."
        work.add(not_met(FAILURE_MODE, SHEAR, f"{compared}The beam would fail in shear, not in bending.", remedy))
    elif shear and resistance:
        text = f"{compared}Above half, shear reduces the bending resistance where the two act together."
        work.add(
            needs_judgement(
                FAILURE_MODE,
                SHEAR,
                text,
                "Enter 'Load distribution' if it is uniform, or justify that they are not both high at one place.",
            )
        )
        return situation.utilisation
    else:
        text = "The section, span or loading may give more shear than was tested, and the data do not allow a check."
        remedy = "Enter 'Section' or 'Shear area' with the grade and span, or justify that shear does not govern."
        work.add(needs_judgement(FAILURE_MODE, SHEAR, text, remedy))
        return inf
    return limit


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
    found, modulus = section.properties, cold * 1e6 / strength
    force = work.apply(formulas.euler_force, _E, found.I_z, beam.span)
    critical = work.apply(
        formulas.critical_moment, 1.0, 0.63, section.h / 2, force, found.I_w, found.I_z, shear_modulus(_E), found.I_t
    )
    slenderness = work.apply(formulas.lateral_slenderness, modulus, strength, critical)
    retained = situation.reduction(work)
    hot = work.apply(formulas.hot_slenderness, slenderness, retained, situation.reduction(work, stiffness=True))
    chi = work.apply(formulas.buckling_reduction, work.apply(formulas.buckling_parameter, hot, strength), hot)
    resistance = work.apply(formulas.lateral_buckling_in_fire, chi, modulus, retained, strength, 1.0)
    return work.apply(effective_moment, resistance, situation.factor)


def buckling_limit(work: Work, situation: HotBeam) -> float:
    target, restrained = situation.target, situation.capacity.beam.laterally_restrained
    if restrained:
        work.add(met(FAILURE_MODE, BUCKLING, "The beam is laterally restrained, so it cannot buckle sideways."))
        return inf
    as_tested = not other_section(target) and situation.span_within(shorter=False)
    if restrained is None and as_tested:
        work.assume(
            "The beam is held sideways as it was in the tests, and does not buckle.",
            "Lateral restraint is not stated. The section is the tested one and the span is no longer.",
        )
        return inf
    resistance, moment, cold = _buckling_resistance(work, situation), situation.moment, situation.capacity.cold_moment
    state = "The beam is not laterally restrained" if restrained is False else "No lateral restraint is stated"
    if resistance is None or moment is None or cold is None:
        remedy = "Restrain the beam, enter its catalogue 'Section', grade and span, or justify that it does not buckle."
        work.add(needs_judgement(FAILURE_MODE, BUCKLING, f"{state}, and the data do not allow a check.", remedy))
        return inf
    text = f"{state}. Its buckling resistance is {show(resistance, 'kNm')}, against a moment of {show(moment, 'kNm')}."
    if at_most(moment, resistance):
        work.add(met(FAILURE_MODE, BUCKLING, text))
    elif restrained is None or (as_tested and all(test.laterally_restrained is False for test in target.tests)):
        remedy = "Enter 'Laterally restrained', or justify that the beam is held sideways as the tests show."
        work.add(needs_judgement(FAILURE_MODE, BUCKLING, text, remedy))
        return inf
    elif situation.capacity.utilisation is None:
        work.add(met(FAILURE_MODE, BUCKLING, f"{text} The load is reduced to that resistance, so it does not buckle."))
    else:
        remedy = f"Lateral restraint, a moment of at most {round_down(resistance, 1):g} kNm, or an unrestrained test."
        work.add(not_met(FAILURE_MODE, BUCKLING, f"{text} The mode of failure would change.", remedy))
    return resistance / cold
