"""A workbook, read into records. Problems are gathered, so that the user hears of them all at once."""

from collections.abc import Iterable, Mapping, Set
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from exap.calculation.details import FIGURES, PICTURE_KINDS, REPORT, REVISIONS, Details, Photograph, Provenance
from exap.calculation.names import label_key, name_key
from exap.calculation.parameters import R, Record, Sheet, Tables
from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.inputs.cells import NOTHING
from exap.inputs.files import Files
from exap.inputs.labels import nearest_label
from exap.inputs.pictures import open_picture
from exap.inputs.sheet_reader import SheetReader
from exap.spreadsheets.grids import Grid, open_grids
from exap.spreadsheets.text import as_text, is_blank, tidy
from exap.version import FORMAT

HELP_SHEET = "Help"
LISTS_SHEET = "Lists"


class Book:
    """The workbook `files.name`. A file that cannot be opened raises `InputError`; other problems wait for `finish`."""

    def __init__(self, files: Files) -> None:
        self.files = files
        # By parameter, the choices that this workbook itself defines.
        self.more_choices: dict[str, Mapping[str, tuple[str, ...]]] = {}
        self._grids = open_grids(files.read(files.name))
        self._problems: list[Problem] = []
        self._notes: list[str] = []
        self._records: dict[tuple[str, type], tuple[Any, ...]] = {}
        self._passed_over: list[str] = []
        self._used: set[str] = set()
        self._absent: dict[str, Sheet[Any]] = {}
        self._missing: dict[str, Problem] = {}

    @property
    def problems(self) -> tuple[Problem, ...]:
        return tuple(dict.fromkeys(self._problems))

    @property
    def grids(self) -> tuple[Grid, ...]:
        return tuple(self._grids.values())

    def claim_rows(self, grid: Grid, rows: Set[int]) -> None:
        """These rows are read elsewhere. What is left of the sheet is read, or noted, like any other sheet."""
        self._grids[grid.name] = grid.without(rows)

    def add(self, *problems: Problem) -> None:
        self._problems += problems

    def note(self, text: str) -> None:
        """Tell the reader of the report about something that was interpreted or not read."""
        self._notes.append(text)

    def has(self, sheet: Sheet[Any]) -> bool:
        return bool(self._find(sheet))

    def grid(self, name: str) -> Grid | None:
        """The raw cells of a sheet, which then counts as read."""
        for simplify in (str, name_key):
            for other, grid in self._grids.items():
                if simplify(tidy(other)) == simplify(tidy(name)):
                    self._used.add(other)
                    return grid
        return None

    def read(self, sheet: Sheet[R]) -> tuple[R, ...]:
        """The sound records of a sheet."""
        entry = sheet.name, sheet.record
        if entry not in self._records:
            self._records[entry] = self._read(sheet)
        return self._records[entry]

    def read_all(self, sheets: Iterable[Sheet[Any]]) -> Tables:
        return Tables({sheet.name: self.read(sheet) for sheet in sheets})

    def finish(self) -> Provenance:
        """Read the Report sheet and the files that it names. Raise `InputError` if anything so far was wrong."""
        details = next(iter(self.read(REPORT)), Details())
        self._check_format()
        logo = self._attachment(details, "logo")
        letterhead = self._attachment(details, "letterhead")
        revisions = self.read(REVISIONS)
        pictures = [(row.caption, self._attachment(row, "file")) for row in self.read(FIGURES)]
        photographs = tuple(Photograph(caption, source) for caption, source in pictures if source)
        unread = list(dict.fromkeys(self._passed_over + self._unread()))
        if self._problems:
            raise InputError(*self._problems)
        notes = tuple(dict.fromkeys(self._notes + unread))
        return Provenance(details, self.files.sources, notes, logo, letterhead, revisions, photographs, tuple(unread))

    def _find(self, sheet: Sheet[Any]) -> list[Grid]:
        for names in ((sheet.name,), sheet.aliases):
            wanted = set(map(label_key, names))
            if found := [grid for name, grid in self._grids.items() if label_key(name) in wanted]:
                return found
        self._absent[sheet.name] = sheet
        return []

    def _read(self, sheet: Sheet[R]) -> tuple[R, ...]:
        found = self._find(sheet)
        self._used.update(grid.name for grid in found)
        if not found:
            if sheet.required:
                has = ", ".join(self._grids) or "none"
                message = f"the workbook has no sheet named '{sheet.name}', and needs one. Its sheets are: {has}."
                self._missing[sheet.name] = Problem(message, self.files.name)
                self.add(self._missing[sheet.name])
            return ()
        grid, *others = found
        for other in others:
            message = f"this and '{grid.name}' are both the {sheet.name} sheet. Rename or delete one of them."
            self.add(Problem(message, grid.file, other.name))
        reader = SheetReader(grid, sheet, self.more_choices)
        try:
            records = reader.read()
        except InputError as error:
            self.add(*error.problems)
            return ()
        self.add(*sorted(reader.problems, key=_reading_order))
        self._notes += reader.notes
        self._passed_over += reader.unread
        if sheet.required and not records and not reader.problems:
            entry = {"rows": "at least one row", "columns": "at least one column", "items": "it"}[sheet.layout]
            self.add(Problem(f"the sheet has no entries. Fill in {entry}.", grid.file, grid.name))
        return records

    def _check_format(self) -> None:
        """Refuse a workbook of a newer format, without listing the other problems that this causes."""
        for grid in self._find(REPORT)[:1] if self._problems else ():
            try:
                rows = grid.rows
            except InputError:
                return
            for row, cells in enumerate(rows):
                filled = [(column, as_text(cell)) for column, cell in enumerate(cells) if not is_blank(cell)]
                if len(filled) > 1 and label_key(filled[0][1]) == "format":
                    column, version = filled[1]
                    if version.isdecimal() and float(version) > FORMAT:
                        message = (
                            f"the workbook has format {version}, and this exap reads up to {FORMAT}. Upgrade exap."
                        )
                        raise InputError(grid.problem(row, column, message))

    def _attachment(self, details: Record, field: str) -> Source | None:
        name = getattr(details, field)
        if name is None or name.casefold() in NOTHING | {"none", "no"}:
            return None
        try:
            source = self.files.read(name.strip('"'))
        except InputError as error:
            reason = error.problems[0].message
        else:
            # A report that is being verified names a file outside the folder, and has no data for it.
            absent = source.outside and not source.data
            if absent or (_is_word_document(source.data) if field == "letterhead" else open_picture(source)):
                return source
            kind = "a Word document (.docx)" if field == "letterhead" else f"a picture ({PICTURE_KINDS})"
            reason = f"the file is damaged or is not {kind}. Save it as one."
        self.add(details.problem(field, f"'{details.label(field)}' is '{name}', but {reason}"))
        return None

    def _unread(self) -> list[str]:
        wanted = {label_key(name): s.name for s in self._absent.values() for name in (s.name, *s.aliases)}
        notes = []
        for name, grid in self._grids.items():
            if name in self._used or name in (HELP_SHEET, LISTS_SHEET) or _is_empty(grid):
                continue
            if close := nearest_label(name, wanted, 0.8):
                self._problems = [problem for problem in self._problems if problem != self._missing.get(close)]
                fix = f"Did you mean '{close}'? Rename it to that, or to something unlike it if it is not an input."
                self.add(Problem(f"'{name}' is not a sheet that exap reads. {fix}", grid.file, name))
            else:
                notes.append(f"The sheet '{name}' was not read.")
        return notes


def _reading_order(problem: Problem) -> tuple[int, int, str]:
    column = problem.cell.rstrip("0123456789")
    return int(problem.cell[len(column) :] or 0), len(column), column


def _is_empty(grid: Grid) -> bool:
    try:
        return all(is_blank(cell) for row in grid.rows for cell in row)
    except InputError:
        return False


def _is_word_document(data: bytes) -> bool:
    try:
        with ZipFile(BytesIO(data)) as archive:
            return any(name.startswith("word/document") for name in archive.namelist()) and not archive.testzip()
    except Exception:  # As does zipfile.
        return False
