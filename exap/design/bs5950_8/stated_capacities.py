"""The most that a capacity on the Members sheet can be, for its section and length."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf, sqrt
from typing import TYPE_CHECKING

from exap.calculation.numbers import show
from exap.calculation.steps import QUIET
from exap.codes.bs5950_1.capacities import E, euler_strength, slenderness
from exap.codes.en1993_1_2.lateral_buckling import elastic_critical_moment
from exap.errors import Problem

if TYPE_CHECKING:
    from exap.design.bs5950_8.inputs import BritishMember

STATED = ("moment_capacity", "minor_moment_capacity", "buckling_moment", "compressive_strength")
_ROUNDING = 1.02  # Of published tables.
_DEEPEST_SLAB = 400.0  # mm, where its depth is not given.
_CASTELLATED = 2.0  # The most that cutting and welding a section can multiply its modulus by.


def _strength(member: BritishMember) -> float:
    grade = member.steel
    return member.yield_strength or grade.strengths[grade.band(min(member.profile.thickness, grade.thicknesses[-1]))]


def plastic_bound(member: BritishMember) -> float:
    """The greatest moment about the major axis that the section could resist, in kNm."""
    section = member.profile
    growth = max(_CASTELLATED if member.castellated else 1, max(member.end_depths or (0,)) / section.h)
    modulus = section.properties.W_pl_y * (growth if member.castellated else growth**2)
    if member.shear_connection is not None:  # All the steel in tension, about the top of the slab.
        modulus = section.properties.A * growth * (growth * section.h / 2 + (member.slab_depth or _DEEPEST_SLAB))
    return _ROUNDING * modulus * _strength(member) / 1e6


def _bounds(member: BritishMember) -> Iterator[tuple[str, float, str]]:
    section, plain = member.profile, not (member.castellated or member.end_depths)
    plastic = f"the plastic moment of this {'composite' if member.shear_connection else 'non-composite'} section"
    yield "moment_capacity", plastic_bound(member), plastic
    minor = _ROUNDING * section.properties.W_pl_z * _strength(member) / 1e6
    yield "minor_moment_capacity", inf if member.end_depths else minor, "the plastic moment about that axis"
    yield "buckling_moment", plastic_bound(member), plastic
    yield "buckling_moment", _ROUNDING * (member.moment_capacity or inf), "the 'Moment capacity'"
    length = getattr(member, member.lateral_length())
    if plain and length and (section.is_I or section.shape == "channel"):
        critical = elastic_critical_moment(QUIET, section, length, 1, 0, 0, E)
        critical /= sqrt(max(1 - section.properties.I_z / section.properties.I_y, 0.01))  # As B.2.3 allows.
        yield "buckling_moment", _ROUNDING * critical, "the elastic critical moment of the unrestrained length"
    major = member.effective_length or member.buckling_length
    other = member.minor_effective_length if member.effective_length else member.minor_buckling_length
    if plain and major:
        greatest = max(slenderness(major, section.properties.i_y), slenderness(other or major, section.properties.i_z))
        yield "compressive_strength", _ROUNDING * euler_strength(greatest), "the Euler strength of this length"


def impossible_capacities(member: BritishMember) -> Iterator[Problem]:
    named = set()
    for name, bound, what in _bounds(member):
        value = getattr(member, name)
        if value is not None and value > bound and name not in named:
            named.add(name)
            unit = "N/mm²" if name == "compressive_strength" else "kNm"
            yield member.problem(
                name,
                f"'{member.label(name)}' is {show(value, unit)}, above {what}, {show(bound / _ROUNDING, unit, 3)}. "
                "Correct it, or clear it to have it calculated.",
            )
