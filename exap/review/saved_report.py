"""A saved report, opened: its pages, its record and its inputs."""

import json
import zlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from hashlib import sha256
from typing import Any, TypeVar

from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.inputs.files import MOST_FILE_BYTES, MemoryFiles
from exap.jobs.bundle import RECORD
from exap.jobs.transcript import Passage, PrintedClaim, Transcript
from exap.review.pages import LOCKED, Pages, read_html
from exap.version import FORMAT

T = TypeVar("T")
# The record chooses what runs, so only these jobs and options are taken from it.
_OPTIONS = {"assess": (), "check": (), "heat": (), "log": ("time_unit", "time_zero", "sheet")}
_MOST_DEPTH = 30


@dataclass(frozen=True)
class Report:
    """`checksums` names every input, the main one first. `outside` are those that lay outside the workbook's
    folder, each with whether the results need it. `faults` are those of the file and of what it carries."""

    pages: Pages
    format: int
    version: str
    program: str
    job: str
    options: Mapping[str, str]
    checksums: Mapping[str, str]
    inputs: tuple[Source, ...]
    outside: Mapping[str, bool]
    withheld: bool
    results: Mapping[str, Any]
    printed: Transcript
    claims: tuple[PrintedClaim, ...] | None
    faults: tuple[str, ...]

    @property
    def whole(self) -> bool:
        """Whether it carries every input that the results need."""
        return len(self.inputs) + len(self.outside) == len(self.checksums) and not any(self.outside.values())

    def files(self) -> MemoryFiles:
        contents = {source.name: source.data for source in self.inputs} | dict.fromkeys(self.outside, b"")
        return _CarriedFiles(next(iter(self.checksums)), contents, self.outside)


class _CarriedFiles(MemoryFiles):
    def __init__(self, name: str, contents: Mapping[str, bytes], outside: Collection[str]) -> None:
        super().__init__(name, contents)
        self._outside = outside

    def _is_outside(self, name: str) -> bool:
        return name in self._outside


def looks_like_report(data: bytes) -> bool:
    return data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n").startswith((b"%PDF-", b"<"))


def open_report(name: str, data: bytes) -> Report:
    """Raises `InputError` if it is not an exap report, is of a newer format, or has no record that can be read."""

    def refuse(message: str) -> InputError:
        return InputError(Problem(message, name))

    if not looks_like_report(data):
        raise refuse("this is not an exap report in HTML or PDF. Name one of those: Word and Excel carry no inputs.")
    if data[:1024].lstrip().startswith(b"%PDF-"):
        from exap.review.pdf_pages import read_pdf

        pages = read_pdf(data)
    else:
        pages = read_html(data)
    if LOCKED in pages.faults:
        raise refuse(LOCKED)
    if RECORD not in pages.attachments:
        if pages.from_exap or (pages.faults and pages.format == "pdf"):
            raise refuse("the file is cut short or damaged, or was saved without exap's record. Ask for the original.")
        raise refuse("this is not an exap report, or is a copy that was printed or saved without what exap attached.")
    try:
        record = json.loads(pages.attachments[RECORD])
        format = _typed(record["format"], int)
        if format <= FORMAT:
            return _report(pages, record)
    except (ValueError, TypeError, LookupError, RecursionError, OverflowError):
        raise refuse("the record that exap attached to this report is damaged. Ask for the original.") from None
    raise refuse(f"the report has format {format}, and this exap reads up to {FORMAT}. Upgrade exap.")


def _typed(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise TypeError(kind)
    return value


def _texts(values: object) -> tuple[str, ...]:
    return tuple(_typed(value, str) for value in _typed(values, list))


def _check_shape(value: object, depth: int = 0) -> None:
    if depth > _MOST_DEPTH:
        raise ValueError("too deep")
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            _check_shape(item, depth + 1)
    elif isinstance(value, int):
        float(value)


def _report(pages: Pages, record: Any) -> Report:
    options, printed = _typed(record["options"], dict), record["printed"]
    if record["format"] < 1 or not set(options) <= set(_OPTIONS[record["job"]]) or not record["inputs"]:
        raise ValueError("not a run that exap makes")
    _check_shape(record["results"])
    checksums = {_typed(entry["name"], str): _typed(entry["sha256"], str) for entry in record["inputs"]}
    if len(checksums) != len(record["inputs"]):
        raise ValueError("an input is named twice")
    inputs, faults = _inputs(record["inputs"], pages.attachments)
    passages = tuple(Passage(cells[0], cells[1:]) for cells in map(_texts, printed["passages"]))
    return Report(
        pages=pages,
        format=record["format"],
        version=_typed(record["exap"], str),
        program=_typed(record["program"], str),
        job=record["job"],
        options={name: _typed(value, str) for name, value in options.items()},
        checksums=checksums,
        inputs=tuple(inputs),
        outside={entry["name"]: bool(entry.get("needed", True)) for entry in record["inputs"] if entry.get("outside")},
        withheld=all(entry["attachment"] is None for entry in record["inputs"]),
        results=_typed(record["results"], dict),
        printed=Transcript(
            passages,
            _typed(printed["drawn_by"], str),
            _texts(printed["head"]),
            _typed(printed["foot"], str),
            _texts(printed["artwork"]),
        ),
        claims=tuple(_claim(len(passages), *one) for one in printed["claims"]) if "claims" in printed else None,
        faults=(*pages.faults, *faults),
    )


def _claim(passages: int, at: object, path: object, text: object) -> PrintedClaim:
    steps = tuple(step if isinstance(step, int) else _typed(step, str) for step in _typed(path, list))
    if not steps:
        raise ValueError("a claim names no result")
    return PrintedClaim(range(passages)[_typed(at, int)], steps, _typed(text, str))


def _inputs(entries: list[Any], attachments: Mapping[str, bytes]) -> tuple[list[Source], list[str]]:
    inputs, faults, room = [], [], 2 * MOST_FILE_BYTES
    withheld = all(entry["attachment"] is None for entry in entries)
    for entry in () if withheld else (entry for entry in entries if not entry.get("outside")):
        name, data = entry["name"], attachments.get(entry["attachment"])
        if data is not None and entry["packed"]:
            data = _unpacked(data, min(room, MOST_FILE_BYTES))
        if data is None or len(data) > room:
            faults.append(f"The input {name} is missing from the report, is damaged, or is too large.")
            continue
        room -= len(data)
        if sha256(data).hexdigest() != entry["sha256"]:
            faults.append(f"The input {name} is not the file that the report was made from: its checksum differs.")
        inputs.append(Source(name, data))
    return inputs, faults


def _unpacked(data: bytes, most: int) -> bytes | None:
    unpacker = zlib.decompressobj(wbits=31)
    try:
        content = unpacker.decompress(data, most + 1)
    except zlib.error:
        return None
    return content if unpacker.eof and len(content) <= most else None
