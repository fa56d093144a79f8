"""A workbook or a report, as the inputs and conclusions that `diff` compares."""

from collections.abc import Mapping
from dataclasses import dataclass
from hashlib import sha256
from typing import Any, TypeAlias

from exap.calculation.details import FIGURES, REPORT, REVISIONS
from exap.calculation.parameters import Record, Sheet
from exap.calculation.progress import Progress, silent
from exap.design import schedule
from exap.errors import InputError
from exap.inputs.assessment import read_assessment
from exap.inputs.channel_roles import log_names
from exap.inputs.files import Files
from exap.inputs.pasted_tables import pasted_tables
from exap.inputs.workbook import Book
from exap.jobs import heat, job
from exap.jobs.workbook_jobs import jobs_for
from exap.review.saved_report import looks_like_report, open_report
from exap.review.verify import alterations
from exap.spreadsheets.text import is_blank
from exap.studies.sheets import sheets_of

Sheets: TypeAlias = Mapping[str, tuple[Sheet[Record], tuple[Record, ...]]]


@dataclass(frozen=True)
class Revision:
    """`sheets` is None if the workbook cannot be read. `files` has a checksum for each other file, or log sheet."""

    job: str
    results: Mapping[str, Any]
    checksum: str
    files: Mapping[str, str]
    options: Mapping[str, str]
    sheets: Sheets | None
    notes: tuple[str, ...] = ()


def read_revision(files: Files, progress: Progress = silent) -> Revision:
    """A workbook is calculated. A report's conclusions are those that it stores, since they are what was issued."""
    main = files.read(files.name)
    if looks_like_report(main.data):
        return _of_report(main.name, main.data)
    name = next(iter(jobs_for(Book(files))), "assess")
    results = job(name).as_json(job(name).run(files, progress))
    sheets, logs = _inputs(name, files)
    others = {source.name: source.checksum for source in files.sources[1:]}
    return Revision(name, results, main.checksum, others | logs, {}, sheets)


def _of_report(name: str, data: bytes) -> Revision:
    report = open_report(name, data)
    (_, checksum), *others = report.checksums.items()
    files, notes = dict(others), []
    sheets: Sheets | None = None
    if alterations(report):
        notes.append(f"{name} was altered after exap wrote it, and its stored results are used. Run 'exap verify'.")
    if report.job == "log":
        files, sheets = {"the log": checksum}, {}
    elif not report.whole:
        notes.append(f"{name} does not carry its inputs, so they are compared by checksum alone.")
    else:
        try:
            sheets, logs = _inputs(report.job, report.files())
            files |= logs
        except InputError as error:
            notes.append(f"The inputs of {name} are compared by checksum alone. {error.problems[0]}")
    return Revision(report.job, report.results, checksum, files, report.options, sheets, tuple(notes))


def _inputs(name: str, files: Files) -> tuple[Sheets, dict[str, str]]:
    book, logs = Book(files), {}
    if name == "assess":
        kind, case, _ = read_assessment(files)
        sheets, tables = (*sheets_of(kind), *schedule.SHEETS), case.tables
        pasted = [table.cells.sheet for table in pasted_tables(book, case.tests, quiet=False)]
        book = Book(files)
        for sheet_name in (*(name for test in case.tests for name in log_names(book, test)), *pasted):
            if grid := book.grid(sheet_name):
                cells = [row for row in grid.rows if not all(map(is_blank, row))]
                logs[f"the sheet {grid.name}"] = sha256(ascii(cells).encode()).hexdigest()
    else:
        sheets = heat.SHEETS if name == "heat" else (REPORT, *schedule.SHEETS, FIGURES, REVISIONS)
        tables = book.read_all(sheets)
        book.finish()
    return {sheet.name: (sheet, tables.of(sheet)) for sheet in sheets}, logs
