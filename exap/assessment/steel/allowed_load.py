"""From a steel target's calculated bending resistance to its allowed load, whichever model gave it."""

from collections.abc import Sequence

from exap.assessment.core.case import Target
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.model import Prediction
from exap.assessment.core.plain_text import recorded
from exap.assessment.core.topics import Topic
from exap.assessment.rules.modelling_factor import CLAUSE, effective_moment
from exap.assessment.steel.cold_resistance import ColdBeam
from exap.assessment.steel.equations import calculated_moment, effective_utilisation
from exap.assessment.steel.failure_modes import HotBeam, buckling_check, shear_check
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import other_section
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Finding
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, NewTest, Redesign
from exap.calculation.steps import Work, Workings

_LOAD = "Degree of utilisation (B.1)"
_MODES = "Degree of utilisation, and the findings on shear and buckling (4.2.3)"
# What every steel method takes into account through this module.
COVERS = (
    dict.fromkeys(("utilisation", "grade"), _LOAD)
    | dict.fromkeys(("span", "load_distribution", "laterally_restrained", "shear_area", "section_class"), _MODES)
    | dict.fromkeys(("section", "section_modulus"), "Section factor, degree of utilisation, shear and buckling")
    | {"thickest_plate": "Thickness band of the yield strength (4.4.3)"}
)


def beyond_law(work: Work, capacity: ColdBeam) -> bool:
    """Refuse a target that the carbon steel laws do not describe."""
    if reason := capacity.beyond_carbon_steel_law:
        text = f"The model is for carbon steel of Class 1 to 3, and does not hold for the target: {reason}."
        work.add(not_met(EN_15080_8.clause("4.2.4"), Topic.MODEL_RANGE, text, NewTest("of such a beam")))
    return bool(reason)


def _stays_below(temperature: float, critical: float, minutes: int) -> Finding:
    clause, limit = EN_15080_8.clause("4.3"), show(critical, "°C")
    reached = f"The steel reaches {show(temperature, '°C', 5)} at {minutes} min, which is"
    if at_most(temperature, critical):
        return met(clause, Topic.LOAD, f"{reached} within the critical temperature, {limit}.")
    remedy = Redesign("more protection, a lower section factor or a higher critical temperature")
    return not_met(clause, Topic.LOAD, f"{reached} above the critical temperature, {limit}.", remedy)


def _no_load_stated(critical: float, utilisation: float) -> Finding:
    text = (
        f"The target states a critical temperature of {show(critical, '°C')}, and no load. The result holds only for a "
        f"beam whose own critical temperature is no lower, at a degree of utilisation of at most {show(utilisation)}. "
        "Its designer must confirm this."
    )
    return met(EN_15080_8.clause("4.4.1"), Topic.CRITICAL_TEMPERATURE, text)


def _has_weak_points(target: Target[SteelBeam]) -> bool:
    return any(recorded(beam.openings) or recorded(beam.connections) for beam in (*target.tests, target.stated))


def _proven_utilisation(situation: HotBeam) -> float:
    """The target's utilisation up to which its forces are known to be no greater than those of a test."""
    target, capacity, tested = situation.target, situation.capacity, situation.tested
    shears = [test.actions.shear for test in tested if test.actions.shear]
    if capacity.actions.shear is None:
        no_more_shear = situation.span_within(shorter=True) and not target.changed("load_distribution")
    else:
        no_more_shear = bool(shears) and at_most(capacity.actions.shear, max(shears))
    if other_section(target) or not no_more_shear:
        return 0.0
    proven = max(test.utilisation or 0 for test in tested)
    moments = [test.utilisation * test.cold_moment for test in tested if test.utilisation and test.cold_moment]
    if moments and capacity.cold_moment:
        return min(proven, max(moments) / capacity.cold_moment)
    return 0.0 if target.changed("grade") or target.stated.mean_yield else proven


def conclude(
    work: Work,
    target: Target[SteelBeam],
    capacity: ColdBeam,
    tested: Sequence[ColdBeam],
    calculated: float,
    factor: float,
    temperature: float,
) -> Prediction:
    """The bending resistance after the modelling factor, with the numbers of the other failure modes.

    `calculated` is the model's degree of utilisation at the class time, when the steel is at `temperature`.
    """
    allowed = work.apply(effective_utilisation, calculated, factor)
    cold, moment = capacity.cold_moment, None
    if cold is not None:
        moment = work.apply(calculated_moment, calculated, cold)
        work.apply(effective_moment, moment, factor)
    situation = HotBeam(target, capacity, tuple(tested), allowed, factor, temperature)
    modes = shear_check(work, situation), buckling_check(work, situation)
    applied = capacity.utilisation
    proven = _proven_utilisation(situation)
    if applied is not None and allowed > max(applied, proven) and _has_weak_points(target):
        allowed = max(applied, proven)
        work.say(f"The beam has openings or connections, so no more than {show(allowed)} is given.")
    if cold is None and capacity.actions.moment is not None:
        text = (
            f"The moment of {show(capacity.actions.moment, 'kNm')} cannot be checked: no section and grade are known."
        )
        remedies = (
            Enter("Targets", ("Section", "Steel grade")),
            Justify("that this moment gives the stated utilisation"),
        )
        work.add(needs_judgement(CLAUSE, Topic.APPLIED_MOMENT, text, *remedies))
    if capacity.beam.critical_temperature is not None:
        work.add(_stays_below(temperature, capacity.beam.critical_temperature, target.minutes))
        work.add(_no_load_stated(capacity.beam.critical_temperature, applied or 0))
    return Prediction(
        Workings(),
        modelling_factor=factor,
        utilisation=allowed,
        calculated_resistance_kNm=moment,
        moment_resistance_kNm=None if cold is None else allowed * cold,
        steel_temperature_C=temperature,
        applied_moment_kNm=capacity.actions.moment,
        applied_utilisation=applied,
        beam=capacity.beam,
        more_load=not at_most(applied or allowed, proven),
        clause=CLAUSE,
        modes=tuple(check for check in modes if check),
    )
