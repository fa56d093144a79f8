"""Each kind of section works as a tested beam and in a field table."""

import pytest

import exap
from exap.sections.steel_names import family
from tests.books import columns, report, write_book
from tests.steel_books import R90, annex_b, outcome


# The plastic moduli are published, or d³/6.
@pytest.mark.parametrize(
    ("name", "W_pl"), [("IPN 240", 412), ("UPN 200", 228), ("CFRHS 200x100x8", 267), ("round bar 80", 85.3)]
)
def test_annex_b_on_a_section_of_each_kind(tmp_path, name, W_pl):
    target = outcome(tmp_path, annex_b({"Section": name, "Grade": "S275"}), R90)
    assert (target.verdict, target.utilisation) == ("extended", pytest.approx(0.494, abs=0.001))
    assert target.moment_resistance_kNm == pytest.approx(0.494 * W_pl * 1.1 * 0.275, rel=0.015)


def test_a_field_table_takes_families_and_ranges(tmp_path):
    field = {"F": {"Classification": "R 60", "Section": "IPE 750; UPE 200 to UPE 240; CHS 168.3x8; W21x57"}}
    sheets = {"Tests": columns(annex_b({"Section": "IPE 300", "Grade": "S275"})), "Field": columns(field)}
    (table,) = exap.assess(write_book(tmp_path / "book.xlsx", {"Report": report("steel"), **sheets})).to_dict()[
        "fields"
    ]
    expected = [*(one.name for one in family("IPE 750")), "UPE 200", "UPE 220", "UPE 240", "CHS 168.3x8", "W21x57"]
    assert table["parameters"][-1]["values"] == expected
