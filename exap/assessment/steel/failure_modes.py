"""4.2.3 for steel: the numbers for shear and for lateral torsional buckling."""

from dataclasses import dataclass, replace
from math import inf
from statistics import fmean

from exap.assessment.core.case import NEAR, Target, distinct, near
from exap.assessment.core.loads import LEAST_SHEAR_RATIO, assumed_shear
from exap.assessment.core.modes import ModeCheck, ShearCheck
from exap.assessment.core.topics import Topic
from exap.assessment.steel import equations
from exap.assessment.steel.cold_resistance import ColdBeam
from exap.assessment.steel.hot_resistance import retention
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.plates import THERMAL, web_heating
from exap.assessment.steel.section import catalogue_section, other_section
from exap.calculation.clauses import EN_1993_1_1
from exap.calculation.findings import Condition
from exap.calculation.numbers import show
from exap.calculation.remedies import Enter, Redesign, Remedy
from exap.calculation.steps import QUIET, Work
from exap.codes.en1993_1_1.classification import epsilon_in_fire
from exap.codes.en1993_1_1.cross_section import moment_with_shear, shear_reduction, shear_resistance
from exap.codes.en1993_1_1.elastic_buckling import lateral_slenderness
from exap.codes.en1993_1_2.cross_section import shear_in_fire
from exap.codes.en1993_1_2.lateral_buckling import elastic_critical_moment, lateral_buckling_resistance
from exap.codes.en1993_1_5.shear_buckling import slender_section_area, web_count
from exap.thermal.fires import nominal

_E = 210_000.0
_WEB_LIMITS = {2: 83.0, 3: 124.0}  # The greatest depth over thickness, over ε, of a web in bending, by its class.
_BY_TESTS = "The section is the tested one, and its shear and bending resistances fall with the same yield strength."


@dataclass(frozen=True)
class HotBeam:
    """A target at its class time, when bending allows the utilisation `allowed` and its flanges are at `temperature`.

    The modelling `factor` and `without_slab` multiply the resistances to shear and buckling. `web_excess` is how much
    hotter, in K, the web was measured to be in the tests, and is None if it was not measured.
    """

    target: Target[SteelBeam]
    capacity: ColdBeam
    tested: tuple[ColdBeam, ...]
    allowed: float
    factor: float
    temperature: float
    web_excess: float | None = None
    without_slab: float = 1.0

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
        return any(near(span, tested) or (span > tested) == shorter for tested in spans)


def _shear_per_moment(cold: ColdBeam) -> float | None:
    """V/M in 1/m, where the beam's loads or its stated distribution fix it."""
    beam = cold.beam
    if cold.actions.shear and cold.moment:
        return cold.actions.shear / cold.moment
    return beam.shear_ratio / beam.span if beam.shear_ratio and beam.span else None


def _proven_shear_per_moment(test: ColdBeam) -> float:
    beam = test.beam
    return _shear_per_moment(test) or (LEAST_SHEAR_RATIO / beam.span if beam.span and beam.simply_supported else 0.0)


def _web_temperature(work: Work, hot: HotBeam) -> float:
    beam, theta, minutes = hot.capacity.beam, hot.temperature, hot.target.minutes
    faster, gas = web_heating(beam, minutes), float(nominal(beam.fire_curve or "standard").temperature(minutes))
    if hot.web_excess is not None:
        faster /= fmean(web_heating(test.beam, minutes) for test in hot.tested)
        method = f"The web was up to {show(hot.web_excess, 'K', 3)} above the temperature for bending in the tests"
        method = method if hot.web_excess else "The web was no hotter than the flange in the tests"
        theta = work.look_up(
            "Temperature of a web like the tested ones", THERMAL, "θ_a", theta + hot.web_excess, method, "°C"
        )
    if faster > 1 + NEAR and theta < gas:
        theta = work.apply(equations.web_temperature, theta, faster, gas)
    return min(theta, 1199)


def _shear_resistance(work: Work, hot: HotBeam) -> float | None:
    beam, strength = hot.capacity.beam, hot.capacity.yield_strength
    section = catalogue_section(beam)
    if strength is None or (beam.shear_area is None and section is None):
        return None
    area = work.entered(beam, "shear_area", "A_v")
    if section is not None:
        method, clause = f"From the dimensions of {section.name}", EN_1993_1_1.clause("6.2.6")
        area = min(area or inf, work.look_up("Shear area", clause, "A_v", section.properties.A_v, method, "mm²"))
        area = min(area, slender_section_area(work, section, epsilon_in_fire(strength, _E)) or area)
    elif limit := _WEB_LIMITS.get(hot.capacity.section_class or 3):
        area = work.apply(equations.least_buckled_area, area, limit)
        work.assume(
            f"The web is as slender as Class {hot.capacity.section_class or 3} allows, and buckles in shear.",
            "Its depth and thickness are not stated.",
        )
    cold = work.apply(shear_resistance, area, strength, 1.0)
    heated = work.apply(shear_in_fire, retention(work, _web_temperature(work, hot)), cold, 1.0, 1.0)
    return work.apply(equations.effective_shear, heated, hot.factor, hot.without_slab)


def _web_share(beam: SteelBeam) -> float | None:
    """The share of the bending resistance that the shear area gives (EN 1993-1-1 6.2.8)."""
    section = catalogue_section(beam)
    if section is None or not web_count(section):
        return None
    found = section.properties
    return min(found.A_v**2 / (4 * web_count(section) * section.t_w) / found.W_pl_y, 1.0)


def _missing_section(hot: HotBeam, *rows: str) -> tuple[Remedy, ...]:
    """What to enter for a resistance to be calculated. `rows` are further fields that the target needs."""
    beam = hot.capacity.beam
    lacking = ["section"] * (catalogue_section(beam) is None) + ["grade"] * (hot.capacity.yield_strength is None)
    lacking += [row for row in rows if getattr(beam, row) is None]
    if "section" in lacking and beam.section is not None:
        lacking[:1] = [row for row in ("depth", "width", "web_thickness", "flange_thickness") if not getattr(beam, row)]
    sheet = "Targets" if other_section(hot.target) else "Tests"
    return (Enter(sheet, tuple(map(beam.label, lacking))),) if lacking else ()


def _by_tests_alone(hot: HotBeam) -> float | None:
    """The utilisation up to which the tests show that shear does not govern. Infinite if it is as they were loaded."""
    target = hot.target
    if other_section(target) or target.changed("web_stiffeners"):
        return None
    patterns = [test.load_pattern for test in target.tests]
    as_tested = hot.capacity.actions.shear is None and target.stated.load_pattern in (None, *patterns)
    if as_tested and hot.span_within(shorter=True):
        return inf
    own, proven = _shear_per_moment(hot.capacity), max(map(_proven_shear_per_moment, hot.tested))
    if as_tested and (spans := distinct(target.tests, "span")) and target.stated.span:
        return float(hot.allowed * target.stated.span / min(spans))
    if hot.capacity.actions.shear and hot.moment and not hot.capacity.beam.loaded:
        own = hot.capacity.actions.shear / hot.moment
    return hot.allowed * proven / own if own and proven else None


def shear_checks(work: Work, hot: HotBeam) -> list[ModeCheck]:
    beam, shown = hot.capacity.beam, _by_tests_alone(hot)
    if _shear_resistance(QUIET, hot) is not None:
        work.heading("Shear")
    resistance = _shear_resistance(work, hot)
    shear = hot.capacity.actions.shear
    if shear is None and hot.moment is not None:
        shear = assumed_shear(work, beam, hot.moment)
    check = ShearCheck(action=shear, resistance=resistance, share=0.5, missing=_missing_section(hot))
    if shear is None and shown is not None:
        if shown == inf:
            return [replace(check, resistance=None, proven=inf, basis=_BY_TESTS)]
        what = "degree of utilisation for shear"
        plain = ModeCheck(topic=Topic.SHEAR, what=what, unit="", action=hot.utilisation, proven=shown, basis=_BY_TESTS)
        return [replace(plain, cures=_missing_section(hot, "span"))]
    if shear and shown is not None:
        check = replace(check, proven=shear * (hot.allowed if shown == inf else shown) / hot.utilisation)
        check = replace(check, proven=max(shear, check.proven or 0)) if shown == inf else check
    if shear and hot.capacity.actions.shear is None and not beam.shear_ratio and shown != inf:
        reason = "The pattern of the load does not fix it, so that of a uniform load was checked."
        work.add(Condition("The shear force in fire is within the limit that is given for it.", reason))
    checks: list[ModeCheck] = _with_bending(work, hot, check) if resistance else [replace(check, cures=check.missing)]
    if (checks[0].proven or 0) > checks[0].share * (resistance or 0):
        return [replace(checks[0], basis=_BY_TESTS)]
    return checks


def _with_bending(work: Work, hot: HotBeam, check: ShearCheck) -> list[ModeCheck]:
    """Above half its resistance, shear lowers the bending resistance (EN 1993-1-1 6.2.8)."""
    beam, cold, shear, resistance = hot.capacity.beam, hot.capacity.cold_moment, check.action, check.resistance or 0
    fixed = beam.applied_shear is not None and not beam.loaded
    check = replace(check, scales=not fixed)
    if beam.uniformly_loaded and not fixed:
        return [replace(check, share=1, basis="Under a uniform load, the moment is small where the shear is high.")]
    web, moment = _web_share(beam), hot.moment
    if web is None or not (cold and shear and moment) or shear * hot.allowed / hot.utilisation <= resistance / 2:
        return [replace(check, basis="Up to half its resistance, shear does not lower the bending resistance.")]
    bending, basis = hot.allowed * cold, "The greatest shear and the greatest moment are taken to act together."
    if fixed:
        lowered = work.apply(moment_with_shear, bending, work.apply(shear_reduction, shear, resistance), web)
        both = ModeCheck(
            topic=Topic.SHEAR, what="moment with this shear", unit="kNm", action=moment, resistance=lowered
        )
        return [replace(check, share=shear / resistance if shear < resistance else 1), replace(both, basis=basis)]
    reach = work.apply(equations.shear_at_bending_limit, moment, shear, resistance, bending)
    return [replace(check, share=work.apply(equations.usable_shear, reach, web), basis=basis, refuses=True)]


def _buckling_resistance(work: Work, hot: HotBeam) -> float | None:
    beam, strength, cold = hot.capacity.beam, hot.capacity.yield_strength, hot.capacity.cold_moment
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
    retained = retention(work, hot.temperature), retention(work, hot.temperature, stiffness=True)
    resistance = lateral_buckling_resistance(work, slenderness, modulus, strength, *retained)
    return work.apply(equations.effective_buckling_moment, resistance, hot.factor, hot.without_slab)


def buckling_checks(work: Work, hot: HotBeam) -> list[ModeCheck]:
    target, beam = hot.target, hot.capacity.beam
    restrained = beam.laterally_restrained
    check = ModeCheck(topic=Topic.BUCKLING, what="moment for lateral buckling", unit="kNm", action=hot.moment)
    if restrained:
        return [replace(check, proven=inf, basis="The beam is laterally restrained.")]
    as_tested = not other_section(target) and hot.span_within(shorter=False)
    if restrained is None and as_tested and all(test.laterally_restrained is None for test in target.tests):
        work.assume(
            "The beam is held sideways as it was in the tests, and does not buckle.",
            "Lateral restraint is not stated. The section is the tested one and the span is no longer.",
        )
        return []
    doubtful = restrained is None or (as_tested and all(test.laterally_restrained is False for test in target.tests))
    restrain = Redesign("lateral restraint")
    cure = Enter("Targets", ("Laterally restrained",), "as 'yes'") if restrained is None else restrain
    section = catalogue_section(beam)
    calculable = beam.simply_supported and (section is None or section.is_I or section.is_hollow)
    return [
        replace(
            check,
            resistance=_buckling_resistance(work, hot),
            basis="The beam is not laterally restrained." if restrained is False else "No lateral restraint is stated.",
            refuses=not doubtful,
            missing=(cure, *(_missing_section(hot, "span") if calculable else ())),
            cures=(cure,),
        )
    ]
