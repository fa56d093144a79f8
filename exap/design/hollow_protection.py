"""Protection that was tested on I sections, on a tube or solid bar: BS 5950-8 8.3.3.4, which serves both codes."""

from collections.abc import Container

from exap.calculation.findings import Condition
from exap.calculation.numbers import round_up
from exap.calculation.steps import Work
from exap.codes.bs5950_8.protection import equivalent_thickness, hollow_increase, needed_thickness
from exap.design.member import (
    FILLED_SECTIONS,
    INTUMESCENT,
    OPEN_SECTIONS,
    PROTECTION_TYPES,
    SAME_SECTIONS,
    SPRAY,
    Member,
)
from exap.design.thickness_tables import HOLLOW_SECTIONS, ThicknessTable
from exap.errors import OutOfRange


def _is_closed(member: Member) -> bool:
    """Whether it is a tube or bar. A flat that is over twice as wide as it is thick counts as an open section."""
    section = member.profile
    return section.shape in ("RHS", "CHS") or (section.is_solid and max(section.h, section.b) <= 2 * section.thickness)


def type_and_basis(member: Member, table: ThicknessTable | None) -> tuple[str | None, str | None]:
    """The type of protection and what it was tested on. Where the member and its table differ, the worse counts."""
    kinds = (member.protection_type, table.kind if table else None)
    kind = next((one for one in (INTUMESCENT, SPRAY, *reversed(PROTECTION_TYPES)) if one in kinds), None)
    if table and table.shape == OPEN_SECTIONS and _is_closed(member) and member.tested_on != FILLED_SECTIONS:
        return kind, OPEN_SECTIONS
    return kind, member.tested_on or (SAME_SECTIONS if table and table.shape == HOLLOW_SECTIONS else None)


def hollow_factor(
    work: Work, member: Member, table: ThicknessTable | None, factor: float, increased: Container[str]
) -> float:
    """k_t: the thickness that the member needs, over what an I section needs. It rises for the types in `increased`."""
    if not _is_closed(member):
        if member.tested_on == FILLED_SECTIONS:
            reason = "The protection was tested on such sections, and a filling keeps the steel cooler."
            work.add(Condition("Protection that was tested on filled sections is filled in the same way.", reason))
        return 1.0
    kind, basis = type_and_basis(member, table)
    boxed = member.encasement == "box"
    if basis == SAME_SECTIONS or (kind is None and basis is None and not boxed):
        reason = "Its thickness is not increased over that for an I section."
        work.add(Condition("Protection on a hollow section or bar has been appraised for such sections.", reason))
    elif kind == INTUMESCENT or basis == FILLED_SECTIONS:
        what = "an intumescent coating on I sections" if kind == INTUMESCENT else f"tests on {FILLED_SECTIONS}"
        raise OutOfRange(
            f"{hollow_increase.clause} does not carry a thickness over to this section from {what}. It needs its own "
            "appraisal"
        )
    elif kind is None and not boxed:
        raise OutOfRange(
            f"tests on {basis} carry over to this section only for a passive product. Enter the 'Protection type'"
        )
    elif kind in increased and not boxed:
        return work.apply(hollow_increase, factor)
    return 1.0


def on_plain_section(work: Work, thickness: float | None, k_t: float) -> float | None:
    """The thickness on an I section that does as much as `thickness` does on the member."""
    return thickness if thickness is None or k_t == 1 else work.apply(equivalent_thickness, thickness, k_t)


def least_on_member(work: Work, k_t: float, plain: float) -> float:
    return plain if k_t == 1 else round_up(work.apply(needed_thickness, k_t, plain), 3)
