"""Checking the rows of a sheet, and how the findings of a check become its verdict, under either code."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from exap.calculation.clauses import Clause
from exap.calculation.findings import met, not_met
from exap.calculation.parameters import Record, parameters
from exap.calculation.steps import Work
from exap.errors import InputError, Problem

R = TypeVar("R")
T = TypeVar("T")
SCOPE = "scope"


def require(work: Work, clause: Clause, holds: bool, topic: str, text: str, remedy: str) -> None:
    """Add a finding that is met if the condition `holds`."""
    work.add(met(clause, topic, text) if holds else not_met(clause, topic, text, remedy))


def not_verified(reason: object) -> str:
    """The sentence for a check that is outside its rules."""
    text = str(reason).rstrip(".")
    is_name = text[:2].isupper() or text.startswith(("Annex", "Table"))
    return f"Not verified: {text if is_name else text[0].lower() + text[1:]}."


def refusal_of(work: Work) -> str:
    """Why the check is outside its rules. Empty if it is not."""
    return next((finding.text for finding in work.findings if finding.topic == SCOPE), "")


def unused_labels(work: Work, record: Record, names: Iterable[str]) -> tuple[str, ...]:
    """The labels of those fields among `names` that were entered, and that a finished check did not read."""
    declared = parameters(type(record))
    idle = (name for name in names if name not in work.used and getattr(record, name) != declared[name].default)
    return () if refusal_of(work) else tuple(declared[name].label for name in idle)


def collect(records: Iterable[R], check: Callable[[R], T], problems: list[Problem]) -> list[T]:
    """The results of the records that can be checked. The problems of the others are added to `problems`."""
    found = []
    for record in records:
        try:
            found.append(check(record))
        except InputError as error:
            problems += error.problems
    return found


def check_each(records: Iterable[R], check: Callable[[R], T]) -> tuple[T, ...]:
    """Check every record, and raise all their problems together."""
    problems: list[Problem] = []
    found = collect(records, check, problems)
    if problems:
        raise InputError(*problems)
    return tuple(found)
