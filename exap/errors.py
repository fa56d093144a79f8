"""The errors that a user is meant to read."""

import os
import traceback
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing wrong with an input. `message` gives the value found, what was expected and the fix."""

    message: str
    file: str = ""
    sheet: str = ""
    cell: str = ""

    def __str__(self) -> str:
        place = [self.file, self.sheet and f"sheet {self.sheet}", self.cell and f"cell {self.cell}"]
        where = ", ".join(part for part in place if part)
        return f"{where}: {self.message}" if where else self.message


class InputError(ValueError):
    """The input cannot be used. `problems` lists everything that was found."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class MissingData(InputError):
    """A method lacks a value. Another method may do without it. `lacking` names it, as in "'Span' of T1"."""

    def __init__(self, problem: Problem, lacking: str = "data") -> None:
        super().__init__(problem)
        self.lacking = lacking


class OutOfRange(ValueError):
    """A value lies outside the range of a table, formula or rule. The message names both."""


class OutputError(OSError):
    """A file could not be written. The message says which, and what to do."""


def fault(error: Exception) -> str:
    """What a user is told of an exception that exap did not expect. With EXAP_DEBUG set, its traceback is printed."""
    if os.environ.get("EXAP_DEBUG"):
        traceback.print_exception(error)
    return (
        f"exap failed ({type(error).__name__}). This is a fault in exap; set the environment variable EXAP_DEBUG=1 "
        "and run it again for details to report."
    )
