"""What a user may say about a log, on the command line or on the Tests sheet."""

from dataclasses import dataclass

from exap.calculation.parameters import Record
from exap.errors import InputError
from exap.logs.cells import LogCells

_FLAGS = {"time_unit": "--time-unit", "time_zero": "--time-zero", "log_sheet": "--sheet"}


@dataclass(frozen=True)
class LogOptions:
    """With a `test`, messages name its rows and cells instead of the flags."""

    time_unit: str | None = None
    time_zero: str | None = None
    log_sheet: str | None = None
    test: Record | None = None

    def name(self, option: str) -> str:
        return _FLAGS[option] if self.test is None else f"the row '{self.test.label(option)}'"

    def error(self, option: str, message: str, cells: LogCells) -> InputError:
        if self.test is None:
            return cells.error(message)
        field = option if option in self.test.origin.cells else "log"
        return self.test.error(field, f"for the log {cells.source}, {message}")
