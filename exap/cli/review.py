"""`exap verify` and `exap diff`."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path

from exap.cli.terminal import BAD_INPUT, NOT_PASSED, PASSED, complain, say, showing_progress
from exap.errors import InputError, OutputError, fault
from exap.inputs.files import DiskFiles
from exap.jobs.outputs import json_text
from exap.review.extract import Extracted, extract_inputs
from exap.review.results import ABSENT
from exap.review.saved_report import Report, open_report
from exap.review.verify import WITHHELD, Verification, verify_opened
from exap.version import FORMAT

_MOST_LISTED = 50


def verify_report(report: Path, extract: Path | None, as_json: bool) -> int:
    return _guarded(lambda: _verify(report, extract, as_json))


def show_differences(first: Path, second: Path, as_json: bool) -> int:
    return _guarded(lambda: _diff(first, second, as_json))


def _guarded(command: Callable[[], int]) -> int:
    try:
        return command()
    except InputError as error:
        return complain(str(error))
    except Exception as error:
        return complain(fault(error))


def _list(lines: Sequence[str]) -> None:
    for line in lines[:_MOST_LISTED]:
        say(f"  {' '.join(line.splitlines())}")
    if len(lines) > _MOST_LISTED:
        say(f"  And {len(lines) - _MOST_LISTED} more, which --json lists.")


def _verify(path: Path, folder: Path | None, as_json: bool) -> int:
    files = DiskFiles(path)
    report = open_report(str(path), files.read(files.name).data)
    written, code = _extract(report, folder) if folder else ([], PASSED)
    with showing_progress(path.name) as progress:
        outcome = verify_opened(report, progress)
    if as_json:
        made = {"job": report.job, "exap": report.version, "format": report.format}
        inputs = [{"name": name, "sha256": checksum} for name, checksum in report.checksums.items()]
        extracted = [{"name": item.name, "path": str(item.path)} for item in written]
        print(
            json_text({"format": FORMAT, **asdict(outcome), "report": made, "inputs": inputs, "extracted": extracted})
        )
    else:
        say(f"{path}: {_headline(outcome)}")
        _list(outcome.differences)
        _list([f"Note: {note}" for note in outcome.notes])
        for item in written:
            again = f". It was named {item.name}, so correct that name in the workbook." if item.renamed else ""
            say(f"  Wrote {item.path}{again}")
    return max(code, PASSED if outcome.agrees else NOT_PASSED)


def _extract(report: Report, folder: Path) -> tuple[list[Extracted], int]:
    if report.withheld:
        complain("There is nothing to extract: the inputs were left out of this report.")
    try:
        return extract_inputs(report.inputs, folder), PASSED
    except OutputError as error:
        complain(str(error))
        return [], BAD_INPUT


def _headline(outcome: Verification) -> str:
    if outcome.agrees:
        return "verified. It agrees with what its inputs give. This shows consistency, not who wrote it."
    if outcome.superseded:
        return "not verified, because this exap calculates other results from its inputs:"
    return "not verified." if outcome.differences == (WITHHELD,) else "NOT verified. What differs:"


def _diff(first: Path, second: Path, as_json: bool) -> int:
    from exap.review.diff import compare
    from exap.review.revisions import read_revision

    revisions = []
    for path in (first, second):
        with showing_progress(path.name) as progress:
            try:
                revisions.append(read_revision(DiskFiles(path), progress))
            except InputError as error:
                complain(f"{path} cannot be compared.\n{error}")
    if len(revisions) < 2:
        return BAD_INPUT
    changes = compare(*revisions)
    lines = [f"{item.place}: {' -> '.join(item.shown())}" for item in changes.conclusions]
    same = not (changes.inputs or changes.conclusions)
    if as_json:
        conclusions = [
            {"path": item.path}
            | {
                key: None if value == ABSENT else value
                for key, value in (("before", item.before), ("after", item.after))
            }
            | {"text": line}
            for item, line in zip(changes.conclusions, lines, strict=True)
        ]
        inputs = [asdict(change) for change in changes.inputs]
        content = {"format": FORMAT, "same": same, "inputs": inputs, "conclusions": conclusions, "notes": changes.notes}
        print(json_text(content))
    else:
        say(f"From {first} to {second}")
        for title, listed in (("Inputs", [change.text for change in changes.inputs]), ("Conclusions", lines)):
            say(f"{title}:" if listed else f"{title}: no change.")
            for line in listed:
                say(f"  {' '.join(line.splitlines())}")
        for note in changes.notes:
            say(f"Note: {note}")
    return PASSED if same else NOT_PASSED
