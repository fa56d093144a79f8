"""From the files that were dropped on the page to what should be done with them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import PureWindowsPath

from exap.errors import InputError
from exap.inputs.files import MemoryFiles
from exap.inputs.workbook import Book
from exap.jobs.workbook_jobs import jobs_for
from exap.spreadsheets.grids import is_workbook

JOBS = {
    "assess": "Assessment",
    "check": "Schedule of members",
    "heat": "Heating of a section",
    "log": "Test log",
    "verify": "Report to verify",
}
LOG_OPTIONS = {"time_unit": "Time unit", "time_zero": "Time zero", "sheet": "Sheet"}
_PICTURES = (".svg", ".gif", ".bmp", ".tif", ".tiff", ".webp")
# How strongly a file claims to be the one to run. A log or a picture usually serves a workbook.
_WORKBOOK, _REPORT, _DOUBTFUL, _LOG, _ATTACHMENT = 4, 3, 2, 1, 0


@dataclass(frozen=True)
class Upload:
    """`job` is what the content suggests, and is None for a logo or a letterhead.

    `entered` tells what the page has written into a workbook, which was `earlier` before the last of it.
    """

    name: str
    data: bytes = field(repr=False)
    job: str | None
    claim: int
    earlier: "Upload | None" = field(default=None, repr=False)
    entered: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        return len(self.data) + (self.earlier.size if self.earlier else 0)


@dataclass(frozen=True)
class Order:
    """`kept` names the files that came from an earlier drop."""

    uploads: tuple[Upload, ...]
    main: Upload
    job: str | None
    options: Mapping[str, str]
    kept: frozenset[str] = frozenset()

    @property
    def size(self) -> int:
        return sum(upload.size for upload in self.uploads)

    @property
    def contents(self) -> dict[str, bytes]:
        return {upload.name: upload.data for upload in self.uploads}

    def with_main(self, main: Upload) -> "Order":
        """The same order, with another version of its main file."""
        return replace(self, main=main, uploads=tuple(main if item is self.main else item for item in self.uploads))


def last_part(name: str) -> str:
    return PureWindowsPath(name).name


def identify(name: str, data: bytes) -> Upload:
    """Tell what a file is from its content, and from its name only if it cannot be opened."""
    start = data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n").lower()
    suffix = PureWindowsPath(name).suffix.lower()
    if data.startswith((b"\x89PNG", b"\xff\xd8\xff")) or suffix in _PICTURES or name.startswith("~$"):
        return Upload(name, data, None, _ATTACHMENT)
    if start.startswith((b"%pdf", b"<!doctype html", b"<html")):
        return Upload(name, data, "verify", _REPORT)
    if is_workbook(data):
        try:
            return Upload(name, data, *_by_sheets(Book(MemoryFiles(name, {name: data}))))
        except InputError:
            pass
    if suffix in (".docx", ".png", ".jpg", ".jpeg"):
        return Upload(name, data, None, _ATTACHMENT)
    if suffix in (".pdf", ".html", ".htm"):
        return Upload(name, data, "verify", _DOUBTFUL)
    # Some loggers write text and call it .xls.
    if is_workbook(data) or suffix in (".xlsx", ".xlsm", ".ods"):
        return Upload(name, data, "assess", _DOUBTFUL)
    return Upload(name, data, "log", _LOG)


def _by_sheets(book: Book) -> tuple[str, int]:
    jobs = jobs_for(book)
    return (jobs[0], _WORKBOOK) if jobs else ("log", _LOG)


def make_order(new: list[Upload], choices: Mapping[str, str], before: Order | None, waiting: bool) -> Order:
    """`before` is the tab's last order, and `waiting` says that it lacked a file. Raises `ValueError` for the user."""
    names = [upload.name.casefold() for upload in new]
    if twice := [upload.name for upload in new if names.count(upload.name.casefold()) > 1]:
        raise ValueError(f"Two files are named {twice[0]}. Rename one of them.")
    if before and not _continues(before, new, waiting):
        before = None
    kept = [upload for upload in before.uploads if upload.name.casefold() not in names] if before else []
    uploads = (*kept, *new)
    if not uploads:
        raise ValueError("No file was sent. Drop or choose a workbook, a log or a report.")

    main = max(uploads, key=lambda upload: upload.claim)
    if wanted := choices.get("main") or (before and before.job and before.main.name):
        found = [upload for upload in uploads if upload.name.casefold() == wanted.casefold()]
        if not found:
            raise ValueError(f"{wanted} is not among the files. Add it.")
        main = found[0]
    # What was said about one file does not hold for another, nor for a new file of the same name.
    same = before if before and before.main is main else None
    job = choices.get("job", same.job if same else None) or main.job
    if job is not None and job not in JOBS:
        raise ValueError(f"'{job}' is not a job. Choose one of {', '.join(JOBS)}.")
    given = {**(same.options if same else {}), **choices}
    options = {name: given[name].strip() for name in LOG_OPTIONS if job == "log" and given.get(name, "").strip()}
    earlier = frozenset(upload.name for upload in kept) if new or not before else before.kept
    return Order(uploads, main, job, options, earlier)


def _continues(before: Order, new: list[Upload], waiting: bool) -> bool:
    """Whether the new files belong to the last job. Another workbook does not, so it never gets that job's logs."""
    held = {upload.name.casefold() for upload in before.uploads}
    if any(upload.name.casefold() == before.main.name.casefold() for upload in new):
        return True
    if any(upload.claim >= _REPORT or before.job in (None, "log", "verify") for upload in new):
        return False
    return waiting or all(upload.name.casefold() in held for upload in new)
