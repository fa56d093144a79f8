"""From a steel target's calculated bending resistance to the numbers that the engine judges, for every method."""

from collections.abc import Sequence
from dataclasses import replace

from exap.assessment.core.case import Target
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.model import Prediction
from exap.assessment.core.topics import Topic
from exap.assessment.rules.modelling_factor import CLAUSE, effective_moment
from exap.assessment.steel import equations
from exap.assessment.steel.cold_resistance import ColdBeam, design_moment
from exap.assessment.steel.failure_modes import HotBeam, buckling_checks, shear_checks
from exap.assessment.steel.hot_resistance import UNWEAKENED
from exap.assessment.steel.inputs import DIMENSIONS, SteelBeam
from exap.assessment.steel.plates import THERMAL
from exap.assessment.steel.section import other_section
from exap.assessment.steel.unshown_gains import carried_over
from exap.assessment.steel.weak_points import weak_point_checks
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Condition, Finding
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, NewTest, Redesign
from exap.calculation.steps import Work, Workings

_MODES = "Degree of utilisation, shear and buckling (4.2.3)"
# What every steel method takes into account through this module.
COVERS = (
    dict.fromkeys(("utilisation", "grade"), "Degree of utilisation (B.1)")
    | dict.fromkeys(("span", "load_distribution", "laterally_restrained", "shear_area", "section_class"), _MODES)
    | dict.fromkeys(("section", "section_modulus", *DIMENSIONS), "Heating, bending, shear and buckling")
    | dict.fromkeys(("opening_positions", "splice_positions"), "Forces at these places (A.1.3, A.1.4)")
    | {"thickest_plate": "Thickness band of the yield strength (4.4.3)"}
)


def beyond_law(work: Work, capacity: ColdBeam) -> bool:
    """Refuse a target that the carbon steel laws do not describe."""
    if reason := capacity.beyond_carbon_steel_law:
        text = f"The model is for carbon steel of Class 1 to 3, and does not hold for the target: {reason}."
        work.add(not_met(EN_15080_8.clause("4.2.4"), Topic.MODEL_RANGE, text, NewTest("of such a beam")))
    return bool(reason)


def _stays_below(temperature: float, critical: float, minutes: int) -> Finding:
    limit, digits = show(critical, "°C"), 4 if abs(temperature - critical) > 0.1 else 6
    reached = f"The steel reaches {show(temperature, '°C', digits)} at {minutes} min, which is"
    if at_most(temperature, critical):
        return met(THERMAL, Topic.LOAD, f"{reached} within the critical temperature, {limit}.")
    remedy = Redesign("more protection, a lower section factor or a higher critical temperature")
    return not_met(THERMAL, Topic.LOAD, f"{reached} above the critical temperature, {limit}.", remedy)


def _at_critical_temperature(work: Work, capacity: ColdBeam, critical: float, factor: float) -> ColdBeam:
    """A low critical temperature stands for no more load than the cold beam is allowed."""
    design, cold = design_moment(capacity.beam), capacity.cold_moment
    utilisation = min(capacity.utilisation or 1, factor * UNWEAKENED, design / cold if design and cold else 1)
    text = (
        f"The beam's own critical temperature is at least {show(critical, '°C')}. That temperature stands for an "
        f"applied degree of utilisation of {show(utilisation)}."
    )
    reason = "A critical temperature is stated in place of a load."
    work.add(met(EN_15080_8.clause("4.4.1"), Topic.CRITICAL_TEMPERATURE, text), Condition(text, reason))
    return replace(capacity, utilisation=utilisation)


def conclude(
    work: Work,
    target: Target[SteelBeam],
    capacity: ColdBeam,
    tested: Sequence[ColdBeam],
    calculated: float,
    factor: float,
    temperature: float,
    *,
    without_slab: float = 1.0,
    web_excess: float | None = None,
    by_shape: bool = True,
) -> Prediction:
    """The bending resistance after the modelling factor, with the numbers of the other failure modes.

    `calculated` is the model's degree of utilisation at the class time, when the flanges are at `temperature`.
    `without_slab` is the share of it that is left without a slab, where the method's fit has absorbed the tests' slabs.
    """
    beam, kept = capacity.beam, carried_over(work, target, capacity, tested, without_slab, by_shape)
    if kept < 1:
        calculated = work.apply(equations.reduced_utilisation, calculated, kept)
    allowed = work.apply(equations.effective_utilisation, calculated, factor)
    cold, moment = capacity.cold_moment, None
    if cold is not None:
        moment = work.apply(equations.calculated_moment, calculated, cold)
        work.apply(effective_moment, moment, factor)
    elif capacity.actions.moment is not None:
        text = (
            f"The moment of {show(capacity.actions.moment, 'kNm')} cannot be checked: no section and grade are known."
        )
        remedies = Enter("Tests", ("Section", "Steel grade")), Justify("that this moment gives the stated utilisation")
        work.add(needs_judgement(CLAUSE, Topic.APPLIED_MOMENT, text, *remedies))
    if beam.critical_temperature is not None:
        work.add(_stays_below(temperature, beam.critical_temperature, target.minutes))
        capacity = _at_critical_temperature(work, capacity, beam.critical_temperature, factor * kept)

    # A slab helps neither the web nor the stability of the beam (EN 1993-1-2 4.2.3.3).
    under_slab = any(test.beam.exposed_faces in (None, 3) for test in tested)
    hot = HotBeam(
        target, capacity, tuple(tested), allowed, factor, temperature, web_excess, without_slab if under_slab else 1.0
    )
    modes = [*shear_checks(work, hot), *buckling_checks(work, hot), *weak_point_checks(work, hot)]
    heavier = other_section(target) or not at_most(hot.utilisation, max(test.utilisation or 0 for test in tested))
    return Prediction(
        Workings(),
        modelling_factor=factor,
        utilisation=allowed,
        calculated_resistance_kNm=moment,
        moment_resistance_kNm=None if cold is None else allowed * cold,
        steel_temperature_C=temperature,
        applied_moment_kNm=capacity.actions.moment,
        applied_utilisation=capacity.utilisation,
        beam=beam,
        more_load=heavier and not beam.has_weak_points,
        clause=CLAUSE,
        modes=tuple(modes),
    )
