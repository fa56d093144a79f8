"""The cells of a workbook, as they are stored. The format is told from the content, never from the name."""

from collections.abc import Iterator, Set
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from io import BytesIO
from zipfile import ZipFile

from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.spreadsheets.formats.base import (
    MOST_FILE_BYTES,
    MOST_ROWS,
    MOST_UNPACKED_BYTES,
    PASSWORD,
    Content,
    Loader,
    Looks,
    Merge,
    Position,
    Unreadable,
    Value,
    address,
)

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_SAVE_AS = "Save it from Excel as an Excel Workbook (.xlsx)."


class Grid:
    """One sheet, loaded when first used. Using it raises `InputError` if the sheet is damaged or too large."""

    def __init__(self, file: str, name: str, load: Loader) -> None:
        self.file = file
        self.name = name
        self._load = load

    @cached_property
    def _content(self) -> Content:
        with _reading(self.file, self.name):
            return self._load()

    @property
    def rows(self) -> list[list[Value]]:
        """Rows of equal length from A1. An empty cell is ""; `ErrorCell` and `UnsavedFormula` are kinds of text."""
        return self._content.rows

    @property
    def merged(self) -> tuple[Merge, ...]:
        """The first and last (row, column) of each merged range. Its value is in the first."""
        return self._content.merged

    @property
    def unsaved(self) -> tuple[Position, ...]:
        """Where the `UnsavedFormula` cells are."""
        return self._content.unsaved

    @cached_property
    def looks(self) -> Looks:
        return self.looks_of_first(MOST_ROWS)

    def looks_of_first(self, rows: int) -> Looks:
        """Quicker than `looks` for a large sheet. Only its suffixes are sure, and only in the first rows."""
        with _reading(self.file, self.name):
            return self._content.looks(rows)

    def without(self, rows: Set[int]) -> "Grid":
        """The same sheet with these rows empty."""
        kept: list[list[Value]] = [[""] * len(row) if index in rows else row for index, row in enumerate(self.rows)]
        merged = tuple(merge for merge in self.merged if merge[0][0] not in rows)
        return Grid(self.file, self.name, lambda: replace(self._content, rows=kept, merged=merged))

    def problem(self, row: int, column: int, message: str) -> Problem:
        return Problem(message, self.file, self.name, address(row, column))


def is_workbook(data: bytes) -> bool:
    """True if the bytes start as a spreadsheet file does, and so are not text."""
    return data.startswith((_ZIP, _COMPOUND))


def open_grids(source: Source) -> dict[str, Grid]:
    """The sheets of an .xlsx, .xlsm, .xls or .ods file by name, in order, or `InputError`."""
    with _reading(source.name):
        return {name: Grid(source.name, name, load) for name, load in _loaders(source).items()}


def _loaders(source: Source) -> dict[str, Loader]:
    data = source.data
    if len(data) > MOST_FILE_BYTES:
        raise Unreadable(f"the file is larger than the limit of {MOST_FILE_BYTES // 2**20} MB. Export a part of it.")
    if data.startswith(_COMPOUND):
        from exap.spreadsheets.formats import xls

        return xls.loaders(data)
    if not data.startswith(_ZIP):
        raise Unreadable(_not_a_workbook(source))
    archive = ZipFile(BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise Unreadable(
            f"it unpacks to more than the limit of {MOST_UNPACKED_BYTES // 2**30} GB. Export a part of it."
        )
    if any(part.flag_bits & 1 for part in archive.infolist()):
        raise Unreadable(PASSWORD)
    names = {name.replace("\\", "/").casefold() for name in archive.namelist()}
    if "xl/workbook.xml" in names:
        from exap.spreadsheets.formats.xlsx import Package

        return Package(archive, data).loaders()
    if "mimetype" in names and b"opendocument.spreadsheet" in archive.read("mimetype"):
        from exap.spreadsheets.formats import ods

        return ods.loaders(archive)
    if "xl/workbook.bin" in names:
        raise Unreadable(f"this is a binary workbook (.xlsb), which exap does not read. {_SAVE_AS}")
    kind = "a Word document" if "word/document.xml" in names else "a zip archive"
    raise Unreadable(f"this is {kind}, not a workbook. Name an .xlsx, .xlsm, .xls or .ods file.")


def _not_a_workbook(source: Source) -> str:
    start = source.data[:200].lstrip(b"\xef\xbb\xbf \t\r\n")
    if not source.data:
        return "the file is empty (0 bytes). Save or copy it again."
    if source.name.startswith("~$"):
        return "this is the lock file that Excel keeps beside an open workbook. Use the name without '~$'."
    if start.startswith(b"<"):
        return f"this is a web page or an XML file, not a workbook. {_SAVE_AS}"
    kind = "a PDF, not" if start.startswith(b"%PDF") else "not" if b"\0" in start else "a text or CSV file, not"
    return f"this is {kind} a workbook. Name an .xlsx, .xlsm, .xls or .ods file."


@contextmanager
def _reading(file: str, sheet: str = "") -> Iterator[None]:
    try:
        yield
    except (InputError, ImportError, KeyboardInterrupt, SystemExit):
        raise
    except Unreadable as error:
        raise InputError(Problem(str(error), file, sheet)) from None
    except MemoryError:
        raise InputError(Problem("there is not enough memory to read it. Export a part of it.", file, sheet)) from None
    except BaseException as error:  # A panic in calamine is not an Exception.
        message = "the workbook is damaged or incomplete. Copy it again, or open it in Excel and save it again."
        raise InputError(Problem(message, file, sheet)) from error
