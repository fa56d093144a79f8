"""A job's result as files."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from exap.calculation.details import Provenance
from exap.calculation.exhibits import Figure
from exap.calculation.remedies import listed
from exap.calculation.sources import Source
from exap.jobs import job
from exap.report.document import Document
from exap.report.figures import labels
from exap.report.figures.fonts import unprintable

FORMATS = ("html", "pdf", "docx", "xlsx", "json")
_ESCAPE = re.compile(r"\\(?:\\|(u[0-9a-f]{4}|U00(?:0[0-9a-f]|10)[0-9a-f]{4}))")


def json_text(content: object) -> str:
    """ASCII only, so that it survives any console or code page."""
    return json.dumps(content, indent=1, allow_nan=False)


def outputs(
    name: str,
    result: Any,
    formats: Iterable[str],
    options: Mapping[str, str | None] | None = None,
    tell: Callable[[str], None] = lambda line: None,
) -> dict[str, bytes]:
    """The content of the file for each format. `options` are those that the job ran with, for `verify` to repeat.

    `tell` is given each line that the author should read before sending the files.
    """
    wanted = dict.fromkeys(formats, b"")
    if "json" in wanted:
        wanted["json"] = f"{json_text(job(name).as_json(result))}\n".encode()
    if printed := [extension for extension in wanted if extension != "json"]:
        from exap.jobs.bundle import Bundle
        from exap.report.writers import render

        document, bundle = job(name).document(result), None
        for extension in printed:
            attachments: tuple[Source, ...] = ()
            if extension in ("html", "pdf"):
                bundle = bundle or Bundle(name, result.provenance, job(name).as_json(result), options or {})
                attachments = bundle.attachments(document, extension)
            wanted[extension] = render(replace(document, attachments=attachments), extension)
        for line in (*carried(result.provenance, printed), *_boxes(document, printed)):
            tell(line)
    return wanted


def carried(provenance: Provenance, formats: list[str]) -> Iterator[str]:
    """What these formats carry with them, and what they leave out."""
    carriers = [extension.upper() for extension in ("pdf", "html") if extension in formats]
    if not (carriers and provenance.sources and provenance.details.include_inputs):
        return
    main, *others = provenance.sources
    subject = f"The {' and the '.join(carriers)} {'carry' if carriers[1:] else 'carries'}"
    inside = [source.name for source in others if not source.outside]
    yield f"{subject} the whole of {main.name}{f', and also {listed(inside)}' if inside else ''}."
    if provenance.unread:
        yield (
            f"Warning: {main.name} has notes or sheets that exap did not read, and they travel with the report. "
            "Delete any that are private, or set 'Include inputs' to no on the Report sheet."
        )
    for source in others:
        if source.outside:
            cost = " Without it, 'exap verify' cannot recompute the report." * provenance.needs(source)
            yield f"Not attached, because it is outside the workbook's folder: {source.name}.{cost}"


def _boxes(document: Document, formats: list[str]) -> Iterator[str]:
    if "pdf" in formats and (letters := unprintable(_text(document))):
        codes = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in letters[:10]) + ", …" * (len(letters) > 10)
        yield f"Warning: no font on this computer has {codes}, so the PDF prints a box. Install a font that has them."


def _text(document: Document) -> str:
    """Every text that the user can have typed, among other characters."""
    texts = (" ".join(labels(block)) if isinstance(block, Figure) else repr(block) for block in document.blocks)
    text = " ".join((document.title, document.subtitle, document.number, document.author, *texts))
    # `repr` escapes a private character, such as one pasted from the Symbol font.
    return _ESCAPE.sub(lambda found: chr(int(found[1][1:], 16)) if found[1] else "", text)
