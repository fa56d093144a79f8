"""The temperature of a joint (D.3)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.findings import Condition, Reading, Status
from exap.calculation.parameters import Tables
from exap.calculation.steps import Quantity, Work
from exap.codes.en1993_1_2.annex_d import deep_profile, shallow_profile
from exap.design.en1993_1_2.checked_members import CheckedMember
from exap.design.en1993_1_2.joints.comparison import protection
from exap.design.en1993_1_2.joints.inputs import Joint
from exap.errors import OutOfRange
from exap.thermal.fire_inputs import fire_named
from exap.thermal.lumped import Bare, HeatingCase, Protected, heat_all
from exap.thermal.lumped_workings import record_heating

CLAUSE = EN_1993_1_2.clause("D.3.1")
_UK = Reading(
    EN_1993_1_2.clause("Annex D"),
    "The UK National Annex sets Annex D aside. Its factors for bolts and welds are kept, and the whole joint is at "
    "one temperature, with no gradient: that of the beam's bottom flange, or of a bare member if that is hotter.",
)


@dataclass(frozen=True)
class JointTemperature:
    """`reference` is the joint's temperature or, with a beam `depth` for the gradient, that of the bottom flange.

    It is the hottest of `cases`, which is empty unless its whole history is known.
    """

    reference: float
    depth: float | None = None
    cases: tuple[HeatingCase, ...] = ()

    def time_to(self, limit: float) -> float | None:
        """When `reference` first reaches a temperature, if that is known and it does."""
        outcomes = heat_all([replace(case, limit=limit) for case in self.cases])
        return min((one.time_to_limit for one in outcomes if one.time_to_limit is not None), default=None)

    def at(self, work: Work, height: float) -> float:
        if self.depth is None:
            return self.reference
        profile = shallow_profile if self.depth <= 400 else deep_profile
        # The profile is a share of the temperature in °C, so it takes a cool joint below the 20 °C that it began at.
        return max(work.apply(profile, self.reference, height, self.depth), 20.0)


def joint_temperature(
    work: Work, joint: Joint, members: Sequence[CheckedMember], tables: Tables, uk: bool
) -> JointTemperature:
    if uk:
        work.add(_UK)
    if joint.temperature is not None:
        return JointTemperature(work.entered(joint, "temperature", "θ"))
    beam = members[0].member
    under_slab = beam.type == "beam" and beam.supports_slab
    heating = joint.heating or ("bottom flange" if uk and under_slab else "hottest member")
    if heating == "section factor":
        return _heated(work, joint, members, tables)
    if heating != "hottest member" and not under_slab:
        raise OutOfRange(f"{CLAUSE}(3) is for a beam under a concrete floor, which '{beam.name}', named first, is not")
    if heating == "over the depth" and beam.heated_faces == 4:
        raise OutOfRange(f"{CLAUSE}(3) needs a floor that cools the top of the beam, and '{beam.name}' has open voids")
    if heating == "over the depth" and uk:
        raise OutOfRange("The UK National Annex does not allow the gradient of Annex D. Take the bottom flange instead")
    sources = members if heating == "hottest member" else members[:1]
    bare = [one for one in members[1:] if not one.member.protected and heating != "hottest member"]
    if joint.heating is None:
        sources = [*sources, *bare]
    elif bare and beam.protected:
        work.add(
            Condition(
                f"'{bare[0].member.name}' is protected at the joint as well as '{beam.name}' is.",
                "It is bare elsewhere, and the joint's temperature is chosen to be that of the beam.",
            )
        )
    for one in sources:
        if one.hottest is None:
            raise OutOfRange(f"'{one.member.name}' has no calculated temperature to give the joint. Enter one")
    source = max(sources, key=lambda one: one.hottest or 0.0)
    name = source.member.name
    if source is not members[0]:
        heating = "hottest member"
    cases = tuple(one.case for one in sources if one.case) if all(one.case for one in sources) else ()
    if joint.protection_thickness is not None:
        remedy = "Protect it better, or take its temperature from its section factor."
        work.add(finding := protection(work, joint, [source], remedy))
        cases = cases if finding.status == Status.MET else ()
    elif source.member.protected:
        work.assume(f"The joint is protected at least as well as '{name}'.", "It takes that member's temperature.")
    result = Quantity("θ" if heating == "hottest member" else "θ_o", source.hottest or 0.0, "°C")
    title = "Temperature of the hottest member" if heating == "hottest member" else "Temperature of the bottom flange"
    theta = work.record("look-up", title, CLAUSE, result, f"The highest within the period, from the check of '{name}'.")
    if heating != "hottest member":
        work.assume(f"The bottom flange of '{name}' is at the beam's uniform temperature.", "That is what 4.2.5 gives.")
    if heating != "over the depth":
        return JointTemperature(theta, cases=cases)
    for field in ("bolt_height", "weld_height"):
        if (getattr(joint, field) or 0) > beam.profile.h:
            raise joint.error(field, f"this is above the top of '{name}', which is {beam.profile.h:g} mm deep.")
    return JointTemperature(theta, beam.profile.h, cases)


def _heated(work: Work, joint: Joint, members: Sequence[CheckedMember], tables: Tables) -> JointTemperature:
    first = members[0]
    fire = first.fire or fire_named(first.member.fire, tables)
    factor = work.entered(joint, "section_factor", "A/V")
    cover: Bare | Protected = Bare(factor)
    if joint.protection_thickness:
        shared = {one.member.protection_conductivity for one in members if one.member.protected}
        conductivity = joint.protection_conductivity or (shared.pop() if len(shared) == 1 else None)
        cover = Protected(
            factor,
            joint.protection_thickness,
            conductivity or joint.need("protection_conductivity", "to heat the joint"),
        )
        work.assume("The joint's protection holds no heat and no moisture.", "That is on the safe side.")
    case = HeatingCase(cover, fire, first.member.required_time or fire.horizon)
    outcome = record_heating(work, case)
    if outcome.peak is None:
        raise OutOfRange(outcome.problem.rstrip("."))
    if first.member.required_time is None and outcome.temperature == outcome.peak and fire.duration < inf:
        raise OutOfRange(f"The curve of the fire '{fire.name}' ends while the joint is still heating")
    return JointTemperature(outcome.peak, cases=(case,))
