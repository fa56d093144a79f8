"""The area and quantity of protection on members, and their totals. There is no allowance for corners or waste."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from exap.calculation.names import name_key
from exap.design.member import Member
from exap.design.results import MemberResult

R = TypeVar("R", bound=MemberResult)
QUANTITIES = ("product", "protection_thickness_mm", "protection_area_m2", "protection_volume_m3", "protection_mass_kg")


def with_quantities(result: R, member: Member, perimeter: float, density: float | None) -> R:
    """For the member's own thickness, or else the least. `perimeter` is the heated one, in mm."""
    thickness, density = member.protection_thickness or result.least_thickness_mm, member.protection_density or density
    if member.length is None or thickness is None:
        return result
    area = perimeter * member.length / 1000
    volume = area * thickness / 1000
    return replace(
        result,
        product=member.product or f"{member.encasement} protection",
        protection_thickness_mm=thickness,
        protection_area_m2=area,
        protection_volume_m3=volume,
        protection_mass_kg=volume * density if density else None,
    )


@dataclass(frozen=True)
class Total:
    """Its attributes are the keys of its JSON. `failing` counts those of the `members` that do not pass."""

    product: str
    thickness_mm: float
    members: int
    failing: int
    area_m2: float
    volume_m3: float
    mass_kg: float | None


def totals(results: Iterable[MemberResult]) -> list[Total]:
    """For each product and thickness. A mass is given only where every member has a density."""
    groups = defaultdict(list)
    for result in results:
        if result.product and result.protection_thickness_mm:
            groups[name_key(result.product), result.protection_thickness_mm].append(result)

    def summed(values: Iterable[float | None]) -> float:
        return sum(filter(None, values))

    return [
        Total(
            str(group[0].product),
            thickness,
            len(group),
            sum(one.verdict != "pass" for one in group),
            summed(one.protection_area_m2 for one in group),
            summed(one.protection_volume_m3 for one in group),
            summed(one.protection_mass_kg for one in group) if all(one.protection_mass_kg for one in group) else None,
        )
        for (_, thickness), group in sorted(groups.items())
    ]
