"""A document as HTML, PDF, Word or Excel. The same document always gives the same bytes."""

from importlib import import_module

from exap.report.document import Document

__all__ = ["FORMATS", "render"]

_MODULES = {"html": "html", "pdf": "pdf", "docx": "word", "xlsx": "excel"}
FORMATS = tuple(_MODULES)


def render(document: Document, format: str) -> bytes:
    """Raises `InputError` if the logo or the letterhead cannot be read."""
    if format not in _MODULES:
        raise ValueError(f"unknown format {format!r}: expected one of {', '.join(FORMATS)}")
    data: bytes = import_module(f"{__name__}.{_MODULES[format]}").write(document)
    return data
