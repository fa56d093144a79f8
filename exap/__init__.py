"""Extended application of fire resistance tests on beams, to EN 15080-8.

The names in `__all__`, and those of `exap.design.en1993_1_2` and `exap.design.bs5950_8`, are the public library.
"""

from __future__ import annotations

from os import PathLike, fspath
from typing import TYPE_CHECKING

from exap.errors import InputError, OutOfRange
from exap.version import __version__

if TYPE_CHECKING:
    from exap.design.results import Schedule
    from exap.studies.results import Assessment

__all__ = ["InputError", "OutOfRange", "__version__", "assess", "check"]


def assess(path: str | PathLike[str]) -> Assessment:
    """The extended application of a workbook. Raises `InputError`, with every problem, if it cannot be used."""
    from exap.inputs.files import DiskFiles
    from exap.jobs.assess import run

    return run(DiskFiles(fspath(path)))


def check(path: str | PathLike[str]) -> Schedule:
    """The design checks of a workbook's Members sheet. Raises `InputError` as `assess` does."""
    from exap.inputs.files import DiskFiles
    from exap.jobs.check import run

    return run(DiskFiles(fspath(path)))
