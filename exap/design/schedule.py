"""The Members sheet and the sheets beside it, checked to the code that each row names."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any

from exap.calculation.names import name_key
from exap.calculation.parameters import Record, Sheet, Tables, parameters
from exap.calculation.progress import Progress, silent
from exap.calculation.steps import Work, Workings
from exap.design.bs5950_8 import sheets as bs_sheets
from exap.design.bs5950_8.inputs import FIXED_RATIO, BritishMember
from exap.design.editions import BOTH, BRITISH, EUROCODE, code_column
from exap.design.en1993_1_2 import steel_curves
from exap.design.en1993_1_2.external.check import check_externals
from exap.design.en1993_1_2.external.inputs import EXTERNAL
from exap.design.en1993_1_2.inputs import FORCES, EurocodeMember
from exap.design.en1993_1_2.joints.check import check_joints
from exap.design.en1993_1_2.joints.inputs import JOINTS
from exap.design.en1993_1_2.members import check_members
from exap.design.en1993_1_2.national import NATIONAL, national_parameters
from exap.design.heating import fires_of
from exap.design.member import Member
from exap.design.quantities import QUANTITIES
from exap.design.results import MemberResult
from exap.design.thickness_tables import THICKNESS_TABLES
from exap.design.unused_inputs import with_unused
from exap.errors import InputError, Problem
from exap.thermal.external.compartment import COMPARTMENTS
from exap.thermal.fire_inputs import FIRE_SHEETS
from exap.thermal.fires import Fire

_SHARED = parameters(Member)
# The columns that only one code reads.
_OWN = {
    code: {name: item for name, item in parameters(record).items() if name not in _SHARED}
    for code, record in ((EUROCODE, EurocodeMember), (BRITISH, BritishMember))
}
_VALUES = {code: attrgetter(*own) for code, own in _OWN.items()}
_EMPTY = {code: tuple(item.default for item in own.values()) for code, own in _OWN.items()}
# With one of these, the Eurocode would be checking another member than the one described.
_CHANGES_THE_MEMBER = ("castellated", "end_depths", "covered_face")


@dataclass(frozen=True, kw_only=True)
class ScheduleRow(BritishMember, EurocodeMember):
    """A row of the Members sheet: the shared columns, and those of each code."""

    code: str = code_column(EUROCODE, "The design code to check it to, or both. Its edition may be named.")

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.code != BRITISH:
            yield from self.eurocode_problems()
            if self.castellated or self.end_depths or self.covered_face:
                for name in filter(self.__getattribute__, _CHANGES_THE_MEMBER):
                    yield self.problem(name, f"only {BRITISH} covers '{self.label(name)}'. Use that code, or clear it.")
        if self.code != EUROCODE:
            yield from self.british_problems()

    def entered_for(self, code: str) -> list[str]:
        """The labels of the filled columns that only `code` reads."""
        values = _VALUES[code](self)
        if values == _EMPTY[code]:
            return []
        return [item.label for item, value in zip(_OWN[code].values(), values, strict=True) if value != item.default]


MEMBERS = Sheet("Members", ScheduleRow, "rows", "Steel members to check in fire, one per row.", unique="name")
SHEETS: tuple[Sheet[Record], ...] = (
    MEMBERS,
    NATIONAL,
    THICKNESS_TABLES,
    *FIRE_SHEETS,
    JOINTS,
    EXTERNAL,
    COMPARTMENTS,
    steel_curves.STEEL_CURVES,
    *bs_sheets.SHEETS,
)
# The Joints and External sheets look after their own names.
_NAMED = (*bs_sheets.SHEETS[1:], steel_curves.STEEL_CURVES)


def _after(member: ScheduleRow, first: MemberResult, second: MemberResult) -> MemberResult:
    """`second`, with the steps that lead to the critical temperature of `first` before its own."""

    def explain() -> Workings:
        work = Work()
        work.add(first.workings)
        work.heading("Temperature outside the building")
        work.add(second.workings)
        return work.done()

    return with_unused(replace(second, explain=explain, show_workings=first.show_workings), member, first.unused_inputs)


def _unread_forces(members: Sequence[ScheduleRow], tables: Tables) -> Iterator[Problem]:
    """Forces that are entered in a place that one of the member's codes does not read."""
    loaded = {
        (name_key(load.member), name) for load in tables.of(bs_sheets.LOADS) for name in FORCES if getattr(load, name)
    }
    for member in members:
        for name, design in FORCES.items():
            if getattr(member, name) is not None:
                continue
            label, listed = member.label(name), (name_key(member.name), name) in loaded
            if getattr(member, design) and not listed and not (member.load_ratio or member.construction == FIXED_RATIO):
                yield member.problem(
                    design,
                    f"{BRITISH} does not read '{member.label(design)}'. Give '{label}', or the member's loads on the "
                    f"{bs_sheets.LOADS.name} sheet.",
                )
            elif listed and member.code == BOTH and getattr(member, design) is None:
                yield member.problem(
                    design,
                    f"{EUROCODE} does not read the {bs_sheets.LOADS.name} sheet. Enter '{member.label(design)}'.",
                )


def _clashes(tables: Tables) -> Iterator[Problem]:
    """Names that are used on two sheets. They are refused, since results and loads are found by name."""
    taken: dict[str, str] = {}
    for sheet in (MEMBERS, JOINTS, EXTERNAL, *_NAMED):
        rows: Sequence[Any] = tables.of(sheet)
        for row in rows:
            first = taken.setdefault(name_key(row.name), sheet.name)
            if first != sheet.name and sheet in _NAMED:
                yield row.problem("name", f"'{row.name}' is already a name on the {first} sheet. Rename one of them.")


def _british(
    members: Sequence[ScheduleRow], fires: Mapping[str, Fire], tables: Tables
) -> tuple[list[MemberResult], list[MemberResult]]:
    if not (members or any(tables.of(sheet) for sheet in bs_sheets.SHEETS)):
        return [], []
    if problems := list(_unread_forces(members, tables)):
        raise InputError(*problems)
    # Imported here, since every assessment imports this module and few have such members.
    from exap.design.bs5950_8.checks import check_all

    return check_all(members, fires, tables)


def _both(eurocode: MemberResult, british: MemberResult) -> MemberResult:
    """The worse result: one that fails, then one that is not verified, then the more heavily used."""
    codes = (eurocode, british)
    worse = max(codes, key=lambda one: (one.verdict != "pass", not one.in_scope, one.utilisation or 0.0))
    thicker = max(codes, key=lambda one: one.protection_thickness_mm or 0.0)
    return replace(
        worse,
        **{name: getattr(thicker, name) for name in QUANTITIES},
        code=BOTH,
        reason=" ".join(f"To {one.code}, {one.verdict}: {one.reason}" for one in codes),
        load_ratio=british.load_ratio,
        least_thickness_mm=max(one.least_thickness_mm or 0.0 for one in codes) or None,
        unused_inputs=tuple(label for label in british.unused_inputs if label in eurocode.unused_inputs),
        deflection=eurocode.deflection,
        codes=codes,
    )


def check_schedule(tables: Tables, progress: Progress = silent) -> tuple[MemberResult, ...]:
    """Members in the order of their sheet, then the rows of the other sheets. A missing input raises `InputError`.

    A member that the External sheet names appears only under that sheet's row.
    """
    members, rows = tables.of(MEMBERS), tables.of(EXTERNAL)
    named = {name_key(row.member) for row in rows if row.member}
    outside = {member.name for member in members if name_key(member.name) in named} if named else set()
    if members:
        progress("Checking members", 0)
    fires, national = fires_of(members, tables), national_parameters(tables)
    european, british = ([member for member in members if member.code != other] for other in (BRITISH, EUROCODE))
    problems = [
        member.problem("code", f"{BRITISH} 8.8 has no method for external steel. Enter {EUROCODE}.")
        for member in british
        if member.name in outside
    ]
    problems += _clashes(tables)
    try:
        first = _with_other_code(european, check_members(european, national, fires, tables, outside), BRITISH)
    except InputError as error:
        problems += error.problems
    try:
        second, others = _british(british, fires, tables)
        second = _with_other_code(british, second, EUROCODE)
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*problems)
    # The Eurocode's results come last, so that a joint finds them for a member that is checked to both codes.
    linked = (*second, *first)
    joined, heated = check_joints(tables, members, linked), check_externals(tables, members, linked)
    results = list(_merged(members, iter(first), iter(second)))
    begun = {
        name_key(one.name): (one, result) for one, result in zip(members, results, strict=True) if one.name in outside
    }
    return (
        *(result for result in results if result.name not in outside),
        *joined,
        *(
            _after(*begun[name_key(row.member)], one) if row.member else one
            for row, one in zip(rows, heated, strict=True)
        ),
        *others,
        *steel_curves.steel_curves(tables),
    )


def _with_other_code(members: Sequence[ScheduleRow], results: Sequence[MemberResult], other: str) -> list[MemberResult]:
    """The results, naming what only the `other` code reads. That is harmless where the other code checks it too."""
    return [
        result.noting(member.entered_for(other))
        if member.code == BOTH
        else with_unused(result, member, member.entered_for(other))
        for member, result in zip(members, results, strict=True)
    ]


def _merged(
    members: Sequence[ScheduleRow], european: Iterator[MemberResult], british: Iterator[MemberResult]
) -> Iterator[MemberResult]:
    for member in members:
        if member.code == BOTH:
            yield _both(next(european), next(british))
        else:
            yield next(british if member.code == BRITISH else european)
