"""What a report carries with it, and what its author is told of that."""

from dataclasses import replace
from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter

import exap
from exap.calculation.sources import Source
from exap.jobs.outputs import outputs
from exap.report.writers import render
from exap.review.pdf_pages import read_pdf
from exap.review.verify import verify
from tests.steel_books import steel_book
from tests.writers.reading import document


def written(book):
    said = []
    return outputs("assess", exap.assess(book), ["pdf"], tell=said.append)["pdf"], "\n".join(said)


@pytest.fixture(scope="module")
def received(tmp_path_factory):
    """A workbook with a private sheet, a picture below its folder, a logo outside it and a letter in no font."""
    top = tmp_path_factory.mktemp("received")
    (top / "job" / "photos").mkdir(parents=True)
    for name in ("logo.png", "job/photos/beam.png"):
        Image.new("RGB", (8, 8), "red").save(top / name)
    sheets = {"Fees": [{"Rate": 900}], "Report figures": [{"File": "photos\\beam.png", "Caption": "The beam"}]}
    return written(steel_book(top / "job" / "book.xlsx", sheets=sheets, logo="../logo.png", sponsor="A \U00017000"))


@pytest.mark.slow
def test_only_files_in_or_below_the_folder_are_attached(received):
    pdf, said = received
    attached = " ".join(PdfReader(BytesIO(pdf)).attachments)
    assert ("book.xlsx" in attached, "beam.png" in attached, "logo.png" in attached) == (True, True, False)
    assert "outside the workbook's folder: ../logo.png" in said
    assert verify("book.pdf", pdf).agrees


@pytest.mark.slow
def test_the_author_is_warned_of_unread_sheets_and_of_letters_that_no_font_has(received):
    for words in ("The PDF carries the whole of book.xlsx", "sheets that exap did not read", "U+17000"):
        assert words in received[1]


@pytest.mark.slow
def test_a_pdf_with_aes_permissions_verifies(received):
    writer, locked = PdfWriter(clone_from=BytesIO(received[0])), BytesIO()
    writer.encrypt("", "synthetic owner password", algorithm="AES-256")
    writer.write(locked)
    assert verify("book.pdf", locked.getvalue()).differences == ()


@pytest.mark.slow
def test_a_pdf_that_carries_80_mb_is_read():
    large = Source("large.xlsx", bytes(80 * 2**20))
    pages = read_pdf(render(replace(document(), attachments=(large,)), "pdf"))
    assert (pages.faults, len(pages.attachments[large.name])) == ([], len(large.data))


@pytest.mark.parametrize("suffix", ["png", "jpg", "gif", "bmp", "tiff", "webp"])
def test_each_kind_of_logo_that_the_manual_allows(tmp_path, suffix):
    Image.new("RGB", (8, 8), "red").save(tmp_path / f"logo.{suffix}")
    logo = exap.assess(steel_book(tmp_path / "book.xlsx", logo=f"logo.{suffix}")).provenance.logo
    assert render(document(logo=logo), "html") != render(document(), "html")
