"""Holds records that are made in Python to the same declarations as the cells of a workbook."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import isfinite
from numbers import Real
from typing import Any

from exap.calculation.parameters import Parameter, Record, parameters
from exap.errors import InputError, Problem


def _expected(item: Parameter, value: Any) -> str:
    """What a value should have been, if it is not."""
    if item.kind == "choice":
        return "" if value in item.choices else f"one of {', '.join(item.choices)}"
    if item.kind == "numbers":
        each = (
            (_expected(replace(item, kind="number"), one) for one in value) if isinstance(value, tuple) else ["a tuple"]
        )
        return next(filter(None, each), "")
    if item.kind in ("number", "integer"):
        if not isinstance(value, Real) or not isfinite(value) or (item.kind == "integer" and float(value) % 1):
            return "a whole number" if item.kind == "integer" else "a number"
        return "" if item.admits(float(value)) else f"{item.limits} {item.unit}"
    wanted, words = (bool, "True or False") if item.kind == "flag" else (str, "text")
    return "" if isinstance(value, wanted) else words


def _unusable(record: Record) -> Iterator[Problem]:
    for name, item in parameters(type(record)).items():
        value = getattr(record, name)
        if (value is not None or item.required or item.default is not None) and (expected := _expected(item, value)):
            yield record.problem(name, f"'{item.label}' is {value!r}, and must be {expected.strip()}.")


def validate(*records: Record, also: Callable[[Record], Iterable[Problem]] = lambda _: ()) -> None:
    """Raise `InputError` with every problem. `also` finds further ones in a record whose values are usable."""
    problems = [
        replace(problem, message=f"{getattr(record, 'name', 'An entry')}: {problem.message}")
        for record in records
        for problem in list(_unusable(record)) or (*record.check(), *also(record))
    ]
    if problems:
        raise InputError(*problems)
