"""`exap.assess` and `exap.check`: their results as frames, as JSON, as files and in a notebook."""

from __future__ import annotations

import logging
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from html import escape
from io import BytesIO
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from exap.assessment.core.results import VERDICT_OF
from exap.calculation.numbers import show_limit
from exap.design.results import MemberResult, Schedule
from exap.errors import InputError, OutputError
from exap.inputs.files import DiskFiles, Files
from exap.jobs import assess as assess_job
from exap.jobs import check as check_job
from exap.jobs import job
from exap.jobs.fields import cell_reasons, fields_json
from exap.jobs.outputs import FORMATS, json_text, outputs
from exap.report.files import replace_file
from exap.studies.field.results import FieldTable
from exap.studies.results import Assessment, StudiedTarget

if TYPE_CHECKING:
    from pandas import DataFrame

Book = str | PathLike[str] | Mapping[str, Any]
T = TypeVar("T", bound="_Part")
_MOST_NAMED = 4
# JSON keys that hold a list or a table, or null in place of one.
_NESTED = {"design_check", "next_test", "unused_inputs", "codes", "deflection"}
_IN_NOTEBOOK = {
    *("name", "verdict", "target_classification", "method", "utilisation", "moment_resistance_kNm"),
    *("shear_resistance_kN", "code", "critical_temperature_C", "temperature_C", "fire_resistance_min"),
}


def _frame(rows: Iterable[Mapping[str, Any]]) -> DataFrame:
    from pandas import DataFrame

    rows = list(rows)
    nested = {key for row in rows for key, value in row.items() if isinstance(value, dict | list)} | _NESTED
    flat = [{key: value for key, value in row.items() if key not in nested} for row in rows]
    return DataFrame(flat) if flat else DataFrame(columns=["name", "verdict"])


def _html(frame: DataFrame, every_column: bool = False) -> str:
    """Numbers are rounded down, so that no limit is printed higher than it is."""
    frame = frame[[name for name in frame if every_column or name in _IN_NOTEBOOK]].dropna(axis="columns", how="all")
    texts = frame.map(lambda value: show_limit(value) if isinstance(value, float) else str(value), na_action="ignore")
    return texts.fillna("").to_html(index=False, max_rows=60, border=0)


def _write(path: str | PathLike[str], makers: Mapping[str, Callable[[], bytes]]) -> Path:
    file = Path(path)
    if (suffix := file.suffix.lower().lstrip(".")) not in makers:
        raise ValueError(f"'{file.name}' must end in one of: {', '.join(f'.{name}' for name in makers)}")
    replace_file(file, makers[suffix]())
    return file


def _csv(frame: DataFrame) -> bytes:
    """With a byte-order mark for Excel, and a quote before any text that Excel would run as a formula."""
    safe = frame.map(lambda value: f"'{value}" if isinstance(value, str) and value[:1] in tuple("=+-@") else value)
    return safe.to_csv(index=False).encode("utf-8-sig")


def _counted(verdicts: Iterable[str]) -> str:
    return ", ".join(f"{count} {verdict}" for verdict, count in Counter(verdicts).items()) or "none"


class _Part:
    """A target, a member, a field table, or several of one kind."""

    def to_dict(self) -> Any:
        """This part of what `--json` prints."""
        raise NotImplementedError

    def _rows(self) -> list[dict[str, Any]]:
        return [self.to_dict()]

    def to_frame(self) -> DataFrame:
        """A row for each target, member or cell, with `verdict` and each other single value."""
        return _frame(self._rows())

    def write(self, path: str | PathLike[str]) -> Path:
        """Write the frame as .csv or .xlsx, or the JSON as .json. Reports are written by the whole result."""
        json = f"{json_text(self.to_dict())}\n".encode
        return _write(path, {"csv": lambda: _csv(self.to_frame()), "xlsx": self._workbook, "json": json})

    def _workbook(self) -> bytes:
        stream, as_text = BytesIO(), {"strings_to_formulas": False, "strings_to_urls": False}
        self.to_frame().to_excel(stream, index=False, engine="xlsxwriter", engine_kwargs={"options": as_text})
        return stream.getvalue()

    def _repr_html_(self) -> str:
        return _html(self.to_frame())

    @classmethod
    def _of(cls, result: object, **changes: Any) -> Self:
        """The same frozen result, with these methods."""
        made = object.__new__(cls)
        made.__dict__.update(vars(result), **changes)
        return made


class AssessedTarget(_Part, StudiedTarget):
    def to_dict(self) -> dict[str, Any]:
        return assess_job.target_json(self)

    def __repr__(self) -> str:
        return f"<Target {self.name!r}: {self.verdict.value} for {self.target_classification}>"


class LibraryMember(_Part, MemberResult):
    def to_dict(self) -> dict[str, Any]:
        return check_job.members_json([self])[0]

    def __repr__(self) -> str:
        return f"<Member {self.name!r}: {self.verdict} to {self.code}>"


class TabulatedField(_Part, FieldTable):
    def to_dict(self) -> dict[str, Any]:
        return fields_json([self])[0]

    def _rows(self) -> list[dict[str, Any]]:
        return [
            {"name": self.name}
            | {axis.name: value for axis, value in zip(self.plan.axes, point, strict=True)}
            | {self.plan.sought.name: cell.value, "verdict": VERDICT_OF[cell.outcome.status].value}
            | {"reasons": cell_reasons(cell)}
            for point, cell in zip(self.plan.points, self.cells, strict=True)
        ]

    def _repr_html_(self) -> str:
        return _html(self.to_frame(), every_column=True)

    def __repr__(self) -> str:
        verdicts = _counted(VERDICT_OF[cell.outcome.status].value for cell in self.cells)
        return f"<Field table {self.name!r}, cells: {verdicts}>"


class Results(_Part, tuple[T, ...]):
    """The targets, the members or the field tables: a tuple that is also one table."""

    def to_dict(self) -> list[dict[str, Any]]:
        return [item.to_dict() for item in self]

    def _rows(self) -> list[dict[str, Any]]:
        return [row for item in self for row in item._rows()]

    def _repr_html_(self) -> str:
        return _html(self.to_frame(), any(isinstance(item, FieldTable) for item in self))

    def __repr__(self) -> str:
        more = [f"and {len(self) - _MOST_NAMED} more"] if len(self) > _MOST_NAMED else []
        return f"({', '.join([*map(repr, self[:_MOST_NAMED]), *more])})"


class _Whole(_Part):
    """The result of a workbook. `_inputs` are the files on disk that it was read from."""

    _job: ClassVar[str]
    _inputs: tuple[Path, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return job(self._job).as_json(self)

    def write(self, path: str | PathLike[str]) -> Path:
        """Write the report (.pdf, .docx, .html, .xlsx), the JSON (.json) or the frame (.csv), but not over an input."""
        if Path(path).exists() and any(file.exists() and file.samefile(path) for file in self._inputs):
            raise OutputError(f"{fspath(path)} is an input, and is left as it is. Choose another name.")
        reports = {suffix: partial(self._report, suffix) for suffix in FORMATS}
        return _write(path, {**reports, "csv": lambda: _csv(self.to_frame())})

    def _report(self, suffix: str) -> bytes:
        return outputs(self._job, self, [suffix], tell=logging.getLogger("exap").warning)[suffix]


class AssessResult(_Whole, Assessment):
    _job = "assess"
    targets: Results[AssessedTarget]
    members: Results[LibraryMember]
    fields: Results[TabulatedField]

    def _rows(self) -> list[dict[str, Any]]:
        return self.targets._rows()

    def _repr_html_(self) -> str:
        tables = (part._repr_html_() for part in (self.targets, *self.fields, self.members) if part)
        return "\n".join([f"<p>{escape(repr(self)[1:-1])}</p>", *tables])

    def __repr__(self) -> str:
        parts = [f"targets: {_counted(target.verdict.value for target in self.targets)}"]
        parts += [f"field tables: {len(self.fields)}"] if self.fields else []
        parts += [f"members: {_counted(member.verdict for member in self.members)}"] if self.members else []
        return f"<{'Draft a' if self.draft else 'A'}ssessment of {self.beam_type} beams, {'; '.join(parts)}>"


class CheckResult(_Whole, Schedule):
    _job = "check"
    members: Results[LibraryMember]

    def _rows(self) -> list[dict[str, Any]]:
        return self.members._rows()

    def __repr__(self) -> str:
        return f"<Design checks, members: {_counted(member.verdict for member in self.members)}>"


def assess(book: Book) -> AssessResult:
    result, inputs = _run(assess_job.run, book)
    return AssessResult._of(
        result,
        _inputs=inputs,
        targets=Results(map(AssessedTarget._of, result.targets)),
        members=Results(map(LibraryMember._of, result.members)),
        fields=Results(map(TabulatedField._of, result.fields)),
    )


def check(book: Book) -> CheckResult:
    result, inputs = _run(check_job.run, book)
    return CheckResult._of(result, _inputs=inputs, members=Results(map(LibraryMember._of, result.members)))


def _run(run: Callable[[Files], Any], book: Book) -> tuple[Any, tuple[Path, ...]]:
    if isinstance(book, str | PathLike):
        files = DiskFiles(fspath(book))
        return run(files), files.paths
    if not isinstance(book, Mapping):
        raise TypeError(
            f"expected a workbook's path, or a mapping of sheet name to DataFrame, not {type(book).__name__}"
        )
    from exap.inputs.frames import FrameFiles

    frames = FrameFiles(book)
    try:
        return run(frames), frames.paths[1:]
    except InputError as error:
        raise InputError(*map(frames.in_frames, error.problems)) from None
