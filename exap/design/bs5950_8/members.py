"""The check of one member, in two stages, so that all the members of a schedule can be heated in between."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from exap.calculation.findings import Status, worst
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work, Workings
from exap.codes.bs5950_8 import walls
from exap.design.bs5950_8.capacities import require_grade
from exap.design.bs5950_8.exposure import Exposure, expose, record_heated
from exap.design.bs5950_8.inputs import INHERENT, MOMENT, OPTIONAL, BritishMember
from exap.design.bs5950_8.loads import BritishForces, forces_in_fire
from exap.design.bs5950_8.methods import LimitingTemperature, MomentCapacity, check_inherent, judge_temperature
from exap.design.bs5950_8.section_factors import heated_perimeter
from exap.design.bs5950_8.sheets import Load
from exap.design.bs5950_8.stated_capacities import plastic_bound
from exap.design.bs5950_8.verdict import clause, refuse, result_of
from exap.design.description import describe
from exap.design.editions import BRITISH
from exap.design.hollow_protection import least_on_member
from exap.design.quantities import with_quantities
from exap.design.results import MemberResult
from exap.design.thickness_tables import Products
from exap.design.unused_inputs import with_unused
from exap.design.verdicts import refusal_of, require, unused_labels
from exap.errors import InputError, OutOfRange
from exap.materials.bs5950_8 import GAMMA_STEEL
from exap.thermal.fires import Fire
from exap.thermal.lumped import Protected

_CONNECTION = "8.3.3.5"


def _without_slab(work: Work, member: BritishMember) -> BritishMember:
    """A composite beam at a continuous support, as its steel alone. Any other member is unchanged."""
    if member.shear_connection is None or not work.chosen(member, "continuous_support"):
        return member
    work.reading(
        clause("8.4.2.2"),
        "The rules for composite beams are for a sagging moment. At a continuous support the slab is in tension, so "
        "the steel is checked alone, as a non-composite beam.",
    )
    steel = replace(member, shear_connection=None)
    if (member.moment_capacity or 0) > plastic_bound(steel):
        raise OutOfRange("the 'Moment capacity' is that of the composite section, which does not resist hogging")
    return steel


class MemberCheck:
    """The constructor finds the load ratio and limit, and `finish` the verdict. A missing input raises `InputError`."""

    def __init__(self, member: BritishMember, fire: Fire, loads: Sequence[Load], products: Products) -> None:
        self.member, self.fire, self.products = member, fire, products
        self.work = Work()
        self.method: LimitingTemperature | MomentCapacity | None = None
        self.ratio: float | None = None
        self.limit: float | None = None
        self.fails_cold = False
        self.main: Exposure | None = None
        # The connection has its own work, since its steps follow the heating of the member.
        self.joint: Exposure | None = None
        self.joint_work = Work()
        self._forces = BritishForces(None, None, None, None)
        self._heated: list[tuple[int, str, Exposure]] = []
        try:
            self._begin(loads)
        except OutOfRange as error:
            refuse(self.work, error)

    @property
    def exposures(self) -> list[Exposure]:
        return [one for one in (self.main, self.joint) if one]

    def _begin(self, loads: Sequence[Load]) -> None:
        work = self.work
        member = self.member = _without_slab(work, self.member)
        work.say(
            "Below, as in BS 5950, x is the major axis and y the minor. S is a plastic modulus and Z an elastic one."
        )
        work.assume(
            "A member to BS 5950-8 is hot finished, is designed to BS 5950, and is free to expand.",
            "Clause 1 and 8.4.1 cover no other.",
        )
        work.entered(member, "required_time", "t")
        work.entered(member, "shear_connection", "N/N_f")
        work.heading("Load ratio")
        require_grade(member.steel)
        if member.profile.cold_formed:
            raise OutOfRange("8.4.1 covers hot finished members, and this section is cold formed. Use EN 1993-1-2")
        forces = forces_in_fire(work, member, loads)
        work.look_up("Material strength factor", clause("7.2"), "γ_m", GAMMA_STEEL, "For steel.")
        if work.chosen(member, "method") == INHERENT:
            self.ratio = check_inherent(work, member, self.fire, forces)
        else:
            self._forces = forces
            self._calculate(forces)

    def _calculate(self, forces: BritishForces) -> None:
        work, member = self.work, self.member
        method = (MomentCapacity if member.method == MOMENT else LimitingTemperature)(work, member, forces)
        self.ratio = method.ratio
        if isinstance(method, MomentCapacity) and not at_most(method.ratio, 1):
            self.fails_cold = True
            text = f"It already fails at 20 °C, before any heating, with a load ratio of {show(method.ratio)}."
            require(work, clause("8.4.4"), False, "strength", text, "A heavier section or less load.")
            return
        work.heading("Limiting temperature")
        try:
            self.limit = method.limit(method.ratio)
        except OutOfRange:
            self._show_design_temperature()
            raise
        work.heading("Protection and steel temperature" if member.protected else "Steel temperature")
        thickness = work.entered(member, "protection_thickness", "t_p") if member.steel_temperature is None else None
        self.main = expose(work, member, self.fire, self.products, self.limit, thickness, method.needs_web)
        self.method = method
        if member.protected and member.type == "tie":
            work.assume(
                "No gap opens in the protection of a tie as it lengthens.", "8.3.3.6 leaves that to the detail."
            )
        if member.connection_ratio is not None:
            method.work = self.joint_work
            try:
                self._connection(method)
            except OutOfRange as error:
                refuse(self.joint_work, f"for the connection, {error}")
            method.work = work

    def _show_design_temperature(self) -> None:
        """Give the temperature of Table 9 or 10 even when the load ratio is outside Table 8."""
        member = self.member
        if not member.protected and self.fire.name == "standard" and member.heating != "calculation":
            with suppress(OutOfRange):
                self.main = expose(self.work, member, self.fire, self.products, 0.0, None, web=False)

    def _connection(self, method: LimitingTemperature | MomentCapacity) -> None:
        work, member = self.joint_work, self.member
        work.heading("Connection")
        ratio = work.entered(member, "connection_ratio", "R_c")
        thickness = work.entered(member, "connection_thickness", "t_p") or member.protection_thickness
        if at_most(ratio, method.ratio):
            return
        work.say("The connection is more heavily loaded than the member, so the member is checked again at its ratio.")
        limit = method.limit(ratio)
        self.joint = expose(work, member, self.fire, self.products, limit, thickness, web=False)

    def _settle(self, found: Exposure, name: str) -> bool:
        """Return whether the heating gave a temperature, and mark the place for its steps."""
        work, case = self.work, found.case
        if found.outcome:
            self._heated.append((len(work.items), name, found))
        if found.problem:
            refuse(work, found.problem)
        elif case and self.member.required_time is None and found.peak == found.temperature and found.time is None:
            refuse(work, f"the curve of the fire '{self.fire.name}' ends while the steel is still heating")
        elif case and isinstance(case.member, Protected) and found.thickness is None:
            plain = float(case.member.thickness)
            method = "The least, in steps of 0.1 mm, that keeps a plain section within the limit."
            work.look_up("Least thickness", clause("8.4.2.1"), "t", plain, method, "mm")
            found.least = least_on_member(work, found.k_t, plain)
            return True
        else:
            return True
        return False

    def _judge_connection(self, main: Exposure) -> None:
        work, member = self.work, self.member
        work.add(self.joint_work.done())
        work.used |= self.joint_work.used
        if self.joint:
            if self._settle(self.joint, f"{member.name}, connection"):
                judge_temperature(work, member, self.joint, _CONNECTION, "The connection")
        elif member.connection_ratio is not None and not refusal_of(self.joint_work):
            needed = member.protection_thickness or main.least or 0.0
            text = f"The connection's load ratio of {show(member.connection_ratio)} is no more than the member's"
            text += f", so it needs the member's {needed:g} mm." if needed else "."
            holds = at_most(needed, member.connection_thickness or needed)
            require(work, clause(_CONNECTION), holds, "connection", text, "The same thickness as on the member.")

    def _wall(self) -> None:
        work, member = self.work, self.member
        work.heading("The wall below")
        span = work.entered(member, "wall_span", "L")
        movement = work.entered(member, "deflection", "δ") or work.apply(walls.wall_movement, span)
        moves = f"The beam moves down {show(movement, 'mm')} in fire"
        remedy = "A head to the wall that takes the movement, or a wall designed for the load."
        if work.chosen(member, "wall_takes_load"):
            require(
                work, clause("8.10.3"), True, "wall", f"{moves}, and the wall below is designed for its load.", remedy
            )
        else:
            allowed = work.entered(member, "wall_allowance", "δ_wall", "unless 'Wall takes the load' is yes")
            text = f"{moves}, and the wall below allows {show(allowed, 'mm')}."
            require(work, clause("8.10.3"), at_most(movement, allowed), "wall", text, remedy)

    def _has_inherent_resistance(self) -> bool:
        work = Work()
        try:
            check_inherent(work, self.member, self.fire, self._forces)
        except (OutOfRange, InputError):
            return False
        return worst(work.findings) is Status.MET

    def finish(self) -> MemberResult:
        work, member, main, method = self.work, self.member, self.main, self.method
        used = None
        if main and method and self._settle(main, member.name):
            try:
                used = method.judge(main)
                self._judge_connection(main)
            except OutOfRange as error:
                refuse(work, error)
        if member.wall_span is not None:
            self._wall()
        found = main or Exposure(0.0)
        by_plates = isinstance(method, MomentCapacity) and method.by_plates(found)
        result = result_of(
            work,
            member.name,
            self._explain,
            critical_temperature_C=None if by_plates else self.limit,
            temperature_C=found.temperature if member.required_time else found.peak,
            peak_temperature_C=found.peak,
            fire_resistance_min=0.0 if self.fails_cold else found.time,
            required_time_min=member.required_time,
            utilisation=self.ratio if self.fails_cold else used,
            load_ratio=self.ratio,
            least_thickness_mm=found.least,
            description=member.description,
            fire=self.fire.name,
            show_workings=member.show_workings,
        )
        if member.method == INHERENT and result.verdict == "pass":
            result = replace(result, fire_resistance_min=30.0)
        elif result.verdict == "fail" and member.method != INHERENT and self._has_inherent_resistance():
            result = replace(
                result, reason=f"{result.reason} Table 7 would give it 30 min, by the method “{INHERENT}”."
            )
        work.used |= {"castellated", "infill"} if member.protected else {"castellated"}
        if member.length and member.protected and result.in_scope:
            with suppress(OutOfRange):
                covered = member.encasement == "box", member.covered_face or "top", member.exposed_depth
                perimeter = heated_perimeter(member.profile, member.heated_faces, *covered)
                result = with_quantities(result, member, perimeter, found.density)
        unused = () if self.fails_cold else unused_labels(work, member, OPTIONAL)
        return with_unused(result.warning(self.fire.warning), member, unused)

    def _explain(self) -> Workings:
        """The steps of heating are slow to write, so they are put in their places only when a report asks."""
        done, work, start = self.work.done(), Work(), 0
        describe(work, self.member, BRITISH)
        work.add(self.fire.workings)
        for place, name, found in self._heated:
            work.add(*done.items[start:place])
            record_heated(work, name, found, self.member.required_time is not None)
            start = place
        work.add(replace(done, items=done.items[start:]))
        return work.done()
