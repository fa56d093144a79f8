"""The text and attachments of a PDF.

The text is taken in the order in which it is drawn. pypdf's own extraction guesses at the layout, and its guesses
change between versions, whereas a saved report must always read the same.
"""

import logging
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from io import BytesIO
from typing import Any

import pypdf
from pypdf import PdfReader, filters
from pypdf.errors import FileNotDecryptedError
from pypdf.generic import ContentStream, create_string_object

from exap.inputs.files import MOST_FILE_BYTES
from exap.jobs.bundle import RECORD
from exap.review.pages import CUT_SHORT, LOCKED, Pages

_SETTINGS = (
    "maximum_declared_stream_length", "zlib_maximum_output_length", "stream_decoding_work_maximum_length",
    "embedded_files_maximum_output_length",
)  # fmt: skip
_OLDER_SETTINGS = ("ZLIB_MAX_OUTPUT_LENGTH", "MAX_DECLARED_STREAM_LENGTH")
_MOST_DEPTH = 8
_MOST_MAPPED = 2**17
_REMARKS = frozenset(("/Text", "/Popup", "/Highlight", "/Underline", "/Squiggly"))
_HEX = re.compile(rb"<([0-9A-Fa-f]*)>")
_RANGE = re.compile(rb"<([0-9A-Fa-f]+)>\s*<([0-9A-Fa-f]+)>\s*(<[0-9A-Fa-f]+>|\[[^\]]*\])")

# pypdf logs what it finds damaged, and exap says so in its own words.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def read_pdf(data: bytes) -> Pages:
    pages = Pages("pdf", from_exap=RECORD.encode() in data)
    if not data.rstrip().endswith(b"%%EOF"):
        pages.faults.append(CUT_SHORT)
    try:
        with _larger_limits():
            _read(PdfReader(BytesIO(data)), pages)
    except FileNotDecryptedError:
        pages.faults.append(LOCKED)
    except Exception:  # pypdf raises many kinds for a damaged file.
        pages.faults.append("The PDF is damaged, or unpacks to more than exap reads.")
    return pages


@contextmanager
def _larger_limits() -> Iterator[None]:
    """pypdf stops at 75 MB, and a report may carry a larger input. Its older versions keep the limits in a module."""
    with ExitStack() as stack:
        if apply := getattr(pypdf, "apply_configuration", None):
            known = vars(pypdf.get_configuration())
            stack.enter_context(apply(**{name: 2 * MOST_FILE_BYTES for name in _SETTINGS if name in known}))
        else:
            for name in filter(partial(hasattr, filters), _OLDER_SETTINGS):
                stack.callback(setattr, filters, name, getattr(filters, name))
                setattr(filters, name, 2 * MOST_FILE_BYTES)
        yield


def _read(reader: PdfReader, pages: Pages) -> None:
    text = _Text(reader)
    for name, contents in reader.attachments.items():
        pages.attachments[name] = text.counted(contents[0])
        if len(contents) > 1:
            pages.faults.append(f"The file has more than one attachment named {name}.")
    for number, page in enumerate(reader.pages if RECORD in pages.attachments else (), 1):
        pages.texts.append("".join(text.of(page.get_contents(), page.get("/Resources"))))
        _annotations(page, number, pages)


def _annotations(page: Any, number: int, pages: Pages) -> None:
    for annotation in (item.get_object() for item in _entry(page, "/Annots") or ()):
        kind = annotation.get("/Subtype")
        if "/Sig" in (annotation.get("/FT"), _entry(annotation, "/Parent").get("/FT")):
            pages.notes.append(f"Page {number} has a signature field, which exap does not check.")
        elif kind in _REMARKS:
            pages.notes.append(f"Page {number} has comments, which are no part of the report.")
        elif kind != "/Link" or "/AP" in annotation:
            pages.faults.append(f"Page {number}: something was added over the page (a {str(kind)[1:]} annotation).")


def _entry(parent: Any, name: str) -> Any:
    found = parent.get_object().get(name) if parent else None
    return {} if found is None else found.get_object()


class _Text:
    def __init__(self, reader: PdfReader) -> None:
        self._reader = reader
        self._fonts: dict[int, Callable[[bytes], str]] = {}
        self._unpacked = 0

    def counted(self, data: bytes) -> bytes:
        """pypdf limits each stream, and this limits them together."""
        self._unpacked += len(data) + 1000
        if self._unpacked > 2 * MOST_FILE_BYTES:
            raise ValueError("too large")
        return data

    def of(self, stream: Any, resources: Any, depth: int = 0) -> Iterator[str]:
        if stream is None:
            return
        if depth > _MOST_DEPTH:
            raise ValueError("too deep")
        self.counted(stream.get_data())
        decode: Callable[[bytes], str] = _latin
        mode, saved = 0, []
        # One glyph may serve two characters, as a bracket does in text from right to left. A mark then says which.
        marks: list[str | None] = []
        for operands, operator in ContentStream(stream, self._reader, "bytes").operations:
            if operator == b"q":
                saved.append((decode, mode))
            elif operator == b"Q" and saved:
                decode, mode = saved.pop()
            elif operator == b"Tf":
                decode = self._font(_entry(_entry(resources, "/Font"), operands[0]))
            elif operator == b"Tr":
                mode = int(operands[0])
            elif operator in (b"Tj", b"TJ", b"'", b'"') and mode not in (3, 7):  # Those two draw nothing.
                strings = operands[-1] if operator == b"TJ" else operands[-1:]
                if not any(marks):
                    yield from (decode(item.original_bytes) for item in strings if hasattr(item, "original_bytes"))
            elif operator in (b"BDC", b"BMC"):
                marks.append(_actual_text(operands[-1]))
            elif operator == b"EMC" and marks:
                yield marks.pop() or ""
            elif operator == b"ET":
                yield " "
            elif operator == b"Do":
                form = _entry(_entry(resources, "/XObject"), operands[0])
                if form.get("/Subtype") == "/Form":
                    yield from self.of(form, form.get("/Resources", resources), depth + 1)

    def _font(self, font: Any) -> Callable[[bytes], str]:
        if "/ToUnicode" not in font:
            return _latin
        if id(font) not in self._fonts:
            letters = _letters(self.counted(font["/ToUnicode"].get_data()))
            size = 2 if font.get("/Subtype") == "/Type0" else 1
            # Glyph 0 is the box that stands for any character that no font has.
            letters |= {0: "\ufffd"} if size == 2 else {}
            self._fonts[id(font)] = lambda data: "".join(
                letters.get(int.from_bytes(data[at : at + size]), "\ufffd") for at in range(0, len(data), size)
            )
        return self._fonts[id(font)]


def _actual_text(properties: Any) -> str | None:
    if not isinstance(properties, dict) or "/ActualText" not in properties:
        return None
    return str(create_string_object(properties["/ActualText"].original_bytes))


def _latin(data: bytes) -> str:
    return data.decode("latin-1")


def _letters(table: bytes) -> dict[int, str]:
    """A font's ToUnicode table."""

    def text(digits: bytes) -> str:
        return bytes.fromhex(digits.decode()).decode("utf-16-be", "replace")

    letters: dict[int, str] = {}
    for block in table.split(b"beginbfchar")[1:]:
        found = _HEX.findall(block.partition(b"endbfchar")[0])
        letters |= {int(code, 16): text(value) for code, value in zip(found[::2], found[1::2], strict=False)}
    mapped = 0
    for block in table.split(b"beginbfrange")[1:]:
        for low, high, values in _RANGE.findall(block.partition(b"endbfrange")[0]):
            codes, texts = range(int(low, 16), int(high, 16) + 1), list(map(text, _HEX.findall(values)))
            if (mapped := mapped + len(codes)) > _MOST_MAPPED:
                raise ValueError("too large")
            if values.startswith(b"<"):
                texts = [texts[0][:-1] + chr(ord(texts[0][-1]) + step) for step in range(len(codes))]
            letters |= zip(codes, texts, strict=False)
    return letters
