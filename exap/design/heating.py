"""A member of the schedule as the heating models take it, for either code."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, replace
from math import inf

import numpy as np

from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.numbers import show
from exap.calculation.parameters import Tables
from exap.calculation.steps import Work
from exap.calculation.units import Array
from exap.design.member import Member
from exap.errors import InputError, OutOfRange, Problem
from exap.sections.steel_factors import record_section_factor, section_factor
from exap.thermal.fire_inputs import fire_named
from exap.thermal.fires import Fire
from exap.thermal.least_protection import THICKEST, least_thickness
from exap.thermal.lumped import Bare, HeatingCase, Protected
from exap.thermal.lumped_workings import history


def fires_of(members: Iterable[Member], tables: Tables, known: Iterable[Fire] = ()) -> Mapping[str, Fire]:
    """The fires that members name, from among those `known` or else the workbook's. Any other is an `InputError`."""
    found = {fire.name: fire for fire in known}
    problems: list[Problem] = []
    for name, member in {member.fire: member for member in members if member.fire not in found}.items():
        try:
            found[name] = fire_named(name, tables)
        except OutOfRange as error:
            problems.append(member.problem("fire", str(error)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return found


def period(member: Member, fire: Fire) -> float:
    """The minutes to be survived: the required time, or the whole of a fire that decays."""
    if member.required_time is None and fire.decays:
        return fire.horizon
    return float(member.need("required_time", "in a fire that does not decay"))


def factor_of(work: Work, member: Member, encasement: str, symbol: str) -> float:
    if not work.recording:
        return section_factor(member.profile, member.heated_faces, encasement)
    return record_section_factor(work, member.profile, member.heated_faces, encasement, symbol)


def heated_body(work: Work, member: Member, *, shadow: bool = True) -> Bare | Protected:
    """Where the least thickness is sought, the thickness is left at zero."""
    if member.encasement is None:
        profile = factor_of(work, member, "contour", "A_m/V")
        return Bare(profile, factor_of(work, member, "box", "[A_m/V]_b") if shadow else inf, member.profile.is_I)
    factor = factor_of(work, member, member.encasement, "A_p/V")
    return protected_body(work, member, factor, work.entered(member, "protection_thickness", "d_p"))


def protected_body(work: Work, member: Member, factor: float, thickness: float | None) -> Protected:
    if member.protection_thickness is None and member.moisture_delay:
        member.need("protection_thickness", "with a moisture delay, which holds for one thickness")
    if member.protection_density is None:
        work.assume(
            "Protection with no density given stores no heat.", "That is on the safe side while the fire grows."
        )
    purpose = "to heat protected steel, unless a 'Protection product' is named"
    return Protected(
        factor,
        thickness or 0.0,
        work.entered(member, "protection_conductivity", "λ_p", purpose),
        work.entered(member, "protection_density", "ρ_p") or 0.0,
        work.entered(member, "protection_specific_heat", "c_p") or 0.0,
        work.entered(member, "moisture_delay", "t_v") or 0.0,
        work.entered(member, "moisture", "p") or 0.0,
    )


def plotted_history(case: HeatingCase, end: float) -> tuple[Array, Array]:
    """Times and steel temperatures up to `end`, or past their peak, thinned to a few hundred points."""
    times, steel = history(case, end)
    while case.fire.burns_out and steel[-1] >= steel.max() > 25 and times[-1] >= end - 1 and end < 1440:
        end *= 1.5  # Heavy protection is still heating the steel.
        times, steel = history(case, end)
    every = max(len(times) // 300, 1)
    return times[::every], steel[::every]


def heating_chart(name: str, fire: Fire, times: Array, steel: Array, guides: tuple[Guide, ...]) -> Chart:
    return Chart(
        f"{name}: gas and steel temperatures",
        "Time [min]",
        "Temperature [°C]",
        (series("Steel", times, steel), series("Gas", times, fire.temperature(times), "dashed")),
        guides=guides,
        x_limits=(0, float(times[-1])),
    )


def with_least_protection(cases: Sequence[HeatingCase]) -> list[HeatingCase | str]:
    """Each case with the least thickness that keeps it within its limit, or else why there is none."""
    found: list[HeatingCase | str] = [case.fire.not_covered(case.minutes) for case in cases]
    alike = defaultdict(list)
    for index, case in enumerate(cases):
        if case.fire.covers(case.minutes):
            alike[id(case.fire), id(case.steel)].append(index)
    for indices in alike.values():
        group = [cases[index] for index in indices]
        bodies = Protected(*np.array([astuple(case.member) for case in group]).T)
        minutes, limits = np.array([(case.minutes, case.limit) for case in group]).T
        least = least_thickness(bodies, group[0].fire, minutes, limits, steel=group[0].steel)
        for index, case, thickness in zip(indices, group, least.tolist(), strict=True):
            assert isinstance(case.member, Protected)
            if thickness < inf:
                found[index] = replace(case, member=replace(case.member, thickness=thickness))
            else:
                found[index] = f"no thickness of this protection up to {show(THICKEST, 'mm')} is enough"
    return found
