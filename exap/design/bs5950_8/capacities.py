"""Capacities at 20 °C to BS 5950-1 and BS 5950-3.1, each of which the schedule may give instead."""

from functools import cached_property
from math import inf, sqrt

from exap.calculation.clauses import BS_5950_1, BS_5950_3_1
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.codes.bs5950_1 import capacities
from exap.codes.bs5950_1.classification import classify, plates
from exap.design.bs5950_8.inputs import BritishMember
from exap.design.bs5950_8.section_factors import sections_along
from exap.errors import OutOfRange
from exap.materials.steel_grades import Grade
from exap.sections.plastic import Element, plastic_moment
from exap.sections.plastic_exhibits import forces_table
from exap.sections.steel import SteelSection

_ROBERTSON = {"a": 2.0, "b": 3.5, "c": 5.5, "d": 8.0}
_FILLETS = 1.08  # The most that they, and rounding, add to a composite capacity.
_COMPOSITE = BS_5950_3_1.clause("4.4.2")


def design_strength(work: Work, grade: Grade, thickness: float, title: str = "Design strength") -> float:
    require_grade(grade)
    p_y = grade.strengths[grade.band(thickness)]
    return work.look_up(title, BS_5950_1.clause("Table 9"), "p_y", p_y, f"{grade.name}, {thickness:g} mm.", "N/mm²")


def require_grade(grade: Grade) -> None:
    if grade.name not in ("S275", "S355"):
        raise OutOfRange(f"{grade.name} is outside BS 5950-8 Table 1, which covers S275 to S355. 6.2 asks for tests")


def _strut_curves(section: SteelSection) -> str:
    """About the major and the minor axis, from BS 5950-1 Table 23."""
    thick = section.thickness > 40
    match section.shape:
        case _ if section.is_solid:
            return "cc" if thick else "bb"
        case "RHS" | "CHS":
            return "aa"
        case "rolled I":
            start = thick + at_most(section.h, 1.2 * section.b)
            return "abcd"[start : start + 2]
        case "welded I":
            return "bd" if thick else "bc"
    return "cc"


class Capacities:
    """A member's capacities, each calculated and recorded when it is first used. x is the major axis."""

    def __init__(self, work: Work, member: BritishMember) -> None:
        self.work, self.member = work, member
        self.sections = sections_along(work, member)
        self.section = min(self.sections, key=lambda section: section.h)
        self.properties = self.section.properties
        if self.section.h < member.profile.h:
            work.say(f"Capacities that are not given are those of the shallowest section, {self.section.h:g} mm deep.")

    @cached_property
    def p_y(self) -> float:
        stated = self.member.stated_strength(self.work, "p_y")
        return stated or design_strength(self.work, self.member.steel, self.section.thickness)

    def section_class(self, name: str, minor: bool = False, stress: float = 0.0) -> int:
        """`name` is the column that can stand in for a slender section's capacity."""
        found = classify(self.work, plates(self.section, self.p_y, minor, stress / self.p_y))
        if found == 4:
            raise OutOfRange(
                f"the section is Class 4 (slender) to BS 5950-1, so its gross properties do not hold. Enter its "
                f"'{self.member.label(name)}'"
            )
        return found

    def _plastic(self, name: str, minor: bool = False) -> bool:
        stress = min(self.p_c, self.p_y) if self.member.type == "column" else 0.0
        return self.section_class(name, minor, stress) == 2

    def _moment(self, name: str, symbol: str, minor: bool) -> float:
        if (given := self.work.entered(self.member, name, symbol)) is not None:
            return float(given)
        if self.member.castellated:
            self.member.need(name, "for a castellated section")
        found = self.properties
        S, Z = (found.W_pl_z, found.W_el_z) if minor else (found.W_pl_y, found.W_el_y)
        if not self._plastic(name, minor):
            return float(self.work.apply(capacities.elastic_capacity, self.p_y, Z, symbol=symbol))
        most = 1.2 if self.member.type == "beam" else 1.5
        return float(self.work.apply(capacities.plastic_capacity, self.p_y, S, Z, most, symbol=symbol))

    @cached_property
    def M_cx(self) -> float:
        if self.member.shear_connection is not None:
            if self.member.moment_capacity is None:
                return self._composite()
            self._require_within_slab(self.member.moment_capacity)
        return self._moment("moment_capacity", "M_cx", False)

    @cached_property
    def M_cy(self) -> float:
        return self._moment("minor_moment_capacity", "M_cy", True)

    @cached_property
    def m(self) -> float:
        return float(self.work.entered(self.member, "uniform_moment_factor", "m") or 1.0)

    @cached_property
    def restrained(self) -> bool:
        """Whether lateral torsional buckling is ruled out."""
        if self.section.shape != "angle" and self.properties.I_z >= 0.999 * self.properties.I_y:
            return True
        if self.member.buckling_moment is not None and self.member.laterally_restrained is None:
            return False
        if held := bool(self.member.need("laterally_restrained", "for a member in bending")):
            self.work.assume(
                "The restraints of a laterally restrained member hold throughout the fire.",
                "It is stated as restrained.",
            )
        return held

    @cached_property
    def M_b(self) -> float:
        work, member, section, found = self.work, self.member, self.section, self.properties
        if self.restrained:
            return self.M_cx
        if member.buckling_moment is not None:
            return float(work.entered(member, "buckling_moment", "M_b"))
        if not (section.is_I or section.shape in ("channel", "RHS")) or member.castellated or member.end_depths:
            member.need("buckling_moment", "for an unrestrained member that is not a uniform I section, channel or RHS")
        if member.type == "column" and member.unrestrained_length is None:
            lam = self.slenderness[1]
            work.assume(
                "A column with no unrestrained length is held against twisting where it is held about its minor axis.",
                "Its effective length about that axis then serves for lateral torsional buckling too.",
            )
        else:
            L_E = work.entered(member, member.lateral_length(), "L_E", "unless 'Buckling resistance moment' is given")
            lam = work.apply(capacities.slenderness, L_E, found.i_z)
        modulus = found.W_pl_y if self._plastic("buckling_moment") else found.W_el_y
        lam_LT = self._equivalent_slenderness(lam, modulus / found.W_pl_y)
        perry = capacities.welded_perry_factor if section.shape == "welded I" else capacities.rolled_perry_factor
        eta = work.apply(perry, lam_LT, work.apply(capacities.limiting_equivalent_slenderness, self.p_y))
        p_b = self._perry(self.p_y, lam_LT, eta, "Bending strength", "p_b")
        return work.apply(capacities.buckling_moment, p_b, modulus)

    def _equivalent_slenderness(self, lam: float, beta_W: float) -> float:
        work, section, found = self.work, self.section, self.properties
        sizes = found.W_pl_y, found.I_y, found.I_z, found.A
        if section.shape == "RHS":
            phi_b = work.apply(capacities.box_buckling_index, *sizes, found.I_t)
            return work.apply(capacities.box_slenderness, phi_b, lam, beta_W)
        h_s = section.h - section.t_f
        if section.shape == "channel":
            work.assume("An unrestrained channel is loaded through its shear centre.", "Twisting is not checked.")
            h_s = work.apply(capacities.warping_depth, found.I_w, found.I_z)
        u = work.apply(capacities.buckling_parameter, *sizes, h_s)
        x = work.apply(capacities.torsional_index, h_s, found.A, found.I_t)
        return work.apply(capacities.equivalent_slenderness, u, lam, x, beta_W)

    def _perry(self, p_y: float, lam: float, eta: float, title: str, symbol: str) -> float:
        p_E = self.work.apply(capacities.euler_strength, lam)
        phi = self.work.apply(capacities.perry_phi, p_y, eta, p_E)
        return float(self.work.apply(capacities.perry_strength, p_E, p_y, phi, title=title, symbol=symbol))

    @cached_property
    def slenderness(self) -> tuple[float, float]:
        """About the major and the minor axis."""
        work, member, found = self.work, self.member, self.properties
        column = "effective_length" if member.effective_length else "buckling_length"
        purpose = "for the slenderness of a column to BS 5950-8, unless 'Effective length' is given"
        L_x = work.entered(member, column, "L_E", purpose)
        L_y = work.entered(member, f"minor_{column}", "L_Ey") or L_x
        if not member.effective_length:
            work.assume(
                "To BS 5950-8, the buckling length of a column is its effective length at 20 °C.",
                "The load ratio is that of the cold column. Only EN 1993-1-2 shortens the length in fire.",
            )
        r_y = found.i_min if self.section.shape == "angle" else found.i_z
        return work.apply(capacities.slenderness, L_x, found.i_y, symbol="λ_x"), work.apply(
            capacities.slenderness, L_y, r_y, symbol="λ_y"
        )

    @cached_property
    def p_c(self) -> float:
        work, member, p_y = self.work, self.member, self.p_y
        if member.compressive_strength is not None:
            if member.compressive_strength > p_y:
                raise member.error(
                    "compressive_strength", f"this is above the design strength, {p_y:g} N/mm². Lower it."
                )
            return float(work.entered(member, "compressive_strength", "p_c"))
        if member.castellated or member.end_depths:
            member.need("compressive_strength", "for a castellated or tapered column")
        if self.section.shape == "welded I":
            p_y = work.look_up(
                "Strength of a welded strut", BS_5950_1.clause("4.7.5"), "p_y", p_y - 20, "Less 20.", "N/mm²"
            )
        if self.section.shape in ("angle", "channel", "tee"):
            work.assume(
                "The buckling length of an angle, channel or tee allows for the eccentricity of its ends.",
                "BS 5950-1 4.7.10 does that through the slenderness, which is taken as entered.",
            )
        chosen, least = work.chosen(member, "strut_curve"), inf
        for axis, lam, curve in zip(
            "xy", self.slenderness, 2 * chosen if chosen else _strut_curves(self.section), strict=True
        ):
            why = f"Curve {curve}, {'as given' if chosen else f'for this shape about the {axis} axis'}."
            a = work.look_up("Robertson constant", BS_5950_1.clause("Table 23"), "a", _ROBERTSON[curve], why)
            eta = work.apply(capacities.strut_perry_factor, a, lam, p_y)
            least = min(least, self._perry(p_y, lam, eta, "Compressive strength", f"p_c{axis}"))
        self.section_class("compressive_strength", stress=least)
        return least

    @cached_property
    def P_v(self) -> float:
        section, area = self.section, self.properties.A
        h, t = section.h, section.t_w
        limit = (62 if section.shape == "welded I" else 70) * sqrt(275 / self.p_y)
        if self.member.castellated:
            raise OutOfRange("the shear capacity of a castellated beam is not calculated. Enter its 'Load ratio'")
        if section.shape not in ("flat", "CHS") and max(one.clear_sizes[0] for one in self.sections) / t > limit:
            raise OutOfRange(
                f"a web deeper than {show(limit)} times its thickness buckles in shear, so 8.4 does not hold"
            )
        A_v = {
            "welded I": t * (h - 2 * section.t_f),
            "tee": t * (h - section.t_f),
            "angle": 0.9 * t * h,
            "RHS": self.properties.A_v,
            "CHS": 0.6 * area,
            "flat": 0.9 * area,
        }.get(section.shape, t * h)
        return float(self.work.apply(capacities.shear_capacity, self.p_y, A_v))

    def _require_within_slab(self, stated: float) -> None:
        """Hold a stated composite capacity against the slab, if that is described too."""
        member = self.member
        slab = (member.slab_depth, member.deck_depth, member.slab_width, member.cube_strength)
        if None in slab or member.castellated or member.end_depths or not self.section.is_I:
            return
        plastic = Capacities(Work(), member)._composite()
        if stated > _FILLETS * plastic:
            raise member.error(
                "moment_capacity",
                f"'Moment capacity' is {show(stated, 'kNm')}, above the plastic moment with this slab and degree of "
                f"shear connection, {show(plastic, 'kNm', 3)}. Correct it, or clear it to have it calculated.",
            )

    def _composite(self) -> float:
        work, member, section = self.work, self.member, self.section
        if member.castellated or not section.is_I:
            member.need("moment_capacity", "for a composite beam that is not a plain I section")
        purpose = "for the composite 'Moment capacity', unless that is given"
        depth, deck, width, f_cu = (
            work.entered(member, name, symbol, purpose)
            for name, symbol in (
                ("slab_depth", "D_s"),
                ("deck_depth", "D_p"),
                ("slab_width", "B_e"),
                ("cube_strength", "f_cu"),
            )
        )
        if deck >= depth:
            raise member.error("deck_depth", "the deck is as deep as the slab. Check the dimensions.")
        p_y = self.p_y
        if classify(work, plates(section, p_y)) > 2:
            member.need("moment_capacity", "for a composite beam whose steel section is not of Class 1 or 2")
        slab = Element(
            top=0, width=width, depth=depth - deck, compression=0.45 * f_cu, tension=0, slab=True, name="Slab",
            material="Concrete", fill="concrete",
        )  # fmt: skip
        steel = steel_plates(section, member.steel.name, p_y, depth)
        full = work.apply(
            capacities.full_connection, sum(part.width * part.depth for part in steel), p_y, f_cu, width, depth - deck
        )
        force = work.apply(capacities.connection_force, member.need("shear_connection", purpose), full)
        plastic = plastic_moment([slab, *steel], slab_force=force)
        work.add(forces_table(plastic, f"{member.name}: the composite section at 20 °C"))
        method = "Plastic, with the concrete above the deck at 0.45 times its cube strength, and no fillets."
        return work.look_up("Composite moment capacity", _COMPOSITE, "M_c", plastic.moment, method, "kNm")


def steel_plates(section: SteelSection, material: str, p_y: float, top: float = 0.0) -> list[Element]:
    """The top flange, web and bottom flange of an I section, channel or RHS, at full strength."""
    web = section.t_w * (2 if section.shape == "RHS" else 1)
    return [
        Element(
            top=top + start, width=width, depth=depth, compression=p_y, tension=p_y, name=name, material=material,
            cold_strength=p_y,
        )
        for name, start, width, depth in (
            ("Top flange", 0, section.b, section.t_f),
            ("Web", section.t_f, web, section.h - 2 * section.t_f),
            ("Bottom flange", section.h - section.t_f, section.b, section.t_f),
        )
    ]  # fmt: skip
