"""Rows of the Members sheet that a joint or an external member refers to by name."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.names import name_key, nearest_name
from exap.calculation.parameters import Record
from exap.design.member import Member
from exap.design.results import MemberResult
from exap.thermal.fires import Fire
from exap.thermal.lumped import HeatingCase

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class HeatedResult(MemberResult):
    """A member's result with its fire and, if its temperature was calculated, its heating, for its joints to use."""

    curve: Fire = field(compare=False, repr=False)
    case: HeatingCase | None = field(compare=False, repr=False)


@dataclass(frozen=True)
class CheckedMember:
    member: Member
    result: MemberResult

    @property
    def fire(self) -> Fire | None:
        return self.result.curve if isinstance(self.result, HeatedResult) else None

    @property
    def case(self) -> HeatingCase | None:
        return self.result.case if isinstance(self.result, HeatedResult) else None

    @property
    def hottest(self) -> float | None:
        """The highest temperature of any part of the member within its period."""
        if self.result.peak_temperature_C is None:
            return None
        flanges = (getattr(self.member, f"{side}_flange_temperature", None) for side in ("top", "bottom"))
        return max(theta or 0.0 for theta in (self.result.peak_temperature_C, *flanges))


def row_named(record: Record, field: str, name: str, known: dict[str, T], sheet: str) -> T:
    """The row called `name` among `known`, which is keyed by `name_key`; or an error at the record's field."""
    if name_key(name) not in known:
        nearest = nearest_name(name, known)
        hint = f"Did you mean '{nearest}'?" if nearest else "Enter the name of one of its rows."
        raise record.error(field, f"there is no '{name}' on the {sheet} sheet. {hint}")
    return known[name_key(name)]


class CheckedMembers:
    def __init__(self, members: Sequence[Member], results: Sequence[MemberResult]) -> None:
        found = {result.name: result for result in results if result.kind == "member"}
        self._rows = {name_key(row.name): CheckedMember(row, found[row.name]) for row in members if row.name in found}

    def find(self, record: Record, field: str, name: str) -> CheckedMember:
        linked = row_named(record, field, name, self._rows, "Members")
        if linked.result.code != EN_1993_1_2.name:
            raise record.error(
                field, f"'{name}' is checked to {linked.result.code}, and this check needs a member to EN 1993-1-2."
            )
        return linked
