"""What a beam type offers on the Field sheet, and how a method finds many protection thicknesses at once."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from exap.assessment.core.case import Case, Target
from exap.calculation.findings import Finding
from exap.calculation.numbers import TOLERANCE
from exap.calculation.units import Array

CLASS, SIZE = "classification", "size"  # A size is a (width, depth).
SPANS = "4; 6; 9, or 4 to 12 step 0.5."


@dataclass(frozen=True)
class Sought:
    """What a table holds. `parameter` is the target's field that the value stands for, and `step` its rounding."""

    name: str
    title: str
    parameter: str
    unit: str
    step: float
    spellings: tuple[str, ...]

    @property
    def heading(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title


UTILISATION = Sought(
    "utilisation", "Greatest degree of utilisation", "utilisation", "", 0.01, ("degree of utilisation", "utilization")
)
THICKNESS = Sought(
    "thickness", "Least protection thickness", "protection_thickness", "mm", 0.1, ("protection thickness",)
)
LOAD = Sought("load", "Greatest uniform load", "line_load", "kN/m", 0.1, ("line load", "uniform load", "udl"))
MOMENT = Sought("moment", "Greatest moment", "applied_moment", "kNm", 0.1, ("bending moment",))


@dataclass(frozen=True)
class FieldRows:
    """The rows of one beam type's Field sheet. Names are fields of its beam."""

    # What may be varied after the class, outermost first, each with an example of an entry.
    varied: Mapping[str, str] = field(default_factory=lambda: {"span": SPANS})
    results: tuple[Sought, ...] = (LOAD,)  # The first is the default.
    result_help: str = "The greatest uniform load."
    loads: tuple[str, ...] = ()  # The rows that give a table of thickness its load.
    stale: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # What no longer holds once a row is varied.
    either: tuple[tuple[str, ...], ...] = ()  # Pairs of rows that one table cannot have both of.
    any_support: bool = False  # Whether the methods take a span that is held at its ends as a simple one.
    # The rows that cannot be varied for this target, because it has temperatures of its own.
    fixed_by_temperatures: Callable[[Case[Any], Any], tuple[str, ...]] = lambda case, stated: ()
    section_factor: Callable[[Target[Any]], float | None] = lambda target: None
    # For tables of thickness. The designer of each beam checks the `conditions`, so they empty no cell. A judgement on
    # one target never answers a topic that is `per_cell`.
    conditions: Callable[[Any], Mapping[tuple[str, ...], str]] = lambda stated: {}  # By topics, each in a sentence.
    per_cell: tuple[str, ...] = ()
    fine_step: Callable[[Case[Any]], float | None] = lambda case: None  # The default rounding, for a thin product.


@dataclass(frozen=True)
class Sizing:
    """The cells of a table of thickness: every member, for every period, under every load."""

    members: Sequence[Any]  # Beams as stated, with the first load and no thickness.
    minutes: Sequence[int]
    loads: Sequence[Mapping[str, Any]]  # Each is a change to a member. It is empty if members have their own load.
    step: float
    answered: Callable[[Finding], bool]  # Whether a finding is met, or closed by a judgement.
    sold: Sequence[float] = ()  # Rising. If there are any, they take the place of the step.

    def rounded(self, thickness: Array, thickest: float) -> Array:
        """Up to the step or to a thickness that is sold, but not past `thickest` if anything thinner is offered."""
        steps = np.arange(1, max(int(thickest / self.step + TOLERANCE), 1) + 1) * self.step
        offered = np.array([item for item in self.sold if item <= thickest] or self.sold[:1] or steps.round(9))
        return np.asarray(offered[np.minimum(np.searchsorted(offered, thickness * (1 - TOLERANCE)), len(offered) - 1)])


@dataclass(frozen=True)
class Sized:
    """The least thickness of each cell, by period, member and load. Where none is enough, it is the last one tried.

    `kinds` has a value for each cell, in the same order. Cells of one period and one kind get the same findings, so
    the engine need assess only one of them.
    """

    thickness: Array
    kinds: Sequence[Hashable]
    section_factors: Sequence[float]  # By member.
    stand_ins: Sequence[Mapping[str, Any]]  # By member: the changes with which the engine is to assess it.
    note: str = ""  # A limit on the whole table, in a sentence.


class Sizer(Protocol):
    def __call__(self, sizing: Sizing, /) -> Sized: ...
