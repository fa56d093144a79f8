"""An input is declared once, as a field of a `Record`.

The reader, the blank workbook, the error messages and the reference page all come from these declarations:

    @dataclass(frozen=True, kw_only=True)
    class Probe(Record):
        name: str = text("Name", help="What the point is called.", required=True)
        top: float = number("Top", "mm", help="Distance down from the top.", least=0, required=True)
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from math import isfinite
from typing import Any, Generic, Literal, TypeAlias, TypedDict, TypeVar, Unpack

from exap.calculation.numbers import at_most
from exap.errors import InputError, MissingData, Problem

Kind: TypeAlias = Literal["number", "integer", "numbers", "text", "choice", "flag", "day"]


@dataclass(frozen=True)
class Parameter:
    """`unit` is the unit inside exap. `choices` maps each value to its other spellings."""

    kind: Kind
    label: str
    help: str
    unit: str = ""
    aliases: tuple[str, ...] = ()
    required: bool = False
    default: Any = None
    above: float | None = None
    least: float | None = None
    most: float | None = None
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    suggestions: tuple[str, ...] = ()
    group: str = ""
    only: str = ""
    clause: str = ""
    inherited: bool = True
    interpret: Callable[[str], str | None] | None = None

    def admits(self, value: float) -> bool:
        """Whether a number, in `unit`, is finite and within the limits."""
        return (
            isfinite(value)
            and (self.above is None or value > self.above)
            and (self.least is None or at_most(self.least, value))
            and (self.most is None or at_most(value, self.most))
        )

    @property
    def limits(self) -> str:
        """The limits in words, without the unit. Empty if there are none."""
        if self.least is not None and self.most is not None and self.above is None:
            return f"from {self.least:.12g} to {self.most:.12g}"
        bounds = {"above": self.above, "at least": self.least, "at most": self.most}
        return " and ".join(f"{word} {bound:.12g}" for word, bound in bounds.items() if bound is not None)


class Place(TypedDict, total=False):
    """The options that a group of parameters shares."""

    group: str  # The heading it stands under in a blank workbook and the reference.
    only: str  # The one sheet that has it, where two sheets share a record.
    clause: str  # Set on the parameters of EN 15080-8 clause 5, whose changes must be covered.
    inherited: bool  # False if an empty target cell does not mean "as tested".


class Options(Place, total=False):
    aliases: tuple[str, ...]
    required: bool
    default: Any
    interpret: Callable[[str], str | None]  # Finds a choice in other text, or raises `OutOfRange` to say why not.
    suggestions: tuple[str, ...]  # A drop-down that also takes other text.


class Limits(Options, total=False):
    above: float
    least: float
    most: float


def _declare(parameter: Parameter) -> Any:
    default = MISSING if parameter.required else parameter.default
    return field(default=default, metadata={"parameter": parameter})


def number(label: str, unit: str = "", *, help: str, **options: Unpack[Limits]) -> Any:
    """A float. With no unit it is a ratio, which may be typed as a percentage."""
    return _declare(Parameter("number", label, help, unit, **options))


def integer(label: str, *, help: str, **options: Unpack[Limits]) -> Any:
    return _declare(Parameter("integer", label, help, **options))


def numbers(label: str, unit: str = "", *, help: str, **options: Unpack[Limits]) -> Any:
    """A tuple of floats, typed in one cell with semicolons between them."""
    return _declare(Parameter("numbers", label, help, unit, **options))


def text(label: str, *, help: str, **options: Unpack[Options]) -> Any:
    return _declare(Parameter("text", label, help, **options))


def choice(
    label: str, choices: Sequence[str] | Mapping[str, tuple[str, ...]], *, help: str, **options: Unpack[Options]
) -> Any:
    """One of `choices`, read whatever its case, spaces and hyphens."""
    spellings = dict(choices) if isinstance(choices, Mapping) else dict.fromkeys(choices, ())
    return _declare(Parameter("choice", label, help, choices=spellings, **options))


def flag(label: str, *, help: str, **options: Unpack[Options]) -> Any:
    """A bool, typed as yes or no."""
    return _declare(Parameter("flag", label, help, **options))


def day(label: str, *, help: str, **options: Unpack[Options]) -> Any:
    """A `datetime.date`."""
    return _declare(Parameter("day", label, help, **options))


@dataclass(frozen=True)
class Origin:
    """Where a record was read. `cells` maps a field to its cell, filled or not; `anchor` is the record's first cell."""

    file: str = ""
    sheet: str = ""
    anchor: str = ""
    cells: Mapping[str, str] = field(default_factory=dict)
    cited: Mapping[str, str] | None = None  # The source of each value that was taken from another record.


@dataclass(frozen=True, kw_only=True)
class Record:
    """One column or row of a sheet. A field left empty holds its default, which is None unless declared."""

    origin: Origin = field(default_factory=Origin, compare=False, repr=False)

    def check(self) -> Iterator[Problem]:
        """Problems between the fields of this record. The reader calls it once each field is valid."""
        yield from ()

    def label(self, name: str) -> str:
        return parameters(type(self))[name].label

    def problem(self, name: str, message: str) -> Problem:
        """A problem at the cell of the field `name`, or at the record's first cell if the sheet lacks that field."""
        origin = self.origin
        return Problem(message, origin.file, origin.sheet, origin.cells.get(name, origin.anchor))

    def error(self, name: str, message: str) -> InputError:
        return InputError(self.problem(name, message))

    def need(self, name: str, purpose: str) -> Any:
        """The value of a field that a method cannot do without. `purpose` completes "it is needed ..."."""
        value = getattr(self, name)
        if value is None:
            message = f"'{self.label(name)}' is not given, and it is needed {purpose}. Enter it."
            raise MissingData(self.problem(name, message), f"'{self.label(name)}', which it needs {purpose}")
        return value

    def cite(self, name: str) -> str:
        """The cell of a field, for tracing a number to its input."""
        if self.origin.cited and name in self.origin.cited:
            return self.origin.cited[name]
        cell = self.origin.cells.get(name)
        return f"{self.origin.sheet}!{cell}" if cell else f"'{self.label(name)}'"


@cache
def _parameters(record: type) -> Mapping[str, Parameter]:
    return {item.name: item.metadata["parameter"] for item in fields(record) if "parameter" in item.metadata}


def parameters(record: type[Record]) -> Mapping[str, Parameter]:
    """The declarations of a record, by field name, in order."""
    return _parameters(record)  # type: ignore[arg-type, unused-ignore]


R_co = TypeVar("R_co", bound=Record, covariant=True)


@dataclass(frozen=True)
class Sheet(Generic[R_co]):
    """A sheet of records.

    "items": one record, a parameter per row (Item | Value, or Parameter | Unit | Value).
    "columns": a parameter per row, a unit column, then a record per column; the heading is the record's `name`.
    "rows": a record per row, under headings such as "Width [mm]".
    """

    name: str
    record: type[R_co]
    layout: Literal["items", "columns", "rows"]
    help: str
    required: bool = False
    aliases: tuple[str, ...] = ()
    unique: str = ""  # A field that no two records may share.
    order: tuple[str, ...] = ("*",)  # Of the groups of parameters; "*" stands for the rest.

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        own = [(name, item) for name, item in parameters(self.record).items() if item.only in ("", self.name)]
        return dict(
            sorted(own, key=lambda pair: self.order.index(pair[1].group if pair[1].group in self.order else "*"))
        )


R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class Tables:
    """The records of every sheet that was read, by sheet name. A sheet that is absent has none."""

    records: Mapping[str, tuple[Record, ...]] = field(default_factory=dict)

    def of(self, sheet: Sheet[R]) -> tuple[R, ...]:
        found: Any = self.records.get(sheet.name, ())
        return tuple(found)
