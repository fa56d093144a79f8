"""An editable Word document, with real headings, lists, captions, fields and equations."""

import io
from datetime import datetime, time
from itertools import count
from typing import Any

from docx.oxml.ns import qn
from docx.oxml.shape import CT_Inline
from docx.shared import Twips

from exap.calculation.steps import Subheading
from exap.report.document import Contents, Document, PageBreak, Signatures
from exap.report.figures import Picture, picture
from exap.report.figures.photographs import logo, logo_width
from exap.report.typeset.lines import BESIDE, display, width
from exap.report.typeset.nodes import Token
from exap.report.typeset.nodes import row as join
from exap.report.typeset.omml import omml
from exap.report.writers import word_xml as xml
from exap.report.writers.archive import repacked
from exap.report.writers.page_estimate import ends_on_first_page, likely_pages
from exap.report.writers.parts import (
    CalloutBox,
    Front,
    Illustration,
    Items,
    NumberedHeading,
    Part,
    PrintedTable,
    Prose,
    Steps,
    Working,
    front,
)
from exap.report.writers.style import ACCENT, MUTED, RULE, SHADE, TONES
from exap.report.writers.table_widths import columns, paged
from exap.report.writers.word_base import Base, elements, numbered, open_base, saved
from exap.report.writers.word_xml import KEEP

_RIGHT = '<w:jc w:val="right"/>'
_SMALL = xml.colour(MUTED) + xml.size(7.5)
_STEP_LETTERS = 37  # On one line of a step's title.
_MIDDLE = '<w:vAlign w:val="center"/>'
_ABOVE = '<w:spacing w:before="80"/>'
_DRAFT = xml.run("DRAFT", "<w:b/>" + xml.colour(TONES["not_met"][0]))
# What must follow updateFields in the settings, since Word is strict about order.
_LATER_SETTINGS = (
    "w:hdrShapeDefaults", "w:footnotePr", "w:endnotePr", "w:compat", "w:docVars", "w:rsids", "m:mathPr",
    "w:attachedSchema", "w:themeFontLang", "w:clrSchemeMapping", "w:shapeDefaults", "w:decimalSymbol",
    "w:listSeparator",
)  # fmt: skip


def write(document: Document) -> bytes:
    base, head, body = open_base(document.letterhead), front(document), paged(document)
    writer = _WordWriter(base, body)
    content = [writer.title(head, logo(document.logo) if document.logo else None), *map(writer.part, body)]
    writer.margins(head, own=document.letterhead is None)
    _describe(base.file, head, document)
    return repacked(saved(base, "".join(content)))


def _describe(file: Any, head: Front, document: Document) -> None:
    properties = file.core_properties
    properties._element[:] = []
    properties.title, properties.author = head.title[:255], head.author[:255]
    if document.issued:
        properties.created = datetime.combine(document.issued, time())
    # Only Word knows where its pages break, so it is asked to update the page numbers of the contents.
    settings = file.settings.element
    for old in settings.findall(qn("w:updateFields")):
        settings.remove(old)
    settings.insert_element_before(*elements('<w:updateFields w:val="true"/>'), *_LATER_SETTINGS)


class _WordWriter:
    def __init__(self, base: Base, body: list[Part]) -> None:
        self.base = base
        self.body = body
        self.ids = count(10_001)  # Clear of those in a letterhead.
        self.right_tab = f'<w:tabs><w:tab w:val="right" w:pos="{base.width}"/></w:tabs>'
        self.gap = self.paragraph("Report Gap")
        # A table needs a paragraph after it. This one is too low to start a page of its own.
        self.hairline = self.paragraph(
            "Report Table", "", '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'
        )

    def paragraph(self, style: str, content: str = "", settings: str = "") -> str:
        return xml.paragraph(self.base.styles[style], content, settings)

    def image(self, drawn: Picture, across: float, description: str) -> str:
        relation, _ = self.base.file.part.get_or_add_image(io.BytesIO(drawn.data))
        size = Twips(round(across)), Twips(round(across * drawn.aspect))
        inline = CT_Inline.new_pic_inline(next(self.ids), relation, f"picture.{drawn.kind}", *size)
        inline.docPr.set("descr", description)
        inline.attrib.update(dict.fromkeys(("distL", "distR"), "0"))  # LibreOffice otherwise adds a margin.
        return f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>"

    def title(self, head: Front, mark: Picture | None) -> str:
        facts = (_DRAFT + xml.run("   ") if head.draft else "") + xml.run(head.number)
        text = self.paragraph("Title", xml.run(head.title))
        text += self.paragraph("Subtitle", xml.run(head.subtitle)) if head.subtitle else ""
        rule = xml.border("bottom", ACCENT, 10, 4)
        if not mark:
            return text + self.paragraph("Report Note", facts, f"<w:pBdr>{rule}</w:pBdr>")
        across = logo_width(mark) / 25.4 * 1440
        widths = [self.base.width - round(across) - 200, round(across) + 200]
        cells = (
            text + self.paragraph("Report Note", facts),
            self.paragraph("Normal", self.image(mark, across, "Logo"), _RIGHT),
        )
        return xml.table(widths, [xml.table_row(map(xml.cell, widths, cells))], rule, 0) + self.gap

    def margins(self, head: Front, own: bool) -> None:
        """The report's number and page go under whatever the letterhead's footers hold."""
        file, draft = self.base.file, _DRAFT if head.draft else ""
        page = file.sections[0]
        middle = self.right_tab.replace("<w:tabs>", f'<w:tabs><w:tab w:val="center" w:pos="{self.base.width // 2}"/>')
        pages = xml.run("Page ") + xml.field("PAGE", "1") + xml.run(" of ") + xml.field("NUMPAGES", "1")
        rule = f"<w:pBdr>{xml.border('top', RULE, 4, 4)}</w:pBdr>"
        line = self.paragraph(
            "Report Margin", xml.run(head.number) + xml.tab() + draft + xml.tab() + pages, rule + middle
        )
        if own:
            page.different_first_page_header_footer = True
            running = self.paragraph("Report Margin", xml.run(head.title) + xml.tab() + draft, self.right_tab)
            page.header._element[:] = elements(running)
        footers = [page.footer]
        footers += [page.first_page_footer] if page.different_first_page_header_footer else []
        footers += [page.even_page_footer] if file.settings.odd_and_even_pages_header_footer else []
        for footer in footers:
            kept = [] if footer.is_linked_to_previous else list(footer._element)
            footer._element[:] = kept + elements(line)

    def part(self, part: Part) -> str:
        match part:
            case NumberedHeading():
                identity = next(self.ids)
                start = f'<w:bookmarkStart w:id="{identity}" w:name="{part.anchor}"/>'
                text = f'{start}{xml.run(part.text)}<w:bookmarkEnd w:id="{identity}"/>'
                if part.new_page:
                    return self.paragraph("Report Part", text)
                return self.paragraph(
                    f"heading {part.level}", text, KEEP + numbered(self.base.heading_list, part.level - 1)
                )
            case Subheading():
                return self.paragraph("heading 3", xml.run(part.text), KEEP + numbered(0))
            case Prose():
                return self.paragraph("Normal", xml.runs(part.line), KEEP + _ABOVE if part.leads else "")
            case Items():
                return self.bullets(part)
            case CalloutBox():
                return self.box(part)
            case PrintedTable():
                return self.grid(part)
            case Steps():
                return self.steps(part)
            case Illustration():
                drawn = picture(part.figure, "png")
                across = min(min(self.base.width, 9640) * drawn.share, 12_000 / drawn.aspect)
                image = self.image(drawn, across, part.description)
                single = '<w:spacing w:before="120" w:after="0" w:line="240" w:lineRule="auto"/><w:jc w:val="center"/>'
                return self.paragraph("Normal", image, KEEP + single) + self.caption(part.label, part.caption)
            case Contents():
                return self.contents()
            case PageBreak():
                return self.paragraph("Report Gap", "", f"{KEEP}<w:pageBreakBefore/>")
            case Signatures():
                return "".join(self.signatures(part.people[at : at + 3]) for at in range(0, len(part.people), 3))

    def bullets(self, items: Items) -> str:
        bullet = numbered(self.base.bullet_list)
        settings = [KEEP * (items.leads or items.short) + bullet] * (len(items.lines) - 1)
        settings.append(KEEP * items.leads + bullet + '<w:spacing w:after="120"/>')
        lines = zip(items.lines, settings, strict=False)
        return "".join(self.paragraph("List Bullet", xml.runs(line), own) for line, own in lines)

    def caption(self, label: str, text: str, settings: str = "", again: bool = False) -> str:
        kind, number = label.split()
        font = "<w:b/>" + xml.colour(ACCENT)
        counter = xml.field(f"SEQ {kind} " + (r"\c" if again else r"\* ARABIC"), number, font)
        return self.paragraph("caption", xml.run(f"{kind} ", font) + counter + xml.run(f"  {text}"), settings)

    def contents(self) -> str:
        """A field for each page number, and no TOC field round them, since LibreOffice updates none inside one."""
        area = self.base.width / 20, self.base.height / 20
        entries, pages = [], likely_pages(self.body, *area)
        for section in (part for part in self.body if isinstance(part, NumberedHeading)):
            stops = f'<w:tab w:val="left" w:pos="{360 if section.level == 1 else 880}"/>' if section.level else ""
            stops = f'<w:tabs>{stops}<w:tab w:val="right" w:leader="dot" w:pos="{self.base.width}"/></w:tabs>'
            text = xml.field(rf"REF {section.anchor} \r \h", section.number) + xml.tab() if section.level else ""
            text += xml.run(section.text, "" if section.level else "<w:b/>") + xml.tab()
            text += xml.field(rf"PAGEREF {section.anchor} \h", str(pages[section.anchor]))
            entries.append(self.paragraph(f"toc {section.level or 1}", text, stops))
        start = "<w:pageBreakBefore/>" * ends_on_first_page(self.body, *area)
        return self.paragraph("TOC Heading", xml.run("Contents"), start + numbered(0)) + "".join(entries) + self.gap

    def box(self, box: CalloutBox) -> str:
        ink, paper = TONES[box.tone]
        look = f"<w:pBdr>{xml.border('left', ink, 18, 6)}</w:pBdr>{xml.shade(paper)}"
        lines = [xml.run(box.title, "<w:b/>" + xml.colour(ink)), *map(xml.runs, box.lines)]
        kept = [self.paragraph("Report Callout", line, KEEP + look) for line in lines[:-1]]
        return "".join(kept) + self.paragraph("Report Callout", lines[-1], look) + self.gap

    def grid(self, grid: PrintedTable) -> str:
        fit = columns(grid, self.base.width / 20, 1.12)
        widths = [round(points * 20) for points in fit.widths]
        rows = []
        lines = [grid.header, *grid.rows] if grid.header else list(grid.rows)
        for index, line in enumerate(lines):
            head, group = bool(grid.header) and index == 0, grid.heads_group(line)
            # No page has the first or the last row alone, or ends with the heading of a group.
            tied = index < 2 or index == len(lines) - 2 or group or len(lines) < 8 or grid.source.whole
            keep = KEEP if (tied if index < len(lines) - 1 else grid.note) else ""
            cells = []
            for column, (text, across) in enumerate(zip(line, grid.spanned(line, widths), strict=True)):
                content = xml.runs(text, fit.size, bold=head or group or not (grid.header or column))
                right = f'<w:ind w:right="{round(fit.gaps[column] * 20)}"/>{_RIGHT}' if grid.numeric[column] else ""
                content = self.paragraph("Report Table", content, keep + right)
                reach = xml.reach(len(widths) - column if column == len(line) - 1 else 1)
                cells.append(xml.cell(round(across), content, reach + (xml.shade(SHADE) if head or group else "")))
            short = sum(len(span.text) for text in line for span in text) < 800
            rows.append(xml.table_row(cells, whole=short, repeated=head))
        borders = (
            xml.border("top", ACCENT if grid.header else RULE)
            + xml.border("bottom", RULE)
            + xml.border("insideH", RULE)
        )
        return (
            (self.caption(grid.label, grid.caption, KEEP, grid.continued) if grid.label else "")
            + (xml.table(widths, rows, borders, round(fit.size * 8)) if rows else "")
            + (self.paragraph("Report Note", xml.runs(grid.note)) if grid.note else self.gap)
        )

    def steps(self, steps: Steps) -> str:
        widths = [round(self.base.width * share) for share in (1 - BESIDE, BESIDE)]
        rows = [xml.table_row(self.step(row, widths)) for row in steps.rows]
        return xml.table(widths, rows, xml.border("top", RULE, 2) + xml.border("insideH", RULE, 2), 30) + self.gap

    def step(self, row: Working, widths: list[int]) -> list[str]:
        # Word would break a clause at any of its spaces and hyphens, so one that may not fit takes its own line.
        beside = len(row.title) + 0.85 * len(row.clause) < _STEP_LETTERS
        clause = xml.run(("  " if beside else "\n") + row.clause, _SMALL) if row.clause else ""
        title = self.paragraph("Report Step", xml.run(row.title) + clause, '<w:ind w:right="120"/>')
        if not row.step.equation:
            content = self.paragraph(
                "Report Step", xml.runs(row.outcome) + xml.run("    ") + xml.runs(row.told, 8, ink=MUTED)
            )
            return [xml.cell(widths[0], title, _MIDDLE), xml.cell(widths[1], content, _MIDDLE)]
        maths = display(row.step, self.base.width / 230)
        indent = f'<w:ind w:left="{round(width(maths.symbol) * 170)}"/>'
        content = self.paragraph("Report Equation", omml(join(maths.symbol, maths.lines[0])))
        for line in maths.lines[1:]:
            # LibreOffice needs something to the left of an equals sign.
            content += self.paragraph("Report Equation", omml(join(Token("words", "\u200a"), line)), indent)
        if maths.beside:
            return [xml.cell(widths[0], title, _MIDDLE), xml.cell(widths[1], content, _MIDDLE)]
        return [xml.cell(sum(widths), title + content, xml.reach(2))]

    def signatures(self, people: tuple[tuple[str, str], ...]) -> str:
        across = self.base.width // max(len(people), 2)
        line = f"<w:pBdr>{xml.border('bottom', MUTED)}</w:pBdr>"

        def blank(label: str, before: int) -> str:
            space = f'<w:spacing w:before="{before}" w:after="0"/>'
            return self.paragraph("Report Note", xml.run(label), line + space) + self.gap

        cells = []
        for role, name in people:
            content = self.paragraph("Report Table", xml.run(role, "<w:b/>" + xml.colour(ACCENT) + xml.size(10)))
            named = self.paragraph("Report Table", xml.run(name), '<w:spacing w:before="120" w:after="120"/>')
            content += (named if name else blank("Name", 120)) + blank("Signature", 400) + blank("Date", 120)
            cells.append(xml.cell(across, content))
        borders = "".join(xml.border(side, RULE) for side in ("top", "left", "bottom", "right", "insideV"))
        return xml.table([across] * len(people), [xml.table_row(cells)], borders, 140) + self.hairline
