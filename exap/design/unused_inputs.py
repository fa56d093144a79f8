"""A member does not pass beside an entry that its check did not use, if that entry could make it fail.

Every column counts as able to, unless it is in `_HARMLESS` or its test in `_MATTERS` says that it cannot here.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from exap.calculation.clauses import Clause
from exap.calculation.findings import not_met
from exap.calculation.numbers import at_most
from exap.calculation.parameters import parameters
from exap.calculation.steps import Workings
from exap.design.editions import BRITISH, EUROCODE
from exap.design.en1993_1_2.inputs import STOREYS
from exap.design.member import Member
from exap.design.results import MemberResult
from exap.design.verdicts import SCOPE, not_verified

_HARMLESS = frozenset(
    # Leaving these out gives less strength or more heat.
    "shear_connection slab_depth deck_depth slab_width cube_strength exposed_depth infill bracing wall_takes_load "  # noqa: SIM905
    "moment_factor uniform_moment_factor continuous_support protection_density protection_specific_heat "
    "moisture_delay moisture "
    # These choose among the methods of one code, or describe what the check has in another form.
    "analysis span load_positions deflection_criteria "
    "method heating construction strut_curve class_4_method shadow_effect tensile_strength storey transverse_share "
    "design_moment design_axial_force design_shear design_minor_moment permanent_action variable_action load_category "
    "combination combination_factor protection_thickness protection_conductivity wall_allowance deflection".split()
)
_FORCES = ("axial_force", "moment", "minor_moment", "shear")
_LATERAL = {"Unrestrained length", "Elastic critical moment"}


class _Row:
    """A member's fields, with None for those of a code that its record lacks."""

    def __init__(self, member: Member) -> None:
        self._member = member

    def __getattr__(self, name: str) -> Any:
        return getattr(self._member, name, None)

    @property
    def bent(self) -> bool:
        """Whether a moment about y is held against a capacity that the check calculates."""
        return not (self.load_ratio and self.code == BRITISH) and bool(
            self.type == "beam" or self.moment or self.design_moment
        )

    @property
    def compressed(self) -> bool:
        return bool(self.type == "column" or (self.type == "beam" and (self.axial_force or self.design_axial_force)))

    @property
    def can_twist(self) -> bool:
        """Whether it would buckle sideways if it were not restrained."""
        found = self.profile.properties
        return self.bent and found.I_z < 0.999 * found.I_y

    @property
    def buckling_is_calculated(self) -> bool:
        return self.can_twist and not (self.laterally_restrained or self.buckling_moment)

    def is_below(self, capacity: float, elastic: float, plastic: float) -> bool:
        """Whether a stated moment capacity is less than the section's own, as if it had holes or a notch."""
        own = min(plastic, 1.2 * elastic) * self.steel.strengths[self.steel.band(self.profile.thickness)] / 1e6
        return bool(capacity < 0.97 * own)

    def is_longer(self, length: float, *others: float | None) -> bool:
        """Whether a column was checked over less than this length."""
        used = next(filter(None, others), None)
        return self.compressed and used is not None and not at_most(length, used)

    def is_less_uniform(self, psi: float, least: float, length: float | None) -> bool:
        """Whether the stated m is less than end moments in the ratio `psi` allow, on a part of this `length`."""
        share = min(length / self.whole_length, 1) if length and self.whole_length else 1
        allowed = max(1 - 0.4 * (1 - psi) * share, least)
        return self.uniform_moment_factor is not None and self.uniform_moment_factor < allowed - 0.005


_MATTERS: dict[str, Callable[[_Row], Any]] = {
    # Each of these says that the beam can buckle sideways, or that it does so sooner.
    "unrestrained_length": lambda m: m.can_twist and m.laterally_restrained,
    "critical_moment": lambda m: m.can_twist and not m.buckling_moment,
    "buckling_moment": lambda m: m.can_twist,
    "load_height": lambda m: m.load_height > 0 and m.buckling_is_calculated and not m.critical_moment,
    "end_moment_ratio": lambda m: m.is_less_uniform(
        m.end_moment_ratio, 0.44, m.unrestrained_length or m.minor_buckling_length
    ),
    "minor_end_moment_ratio": lambda m: m.is_less_uniform(m.minor_end_moment_ratio, 0.4, m.minor_buckling_length),
    "transverse_load": lambda m: m.end_moment_ratio is None and m.is_less_uniform(-1, 0.85, m.unrestrained_length),
    # A cantilever buckles sooner than a span, and a slab does not resist hogging.
    "support": lambda m: (
        (m.support == "cantilever" and m.buckling_is_calculated and not m.critical_moment)
        or (m.support != "simply supported" and m.code != EUROCODE and m.shear_connection and not m.continuous_support)
    ),
    # A longer column.
    "buckling_length": lambda m: m.is_longer(m.buckling_length, m.effective_length),
    "minor_buckling_length": lambda m: m.is_longer(
        m.minor_buckling_length, m.minor_effective_length, m.effective_length
    ),
    "effective_length": lambda m: m.is_longer(m.effective_length, m.system_length, m.buckling_length),
    "minor_effective_length": lambda m: m.is_longer(
        m.minor_effective_length, m.system_length, m.minor_buckling_length, m.buckling_length
    ),
    "system_length": lambda m: m.is_longer(
        STOREYS.get(m.storey, 1) * m.system_length, m.effective_length, m.buckling_length
    ),
    # A weaker section.
    "moment_capacity": lambda m: (
        m.bent and m.is_below(m.moment_capacity, m.profile.properties.W_el_y, m.profile.properties.W_pl_y)
    ),
    "minor_moment_capacity": lambda m: (
        (m.minor_moment or m.design_minor_moment)
        and m.is_below(m.minor_moment_capacity, m.profile.properties.W_el_z, m.profile.properties.W_pl_z)
    ),
    "compressive_strength": lambda m: m.compressed and not m.load_ratio,
    "section_class": lambda m: m.section_class > 2 and (m.bent or m.compressed) and not m.moment_capacity,
    "compact_web": lambda m: m.bent and not (m.compact_web or m.moment_capacity),
    "strain": lambda m: (
        m.type == "beam" and m.strain < 1.5 and (m.stays_intact or not m.protected or m.code != BRITISH)
    ),
    "stays_intact": lambda m: m.type == "beam" and m.protected and not m.stays_intact,
    # More load, or another part to check.
    "load_level": lambda m: any(
        getattr(m, name) is not None and getattr(m, name) < 0.99 * m.load_level * (getattr(m, f"design_{name}") or 0)
        for name in _FORCES
    ),
    "wall_span": lambda m: not m.wall_takes_load,
}


@cache
def _names(record: Any) -> dict[str, str]:
    return {item.label: name for name, item in parameters(record).items()}


def could_fail(member: Member, name: str) -> bool:
    """Whether the entry in a field could make a member fail whose check did not use it."""
    return name not in _HARMLESS and (name not in _MATTERS or bool(_MATTERS[name](_Row(member))))


def with_unused(result: MemberResult, member: Member, labels: Sequence[str]) -> MemberResult:
    """The result with these unused inputs named. A pass is not verified if one of them could make the member fail."""
    if not labels or result.verdict != "pass":
        return result.noting(labels)
    record: Any = type(member)
    harmful = [label for label in labels if could_fail(member, _names(record)[label])]
    if not harmful:
        return result.noting(labels)
    them = "it" if len(harmful) == 1 else "them"
    text = not_verified(
        f"{' and '.join(map(repr, harmful))} could make it fail, and this check to {result.code} does not use {them}"
    )
    remedy = f"Clear {them}, correct the entries that overrule {them}, or check the member to a code that uses {them}."
    if member.laterally_restrained and set(harmful) <= _LATERAL:
        remedy = f"Clear {them}, or change 'Laterally restrained' to no."

    def explain() -> Workings:
        found = result.workings
        return replace(found, findings=(*found.findings, not_met(Clause(result.code, ""), SCOPE, text, remedy)))

    refused = replace(
        result,
        verdict="fail",
        in_scope=False,
        reason=f"{text} {remedy} Without {them}: {result.reason}",
        unused_inputs=(*result.unused_inputs, *harmful),
        explain=explain,
    )
    return refused.noting([label for label in labels if label not in harmful])
