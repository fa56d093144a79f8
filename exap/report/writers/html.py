"""One self-contained HTML file, with no script and nothing to fetch."""

from base64 import b64encode
from functools import cache
from html import escape

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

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


def _html(line: Line) -> str:
    return "".join([_TAGS[span.style].format(escape(span.text), span.detail) for span in line])


def _rows(grid: PrintedTable, fit: Columns) -> Markup:
    """The head and the body of a table. A template would be slow over thousands of rows."""
    count, settings = len(fit.widths), []
    for numeric, gap in zip(grid.numeric, fit.gaps, strict=True):
        padding = f' style="padding-right: {PADDING + gap / fit.size:.2f}em"' if gap else ""
        settings.append(f' class="n"{padding}' if numeric else "")

    def cells(row: tuple[Line, ...]) -> str:
        if grid.heads_group(row):
            return f'<th scope="rowgroup" class="group" colspan="{count}">{_html(row[0])}</th>'
        found = [f"<td{setting}>{_html(cell)}</td>" for cell, setting in zip(row, settings, strict=False)]
        if row and not grid.header:
            found[0] = f'<th scope="row">{_html(row[0])}</th>'
        if 1 < len(row) < count:
            found[-1] = f'<td colspan="{count - len(row) + 1}">{_html(row[-1])}</td>'
        return "".join(found)

    head = "".join(f'<th scope="col"{one}>{_html(cell)}</th>' for cell, one in zip(grid.header, settings, strict=False))
    body = "".join(f"<tr>{cells(row)}</tr>\n" for row in grid.rows)
    return Markup(f"{head and f'<thead><tr>{head}</tr></thead>'}\n<tbody>\n{body}</tbody>")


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
        "line": lambda line: Markup(_html(line)),
        "css_string": _css_string,
        "base64": lambda data: Markup(b64encode(data).decode()),
        "mathml": lambda node: Markup(mathml(node)),
    }
    shared = {"style": style, "version": __version__, "display": display, "picture": picture, "columns": columns}
    return environment.get_template("report.html", globals=shared | {"rows": _rows, "room": HTML_LINE})
