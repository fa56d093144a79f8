"""One self-contained HTML file, with no script and nothing to fetch."""

from base64 import b64encode
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from exap.report.document import Document
from exap.report.figures import picture
from exap.report.figures.photographs import logo, logo_width
from exap.report.typeset.lines import HTML_LINE, display
from exap.report.typeset.mathml import mathml
from exap.report.writers import style
from exap.report.writers.parts import NumberedHeading, PrintedTable, front
from exap.report.writers.spans import Line
from exap.report.writers.table_widths import PADDING, Columns, columns, paged
from exap.resources import TEMPLATES
from exap.version import __version__

_TAGS = {
    "": "{0}",
    "italic": "<i>{0}</i>",
    "sub": "<sub>{0}</sub>",
    "bold": '<strong class="{1}">{0}</strong>',
    "link": '<a href="#{1}">{0}</a>',
}


def write(document: Document) -> bytes:
    body = paged(document)
    mark = logo(document.logo) if document.logo else None
    page = _template().render(
        front=front(document),
        parts=[(type(part).__name__, part) for part in body],
        sections=[part for part in body if isinstance(part, NumberedHeading)],
        logo=mark,
        logo_width=mark and logo_width(mark),
        attachments=document.attachments,
    )
    return page.encode("utf-8", "xmlcharrefreplace")


def _line(line: Line) -> Markup:
    return Markup("".join(_TAGS[span.style].format(escape(span.text), span.detail) for span in line))


def _alignment(grid: PrintedTable, fit: Columns, column: int) -> Markup:
    gap = f' style="padding-right: {PADDING + fit.gaps[column] / fit.size:.2f}em"' if fit.gaps[column] else ""
    return Markup(f' class="n"{gap}' if grid.numeric[column] else "")


def _css_string(text: str) -> Markup:
    return Markup('"' + "".join(letter if letter.isalnum() else f"\\{ord(letter):06x}" for letter in text) + '"')


@cache
def _template() -> Template:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES / "report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "line": _line,
        "css_string": _css_string,
        "base64": lambda data: Markup(b64encode(data).decode()),
        "mathml": lambda node: Markup(mathml(node)),
    }
    shared = {"style": style, "version": __version__, "display": display, "picture": picture, "columns": columns}
    return environment.get_template("report.html", globals=shared | {"alignment": _alignment, "room": HTML_LINE})
