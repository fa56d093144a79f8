"""How hot a member gets, or how much protection it needs: given, from a table, or by heating it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from exap.calculation.exhibits import Guide
from exap.calculation.steps import Work
from exap.codes.bs5950_8 import protection
from exap.codes.bs5950_8.tables import TABLE_10
from exap.design.bs5950_8.inputs import BritishMember
from exap.design.bs5950_8.section_factors import critical_factor, member_factor, thickness_factor
from exap.design.bs5950_8.temperatures import plate_temperature
from exap.design.bs5950_8.verdict import clause
from exap.design.heating import heating_chart, period, plotted_history, protected_body, with_least_protection
from exap.design.hollow_protection import least_on_member, on_plain_section
from exap.design.thickness_tables import Products, ThicknessTable
from exap.errors import OutOfRange
from exap.materials.bs5950_8_thermal import HEATED_STEEL
from exap.thermal.fires import Fire, standard_curve
from exap.thermal.lumped import Bare, HeatingCase, HeatingOutcome, Protected, heat_all
from exap.thermal.lumped_workings import record_heating


class PlateTemperatures(NamedTuple):
    """Temperatures of the parts of a section, in °C."""

    top: float
    web: float
    bottom: float


@dataclass
class Exposure:
    """`peak` is the hottest that the critical element gets. Thicknesses are those on the member, in mm.

    A `case` waits for `heat_together`. `k_t` is the thickness on the member over that on a plain section.
    """

    limit: float
    thickness: float | None = None
    peak: float | None = None
    temperature: float | None = None
    plates: PlateTemperatures | None = None
    least: float | None = None
    time: float | None = None
    k_t: float = 1.0
    density: float | None = None
    case: HeatingCase | None = None
    outcome: HeatingOutcome | None = None
    problem: str = ""


def _given(work: Work, member: BritishMember, limit: float) -> Exposure:
    web = work.entered(member, "steel_temperature", "θ")
    top, bottom = (
        work.entered(member, "top_flange_temperature", "θ_top"),
        work.entered(member, "bottom_flange_temperature", "θ_bottom"),
    )
    if top is None:
        return Exposure(limit, peak=web, temperature=web)
    peak = max(top, bottom) if member.type == "beam" else max(top, web, bottom)
    work.look_up(
        "Temperature of the critical element", clause("3.1"), "θ_D", peak, "The hottest that is critical.", "°C"
    )
    return Exposure(limit, peak=peak, temperature=peak, plates=PlateTemperatures(top, web, bottom))


def _tabulated(work: Work, member: BritishMember, fire: Fire, limit: float, web: bool) -> Exposure:
    section, bending, faces = member.profile, member.type == "beam", member.heated_faces
    if fire.name != "standard":
        raise OutOfRange(f"Tables 9 and 10 hold for the standard fire, not '{fire.name}'")
    minutes = period(member, fire)
    if section.is_hollow:
        thickness = work.apply(protection.hollow_thickness, min(section.t_w, section.t_f))
        theta = plate_temperature(work, thickness, minutes, bending=False)
        return Exposure(limit, peak=theta, temperature=theta)
    others = {("channel", 3)} if bending else {("channel", 4), ("angle", 4)}
    if not (section.is_I and faces > 2) and (section.shape, faces) not in others:
        covers = "channels on 3" if bending else "angles and channels on 4"
        raise OutOfRange(
            f"BS 5950-8 Table {10 if bending else 9} covers I and H sections on 3 or 4 faces and {covers}, not "
            f"{section.name} on {faces}. Enter its temperature, or have it calculated"
        )
    if section.shape == "welded I":
        work.assume(
            "A welded I section heats like a rolled one with the same flange.", "Tables 9 and 10 go by thickness."
        )
    theta = plate_temperature(work, section.t_f, minutes, bending)
    found = Exposure(limit, peak=theta, temperature=theta)
    if web:
        if section.t_w < TABLE_10[0][0]:
            work.say("The web is thinner than any in Table 10, so it is taken to be as hot as the furnace.")
            hotter = max(theta, work.apply(standard_curve, minutes, title="Temperature of the web", symbol="θ_w"))
        else:
            hotter = plate_temperature(work, section.t_w, minutes, bending, "Temperature of the web, by note 3", "θ_w")
        found.plates = PlateTemperatures(theta, hotter, theta)
        work.assume("Both flanges of a bare beam are at the design temperature.", "A slab can only cool the top one.")
    return found


def _listed(
    work: Work, member: BritishMember, fire: Fire, table: ThicknessTable, found: Exposure, factor: float
) -> None:
    if fire.name != "standard":
        raise OutOfRange("a product's table holds for the standard fire only, by 8.3.3.1")
    on_plain_section(work, found.thickness, found.k_t)
    listed = table.look_up(factor, period(member, fire), found.limit, found.thickness, found.k_t)
    listed.record(work, clause("8.3.3.1"))
    assert listed.least is not None
    found.least = least_on_member(work, found.k_t, listed.least.thickness)
    found.peak = found.temperature = listed.coolest.temperature if listed.coolest else None
    found.time = listed.longest.time if listed.longest else None


def _calculated(work: Work, member: BritishMember, fire: Fire, found: Exposure, factor: float) -> None:
    if member.heated_faces < 3 or member.exposed_depth is not None:
        raise OutOfRange(
            "a partly built-in member is far from one temperature, so it is not heated by calculation. Enter its "
            "temperatures, or a 'Protection product'"
        )
    factor = critical_factor(work, member, factor)
    body: Bare | Protected = Bare(factor)
    if member.protected:
        body = protected_body(work, member, factor, on_plain_section(work, found.thickness, found.k_t))
    work.assume(
        "Steel to BS 5950-8 is heated by the model of EN 1993-1-2 4.2.5, with its emissivity and density, and the "
        "result is taken as the temperature of the critical element.",
        "5.5 allows a model based on heat transfer, and gives none.",
    )
    work.reading(
        clause("6.1.1.3"),
        "This code's own specific heat of steel is used. It differs from the Eurocode's above 600 °C.",
    )
    found.case = HeatingCase(body, fire, period(member, fire), found.limit, HEATED_STEEL)


def expose(
    work: Work, member: BritishMember, fire: Fire, products: Products, limit: float, thickness: float | None, web: bool
) -> Exposure:
    """With no `thickness` of protection the least is sought. `web` asks the tables for the web's temperature too."""
    if member.steel_temperature is not None:
        return _given(work, member, limit)
    if not member.protected:
        if member.infill == "concrete":
            raise OutOfRange("8.6.1 leaves an unprotected concrete-filled column to other publications")
        if (work.chosen(member, "heating") or ("tables" if fire.name == "standard" else "")) == "tables":
            return _tabulated(work, member, fire, limit, web)
    factor = member_factor(work, member)
    table = None if member.product is None else products.table_for(member)
    found = Exposure(limit, thickness, k_t=thickness_factor(work, member, table, factor) if member.protected else 1.0)
    if member.supports_slab and not products.allow_adaptation(member):
        raise OutOfRange(
            f"the temperatures in the table of {member.product} already gain from a slab, as the limiting temperature "
            "does. Use EN 1993-1-2"
        )
    if table:
        found.density = table.density
        _listed(work, member, fire, table, found, factor)
    else:
        _calculated(work, member, fire, found, factor)
    return found


def heat_together(exposures: Iterable[Exposure]) -> None:
    """Size and heat every exposure that has a case. One pass costs much the same for a thousand as for one."""
    cases = [(one, one.case) for one in exposures if one.case]
    unsized = []
    for one, case in cases:
        if not case.fire.covers(case.minutes):
            one.problem = case.fire.not_covered(case.minutes)
        elif isinstance(case.member, Protected) and one.thickness is None:
            unsized.append((one, case))
    for (one, _), sized in zip(unsized, with_least_protection([case for _, case in unsized]), strict=True):
        if isinstance(sized, str):
            one.problem = sized
        else:
            one.case = sized
    ready = [(one, one.case) for one, _ in cases if one.case and not one.problem]
    for (one, case), outcome in zip(ready, heat_all([case for _, case in ready]), strict=True):
        one.outcome, one.time = outcome, outcome.time_to_limit
        one.temperature, one.peak = outcome.temperature, outcome.peak
        if one.time is None or one.time >= case.minutes:
            one.problem = outcome.problem


def record_heated(work: Work, name: str, exposure: Exposure, timed: bool) -> None:
    """The steps and chart of an exposure that has been heated. `timed` is false where the whole fire is survived."""
    case = exposure.case
    assert case is not None
    record_heating(work, case, exposure.outcome)
    times, steel = plotted_history(case, case.horizon if case.fire.decays else min(1.2 * case.minutes, case.horizon))
    required = (Guide("Required", "x", case.minutes),) if timed else ()
    limit = Guide(f"Limit, {exposure.limit:.0f} °C", "y", exposure.limit)
    work.add(heating_chart(name, case.fire, times, steel, (limit, *required)))
