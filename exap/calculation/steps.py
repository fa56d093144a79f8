"""The record of a calculation: every number with its formula or method, its inputs and its clause."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, ParamSpec, TypeAlias, overload

from exap.calculation.clauses import Clause
from exap.calculation.equations import Equation
from exap.calculation.exhibits import Figure, Paragraph, Table
from exap.calculation.findings import Assumption, Finding, Reading
from exap.calculation.parameters import Record, parameters
from exap.calculation.units import Values

P = ParamSpec("P")
StepKind: TypeAlias = Literal["formula", "given", "look-up", "fit", "integration", "solution"]


@dataclass(frozen=True)
class Quantity:
    symbol: str
    value: float
    unit: str = ""


_class_time = cache(float)


def _floating(symbol: str, value: Any, unit: str) -> Quantity:
    """The workbook links by identity, so the whole minutes of a class become the same float each time."""
    return Quantity(symbol, _class_time(value) if type(value) is int and unit == "min" else float(value), unit)


@dataclass(frozen=True)
class Step:
    """A formula has an `equation`, with `inputs` in the order of its arguments. Other kinds have a `method`."""

    title: str
    clause: Clause | None
    result: Quantity
    kind: StepKind
    inputs: tuple[Quantity, ...] = ()
    equation: Equation[...] | None = None
    method: str = ""


@dataclass(frozen=True)
class Subheading:
    text: str


Item: TypeAlias = Step | Subheading | Paragraph | Table | Figure


@dataclass(frozen=True)
class Workings:
    """A finished calculation, in reading order, with what it found and what it rests on."""

    items: tuple[Item, ...] = ()
    findings: tuple[Finding, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    readings: tuple[Reading, ...] = ()

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(item for item in self.items if isinstance(item, Step))


class Work:
    """Collects the workings while a method runs. Pass `QUIET` instead where only the numbers are wanted."""

    recording = True

    def __init__(self) -> None:
        self.items: list[Item] = []
        self.findings: list[Finding] = []
        self.assumptions: list[Assumption] = []
        self.readings: list[Reading] = []
        self.used: set[str] = set()  # The fields that `entered` and `chosen` have read.
        self._printed: set[tuple[str, Quantity]] = set()

    @overload
    def apply(self, equation: Equation[P], /, *args: P.args, **kwargs: P.kwargs) -> float: ...
    @overload
    def apply(self, equation: Equation[...], /, *args: Values, title: str, symbol: str = "") -> float: ...
    @overload
    def apply(self, equation: Equation[...], /, *args: Values, symbol: str) -> float: ...
    def apply(self, equation: Equation[...], /, *args: Any, title: Any = "", symbol: Any = "", **kwargs: Any) -> float:
        """Evaluate an equation and record the step, under the `title` and `symbol` that it has in this place."""
        return self._evaluate(equation, args, kwargs, title, symbol)

    def _evaluate(
        self, equation: Equation[...], args: tuple[Any, ...], kwargs: dict[str, Any], title: str, symbol: str
    ) -> float:
        value = float(equation(*args, **kwargs))
        given = dict(zip((item.name for item in equation.arguments), args, strict=False)) | kwargs
        inputs = tuple(_floating(item.symbol, given[item.name], item.unit) for item in equation.arguments)
        result = Quantity(symbol or equation.symbol, value, equation.unit)
        self.add(Step(title or equation.title, equation.clause, result, "formula", inputs, equation))
        return value

    def rename(self, title: str = "", symbol: str = "") -> None:
        """Give the last step the title or symbol that it has in this place."""
        step = self.items[-1]
        assert isinstance(step, Step)
        result = replace(step.result, symbol=symbol or step.result.symbol)
        self.items[-1] = replace(step, title=title or step.title, result=result)

    def record(
        self,
        kind: StepKind,
        title: str,
        clause: Clause | None,
        result: Quantity,
        method: str,
        inputs: Iterable[Quantity] = (),
    ) -> float:
        """Record a number that has no closed formula: a table look-up, a fit, an integration or a solved root."""
        result = _floating(result.symbol, result.value, result.unit)
        self.add(Step(title, clause, result, kind, tuple(inputs), method=method))
        return result.value

    def given(self, title: str, result: Quantity, source: str) -> float:
        """Record an input. `source` is its cell, from `Record.cite`."""
        return self.record("given", title, None, result, source)

    def entered(self, record: Record, name: str, symbol: str, purpose: str = "") -> Any:
        """Record a number of a sheet, once, with its label, unit and cell.

        An empty cell gives None or, with a `purpose` as for `Record.need`, an error.
        """
        value = getattr(record, name)
        if value is None:
            return record.need(name, purpose) if purpose else None
        if self.recording:
            declared = parameters(type(record))[name]
            source, quantity = record.cite(name), Quantity(symbol, value, declared.unit)
            if (source, quantity) not in self._printed:
                self._printed.add((source, quantity))
                self.given(declared.label, quantity, source)
        return self.chosen(record, name)

    def chosen(self, record: Record, name: str) -> Any:
        """A field of a sheet, noted as used but not printed."""
        self.used.add(name)
        return getattr(record, name)

    def look_up(
        self, title: str, clause: Clause | None, symbol: str, value: float, method: str, unit: str = ""
    ) -> float:
        """Record a value from a table or a rule. `method` says how it was found."""
        if self.recording:
            self.record("look-up", title, clause, Quantity(symbol, value, unit), method)
        return value

    def heading(self, text: str) -> None:
        self.add(Subheading(text))

    def say(self, text: str) -> None:
        self.add(Paragraph(text))

    def reading(self, clause: Clause, text: str) -> None:
        self.add(Reading(clause, text))

    def assume(self, text: str, reason: str) -> None:
        self.add(Assumption(text, reason))

    def add(self, *things: Item | Finding | Assumption | Reading | Workings) -> None:
        for thing in things:
            match thing:
                case Finding():
                    self.findings.append(thing)
                case Assumption():
                    self.assumptions.append(thing)
                case Reading():
                    self.readings.append(thing)
                case Workings():
                    self.add(*thing.items, *thing.findings, *thing.assumptions, *thing.readings)
                case _:
                    self.items.append(thing)

    def done(self) -> Workings:
        return Workings(
            tuple(self.items),
            tuple(dict.fromkeys(self.findings)),
            tuple(dict.fromkeys(self.assumptions)),
            tuple(dict.fromkeys(self.readings)),
        )


class Quiet(Work):
    """Records nothing, so its equations also take arrays. Unless `guarded`, they may return NaN or infinity."""

    recording = False

    def __init__(self, *, guarded: bool = True) -> None:
        super().__init__()
        self.guarded = guarded

    def _evaluate(
        self, equation: Equation[...], args: tuple[Any, ...], kwargs: dict[str, Any], title: str, symbol: str
    ) -> Any:
        return (equation if self.guarded else equation.function)(*args, **kwargs)

    def rename(self, title: str = "", symbol: str = "") -> None:
        pass

    def add(self, *things: Item | Finding | Assumption | Reading | Workings) -> None:
        pass


QUIET = Quiet()
UNGUARDED = Quiet(guarded=False)  # For arrays in which some members have failed, and so divide by zero.
