import io
import os
import re
import shutil
import subprocess
import sys
from base64 import b64decode
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

import docx
import numpy as np
import pytest
from docx.shared import Mm, Pt
from PIL import Image
from pypdf import PdfReader

from exap.calculation.exhibits import Paragraph, Ref, table
from exap.calculation.sources import Source
from exap.calculation.steps import Quantity, Step, Subheading
from exap.errors import InputError
from exap.report.document import Bullets, Callout, Contents, Heading, Signatures
from exap.report.writers import FORMATS, render
from tests.writers.reading import Page, document, pdf_pages, text_of, word_part
from tests.writers.sample import AWKWARD, sample, steps

every_format = pytest.mark.parametrize("kind", FORMATS)


def squeezed(text):
    return "".join(text.split())


def test_another_process_gives_the_same_bytes(files, tmp_path):
    (tmp_path / "matplotlibrc").write_text("lines.solid_capstyle: round\nfont.size: 20\naxes.facecolor: red\n")
    script = (
        "from hashlib import sha256; from exap.report.writers import *; from tests.writers.sample import sample\n"
        "document = sample()\nfor kind in FORMATS[::-1]: print(sha256(render(document, kind)).hexdigest())"
    )
    settings = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "MATPLOTLIBRC": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parents[2], env=settings)
    assert printed.decode().split() == [sha256(files[kind]).hexdigest() for kind in FORMATS[::-1]]


@every_format
def test_every_format_shows_the_same_numbers(files, kind):
    text = text_of(kind, files[kind])
    # Equation (4.22) at 0.5 gives 584.7, and the wide table's last number is 1234.5 / 55.
    for expected in ("0.494", "61.25", "122.5", "584.7", "821.3", "0.001037", "39.19", "22.45", "EN 1993-1-2 (4.22)"):
        assert expected in text
    for expected in ("DRAFT", "EX-2031/7", "See section 3.", "Table 2", "Figure 4", "Fitted", "A. Engineer"):
        assert squeezed(expected) in squeezed(text)


@every_format
def test_text_stays_text_in_every_place(kind):
    text = " ".join(AWKWARD) + '\x00\u202e"'
    formula = next(step for step in steps() if getattr(step, "equation", None))
    blocks = (
        Heading(text), Subheading(text), Paragraph(text), Bullets((text,)), Callout(text, (text,)),
        table(text, [text], [[text]], text), Signatures(((text, text),)),
        Step(text, None, Quantity("x", 1), "given", method=text), replace(formula, title=text),
    )  # fmt: skip
    data = render(replace(document(*blocks), title=text, subtitle=text), kind)
    assert squeezed(text_of(kind, data)).count(squeezed(" ".join(AWKWARD) + '[U+0000][U+202E]"')) >= 17


@every_format
def test_a_symbol_or_unit_may_hold_anything(kind):
    formula = next(step for step in steps() if getattr(step, "equation", None))
    step = replace(formula, result=Quantity('x_#panic("a")$<b>\\', 0.5, '")#x&'))
    text = text_of(kind, render(document(step), kind))
    assert '#panic("a")$<b>\\' in text
    assert '")#x&' in text


@every_format
def test_empty_and_ragged_blocks(kind):
    blocks = (
        Contents(), table("None", ["A"], []), table("", [], []), table("", ["A"], [[1, 2.5], []]), Bullets(()),
        Callout("", ()), Paragraph(""), Signatures(()), Paragraph("The end"),
    )  # fmt: skip
    text = text_of(kind, render(document(*blocks), kind))
    assert "2.5" in text
    assert "The end" in text
    assert "DRAFT" not in text


def test_mistakes_in_a_document_are_not_printed():
    with pytest.raises(ValueError, match="nowhere"):
        render(document(Paragraph(Ref("nowhere"))), "html")
    with pytest.raises(ValueError, match="html, pdf, docx, xlsx"):
        render(document(), "rtf")


def test_html_is_self_contained(files):
    tags = Page(files["html"]).tags
    assert not {"script", "link", "iframe", "object"} & {tag for tag, _ in tags}
    images = [attributes for tag, attributes in tags if tag == "img"]
    assert len(images) == 5
    assert all(image["src"].startswith("data:") and image["alt"] for image in images)
    links = {attributes["href"] for _, attributes in tags if "href" in attributes}
    assert links == {f"#{attributes['id']}" for _, attributes in tags if "id" in attributes}


def test_attachments_come_back_unchanged(files):
    expected = {source.name: source.data for source in sample().attachments}
    held = {a["data-name"]: b64decode(a["value"]) for tag, a in Page(files["html"]).tags if tag == "data"}
    assert held == expected
    assert {name: data for name, (data,) in PdfReader(io.BytesIO(files["pdf"])).attachments.items()} == expected


def test_an_attachment_may_have_any_name():
    names = ["../up.csv", "C:\\logs\\a.csv", "/root.csv", "report.json", "Prüfung 1.csv", "./a.csv", "a.csv"]
    sources = tuple(Source(name, name.encode()) for name in names)
    reader = PdfReader(io.BytesIO(render(document(attachments=sources), "pdf")))
    assert {file.description: file.content for file in reader.attachment_list} == {s.name: s.data for s in sources}


def test_pdf_pages_are_numbered_and_listed(files):
    reader, pages = PdfReader(io.BytesIO(files["pdf"])), pdf_pages(files["pdf"])
    assert [round(float(side)) for side in reader.pages[0].mediabox[2:]] == [595, 842]
    for number, text in enumerate(pages, 1):
        assert f"EX-2031/7DRAFTPage{number}of{len(pages)}" in squeezed(text)
        assert ("Beam_x" in text) == ("Member" in text)
    (start,) = (number for number, text in enumerate(pages, 1) if "Moment in fire" in text)
    assert f"3Calculation{start}" in squeezed(pages[1])
    assert [item.title for item in reader.outline if not isinstance(item, list)][:2] == ["1 Conclusions", "2 Inputs"]


def test_nothing_runs_into_the_pdf_margin(files, tmp_path):
    if not shutil.which("pdftoppm"):
        pytest.skip("pdftoppm is not installed")
    subprocess.run(["pdftoppm", "-r", "25.4", "-gray", "-", tmp_path / "page"], input=files["pdf"], check=True)
    pages = [np.asarray(Image.open(path)) for path in tmp_path.iterdir()]  # A pixel to a millimetre.
    assert pages
    assert all(page[:, :18].min() == page[:, 192:].min() == 255 for page in pages)


def test_a_row_longer_than_a_page_is_not_cut_off():
    words = [f"w{number}" for number in range(2500)]
    text = " ".join(pdf_pages(render(document(table("", ["A", "B"], [["x", " ".join(words)]])), "pdf")))
    assert re.findall(r"w\d+", text) == words


SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/></svg>'


@pytest.mark.parametrize("kind", ["html", "pdf", "docx"])
def test_logos(kind):
    assert render(document(logo=Source("logo.svg", SVG)), kind) != render(document(), kind)
    for name in ("logo.png", "logo.svg"):
        with pytest.raises(InputError, match=f"{name}: this is not a picture"):
            render(document(logo=Source(name, b"not a picture")), kind)


def test_word_uses_its_own_features(files):
    file = docx.Document(io.BytesIO(files["docx"]))
    assert [p.text for p in file.paragraphs if p.style.name == "Heading 1"][:2] == ["Conclusions", "Inputs"]
    body = word_part(files["docx"])
    counts = {tag: len(list(body.iter(f"{{*}}{tag}"))) for tag in ("oMath", "tblHeader", "drawing")}
    assert counts["oMath"] >= 6
    assert (counts["tblHeader"], counts["drawing"]) == (3, 5)
    assert {"PAGEREF", "SEQ", "REF"} <= {code.text.split()[0] for code in body.iter("{*}instrText")}


def letterhead(bare):
    file = docx.Document()
    page = file.sections[0]
    page.left_margin, page.different_first_page_header_footer = Mm(40), True
    page.first_page_header.paragraphs[0].text = "Northern Fire Laboratory"
    page.footer.paragraphs[0].text = "Registered office"
    file.styles["Heading 1"].font.size = Pt(21)
    file.add_paragraph("Dear Sir")
    file.add_section()
    if bare:
        file.styles.element[:] = []
        file.part.drop_rel(next(key for key, rel in file.part.rels.items() if rel.reltype.endswith("numbering")))
    data = io.BytesIO()
    file.save(data)
    return Source("letterhead.docx", data.getvalue())


@pytest.mark.parametrize("bare", [False, True])
def test_a_letterhead_is_kept(bare):
    data = render(document(Heading("Scope"), Bullets(("One",)), draft=True, letterhead=letterhead(bare)), "docx")
    file = docx.Document(io.BytesIO(data))
    (page,) = file.sections
    assert round(page.left_margin.mm) == 40
    assert page.first_page_header.paragraphs[0].text == "Northern Fire Laboratory"
    assert [p.text for p in page.footer.paragraphs] == ["Registered office", "N-1\tDRAFT\tPage 1 of 1"]
    assert page.first_page_footer.paragraphs[-1].text.startswith("N-1\tDRAFT")
    assert [(p.text, p.style.name) for p in file.paragraphs[-2:]] == [("Scope", "Heading 1"), ("One", "List Bullet")]
    assert (file.styles["Heading 1"].font.size == Pt(21)) != bare
    assert "Dear Sir" not in text_of("docx", data)


def test_a_bad_letterhead_is_refused(files):
    for content in (b"", b"plain text", files["xlsx"], files["docx"][:5000]):
        with pytest.raises(InputError, match=r"head\.docx: the letterhead is not a Word document"):
            render(document(letterhead=Source("head.docx", content)), "docx")


@pytest.mark.slow
def test_word_opens_in_libreoffice(files, libreoffice):
    pages = pdf_pages(libreoffice({"report.docx": files["docx"]}, "pdf")["report.docx"])
    for number, text in enumerate(pages, 1):
        assert f"Page{number}of{len(pages)}" in squeezed(text)
        assert "¿" not in text  # Its mark for an equation that it cannot read.
