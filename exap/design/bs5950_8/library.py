"""The checks as plain functions, with the guards that a workbook's reader would apply."""

from collections.abc import Iterable, Iterator
from math import isfinite

from exap.calculation.parameters import Record, Tables
from exap.calculation.steps import QUIET
from exap.calculation.validation import validate
from exap.codes.bs5950_8.tables import SLAB_PERIODS
from exap.design.bs5950_8 import components, shelf_angles, slabs
from exap.design.bs5950_8.checks import check_all
from exap.design.bs5950_8.inputs import BritishMember
from exap.design.bs5950_8.sheets import LOADS, Component, Load, ShelfAngleBeam, Slab, Survivor
from exap.design.bs5950_8.temperatures import (
    TABLE_12,
    beam_limits,
    column_limits,
    period_index,
    plate_temperature,
    slab_temperature_at,
    tie_limits,
)
from exap.design.editions import BRITISH
from exap.design.heating import fires_of
from exap.design.results import MemberResult
from exap.design.thickness_tables import THICKNESS_TABLES, ThicknessEntry
from exap.errors import OutOfRange, Problem
from exap.thermal.fires import Fire


def _problems(record: Record) -> Iterator[Problem]:
    if isinstance(record, BritishMember):
        yield from record.british_problems()
        yield from record.code_problems(BRITISH)


def check_members(
    schedule: Iterable[BritishMember],
    *,
    loads: Iterable[Load] = (),
    fires: Iterable[Fire] = (),
    thickness_table: Iterable[ThicknessEntry] = (),
) -> tuple[MemberResult, ...]:
    """Check members together. A member's `fire` is a nominal curve, or the name of one of `fires`.

    Unusable input raises `InputError`. A member outside the rules fails, and its result says why.
    """
    rows = tuple(schedule)
    records: dict[str, tuple[Record, ...]] = {LOADS.name: tuple(loads), THICKNESS_TABLES.name: tuple(thickness_table)}
    validate(*rows, *(record for sheet in records.values() for record in sheet), also=_problems)
    tables = Tables(records)
    return tuple(check_all(rows, fires_of(rows, tables, fires), tables)[0])


def check_member(
    member: BritishMember,
    *,
    loads: Iterable[Load] = (),
    fires: Iterable[Fire] = (),
    thickness_table: Iterable[ThicknessEntry] = (),
) -> MemberResult:
    """`check_members` for one member."""
    return check_members([member], loads=loads, fires=fires, thickness_table=thickness_table)[0]


def check_slab(slab: Slab) -> MemberResult:
    """Check a composite slab by 8.9.2."""
    validate(slab)
    return slabs.check_slab(slab)


def check_shelf_angle_beam(beam: ShelfAngleBeam) -> MemberResult:
    """Check a beam with shelf angles by Annex C."""
    validate(beam)
    return shelf_angles.check_shelf_angle_beam(beam)


def check_component(part: Component) -> MemberResult:
    """Check the strength of a part at a known temperature, by 6.2 and 7.2."""
    validate(part)
    return components.check_component(part)


def check_re_use(steel: Survivor) -> MemberResult:
    """Check by Annex B whether steel can be used again after a fire."""
    validate(steel)
    return components.check_re_use(steel)


def limiting_temperature(
    type: str,
    load_ratio: float,
    *,
    slenderness: float | None = None,
    supports_slab: bool = False,
    shear_connection: float | None = None,
    stays_intact: bool = True,
) -> float:
    """Table 8, for a beam, column or tie. `stays_intact` is true for bare steel and for protection that meets 6.3."""
    if type == "tie":
        limits = tie_limits()
    elif type == "column" and slenderness is not None:
        limits = column_limits(slenderness)
    elif type == "beam" and (supports_slab or shear_connection is None):
        limits = beam_limits(supports_slab, stays_intact, shear_connection)
    else:
        raise OutOfRange("Table 8 covers a tie, a column with its slenderness, and a beam, composite only under a slab")
    return limits.at(QUIET, load_ratio)


def design_temperature(type: str, thickness: float, minutes: float) -> float:
    """Of a bare flange or web in the standard fire: Table 10 for a beam, and Table 9 for a column or tie."""
    if type not in ("beam", "column", "tie") or not (isfinite(minutes) and minutes > 0):
        raise OutOfRange("Tables 9 and 10 need a beam, column or tie, and a period above 0 min")
    return plate_temperature(QUIET, thickness, minutes, type == "beam")


def slab_temperature(depth: float, minutes: float, *, lightweight: bool = False) -> float:
    """Table 12, at `depth` mm from the deck. Beyond 100 mm its last value is kept."""
    return slab_temperature_at(depth, period_index(QUIET, minutes, SLAB_PERIODS, TABLE_12), lightweight)
