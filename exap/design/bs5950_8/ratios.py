"""Load ratios (8.4.2.2 to 8.4.2.4), and the row of Table 8 that goes with them."""

from collections.abc import Callable

from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.codes.bs5950_8 import load_ratios
from exap.design.bs5950_8.capacities import Capacities
from exap.design.bs5950_8.inputs import FIXED_RATIO, SIMPLE, BritishMember
from exap.design.bs5950_8.loads import BritishForces
from exap.design.bs5950_8.sheets import LOADS
from exap.design.bs5950_8.temperatures import LimitRow, beam_limits, column_limits, tie_limits
from exap.design.bs5950_8.verdict import clause
from exap.errors import OutOfRange

LOW_SHEAR = 0.6  # Of the shear capacity: BS 5950-1 4.2.5.2.


def stated_ratio(work: Work, member: BritishMember, forces: BritishForces) -> float | None:
    """The load ratio that is entered or fixed. None if it is to come from the forces, which must then be given."""
    fixed = member.type == "column" and work.chosen(member, "construction") == FIXED_RATIO
    acting = any(force is not None for force in forces)
    if member.load_ratio is not None and (fixed or acting):
        other = f"'{FIXED_RATIO}'" if fixed else "forces"
        raise member.error("load_ratio", f"give 'Load ratio' or {other}, not both.")
    if fixed and acting:
        raise member.error("construction", f"'{FIXED_RATIO}' takes no forces. Clear them, or enter continuous.")
    if fixed:
        return float(
            work.look_up("Load ratio", clause("8.4.2.3 b)"), "R", 0.67, "For a continuous frame to BS 5950-1.")
        )
    if member.load_ratio is not None:
        return float(work.entered(member, "load_ratio", "R"))
    main = "moment" if member.type == "beam" else "axial_force"
    if getattr(forces, main) is None and not (member.type == "beam" and forces.minor_moment):
        member.need(main, f"for a {member.type} to BS 5950-8, unless 'Load ratio' or the {LOADS.name} sheet is used")
    if member.type == "beam" and forces.axial_force:
        raise OutOfRange("8.4.2.2 has no axial force in a beam. Enter the member as a column or a tie, with its moment")
    if member.type == "beam" and forces.shear is None:
        work.assume("A beam with no shear given has a low shear load.", "Only the forces entered are checked.")
    return None


def _if(force: float, capacity: Callable[[], float]) -> float:
    """The capacity, or 1 where its force is zero, so that no input is asked for in vain."""
    return capacity() if force else 1.0


def _beam(work: Work, cold: Capacities, M_x: float, M_y: float) -> list[float]:
    if not M_y:
        found = [work.apply(load_ratios.beam_ratio, M_x, cold.M_cx)]
        return (
            found if cold.restrained else [*found, work.apply(load_ratios.beam_buckling_ratio, cold.m, M_x, cold.M_b)]
        )
    if not M_x:
        return [work.apply(load_ratios.beam_ratio, M_y, cold.M_cy)]
    work.reading(clause("8.4.2.2"), "A beam bent about both axes takes the ratios of 8.4.2.3 b), with no axial load.")
    A, p_y = cold.properties.A, cold.p_y
    found = [work.apply(load_ratios.section_ratio, 0, A, p_y, M_x, cold.M_cx, M_y, cold.M_cy)]
    if not cold.restrained:
        found.append(
            work.apply(load_ratios.buckling_ratio, 0, A, p_y, cold.m, M_x, cold.M_b, M_y, p_y, cold.properties.W_el_z)
        )
    return found


def _axial(work: Work, member: BritishMember, cold: Capacities, F: float, M_x: float, M_y: float) -> list[float]:
    A, Z_y, p_y, tie = cold.properties.A, cold.properties.W_el_z, cold.p_y, member.type == "tie"
    if not (M_x or M_y):
        return [
            work.apply(load_ratios.tie_ratio, F, A, p_y) if tie else work.apply(load_ratios.strut_ratio, F, A, cold.p_c)
        ]
    if not (M_x and M_y):
        work.say("Where a moment is zero, its capacity is not needed and stands as 1 in the formula.")
    if not tie and member.construction == SIMPLE:
        return [work.apply(load_ratios.simple_ratio, F, A, cold.p_c, M_x, _if(M_x, lambda: cold.M_b), M_y, p_y, Z_y)]
    M_cx, M_cy = _if(M_x, lambda: cold.M_cx), _if(M_y, lambda: cold.M_cy)
    found = [work.apply(load_ratios.section_ratio, F, A, p_y, M_x, M_cx, M_y, M_cy)]
    if not tie:
        work.assume(
            "The forces in a continuous frame include its notional horizontal forces.", "8.4.2.3 b) needs that."
        )
        found.append(
            work.apply(
                load_ratios.buckling_ratio, F, A, cold.p_c, cold.m, M_x, _if(M_x, lambda: cold.M_b), M_y, p_y, Z_y
            )
        )
    elif M_x and not cold.restrained:
        work.reading(clause("8.4.2.4"), "An unrestrained tie with a moment also takes the buckling ratio of a beam.")
        found.append(work.apply(load_ratios.beam_buckling_ratio, cold.m, M_x, cold.M_b))
    return found


def load_ratio(work: Work, member: BritishMember, cold: Capacities, forces: BritishForces) -> float:
    if (stated := stated_ratio(work, member, forces)) is not None:
        return stated
    F, M_x, M_y, F_v = (force or 0.0 for force in forces)
    if member.type == "column" and member.infill == "concrete":
        work.assume("The steel of a filled column carries all its load.", "That is on the safe side of 8.6.1.")
    found = _beam(work, cold, M_x, M_y) if member.type == "beam" else _axial(work, member, cold, F, M_x, M_y)
    if F_v:
        found.append(work.apply(load_ratios.shear_ratio, F_v, cold.P_v))
        work.reading(
            clause("8.4.2.1"),
            "A low shear load is at most 0.6 of the shear capacity at 20 °C, as in BS 5950-1. The load ratio is never "
            "taken as less than the ratio in shear.",
        )
        if not at_most(found[-1], LOW_SHEAR):
            raise OutOfRange(
                f"8.4.2.1 needs a low shear load, at most 0.6 of the capacity, and it is {show(found[-1])}"
            )
    if len(found) > 1:
        work.look_up("Load ratio", clause("8.4.2"), "R", max(found), "The greatest.")
    return float(max(found))


def stays_intact(work: Work, member: BritishMember) -> bool:
    """Whether a beam may reach the strains of 6.3 a) and b)."""
    if not member.protected:
        return True
    if work.chosen(member, "stays_intact") is None:
        work.assume(
            "Protection is not taken to stay intact at the strains of 6.3 unless the schedule says so.",
            "That needs evidence from fire tests. Without it the lower temperatures apply.",
        )
    return bool(member.stays_intact)


def require_filled_voids(member: BritishMember, rule: str) -> None:
    if member.voids_filled is False:
        raise OutOfRange(f"{rule} holds only where the voids between the beam and a steel deck are filled")


def limits_of(work: Work, member: BritishMember, cold: Capacities) -> LimitRow:
    if member.type == "tie":
        return tie_limits()
    if member.type == "column":
        return column_limits(max(cold.slenderness))
    if member.exposed_faces < 3:
        raise OutOfRange(f"8.4.2.2 covers beams exposed on 3 or 4 faces, not {member.exposed_faces}")
    if member.supports_slab:
        require_filled_voids(member, "Table 8")
        if member.shear_connection is None:
            work.reading(clause("Table 8"), "A beam is non-composite unless a degree of shear connection is given.")
        elif 0.4 < member.shear_connection < 1:
            work.reading(
                clause("Table 8"), "The rows for 40 % and 100 % of shear connection are interpolated linearly."
            )
    return beam_limits(member.supports_slab, stays_intact(work, member), member.shear_connection)
