"""A log and its channels, before and after their faults are found."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from exap.calculation.units import Array

Mask: TypeAlias = NDArray[np.bool_]
# "unknown" is a channel with no unit whose name and readings do not say what it measures.
Kind: TypeAlias = Literal["temperature", "deflection", "other", "unknown"]


@dataclass(frozen=True, eq=False)
class RawChannel:
    """A channel before its faults are found, with its own `times`. `values` are in `unit`, or NaN for no number.

    `written_unit` is the log's own, which may be empty. `marks` counts what stood in the cells that hold no number.
    `aliases` are its names in other heading rows. `table` counts the logs of one test from 0.
    """

    name: str
    letter: str
    times: Array = field(repr=False)
    values: Array = field(repr=False)
    unit: str = ""
    written_unit: str = ""
    kind: Kind = "unknown"
    marks: tuple[tuple[str, int], ...] = ()
    aliases: tuple[str, ...] = ()
    table: int = 0


@dataclass(frozen=True)
class Fault:
    """`index` is the first reading that is not trusted."""

    index: int
    reason: str


@dataclass(frozen=True, eq=False)
class Channel:
    """`values` are in °C for a temperature, and NaN for each reading that is not good.

    That is every reading from `fault_min` on, and any single ones that `note` lists.
    """

    name: str
    column: str
    unit: str
    kind: Kind
    times: Array = field(repr=False)
    values: Array = field(repr=False)
    fault_min: float | None = None
    fault: str = ""
    note: str = ""

    @property
    def status(self) -> Literal["ok", "faulty"]:
        return "ok" if self.fault_min is None else "faulty"

    @property
    def peak(self) -> int | None:
        """The index of the greatest good reading, the first of equals."""
        return None if np.isnan(self.values).all() else int(np.nanargmax(self.values))


@dataclass(frozen=True, eq=False)
class RawLog:
    """A log before its faults are found. `times` has the times of all its channels, in minutes from time zero."""

    source: str
    time_column: str
    times: Array = field(repr=False)
    columns: tuple[RawChannel, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Log:
    """`times` has the times of all its channels. `notes` tell of everything that was interpreted or skipped."""

    source: str
    time_column: str
    times: Array = field(repr=False)
    channels: tuple[Channel, ...] = ()
    notes: tuple[str, ...] = ()
