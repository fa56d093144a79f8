"""Runs a job on each of several files. One that is bad does not stop the rest."""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from exap.cli.terminal import BAD_INPUT, NOT_PASSED, PASSED, complain, say, showing_progress
from exap.errors import InputError, OutputError, Problem, fault
from exap.inputs.files import DiskFiles
from exap.jobs import job
from exap.jobs.outputs import FORMATS, json_text, outputs
from exap.report.files import replace_file


def run_batch(
    name: str, paths: Sequence[Path], out: Path | None, listed: str, as_json: bool, options: Mapping[str, str | None]
) -> int:
    """Returns the worst exit code. With several files, `--json` prints a list with an item for each."""
    formats = [part.lower().lstrip(".") for part in listed.replace(",", " ").split()]
    if not formats or not set(formats) <= set(FORMATS):
        return complain(f"--format is '{listed}'. Give any of {', '.join(FORMATS)}, with commas between.")
    writer = _ReportFolder(out or Path("reports"), [] if as_json and out is None else formats, list(paths))
    code, printed = PASSED, []
    for number, path in enumerate(paths, 1):
        label = f"[{number}/{len(paths)}] {path}" if len(paths) > 1 else str(path)
        if len(paths) > 1 or not as_json:
            say(label, sys.stderr if as_json else sys.stdout)
        try:
            with showing_progress(path.name) as progress:
                result = job(name).run(DiskFiles(path), progress, **options)
                progress("Writing", 1)
                warnings: list[str] = []
                contents = outputs(name, result, writer.formats, options, warnings.append)
        except InputError as error:
            code = complain(str(error) + _other_command(name, path))
            printed.append({"file": str(path), "problems": [vars(problem) for problem in error.problems]})
            continue
        except Exception as error:
            message = fault(error)
            code = complain(f"{path}: {message}")
            printed.append({"file": str(path), "problems": [vars(Problem(message, path.name))]})
            continue
        if as_json:
            printed.append({"file": str(path)} | job(name).as_json(result))
            for line in warnings:
                say(f"  {line}", sys.stderr)
        else:
            notes = [f"Note: {note}" for note in result.provenance.notes]
            say("\n".join(f"  {line}" for line in (*job(name).summary(result), *notes, *warnings)))
        written = writer.write(path, result, contents, quiet=as_json)
        code = max(code, PASSED if job(name).passed(result) else NOT_PASSED, PASSED if written else BAD_INPUT)
    if as_json and len(paths) > 1:
        print(json_text(printed))
    elif as_json and "problems" not in printed[0]:
        print(json_text({key: value for key, value in printed[0].items() if key != "file"}))
    return code


def _other_command(name: str, path: Path) -> str:
    """A further line, if the workbook is for another command."""
    from exap.inputs.workbook import Book
    from exap.jobs.workbook_jobs import jobs_for

    try:
        jobs = [] if name == "log" else jobs_for(Book(DiskFiles(path)))
    except InputError:
        return ""
    if not jobs or name in jobs:
        return ""
    return f'\nIts sheets are those of another command. Try: exap {jobs[0]} "{path}"'


class _ReportFolder:
    """Writes reports, but never over an input or over another report of the same run."""

    def __init__(self, folder: Path, formats: list[str], inputs: list[Path]) -> None:
        self.folder = folder
        self.formats = formats
        self.inputs = inputs
        self.written: dict[str, Path] = {}

    def write(self, path: Path, result: Any, contents: Mapping[str, bytes], *, quiet: bool) -> bool:
        self.inputs += [path.parent / source.name.replace("\\", "/") for source in result.provenance.sources]
        whole = True
        for extension, data in contents.items():
            destination = self.folder / f"{path.stem}.{extension}"
            try:
                self._guard(path, destination)
                replace_file(destination, data)
            except OutputError as error:
                complain(str(error))
                whole = False
            else:
                if not quiet:
                    say(f"  Wrote {destination}")
        return whole

    def _guard(self, path: Path, destination: Path) -> None:
        if destination.exists() and any(other.exists() and destination.samefile(other) for other in self.inputs):
            raise OutputError(f"{destination} is an input, and is left as it is. Choose another folder with --out.")
        first = self.written.setdefault(destination.name.casefold(), path)
        if first.resolve() != path.resolve():
            raise OutputError(f"{destination} already holds the report on {first}. Rename {path}, or run it alone.")
