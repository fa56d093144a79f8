"""Recompute a report from the inputs that it carries, and compare."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from exap.calculation.progress import Progress, silent
from exap.errors import InputError
from exap.jobs import job
from exap.jobs.bundle import program
from exap.jobs.transcript import transcript
from exap.review.claims import false_claims
from exap.review.page_text import misprints
from exap.review.passages import placed
from exap.review.results import mismatches
from exap.review.same_build import markup_changes, numbers_in, passage_changes
from exap.review.saved_report import Report, open_report
from exap.version import __version__

WITHHELD = (
    "The inputs were left out of this report ('Include inputs' is no), so it could not be recomputed. Ask for the "
    "workbook and logs, and compare with 'exap diff'."
)
_SUPERSEDED = (
    "The report prints the results that it stores, but this exap gets others from the same inputs, as it does when "
    "a method has been corrected. Make the report again before you rely on the values that are listed."
)
_OUTSIDE = "which lay outside the workbook's folder"
_MOST_MISPRINTS = 200


@dataclass(frozen=True)
class Verification:
    """It `agrees` if it was `recomputed` and there are no `differences`. Each difference and note is a sentence.

    It is `superseded` if it agrees with its own record, and differs only in that this build calculates other results.
    """

    agrees: bool
    differences: tuple[str, ...]
    notes: tuple[str, ...]
    recomputed: bool = True
    superseded: bool = False


def verify(name: str, data: bytes, progress: Progress = silent) -> Verification:
    """Raises `InputError` if it is not an exap report that this version can read. The disk is not read."""
    return verify_opened(open_report(name, data), progress)


def alterations(report: Report) -> list[str]:
    """The changes to a report that show without recomputing it."""
    found = [*report.faults, *islice(misprints(report.pages, report.printed), _MOST_MISPRINTS)]
    words = "".join("".join(cell.split()) for passage in report.printed.passages for cell in passage.cells)
    # A report with no annex prints no checksum.
    listed = re.search("[0-9a-f]{64}", words)
    return found + [
        f"The checksum of the input {name} is not the one that the report prints."
        for name, checksum in report.checksums.items()
        if listed and checksum not in words and report.outside.get(name, True)
    ]


def verify_opened(report: Report, progress: Progress = silent) -> Verification:
    differences, notes = alterations(report), list(dict.fromkeys(report.pages.notes))
    result = None
    if report.withheld:
        differences += _against_stored(report)
        notes += [] if differences else ["What it prints agrees with the record that it carries."]
        differences.append(WITHHELD)
    elif report.whole:
        try:
            result = job(report.job).run(report.files(), progress, **report.options)
        except InputError as error:
            differences += [f"It could not be recomputed. {problem}" for problem in error.problems]
    needed = [name for name, needs in report.outside.items() if needs and not report.withheld]
    differences += [f"The report does not carry {name}, {_OUTSIDE}, so it could not be recomputed." for name in needed]
    differences += _against_stored(report) if needed else []
    notes += [f"The report does not carry {name}, {_OUTSIDE}." for name, needs in report.outside.items() if not needs]
    superseded = False
    if result is not None:
        same_build, results = report.program == program(), job(report.job).as_json(result)
        changed = list(_changed_results(report, results, same_build))
        differences += _against_recomputed(report, result, results, same_build)
        superseded = bool(changed) and not (differences or same_build)
        differences = [*changed, *differences]
        notes += [_SUPERSEDED] * superseded + [_what_was_compared(report, same_build)]
    found = tuple(dict.fromkeys(differences))
    return Verification(not found, found, tuple(notes), result is not None, superseded)


def _against_stored(report: Report) -> list[str]:
    try:
        return list(false_claims(placed(report.printed.passages), report.claims, report.results, report.results))
    except (LookupError, TypeError, AttributeError, ValueError, ArithmeticError):  # They are as the file gave them.
        return ["The results that the report carries are damaged."]


def _changed_results(report: Report, results: Mapping[str, Any], same_build: bool) -> Iterator[str]:
    for mismatch in mismatches(report.results, results, level="all" if same_build else "results"):
        stored, recomputed = mismatch.shown()
        yield f"{mismatch.place}: the stored result is {stored}. Recomputed: {recomputed}."


def _against_recomputed(report: Report, result: Any, results: Mapping[str, Any], same_build: bool) -> Iterator[str]:
    read = {source.name for source in result.provenance.sources}
    yield from (f"The input {name} is carried but is not used." for name in report.checksums if name not in read)
    if report.results.get("draft", results.get("draft")) and not _marked_draft(report):
        yield "The report is a draft, and its DRAFT mark is missing."
    if not same_build:
        yield from false_claims(placed(report.printed.passages), report.claims, report.results, results)
        return
    document = job(report.job).document(result)
    again = transcript(document, report.pages.format)
    yield from passage_changes(report.printed, again, list(numbers_in((results, document.blocks))))
    pictured = all(
        item.data for item in (document.logo, *(one.source for one in result.provenance.photographs)) if item
    )
    if report.pages.format == "html" and report.printed.passages == again.passages and pictured:
        yield from markup_changes(report.pages.markup, document)


def _marked_draft(report: Report) -> bool:
    marked = {passage.kind for passage in report.printed.passages[:2] if "DRAFT" in passage.cells}
    everywhere = report.printed.foot.endswith("DRAFT") if report.pages.format == "pdf" else "banner" in marked
    return "title" in marked and everywhere


def _what_was_compared(report: Report, same_build: bool) -> str:
    if not same_build:
        return (
            f"Made by another build of exap (version {report.version[:40]}; this is {__version__}). The stored results "
            "and each printed verdict, class and load were compared. Other words and figures were not recomputed."
        )
    made = f"Made by this same program, exap {__version__}, so the report was made again and its text was compared."
    unread = " A PDF's pictures and layout, and text in some scripts, are not compared."
    return made + unread if report.pages.format == "pdf" else made
