"""What a method is given: the whole workbook, and one target at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from math import isclose
from typing import Any, Generic, TypeVar

from exap.assessment.core.beams import Beam
from exap.assessment.core.logs import TestLog
from exap.assessment.core.plain_text import recorded
from exap.calculation.names import same_name
from exap.calculation.numbers import same, show
from exap.calculation.parameters import Origin, Record, Tables, parameters
from exap.calculation.remedies import listed

B = TypeVar("B", bound=Beam)
NEAR = 0.01


@dataclass(frozen=True)
class Case(Generic[B]):
    """`tables` holds the further sheets, and `logs` each test's log by the test's name."""

    tests: tuple[B, ...]
    targets: tuple[B, ...]
    tables: Tables = field(default_factory=Tables)
    logs: Mapping[str, TestLog] = field(default_factory=dict)
    specimens: tuple[B, ...] = ()  # Unloaded. They inform the heating only, so no rule takes them for tests.


def names(tests: Sequence[Beam]) -> str:
    """ "T1", "T1 and T2" or "T1, T2 and T3"."""
    return listed([test.name for test in tests])


def equal(first: Any, second: Any) -> bool:
    """Whether two inputs say the same, whatever their unit, letter case or spacing."""
    if first == second:
        return True
    if isinstance(first, str) and isinstance(second, str):
        nothing = not recorded(first) and not recorded(second)
        return nothing or same_name(first, second)
    if isinstance(first, tuple) and isinstance(second, tuple):
        return len(first) == len(second) and all(map(equal, first, second))
    if isinstance(first, int | float) and isinstance(second, int | float):
        return same(first, second)
    return False


def near(first: Any, second: Any) -> bool:
    """As `equal`, but numbers may differ by 1 %: no beam is made more exactly than that (4.2.2)."""
    if first == second:
        return True
    if isinstance(first, tuple) and isinstance(second, tuple):
        return len(first) == len(second) and all(map(near, first, second))
    if isinstance(first, int | float) and isinstance(second, int | float):
        return isclose(first, second, rel_tol=NEAR)
    return equal(first, second)


def distinct(beams: Sequence[Beam], name: str) -> list[Any]:
    """The different values that these beams state for a field."""
    found: list[Any] = []
    for value in (getattr(beam, name) for beam in beams):
        if value is not None and value not in found and not any(equal(value, other) for other in found):
            found.append(value)
    return found


def shown(record: Record, name: str) -> str:
    """A field's value as the report prints it, or "" if it is empty."""
    value, unit = getattr(record, name), parameters(type(record))[name].unit
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return show(value, unit, digits=6)
        case tuple():
            return f"{'; '.join(show(item, digits=6) for item in value)} {unit}".strip()
        case date():
            return value.isoformat()
    return str(value)


def by_test(tests: Sequence[Beam], name: str) -> str:
    """The tests' values of a field: once if they agree, otherwise each with its test."""
    if all(equal(getattr(test, name), getattr(tests[0], name)) for test in tests):
        return shown(tests[0], name)
    return "; ".join(f"{test.name}: {shown(test, name) or 'not stated'}" for test in tests)


@dataclass(frozen=True)
class Target(Generic[B]):
    """A beam to assess for `minutes`, against the `tests` that the model uses.

    `stated` is the column as typed. `beam` is the same with each empty cell taken as tested; a value stays None
    where the tests differ. Loads are never taken from the tests.
    """

    stated: B
    beam: B
    tests: tuple[B, ...]
    minutes: int

    @classmethod
    def of(cls, stated: B, tests: Sequence[B], minutes: int) -> "Target[B]":
        inherited: dict[str, Any] = {}
        own = set(stated.not_inherited(tests))
        for name, parameter in parameters(type(stated)).items():
            if parameter.inherited and not parameter.only and getattr(stated, name) is None and name not in own:
                values = distinct(tests, name)
                if len(values) == 1:
                    inherited[name] = values[0]
        cited = {
            name: f"as tested, {next(test for test in tests if getattr(test, name) is not None).cite(name)}"
            for name in inherited
        }
        origin: Origin = replace(stated.origin, cited=cited)
        return cls(stated, replace(stated, origin=origin, **inherited), tuple(tests), minutes)

    @property
    def name(self) -> str:
        return self.stated.name

    @property
    def longest_test(self) -> float:
        return max(test.fire_resistance for test in self.tests)

    def changed(self, *names: str) -> bool:
        """Whether the target states a value for any of these fields that is not `near` some test's."""
        return any(
            not near(value, getattr(test, name)) and (getattr(test, name) is not None or not _says_none(value))
            for name in names
            if (value := getattr(self.stated, name)) is not None
            for test in self.tests
        )

    def optional(self, name: str) -> Any:
        """The value, as stated or as tested; None if it is stated nowhere. An error if the tests differ."""
        value = getattr(self.beam, name)
        inherits = parameters(type(self.beam))[name].inherited and name not in self.stated.not_inherited(self.tests)
        if value is None and inherits and len(distinct(self.tests, name)) > 1:
            raise self.stated.error(
                name,
                f"'{self.beam.label(name)}' is empty for {self.name}, which means as tested, but the tests differ "
                f"({by_test(self.tests, name)}). Enter the value for this target.",
            )
        return value

    def need(self, name: str, purpose: str) -> Any:
        """As `optional`, but the method cannot do without it. `purpose` completes "it is needed ..."."""
        self.optional(name)
        return self.beam.need(name, purpose)


def _says_none(value: object) -> bool:
    return isinstance(value, str) and not recorded(value)
