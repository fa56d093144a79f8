"""The three ways of checking a member: limiting temperature (8.4.2), moment capacity (8.4.4) and Table 7 (8.3.2)."""

from dataclasses import replace

from exap.calculation.numbers import at_most, round_down, show
from exap.calculation.steps import Work
from exap.codes.bs5950_1.classification import require_compact_web
from exap.codes.bs5950_8 import load_ratios, moment_capacity, protection
from exap.codes.bs5950_8.tables import TABLE_7
from exap.design.bs5950_8.capacities import Capacities, steel_plates
from exap.design.bs5950_8.exposure import Exposure, PlateTemperatures
from exap.design.bs5950_8.inputs import SIMPLE, BritishMember
from exap.design.bs5950_8.loads import BritishForces
from exap.design.bs5950_8.ratios import (
    LOW_SHEAR,
    limits_of,
    load_ratio,
    require_filled_voids,
    stated_ratio,
    stays_intact,
)
from exap.design.bs5950_8.section_factors import member_factor
from exap.design.bs5950_8.verdict import clause
from exap.design.verdicts import require
from exap.errors import OutOfRange
from exap.materials.bs5950_8 import STEEL, Retention, retention_law
from exap.sections.plastic import plastic_moment
from exap.sections.plastic_exhibits import forces_table, section_drawing
from exap.thermal.fires import Fire

MORE_PROTECTION = "More protection, a heavier section or less load."


def period_of(member: BritishMember) -> str:
    return "the whole fire" if member.required_time is None else f"{member.required_time:g} min"


def judge_temperature(work: Work, member: BritishMember, found: Exposure, rule: str, subject: str = "") -> None:
    """Hold a temperature, or a thickness of protection, against the limit. `subject` is empty for the member itself."""
    limit, within = f"its limiting temperature of {found.limit:.1f} °C", period_of(member)
    who = subject or "The steel"
    if found.least is not None:
        holds = at_most(found.least, found.thickness or found.least)
        has = f"It has {found.thickness:g} mm." if found.thickness else "It passes only with at least that."
        text = f"{who} needs {found.least:g} mm of {member.product or 'protection'} for {within} and {limit}. {has}"
    elif found.peak is not None and (at_most(found.peak, found.limit) or found.time is None):
        holds = at_most(found.peak, found.limit)
        reaches = f"reaches {found.peak:.1f} °C in {within}"
        if member.steel_temperature is not None:
            reaches = f"has a given temperature of {found.peak:g} °C"
        text = f"{who} {reaches}, {'within' if holds else 'above'} {limit}."
    else:
        holds = False
        text = f"{who} reaches {limit} after {round_down(found.time or 0, 1):g} min, and must last {within}."
    require(work, clause(rule), holds, "strength", text, MORE_PROTECTION)


def strain_law(work: Work, allowed: float, chosen: float | None, why: str) -> Retention:
    """Table 1 at the strain that 6.3 allows, unless the user has chosen another."""
    if allowed < 2:
        work.reading(
            clause("8.4.4.1"),
            "It names 2 % strain, where 6.3 allows a non-composite beam 1.5 %, and 0.5 % under protection that is not "
            "shown to stay intact. The safer 6.3 is followed unless a strain is entered.",
        )
    if chosen is None:
        work.look_up("Limiting strain", clause("6.3"), "ε", allowed, why, "%")
    elif chosen > allowed:
        work.assume(
            f"The steel, and any protection, can reach the strain of {chosen:g} % that is entered.",
            f"6.3 allows {allowed:g} % unless fire tests show more.",
        )
    return retention_law(STEEL, chosen or allowed)


class LimitingTemperature:
    needs_web = False

    def __init__(self, work: Work, member: BritishMember, forces: BritishForces) -> None:
        self.work, self.member = work, member
        self.cold = Capacities(work, member)
        self.ratio = load_ratio(work, member, self.cold, forces)

    def limit(self, ratio: float) -> float:
        self.limits = limits_of(self.work, self.member, self.cold)
        self.work.reading(clause("8.4.1"), "The limiting temperature method is used unless another is asked for.")
        return self.limits.at(self.work, ratio)

    def judge(self, found: Exposure) -> float | None:
        """Add the findings, and return the utilisation."""
        judge_temperature(self.work, self.member, found, "8.4.2.1")
        allowed = None if found.peak is None else self.limits.ratio_at(found.peak)
        return self.ratio / allowed if allowed else None


class MomentCapacity:
    def __init__(self, work: Work, member: BritishMember, forces: BritishForces) -> None:
        self.work, self.member, self.degree = work, member, member.shear_connection
        self.cold = cold = Capacities(work, member)
        stated = stated_ratio(work, member, forces)
        self.minor = bool(forces.minor_moment)
        self._require_scope(forces)
        self.M_c = cold.M_cy if self.minor else cold.M_cx
        moment = (forces.minor_moment if self.minor else forces.moment) or 0.0
        self.M_f = moment if stated is None else stated * self.M_c
        self.ratio = work.apply(load_ratios.beam_ratio, moment, self.M_c) if stated is None else stated
        self.shear = 0.0  # The retention factor that the web needs.
        if forces.shear:
            self.shear = work.apply(
                moment_capacity.web_retention, forces.shear, cold.P_v, LOW_SHEAR if member.shear_with_moment else 1
            )
            work.reading(
                clause("8.4.4"),
                "It has no rule for shear. The hot web must carry the shear, and where that acts with the moment it "
                "must stay low, at most 0.6 of the hot shear capacity.",
            )
        self.needs_web = self.degree is None or bool(self.shear)
        allowed, why = (1.5, "A non-composite beam.") if self.degree is None else (2.0, "A composite beam.")
        if not stays_intact(work, member):
            allowed, why = 0.5, "The protection is not shown to stay intact at more."
        self.law = strain_law(work, allowed, work.entered(member, "strain", "ε"), why)

    def _require_scope(self, forces: BritishForces) -> None:
        work, member = self.work, self.member
        if member.type != "beam":
            raise OutOfRange(f"the moment capacity method of 8.4.4 is for beams, not for a {member.type}")
        if self.minor and (forces.moment or self.degree):
            raise OutOfRange("8.4.4 covers bending about one axis, and a composite beam about its major axis")
        if not self.minor and not self.cold.restrained:
            raise OutOfRange("8.4.4 covers only laterally restrained beams")
        if member.castellated:
            raise OutOfRange("8.4.4 needs a solid web of Class 1 or 2, which a castellated beam lacks")
        section = max(self.cold.sections, key=lambda one: one.h)
        if (compact := work.chosen(member, "compact_web")) is None:
            require_compact_web(work, section, self.cold.p_y, self.minor)
        elif compact:
            work.assume("A web that is entered as compact is of Class 1 or 2 to BS 5950-1.", "8.4.4 needs that.")
        else:
            raise OutOfRange("8.4.4 needs a web of Class 1 or 2, and 'Web is compact' is no")
        if self.degree is not None:
            slab = work.entered(member, "slab_depth", "D_s", "for the conditions of 8.4.4.2")
            if section.h >= 500 or slab <= 120:
                raise OutOfRange(
                    "8.4.4.2 needs a steel section less than 500 mm deep under a slab more than 120 mm deep. They are "
                    f"{section.h:g} and {slab:g} mm"
                )
            if not at_most(0.4, self.degree):
                raise OutOfRange(
                    f"BS 5950-8 covers a shear connection of 40 to 100 %, not {show(100 * self.degree, '%')}"
                )
            require_filled_voids(member, "8.4.4.2")
            work.assume("The moment in a composite beam is sagging.", "8.4.4.2 covers no other.")

    def limit(self, ratio: float) -> float:
        """Of a section at one temperature, or of the bottom flange of a composite beam."""
        needed = (
            ratio if self.degree is None else self.work.apply(moment_capacity.composite_retention, ratio, self.degree)
        )
        needed = max(needed, self.shear)
        theta = self.law.limit(needed)
        method = f"Where {self.law.name} has the retention factor that is needed, {show(needed)}."
        return float(self.work.look_up("Limiting temperature", self.law.clause, "θ_lim", theta, method, "°C"))

    def by_plates(self, found: Exposure) -> bool:
        plain = self.member.profile.is_I or self.member.profile.shape in ("channel", "RHS")
        return found.plates is not None and self.degree is None and plain and not self.minor

    def judge(self, found: Exposure) -> float | None:
        """Add the findings, and return the utilisation."""
        work, member, rule = self.work, self.member, "8.4.4.1" if self.degree is None else "8.4.4.2"
        if found.least is not None or found.peak is None or found.time is not None:
            judge_temperature(work, member, found, rule)
        if found.peak is None:
            return None
        work.heading("Moment capacity in fire")
        if self.degree is not None:
            M_cf = work.apply(
                moment_capacity.hot_composite_capacity, self.law.record(work, found.peak), self.M_c, self.degree
            )
        elif found.plates and self.by_plates(found):
            M_cf = self._summed(found.plates)
        else:
            M_cf = work.apply(
                moment_capacity.hot_capacity, self.law.record(work, max(found.plates or [found.peak])), self.M_c
            )
        M_cf = min(M_cf, self.M_c)
        text = f"Its moment capacity in fire is {show(M_cf, 'kNm')}, against a moment of {show(self.M_f, 'kNm')}."
        require(work, clause(rule), at_most(self.M_f, M_cf), "strength", text, MORE_PROTECTION)
        used = self.M_f / M_cf if M_cf else None
        if self.shear:
            web = self.law.record(work, found.plates.web if found.plates else found.peak, "Retention factor of the web")
            text = f"The hot web keeps {show(web)} of its strength, and the shear needs {show(self.shear)}."
            require(work, clause(rule), at_most(self.shear, web), "shear", text, MORE_PROTECTION)
            used = max(used, self.shear / web) if used is not None and web else None
        return used

    def _summed(self, plates: PlateTemperatures) -> float:
        work, member, p_y = self.work, self.member, self.cold.p_y
        parts, hot = steel_plates(member.profile, member.steel.name, p_y), []
        for part, theta in zip(parts, plates, strict=True):
            strength = p_y * self.law.record(work, theta, f"Retention factor, {part.name.lower()}")
            hot.append(replace(part, compression=strength, tension=strength, temperature=theta))
        plastic = plastic_moment(hot)
        work.add(forces_table(plastic, f"{member.name}: forces in fire"))
        work.add(section_drawing(plastic, f"{member.name}: the section in fire"))
        method, moment = "The sum over the flanges and web, without fillets.", plastic.moment
        # A Class 3 flange, or a given capacity, can leave less than the plastic moment of the plates.
        if (share := self.M_c / plastic_moment(parts).moment) < 1:
            method, moment = f"{method} Times {show(share)}, as Mc is of the plastic moment at 20 °C.", share * moment
        return work.look_up("Moment capacity in fire", clause("8.4.4.1"), "M_cf", moment, method, "kNm")


def _inherent_kind(work: Work, member: BritishMember, fire: Fire) -> str:
    if member.protected or member.steel_temperature is not None or fire.name != "standard":
        raise OutOfRange("Table 7 is for unprotected members in the standard fire, with no temperature given")
    minutes = member.need("required_time", "for Table 7")
    if not at_most(minutes, 30):
        raise OutOfRange(f"{minutes:g} min is outside BS 5950-8 Table 7, which gives 30 min")
    if member.profile.shape == "welded I" or member.castellated:
        raise OutOfRange("8.3.2 covers hot finished rolled and hollow sections, not welded or castellated ones")
    if member.type == "beam" and member.supports_slab:
        require_filled_voids(member, "Table 7, like Table 8,")
        return "beam under a slab"
    if member.type == "column" and member.infill == "blockwork":
        work.chosen(member, "infill")
        return "column filled with blockwork"
    if member.type == "column" and member.construction == SIMPLE:
        return "column in simple construction"
    raise OutOfRange(f"BS 5950-8 Table 7 covers only these: a {'; a '.join(TABLE_7)}")


def check_inherent(work: Work, member: BritishMember, fire: Fire, forces: BritishForces) -> float:
    """Add the findings of 8.3.2, and return the load ratio."""
    kind = _inherent_kind(work, member, fire)
    ratio = load_ratio(work, member, Capacities(work, member), forces)
    work.heading("Inherent fire resistance")
    if member.infill == "blockwork":
        work.reading(
            clause("Table 7"), "A column filled with blockwork is heated on the outer faces and tips of its flanges."
        )
        work.assume("The blocks are of aerated concrete, laid as BRE Digest 317 describes.", "Table 7 needs that.")
        perimeter = work.apply(protection.blocked_perimeter, member.profile.b, member.profile.t_f)
        factor = work.apply(protection.perimeter_over_area, perimeter, member.profile.properties.A)
    else:
        factor = member_factor(work, member)
    most = work.look_up("Greatest section factor", clause("Table 7"), "A_m/V", TABLE_7[kind], f"For a {kind}.", "1/m")
    remedy = "Another method, a heavier section or protection."
    text = f"Its section factor is {show(factor, '1/m')}, and Table 7 gives 30 min to a {kind} of up to {most} 1/m."
    require(work, clause("Table 7"), at_most(factor, most), "strength", text, remedy)
    for subject, value in (("Its", ratio), ("The connection's", work.entered(member, "connection_ratio", "R_c"))):
        if value is not None:
            text = f"{subject} load ratio is {show(value)}, and 8.3.2 allows up to 0.6."
            require(work, clause("8.3.2"), at_most(value, 0.6), "strength", text, remedy)
    return ratio
