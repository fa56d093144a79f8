"""The empty Word document that a report is written into: exap's own, or the laboratory's letterhead."""

import io
from dataclasses import dataclass
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Mm

from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.report.writers.style import ACCENT, MUTED
from exap.report.writers.word_xml import KEEP, border, colour, size


def _space(before: float, after: float) -> str:
    return f'<w:spacing w:before="{before * 20:.0f}" w:after="{after * 20:.0f}" w:line="240" w:lineRule="auto"/>'


_LEFT = '<w:jc w:val="left"/>'
_STRONG = f"<w:b/>{colour(ACCENT)}"
# Paragraph and font settings, by the name that Word knows the style by in every language.
_STYLES = {
    "Normal": (_space(0, 6), f'<w:rFonts w:ascii="Arial" w:hAnsi="Arial"/>{size(9.5)}<w:lang w:val="en-GB"/>'),
    "Title": (_space(0, 2), _STRONG + size(18)),
    "Subtitle": (_space(0, 2), size(12)),
    "heading 1": (f'{KEEP}{_space(14, 5)}<w:outlineLvl w:val="0"/>', _STRONG + size(13.5)),
    "heading 2": (f'{KEEP}{_space(11, 4)}<w:outlineLvl w:val="1"/>', _STRONG + size(11.5)),
    "heading 3": (f'{KEEP}{_space(9, 4)}<w:outlineLvl w:val="2"/>', "<w:b/>"),
    "TOC Heading": (KEEP + _space(14, 5), _STRONG + size(13.5)),
    "toc 1": (_space(2, 0), ""),
    "toc 2": (f'{_space(0, 0)}<w:ind w:left="360"/>', ""),
    "caption": (_space(6, 4), size(9)),
    "List Bullet": (_space(0, 2), ""),
    "Report Table": (_space(1, 1) + _LEFT, size(8.5)),
    "Report Note": (_space(3, 6) + _LEFT, colour(MUTED) + size(8.5)),
    "Report Callout": (f'<w:keepLines/>{_space(0, 2)}<w:ind w:left="160"/>', ""),
    "Report Part": (
        f"{KEEP}<w:pageBreakBefore/><w:pBdr>{border('bottom', ACCENT, 10, 4)}</w:pBdr>{_space(0, 8)}"
        '<w:outlineLvl w:val="0"/>',
        _STRONG + size(17),
    ),
    "Report Step": (_space(1, 1) + _LEFT, size(8.5)),
    "Report Equation": (_space(1, 1) + _LEFT, size(8.5)),
    "Report Margin": (_space(0, 0) + _LEFT, colour(MUTED) + size(8.5)),
    "Report Gap": ('<w:spacing w:before="0" w:after="0" w:line="120" w:lineRule="exact"/>', size(2)),
}
_HEADING_LEVELS = (("decimal", "%1", 400, 400), ("decimal", "%1.%2", 520, 520))
_BULLET_LEVELS = (("bullet", "•", 340, 240),)


@dataclass(frozen=True)
class Base:
    """`styles` maps a style's name to its id. `width` and `height` are those of the text, in twentieths of a point."""

    file: Any
    styles: dict[str, str]
    width: int
    height: int
    heading_list: int
    bullet_list: int


def numbered(list_id: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list_id}"/></w:numPr>'


def elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))


def open_base(letterhead: Source | None) -> Base:
    if letterhead is None:
        file = docx.Document()
        page = file.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
        page.header_distance = page.footer_distance = Mm(10)
        for setting in file.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
            setting.set(qn("w:val"), "15")
        return _prepared(file, own=True)
    try:
        return _prepared(docx.Document(io.BytesIO(letterhead.data)), own=False)
    except Exception as error:  # A damaged file can fail in zipfile, zlib, lxml or python-docx, each in its own way.
        message = "the letterhead is not a Word document that can be read. Open it in Word and save it as .docx."
        raise InputError(Problem(message, letterhead.name)) from error


def saved(base: Base, content: str) -> bytes:
    """The file with this body. The root is parsed afresh, since lxml is slow to move a long table into another."""
    root = parse_xml(f"<w:document {nsdecls('w', 'r')}><w:body>{content}</w:body></w:document>")
    root.body.append(base.file.element.body.sectPr)
    root[:0] = base.file.element.findall(qn("w:background"))
    base.file.part._element = root
    file = io.BytesIO()
    base.file.save(file)
    return file.getvalue()


def _prepared(file: Any, own: bool) -> Base:
    body = file.element.body
    # The first section holds the headers and footers that later ones only inherit.
    settings = (body.xpath(".//w:sectPr") or elements("<w:sectPr/>"))[0]
    body[:] = [settings]
    for columns in settings.findall(qn("w:cols")):
        settings.remove(columns)
    page = file.sections[0]
    page.page_width, page.page_height = page.page_width or Mm(210), page.page_height or Mm(297)
    for name in ("left_margin", "right_margin", "top_margin", "bottom_margin"):
        if getattr(page, name) is None:
            setattr(page, name, Mm(20))
    width = (page.page_width - page.left_margin - page.right_margin - (page.gutter or 0)) // 635
    height = (page.page_height - page.top_margin - page.bottom_margin) // 635
    headings, bullets = _add_list(file, _HEADING_LEVELS), _add_list(file, _BULLET_LEVELS)
    lists = {"heading 1": numbered(headings), "heading 2": numbered(headings, 1), "List Bullet": numbered(bullets)}
    return Base(file, _add_styles(file.styles.element, own, lists), width, height, headings, bullets)


def _add_styles(styles: Any, replace: bool, lists: dict[str, str]) -> dict[str, str]:
    present = {(style.name_val or "").lower(): style for style in styles.xpath("w:style[@w:type='paragraph']")}
    ids: dict[str, str] = {}
    for name, (settings, font) in _STYLES.items():
        old = present.get(name.lower())
        ids[name] = old.styleId if old is not None else name.title().replace(" ", "")
        if old is not None:
            if not replace:
                continue
            styles.remove(old)
        while styles.get_by_id(ids[name]) is not None:
            ids[name] += "X"
        settings = settings.replace("<w:spacing", lists.get(name, "") + "<w:spacing")
        default = ' w:default="1"' if name == "Normal" else ""
        parent = "" if default else f'<w:basedOn w:val="{ids["Normal"]}"/>'
        parent += f'<w:next w:val="{ids["Normal"]}"/>' if name.startswith("heading") else ""
        styles.extend(
            elements(
                f'<w:style w:type="paragraph"{default} w:styleId="{ids[name]}"><w:name w:val="{name}"/>{parent}'
                f"<w:qFormat/><w:pPr>{settings}</w:pPr><w:rPr>{font}</w:rPr></w:style>"
            )
        )
    return ids


def _add_list(file: Any, levels: tuple[tuple[str, str, int, int], ...]) -> int:
    try:
        part = file.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING)
    except KeyError:
        empty = parse_xml(f"<w:numbering {nsdecls('w')}/>")
        part = NumberingPart(PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, empty, file.part.package)
        file.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
    numbering = part.element
    identity = 1 + max(map(int, numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0)
    content = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/><w:lvlText w:val="{text}"/>'
        f'<w:lvlJc w:val="left"/><w:pPr><w:ind w:left="{left}" w:hanging="{hanging}"/></w:pPr></w:lvl>'
        for level, (kind, text, left, hanging) in enumerate(levels)
    )
    (definition,) = elements(f'<w:abstractNum w:abstractNumId="{identity}">{content}</w:abstractNum>')
    numbering.insert_element_before(definition, "w:num", "w:numIdMacAtCleanup")
    return int(numbering.add_num(identity).numId)
