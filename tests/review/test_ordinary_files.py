"""Files that a user has every right to make: locked PDFs, large workbooks, any logo, any script."""

import io
import random
from dataclasses import replace
from zipfile import ZipFile

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.constants import UserAccessPermissions

from exap.inputs.assessment import read_with_fields
from exap.inputs.files import DiskFiles
from exap.jobs.outputs import outputs
from exap.report.writers import render
from exap.review.verify import verify
from tests.review.forging import Made
from tests.steel_books import steel_book
from tests.writers.reading import document, word_part


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-128", "AES-256"])
def test_a_pdf_with_permissions_verifies(steel, algorithm):
    writer, file = PdfWriter(clone_from=io.BytesIO(steel.report("pdf"))), io.BytesIO()
    writer.encrypt("", "owner", permissions_flag=UserAccessPermissions.PRINT, algorithm=algorithm)
    writer.write(file)
    assert verify("a", file.getvalue()).differences == ()


@pytest.mark.slow
def test_the_pdf_of_an_80_mb_workbook_verifies(tmp_path):
    book = steel_book(tmp_path / "book.xlsx")
    with ZipFile(book, "a") as archive:
        archive.writestr("xl/media/photographs.bin", random.Random(1).randbytes(80 * 2**20))
    assert verify("a", Made("assess", book).report("pdf")).differences == ()


def test_the_note_says_what_a_pdf_comparison_leaves_out(steel):
    (note,) = verify("a", steel.report("pdf")).notes
    assert "pictures and layout" in note
    assert "every" not in note


@pytest.mark.parametrize("suffix", ["png", "jpg", "gif", "bmp", "tiff", "webp"])
def test_each_kind_of_logo_is_read_and_printed(suffix, tmp_path):
    Image.new("RGB", (90, 30), "teal").save(tmp_path / f"logo.{suffix}")
    mark = read_with_fields(DiskFiles(steel_book(tmp_path / "book.xlsx", logo=f"logo.{suffix}")))[2].logo
    page = document(logo=mark)
    assert len(PdfReader(io.BytesIO(render(page, "pdf"))).pages[0].images) == 1
    assert len(list(word_part(render(page, "docx")).iter("{*}drawing"))) == 1
    assert b'alt="Logo"' in render(page, "html")


def test_a_character_with_no_glyph_gives_a_warning(steel):
    def told(sponsor):
        provenance = steel.result.provenance
        provenance = replace(provenance, details=replace(provenance.details, sponsor=sponsor))
        lines = []
        outputs("assess", replace(steel.result, provenance=provenance), ["pdf"], tell=lines.append)
        return [line for line in lines if "prints a box" in line]

    assert told("Ørsted Ω") == []
    assert "U+10FFF0" in told("Sponsor \U0010fff0")[0]
