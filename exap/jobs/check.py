"""`exap check`: design checks on the Members sheet and the sheets beside it."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from exap.calculation.progress import Progress, silent
from exap.design.quantities import QUANTITIES, totals
from exap.design.results import MATERIAL, MemberResult, Schedule
from exap.design.schedule import MEMBERS, SHEETS, check_schedule
from exap.errors import InputError, Problem
from exap.inputs.files import Files
from exap.inputs.workbook import Book
from exap.report.check import document, tally
from exap.version import FORMAT

__all__ = ["as_json", "document", "members_json", "passed", "run", "summary"]

_MOST_LINES = 30


def run(files: Files, progress: Progress = silent) -> Schedule:
    progress("Reading", 0)
    book = Book(files)
    tables = book.read_all(SHEETS)
    results: tuple[MemberResult, ...] = ()
    # A row that was not read would show as a missing fire, product or member, so only sound sheets are checked.
    if not book.problems:
        try:
            results = check_schedule(tables, progress)
        except InputError as error:
            book.add(*error.problems)
    provenance = book.finish()
    if not results:
        message = (
            f"there is nothing to check. Enter a member on a sheet named '{MEMBERS.name}'; `exap new members` makes "
            "one."
        )
        raise InputError(Problem(message, files.name))
    return Schedule(results, provenance)


def passed(result: Schedule) -> bool:
    return all(member.verdict == "pass" for member in result.members)


def summary(result: Schedule) -> list[str]:
    shown = result.members
    if len(shown) > _MOST_LINES:
        shown = tuple(member for member in shown if member.verdict != "pass")[:_MOST_LINES]
    lines = [f"{one.name}: {'' if one.kind == MATERIAL else f'{one.verdict}. '}{one.reason}" for one in shown]
    if len(shown) < len(result.members):
        lines.append(f"The other {len(result.members) - len(shown)} are in the report.")
    return [*lines, tally(result.members)]


def as_json(result: Schedule) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "members": members_json(result.members),
        "quantities": [asdict(total) for total in totals(result.members)],
    }


def members_json(results: Iterable[MemberResult]) -> list[dict[str, Any]]:
    return [_member_json(result, result.name) for result in results]


def _member_json(result: MemberResult, name: str) -> dict[str, Any]:
    return {
        "name": name,
        "code": result.code,
        "kind": result.kind,
        "verdict": result.verdict,
        "in_scope": result.in_scope,
        "critical_temperature_C": result.critical_temperature_C,
        "temperature_C": result.temperature_C,
        "peak_temperature_C": result.peak_temperature_C,
        "fire_resistance_min": result.fire_resistance_min,
        "required_time_min": result.required_time_min,
        "utilisation": result.utilisation,
        "load_ratio": result.load_ratio,
        "least_thickness_mm": result.least_thickness_mm,
        **{key: getattr(result, key) for key in QUANTITIES},
        "reason": result.reason,
        "unused_inputs": list(result.unused_inputs) if result.unused_inputs else None,
        "deflection": [dict(vars(point)) for point in result.deflection] or None,
        "codes": [_member_json(one, one.code) for one in result.codes] if result.codes else None,
    }
