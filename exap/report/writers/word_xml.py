"""Pieces of WordprocessingML. python-docx's objects are too slow for thousands of cells, and have no fields."""

from collections.abc import Iterable, Sequence
from html import escape

from exap.report.writers.spans import Line
from exap.report.writers.style import TONES

KEEP = "<w:keepNext/>"


def colour(value: str) -> str:
    return f'<w:color w:val="{value[1:]}"/>'


def shade(value: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{value[1:]}"/>'


def size(points: float) -> str:
    return f'<w:sz w:val="{round(points * 2)}"/>'


def border(side: str, value: str, eighths: int = 4, space: int = 0) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{value[1:]}"/>'


def run(text: str, font: str = "") -> str:
    content = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r><w:rPr>{font}</w:rPr>{content}</w:r>"


def tab() -> str:
    return "<w:r><w:tab/></w:r>"


def mark(kind: str, font: str = "") -> str:
    return f'<w:r><w:rPr>{font}</w:rPr><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(code: str, font: str = "") -> str:
    instruction = f'<w:r><w:rPr>{font}</w:rPr><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return mark("begin", font) + instruction + mark("separate", font)


def field(code: str, shown: str, font: str = "") -> str:
    """`shown` stands until Word updates the field."""
    return field_start(code, font) + run(shown, font) + mark("end", font)


def runs(line: Line, points: float = 0, bold: bool = False, ink: str = "") -> str:
    found = []
    for index, span in enumerate(line):
        # A granted number stays on the line of its unit.
        unit = index and line[index - 1].claim and line[index - 1].text[-1:].isdigit() and span.text.startswith(" kN")
        text = f"\N{NO-BREAK SPACE}{span.text[1:]}" if unit else span.text
        font = "<w:b/>" if bold or span.style == "bold" else ""
        font += "<w:i/>" if span.style == "italic" else ""
        font += colour(TONES[span.detail][0]) if span.style == "bold" and span.detail else ink and colour(ink)
        font += size(points) if points else ""
        font += '<w:vertAlign w:val="subscript"/>' if span.style == "sub" else ""
        found.append(field(rf"REF {span.detail} \r \h", text, font) if span.style == "link" else run(text, font))
    return "".join(found)


def paragraph(style: str, content: str = "", settings: str = "") -> str:
    named = f'<w:pStyle w:val="{escape(style)}"/>' if style else ""
    return f"<w:p><w:pPr>{named}{settings}</w:pPr>{content}</w:p>"


def cell(width: int, content: str, settings: str = "") -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{settings}</w:tcPr>{content}</w:tc>'


def reach(columns: int) -> str:
    return f'<w:gridSpan w:val="{columns}"/>' if columns > 1 else ""


def table_row(cells: Iterable[str], whole: bool = True, repeated: bool = False) -> str:
    settings = "<w:cantSplit/>" * whole + "<w:tblHeader/>" * repeated
    return f"<w:tr><w:trPr>{settings}</w:trPr>{''.join(cells)}</w:tr>"


def table(widths: Sequence[int], rows: Iterable[str], borders: str = "", padding: int = 70) -> str:
    """Lengths are in twentieths of a point."""
    margins = "".join(f'<w:{side} w:w="{padding}" w:type="dxa"/>' for side in ("left", "right"))
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblBorders>{borders}</w:tblBorders>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
