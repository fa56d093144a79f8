"""Beams and cases with some of their inputs changed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, ParamSpec, TypeVar

from exap.assessment.core.case import B, Case
from exap.assessment.core.loads import LOAD_FIELDS
from exap.calculation.parameters import Record, Tables
from exap.errors import InputError, OutOfRange

P = ParamSpec("P")
T = TypeVar("T")
R = TypeVar("R", bound=Record)

_LOADS = (*(name for name in LOAD_FIELDS if name != "load_positions"), "utilisation", "hogging_moment")


def attempt(function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T | None:
    """The function's result, or None if exap would not accept the changed input."""
    try:
        return function(*args, **kwargs)
    except (InputError, OutOfRange):
        return None


def scaled(record: R, factor: float, *names: str) -> R:
    """The record with these fields multiplied. Empty fields stay empty."""
    values = {name: value for name in names if (value := getattr(record, name, None)) is not None}
    changed: dict[str, Any] = {
        name: tuple(factor * item for item in value) if isinstance(value, tuple) else factor * value
        for name, value in values.items()
    }
    return replace(record, **changed)


def scaled_load(beam: B, factor: float) -> B:
    return scaled(beam, factor, *_LOADS)


def without_load(beam: B) -> B:
    names = (*_LOADS, "load_positions", "critical_temperature")
    cleared: dict[str, Any] = {name: None for name in names if hasattr(beam, name)}
    return replace(beam, **cleared)


def with_tests(case: Case[B], change: Callable[[B], B]) -> Case[B]:
    return replace(case, tests=tuple(map(change, case.tests)))


def only_tests(case: Case[B], tests: Sequence[B]) -> Case[B]:
    """The case with these tests alone. The others move to the targets, because further sheets still name them."""
    aside = (test for test in case.tests if test not in tests)
    return replace(case, tests=tuple(tests), targets=(*case.targets, *aside))


def with_rows(case: Case[B], sheets: Mapping[str, Iterable[Record]]) -> Case[B]:
    """The case with the rows of these sheets replaced."""
    return replace(case, tables=Tables({**case.tables.records, **{name: tuple(rows) for name, rows in sheets.items()}}))
