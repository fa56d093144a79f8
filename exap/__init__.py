"""Extended application of fire resistance tests on beams, to EN 15080-8.

The names in `__all__`, and those of `exap.design.en1993_1_2` and `exap.design.bs5950_8`, are the public library.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from exap.errors import InputError, OutOfRange
from exap.version import __version__

if TYPE_CHECKING:
    from exap.jobs.library import AssessResult, Book, CheckResult

__all__ = ["InputError", "OutOfRange", "__version__", "assess", "check"]


def assess(path: Book) -> AssessResult:
    """The extended application of a workbook: its path, or a mapping of sheet name to DataFrame.

    Raises `InputError`, with every problem, if it cannot be used.
    """
    from exap.jobs import library

    return library.assess(path)


def check(path: Book) -> CheckResult:
    """The design checks of a workbook's Members sheet. It takes and raises what `assess` does."""
    from exap.jobs import library

    return library.check(path)
