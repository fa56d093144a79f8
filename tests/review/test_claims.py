"""Under another build, each printed verdict, class and load is compared with its result."""

import json
import re
from base64 import b64decode, b64encode
from dataclasses import replace
from pathlib import Path

import pytest

from exap.calculation.exhibits import Claim, Paragraph
from exap.review.verify import verify
from tests.review.forging import told

FIXTURES = Path(__file__).parents[1] / "fixtures" / "format-1"


def reworded(verdict="Extended", sought="R 90", load="0.493", second="not possible"):
    """Annex B's limit is 0.49365. None of these words is in today's report."""
    text = (
        Claim(verdict, ("targets", 0, "verdict")),
        " for ",
        Claim(sought, ("targets", 0, "target_classification")),
        " at 1 load level of at most ",
        Claim(load, ("targets", 0, "utilisation")),
        "; the other is ",
        Claim(second, ("targets", 1, "verdict")) if second else "left out",
    )
    return lambda document: replace(document, blocks=(Paragraph(text), *document.blocks[-2:]))


@pytest.mark.parametrize("load", ["0.493", "0.4936"])
def test_any_wording_verifies(steel, load):
    assert steel.verified("html", reworded(load=load), other=True).differences == ()


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"load": "0.494"}, "the utilisation of Ninety is printed as 0.494. The result is 0.49365."),
        ({"load": "0.4"}, "printed as 0.4."),
        ({"sought": "R 120"}, "printed as R 120. The result is R 90."),
        ({"second": "extended"}, "the verdict of Long is printed as extended. The result is not possible."),
        ({"second": None}, "The verdict on Long is missing."),
    ],
)
def test_a_false_claim_is_named(steel, change, expected):
    assert expected in told(steel.verified("html", reworded(**change), other=True))


def test_a_claim_must_be_what_its_passage_prints(steel):
    def honest(record):
        record["printed"]["claims"][2][2] = "0.493"

    assert "exap wrote '0.493'" in told(steel.verified("html", reworded(load="0.4939"), record=honest, other=True))


def forged(name, old, new, which):
    """A saved report with one occurrence of `old` changed, on the page and in the record alike."""
    html = (FIXTURES / name).read_text(encoding="utf-8")
    packed = re.search(r'data-name="exap-record.json" value="([^"]+)"', html)[1]

    def edit(text):
        pieces = text.split(old)
        return old.join(pieces[: which + 1]) + new + old.join(pieces[which + 1 :])

    record = json.loads(b64decode(packed))
    record["printed"] = json.loads(edit(json.dumps(record["printed"])))
    return edit(html).replace(packed, b64encode(json.dumps(record).encode()).decode()).encode()


@pytest.mark.parametrize("which", range(3))
@pytest.mark.parametrize(("old", "new"), [("utilisation of 0.4936", "utilisation of 0.4946"), ("R 90 up", "R 120 up")])
def test_each_conclusion_of_a_first_release_report_is_compared(old, new, which):
    (difference,) = verify("a", forged("steel-annex-b.html", old, new, which)).differences
    assert "is printed as" in difference


def test_a_members_verdict_in_a_first_release_report_is_compared():
    assert "printed as Pass. The result is fail." in told(verify("a", forged("members-office.html", "Fail", "Pass", 0)))
