"""Every check to BS 5950-8 that a workbook asks for."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from exap.calculation.names import name_key
from exap.calculation.parameters import Tables
from exap.design.bs5950_8.components import check_component, check_re_use
from exap.design.bs5950_8.exposure import heat_together
from exap.design.bs5950_8.inputs import BritishMember
from exap.design.bs5950_8.members import MemberCheck
from exap.design.bs5950_8.sheets import AFTER_FIRE, COMPONENTS, LOADS, SHELF_ANGLES, SLABS, Load
from exap.design.bs5950_8.shelf_angles import check_shelf_angle_beam
from exap.design.bs5950_8.slabs import check_slab
from exap.design.results import MemberResult
from exap.design.thickness_tables import Products
from exap.design.verdicts import collect
from exap.errors import InputError, Problem
from exap.thermal.fires import Fire


def _loads(tables: Tables, names: set[str], problems: list[Problem]) -> dict[str, list[Load]]:
    found = defaultdict(list)
    for load in tables.of(LOADS):
        found[name_key(load.member)].append(load)
        if name_key(load.member) not in names:
            message = f"'{load.member}' is not a member or shelf angle beam that is checked to BS 5950-8. Name one."
            problems.append(load.problem("member", message))
    return found


def check_all(
    members: Sequence[BritishMember], fires: Mapping[str, Fire], tables: Tables
) -> tuple[list[MemberResult], list[MemberResult]]:
    """A result for each of `members`; then those of the other sheets. `InputError` lists every missing input."""
    problems: list[Problem] = []
    shelved, products = tables.of(SHELF_ANGLES), Products(tables)
    loads = _loads(tables, {name_key(row.name) for rows in (members, shelved) for row in rows}, problems)
    begun = collect(
        members, lambda row: MemberCheck(row, fires[row.fire], loads[name_key(row.name)], products), problems
    )
    heat_together(exposure for check in begun for exposure in check.exposures)
    results = collect(begun, MemberCheck.finish, problems)
    others = [
        *collect(tables.of(SLABS), check_slab, problems),
        *collect(shelved, lambda row: check_shelf_angle_beam(row, loads[name_key(row.name)]), problems),
        *collect(tables.of(COMPONENTS), check_component, problems),
        *collect(tables.of(AFTER_FIRE), check_re_use, problems),
    ]
    if problems:
        raise InputError(*problems)
    return results, others
