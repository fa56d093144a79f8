"""An equation is written once: the same function is computed, typeset and turned into an Excel formula."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, update_wrapper
from math import isfinite, isnan
from typing import Any, Generic, ParamSpec, get_type_hints

import numpy as np

from exap.calculation.clauses import Clause, Standard
from exap.calculation.expressions import Expression, read_expression
from exap.calculation.symbols import symbol_for
from exap.calculation.units import Values
from exap.errors import OutOfRange

P = ParamSpec("P")


@dataclass(frozen=True)
class Argument:
    name: str
    symbol: str
    unit: str


def _as_numpy(value: Any) -> Any:
    return np.float64(value) if isinstance(value, (float, int)) else np.asarray(value, dtype=float)[()]


def _any_nan(*values: Any) -> bool:
    return any(isnan(value) if isinstance(value, float) else np.isnan(value).any() for value in values)


class Equation(Generic[P]):
    """Call it like the function it wraps, with numbers or arrays. It never returns NaN or infinity."""

    def __init__(self, function: Callable[P, Values], clause: Clause, symbol: str, symbols: Mapping[str, str]) -> None:
        update_wrapper(self, function)
        self.function = function
        self.clause = clause
        self.symbol = symbol
        self.title = (inspect.getdoc(function) or "").partition("\n")[0].rstrip(".")
        self._symbols = symbols

    def __reduce__(self) -> str:
        """It is pickled by name, like the function that it stands for."""
        return self.function.__qualname__

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Any:
        # As NumPy numbers, a bad root or division gives NaN, where Python's floats go complex or raise.
        positional: Any = [_as_numpy(value) for value in args]
        named: Any = {name: _as_numpy(value) for name, value in kwargs.items()}
        with np.errstate(all="ignore"):
            result: Any = self.function(*positional, **named)
        single = isinstance(result, float)
        if not (isfinite(result) if single else np.isfinite(result).all()) or _any_nan(*positional, *named.values()):
            given = dict(zip((argument.name for argument in self.arguments), positional, strict=False)) | named
            values = ", ".join(f"{name} = {value:g}" for name, value in given.items() if np.ndim(value) == 0)
            raise OutOfRange(f"{self.clause} ({self.title}) has no value for {values or 'some of these inputs'}")
        return float(result) if single or not np.ndim(result) else result

    @cached_property
    def _units(self) -> dict[str, str]:
        hints = get_type_hints(self.function, include_extras=True)
        return {name: getattr(hint, "__metadata__", ("",))[0] for name, hint in hints.items()}

    @property
    def unit(self) -> str:
        return self._units["return"]

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        names = inspect.signature(self.function).parameters
        return tuple(Argument(name, self._symbols.get(name) or symbol_for(name), self._units[name]) for name in names)

    @cached_property
    def expression(self) -> Expression:
        return read_expression(self.function)


def equation(
    standard: Standard, number: str, *, symbol: str, symbols: Mapping[str, str] | None = None
) -> Callable[[Callable[P, Values]], Equation[P]]:
    """Declare an equation: one `return` of arithmetic, `maths` functions and other equations.

    `number` is as it should print: "(4.22)" for a numbered equation, "4.2.3.3" for a clause. Units come from the
    annotations (see `units`) and the title from the docstring's first line. Symbols come from the argument names
    unless `symbols` gives them.
    """
    return lambda function: Equation(function, standard.clause(number), symbol, symbols or {})
